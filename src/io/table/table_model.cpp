// Table mode: each row is a decision, and a column's name stands for its sum over the chosen rows.
// A row's name stands for how often it is chosen. The user's texts are read as functions of these names, with
// the grammar of an .lp file, and then spread over rows.
#include "io/table/table_model.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "io/lp/lp_expression.hpp"
#include "io/table/cell_number.hpp"
#include "io/table/choice_table.hpp"
#include "io/table/table_names.hpp"
#include "io/table/table_words.hpp"
#include "io/text/digit_budget.hpp"
#include "io/text/text.hpp"
#include "model/canonical.hpp"
#include "model/characters.hpp"
#include "model/extrema.hpp"
#include "model/problem.hpp"
#include "model/spelling.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

using Kind = Token::Kind;
using Rows = std::vector<std::size_t>;

void add_if_free(TableNames& names, std::string_view name, std::size_t index) {
  if (names.find(name).empty()) names.add(std::string(name), index);
}

class TableReader : Scope {
 public:
  TableReader(ChoiceTable& table, Model& model, TableFaults& faults)
      : table_(table),
        model_(model),
        faults_(faults),
        count_(table_.columns().size()),
        digits_(model.source) {
    const bool has_numbers = table_.has_row_numbers();
    for (std::size_t row = 0; row < table_.size(); ++row) {
      model.variables.push_back({table_.name(row).text, true, 0, 1, table_.name(row).place});
      if (has_numbers) model.aliases.push_back(table_.cell(row, 0).text);
    }
    for (std::size_t column = 0; column < count_; ++column) columns_.add(title(column), column);
    count_name_ = columns_.find("count").empty() ? "count" : "count()";
    columns_.add("count()", count_);
    add_if_free(columns_, "count", count_);
    for (std::size_t column = 0; column < count_; ++column)
      add_if_free(columns_, without_asterisks(title(column)), column);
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

  void add_aim(const TableAim& aim) {
    const std::size_t colon = label_length(aim.text);
    const std::string text = squeezed(std::string_view(aim.text).substr(colon));
    Ratio of_names;
    read(text, [&] {
      of_names = read_function(*lexer_, *this);
      expect_end("an operator, or the end");
    });
    of_names = without_objectives(of_names);
    check_currencies(of_names);
    const Ratio function = spread(of_names, index_range(0, table_.size()));
    (aim.is_preference ? model_.preferences : model_.objectives)
        .push_back({colon > 0 ? squeezed(aim.text.substr(0, colon - 1)) : text, aim.sense, function});
    if (aim.is_preference) return;
    if (colon > 0) objective_names_.add(model_.objectives.back().name, objectives_.size());
    objectives_.push_back(std::move(of_names));
  }

  void add_constraint(const std::string& typed) {
    const std::string text = squeezed(typed);
    Constraint limits;
    std::optional<std::size_t> group_column;
    read(text, [&] {
      limits = read_comparison(*lexer_, *this);
      group_column = at_heading() ? std::optional(read_grouping()) : std::nullopt;
      expect_end("the end, or 'per' and the name of a column");
    });
    limits.function = without_objectives(limits.function);
    check_currencies(limits.function);
    if (bare_percentage_ && is_affine(limits.function)) check_percentage(limits.function.numerator);
    const std::map<std::string, Rows> groups =
        group_column ? table_.groups(*group_column)
                     : std::map<std::string, Rows>{{"", index_range(0, table_.size())}};
    for (const auto& [label, rows] : groups) {
      model_.constraints.push_back({label.empty() ? text : fmt::format("{} ({})", text, label),
                                    spread(limits.function, rows), limits.lower, limits.upper});
      if (group_column) groupings_[model_.constraints.back().name] = " per " + title(*group_column);
    }
  }

  void finish(bool skip_undefined) {
    if (table_.has_decimal_comma() && doubtful_number_) throw ModelError(*doubtful_number_);
    if (skip_undefined) return;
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
              thing->name, count_name_, groupings_[thing->name],
              thing->function.numerator.constant == 0 ? ", or --skip-undefined" : ""));
    };
    check(model_.constraints);
    check(model_.objectives);
    check(model_.preferences);
  }

 private:
  const std::string& title(std::size_t column) const { return table_.columns()[column].title.text; }

  /// Factors of different sizes are taken for a rate of exchange.
  void check_currencies(const Ratio& of_names) {
    const Ratio function = canonical(of_names);
    for (const Affine* sum : {&function.numerator, &function.denominator}) {
      std::map<Rational, std::size_t> first_by_factor;
      for (const auto& [column, factor] : sum->terms) {
        if (column >= count_ || table_.numbers(column).currency.empty()) continue;
        const std::size_t first = first_by_factor.emplace(abs(factor), column).first->second;
        const std::string& one = table_.numbers(first).currency;
        const std::string& other = table_.numbers(column).currency;
        if (is_same_currency(one, other)) continue;
        faults_.add({},
                    fmt::format("\"{}\" adds two currencies: '{}' is in {}, and '{}' in {}. Put the rate of "
                                "exchange before one of them, as a factor",
                                typed_, title(first), one, title(column), other));
      }
    }
  }

  /// Beside amounts or counts, "20%" is more likely a share of something than the number 0.2.
  void check_percentage(const Affine& sum) {
    for (const auto& [column, factor] : sum.terms) {
      if (column > count_ || abs(factor) < 1) continue;
      if (column < count_) {
        const ColumnNumbers& numbers = table_.numbers(column);
        const auto is_large = [](const Rational& value) { return abs(value) > 1; };
        if (numbers.has_percentages || (std::ranges::none_of(numbers.values, is_large) &&
                                        !std::ranges::all_of(numbers.values, &Rational::is_integer)))
          continue;
      }
      faults_.add(
          {},
          fmt::format("in \"{0}\", {1}% is a share of nothing, since '{2}' holds no percentages. Write the "
                      "amount, or what it is a share of, as in {1}% * 500",
                      typed_, *bare_percentage_, column == count_ ? count_name_ : title(column)));
      return;
    }
  }

  /// A function of the columns and rows alone.
  Ratio without_objectives(const Ratio& of_names) const {
    std::optional<Ratio> function = substituted(of_names, [&](std::size_t name) {
      return name < first_objective() ? Ratio{{{{name, 1}}}} : objectives_[name - first_objective()];
    });
    if (!function) throw lexer_->error({}, kNoSingleRatio);
    return std::move(*function);
  }
  std::size_t first_objective() const { return count_ + 1 + table_.size(); }

  /// Of "name:" at the start, unless the colon belongs to a title.
  std::size_t label_length(const std::string& text) const {
    const auto has_colon = [&](const TableColumn& column) {
      return column.title.text.find(':') != std::string::npos &&
             folded(text).find(folded(column.title.text)) != std::string::npos;
    };
    return std::ranges::any_of(table_.columns(), has_colon) ? 0 : text.find(':') + 1;
  }

  /// Reads the text with the columns' names alone and, failing that, with the rows' too. So no row's name can
  /// change what a text about columns means.
  void read(const std::string& text, const std::function<void()>& parse) {
    typed_ = text;
    for (const bool with_rows : {false, true}) {
      with_rows_ = with_rows;
      if (with_rows && !rows_) rows_ = row_names();
      uses_name_ = false;
      lexer_.emplace(new_lexer());
      lexer_->digits().shorten_for(model_);
      try {
        parse();
        break;
      } catch (const ModelError&) {
        if (with_rows) throw;
      }
    }
    check_numbers(new_lexer());
  }

  /// A percent sign that starts no name is a word of its own.
  Lexer new_lexer() const {
    return {typed_, fmt::format("\"{}\"", typed_), [this](std::string_view rest) {
              const std::size_t length =
                  std::max<std::size_t>(columns_.length_at_start(rest), rest.starts_with('%') ? 1 : 0);
              if (!with_rows_) return length;
              return std::max({length, rows_->length_at_start(rest), objective_names_.length_at_start(rest)});
            }};
  }

  TableNames row_names() const {
    TableNames names;
    for (std::size_t row = 0; row < table_.size(); ++row) names.add(table_.name(row).text, row);
    for (std::size_t row = 0; row < table_.size(); ++row) {
      add_if_free(names, without_asterisks(table_.name(row).text), row);
      if (!model_.aliases.empty()) add_if_free(names, model_.aliases[row], row);
    }
    return names;
  }

  std::size_t column_named(const Token& name, std::string_view remark = "") {
    const std::vector<std::size_t> found = columns_.find(name.text);
    if (found.size() == 1) return found[0];
    if (!found.empty())
      throw lexer_->error(name.place, fmt::format("several columns are named '{}'; rename one", name.text));
    if (is_call_without_blanks(name.text)) throw lexer_->error(name.place, kNoCallsInTables);
    const std::vector<std::string_view> titles = titles_of(table_.columns());
    std::vector<std::string_view> names = titles;
    if (!remark.empty()) {
      names.emplace_back(count_name_);
      for (const Objective& objective : model_.objectives) {
        if (!objective_names_.find(objective.name).empty()) names.emplace_back(objective.name);
      }
      for (const Variable& row : model_.variables) names.emplace_back(row.name);
    }
    for (const TableColumn& column : table_.columns()) {
      if (column.title.kind == Cell::Kind::uncalculated)
        faults_.add(column.title.place, "this title is a formula that was not calculated");
    }
    throw lexer_->error(
        name.place, fmt::format("{} has no column '{}'{}. Its header, {} {}, has {}{}",
                                place_name(model_.source, {}), name.text, nearest_remark(name.text, names),
                                is_sheet_source(model_.source) ? "in row" : "on line",
                                table_.columns()[0].title.place.line, fmt::join(titles, ", "), remark));
  }

  /// A label that is also a column's or a row's name must mean the same.
  std::size_t variable(const Token& name) override {
    uses_name_ = true;
    const Rows labels = objective_names_.find(name.text);
    if (labels.empty()) return column_or_row(name);
    if (with_rows_ && columns_.find(name.text).empty() && rows_->find(name.text).empty())
      return first_objective() + labels.front();
    const std::size_t index = column_or_row(name);
    if (is_just_variable(objectives_[labels.front()], index)) return index;
    throw lexer_->error(name.place,
                        fmt::format("'{}' names an objective, and also a {}; give the objective another name",
                                    name.text, index > count_ ? "row" : "column"));
  }

  /// The columns come first, then the count, then the rows, then the objectives.
  std::size_t column_or_row(const Token& name) {
    const Rows rows = with_rows_ && columns_.find(name.text).empty() ? rows_->find(name.text) : Rows{};
    if (rows.empty())
      return column_named(name, ". No row has that name either; --name chooses the column that names them");
    if (rows.size() == 1) return count_ + 1 + rows[0];
    throw lexer_->error(name.place, fmt::format("several rows are named '{}' but for the letter "
                                                "case; write it as the table does",
                                                name.text));
  }

  void expect_end(std::string_view what) {
    if (lexer_->peek().kind != Kind::end) throw lexer_->expected(what);
    if (!uses_name_) {
      throw lexer_->error(
          {},
          "this names no column and no row; a title or a name that is a number needs quotes, as in '2030'");
    }
  }

  /// Beside a table with decimal commas, "1.500" could mean either. In "Mill + 101", 101 could be a row.
  void check_numbers(Lexer lexer) {
    bare_percentage_.reset();
    int depth = 0;
    for (Token before; lexer.peek().kind != Kind::end; before = lexer.take()) {
      const Token token = lexer.peek();
      depth += static_cast<int>(token.kind == Kind::open) - static_cast<int>(token.kind == Kind::close);
      if (token.kind != Kind::number) continue;
      const bool is_percentage = lexer.peek(1).text == "%";
      const Token& next = lexer.peek(is_percentage ? 2 : 1);
      const bool ends_side =
          next.is_relation() || next.kind == Kind::end || next.is_word("per") || next.is_word("for");
      const bool is_bare =
          (ends_side || next.is_sign()) && before.kind != Kind::times && before.kind != Kind::slash;
      if (is_bare && depth == 0 && is_percentage && Rational::parse(token.text) != 0)
        bare_percentage_ = token.text;
      const bool is_summand = is_bare && !is_percentage && (next.is_sign() || before.is_sign());
      if (with_rows_ && is_summand && !rows_->find(token.text).empty()) {
        throw lexer.error(token.place,
                          fmt::format("{0} is a number, and also names a row; write '{0}' for the row, or "
                                      "{0} * 1 for the number",
                                      token.text));
      }
      const CellDigits number = read_cell_digits(token.text);
      if (doubtful_number_ || number.with_comma.empty() || number.with_comma == number.with_point) continue;
      doubtful_number_ =
          lexer.error(token.place, fmt::format("the table has decimal commas, so this is open to doubt; "
                                               "write {} for the larger number, or {}0 for the smaller",
                                               number.with_comma, token.text));
    }
  }

  bool has_percentages() const override { return true; }
  bool at_heading() override {
    return lexer_->peek().is_word("per") ||
           (lexer_->peek().is_word("for") && lexer_->peek(1).is_word("each"));
  }

  /// The column after "per".
  std::size_t read_grouping() {
    if (lexer_->take().is_word("for")) lexer_->take();
    if (lexer_->peek().kind != Kind::name) throw lexer_->expected("the name of a column");
    const Token name = lexer_->take();
    const std::size_t column = column_named(name);
    if (column == count_) throw lexer_->error(name.place, "groups need a column of the table");
    return column;
  }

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
  TableFaults& faults_;
  std::size_t count_;  // Stands for the number of chosen rows, as if it were one more column.
  DigitBudget digits_;
  std::string count_name_;
  TableNames columns_;
  TableNames objective_names_;
  std::vector<Ratio> objectives_;                 // As functions of the columns and rows.
  std::optional<TableNames> rows_;                // Built when a text first needs them.
  std::map<std::string, std::string> groupings_;  // Such as " per region", by the name of a constraint.
  std::optional<ModelError> doubtful_number_;
  // Of the text that is being read.
  std::string typed_;
  std::optional<std::string> bare_percentage_;
  bool with_rows_ = false;
  bool uses_name_ = false;
  std::optional<Lexer> lexer_;
};

}  // namespace

Model model_of_sheet(Sheet sheet, const TableQuestion& question) {
  Model model;
  model.source = sheet.source;
  model.encoding = question.encoding;
  model.exact = question.exact;
  TableFaults faults(model.source);
  ChoiceTable table(std::move(sheet), question, faults, model);
  TableReader reader(table, model, faults);
  try {
    if (!question.quantity_column.empty()) reader.set_quantities(question.quantity_column);
    for (const TableAim& aim : question.aims)
      reader.add_aim({with_plain_signs(aim.text), aim.sense, aim.is_preference});
    for (const std::string& constraint : question.constraints)
      reader.add_constraint(with_plain_signs(constraint));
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
  reader.finish(question.skip_undefined);
  return model;
}

}  // namespace paretio
