// Text in aligned columns, whole or fitted to the width of a terminal.
#pragma once

#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/text.hpp"
#include "paretio/number.hpp"

namespace paretio {

struct GridColumn {
  std::string title;
  std::vector<std::string> cells = {};
  bool left = false;  // Numbers stand to the right.

  std::size_t width() const;
};

void write_grid(std::ostream& out, std::vector<GridColumn> columns);

/// Decimals with their points in line, and enough digits that different values look different. A value that
/// its decimal does not state exactly has its fraction beside it if that is short, and "~" if not.
std::vector<std::string> number_cells(const std::vector<Rational>& values);

/// "1 point", or "7 points".
std::string counted(std::size_t count, std::string_view noun);

/// Writes to a terminal, and remembers what it has left out.
class Terminal {
 public:
  Terminal(std::ostream& out, std::size_t width);

  /// Decimals with their points in line. Those of up to 15 digits are exact where the whole column has such.
  std::vector<std::string> numbers(const std::vector<Rational>& values);
  std::string number(const Rational& value) { return squeezed(numbers({value}).front()); }

  /// As many items as fit the room, and then how many more there are.
  std::string list(const std::vector<std::string>& items, std::string_view separator, std::size_t room);
  /// The room for one more column of text.
  std::size_t room_after(std::vector<GridColumn> columns) const;

  /// Columns that do not fit go to further blocks, each with the first column again.
  void write_grid(std::vector<GridColumn> columns);
  /// Breaks each line at blanks.
  void write_text(std::string_view text);
  /// How to see what was rounded or left out, if anything was.
  void write_hint();

  void note_omission() { has_cut_ = true; }
  std::size_t width() const { return width_; }

 private:
  std::string cut(std::string text, std::size_t room);
  /// Cuts long texts, and gives each column's width.
  std::vector<std::size_t> fit(std::vector<GridColumn>& columns);

  std::ostream& out_;
  std::size_t width_;
  bool has_rounded_ = false;
  bool has_cut_ = false;
};

}  // namespace paretio
