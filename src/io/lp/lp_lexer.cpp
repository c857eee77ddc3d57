#include "io/lp/lp_lexer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

#include "exact/decimal.hpp"
#include "io/text/text.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

using Kind = Token::Kind;

struct Symbol {
  std::string_view text;
  Kind kind;
};

// Longer spellings stand before their prefixes. The signs beyond ASCII are those that papers and word
// processors supply.
constexpr auto kSymbols = std::to_array<Symbol>({
    {"+", Kind::plus},         {"->", Kind::other},        {"-", Kind::minus},
    {"<=", Kind::at_most},     {"=<", Kind::at_most},      {">=", Kind::at_least},
    {"=>", Kind::at_least},    {"==", Kind::equal},        {"<", Kind::at_most},
    {">", Kind::at_least},     {"=", Kind::equal},         {"*", Kind::times},
    {"/", Kind::slash},        {"(", Kind::open},          {")", Kind::close},
    {":", Kind::colon},        {"\u2264", Kind::at_most},  {"\u2265", Kind::at_least},
    {"\u2A7D", Kind::at_most}, {"\u2A7E", Kind::at_least}, {"\u2212", Kind::minus},
    {"\u2013", Kind::minus},   {"\u00D7", Kind::times},    {"\u00B7", Kind::times},
    {"\u22C5", Kind::times},   {"\u00F7", Kind::slash},    {"\u2014", Kind::other},
    {"\u2010", Kind::minus},   {"\u2011", Kind::minus},    {"\u00B2", Kind::other},
    {"\u2260", Kind::other},
});

constexpr auto kWideBlanks = std::to_array<std::string_view>(
    {"\u00A0", "\u2002", "\u2003", "\u2007", "\u2009", "\u200B", "\u202F", "\u3000", "\uFEFF"});

bool is_wide(char byte) { return (byte & 0x80) != 0; }
bool is_one_of(char byte, std::string_view set) { return set.find(byte) != std::string_view::npos; }

const Symbol* symbol_at(std::string_view text) {
  const auto* symbol = std::ranges::find_if(
      kSymbols, [&](const Symbol& next) { return text[0] == next.text[0] && text.starts_with(next.text); });
  return symbol == kSymbols.end() ? nullptr : symbol;
}

std::size_t blank_length(std::string_view text) {
  if (!is_wide(text.front()))
    return text.front() == ' ' || (text.front() < ' ' && is_one_of(text.front(), "\t\f\v\x1A")) ? 1 : 0;
  const auto* blank =
      std::ranges::find_if(kWideBlanks, [&](std::string_view next) { return text.starts_with(next); });
  return blank == kWideBlanks.end() ? 0 : blank->size();
}

bool starts_name(std::string_view text) {
  const char byte = text.front();
  if (is_wide(byte)) return !symbol_at(text) && blank_length(text) == 0;
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || is_one_of(byte, "_!\"#$%&?@`'{}|~");
}

/// The length of an index such as "(1,2)" or "[a]" at the start of the text; 0 where it is an expression.
std::size_t index_length(std::string_view text) {
  std::size_t depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if ((!is_wide(text[at]) && text[at] <= ' ') || is_one_of(text[at], "+*<>=\\^")) return 0;
    if (is_one_of(text[at], "([")) ++depth;
    if (is_one_of(text[at], ")]") && --depth == 0) return at + 1;
  }
  return 0;
}

/// The length of the label that starts a line, without its colon; 0 for none. Writers pass on any row name.
std::size_t label_length(std::string_view text) {
  if (text.front() == '/' || text.front() == ':') return 0;
  std::size_t depth = 0;
  std::size_t first_colon = 0;
  std::size_t at = 0;
  for (; at < text.size(); ++at) {
    const char byte = text[at];
    if (byte == '\n' || byte == '\r' || byte == '\\' || byte == '=') return first_colon;
    if (byte == '(' || byte == '[') ++depth;
    if ((byte == ')' || byte == ']') && depth > 0) --depth;
    if (byte == ':' && depth == 0 && first_colon == 0) first_colon = at;
    if (depth == 0 ? blank_length(text.substr(at)) > 0 : byte == ' ' && text[at - 1] == ':') break;
  }
  // In "flow:1: x", the last colon ends the label. But "S1::" starts an SOS constraint, and "min:cost:" a
  // section.
  const std::string start = first_colon > 0 && first_colon + 1 < at ? lower_case(text.substr(0, 3)) : "";
  if (start == "min" || start == "max") return first_colon;
  if (text[at - 1] == ':' && text[at - 2] != ':') return trim(text.substr(0, at - 1)).size();
  if (first_colon > 0) return first_colon;
  const std::size_t next = text.find_first_not_of(" \t", at);
  return next != std::string_view::npos && text[next] == ':' ? at : 0;
}

