#include "io/table/table_header.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>

#include "io/table/cell_number.hpp"
#include "io/table/table_names.hpp"
#include "io/table/table_words.hpp"
#include "io/text/text.hpp"
#include "model/characters.hpp"
#include "model/spelling.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

constexpr std::size_t kMostRowsAboveHeader = 30;

/// How many of its titles are mentioned, and how many are texts. The first cell may be the table's title.
std::pair<std::size_t, std::size_t> header_score(const Sheet& sheet, std::size_t at,
                                                 const std::string& mentions) {
  const std::vector<Cell>& cells = sheet.rows[at].cells;
  const bool has_numbers = std::ranges::any_of(cells, is_number, &Cell::text);
  std::pair<std::size_t, std::size_t> score;
  for (std::size_t column = 0; column < cells.size(); ++column) {
    const std::string& text = cells[column].text;
    const bool is_above_value = at + 1 < sheet.rows.size() && has_value(sheet.rows[at + 1], column);
    // A question mentions the names of rows too. They stand beside numbers, but not above them.
    const bool may_name_row = at > 0 && has_numbers && is_text(text);
    if ((is_above_value || (column > 0 && !may_name_row)) && is_mentioned(text, mentions)) ++score.first;
    if (column > 0 && is_text(text)) ++score.second;
  }
  return score;
}

std::size_t header_row(const Sheet& sheet, const TableQuestion& question, const std::string& mentions) {
  std::size_t end = std::min(sheet.rows.size(), kMostRowsAboveHeader);
  if (!question.rows.empty()) {
    const std::size_t first = std::ranges::min(question.rows, {}, &RowRange::first).first;
    end = static_cast<std::size_t>(std::ranges::lower_bound(sheet.rows, first, {}, &SheetRow::number) -
                                   sheet.rows.begin());
  }
  std::size_t best = 0;
  std::pair<std::size_t, std::size_t> best_score;
  for (std::size_t at = 0; at < end; ++at) {
    const auto score = header_score(sheet, at, mentions);
    // Of several tables, the given rows belong to the last one above them.
    const bool is_nearer =
        !question.rows.empty() && score.first > 0 && score.first == best_score.first && score.second > 0;
    if (score <= best_score && !is_nearer) continue;
    best = at;
    best_score = score;
  }
  return best;
}

bool holds_numbers(std::span<const SheetRow> rows, std::size_t column) {
  const auto values =
      std::ranges::count_if(rows, [&](const SheetRow& row) { return has_value(row, column); });
  const auto filled =
      std::ranges::count_if(rows, [&](const SheetRow& row) { return !row.text(column).empty(); });
  return values > 0 && 2 * values >= filled;
}

/// In "total cost", the column "cost" is not mentioned, so the longest titles take their words first.
void mark_mentions(std::vector<TableColumn>& columns, std::string mentions) {
  std::vector<TableColumn*> mentioned;
  for (TableColumn& column : columns) {
    if (is_mentioned(column.title.text, mentions)) mentioned.push_back(&column);
  }
  std::ranges::stable_sort(mentioned, std::greater(),
                           [](const TableColumn* column) { return column->title.text.size(); });
  for (TableColumn* column : mentioned) {
    const std::string title = folded(without_asterisks(column->title.text));
    const bool makes_groups =
        mentions_phrase(mentions, "per " + title) || mentions_phrase(mentions, "each " + title);
    for (std::size_t at = 0; (at = find_phrase(mentions, title, at)) != std::string::npos;
         at += title.size()) {
      mentions.replace(at, title.size(), title.size(), ';');
      column->is_mentioned = true;
    }
    column->is_used = column->is_mentioned && (column->holds_numbers || makes_groups);
  }
}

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

std::string all_texts(const TableQuestion& question) {
  std::vector<std::string> texts = question.constraints;
  for (const TableAim& aim : question.aims) texts.push_back(aim.text);
  if (!question.quantity_column.empty()) texts.push_back("'" + question.quantity_column + "'");
  return folded(squeezed(with_plain_signs(fmt::format("{}", fmt::join(texts, " ; ")))));
}

bool is_mentioned(const std::string& title, const std::string& mentions) {
  if (!is_number(title)) return mentions_phrase(mentions, folded(without_asterisks(title)));
  return std::ranges::any_of(std::string_view("'\"`]"),
                             [&](char quote) { return mentions.find(title + quote) != std::string::npos; });
}

TableHeader find_header(const Sheet& sheet, const TableQuestion& question) {
  const std::string mentions = all_texts(question);
  TableHeader header{question.is_data_frame ? 0 : header_row(sheet, question, mentions)};
  std::span<const SheetRow> sample = std::span(sheet.rows).subspan(header.row + 1);
  sample = sample.first(std::min(sample.size(), kSampleRows));
  for (const Cell& title : sheet.rows[header.row].cells)
    header.columns.push_back({title, false, holds_numbers(sample, header.columns.size())});
  mark_mentions(header.columns, mentions);
  return header;
}

bool has_value(const SheetRow& row, std::size_t column) {
  const std::string_view text = row.text(column);
  if (text.empty()) return false;
  return row.cells[column].kind != Cell::Kind::text || is_number(text) || yes_or_no(text).has_value() ||
         is_number(trim(text.substr(0, text.size() - trailing_mark(text).size())));
}

std::size_t column_titled(const std::vector<TableColumn>& columns, const std::string& typed,
                          std::string_view use, const std::string& source) {
  const std::string title = squeezed(with_plain_signs(typed));
  TableNames names;
  for (std::size_t column = 0; column < columns.size(); ++column)
    names.add(columns[column].title.text, column);
  const std::vector<std::size_t> found = names.find(title);
  if (found.size() == 1) return found[0];
  const std::vector<std::string_view> titles = titles_of(columns);
  throw error_at(
      source, columns[0].title.place,
      fmt::format("there is {} column '{}' {}{}. The header has {}", found.empty() ? "no" : "more than one",
                  title, use, found.empty() ? nearest_remark(title, titles) : "", fmt::join(titles, ", ")));
}

std::vector<std::string_view> titles_of(const std::vector<TableColumn>& columns) {
  std::vector<std::string_view> titles;
  for (const TableColumn& column : columns) {
    if (!column.title.text.empty()) titles.emplace_back(column.title.text);
  }
  return titles;
}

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
