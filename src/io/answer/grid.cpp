#include "io/answer/grid.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "exact/arithmetic.hpp"
#include "exact/decimal.hpp"
#include "model/characters.hpp"
#include "model/printable.hpp"

namespace paretio {
namespace {

constexpr std::size_t kFewestDigits = 6;
constexpr std::size_t kMostDigits = 96;
constexpr std::size_t kLongestFraction = 11;
constexpr std::size_t kGap = 2;
constexpr std::size_t kNarrowest = 36;
constexpr std::size_t kLeastText = 22;
constexpr std::size_t kMostShownDigits = 15;

std::string decimal(const Rational& value, std::size_t digits) {
  if (value.is_integer()) return value.to_string();
  // A double has digits to spare for these, and a table of a million cells must not delay a stop.
  const double rounded = value.to_double();
  const bool is_ordinary = digits <= 12 && std::abs(rounded) > 1e-3 && std::abs(rounded) < 1e5;
  return is_ordinary ? fmt::format("{:.{}g}", rounded, digits) : rounded_decimal(value, digits);
}

/// The longest start that fits.
std::string_view start_of(std::string_view text, std::size_t room) {
  std::size_t end = 0;
  while (end < text.size()) {
    const auto [code, length] = first_character(text.substr(end));
    const std::size_t width = display_width(code);
    if (width > room) break;
    room -= width;
    end += length;
  }
  return text.substr(0, end);
}

/// The length of the decimal point and the digits after it.
std::size_t tail(const std::string& text) { return text.size() - std::min(text.find('.'), text.size()); }

std::optional<std::string> short_decimal(const Rational& value) {
  constexpr std::size_t kMostPlaces = 8;
  std::optional<std::string> text = exact_decimal(value, kMostPlaces);
  return text && text->size() <= kMostShownDigits + 2 ? text : std::nullopt;
}

/// Large values keep their cents.
std::string rounded(const Rational& value, std::size_t digits) {
  const std::size_t whole_digits = floor(abs(value)).to_string().size();
  return rounded_decimal(value,
                         whole_digits + 2 > kMostShownDigits ? digits : std::max(digits, whole_digits + 2));
}

/// The significant digits with which different values look different, and at least six.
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

void make_printable(std::vector<GridColumn>& columns) {
  for (GridColumn& column : columns) {
    column.title = printable(std::move(column.title));
    for (std::string& cell : column.cells) cell = printable(std::move(cell));
  }
}

}  // namespace

std::vector<std::string> number_cells(const std::vector<Rational>& values) {
  const std::size_t digits = digits_that_tell_apart(values);
  std::vector<std::string> cells;
  std::vector<std::string> notes;
  std::size_t longest_tail = 0;
  std::size_t longest_note = 0;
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

Terminal::Terminal(std::ostream& out, std::size_t width) : out_(out), width_(std::max(width, kNarrowest)) {}

std::vector<std::string> Terminal::numbers(const std::vector<Rational>& values) {
  const bool are_exact =
      std::ranges::all_of(values, [](const Rational& value) { return short_decimal(value).has_value(); });
  const std::size_t digits = are_exact ? 0 : std::min(digits_that_tell_apart(values), kMostShownDigits);
  has_rounded_ = has_rounded_ || !are_exact;
  std::vector<std::string> cells;
  std::size_t longest_tail = 0;
  for (const Rational& value : values) {
    cells.push_back(are_exact ? short_decimal(value).value_or("") : rounded(value, digits));
    longest_tail = std::max(longest_tail, tail(cells.back()));
  }
  for (std::string& cell : cells) {
    // Zeros would claim digits that a rounded value does not have.
    if (are_exact && longest_tail > 0 && tail(cell) == 0) cell += '.';
    cell.append(longest_tail - tail(cell), are_exact ? '0' : ' ');
  }
  return cells;
}

std::string Terminal::cut(std::string text, std::size_t room) {
  if (display_width(text) <= room) return text;
  has_cut_ = true;
  // Names often differ only at their ends, and titles end in their sense.
  const std::string_view head = start_of(text, room - 1 - room / 3);
  std::string_view tail = text;
  for (std::size_t width = display_width(text); width > room / 3;) {
    const auto [code, length] = first_character(tail);
    tail.remove_prefix(length);
    width -= display_width(code);
  }
  return fmt::format("{}…{}", head, tail);
}

std::string Terminal::list(const std::vector<std::string>& items, std::string_view separator,
                           std::size_t room) {
  const auto more = [&](std::size_t shown) {
    return shown == items.size() ? "" : fmt::format(" and {} more", items.size() - shown);
  };
  std::string whole = fmt::format("{}", fmt::join(items, separator));
  if (display_width(whole) <= room) return whole;
  has_cut_ = true;
  std::string text = cut(items.front(), room - std::min(more(1).size(), room - 4));
  std::size_t shown = 1;
  for (; shown < items.size(); ++shown) {
    const std::string longer = fmt::format("{}{}{}", text, separator, items[shown]);
    if (display_width(longer) + more(shown + 1).size() > room) break;
    text = longer;
  }
  return text + more(shown);
}

std::vector<std::size_t> Terminal::fit(std::vector<GridColumn>& columns) {
  std::vector<std::size_t> widths(columns.size());
  std::ranges::transform(columns, widths.begin(), &GridColumn::width);
  if (std::reduce(widths.begin(), widths.end(), kGap * (columns.size() - 1)) <= width_) return widths;
  for (std::size_t at = 0; at < columns.size(); ++at) {
    GridColumn& column = columns[at];
    const std::size_t room = at == 0 ? width_ / 3 : width_ - widths[0] - kGap;
    column.title = cut(std::move(column.title), column.left ? room : std::min(room, width_ / 2));
    for (std::string& cell : column.cells) cell = cut(std::move(cell), room);
    widths[at] = column.width();
  }
  return widths;
}

std::size_t Terminal::room_after(std::vector<GridColumn> columns) const {
  const std::vector<std::size_t> widths = Terminal(*this).fit(columns);
  std::size_t used = widths[0];
  for (std::size_t at = 1; at < widths.size(); ++at)
    used = (used + kGap + widths[at] > width_ ? widths[0] : used) + kGap + widths[at];
  return width_ - kGap - (used + kGap + kLeastText > width_ ? widths[0] : used);
}

void Terminal::write_grid(std::vector<GridColumn> columns) {
  make_printable(columns);
  const std::vector<std::size_t> widths = fit(columns);
  for (std::size_t at = 1; at < columns.size();) {
    if (at > 1) out_ << '\n';
    std::vector<GridColumn> block{columns[0]};
    for (std::size_t used = widths[0]; at < columns.size(); ++at) {
      used += kGap + widths[at];
      if (used > width_ && block.size() > 1) break;
      block.push_back(std::move(columns[at]));
    }
    paretio::write_grid(out_, std::move(block));
  }
}

void Terminal::write_text(std::string_view text) {
  while (!text.empty()) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    const std::string indent(line.starts_with(' ') ? 4 : 0, ' ');
    for (std::size_t room = width_;; room = width_ - indent.size()) {
      std::size_t end = start_of(line, room).size();
      if (end == line.size()) break;
      if (const std::size_t blank = line.rfind(' ', end);
          blank != std::string_view::npos && blank > indent.size())
        end = blank;
      // A short remark in brackets stays in one piece.
      if (const std::size_t start = line.rfind(" (", end); line.ends_with(')') &&
                                                           start != std::string_view::npos && start > 0 &&
                                                           line.size() - start < kNarrowest)
        end = start;
      out_ << line.substr(0, end) << '\n' << indent;
      line.remove_prefix(line[end] == ' ' ? end + 1 : end);
    }
    out_ << line << '\n';
  }
}

void Terminal::write_hint() {
  if (has_cut_) {
    write_text("This is shortened to fit. For all of it, add -o answer.csv or -o answer.html.");
  } else if (has_rounded_) {
    write_text("Some values are rounded. For the exact ones, add --format json.");
  }
}

}  // namespace paretio
