#include <fmt/format.h>

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "io/mps/mps_comments.hpp"
#include "io/mps/mps_lines.hpp"
#include "io/text/digit_budget.hpp"
#include "io/text/model_formats.hpp"
#include "io/text/name_index.hpp"
#include "io/text/text.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

using Line = std::span<const Word>;

struct MpsRow {
  char type;
  Word name;
  bool is_reversed = false;
  Rank rank = {};
  std::vector<Term> terms = {};
  std::optional<Rational> rhs = {};
  std::optional<Rational> range = {};
};

struct MpsColumn {
  bool is_marked = false;
  bool has_bound = false;
  bool has_lower = false;
};

/// Programs write such names as "*RHS*". One star is how people switch a record off.
bool may_be_switched_off(std::string_view word) {
  return word.starts_with('*') && (word.size() <= 2 || !word.ends_with('*'));
}

class MpsReader {
 public:
  MpsReader(std::string_view text, bool is_fixed, bool is_picking, Model& model)
      : text_(text), lines_(text, is_fixed), is_picking_(is_picking), model_(model), digits_(model.source) {
    digits_.shorten_for(model);
  }

  void read() {
    while (section_ != MpsSection::end) {
      const Line line = lines_.next();
      if (line.empty()) throw cut_short(text_, model_.source, "ENDATA");
      reached_ = line[0].place.line;
      if (lines_.heading()) {
        start_section(line);
      } else if (const Line record = comments_.record(lines_, line, section_); !record.empty()) {
        has_comment_ = record.size() < line.size();
        read_data(record);
      } else if (comments_.is_nearly_record(line, section_)) {
        throw doubtful_star(line[0], "correct the rest of its record");
      }
    }
    finish();
    finish_objectives();
    digits_.count_common_denominators(model_);
  }

  std::size_t reached() const { return reached_; }
  /// Whether the error that was thrown would be no different in the other layout.
  bool is_final() const { return digits_.is_exceeded() || has_doubtful_star_; }

 private:
  void start_section(Line line) {
    if (starred_set_ && !set_) throw doubtful_star(*starred_set_, "end it with a second '*'");
    starred_set_.reset();
    section_ = lines_.heading()->section;
    set_.reset();
    if (section_ == MpsSection::unsupported)
      throw error(line[0], fmt::format("{} are not supported", lines_.heading()->feature));
    if (section_ == MpsSection::end)
      return check_after_endata(lines_, line[0].text == "ENDATA", model_.source);
    if (line.size() == 1 || (section_ != MpsSection::sense && section_ != MpsSection::objective_name)) return;
    if (line[1].text == "$") return;
    if (const Line record = comments_.record(lines_, line.subspan(1), section_); !record.empty())
      read_data(record);
  }

  void read_data(Line line) {
    switch (section_) {
      case MpsSection::sense:
        return read_sense(line);
      case MpsSection::objective_name:
        if (!objective_name_ || !line[0].text.starts_with('*')) objective_name_ = line[0];
        return;
      case MpsSection::rows:
        return read_row(line);
      case MpsSection::columns:
        return read_column(line);
      case MpsSection::rhs:
      case MpsSection::ranges:
        if (line.size() % 2 == 0 || !may_be_switched_off(line[0].text)) return read_sides(line);
        starred_set_ = line[0];
        return;
      case MpsSection::bounds:
        return read_bound(line);
      default:
        throw error(line[0], fmt::format("expected a section such as ROWS, but found '{}'", line[0].text));
    }
  }

  void read_sense(Line line) {
    const std::string word = lower_case(line[0].text);
    if (line.size() > 1 || sense_ || !(word.starts_with("max") || word.starts_with("min")))
      throw error(line.back(), "OBJSENSE takes one word, MAX or MIN");
    sense_ = word.starts_with("max") ? Sense::maximize : Sense::minimize;
  }

