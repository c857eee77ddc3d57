// The words of a certificate, as a stream, and the limits on what it may ask of the checker.
#pragma once
#include <charconv>
#include <functional>
#include <span>
#include <utility>

#include "verify/number.hpp"

namespace paretio::checker {
/// Fills the buffer with the next bytes and returns how many, or 0 at the end.
using Source = std::function<std::size_t(std::span<char>)>;

class Reader {
 public:
  explicit Reader(const Source& source) : source_(source) {}
  /// The first word of the next line that has one, or nothing at the end of the file.
  std::string step() {
    require(line == 0 || !has_word(), "the line has too many words");
    for (line += line == 0 ? 1 : 0; !has_word() && peek() == '\n'; ++at_) ++line;
    return has_word() ? word() : "";
  }
  bool has_word() {
    while (peek() == ' ' || peek() == '\t' || peek() == '\r') ++at_;
    return peek() != '\n' && peek() != EOF;
  }
  /// False at the end of the line, and after passing a colon.
  bool has_more() { return has_word() && !(peek() == ':' && ++at_ > 0); }
  const std::string& word() {
    require(has_word(), "the line ends too early");
    for (word_.clear(); word_.empty() || peek() > ' '; ++at_) {
      require(word_.size() < 100'000, "a word has over 100,000 characters");
      word_ += static_cast<char>(peek());
    }
    if (echoes) hold(3 * word_.size() + 3), echo.append(word_) += ' ';
    return word_;
  }
  Number integer() { return to_integer(word()); }
  mpq_class fraction() {
    const std::size_t slash = word().find('/');
    const Number bottom = slash < word_.size() ? to_integer(word_.substr(slash + 1)) : 1;
    require(bottom > 0, "a fraction needs a positive denominator");
    return mpq_class(to_integer(word_.substr(0, slash)).gmp()) / bottom.gmp();
  }
  /// Of a variable, a point or the like, of which there are so many. The default is for the name of a row.
  std::size_t index(std::size_t count = 1'000'000'000) {
    const Number value = integer();
    require(value >= 0 && value < static_cast<long>(count), "an index is out of range");
    return static_cast<std::size_t>(value.to_long());
  }

  void hold(std::size_t bytes) { require((held += bytes) < 300'000'000, "the proof needs too much memory"); }
  /// Counts comparisons among the points, which may grow with the text that states them.
  void spend(std::size_t work) {
    require((spent_ += work) / 100'000 < 10'000 + passed_ + at_, "the points take too long to compare");
    poll();
  }
  void poll() { ++polls_ % 256 == 0 ? void(source_({})) : void(); }  // The source may throw, to stop us.

  std::size_t line = 0, held = 0;
  bool echoes = true;
  std::string echo;  // The words up to the last point: the claim, for those who show it.

 private:
  int peek() {
    if (at_ == size_) passed_ += std::exchange(size_, source_(buffer_)), at_ = 0;
    return size_ == 0 ? EOF : static_cast<unsigned char>(buffer_[at_]);
  }
  static Number to_integer(const std::string& text) {
    long value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    require(!text.empty() && end == text.data() + text.size(), "a word is no integer");
    return error == std::errc() ? Number(value) : Number(mpz_class(text, 10));
  }

  const Source& source_;
  std::vector<char> buffer_ = std::vector<char>(1 << 12);
  std::size_t at_ = 0, size_ = 0, passed_ = 0, spent_ = 0, polls_ = 0;
  std::string word_;
};
}  // namespace paretio::checker
