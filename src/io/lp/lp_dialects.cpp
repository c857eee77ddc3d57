#include "io/lp/lp_dialects.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/lp/lp_keywords.hpp"
#include "io/text/words.hpp"

namespace paretio {
namespace {

using Kind = Token::Kind;

constexpr auto kOpeningComments =
    std::to_array<std::string_view>({"\\ENCODING=", "\\ ENCODING=", "\\* Source Pyomo",
                                     "\\* Problem:", "\\ File written by HiGHS", "\\ SCIP STATISTICS"});

bool at_sos(Lexer& lexer) {
  const Token& token = lexer.peek();
  if (token.is_among({"s1", "s2"}))
    return lexer.peek(1).kind == Kind::colon && lexer.peek(2).kind == Kind::colon;
  return token.starts_line && token.is_among({"sos", "sos1", "sos2"}) && lexer.peek(1).starts_line &&
         lexer.peek(2).kind == Kind::colon;
}

bool at_c_comment(Lexer& lexer) {
  return lexer.peek().text == "/" && (lexer.peek(1).text == "*" || lexer.peek(1).text == "/") &&
         lexer.peek(1).text.data() == lexer.peek().text.data() + 1;
}

}  // namespace

LpAuthor author_of(std::string_view text) {
  WordReader lines(text);
  for (const auto* line = &lines.next_line(); !line->empty() && line->front().text[0] == '\\';
       lines.next_line()) {
    const auto opens = [&](std::string_view comment) { return lines.line_text().starts_with(comment); };
    if (opens("\\ LP format - for model browsing")) return LpAuthor::gurobi;
    const bool is_by_pulp = line->size() == 3 && opens("\\* ") && line->back().text == "*\\";
    if (is_by_pulp || std::ranges::any_of(kOpeningComments, opens)) return LpAuthor::other_program;
  }
  const bool is_by_linopy = text.starts_with("min\n\nobj:\n\n") || text.starts_with("max\n\nobj:\n\n");
  const bool is_by_jump = (text.starts_with("minimize\nobj: ") || text.starts_with("maximize\nobj: ")) &&
                          text.find("\nBounds\n", text.find("\nsubject to\n")) != std::string_view::npos;
  return is_by_linopy || is_by_jump ? LpAuthor::other_program : LpAuthor::person;
}

void refuse_other_dialects(std::string_view text, const std::string& source) {
  Lexer lexer = Lexer::for_file(text, source);
  const auto lp_solve = [&](std::string_view what, std::string_view advice) {
    return lexer.error(
        lexer.peek().place,
        fmt::format("{} belongs to lp_solve's dialect of LP, which is not supported; {}, or convert "
                    "the file with 'lp_solve -parse FILE -wfmps FILE.mps'",
                    what, advice));
  };
  // A stray ';' under a heading such as Maximize is a slip, and has a message of its own.
  const bool lacks_heading = !keyword_at(lexer) || lexer.peek(1).kind == Kind::colon;
  bool is_declaration = false;
  for (; lexer.peek().kind != Kind::end; lexer.take()) {
    const Token& token = lexer.peek();
    if (token.starts_line) is_declaration = token.is_among({"int", "bin", "free", "sec", "sin"});
    if (at_sos(lexer)) throw lexer.error(token.place, "SOS constraints are not supported");
    if (at_c_comment(lexer)) throw lp_solve("this kind of comment", "start a comment with a backslash");
    if (token.text == ";" && (lacks_heading || is_declaration))
      throw lp_solve("a statement that ends in ';'", "write sections such as Maximize and Subject To");
  }
}

}  // namespace paretio
