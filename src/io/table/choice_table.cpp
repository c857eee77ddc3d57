#include "io/table/choice_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <unordered_map>
#include <unordered_set>

#include "exact/arithmetic.hpp"
#include "io/table/cell_number.hpp"
#include "io/table/column_sums.hpp"
#include "io/table/table_names.hpp"
#include "io/table/table_words.hpp"
#include "io/table/total_rows.hpp"
#include "io/text/text.hpp"
#include "model/spelling.hpp"
#include "model/validation.hpp"

namespace paretio {

std::string all_texts(const TableQuestion& question) {
  std::vector<std::string> texts = question.constraints;
  for (const TableAim& aim : question.aims) texts.push_back(aim.text);
  if (!question.quantity_column.empty()) texts.push_back("'" + question.quantity_column + "'");
  return squeezed(with_plain_signs(fmt::format("{}", fmt::join(texts, " ; "))));
}

ChoiceTable::ChoiceTable(Sheet sheet, const TableQuestion& question, const std::string& source,
                         std::vector<std::string>& warnings)
    : source_(source),
      warnings_(warnings),
      separator_(sheet.separator),
      decimal_mark_(question.decimal_mark),
      layout_(find_layout(std::move(sheet), all_texts(question), source, warnings)) {
  name_column_ = question.name_column.empty() ? default_name_column()
                                              : column_titled(question.name_column, "to name the rows");
  drop_note_marks();
  refuse_total_labels();
  check_totals();
  check_names();
}

ModelError ChoiceTable::error(const Cell& cell, std::size_t column, const std::string& cause) const {
  return error_at(source_, cell.place,
                  printable(fmt::format("in column '{}', {}", header()[column].text, cause)));
}

bool ChoiceTable::starts_with_index() const { return header()[0].text.empty() && counts_rows(layout_, 0); }

/// An empty cell is not: below a merged cell, it repeats the one above.
bool ChoiceTable::is_distinct(std::size_t column) const {
  std::unordered_set<std::string_view> seen{""};
  return std::ranges::all_of(
      layout_.rows, [&](const std::vector<Cell>& row) { return seen.insert(row[column].text).second; });
}

std::size_t ChoiceTable::default_name_column() const {
  if (!starts_with_index() && is_distinct(0)) return 0;
  for (std::size_t column = 1; column < header().size(); ++column) {
    const auto is_text = [&](const std::vector<Cell>& row) {
      return !is_number(row[column].text) && !yes_or_no(row[column].text).has_value();
    };
    if (is_distinct(column) && 2 * std::ranges::count_if(layout_.rows, is_text) > std::ssize(layout_.rows))
      return column;
  }
  return 0;
}

std::vector<std::string_view> ChoiceTable::titles() const {
  std::vector<std::string_view> all;
  for (const Cell& title : header()) {
    if (!title.text.empty()) all.emplace_back(title.text);
  }
  return all;
}

std::size_t ChoiceTable::column_titled(const std::string& typed, std::string_view use) const {
  const std::string title = squeezed(with_plain_signs(typed));
  TableNames names;
  for (std::size_t column = 0; column < header().size(); ++column) names.add(header()[column].text, column);
  const std::vector<std::size_t> found = names.find(title);
  if (found.size() == 1) return found[0];
  throw error_at(
      source_, header()[0].place,
      fmt::format("there is {} column '{}' {}{}. The header has {}", found.empty() ? "no" : "more than one",
                  title, use, found.empty() ? nearest_remark(title, titles()) : "",
                  fmt::join(titles(), ", ")));
}

std::string ChoiceTable::row_name(const Cell& cell) const {
  return fmt::format("{} {}", is_sheet_source(source_) ? "in row" : "on line", cell.place.line);
}

void ChoiceTable::drop_note_marks() {
  const std::set<std::string_view> marks(layout_.note_marks.begin(), layout_.note_marks.end());
  for (std::size_t column = 0; column < header().size() && !marks.empty(); ++column) {
    if (column == name_column_) continue;
    for (std::vector<Cell>& row : layout_.rows) {
      const std::string_view text = row[column].text;
      const std::string_view mark = trailing_mark(text);
      const std::string bare(trim(text.substr(0, text.size() - mark.size())));
      if (marks.contains(mark) && (is_number(bare) || yes_or_no(bare).has_value())) row[column].text = bare;
    }
  }
}

void ChoiceTable::refuse_total_labels() const {
  // Elsewhere, "average" may be a rating. It is the likelier cause only where the names are at fault.
  const bool has_names = is_distinct(name_column_);
  for (const std::vector<Cell>& row : layout_.rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      const Cell& label = row[column];
      if (column != name_column_ && (has_names || column > name_column_ + 1)) continue;
      if (is_total_label(label.text))
        throw error(label, column,
                    fmt::format("'{}' is a row of totals, not a choice; remove it", label.text));
    }
  }
}

