#include "verify/reader.hpp"

#include <charconv>
#include <cstdio>

namespace paretio::checker {
namespace {

Number parse_integer(const std::string& text) {
  long value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  require(!text.empty() && end == text.data() + text.size(), "a word is no integer");
  if (error == std::errc::result_out_of_range) return Number(mpz_class(text, 10));
  return value;
}

}  // namespace

void Reader::refill() {
  const std::size_t filled = source_(buffer_);
  bytes_before_buffer_ += filled_;
  filled_ = filled;
  position_ = 0;
}

int Reader::peek() {
  if (position_ == filled_) refill();
  return filled_ == 0 ? EOF : static_cast<unsigned char>(buffer_[position_]);
}

void Reader::next_line() {
  if (line_number_ == 0) {
    line_number_ = 1;
  } else {
    require(!has_word(), "the line has too many words");
  }
  while (!has_word() && peek() == '\n') {
    ++position_;
    ++line_number_;
  }
  keyword_.clear();
  if (has_word()) keyword_ = word();
}

bool Reader::has_word() {
  int next = peek();
  while (next == ' ' || next == '\t' || next == '\r') {
    ++position_;
    next = peek();
  }
  return next != '\n' && next != EOF;
}

bool Reader::skip_colon() {
  if (!has_word() || peek() != ':') return false;
  ++position_;
  return true;
}

const std::string& Reader::word() {
  require(has_word(), "the line ends too early");
  word_.clear();
  do {
    require(word_.size() < 100'000, "a word has over 100,000 characters");
    word_ += static_cast<char>(peek());
    ++position_;
  } while (peek() > ' ');
  if (is_transcribing_) {
    budget_.hold(3 * (word_.size() + 1));
    transcript_ += word_;
    transcript_ += ' ';
  }
  return word_;
}

Number Reader::integer() { return parse_integer(word()); }

mpq_class Reader::fraction() {
  const std::string& text = word();
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos) return parse_integer(text).to_gmp();
  const Number denominator = parse_integer(text.substr(slash + 1));
  require(denominator > 0, "a fraction needs a positive denominator");
  const Number numerator = parse_integer(text.substr(0, slash));
  return mpq_class(numerator.to_gmp()) / denominator.to_gmp();
}

std::size_t Reader::index(std::size_t count) {
  const Number value = integer();
  require(value >= 0 && value < static_cast<long>(count), "an index is out of range");
  return static_cast<std::size_t>(value.to_long());
}

Form Reader::form(std::size_t variables) {
  Form result{integer()};
  while (has_word()) {
    const std::size_t variable = index(variables);
    require(result.terms.empty() || result.terms.back().variable < variable,
            "the variables are not in increasing order");
    result.terms.push_back({variable, integer()});
  }
  return result;
}

}  // namespace paretio::checker
