// Text as lines of words between blanks, for the formats that are made of such.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "paretio/error.hpp"
#include "paretio/model.hpp"

namespace paretio {

struct Word {
  std::string_view text;
  Place place;
};

class WordReader {
 public:
  explicit WordReader(std::string_view text) : rest_(text) {}

  /// The words of the next line that has any. Empty at the end.
  const std::vector<Word>& next_line();
  /// The whole of that line.
  std::string_view line_text() const { return text_; }

 private:
  std::string_view rest_;
  std::string_view text_;
  std::size_t line_ = 0;
  std::vector<Word> words_;
};

/// Whether some line starts with the word, in any letter case. It searches from the end. The word must be in
/// lower case.
bool has_line(std::string_view text, std::string_view word);
/// The error of a file that lacks the line with which its format ends.
ModelError cut_short(std::string_view text, const std::string& source, std::string_view last_line);

}  // namespace paretio
