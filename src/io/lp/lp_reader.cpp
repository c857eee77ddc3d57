#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "exact/arithmetic.hpp"
#include "io/lp/lp_dialects.hpp"
#include "io/lp/lp_expression.hpp"
#include "io/lp/lp_hyphens.hpp"
#include "io/lp/lp_keywords.hpp"
#include "io/lp/lp_meanings.hpp"
#include "io/lp/lp_slips.hpp"
#include "io/text/model_formats.hpp"
#include "io/text/name_index.hpp"
#include "io/text/text.hpp"
#include "io/text/words.hpp"
#include "model/extrema.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

using Kind = Token::Kind;

/// A number or an infinity, as one side of a comparison.
struct Limit {
  std::optional<Rational> value;
  bool negative = false;
  Place place;
};

Kind mirrored(Kind relation) {
  if (relation == Kind::equal) return relation;
  return relation == Kind::at_most ? Kind::at_least : Kind::at_most;
}

bool is_infinity(const Token& token) { return token.is_among({"inf", "infinity", "\u221E"}); }

class Reader : Scope {
 public:
  Reader(Lexer& lexer, Model& model, bool is_typed) : lexer_(lexer), model_(model), is_typed_(is_typed) {}

  void read() {
    while (lexer_.peek().kind != Kind::end) {
      const Place place = lexer_.peek().place;
      const std::optional<Keyword> keyword = section_at(lexer_, indices_);
      if (!keyword) throw lexer_.expected("a section such as Maximize or Minimize");
      for (std::size_t token = 0; token < keyword->tokens; ++token) lexer_.take();
      read_section(keyword->section, place);
    }
    finish();
  }

 private:
  std::size_t declare(const Token& name) {
    const auto [index, is_new] = indices_.add(name.text);
    if (is_new) {
      model_.variables.push_back({.name = std::string(name.text), .place = name.place});
      usage_.emplace_back();
    }
    return index;
  }

  std::size_t variable(const Token& name) override {
    if (is_infinity(name)) {
      throw lexer_.error(name.place, "infinity can only be a bound, or a whole side of a constraint");
    }
    const std::size_t index = declare(name);
    ++usage_[index].in_functions;
    return index;
  }

  bool at_label() {
    const Kind kind = lexer_.peek().kind;
    return (kind == Kind::name || kind == Kind::number) && lexer_.peek(1).kind == Kind::colon;
  }
  bool at_heading() override { return at_label() || section_at(lexer_, indices_); }
  std::vector<Extremum>* extrema() override { return &model_.extrema; }
  bool in_section() { return lexer_.peek().kind != Kind::end && !section_at(lexer_, indices_); }

  ModelError not_a_section(const Token& label, std::string_view cause) const {
    return lexer_.error(label.place, fmt::format("{}; to start a section, put '{}' on a line of its own, and "
                                                 "else choose another name",
                                                 cause, label.text));
  }

  std::string take_label(std::optional<Section> misleading = {}) {
    if (!at_label()) return {};
    const std::optional<Keyword> keyword = keyword_spelled(lexer_);
    const Token& name = lexer_.peek();
    if (keyword && keyword->section == misleading)
      throw not_a_section(name, "this name says the opposite of its section");
    bounds_label_ =
        is_typed_ && keyword && keyword->section == Section::bounds ? std::optional(name) : std::nullopt;
    std::string label(lexer_.take().text);
    lexer_.take();
    return label;
  }

  void read_section(Section section, Place place) {
    const auto refuse_unless_empty = [&](std::string_view what) {
      if (in_section()) throw lexer_.error(place, fmt::format("{} are not supported", what));
    };
    switch (section) {
      case Section::maximize:
        return read_objectives(model_.objectives, Sense::maximize);
      case Section::minimize:
        return read_objectives(model_.objectives, Sense::minimize);
      case Section::prefer_maximize:
        return read_objectives(model_.preferences, Sense::maximize);
      case Section::prefer_minimize:
        return read_objectives(model_.preferences, Sense::minimize);
      case Section::constraints:
        while (in_section()) read_constraint();
        return;
      case Section::bounds:
        while (in_section()) read_bound();
        return;
      case Section::general:
      case Section::binary:
        while (in_section()) read_integer(section == Section::binary);
        return;
      case Section::semi_continuous:
        return refuse_unless_empty("semi-continuous variables");
      case Section::sos:
        return refuse_unless_empty("SOS constraints");
      case Section::general_constraints:
        return refuse_unless_empty("general constraints");
      case Section::end:
        if (lexer_.peek().kind != Kind::end) {
          throw lexer_.error(lexer_.peek().place, "there is more text after End");
        }
    }
  }

