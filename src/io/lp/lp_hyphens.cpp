#include "io/lp/lp_hyphens.hpp"

#include <fmt/format.h>

#include "io/lp/lp_keywords.hpp"
#include "model/validation.hpp"

namespace paretio {

HyphenatedWords::HyphenatedWords(std::string_view text, std::string source, bool is_by_gurobi)
    : source_(std::move(source)), is_by_gurobi_(is_by_gurobi) {
  const auto touch = [](const Token& left, const Token& right) {
    return !right.text.empty() && left.text.data() + left.text.size() == right.text.data();
  };
  Section section = Section::maximize;
  Token before;
  for (Lexer lexer = Lexer::for_file(text, {}); lexer.peek().kind != Token::Kind::end;) {
    const std::optional<Keyword> keyword = section_at(lexer, alone_);
    if (keyword || lexer.peek(1).kind == Token::Kind::colon) {
      for (std::size_t left = keyword ? keyword->tokens : 2; left > 0; --left) lexer.take();
      if (keyword) section = keyword->section;
      if (keyword) take_multi_objectives(lexer);
      continue;
    }
    const Token token = lexer.take();
    if (token.has_hyphen) {
      if (touch(before, token) || touch(token, lexer.peek())) tight_.add(token.text);
      if (section > Section::constraints) declared_.add(token.text);
      has_declared_ |= section > Section::constraints;
    } else if (token.kind == Token::Kind::name) {
      alone_.add(token.text);
    }
    before = token;
  }
}

bool HyphenatedWords::is_name(std::string_view word, Place place) const {
  const bool is_tight = tight_.contains(word);
  if (declared_.contains(word) || (is_by_gurobi_ && !is_tight)) return true;
  bool some_alone = false;
  bool all_alone = true;
  bool has_padded_number = false;  // As the month in "2024-01", which nobody subtracts.
  for (Lexer parts(word, {}); parts.peek().kind != Token::Kind::end;) {
    const Token part = parts.take();
    const std::string_view text = part.text;
    has_padded_number |=
        part.kind == Token::Kind::number && text.size() > 1 && text[0] == '0' && text[1] != '.';
    if (part.kind != Token::Kind::name) continue;
    const bool is_alone = alone_.contains(text) || starts_like_call(text);
    some_alone |= is_alone;
    all_alone &= is_alone;
  }
  if (!has_padded_number && (all_alone || (some_alone && is_tight && !has_declared_))) return false;
  if (!some_alone && !is_tight && (has_padded_number || has_declared_)) return true;
  throw error_at(source_, place,
                 fmt::format("'{:.100}' may be one name with a hyphen, or a difference; put blanks around a "
                             "minus sign, or list a name under Bounds",
                             word));
}

}  // namespace paretio