  void read_row(Line line) {
    const std::string type = lower_case(line[0].text);
    const bool has_attributes = type == "n" && line.size() == 6;
    if (type.size() != 1 || type.find_first_of("nlge") != 0 || (line.size() != 2 && !has_attributes)) {
      throw error(line[0], "expected N, L, G or E and the name of a row");
    }
    if (!row_indices_.add(line[1].text).second)
      throw error(line[1], fmt::format("another row is already named '{}'", line[1].text));
    rows_.push_back({type[0], line[1]});
    if (!has_attributes) return;
    has_attributes_ = true;
    rows_.back().is_reversed = number(line[3]).sign() < 0;
    rows_.back().rank = {number(line[2]), abs(number(line[3])), number(line[4]), number(line[5])};
  }

  void read_marker(const Word& word) {
    const std::string kind = lower_case(word.text);
    if (kind.find("sos") != std::string::npos) throw error(word, "SOS constraints are not supported");
    is_marking_ = kind.find("intorg") != std::string::npos;
    if (!is_marking_ && kind.find("intend") == std::string::npos)
      throw error(word, "expected 'INTORG' or 'INTEND'");
  }

  /// An even number of fields can also come from a name with a blank, which only the fixed layout reads.
  bool repeats_column(Line line) const {
    return line.size() % 2 == 0 && !columns_.empty() && row_indices_.contains(line[0].text) &&
           (line.size() == 2 || lines_.is_fixed() || line[0].place.column > column_indent_);
  }

  void start_column(const Word& name) {
    column_indent_ = name.place.column;
    if (!columns_.empty() && model_.variables[column_].name == name.text) return;
    const auto [index, is_new] = column_indices_.add(name.text);
    column_ = index;
    is_in_order_ = is_in_order_ && is_new;
    if (!is_new) return;
    model_.variables.push_back({.name = std::string(name.text), .integer = is_marking_, .place = name.place});
    columns_.push_back({is_marking_});
  }

  void read_column(Line line) {
    const std::size_t count = line.size();
    if (comments_.is_marker(line)) return read_marker(line.back());
    if (count > 5 || (count % 2 == 0 && !repeats_column(line)) || (count == 1 && !has_comment_))
      throw error(line[0], "expected a column, and one or two pairs of a row and a number");
    if (count % 2 == 1) start_column(line[0]);
    for (std::size_t at = count % 2; at < count; at += 2) {
      std::vector<Term>& terms = row(line[at]).terms;
      if (!terms.empty() && terms.back().variable == column_)
        throw given_twice(line[at], model_.variables[column_].name);
      terms.push_back({column_, number(line[at + 1])});
    }
  }

  void read_sides(Line line) {
    const std::size_t count = line.size();
    if (count == 1 && has_comment_) return;
    if (count < 2 || count > 5) throw error(line[0], "expected one or two pairs of a row and a number");
    if (count % 2 == 1) check_set(line[0]);
    for (std::size_t at = count % 2; at < count; at += 2) {
      MpsRow& target = row(line[at]);
      std::optional<Rational>& value = section_ == MpsSection::rhs ? target.rhs : target.range;
      if (value) throw error(line[at], fmt::format("row '{}' has this value already", line[at].text));
      if (section_ == MpsSection::ranges && target.type == 'n')
        throw error(line[at], "an objective cannot have a range");
      value = target.type == 'n' ? number(line[at + 1]) : number_or_infinity(line[at + 1]);
    }
  }

  void read_bound(Line line) {
    const std::string type = lower_case(line[0].text);
    const auto is = [&](std::string_view types) {
      return type.size() == 2 && types.find(type) != std::string_view::npos;
    };
    if (is("sc si")) throw error(line[0], "semi-continuous variables are not supported");
    const bool has_value = is("up lo fx li ui");
    if ((!has_value && !is("fr mi pl bv")) || line.size() < (has_value ? 3 : 2) || line.size() > 4) {
      throw error(
          line[0],
          "expected UP, LO, FX, LI or UI with a column and a number, or FR, MI, PL or BV with a column");
    }
    const bool has_set =
        line.size() == 4 ||
        (!has_value && line.size() == 3 &&
         (column_indices_.contains(line[2].text) || !column_indices_.contains(line[1].text)));
    if (has_set) check_set(line[1]);
    const Word& name = line[has_set ? 2 : 1];
    const auto entry = column_indices_.find(name.text);
    if (!entry) throw error(name, fmt::format("there is no column '{}' under COLUMNS", name.text));
    Variable& variable = model_.variables[*entry];
    MpsColumn& column = columns_[*entry];
    const Rational value = has_value ? number_or_infinity(line.back()) : 0;
    column.has_bound = true;
    column.has_lower = column.has_lower || is("lo fx li fr mi bv");
    variable.integer = variable.integer || is("li ui bv");
    if (is("lo fx li bv")) variable.lower = limit(value, -1, line.back());
    if (is("up fx ui bv")) variable.upper = type == "bv" ? 1 : limit(value, 1, line.back());
    if (is("fr mi")) variable.lower.reset();
    if (is("fr pl")) variable.upper.reset();
  }

