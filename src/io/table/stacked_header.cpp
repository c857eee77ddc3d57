#include "io/table/stacked_header.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/table/cell_number.hpp"
#include "io/table/table_header.hpp"

namespace paretio {
namespace {

using Cells = std::vector<Cell>;

bool is_filled(const Cells& row, std::size_t column) {
  return column < row.size() && !row[column].text.empty();
}

bool belong_together(const Cells& upper, const Cells& lower) {
  const auto is_value = [](const Cell& cell) { return cell.kind == Cell::Kind::number && cell.span == 1; };
  if (upper[0].place.line + 1 != lower[0].place.line || std::ranges::any_of(upper, is_value) ||
      std::ssize(upper) - std::ranges::count(upper, "", &Cell::text) < 2)
    return false;
  if (std::ranges::any_of(lower, &Cell::repeats_above)) return true;
  // Below a title of its own, a filled first cell names a choice.
  if (is_filled(upper, 0) && upper[0].span == 1 && is_filled(lower, 0)) return false;
  const bool has_spans = std::ranges::any_of(upper, [](const Cell& cell) { return cell.span > 1; });
  const bool lacks_name = is_filled(upper, 0) && !is_filled(lower, 0);
  return std::ranges::any_of(lower, is_number, &Cell::text) ? has_spans && lacks_name
                                                            : has_spans || lacks_name;
}

Cells joined_titles(const Cells& upper, const Cells& lower, const std::string& mentions) {
  const auto has_own = [&](std::size_t column) {
    return is_filled(lower, column) && !lower[column].repeats_above;
  };
  Cells header(std::max(upper.size(), lower.size()));
  std::string top;  // It holds for the columns up to the next one.
  for (std::size_t column = 0; column < header.size(); ++column) {
    Cell& title = header[column];
    title.place = {lower[0].place.line, lower[0].place.column + column};
    if (is_filled(upper, column) || !has_own(column))
      top = is_filled(upper, column) ? upper[column].text : "";
    title.text = top;
    if (!has_own(column)) continue;
    const std::string& own = lower[column].text;
    const bool is_shared =
        !is_filled(upper, column) || (!is_filled(upper, column + 1) && has_own(column + 1));
    std::vector<std::string> choices;
    if (!top.empty()) choices = {fmt::format("{} {}", top, own), fmt::format("{} {}", own, top)};
    const bool stands_alone =
        top.empty() || (!is_number(own) && std::ranges::count(lower, own, &Cell::text) == 1);
    if (!is_shared) choices.push_back(top);
    if (stands_alone) choices.push_back(own);
    const auto meant =
        std::ranges::find_if(choices, [&](const std::string& text) { return is_mentioned(text, mentions); });
    title.text = meant != choices.end() ? *meant : !is_shared ? top : stands_alone ? own : choices[0];
  }
  return header;
}

}  // namespace

void join_stacked_header(Sheet& sheet, const TableQuestion& question) {
  const std::size_t found = find_header(sheet, question).row;
  for (std::size_t upper = found - std::min<std::size_t>(found, 1); upper <= found; ++upper) {
    if (upper + 2 >= sheet.rows.size() ||
        !belong_together(sheet.rows[upper].cells, sheet.rows[upper + 1].cells))
      continue;
    sheet.rows[upper].cells =
        joined_titles(sheet.rows[upper].cells, sheet.rows[upper + 1].cells, all_texts(question));
    sheet.rows.erase(sheet.rows.begin() + static_cast<std::ptrdiff_t>(upper + 1));
    return;
  }
}

}  // namespace paretio