/// Of max and min it takes a comma, since "max (x + y) / z" starts a section.
bool starts_call(std::string_view text) {
  constexpr int kDeepest = 101;
  const std::size_t open = text.find_first_not_of(' ', 3);
  if (open == std::string_view::npos || text[open] != '(' || index_length(text.substr(3)) > 0) return false;
  const std::string name = lower_case(text.substr(0, 3));
  if (name != "max" && name != "min") return name == "abs";
  int depth = 0;
  for (const char byte : text.substr(open)) {
    depth += is_one_of(byte, "([") ? 1 : is_one_of(byte, ")]") ? -1 : 0;
    if (depth == 0 || is_one_of(byte, "<>=")) break;
    if ((byte == ',' && depth == 1) || depth > kDeepest) return true;
  }
  return false;
}

std::string describe(const Token& token) {
  if (token.kind == Kind::end) return "the end of the file";
  const char first = token.text.front();
  if (!is_wide(first) && (first < ' ' || first == '\x7F')) {
    return fmt::format("the control character {}", int{first});
  }
  return fmt::format("'{}'", token.text);
}

}  // namespace

bool starts_like_call(std::string_view text) {
  if (text.size() < 4 || text[3] != '(') return false;
  const std::string name = lower_case(text.substr(0, 3));
  return name == "abs" || name == "max" || name == "min";
}

bool Token::is_word(std::string_view word) const {
  return kind == Kind::name && text.size() == word.size() && lower_case(text) == word;
}

bool Token::is_among(std::initializer_list<std::string_view> words) const {
  return std::ranges::any_of(words, [&](std::string_view word) { return is_word(word); });
}

Lexer::Lexer(std::string_view text, std::string source, std::function<std::size_t(std::string_view)> own_name)
    : rest_(text), source_(std::move(source)), own_name_(std::move(own_name)), digits_(source_) {
  if (rest_.starts_with("\uFEFF")) rest_.remove_prefix(3);
}

Lexer Lexer::for_file(std::string_view text, std::string source, HyphenRule is_name) {
  Lexer lexer(text, std::move(source));
  lexer.is_file_ = true;
  lexer.is_name_ = std::move(is_name);
  return lexer;
}

const Token& Lexer::peek(std::size_t ahead) {
  while (ahead_.size() <= ahead) ahead_.push_back(scan());
  return ahead_[ahead];
}

Token Lexer::take() {
  const Token token = peek();
  ahead_.pop_front();
  after_taken_ = {token.place.line, token.place.column + character_count(token.text)};
  return token;
}

bool Lexer::take_if(Kind kind) {
  if (peek().kind != kind) return false;
  take();
  return true;
}

ModelError Lexer::error(Place place, std::string_view cause) const { return error_at(source_, place, cause); }

ModelError Lexer::expected(std::string_view what) {
  const Token& token = peek();
  if (token.kind == Kind::other) {
    if (token.text == "[" || token.text == "^" || token.text == "\u00B2") {
      return error(
          token.place,
          "quadratic terms are not supported: a function must be linear, or a ratio of linear parts");
    }
    if (token.text == "->") return error(token.place, "indicator constraints are not supported");
    if (token.text == ";") return error(token.place, "unexpected ';': lines need no end mark");
    if (token.text == ",") {
      return error(
          token.place,
          "unexpected ',': write numbers with a decimal point and no separators, and lists with spaces");
    }
  } else if (token.starts_line && after_taken_.line > 0) {
    const std::string where = token.kind == Kind::end ? "" : fmt::format(" on line {}", token.place.line);
    return error(after_taken_, fmt::format("expected {}, but found {}{}", what, describe(token), where));
  }
  return error(token.place, fmt::format("expected {}, but found {}", what, describe(token)));
}

void Lexer::advance(std::size_t bytes) {
  place_.column += character_count(rest_.substr(0, bytes));
  rest_.remove_prefix(bytes);
}

