#include "io/answer/grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "exact/decimal.hpp"
#include "io/text/text.hpp"
#include "model/printable.hpp"

namespace paretio {
namespace {

constexpr std::size_t kFewestDigits = 6;
constexpr std::size_t kMostDigits = 96;
constexpr std::size_t kLongestFraction = 11;

std::string decimal(const Rational& value, std::size_t digits) {
  if (value.is_integer()) return value.to_string();
  // A double has digits to spare for these, and a table of a million cells must not delay a stop.
  const double rounded = value.to_double();
  const bool is_ordinary = digits <= 12 && std::abs(rounded) > 1e-3 && std::abs(rounded) < 1e5;
  return is_ordinary ? fmt::format("{:.{}g}", rounded, digits) : rounded_decimal(value, digits);
}

}  // namespace

std::size_t digits_that_tell_apart(std::vector<Rational> values) {
  std::ranges::sort(values);
  std::size_t digits = kFewestDigits;
  for (std::size_t at = 1; at < values.size(); ++at) {
    const double high = values[at].to_double();
    const double low = values[at - 1].to_double();
    const bool are_far_apart = high - low > 1e-4 * (std::abs(high) + std::abs(low));
    if (are_far_apart || values[at] == values[at - 1]) continue;
    while (digits < kMostDigits && decimal(values[at], digits) == decimal(values[at - 1], digits)) {
      digits += 2;
    }
  }
  return digits;
}

std::vector<std::string> number_cells(const std::vector<Rational>& values) {
  const std::size_t digits = digits_that_tell_apart(values);
  std::vector<std::string> cells;
  std::vector<std::string> notes;
  std::size_t longest_tail = 0;
  std::size_t longest_note = 0;
  const auto tail = [](const std::string& text) {
    return text.size() - std::min(text.find('.'), text.size());
  };
  for (const Rational& value : values) {
    cells.push_back(decimal(value, digits));
    const std::string fraction = value.to_string();
    const bool is_exact = value.is_integer() || exact_decimal(value, tail(cells.back())) == cells.back();
    const bool is_short = fraction.size() <= kLongestFraction;
    notes.push_back(!is_exact && is_short ? " (" + fraction + ")" : "");
    if (!is_exact && !is_short) cells.back().insert(0, "~");
    longest_tail = std::max(longest_tail, tail(cells.back()));
    longest_note = std::max(longest_note, notes.back().size());
  }
  for (std::size_t row = 0; row < cells.size(); ++row) {
    cells[row]
        .append(longest_tail - tail(cells[row]), ' ')
        .append(notes[row])
        .append(longest_note - notes[row].size(), ' ');
  }
  return cells;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::size_t GridColumn::width() const {
  std::size_t widest = display_width(title);
  for (const std::string& cell : cells) widest = std::max(widest, display_width(cell));
  return widest;
}

void make_printable(std::vector<GridColumn>& columns) {
  for (GridColumn& column : columns) {
    column.title = printable(std::move(column.title));
    for (std::string& cell : column.cells) cell = printable(std::move(cell));
  }
}

void write_grid(std::ostream& out, std::vector<GridColumn> columns) {
  make_printable(columns);
  std::vector<std::size_t> widths(columns.size());
  std::ranges::transform(columns, widths.begin(), &GridColumn::width);
  for (std::size_t row = 0; row <= columns.front().cells.size(); ++row) {
    std::string line;
    for (std::size_t at = 0; at < columns.size(); ++at) {
      const std::string& text = row == 0 ? columns[at].title : columns[at].cells[row - 1];
      const std::string padding(widths[at] - display_width(text), ' ');
      line.append(at > 0 ? kGap : 0, ' ').append(columns[at].left ? text + padding : padding + text);
    }
    out << line.erase(line.find_last_not_of(' ') + 1) << '\n';
  }
}

}  // namespace paretio
