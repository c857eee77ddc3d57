// "The text": the lines and words of a certificate, which is read once and never held whole.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "verify/budget.hpp"
#include "verify/form.hpp"

namespace paretio::checker {

/// Fills the buffer with the next bytes, and returns their number, or 0 at the end.
using Source = std::function<std::size_t(std::span<char>)>;

class Reader {
 public:
  Reader(const Source& source, Budget& budget) : source_(source), budget_(budget) {}

  /// Goes to the next line that has a word, and reads that word. The line before must have been read in full.
  void next_line();
  /// The first word of the line, which is empty at the end of the file.
  const std::string& keyword() const { return keyword_; }

  /// Whether the line has another word.
  bool has_word();
  /// Passes a colon, if one comes next.
  bool skip_colon();

  const std::string& word();
  Number integer();
  mpq_class fraction();
  /// The number of one of `count` things, from 0.
  std::size_t index(std::size_t count);
  /// The name of a row, or a number in a `zones` step.
  std::size_t name() { return index(1'000'000'000); }
  /// The rest of the line, as a form in so many variables.
  Form form(std::size_t variables);

  std::size_t line_number() const { return line_number_; }
  std::size_t bytes_read() const { return bytes_before_buffer_ + position_; }

  /// All words are copied until end_transcript(), so that the caller can show the claim and the points.
  void end_transcript() { is_transcribing_ = false; }
  std::string take_transcript() { return std::move(transcript_); }

 private:
  /// The next byte, or EOF.
  int peek();
  void refill();

  const Source& source_;
  Budget& budget_;
  std::vector<char> buffer_ = std::vector<char>(4096);
  std::size_t filled_ = 0;
  std::size_t position_ = 0;
  std::size_t bytes_before_buffer_ = 0;
  std::size_t line_number_ = 0;
  std::string keyword_;
  std::string word_;
  bool is_transcribing_ = true;
  std::string transcript_;
};

}  // namespace paretio::checker