void Lexer::skip_blanks() {
  while (!rest_.empty()) {
    if (rest_.front() == '\n' || rest_.front() == '\r') {
      rest_.remove_prefix(rest_.starts_with("\r\n") ? 2 : 1);
      place_ = {place_.line + 1, 1};
    } else if (rest_.front() == '\\') {
      advance(std::min(rest_.find_first_of("\r\n"), rest_.size()));
    } else if (const std::size_t blank = blank_length(rest_)) {
      advance(blank);
    } else {
      return;
    }
  }
}

std::size_t Lexer::name_length(std::size_t start) const {
  const auto is_kept = [&](std::size_t size) {
    return names_with_commas_ && names_with_commas_->contains(rest_.substr(0, size));
  };
  std::optional<std::size_t> in_call;  // Up to the first comma, or the longest known name.
  std::size_t length = start;
  while (length < rest_.size()) {
    const std::string_view rest = rest_.substr(length);
    const char byte = rest.front();
    if (byte == ' ') break;
    if (byte == ',' && call_depth_ > 0) {
      if (!in_call || is_kept(length)) in_call = length;
      if (!names_with_commas_) break;
    }
    if (is_digit(byte) || starts_name(rest) || is_one_of(byte, ".,;")) {
      ++length;
    } else if (const std::size_t index = byte == '(' || byte == '[' ? index_length(rest) : 0) {
      length += index;
    } else {
      break;
    }
  }
  if (in_call && !is_kept(length)) return *in_call;
  return rest_[length - 1] == ';' ? length - 1 : length;
}

/// The length of the name whose first part a hyphen follows.
std::size_t Lexer::hyphenated_length(std::size_t first_part) {
  if (rest_.size() > after_difference_) return first_part;
  std::size_t length = first_part;
  while (rest_.substr(length).starts_with('-')) {
    const std::size_t part = rest_.find_first_not_of('-', length);
    if (part == std::string_view::npos) break;
    const std::size_t number = decimal_length(rest_.substr(part));
    if ((number == 0 && !starts_name(rest_.substr(part))) || starts_call(rest_.substr(part))) break;
    length = name_length(part + number);
  }
  if (length == first_part) return length;
  const std::string_view word = rest_.substr(0, length);
  const std::size_t next = rest_.find_first_not_of(" \t", length);
  if (next != std::string_view::npos && rest_[next] == ':') return length;
  const bool is_keyword = Token{Kind::name, word, place_}.is_among({"multi-objectives", "semi-continuous"});
  if (!is_keyword && (!is_name_ || is_name_(word, place_))) return length;
  after_difference_ = rest_.size() - length;
  return first_part;
}

Token Lexer::scan() {
  skip_blanks();
  Token token{Kind::end, {}, place_, true};
  if (rest_.empty()) return token;
  const bool starts_file = last_token_line_ == 0;
  token.starts_line = std::exchange(last_token_line_, place_.line) != place_.line;
  std::size_t length = decimal_length(rest_);
  if (const std::size_t own = own_name_ ? own_name_(rest_) : 0; own > length) {
    token.kind = Kind::name;
    length = own;
  } else if (const std::size_t label = is_file_ && token.starts_line ? label_length(rest_) : 0) {
    token.kind = Kind::name;
    length = label;
  } else if (length > 0) {
    token.kind = Kind::number;
  } else if (starts_name(rest_)) {
    token.kind = Kind::name;
    length = name_length();
    // A file starts with a keyword, as in "min-x".
    if (length == 3 && starts_call(rest_)) {
      token.kind = Kind::call;
    } else if (is_file_ && !starts_file && rest_.substr(length).starts_with('-')) {
      const std::size_t first_part = std::exchange(length, hyphenated_length(length));
      token.has_hyphen = length > first_part;
    }
  } else {
    const Symbol* symbol = symbol_at(rest_);
    token.kind = symbol ? symbol->kind : Kind::other;
    length = symbol ? symbol->text.size() : 1;
    if (rest_.front() == ',' && call_depth_ > 0) token.kind = Kind::comma;
    if (token.kind == Kind::open && (is_before_call_ || call_depth_ > 0)) ++call_depth_;
    if (token.kind == Kind::close && call_depth_ > 0) --call_depth_;
  }
  is_before_call_ = token.kind == Kind::call;
  token.text = rest_.substr(0, length);
  advance(length);
  return token;
}

}  // namespace paretio