  void read_objectives(std::vector<Objective>& objectives, Sense sense) {
    take_multi_objectives(lexer_);
    while (in_section()) {
      Objective objective;
      objective.place = lexer_.peek().place;
      objective.name = take_label(sense == Sense::maximize ? Section::minimize : Section::maximize);
      objective.sense = sense;
      if (const std::optional<Rank> rank = read_attributes(objective.sense);
          rank && &objectives == &model_.objectives) {
        model_.ranks.resize(objectives.size());
        model_.ranks.push_back(*rank);
      }
      if (in_section() && !at_label()) {
        objective.function = read_function(lexer_, *this);
      } else if (lexer_.peek().kind == Kind::end) {
        throw lexer_.expected("the terms of this function");
      } else {
        warn(objective.place, "this function is empty, and counts as 0");
      }
      if (in_section() && !at_label()) {
        throw lexer_.expected(
            "'+' or '-', the 'name:' of another objective, or a section such as Subject To");
      }
      objectives.push_back(std::move(objective));
    }
  }

  /// Those of Gurobi's and CPLEX's multi-objective sections. A negative weight reverses the sense.
  std::optional<Rank> read_attributes(Sense& sense) {
    std::optional<Rank> rank;
    bool is_reversed = false;
    while (lexer_.peek(1).kind == Kind::equal) {
      const Token name = lexer_.peek();
      Rational Rank::* const field = name.is_word("priority") ? &Rank::priority
                                     : name.is_word("weight") ? &Rank::weight
                                     : name.is_word("abstol") ? &Rank::absolute_tolerance
                                     : name.is_word("reltol") ? &Rank::relative_tolerance
                                                              : nullptr;
      if (!field) break;
      lexer_.take();
      lexer_.take();
      const Limit limit = read_limit();
      if (!rank) rank.emplace();
      *rank.*field = limit.value.value_or(limit.negative ? -no_limit() : no_limit());
      if (field == &Rank::weight) is_reversed = limit.negative;
    }
    if (rank) rank->weight = abs(rank->weight);
    if (is_reversed) sense = sense == Sense::maximize ? Sense::minimize : Sense::maximize;
    return rank;
  }

  bool at_infinity() { return is_infinity(lexer_.peek(lexer_.peek().is_sign() ? 1 : 0)); }

  Limit read_limit() {
    Limit limit{{}, false, lexer_.peek().place};
    if (lexer_.peek().is_sign()) limit.negative = lexer_.take().kind == Kind::minus;
    if (is_infinity(lexer_.peek())) {
      lexer_.take();
      return limit;
    }
    limit.value = limit.negative ? -read_number(lexer_) : read_number(lexer_);
    if (lexer_.take_if(Kind::slash)) {
      const Rational divisor = read_number(lexer_);
      if (divisor.sign() == 0) throw lexer_.error(limit.place, "this divides by zero");
      limit.value = lexer_.digits().quotient(*limit.value, divisor, limit.place);
    }
    return limit;
  }

  Kind take_relation() {
    if (!lexer_.peek().is_relation()) throw lexer_.expected("'<=', '>=' or '='");
    return lexer_.take().kind;
  }

  /// Applies "thing relation limit" to the thing's two ends.
  void apply(Kind relation, const Limit& limit, std::optional<Rational>& lower,
             std::optional<Rational>& upper) {
    if (!limit.value && relation != (limit.negative ? Kind::at_least : Kind::at_most)) {
      throw lexer_.error(limit.place, "no value can meet this infinite limit");
    }
    if (relation != Kind::at_most) lower = limit.value;
    if (relation != Kind::at_least) upper = limit.value;
  }

  /// The second relation of "a <= thing <= b".
  Kind take_second_relation(Kind first) {
    if (first == Kind::equal || lexer_.peek().kind != first) {
      throw lexer_.error(lexer_.peek().place,
                         "a range needs '<=' twice or '>=' twice, as in 2 <= x + y <= 5");
    }
    return lexer_.take().kind;
  }