void ChoiceTable::check_totals() const {
  const char usual_mark = decimal_mark_ != 0 ? decimal_mark_ : separator_ == ';' ? ',' : '.';
  const std::vector<TotalRow> totals = find_total_rows(layout_, name_column_, usual_mark);
  std::vector<bool> is_told(size());
  // One message for each cause, which names all its rows.
  const auto tell = [&](const std::vector<std::size_t>& rows, std::string_view cause) {
    std::vector<std::string> others;
    for (const std::size_t row : rows) {
      if (row != rows[0]) others.push_back(name(row).text);
      is_told[row] = true;
    }
    const Cell& first = name(rows[0]);
    return error(
        first, name_column_,
        fmt::format("{} {}{}", first.text.empty() ? "this row has no name and" : "'" + first.text + "'",
                    cause, others.empty() ? "" : ". The same goes for " + quoted_list(others)));
  };
  const auto warn = [&](std::vector<std::size_t> rows, std::string_view cause) {
    std::erase_if(rows, [&](std::size_t row) { return is_told[row]; });
    if (!rows.empty()) warnings_.emplace_back(tell(rows, cause).what());
  };
  std::vector<std::size_t> rows;
  rows.reserve(totals.size());
  if (const auto sure = std::ranges::find_if(totals, &TotalRow::is_certain); sure != totals.end()) {
    for (const TotalRow& total : totals) {
      if (total.is_certain) rows.push_back(total.row);
    }
    throw tell(rows, sure->relation +
                         ", so it looks like a row of totals. Remove it; if it is a choice, "
                         "move it away from those rows, and keep words such as 'total' out of its name");
  }
  for (const TotalRow& total : totals) rows.push_back(total.row);
  if (!totals.empty())
    warn(rows,
         totals[0].relation + ", perhaps by chance. It counts as a choice; remove it if it holds totals");
  rows.clear();
  for (std::size_t row = 0; row < size(); ++row) {
    if (mentions_total(name(row).text) || lower_case(cell(row, 0).text).ends_with("total"))
      rows.push_back(row);
  }
  warn(rows, "is labelled like a total. It counts as a choice; remove it if it holds totals");
  warn(possible_footers(layout_, name_column_),
       "may be a footer, by its name or by the empty row above. It counts as a choice; remove it if it is "
       "none");
}

void ChoiceTable::check_names() const {
  std::unordered_map<std::string_view, const Cell*> named;
  for (const std::vector<Cell>& row : layout_.rows) {
    const Cell& name = row[name_column_];
    if (name.text.empty())
      throw error(name, name_column_, "this row has no name. Name it, or remove it if it holds totals");
    const auto [entry, is_new] = named.emplace(name.text, &name);
    if (!is_new)
      throw error(name, name_column_,
                  fmt::format("'{}' already names the row {}; each row needs a name of its own. If "
                              "another column has the names, say --name COLUMN",
                              name.text, row_name(*entry->second)));
  }
}

std::optional<std::vector<Rational>> ChoiceTable::yes_and_no(std::size_t column) const {
  const auto is_word = [&](const std::vector<Cell>& row) { return yes_or_no(row[column].text).has_value(); };
  const auto is_digit = [&](const std::vector<Cell>& row) {
    return row[column].text == "0" || row[column].text == "1";
  };
  // The first cell that is no 0 or 1 tells the kind of the column.
  const auto first = std::ranges::find_if_not(layout_.rows, is_digit);
  if (first == layout_.rows.end() || !is_word(*first)) return std::nullopt;
  std::vector<Rational> values;
  for (const std::vector<Cell>& row : layout_.rows) {
    const Cell& cell = row[column];
    if (!is_digit(row) && !is_word(row)) {
      throw error(cell, column,
                  fmt::format("the cell of row '{}' is {}, but the column holds yes and no",
                              row[name_column_].text, cell.text.empty() ? "empty" : "'" + cell.text + "'"));
    }
    values.emplace_back(yes_or_no(cell.text).value_or(cell.text == "1") ? 1 : 0);
  }
  return values;
}

