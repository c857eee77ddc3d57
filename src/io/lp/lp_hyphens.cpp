#include "io/lp/lp_hyphens.hpp"

#include <fmt/format.h>

#include "io/lp/lp_keywords.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

using Kind = Token::Kind;

constexpr std::size_t kMostWarnings = 5;
constexpr std::size_t kLongestHeader = 1000;
constexpr std::string_view kGurobiHeader = "LP format - for model browsing";
constexpr std::string_view kAdvice = "put blanks around a minus sign, or list a name under Bounds";

void for_each_part(std::string_view word, const auto& visit) {
  for (Lexer lexer(word, {}); lexer.peek().kind != Kind::end;) visit(lexer.take());
}

}  // namespace

HyphenatedWords::HyphenatedWords(std::string_view text, Model& model)
    : model_(model),
      is_by_gurobi_(text.substr(0, kLongestHeader).find(kGurobiHeader) != std::string_view::npos) {
  collect(text);
  for (const Entry& word : words_) {
    if (word.is_declared) {
      has_declared_ = true;
      for_each_part(word.text, [&](const Token& part) { declared_parts_.add(part.text); });
      continue;
    }
    const Parts parts = parts_of(word.text);
    has_unrelated_ |= !parts.some_alone;
    file_.tight |= parts.all_alone;
  }
}

bool HyphenatedWords::is_name(std::string_view word, Place place) {
  Entry& known = entry(word);
  if (!known.is_name) known.is_name = decide(known, place);
  return *known.is_name;
}

HyphenatedWords::Spacing HyphenatedWords::spacing_between(const Token& before, const Token& token) {
  const bool touches = before.text.data() + before.text.size() == token.text.data();
  if (before.kind == Kind::name)
    return {token.is_sign() && !touches, touches && token.kind != Kind::other && token.kind != Kind::comma};
  if (token.starts_line || (before.kind != Kind::number && before.kind != Kind::close)) return {};
  return {token.is_sign() && !touches, touches && (token.is_sign() || token.kind == Kind::name)};
}

void HyphenatedWords::collect(std::string_view text) {
  Lexer lexer = Lexer::for_file(text, {});
  Section section = Section::maximize;
  Token before;
  Spacing line;
  std::vector<std::string_view> line_words;
  while (true) {
    if (lexer.peek().starts_line) {
      file_.add(line);
      for (const std::string_view word : line_words) entry(word).lines.add(line);
      line_words.clear();
      line = {};
    }
    if (lexer.peek().kind == Kind::end) return;
    const std::optional<Keyword> keyword = section_at(lexer, alone_);
    const bool is_label = lexer.peek(1).kind == Kind::colon;
    // Of the attributes of an objective, such as "Weight=1".
    const bool is_attribute = section < Section::constraints && lexer.peek(1).kind == Kind::equal;
    if (keyword || is_label || is_attribute) {
      for (std::size_t left = keyword ? keyword->tokens : 2; left > 0; --left) lexer.take();
      if (keyword) section = keyword->section;
      if (keyword) take_multi_objectives(lexer);
      before = {};
      continue;
    }
    const Token token = lexer.take();
    line.add(spacing_between(std::exchange(before, token), token));
    if (token.has_hyphen) {
      Entry& word = entry(token.text);
      ++word.uses;
      word.is_declared |= section > Section::constraints;
      line_words.push_back(token.text);
    } else if (token.kind == Kind::name) {
      alone_.add(token.text);
    }
  }
}

HyphenatedWords::Entry& HyphenatedWords::entry(std::string_view word) {
  const auto [index, is_new] = indices_.add(word);
  if (is_new) words_.push_back({word});
  return words_[index];
}

HyphenatedWords::Parts HyphenatedWords::parts_of(std::string_view word) const {
  Parts parts;
  for_each_part(word, [&](const Token& part) {
    const std::string_view text = part.text;
    if (part.kind == Kind::number && text.size() > 1 && text[0] == '0' && text[1] != '.') {
      parts.has_padded_number = true;
      parts.all_alone = false;
    }
    if (part.kind != Kind::name) return;
    parts.has_call |= starts_like_call(text);
    const bool is_alone = alone_.contains(text);
    parts.some_alone |= is_alone;
    parts.all_alone &= is_alone;
    parts.overlaps_declared |= !is_alone && declared_parts_.contains(text);
  });
  return parts;
}

bool HyphenatedWords::decide(const Entry& word, Place place) {
  if (word.is_declared) return true;
  const Parts parts = parts_of(word.text);
  const bool has_such_names = is_by_gurobi_ || has_declared_;
  if (parts.has_call && !has_such_names) return false;
  if (parts.all_alone) return has_such_names && !word.lines.tight ? with_warning(false, word, place) : false;
  const bool is_tight = (word.lines.tight && !word.lines.spaced) || (file_.tight && !file_.spaced);
  if (is_tight && !parts.overlaps_declared)
    return parts.has_padded_number ? with_warning(false, word, place) : false;
  if (!is_tight && (parts.has_padded_number || (has_such_names && !word.lines.tight))) return true;
  const bool is_spaced = file_.spaced && !file_.tight;
  // People too leave out the blanks around a minus sign now and then.
  if (is_spaced && !parts.some_alone) return with_warning(true, word, place);
  // In "x-s" once, s is more likely a slack than the end of a name; a variable tends to stand more often.
  if (parts.some_alone && !parts.overlaps_declared)
    return with_warning(is_spaced && (word.uses > 1 || has_unrelated_), word, place);
  throw error_at(
      model_.source, place,
      fmt::format("'{:.100}' may be one name with a hyphen, or a difference; {}", word.text, kAdvice));
}

bool HyphenatedWords::with_warning(bool as_name, const Entry& word, Place place) {
  if (warnings_++ >= kMostWarnings) return as_name;
  constexpr std::string_view kName = "one name with a hyphen";
  constexpr std::string_view kDifference = "a difference";
  const std::string cause =
      fmt::format("'{:.100}' is read as {}, not as {}; to settle it, {}", word.text,
                  as_name ? kName : kDifference, as_name ? kDifference : kName, kAdvice);
  model_.warnings.emplace_back(error_at(model_.source, place, cause).what());
  return as_name;
}

}  // namespace paretio
