// The model in integers, with every objective maximised, and a helper variable for each abs, max and min.
#pragma once
#include <map>

#include "paretio/model.hpp"
#include "verify/reader.hpp"

namespace paretio::checker {
// An end may be missing. In each pair of ends, index 0 is the lower and 1 the upper.
using Bounds = std::array<std::optional<Number>, 2>;
using Limits = std::array<std::optional<mpq_class>, 2>;

struct Form {
  std::vector<std::pair<std::size_t, Number>> terms = {};  // Each a variable and its coefficient, in order.
  Number constant = 0;
  bool is_strict = false;  // As a row: whether it must be above 0.

  /// At x / divisor, times the divisor.
  Number at(const std::vector<Number>& x, const Number& divisor = 1) const {
    Number sum = constant * divisor;
    for (const auto& [j, value] : terms) sum += value * x[j];
    return sum;
  }
  Number coefficient(std::size_t j) const {
    const auto term = ranges::lower_bound(terms, j, {}, [](const auto& each) { return each.first; });
    return term != terms.end() && term->first == j ? term->second : 0;
  }
  /// a * this + b * other.
  Form combined(const Number& a, const Number& b = 0, const Form& other = {{}, 0, false}) const {
    std::map<std::size_t, Number> sums;
    for (const auto& [j, value] : terms) sums[j] += a * value;
    for (const auto& [j, value] : other.terms) sums[j] += b * value;
    std::erase_if(sums, [](const auto& term) { return term.second == 0; });
    return {{sums.begin(), sums.end()}, a * constant + b * other.constant};
  }
  friend bool operator==(const Form&, const Form&) = default;
};

/// Its value in the model is factor * top / bottom + shift. A constraint has limits on top / bottom.
struct Function {
  Form top, bottom = {{}, 1};
  mpq_class factor = 1, shift = 0;
  Limits limits = {};
  bool is_ratio() const { return !bottom.terms.empty() || bottom.constant.sign() == 0; }
};

struct Problem {
  Problem(const Model& model, const Rational& relax)
      : objectives(model.objectives.size()), first_helper(model.variables.size()) {
    for (const Variable& each : model.variables) {
      const auto lower = exact(each.lower), upper = exact(each.upper);
      units.emplace_back(1);
      if (!each.integer) units.back() = lcm(lower.value_or(0).get_den(), upper.value_or(0).get_den());
      whole.push_back(each.integer);
      box.emplace_back();
      if (lower) box.back()[0] = -floor(-*lower * units.back());
      if (upper) box.back()[1] = floor(*upper * units.back());
    }

    for (const Extremum& each : model.extrema) add_helper(each);
    for (const Objective& each : model.objectives) add(each.function, each.sense);
    for (const Objective& each : model.preferences) add(each.function, each.sense);
    for (const Constraint& each : model.constraints) add_constraint(each, *exact(relax));
    first_gap = functions.size();
    for (const std::vector<Form>& own : gaps) {
      for (const Form& gap : own) functions.push_back({.top = gap, .limits = {mpq_class(0)}});
    }
  }

  bool is_whole(const Form& form) const {
    return ranges::all_of(form.terms, [&](const auto& term) { return whole[term.first]; });
  }
  bool is_whole(const Function& each) const { return is_whole(each.top) && is_whole(each.bottom); }
  /// Whether mixtures of solutions with these signs are solutions too, with values at least as good.
  bool is_convex(const std::vector<int>& signs) const {
    bool holds = ranges::count(whole, true) == 0;
    for (std::size_t i = 0; i < functions.size(); ++i) {
      const auto& [top, bottom, factor, shift, limits] = functions[i];
      for (const auto& [j, value] : bottom.terms) holds = holds && j < first_helper;
      for (const auto& [j, value] : top.terms) {
        const bool gains = value * signs[i] > 0 ? i < objectives || limits[0] : limits[1].has_value();
        holds = holds && (j < first_helper || !gains || (i >= first_gap && j == top.terms.back().first));
      }
    }
    return holds;
  }
  /// Marks a variable as whole. Either it is, or rounding it keeps each solution, and makes none worse.
  void make_whole(std::size_t j) {
    bool is_tied = box[j][0] && box[j][0] == box[j][1], can_round = true, gains = false, loses = false;
    for (std::size_t i = 0; i < functions.size(); ++i) {
      const auto& [top, bottom, factor, shift, limits] = functions[i];
      const Number own = top.coefficient(j);
      if (own == 0 && bottom.coefficient(j) == 0) continue;
      const bool is_exact = !functions[i].is_ratio() && has_whole_ends(top, limits, j);
      is_tied = is_tied || (is_exact && limits[0] && limits[0] == limits[1]);
      can_round = can_round && (is_exact || (!functions[i].is_ratio() && limits == Limits()));
      if (i < objectives) (own > 0 ? gains : loses) = true;
    }
    const auto has_whole_part = [&](const Form& gap) { return has_whole_ends(gap, {}, j); };
    if (j >= first_helper) whole[j] = ranges::all_of(gaps[j - first_helper], has_whole_part);
    if (j < first_helper) whole[j] = is_tied || (can_round && !(gains && loses));
    require(whole[j], "the variable is not known to be whole");
  }

