// Table mode: each row is a yes/no decision, and a column's name stands for its sum over the chosen rows.
// The user's texts are read as functions of the columns, with the grammar of an .lp file, and then spread
// over rows.
#include <fmt/format.h>

#include <algorithm>

#include "exact/decimal.hpp"
#include "io/cell_number.hpp"
#include "io/choice_table.hpp"
#include "io/lp_expression.hpp"
#include "io/text.hpp"
#include "model/canonical.hpp"
#include "model/problem.hpp"
#include "model/validation.hpp"
#include "paretio/table.hpp"

namespace paretio {
namespace {

using Kind = Token::Kind;
using Rows = std::vector<std::size_t>;

class TableReader : Scope {
 public:
  TableReader(ChoiceTable table, Model& model)
      : table_(std::move(table)), model_(model), count_(table_.header().size()) {
    for (std::size_t row = 0; row < table_.size(); ++row)
      model.variables.push_back({table_.cell(row, 0).text, true, 0, 1, table_.cell(row, 0).place});
    for (std::size_t column = 0; column < count_; ++column) {
      const std::string& title = table_.header()[column].text;
      if (title.empty()) continue;
      // A title such as "2030" needs its quotes.
      if (decimal_length(title) < title.size()) phrases_.emplace_back(title, column);
      for (const std::string_view quotes : {"\"\"", "''", "``", "[]"})
        phrases_.emplace_back(quotes[0] + title + quotes[1], column);
    }
    const bool is_taken =
        std::ranges::any_of(phrases_, [](const auto& phrase) { return lower_case(phrase.first) == "count"; });
    count_name_ = is_taken ? "count()" : "count";
    phrases_.emplace_back("count()", count_);
    if (!is_taken) phrases_.emplace_back("count", count_);
  }

  void add_aim(const TableAim& aim) {
    const std::size_t colon = label_length(aim.text);
    const std::string text = squeezed(std::string_view(aim.text).substr(colon));
    start(text);
    const Ratio function = spread(read_function(*lexer_, *this), index_range(0, table_.size()));
    expect_end("an operator, or the end");
    (aim.is_preference ? model_.preferences : model_.objectives)
        .push_back({colon > 0 ? squeezed(aim.text.substr(0, colon - 1)) : text, aim.sense, function});
  }

  void add_constraint(const std::string& typed) {
    const std::string text = squeezed(typed);
    start(text);
    const Constraint limits = read_comparison();
    std::map<std::string, Rows> groups{{"", index_range(0, table_.size())}};
    if (at_heading()) groups = read_groups();
    expect_end("the end, or 'per' and the name of a column");
    for (const auto& [label, rows] : groups) {
      model_.constraints.push_back({label.empty() ? text : fmt::format("{} ({})", text, label),
                                    spread(limits.function, rows), limits.lower, limits.upper});
    }
  }

  void finish() const {
    table_.refuse_totals();
    if (table_.has_decimal_comma()) refuse_doubtful_numbers();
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
          printable(fmt::format(
              "with no row chosen, '{}' divides by zero. To exclude that, add --subject-to \"{} >= 1{}\"",
              thing->name, count_name_, grouping_of(thing->name))));
    };
    check(model_.constraints);
    check(model_.objectives);
    check(model_.preferences);
  }

 private:
  /// " per region" for a constraint that has groups.
  std::string grouping_of(const std::string& name) const {
    const auto entry = groupings_.upper_bound(name);
    return entry != groupings_.begin() && name.starts_with(std::prev(entry)->first)
               ? " per " + std::prev(entry)->second
               : "";
  }

  /// Of "name:" at the start, unless the colon belongs to a title.
  std::size_t label_length(const std::string& text) const {
    const auto has_colon = [&](const Cell& title) {
      return title.text.find(':') != std::string::npos &&
             lower_case(text).find(lower_case(title.text)) != std::string::npos;
    };
    return std::ranges::any_of(table_.header(), has_colon) ? 0 : text.find(':') + 1;
  }

