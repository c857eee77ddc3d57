// Which rows of a sheet are its header, its choices and its notes.
#pragma once

#include <string>
#include <vector>

#include "io/table/sheet.hpp"

namespace paretio {

struct TableLayout {
  std::vector<Cell> header;
  std::vector<bool> is_used;            // For each column, whether the question mentions its title.
  std::vector<std::vector<Cell>> rows;  // The choices, as wide as the header.
  std::vector<bool> follows_gap;        // For each choice, whether it starts a block below empty rows.
  std::vector<std::string> note_marks;  // With which the notes start, such as "[1]".
};

/// `mentions` is all that the user asks. A title that is a number counts there only in quotes.
bool is_mentioned(const Cell& title, const std::string& mentions);
/// The row that has most of the words mentioned.
std::size_t find_header(const Sheet& sheet, const std::string& mentions);

/// Each row that is left out gets a warning, unless it is plainly a note. Throws ModelError on rows wider
/// than the header.
TableLayout find_layout(Sheet sheet, const std::string& mentions, const std::string& source,
                        std::vector<std::string>& warnings);

/// The rows at the end that may be a footer, such as a budget, though they have all that a choice needs.
std::vector<std::size_t> possible_footers(const TableLayout& layout, std::size_t name_column);

/// Such as "'a', 'b' and 3 more".
std::string quoted_list(const std::vector<std::string>& texts);

}  // namespace paretio