  void read_constraint() {
    Constraint row;
    row.place = lexer_.peek().place;
    row.name = take_label();
    Limit left{{}, false, row.place};
    if (at_infinity()) {
      left = read_limit();
    } else if (!lexer_.peek().is_relation() || row.name.empty()) {
      row.function = read_function(lexer_, *this);
      if (is_constant(row.function)) left.value = row.function.numerator.constant;
    } else {
      left.value = 0;
    }
    const Kind relation = take_relation();
    const Place right_place = lexer_.peek().place;
    if (at_infinity()) {
      apply(relation, read_limit(), row.lower, row.upper);
    } else if (Ratio right = read_right_side();
               !is_constant(row.function) ||
               (left.value && is_constant(right) && !lexer_.peek().is_relation())) {
      if (!is_constant(right) && (!is_affine(right) || !is_affine(row.function))) {
        throw lexer_.error(right_place, "a ratio can only be compared with a number");
      }
      if (const std::vector<Term>& terms = right.numerator.terms;
          terms.size() == 1 && !is_extremum(terms[0].variable))
        usage_[terms[0].variable].is_limit = relation != Kind::equal && right.numerator.constant == 0;
      apply(relation, {std::exchange(right.numerator.constant, 0), false, right_place}, row.lower, row.upper);
      negate(right.numerator);
      lexer_.digits().add(row.function.numerator, std::move(right.numerator), right_place);
    } else {
      row.function = std::move(right);
      apply(mirrored(relation), left, row.lower, row.upper);
      if (lexer_.peek().is_relation()) {
        const Kind second = take_second_relation(relation);
        apply(second, read_limit(), row.lower, row.upper);
      }
    }
    if (!lexer_.peek().starts_line && !at_label()) throw lexer_.expected("the end of the constraint's line");
    // Only a bound can let a variable fall below 0, so only here do the two readings differ.
    if (bounds_label_ && row.function.numerator.terms.size() == 1 &&
        (row.lower ? *row.lower < 0 : !row.upper))
      throw not_a_section(*bounds_label_, "this would be the name of a constraint");
    model_.constraints.push_back(std::move(row));
  }

  /// A right side ends with its line, as a number does in every LP file.
  Ratio read_right_side() {
    Ratio right = read_function(lexer_, *this, true);
    if (!is_constant(right) && (lexer_.peek().is_sign() || lexer_.peek().kind == Kind::slash)) {
      throw lexer_.error(
          lexer_.peek().place,
          "this line may go on with the constraint above or start another; move the operator to the "
          "end of the line above, or give the new constraint a name");
    }
    return right;
  }

  std::size_t read_declared() {
    if (lexer_.peek().kind != Kind::name || at_heading()) throw lexer_.expected("the name of a variable");
    const Token name = lexer_.take();
    if (name.text.ends_with(',') && !indices_.contains(name.text)) {
      throw lexer_.error(name.place, "separate names with spaces, not commas");
    }
    return declare(name);
  }

  void bound(std::size_t index, Kind relation, Limit limit) {
    if (limit.value && abs(*limit.value) >= no_limit() &&
        relation == (limit.negative ? Kind::at_least : Kind::at_most)) {
      limit.value.reset();
    }
    usage_[index].in_bounds = true;
    usage_[index].has_lower |= relation != Kind::at_most;
    apply(relation, limit, model_.variables[index].lower, model_.variables[index].upper);
  }

  void read_bound() {
    if (lexer_.peek().kind == Kind::name && !at_infinity()) {
      const std::size_t index = read_declared();
      if (lexer_.peek().is_word("free")) {
        const Place place = lexer_.take().place;
        bound(index, Kind::at_least, {{}, true, place});
        bound(index, Kind::at_most, {{}, false, place});
      } else {
        const Kind relation = take_relation();
        bound(index, relation, read_limit());
      }
    } else {
      const Limit left = read_limit();
      const Kind relation = take_relation();
      const std::size_t index = read_declared();
      bound(index, mirrored(relation), left);
      if (lexer_.peek().is_relation()) {
        const Kind second = take_second_relation(relation);
        bound(index, second, read_limit());
      }
    }
    if (!lexer_.peek().starts_line && lexer_.peek().kind != Kind::name) {
      throw lexer_.expected("the end of the bound's line");
    }
  }

  void read_integer(bool binary) {
    const std::size_t index = read_declared();
    model_.variables[index].integer = usage_[index].is_integer = true;
    if (binary) usage_[index].is_binary = usage_[index].in_bounds = true;
  }

