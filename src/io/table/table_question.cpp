#include "io/table/table_question.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "io/table/cell_number.hpp"
#include "io/table/table_words.hpp"
#include "io/text/text.hpp"
#include "model/canonical.hpp"
#include "model/characters.hpp"
#include "model/extrema.hpp"
#include "model/spelling.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

void add_if_free(TableNames& names, std::string_view name, std::size_t index) {
  if (names.find(name).empty()) names.add(std::string(name), index);
}

}  // namespace

QuestionReader::QuestionReader(ChoiceTable& table, Model& model, TableFaults& faults)
    : table_(table), model_(model), faults_(faults), count_(table.columns().size()) {
  for (std::size_t column = 0; column < count_; ++column) columns_.add(title(column), column);
  count_name_ = columns_.find("count").empty() ? "count" : "count()";
  columns_.add("count()", count_);
  add_if_free(columns_, "count", count_);
  for (std::size_t column = 0; column < count_; ++column)
    add_if_free(columns_, without_asterisks(title(column)), column);
}

Objective QuestionReader::read_aim(const TableAim& aim) {
  const std::size_t colon = label_length(aim.text);
  const std::string text = squeezed(std::string_view(aim.text).substr(colon));
  Ratio of_names;
  read(text, [&] {
    of_names = read_function(*lexer_, *this);
    expect_end("an operator, or the end");
  });
  of_names = without_objectives(of_names);
  check_currencies(of_names);
  const std::string name = colon > 0 ? squeezed(aim.text.substr(0, colon - 1)) : text;
  if (!aim.is_preference) {
    if (colon > 0) objective_names_.add(name, objectives_.size());
    objectives_.push_back(of_names);
  }
  return {name, aim.sense, std::move(of_names)};
}

QuestionReader::GroupedConstraint QuestionReader::read_constraint(const std::string& typed) {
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
  if (!bare_percentage_ && is_affine(limits.function)) check_plain_limit(limits);
  limits.name = text;
  return {std::move(limits), group_column};
}

void QuestionReader::check_decimal_marks() const {
  if (table_.has_decimal_comma() && doubtful_number_) throw ModelError(*doubtful_number_);
}

/// Of "name:" at the start, unless the colon belongs to a title.
std::size_t QuestionReader::label_length(const std::string& text) const {
  const auto has_colon = [&](const TableColumn& column) {
    return column.title.text.find(':') != std::string::npos &&
           folded(text).find(folded(column.title.text)) != std::string::npos;
  };
  return std::ranges::any_of(table_.columns(), has_colon) ? 0 : text.find(':') + 1;
}