  /// "6%" becomes "6e-2", unless a title has it.
  std::string without_percent_signs(std::string text) const {
    for (std::size_t at = text.find('%', 1); at != std::string::npos; at = text.find('%', at + 1)) {
      const std::size_t last = text.find_last_not_of(' ', at - 1);
      const std::string tail = text.substr(last, at + 1 - last);
      const auto has_it = [&](const Cell& title) { return title.text.find(tail) != std::string::npos; };
      if (text[last] < '0' || text[last] > '9' || std::ranges::any_of(table_.header(), has_it)) continue;
      text.replace(last + 1, at - last, "e-2");
    }
    return text;
  }

  void start(const std::string& text) {
    text_ = without_percent_signs(text);
    texts_.push_back(text);
    uses_column_ = false;
    lexer_.emplace(text_, printable(fmt::format("\"{}\"", text)), [this](std::string_view rest) {
      std::size_t longest = 0;
      for (const auto& [phrase, column] : phrases_) {
        if (has_phrase_at(rest, 0, phrase)) longest = std::max(longest, phrase.size());
      }
      return longest;
    });
  }

  std::size_t column_named(const Token& name) const {
    std::vector<std::size_t> exact;
    std::vector<std::size_t> alike;
    for (const auto& [phrase, column] : phrases_) {
      if (lower_case(phrase) == lower_case(name.text))
        (phrase == name.text ? exact : alike).push_back(column);
    }
    const std::vector<std::size_t>& found = exact.empty() ? alike : exact;
    if (found.size() == 1) return found[0];
    if (!found.empty())
      throw lexer_->error(name.place,
                          printable(fmt::format("several columns are named '{}'; rename one", name.text)));
    std::vector<std::string_view> titles;
    for (const Cell& title : table_.header()) titles.push_back(title.text);
    throw lexer_->error(
        name.place,
        printable(fmt::format("{} has no column '{}'; its header, on line {}, has {}", model_.source,
                              name.text, table_.header()[0].place.line, fmt::join(titles, ", "))));
  }

  std::size_t variable(const Token& name) override {
    uses_column_ = true;
    return column_named(name);
  }

  void expect_end(std::string_view what) {
    if (lexer_->peek().kind != Kind::end) throw lexer_->expected(what);
    if (!uses_column_)
      throw lexer_->error({}, "this names no column; a title that is a number needs quotes, as in '2030'");
  }

  /// Beside a table with decimal commas, "1.500" could mean either.
  void refuse_doubtful_numbers() const {
    for (const std::string& text : texts_) {
      for (Lexer lexer(text, printable('"' + text + '"')); lexer.peek().kind != Kind::end; lexer.take()) {
        const Token& token = lexer.peek();
        const CellNumber number = token.kind == Kind::number ? read_cell_number(token.text) : CellNumber{};
        if (!number.with_comma || number.with_comma == number.with_point) continue;
        throw lexer.error(token.place, fmt::format("the table has decimal commas, so this is open to doubt; "
                                                   "write {} for the larger number, or {}0 for the smaller",
                                                   number.with_comma->to_string(), token.text));
      }
    }
  }

  bool at_heading() override {
    return lexer_->peek().is_word("per") ||
           (lexer_->peek().is_word("for") && lexer_->peek(1).is_word("each"));
  }

  Constraint read_comparison() {
    std::vector<Ratio> sides{read_function(*lexer_, *this)};
    if (!lexer_->peek().is_relation()) throw lexer_->expected("'<=', '>=' or '='");
    const Token relation = lexer_->peek();
    // "<" is "<=" in a model file, but no analyst means that.
    if (relation.text == "<" || relation.text == ">")
      throw lexer_->error(relation.place, "a limit cannot be strict; write <= or >=");
    while (sides.size() < 3 && lexer_->peek().text == relation.text && lexer_->take_if(relation.kind))
      sides.push_back(read_function(*lexer_, *this));
    if (relation.kind == Kind::at_least) std::ranges::reverse(sides);
    const auto constant = [&](std::size_t side) { return sides[side].numerator.constant; };
    if (sides.size() == 3) {
      if (relation.kind == Kind::equal || !is_constant(sides[0]) || !is_constant(sides[2]))
        throw lexer_->error(relation.place, "a range needs numbers at both ends, as in 150 <= cost <= 350");
      return {{}, sides[1], constant(0), constant(2)};
    }
    const bool is_equation = relation.kind == Kind::equal;
    if (is_constant(sides[0]))
      return {{}, sides[1], constant(0), is_equation ? std::optional(constant(0)) : std::nullopt};
    if (!is_constant(sides[1])) {
      if (!is_affine(sides[0]) || !is_affine(sides[1]))
        throw lexer_->error(relation.place, "a ratio can only be compared with a number");
      add_scaled(sides[0].numerator, -1, std::exchange(sides[1], {}).numerator);
    }
    return {{}, sides[0], is_equation ? std::optional(constant(1)) : std::nullopt, constant(1)};
  }