  void finish_column(Variable& variable, const MpsColumn& column) {
    if (may_be_switched_off(variable.name) && !column.has_bound)
      throw doubtful_star({variable.name, variable.place}, "list it under BOUNDS");
    if (column.is_marked && !column.has_bound) variable.upper = 1;
    if (column.has_lower || !variable.upper || variable.upper->sign() >= 0) return;
    throw error(
        {{}, variable.place},
        fmt::format("'{}' has a negative upper bound and no lower one, on which solvers disagree; give "
                    "it MI for none, or LO",
                    variable.name));
  }

  void finish_constraint(MpsRow& source) {
    const Rational rhs = source.rhs.value_or(0);
    Constraint& made = model_.constraints.emplace_back(
        Constraint{std::string(source.name.text), {{std::move(source.terms)}}, {}, {}, source.name.place});
    if (source.type != 'l') made.lower = limit(rhs, -1, source.name);
    if (source.type != 'g') made.upper = limit(rhs, 1, source.name);
    if (!source.range) return;
    const Rational width = abs(*source.range);
    const bool reaches_up = source.type == 'g' || (source.type == 'e' && source.range->sign() > 0);
    (reaches_up ? made.upper : made.lower) =
        width >= no_limit() ? std::nullopt
                            : std::optional(digits_.sum(rhs, reaches_up ? width : -width, source.name.place));
  }

  void check_repeats(MpsRow& source) const {
    std::ranges::sort(source.terms, {}, &Term::variable);
    const auto twin = std::ranges::adjacent_find(source.terms, {}, &Term::variable);
    if (twin != source.terms.end()) throw given_twice(source.name, model_.variables[twin->variable].name);
  }

  void finish() {
    for (std::size_t j = 0; j < columns_.size(); ++j) finish_column(model_.variables[j], columns_[j]);
    if (!sense_ && lines_.pulp_maximizes()) sense_ = Sense::maximize;
    if (objective_name_ && objective_name_->text.starts_with('*') &&
        !row_indices_.contains(objective_name_->text))
      objective_name_.reset();
    if (objective_name_ && row(*objective_name_).type != 'n')
      throw error(*objective_name_, "OBJNAME must name an N row");
    for (MpsRow& source : rows_) {
      if (!is_in_order_) check_repeats(source);
      if (source.type != 'n') {
        finish_constraint(source);
      } else if (is_picking_ || !objective_name_ || objective_name_->text == source.name.text) {
        const bool is_maximized = (sense_ == Sense::maximize) != source.is_reversed;
        model_.objectives.push_back({std::string(source.name.text),
                                     is_maximized ? Sense::maximize : Sense::minimize,
                                     {{std::move(source.terms), -source.rhs.value_or(0)}},
                                     source.name.place});
        if (has_attributes_) model_.ranks.push_back(source.rank);
      }
    }
  }

  void finish_objectives() {
    const bool is_ours = lines_.has_objectives_comment();
    // Our own files have attributes for the senses alone.
    if (is_ours && std::ranges::count(model_.ranks, Rank()) == std::ssize(model_.ranks)) model_.ranks.clear();
    // Nobody types attributes here, and CPLEX marks its files. In a continuous model, guessing Gurobi is
    // safe, since its tolerances are then refused.
    const bool is_continuous = std::ranges::none_of(model_.variables, &Variable::integer);
    attribute_tolerances(text_, is_continuous && !is_ours ? Rank::Solver::gurobi : Rank::Solver::unknown,
                         model_);
    const std::vector<Objective>& objectives = model_.objectives;
    const bool are_meant =
        is_picking_ || has_attributes_ || is_ours || uncompressed_name(model_.source).ends_with(".mop");
    if (objectives.size() < 2 || are_meant) return;
    throw error(
        {{}, objectives[1].place},
        fmt::format("the file has {0} N rows, and other solvers take only the first for an objective; name "
                    "those that you mean, as in --objectives '{1}' or --objectives '{1},{2}'",
                    objectives.size(), objectives[0].name, objectives[1].name));
  }