/// Reads the text with the columns' names alone and, failing that, with the rows' too. So no row's name can
/// change what a text about columns means.
void QuestionReader::read(const std::string& text, const std::function<void()>& parse) {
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
Lexer QuestionReader::new_lexer() const {
  return {typed_, fmt::format("\"{}\"", typed_), [this](std::string_view rest) {
            const std::size_t length =
                std::max<std::size_t>(columns_.length_at_start(rest), rest.starts_with('%') ? 1 : 0);
            if (!with_rows_) return length;
            return std::max({length, rows_->length_at_start(rest), objective_names_.length_at_start(rest)});
          }};
}

/// The column after "per".
std::size_t QuestionReader::read_grouping() {
  if (lexer_->take().is_word("for")) lexer_->take();
  if (lexer_->peek().kind != Token::Kind::name) throw lexer_->expected("the name of a column");
  const Token name = lexer_->take();
  const std::size_t column = column_named(name);
  if (column == count_) throw lexer_->error(name.place, "groups need a column of the table");
  return column;
}

void QuestionReader::expect_end(std::string_view what) {
  if (lexer_->peek().kind != Token::Kind::end) throw lexer_->expected(what);
  if (!uses_name_) {
    throw lexer_->error(
        {}, "this names no column and no row; a title or a name that is a number needs quotes, as in '2030'");
  }
}

/// A function of the columns and rows alone.
Ratio QuestionReader::without_objectives(const Ratio& of_names) const {
  std::optional<Ratio> function = substituted(of_names, [&](std::size_t name) {
    return name < first_objective() ? Ratio{{{{name, 1}}}} : objectives_[name - first_objective()];
  });
  if (!function) throw lexer_->error({}, kNoSingleRatio);
  return std::move(*function);
}

/// A label that is also a column's or a row's name must mean the same.
std::size_t QuestionReader::variable(const Token& name) {
  uses_name_ = true;
  const std::vector<std::size_t> labels = objective_names_.find(name.text);
  if (labels.empty()) return column_or_row(name);
  if (with_rows_ && columns_.find(name.text).empty() && rows_->find(name.text).empty())
    return first_objective() + labels.front();
  const std::size_t index = column_or_row(name);
  if (is_just_variable(objectives_[labels.front()], index)) return index;
  throw lexer_->error(name.place,
                      fmt::format("'{}' names an objective, and also a {}; give the objective another name",
                                  name.text, index > count_ ? "row" : "column"));
}

bool QuestionReader::at_heading() {
  return lexer_->peek().is_word("per") || (lexer_->peek().is_word("for") && lexer_->peek(1).is_word("each"));
}

TableNames QuestionReader::row_names() const {
  TableNames names;
  for (std::size_t row = 0; row < table_.size(); ++row) names.add(table_.name(row).text, row);
  for (std::size_t row = 0; row < table_.size(); ++row) {
    add_if_free(names, without_asterisks(table_.name(row).text), row);
    if (!model_.aliases.empty()) add_if_free(names, model_.aliases[row], row);
  }
  return names;
}

std::size_t QuestionReader::column_or_row(const Token& name) {
  const std::vector<std::size_t> rows =
      with_rows_ && columns_.find(name.text).empty() ? rows_->find(name.text) : std::vector<std::size_t>();
  if (rows.empty())
    return column_named(name, ". No row has that name either; --name chooses the column that names them");
  if (rows.size() == 1) return count_ + 1 + rows[0];
  throw lexer_->error(name.place, fmt::format("several rows are named '{}' but for the letter "
                                              "case; write it as the table does",
                                              name.text));
}

std::size_t QuestionReader::column_named(const Token& name, std::string_view remark) {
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
  throw lexer_->error(name.place,
                      fmt::format("{} has no column '{}'{}. Its header, {} {}, has {}{}",
                                  place_name(model_.source, {}), name.text, nearest_remark(name.text, names),
                                  is_sheet_source(model_.source) ? "in row" : "on line",
                                  table_.columns()[0].title.place.line, fmt::join(titles, ", "), remark));
}

/// Beside a table with decimal commas, "1.500" could mean either. In "Mill + 101", 101 could be a row.
void QuestionReader::check_numbers(Lexer lexer) {
  bare_percentage_.reset();
  int depth = 0;
  for (Token before; lexer.peek().kind != Token::Kind::end; before = lexer.take()) {
    const Token token = lexer.peek();
    depth += static_cast<int>(token.kind == Token::Kind::open) -
             static_cast<int>(token.kind == Token::Kind::close);
    if (token.kind != Token::Kind::number) continue;
    const bool is_percentage = lexer.peek(1).text == "%";
    const Token& next = lexer.peek(is_percentage ? 2 : 1);
    const bool ends_side =
        next.is_relation() || next.kind == Token::Kind::end || next.is_word("per") || next.is_word("for");
    const bool is_bare = (ends_side || next.is_sign()) && before.kind != Token::Kind::times &&
                         before.kind != Token::Kind::slash;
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

/// Factors of different sizes are taken for a rate of exchange.
void QuestionReader::check_currencies(const Ratio& of_names) {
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
void QuestionReader::check_percentage(const Affine& sum) {
  for (const auto& [column, factor] : sum.terms) {
    if (column > count_ || abs(factor) < 1) continue;
    if (column < count_) {
      const ColumnNumbers& numbers = table_.numbers(column);
      const auto is_large = [](const Rational& value) { return abs(value) > 1; };
      const bool is_in_percent = title(column).find('%') != std::string::npos;
      if (numbers.has_percentages || (!is_in_percent && std::ranges::none_of(numbers.values, is_large) &&
                                      !std::ranges::all_of(numbers.values, &Rational::is_integer)))
        continue;
    }
    faults_.add(
        {}, fmt::format("in \"{0}\", {1}% is a share of nothing, since '{2}' holds no percentages. Write the "
                        "amount, or what it is a share of, as in {1}% * 500",
                        typed_, *bare_percentage_, column == count_ ? count_name_ : title(column)));
    return;
  }
}

/// Beside percentages, a limit of 20 that all rows together cannot reach was meant as 20%.
void QuestionReader::check_plain_limit(const Constraint& limits) {
  const std::vector<Term>& terms = limits.function.numerator.terms;
  if (terms.size() != 1 || terms[0].variable >= count_ || terms[0].coefficient != 1) return;
  const ColumnNumbers& numbers = table_.numbers(terms[0].variable);
  if (!numbers.has_percentages) return;
  Rational most = 0;
  for (const Rational& value : numbers.values) most += abs(value);
  const Rational limit = std::max(limits.lower.value_or(0), limits.upper.value_or(0));
  if (limit > std::max(most, Rational(1)))
    faults_.add({},
                fmt::format("in \"{}\", the column holds percentages; write the limit as one too", typed_));
}

}  // namespace paretio
