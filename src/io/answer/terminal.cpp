#include "io/answer/terminal.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "exact/arithmetic.hpp"
#include "exact/decimal.hpp"
#include "model/characters.hpp"
#include "model/printable.hpp"

namespace paretio {
namespace {

constexpr std::size_t kNarrowest = 36;
constexpr std::size_t kLeastText = 22;
constexpr std::size_t kMostShownDigits = 15;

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

std::size_t places_in(const std::string& decimal) {
  const std::size_t point = decimal.find('.');
  return point == std::string::npos ? 0 : decimal.size() - point - 1;
}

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

}  // namespace

Terminal::Terminal(std::ostream& out, std::size_t width) : out_(out), width_(std::max(width, kNarrowest)) {}

std::vector<std::string> Terminal::numbers(const std::vector<Rational>& values) {
  const bool are_exact =
      std::ranges::all_of(values, [](const Rational& value) { return short_decimal(value).has_value(); });
  const std::size_t digits = are_exact ? 0 : std::min(digits_that_tell_apart(values), kMostShownDigits);
  has_rounded_ = has_rounded_ || !are_exact;
  std::vector<std::string> cells;
  std::size_t places = 0;
  for (const Rational& value : values) {
    cells.push_back(are_exact ? short_decimal(value).value_or("") : rounded(value, digits));
    places = std::max(places, places_in(cells.back()));
  }
  for (std::string& cell : cells) {
    const bool has_point = cell.find('.') != std::string::npos;
    // Zeros would claim digits that a rounded value does not have.
    if (places > 0 && !has_point) cell += are_exact ? '.' : ' ';
    cell.append(places - (has_point ? places_in(cell) : 0), are_exact ? '0' : ' ');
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
