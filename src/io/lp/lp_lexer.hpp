// The tokens of an .lp file.
#pragma once

#include <deque>
#include <functional>
#include <set>
#include <string>
#include <string_view>

#include "io/text/digit_budget.hpp"
#include "paretio/error.hpp"
#include "paretio/model.hpp"

namespace paretio {

struct Token {
  enum class Kind {
    name,
    number,
    plus,
    minus,
    times,
    slash,
    open,
    close,
    colon,
    at_most,
    at_least,
    equal,
    call,   // abs, max or min before its bracket.
    comma,  // Only inside a call.
    other,
    end
  };

  bool is_sign() const { return kind == Kind::plus || kind == Kind::minus; }
  bool is_relation() const { return kind == Kind::at_most || kind == Kind::at_least || kind == Kind::equal; }
  /// Whether it is this name, in any letter case. The word must be in lower case.
  bool is_word(std::string_view word) const;
  bool is_among(std::initializer_list<std::string_view> words) const;

  Kind kind = Kind::end;
  std::string_view text;
  Place place;
  bool starts_line = false;
  bool has_hyphen = false;  // Of a name that could be read as a difference.
};

/// Whether the text starts with abs, max or min and a bracket.
bool starts_like_call(std::string_view text);

class Lexer {
 public:
  /// The UTF-8 text must outlive the lexer and its tokens.
  /// `own_name` gives the length of a name that starts some text, for names that may hold anything; else 0.
  Lexer(std::string_view text, std::string source,
        std::function<std::size_t(std::string_view)> own_name = {});

  /// Whether a word such as "a-b" is one name.
  using HyphenRule = std::function<bool(std::string_view word, Place place)>;
  /// For a whole file, whose labels may hold almost anything. Without a rule, every such word is a name.
  static Lexer for_file(std::string_view text, std::string source, HyphenRule is_name = {});

  /// Inside a call a comma ends a name, except in these. They must outlive the lexer.
  void keep_whole(const std::set<std::string, std::less<>>& names) { names_with_commas_ = &names; }

  const Token& peek(std::size_t ahead = 0);
  Token take();
  /// Takes the next token if it is of this kind.
  bool take_if(Token::Kind kind);

  ModelError error(Place place, std::string_view cause) const;
  /// "expected ..., but found ..." at the next token, or at the end of the line before if that is where it
  /// lacks.
  ModelError expected(std::string_view what);

  /// Of the numbers in this text, and of those computed from them.
  DigitBudget& digits() { return digits_; }

 private:
  Token scan();
  void skip_blanks();
  void advance(std::size_t bytes);
  std::size_t name_length(std::size_t start = 0) const;
  std::size_t hyphenated_length(std::size_t first_part);

  std::string_view rest_;
  std::string source_;
  std::function<std::size_t(std::string_view)> own_name_;
  DigitBudget digits_;
  bool is_file_ = false;
  HyphenRule is_name_;
  std::size_t after_difference_ =
      std::string_view::npos;  // The bytes left after the last word that was split.
  Place place_{1, 1};
  std::size_t last_token_line_ = 0;
  std::size_t call_depth_ = 0;  // The open brackets of calls, and of what they hold.
  bool is_before_call_ = false;
  const std::set<std::string, std::less<>>* names_with_commas_ = nullptr;
  Place after_taken_;
  std::deque<Token> ahead_;
};

}  // namespace paretio
