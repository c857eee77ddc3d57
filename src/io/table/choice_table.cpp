#include "io/table/choice_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/table/cell_number.hpp"
#include "io/table/table_words.hpp"
#include "io/text/text.hpp"
#include "model/characters.hpp"

namespace paretio {
namespace {

constexpr const char* kCalculate =
    "To calculate the formulas, open the workbook in Excel or LibreOffice, recalculate all of it, and save "
    "it.";

}  // namespace

ChoiceTable::ChoiceTable(Sheet sheet, const TableQuestion& question, TableFaults& faults, Model& model)
    : question_(question),
      faults_(faults),
      digits_(sheet.source),
      separator_(sheet.separator),
      layout_(find_layout(std::move(sheet), question, faults)) {
  digits_.shorten_for(model);
  drop_note_marks();
  for (std::size_t row = 0; row < size(); ++row) {
    if (!name(row).text.empty()) check_filled(row, layout_.name_column);
  }
}

void ChoiceTable::add_fault(std::size_t row, std::size_t column, std::string_view cause,
                            const std::string& remedy) {
  const Cell& at = cell(row, column);
  const bool has_text = !at.text.empty() && at.kind != Cell::Kind::uncalculated;
  faults_.add(at.place,
              fmt::format("in column '{}', the cell{} of row '{:.100}' {}", columns()[column].title.text,
                          has_text ? fmt::format(" '{:.100}'", at.text) : "", name(row).text, cause),
              remedy);
}

void ChoiceTable::drop_note_marks() {
  const std::set<std::string_view> marks(layout_.note_marks.begin(), layout_.note_marks.end());
  for (std::size_t column = 0; column < columns().size() && !marks.empty(); ++column) {
    if (column == layout_.name_column) continue;
    for (SheetRow& row : layout_.rows) {
      const std::string_view text = row.text(column);
      const std::string_view mark = trailing_mark(text);
      const std::string bare(trim(text.substr(0, text.size() - mark.size())));
      if (marks.contains(mark) && (is_number(bare) || yes_or_no(bare).has_value()))
        row.cells[column].text = bare;
    }
  }
}

bool ChoiceTable::check_filled(std::size_t row, std::size_t column) {
  const Cell& at = cell(row, column);
  if (at.kind == Cell::Kind::error) {
    add_fault(row, column, "holds an error");
  } else if (at.kind == Cell::Kind::uncalculated) {
    add_fault(row, column, "holds a formula that was not calculated", kCalculate);
  } else if (!at.text.empty()) {
    return true;
  } else if (!question_.is_blank_zero) {
    add_fault(row, column, "is empty",
              "Fill in the empty cells, or say --blank 0 if they mean 0, no, or no group.");
  }
  return false;
}

/// The first cell that is no 0 or 1 tells.
bool ChoiceTable::holds_yes_and_no(std::size_t column) const {
  for (const SheetRow& row : layout_.rows) {
    const std::string_view text = row.text(column);
    if (!text.empty() && text != "0" && text != "1") return yes_or_no(text).has_value();
  }
  return false;
}

char ChoiceTable::mark_for(std::size_t column) const {
  if (question_.decimal_mark != 0) return question_.decimal_mark;
  if (const char mark = proved_mark(layout_.rows, column)) return mark;
  const auto has = [&](std::string_view marks) {
    return std::ranges::any_of(layout_.rows, [&](const SheetRow& row) {
      return row.cells[column].kind == Cell::Kind::text &&
             row.text(column).find_first_of(marks) != std::string_view::npos;
    });
  };
  std::set<char> marks;
  // A column that is not in use may hold lists or codes, so it can only confirm what the separator suggests.
  const char usual = separator_ == ';' ? ',' : '.';
  for (std::size_t other = 0; other < columns().size(); ++other) {
    const bool may_confirm = other > 0 && separator_ != '\t';
    if (other == layout_.name_column || !(columns()[other].is_used || may_confirm)) continue;
    const char mark = proved_mark(layout_.rows, other);
    if (mark != 0 && (columns()[other].is_used || mark == usual)) marks.insert(mark);
  }
  if (marks.size() == 1) return *marks.begin();
  // Between commas, "1.234" is what every program writes for a decimal. But money has no three decimals.
  const auto is_money = [&](const SheetRow& row) {
    const std::string unit = read_cell_digits(row.cells[column]).unit;
    return !unit.empty() && unit != "%";
  };
  if (!marks.empty() || separator_ != ',' || has(",")) return 0;
  return has(".") && (!currency_in(columns()[column].title.text).empty() ||
                      std::ranges::any_of(layout_.rows, is_money))
             ? '\0'
             : '.';
}

Rational ChoiceTable::read_number(std::size_t row, std::size_t column, char mark, std::string& unit) {
  const Cell& at = cell(row, column);
  const CellDigits digits = read_cell_digits(at);
  const std::string& decimal =
      mark == ',' || (mark == 0 && digits.with_point.empty()) ? digits.with_comma : digits.with_point;
  if (digits.is_number() && decimal.empty()) {
    add_fault(
        row, column,
        fmt::format("does not fit the decimal {} of the other numbers", mark == ',' ? "comma" : "point"));
  } else if (decimal.empty()) {
    add_fault(row, column, "is not a number");
  } else if (at.repeats_above) {
    add_fault(row, column,
              "is merged with the cell above, so it may be meant for each row or for them together");
  } else if (mark == 0 && digits.with_point != digits.with_comma) {
    add_fault(row, column, "may have a decimal mark or a thousands separator",
              "Nothing tells the decimal mark. Say --decimal point or --decimal comma.");
  } else {
    const Rational value = digits_.parse(decimal, at.place);
    unit = digits.unit;
    if (unit.empty() && at.format) {
      const auto [known, is_new] = currencies_.try_emplace(at.format);
      if (is_new) known->second = currency_of(*at.format);
      unit = known->second;
    }
    const Rational size = unit == "%" ? value / 100 : value;
    return digits.is_negative ? -size : size;
  }
  return 0;
}

const ColumnNumbers& ChoiceTable::numbers(std::size_t column) {
  const auto [known, is_new] = numbers_.try_emplace(column);
  ColumnNumbers& numbers = known->second;
  if (!is_new) return numbers;
  numbers.values.resize(size());
  const bool is_yes_and_no = holds_yes_and_no(column);
  const char mark = is_yes_and_no ? '.' : mark_for(column);
  has_decimal_comma_ = has_decimal_comma_ || mark == ',';
  std::vector<std::size_t> without_percent;
  for (std::size_t row = 0; row < size(); ++row) {
    if (!check_filled(row, column)) continue;
    const std::string& text = cell(row, column).text;
    if (is_yes_and_no) {
      const std::optional<bool> answer = text == "0" || text == "1" ? text == "1" : yes_or_no(text);
      if (!answer) add_fault(row, column, "is neither yes nor no, as the other cells are");
      numbers.values[row] = answer.value_or(false) ? 1 : 0;
      continue;
    }
    std::string unit;
    numbers.values[row] = read_number(row, column, mark, unit);
    numbers.has_percentages = numbers.has_percentages || unit == "%";
    if (numbers.values[row].sign() == 0 || unit == "%") continue;
    without_percent.push_back(row);
    // A plain number may stand among amounts of money.
    if (!unit.empty() && !numbers.currency.empty() && !is_same_currency(unit, numbers.currency)) {
      add_fault(row, column, fmt::format("is in {}, and a cell above it in {}", unit, numbers.currency),
                "A column must have one currency. Convert the amounts in the table.");
    } else if (unit.size() > numbers.currency.size()) {
      numbers.currency = unit;
    }
  }
  if (!numbers.has_percentages) without_percent.clear();
  for (const std::size_t row : without_percent)
    add_fault(row, column, "stands among percentages, so it could mean two things; write it as a percentage");
  if (numbers.currency.empty()) numbers.currency = currency_in(columns()[column].title.text);
  return numbers;
}

void ChoiceTable::check_currency_columns() {
  const auto states_currency = [](const auto& column) { return !column.second.currency.empty(); };
  if (std::ranges::any_of(numbers_, states_currency)) return;
  for (std::size_t column = 0; column < columns().size(); ++column) {
    const auto currency = [&](const SheetRow& row) { return currency_named(row.text(column)); };
    const auto is_other_text = [&](const SheetRow& row) {
      return !row.text(column).empty() && currency(row).empty();
    };
    if (column == layout_.name_column || groups_.contains(column) ||
        std::ranges::any_of(layout_.rows, is_other_text))
      continue;
    std::string first;
    for (std::size_t row = 0; row < size(); ++row) {
      const std::string own = currency(layout_.rows[row]);
      if (first.empty()) first = own;
      if (own.empty() || own == first) continue;
      add_fault(row, column, "names another currency than a cell above it",
                "Convert the amounts to one currency, and name it in their title, as in 'cost (EUR)'.");
      break;
    }
  }
}

const std::map<std::string, std::vector<std::size_t>>& ChoiceTable::groups(std::size_t column) {
  const auto [known, is_new] = groups_.try_emplace(column);
  std::map<std::string, std::string> first_spellings;
  for (std::size_t row = 0; row < size() && is_new; ++row) {
    if (!check_filled(row, column)) continue;
    const std::string& label = cell(row, column).text;
    known->second[first_spellings.try_emplace(folded(label), label).first->second].push_back(row);
  }
  return known->second;
}

}  // namespace paretio
