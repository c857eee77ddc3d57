#include "io/lp/lp_keywords.hpp"

#include <array>
#include <string_view>

namespace paretio {
namespace {

struct Spelling {
  std::string_view words;
  Section section;
};

// Longer spellings stand before their prefixes.
constexpr auto kSpellings = std::to_array<Spelling>({
    {"subject to", Section::constraints},
    {"such that", Section::constraints},
    {"st", Section::constraints},
    {"s.t.", Section::constraints},
    {"st.", Section::constraints},
    {"s.t", Section::constraints},
    {"lazy constraints", Section::constraints},
    {"user cuts", Section::constraints},
    {"bounds", Section::bounds},
    {"bound", Section::bounds},
    {"general constraints", Section::general_constraints},
    {"general", Section::general},
    {"generals", Section::general},
    {"gen", Section::general},
    {"integer", Section::general},
    {"integers", Section::general},
    {"int", Section::general},
    {"binary", Section::binary},
    {"binaries", Section::binary},
    {"bin", Section::binary},
    {"semi - continuous", Section::semi_continuous},
    {"semi-continuous", Section::semi_continuous},
    {"semis", Section::semi_continuous},
    {"semi", Section::semi_continuous},
    {"sos", Section::sos},
    {"end", Section::end},
});

/// The number of tokens that spell the words; 0 if they do not.
std::size_t match(Lexer& lexer, std::string_view words) {
  for (std::size_t tokens = 0;; ++tokens) {
    const std::string_view word = words.substr(0, words.find(' '));
    const Token& token = lexer.peek(tokens);
    if ((tokens > 0 && token.starts_line) || (token.text != word && !token.is_word(word))) return 0;
    if (word.size() == words.size()) return tokens + 1;
    words.remove_prefix(word.size() + 1);
  }
}

}  // namespace

std::optional<Keyword> keyword_spelled(Lexer& lexer) {
  const bool prefer = lexer.peek().is_word("prefer");
  const std::size_t tokens = prefer ? 2 : 1;
  if (lexer.peek(tokens - 1).is_among({"maximize", "maximise", "maximum", "max"}))
    return Keyword{prefer ? Section::prefer_maximize : Section::maximize, tokens};
  if (lexer.peek(tokens - 1).is_among({"minimize", "minimise", "minimum", "min"}))
    return Keyword{prefer ? Section::prefer_minimize : Section::minimize, tokens};
  for (const auto& [words, section] : kSpellings) {
    if (const std::size_t matched = match(lexer, words)) return Keyword{section, matched};
  }
  return std::nullopt;
}

std::optional<Keyword> keyword_at(Lexer& lexer) {
  if (lexer.peek().kind != Token::Kind::name || !lexer.peek().starts_line) return std::nullopt;
  const std::optional<Keyword> keyword = keyword_spelled(lexer);
  if (!keyword) return keyword;
  const Token& next = lexer.peek(keyword->tokens);
  if (next.starts_line) return keyword;
  if (next.kind == Token::Kind::colon) {
    // "Bounds:" alone on its line is a heading, but "bounds: x <= 1" has a label.
    const bool is_heading = keyword->tokens > 1 || lexer.peek(2).starts_line;
    return is_heading ? std::optional(Keyword{keyword->section, keyword->tokens + 1}) : std::nullopt;
  }
  const bool takes_expression = keyword->section <= Section::constraints;
  const bool is_variable = next.is_relation() || next.is_word("free") || next.kind == Token::Kind::slash ||
                           next.kind == Token::Kind::times || (next.is_sign() && !takes_expression);
  return is_variable && keyword->tokens == 1 ? std::nullopt : keyword;
}

std::optional<Keyword> section_at(Lexer& lexer, const NameIndex& variables) {
  const std::optional<Keyword> keyword = keyword_at(lexer);
  const bool is_variable = keyword && keyword->tokens == 1 && lexer.peek().place.column > 1 &&
                           variables.contains(lexer.peek().text);
  return is_variable ? std::nullopt : keyword;
}

void take_multi_objectives(Lexer& lexer) {
  if (!lexer.peek().is_word("multi") || lexer.peek(1).kind != Token::Kind::minus ||
      !lexer.peek(2).is_word("objectives"))
    return;
  for (int token = 0; token < 3; ++token) lexer.take();
}

}  // namespace paretio