char ChoiceTable::mark_for(std::size_t column) const {
  if (decimal_mark_ != 0) return decimal_mark_;
  for (const std::vector<Cell>& row : layout_.rows) {
    if (const char mark = read_cell_digits(row[column]).mark()) return mark;
  }
  std::set<char> marks;
  // A column that is not in use may hold lists or codes, so it can only confirm what the separator suggests.
  const char usual = separator_ == ';' ? ',' : '.';
  for (const std::vector<Cell>& row : layout_.rows) {
    for (std::size_t other = 1; other < row.size(); ++other) {
      if (other == name_column_ || row[other].text.find_first_of(".,") == std::string::npos) continue;
      const char mark = read_cell_digits(row[other]).mark();
      if (mark != 0 && (layout_.is_used[other] || (mark == usual && separator_ != '\t'))) marks.insert(mark);
    }
  }
  if (marks.size() == 1) return *marks.begin();
  // Between commas, "1.234" is what every program writes for a decimal.
  const auto has_comma = [&](const std::vector<Cell>& row) {
    return row[column].text.find(',') != std::string::npos;
  };
  return marks.empty() && separator_ == ',' && std::ranges::none_of(layout_.rows, has_comma) ? '.' : '\0';
}

const std::vector<Rational>& ChoiceTable::numbers(std::size_t column) {
  if (const auto known = numbers_.find(column); known != numbers_.end()) return known->second;
  if (auto answers = yes_and_no(column)) return numbers_[column] = std::move(*answers);
  const char mark = mark_for(column);
  has_decimal_comma_ = has_decimal_comma_ || mark == ',';
  std::vector<Rational> values;
  std::optional<std::string> unit;
  const bool are_all_stored = std::ranges::all_of(
      layout_.rows, [&](const std::vector<Cell>& row) { return row[column].is_stored_number; });
  for (const std::vector<Cell>& row : layout_.rows) {
    const Cell& cell = row[column];
    const auto fault = [&](std::string_view cause) {
      return error(cell, column,
                   fmt::format("the cell '{}' of row '{}' {}", cell.text, row[name_column_].text, cause));
    };
    if (cell.text.empty())
      throw error(
          cell, column,
          fmt::format(
              "the cell of row '{}' is empty; write 0 if you mean that, or remove the row if it is no choice",
              row[name_column_].text));
    const CellNumber number = read_cell_number(cell);
    if (!number.with_point && !number.with_comma) throw fault("is not a number");
    if (mark == 0 && number.with_point != number.with_comma) {
      throw fault(
          "may have a decimal mark or a thousands separator, and nothing tells which. Say --decimal point or "
          "--decimal comma");
    }
    const std::optional<Rational>& value = mark == ',' ? number.with_comma : number.with_point;
    if (!value)
      throw fault(
          fmt::format("does not fit the decimal {} of the other numbers", mark == ',' ? "comma" : "point"));
    values.push_back(*value);
    if (value->sign() == 0 || (are_all_stored && (number.unit.empty() || number.unit == "%"))) continue;
    // A plain number may stand among amounts of money, but among percentages it could mean either.
    if (unit && *unit != number.unit &&
        (*unit == "%" || number.unit == "%" || (!unit->empty() && !number.unit.empty())))
      throw fault("has another unit than the cells above it");
    if (!unit || unit->empty()) unit = number.unit;
  }
  if (are_all_stored) warn_of_plain_among_percentages(column, values);
  return numbers_[column] = std::move(values);
}

/// A stored 0.05 is 5 % in any format, but a stored 5 may have been meant so.
void ChoiceTable::warn_of_plain_among_percentages(std::size_t column,
                                                  const std::vector<Rational>& values) const {
  const auto is_percentage = [&](const std::vector<Cell>& row) { return row[column].text.ends_with('%'); };
  if (std::ranges::none_of(layout_.rows, is_percentage)) return;
  for (std::size_t row = 0; row < size(); ++row) {
    if (is_percentage(layout_.rows[row]) || abs(values[row]) < 1) continue;
    const std::string cause = fmt::format(
        "the number {0} stands among percentages, and is read as {0}, not as {0}%", cell(row, column).text);
    warnings_.emplace_back(error(cell(row, column), column, cause).what());
    return;
  }
}

}  // namespace paretio
