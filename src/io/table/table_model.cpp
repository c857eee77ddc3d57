// Each row of a table is a decision. The user's functions of columns are spread over the rows.
#include "io/table/table_model.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/table/choice_table.hpp"
#include "io/table/table_question.hpp"
#include "io/text/digit_budget.hpp"
#include "io/text/text.hpp"
#include "model/canonical.hpp"
#include "model/problem.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

using Rows = std::vector<std::size_t>;

class TableModelBuilder {
 public:
  TableModelBuilder(ChoiceTable& table, Model& model)
      : table_(table), model_(model), count_(table.columns().size()), digits_(model.source) {
    const bool has_numbers = table_.has_row_numbers();
    for (std::size_t row = 0; row < table_.size(); ++row) {
      model.variables.push_back({table_.name(row).text, true, 0, 1, table_.name(row).place});
      if (has_numbers) model.aliases.push_back(table_.cell(row, 0).text);
    }
  }

  void set_quantities(const std::string& typed) {
    const std::size_t column = column_titled(table_.columns(), typed, "for the quantities", model_.source);
    const std::vector<Rational>& most = table_.numbers(column).values;
    for (std::size_t row = 0; row < table_.size(); ++row) {
      if (!most[row].is_integer() || most[row] < 0)
        table_.add_fault(row, column, "is a quantity, so it must be a whole number, and at least 0");
      model_.variables[row].upper = most[row];
    }
  }

  void add_aim(Objective aim, bool is_preference) {
    aim.function = spread(aim.function, index_range(0, table_.size()));
    (is_preference ? model_.preferences : model_.objectives).push_back(std::move(aim));
  }

  void add_constraint(const QuestionReader::GroupedConstraint& grouped) {
    const auto& [limits, group_column] = grouped;
    const std::map<std::string, Rows> groups =
        group_column ? table_.groups(*group_column)
                     : std::map<std::string, Rows>{{"", index_range(0, table_.size())}};
    for (const auto& [label, rows] : groups) {
      model_.constraints.push_back({label.empty() ? limits.name : fmt::format("{} ({})", limits.name, label),
                                    spread(limits.function, rows), limits.lower, limits.upper});
      if (group_column)
        groupings_[model_.constraints.back().name] = " per " + table_.columns()[*group_column].title.text;
    }
  }

  /// Refuses a ratio that divides by zero where no row is chosen, unless a constraint excludes that.
  void check_empty_choice(const std::string& count_name) {
    const auto is_undefined = [](const auto& thing) {
      return thing.function.denominator.constant.sign() == 0;
    };
    const auto excludes_nothing_chosen = [&](const Constraint& row) {
      if (is_undefined(row)) return false;
      const Rational value = row.function.numerator.constant / row.function.denominator.constant;
      return (row.lower && value < *row.lower) || (row.upper && value > *row.upper);
    };
    if (std::ranges::any_of(model_.constraints, excludes_nothing_chosen)) return;
    const auto check = [&](const auto& things) {
      const auto thing = std::ranges::find_if(things, is_undefined);
      if (thing == things.end()) return;
      throw error_at(
          model_.source, {},
          fmt::format(
              "with no row chosen, '{}' divides by zero. To exclude that, add --subject-to \"{} >= 1{}\"{}",
              thing->name, count_name, groupings_[thing->name],
              thing->function.numerator.constant == 0 ? ", or --skip-undefined" : ""));
    };
    check(model_.constraints);
    check(model_.objectives);
    check(model_.preferences);
  }

 private:
  Affine spread(const Affine& of_names, const Rows& rows) {
    Affine sum{{}, of_names.constant};
    std::vector<Term> of_rows;
    for (const std::size_t row : rows) sum.terms.push_back({row, 0});
    for (const auto& [column, factor] : of_names.terms) {
      if (column > count_) {
        // A row's name is like a column that is 1 in that row alone, so it counts only in the row's own
        // group.
        if (std::ranges::binary_search(rows, column - count_ - 1))
          of_rows.push_back({column - count_ - 1, factor});
        continue;
      }
      const std::vector<Rational>* values = column == count_ ? nullptr : &table_.numbers(column).values;
      for (Term& term : sum.terms)
        term.coefficient +=
            digits_.product(factor, values ? (*values)[term.variable] : 1, table_.name(term.variable).place);
    }
    sum.terms.insert(sum.terms.end(), of_rows.begin(), of_rows.end());
    return sum;
  }

  Ratio spread(const Ratio& of_names, const Rows& rows) {
    return canonical(Ratio{spread(of_names.numerator, rows), spread(of_names.denominator, rows)});
  }

  ChoiceTable& table_;
  Model& model_;
  std::size_t count_;  // The name that stands for the number of chosen rows. It follows the columns.
  DigitBudget digits_;
  std::map<std::string, std::string> groupings_;  // Such as " per region", by the name of a constraint.
};

}  // namespace

Model model_of_sheet(Sheet sheet, const TableQuestion& question) {
  Model model;
  model.source = sheet.source;
  model.encoding = question.encoding;
  model.exact = question.exact;
  TableFaults faults(model.source);
  ChoiceTable table(std::move(sheet), question, faults, model);
  TableModelBuilder builder(table, model);
  QuestionReader reader(table, model, faults);
  try {
    if (!question.quantity_column.empty()) builder.set_quantities(question.quantity_column);
    for (const TableAim& aim : question.aims)
      builder.add_aim(reader.read_aim({with_plain_signs(aim.text), aim.sense, aim.is_preference}),
                      aim.is_preference);
    for (const std::string& constraint : question.constraints)
      builder.add_constraint(reader.read_constraint(with_plain_signs(constraint)));
    if (model.objectives.empty())
      throw error_at(model.source, {},
                     "a table needs an objective, such as --maximize \"value/cost\" for two of its columns");
  } catch (const ModelError& error) {
    // A fault of the table may be why the question does not fit it.
    if (faults.empty()) throw;
    throw ModelError(fmt::format("{}\n{}", error.what(), faults.error().what()));
  }
  table.check_currency_columns();
  if (!faults.empty()) throw faults.error();
  reader.check_decimal_marks();
  if (!question.skip_undefined) builder.check_empty_choice(reader.count_name());
  return model;
}

}  // namespace paretio