  void check_set(const Word& name) {
    if (set_ && *set_ != name.text)
      throw error(name,
                  fmt::format("this starts a second set beside '{}'; keep the one that you mean", *set_));
    set_ = name.text;
  }

  MpsRow& row(const Word& name) {
    const auto entry = row_indices_.find(name.text);
    if (!entry) throw error(name, fmt::format("there is no row '{}' under ROWS", name.text));
    return rows_[*entry];
  }

  Rational number(const Word& word) {
    const std::size_t fortran = word.text.find_first_of("Dd");
    if (fortran == std::string_view::npos) return digits_.parse(word.text, word.place);
    return digits_.parse(std::string(word.text).replace(fortran, 1, "e"), word.place);
  }

  Rational number_or_infinity(const Word& word) {
    const int sign = infinity_sign(word.text);
    return sign == 0 ? number(word) : sign * no_limit();
  }

  std::optional<Rational> limit(const Rational& value, int side, const Word& word) const {
    if (abs(value) < no_limit()) return value;
    if (value.sign() != side) throw error(word, "no value can meet this infinite limit");
    return std::nullopt;
  }

  ModelError given_twice(const Word& row_name, std::string_view column) const {
    return error(row_name,
                 fmt::format("column '{}' has two coefficients in row '{}'", column, row_name.text));
  }
  ModelError error(const Word& word, std::string_view cause) const {
    return error_at(model_.source, word.place, cause);
  }
  ModelError doubtful_star(const Word& word, std::string_view remedy) {
    has_doubtful_star_ = true;
    return error(word,
                 fmt::format("'{}' may start a comment or be a name; for a comment, move the '*' to the "
                             "first column, and for a name, {}",
                             word.text, remedy));
  }

  std::string_view text_;
  MpsLines lines_;
  bool is_picking_;
  Model& model_;
  DigitBudget digits_;
  std::size_t reached_ = 0;
  MpsSection section_ = MpsSection::name;
  std::optional<std::string_view> set_;
  std::optional<Sense> sense_;
  std::optional<Word> objective_name_;
  std::vector<MpsRow> rows_;
  std::vector<MpsColumn> columns_;
  NameIndex row_indices_;
  NameIndex column_indices_;
  MpsComments comments_{row_indices_, column_indices_};
  std::optional<Word> starred_set_;  // A record that is switched off, provided that the section has a set.
  std::size_t column_ = 0;
  std::size_t column_indent_ = 0;
  bool has_comment_ = false;  // Of the current line.
  bool has_attributes_ = false;
  bool has_doubtful_star_ = false;
  bool is_marking_ = false;
  bool is_in_order_ = true;  // Whether each column's lines stand together.
};

}  // namespace

bool looks_like_mps(std::string_view text) {
  MpsLines lines(text, false);
  lines.next();
  return lines.heading() && lines.heading()->section <= MpsSection::rows;
}

/// A name with a blank gives a line the wrong number of words, and only then do the columns count.
void read_mps(std::string_view text, bool is_picking, Model& model) {
  if (!has_line(text, "endata")) throw cut_short(text, model.source, "ENDATA");
  Model fixed = model;
  MpsReader free_reader(text, false, is_picking, model);
  try {
    free_reader.read();
  } catch (const ModelError&) {
    if (free_reader.is_final()) throw;
    const std::exception_ptr first_failure = std::current_exception();
    MpsReader fixed_reader(text, true, is_picking, fixed);
    try {
      fixed_reader.read();
    } catch (const ModelError&) {
      if (fixed_reader.is_final() || fixed_reader.reached() > free_reader.reached()) throw;
      std::rethrow_exception(first_failure);
    }
    model = std::move(fixed);
  }
}

}  // namespace paretio