  void warn(Place place, std::string_view text) {
    model_.warnings.emplace_back(error_at(model_.source, place, text).what());
  }

  void name_the_unnamed(std::vector<Objective>& functions, char stem) {
    const auto is_taken = [&](const std::string& name) {
      return std::ranges::count(model_.objectives, name, &Objective::name) > 0 ||
             std::ranges::count(model_.preferences, name, &Objective::name) > 0;
    };
    for (std::size_t index = 0; index < functions.size(); ++index) {
      if (!functions[index].name.empty()) continue;
      std::string name = fmt::format("{}{}", stem, index + 1);
      while (is_taken(name)) name += '_';
      functions[index].name = name;
    }
  }

  void finish_bounds(Variable& variable, const NameUsage& declared) {
    if (declared.is_binary) {
      variable.lower = std::max(variable.lower.value_or(0), Rational(0));
      variable.upper = std::min(variable.upper.value_or(1), Rational(1));
    }
    if (!variable.lower || !variable.upper || *variable.lower <= *variable.upper) return;
    if (is_typed_ && !declared.has_lower && !declared.is_binary) {
      throw lexer_.error(
          variable.place,
          fmt::format("'{0}' has a negative upper bound, but is at least 0 by default; give it a "
                      "lower bound, such as {0} >= -inf",
                      variable.name));
    }
    warn(variable.place, fmt::format("the bounds of '{}' cross, so the model is infeasible", variable.name));
  }

  void finish() {
    lexer_.digits().count_common_denominators(model_);
    for (std::size_t j = 0; j < usage_.size(); ++j) finish_bounds(model_.variables[j], usage_[j]);
    resolve_meanings(model_, usage_, !is_typed_);
    if (is_typed_) {
      const std::vector<std::string> slips = find_slips(model_, usage_);
      if (!slips.empty()) throw ModelError(fmt::to_string(fmt::join(slips, "\n")));
    }
    name_the_unnamed(model_.objectives, 'z');
    name_the_unnamed(model_.preferences, 'f');
  }

  Lexer& lexer_;
  Model& model_;
  bool is_typed_;
  NameIndex indices_;
  std::vector<NameUsage> usage_;
  std::optional<Token> bounds_label_;  // The last label, if it spells the heading Bounds.
};

using Names = std::set<std::string, std::less<>>;

/// The names such as "y,1" that stand outside all calls, if the file has a call.
Names names_with_commas(std::string_view text) {
  // Only a file with a comma and such a word pays for the pass.
  if (text.find(',') == std::string_view::npos) return {};
  const auto is_in_text = [lower = lower_case(text)](const char* call) {
    return lower.find(call) != std::string::npos;
  };
  if (std::ranges::none_of(std::array{"abs(", "abs (", "max(", "max (", "min(", "min ("}, is_in_text))
    return {};
  Names names;
  bool has_call = false;
  for (Lexer lexer = Lexer::for_file(text, {}); lexer.peek().kind != Kind::end;) {
    const Token token = lexer.take();
    has_call = has_call || token.kind == Kind::call;
    if (token.kind == Kind::name && token.text.find(',') < token.text.size() - 1) names.emplace(token.text);
  }
  return has_call ? names : Names();
}

}  // namespace

void read_lp(std::string_view text, Model& model) {
  const Names names = names_with_commas(text);
  const LpAuthor author = author_of(text);
  if (author != LpAuthor::person && !has_line(text, "end")) throw cut_short(text, model.source, "End");
  // Only a file that has a word such as "a-b" pays for the pass that settles them.
  std::optional<HyphenatedWords> hyphens;
  Lexer lexer = Lexer::for_file(text, model.source, [&](std::string_view word, Place place) {
    if (!hyphens) hyphens.emplace(text, model.source, author == LpAuthor::gurobi);
    return hyphens->is_name(word, place);
  });
  if (!names.empty()) lexer.keep_whole(names);
  lexer.digits().shorten_for(model);
  try {
    Reader(lexer, model, author == LpAuthor::person).read();
  } catch (const ModelError&) {
    if (!lexer.digits().is_exceeded()) refuse_other_dialects(text, model.source);
    throw;
  }
  attribute_tolerances(text, Rank::Solver::unknown, model);
}

}  // namespace paretio