  /// Labels that differ only in letter case are one group.
  std::map<std::string, Rows> read_groups() {
    if (lexer_->take().is_word("for")) lexer_->take();
    if (lexer_->peek().kind != Kind::name) throw lexer_->expected("the name of a column");
    const Token name = lexer_->take();
    const std::size_t column = column_named(name);
    if (column == count_) throw lexer_->error(name.place, "groups need a column of the table");
    groupings_[texts_.back() + " ("] = name.text;
    std::map<std::string, std::string> labels;
    std::map<std::string, Rows> groups;
    for (std::size_t row = 0; row < table_.size(); ++row) {
      const Cell& cell = table_.cell(row, column);
      if (cell.text.empty())
        throw table_.error(
            cell, column,
            fmt::format("the cell of row '{}' is empty, so it is in no group", table_.cell(row, 0).text));
      groups[labels.try_emplace(lower_case(cell.text), cell.text).first->second].push_back(row);
    }
    return groups;
  }

  Affine spread(const Affine& of_columns, const Rows& rows) {
    Affine sum{{}, of_columns.constant};
    for (const std::size_t row : rows) sum.terms.push_back({row, 0});
    for (const auto& [column, factor] : of_columns.terms) {
      const std::vector<Rational>* values = column == count_ ? nullptr : &table_.numbers(column);
      for (Term& term : sum.terms) term.coefficient += values ? factor * (*values)[term.variable] : factor;
    }
    return sum;
  }

  Ratio spread(const Ratio& of_columns, const Rows& rows) {
    return canonical(Ratio{spread(of_columns.numerator, rows), spread(of_columns.denominator, rows)});
  }

  ChoiceTable table_;
  Model& model_;
  std::size_t count_;  // Stands for the number of chosen rows, as if it were one more column.
  std::string count_name_;
  std::vector<std::pair<std::string, std::size_t>> phrases_;
  std::map<std::string, std::string> groupings_;  // From the start of a constraint's names to its column.
  std::vector<std::string> texts_;
  std::string text_;
  bool uses_column_ = false;
  std::optional<Lexer> lexer_;
};

}  // namespace

Model parse_table(std::string_view text, const TableQuestion& question, const std::string& source) {
  Model model;
  model.source = source;
  if (question.decimal_mark != 0 && question.decimal_mark != '.' && question.decimal_mark != ',')
    throw ModelError("the decimal mark must be a point or a comma");
  std::vector<std::string> texts = question.constraints;
  for (const TableAim& aim : question.aims) texts.push_back(aim.text);
  Sheet sheet = read_sheet(with_plain_signs(decode(text, source, model.warnings)), source);
  TableReader reader(
      {std::move(sheet), squeezed(fmt::format("{}", fmt::join(texts, " ; "))), question.decimal_mark, source},
      model);
  for (const TableAim& aim : question.aims)
    reader.add_aim({with_plain_signs(aim.text), aim.sense, aim.is_preference});
  for (const std::string& constraint : question.constraints)
    reader.add_constraint(with_plain_signs(constraint));
  if (model.objectives.empty())
    throw error_at(source, {},
                   "a table needs an objective, such as --maximize \"value/cost\" for two of its columns");
  reader.finish();
  return model;
}

Model read_table(const std::filesystem::path& file, const TableQuestion& question) {
  return parse_table(read_bytes(file), question, file.string());
}

}  // namespace paretio