  std::size_t objectives, first_helper, first_gap;
  std::vector<mpz_class> units;  // Each variable is the model's times this.
  std::vector<bool> whole;
  std::vector<Bounds> box;
  std::vector<Function> functions;      // The objectives, the preferences, the constraints and the gaps.
  std::vector<std::vector<Form>> gaps;  // By helper: how far it lies above each of its parts.

 private:
  using Fractions = std::map<std::size_t, mpq_class>;  // By variable, and then the constant.
  static constexpr std::size_t kConstant = ~std::size_t{0};
  static std::optional<mpq_class> exact(const std::optional<Rational>& value) {
    return value ? std::optional(mpq_class(value->to_string())) : std::nullopt;
  }
  Fractions fractions(const Affine& affine) const {
    Fractions sums{{kConstant, *exact(affine.constant)}};
    for (const auto& [variable, value] : affine.terms) {
      const std::size_t j = variable < kFirstExtremum ? variable : variable - kFirstExtremum + first_helper;
      sums[j] += *exact(value) / units.at(j);
    }
    std::erase_if(sums, [](const auto& term) { return term.first != kConstant && term.second == 0; });
    return sums;
  }
  /// The least positive factor that makes all the numbers whole.
  static mpq_class whole_factor(const Fractions& sums) {
    mpz_class multiple = 1, divisor = 0;
    for (auto& [j, v] : sums) multiple = lcm(multiple, v.get_den()), divisor = gcd(divisor, v.get_num());
    return divisor == 0 ? mpq_class(1) : mpq_class(multiple, divisor);
  }
  static Form times(const Fractions& sums, const mpq_class& factor) {
    Form form{{}, floor(sums.at(kConstant) * factor)};
    for (const auto& [j, value] : sums) form.terms.emplace_back(j, floor(value * factor));
    form.terms.pop_back();
    return form;
  }
  Function& add(const Ratio& ratio, Sense sense) {
    Fractions top = fractions(ratio.numerator), bottom = fractions(ratio.denominator);
    const bool is_ratio = bottom.size() > 1 || bottom[kConstant] == 0;
    const mpq_class below = is_ratio ? whole_factor(bottom) : 1 / bottom[kConstant];
    const mpq_class shift = is_ratio ? mpq_class(0) : std::exchange(top[kConstant], 0) * below;
    const mpq_class above = whole_factor(top) * (sense == Sense::maximize ? 1 : -1) * sgn(below);
    return functions.emplace_back(Function{times(top, above), times(bottom, below), below / above, shift});
  }
  void add_constraint(const Constraint& constraint, const mpq_class& relax) {
    Function& made = add(constraint.function, Sense::maximize);
    for (const int sign : {-1, 1}) {
      auto& limit = made.limits[sign > 0] = exact(sign > 0 ? constraint.upper : constraint.lower);
      if (!limit) continue;
      *limit -= made.shift;
      *limit = (*limit + sign * relax * std::max<mpq_class>(abs(*limit), 1)) / made.factor;
      if (!made.is_ratio() && is_whole(made)) *limit = sign * floor(sign * *limit).gmp();
    }
  }
  void add_helper(const Extremum& extremum) {
    const bool is_absolute = extremum.kind == Extremum::Kind::absolute;
    mpz_class unit = 1;
    for (const Affine& part : extremum.parts) unit = lcm(unit, whole_factor(fractions(part)).get_num());
    units.emplace_back(unit * (extremum.kind == Extremum::Kind::minimum ? -1 : 1));
    std::vector<Form>& own = gaps.emplace_back();
    for (const Affine& part : extremum.parts) own.push_back(times(fractions(part), -units.back()));
    if (is_absolute) own.push_back(own.at(0).combined(-1));
    for (Form& gap : own) gap.terms.emplace_back(box.size(), 1);
    box.push_back(is_absolute ? Bounds{Number(0)} : Bounds());
    whole.push_back(false);
  }
  /// Whether variable j is whole wherever the form is at one of the limits.
  bool has_whole_ends(const Form& form, const Limits& limits, std::size_t j) const {
    const mpz_class own = form.coefficient(j).gmp();
    const auto divides = [&](const mpq_class& value) { return mpq_class(value / own).get_den() == 1; };
    bool fits = divides(limits[0].value_or(0)) && divides(limits[1].value_or(0));
    for (const auto& [i, value] : form.terms) fits = fits && (i == j || (whole[i] && divides(value.gmp())));
    return fits;
  }
};
}  // namespace paretio::checker
