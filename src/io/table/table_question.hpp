// The user's objectives and constraints on a table, read with the grammar of an .lp file. A column's name
// stands for its sum over the chosen rows, and a row's name for how often it is chosen.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "io/lp/lp_expression.hpp"
#include "io/table/choice_table.hpp"
#include "io/table/table_names.hpp"

namespace paretio {

/// The variables of its functions are names: first the columns, then the count of the chosen rows, and then
/// the rows. A text that cannot be read throws ModelError, and one that is open to doubt adds a fault.
class QuestionReader : Scope {
 public:
  struct GroupedConstraint {
    Constraint constraint;                    // Its name is its text.
    std::optional<std::size_t> group_column;  // The one after "per".
  };

  /// The model has a variable for each row, and gets each objective before the next text is read.
  QuestionReader(ChoiceTable& table, Model& model, TableFaults& faults);

  Objective read_aim(const TableAim& aim);
  GroupedConstraint read_constraint(const std::string& typed);
  /// Needs all columns in use to have been read, since they show the decimal mark.
  void check_decimal_marks() const;

  /// How a text names the number of chosen rows.
  const std::string& count_name() const { return count_name_; }

 private:
  const std::string& title(std::size_t column) const { return table_.columns()[column].title.text; }
  /// While a text is read, the objectives with labels follow the rows among the names.
  std::size_t first_objective() const { return count_ + 1 + table_.size(); }

  std::size_t label_length(const std::string& text) const;
  void read(const std::string& text, const std::function<void()>& parse);
  Lexer new_lexer() const;
  std::size_t read_grouping();
  void expect_end(std::string_view what);
  Ratio without_objectives(const Ratio& of_names) const;

  std::size_t variable(const Token& name) override;
  bool has_percentages() const override { return true; }
  bool at_heading() override;
  TableNames row_names() const;
  std::size_t column_or_row(const Token& name);
  std::size_t column_named(const Token& name, std::string_view remark = "");

  void check_numbers(Lexer lexer);
  void check_currencies(const Ratio& of_names);
  void check_percentage(const Affine& sum);
  void check_plain_limit(const Constraint& limits);

  ChoiceTable& table_;
  Model& model_;
  TableFaults& faults_;
  std::size_t count_;  // Stands for the number of chosen rows, as if it were one more column.
  std::string count_name_;
  TableNames columns_;
  TableNames objective_names_;
  std::vector<Ratio> objectives_;   // As functions of the columns and rows.
  std::optional<TableNames> rows_;  // Built when a text first needs them.
  std::optional<ModelError> doubtful_number_;
  // Of the text that is being read.
  std::string typed_;
  std::optional<std::string> bare_percentage_;
  bool with_rows_ = false;
  bool uses_name_ = false;
  std::optional<Lexer> lexer_;
};

}  // namespace paretio
