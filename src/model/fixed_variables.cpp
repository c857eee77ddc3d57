#include "model/fixed_variables.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <ranges>

#include "exact/arithmetic.hpp"
#include "model/canonical.hpp"
#include "model/extrema.hpp"

namespace paretio {
namespace {

// Beyond these limits a variable counts as not fixed, which is always safe.
constexpr std::size_t kMostEliminationWork = 200'000;
constexpr std::size_t kMostPinningRows = 16;

bool is_linear_equation(const Constraint& row) {
  return row.lower && row.lower == row.upper && is_affine(row.function) &&
         row.function.denominator.constant == 1;
}

/// u + factor v, in order and without zeros.
Affine plus(Affine u, const Rational& factor, const Affine& v) {
  add_scaled(u, factor, v);
  return canonical(Ratio{std::move(u)}).numerator;
}

const Term* find_term(const Affine& sum, std::size_t variable) {
  const auto term = std::ranges::lower_bound(sum.terms, variable, {}, &Term::variable);
  return term != sum.terms.end() && term->variable == variable ? &*term : nullptr;
}

/// Follows each fixed variable into the linear constraints that it leaves with one open variable.
class FixedVariables {
 public:
  explicit FixedVariables(const Model& model)
      : model_(model), rows_of_(model.variables.size()), open_counts_(model.constraints.size()) {
    for (const Variable& each : model.variables)
      is_fixed_.push_back(each.integer || (each.lower && each.lower == each.upper));
    for (std::size_t i = 0; i < model.constraints.size(); ++i) {
      const Ratio& function = model.constraints[i].function;
      if (!is_affine(function) || function.denominator.constant != 1) continue;
      for (const Term& term : function.numerator.terms) {
        if (has(term.variable)) continue;
        ++open_counts_[i];
        if (!is_extremum(term.variable)) rows_of_[term.variable].push_back(i);
      }
      if (open_counts_[i] == 1) waiting_.push_back(i);
    }
  }

  bool has(std::size_t variable) const { return !is_extremum(variable) && is_fixed_[variable]; }
  bool has_all() const { return std::ranges::count(is_fixed_, false) == 0; }

  /// Fixes by single equations alone.
  std::vector<Definition> define() {
    std::vector<Definition> definitions;
    while (const std::optional<Definition> next = next_single()) {
      if (!is_linear_equation(model_.constraints[next->constraint])) continue;
      definitions.push_back(*next);
      fix(next->variable);
    }
    return definitions;
  }

  /// Fixes by single equations, by limits that meet, and by elimination.
  void close() {
    do {
      while (const std::optional<Definition> next = next_single()) {
        if (is_linear_equation(model_.constraints[next->constraint]) || is_pinned(next->variable))
          fix(next->variable);
      }
    } while (fix_by_elimination());
  }

 private:
  void fix(std::size_t variable) {
    is_fixed_[variable] = true;
    for (const std::size_t i : rows_of_[variable]) {
      if (--open_counts_[i] == 1) waiting_.push_back(i);
    }
  }

  /// A constraint with one open variable.
  std::optional<Definition> next_single() {
    while (!waiting_.empty()) {
      const std::size_t i = waiting_.back();
      waiting_.pop_back();
      for (const Term& term : model_.constraints[i].function.numerator.terms) {
        if (!has(term.variable) && !is_extremum(term.variable)) return Definition{term.variable, i};
      }
    }
    return std::nullopt;
  }

  /// Whether a lower and an upper limit meet, always or for each value of one binary variable. The second is
  /// how people write a product with a binary variable.
  bool is_pinned(std::size_t variable) const {
    if (rows_of_[variable].size() > kMostPinningRows) return false;
    // Functions that are at least 0. The variable has the coefficient 1 in the first, and -1 in the second.
    std::vector<Affine> above;
    std::vector<Affine> below;
    const auto add_limits = [&](const Affine& sum, const auto& limited) {
      const Rational& coefficient = find_term(sum, variable)->coefficient;
      for (const auto& [limit, side] : {std::pair(&limited.lower, 1), std::pair(&limited.upper, -1)}) {
        if (!*limit) continue;
        const Rational factor = side / abs(coefficient);
        std::vector<Affine>& limits = side == coefficient.sign() ? above : below;
        limits.push_back(plus({{}, -factor * **limit}, factor, sum));
      }
    };
    add_limits({{{variable, 1}}}, model_.variables[variable]);
    for (const std::size_t i : rows_of_[variable]) {
      if (open_counts_[i] == 1) add_limits(model_.constraints[i].function.numerator, model_.constraints[i]);
    }
    std::map<std::size_t, Rational> meeting_values;
    for (const Affine& lower : above) {
      for (const Affine& upper : below) {
        const Affine gap = plus(lower, 1, upper);
        if (gap.terms.empty() && gap.constant == 0) return true;
        if (gap.terms.size() != 1 || !is_binary(gap.terms.front().variable)) continue;
        const Rational value = -gap.constant / gap.terms.front().coefficient;
        if (value != 0 && value != 1) continue;
        if (meeting_values.emplace(gap.terms.front().variable, value).first->second != value) return true;
      }
    }
    return false;
  }

  bool is_binary(std::size_t variable) const {
    const Variable& each = model_.variables[variable];
    return each.integer && each.lower == Rational(0) && each.upper == Rational(1);
  }

  /// Gauss-Jordan elimination on the open variables of the equations. False where it fixes none.
  bool fix_by_elimination() {
    std::map<std::size_t, Affine> pivots;  // By their first variable.
    const auto eliminate_from = [&](Affine& sum, std::size_t position) {
      const auto pivot = pivots.find(sum.terms[position].variable);
      if (pivot == pivots.end() || work_ > kMostEliminationWork) return false;
      const Rational factor = -sum.terms[position].coefficient / pivot->second.terms.front().coefficient;
      work_ += (sum.terms.size() + pivot->second.terms.size()) * (1 + bit_length(factor.numerator()) / 64);
      sum = plus(std::move(sum), factor, pivot->second);
      return true;
    };
    for (std::size_t i = 0; i < open_counts_.size() && work_ <= kMostEliminationWork; ++i) {
      if (open_counts_[i] == 0 || !is_linear_equation(model_.constraints[i])) continue;
      Affine sum{model_.constraints[i].function.numerator.terms};
      work_ += sum.terms.size();
      std::erase_if(sum.terms, [&](const Term& term) { return has(term.variable); });
      while (!sum.terms.empty() && eliminate_from(sum, 0)) {
      }
      if (!sum.terms.empty()) pivots.emplace(sum.terms.front().variable, sum);
    }
    bool has_fixed = false;
    for (auto& [variable, sum] : std::views::reverse(pivots)) {
      for (std::size_t position = 1; position < sum.terms.size();) {
        if (!eliminate_from(sum, position)) ++position;
      }
      if (sum.terms.size() > 1) continue;
      fix(variable);
      has_fixed = true;
    }
    return has_fixed;
  }

  const Model& model_;
  std::vector<bool> is_fixed_;
  std::vector<std::vector<std::size_t>> rows_of_;
  std::vector<std::size_t> open_counts_;
  std::vector<std::size_t> waiting_;
  std::size_t work_ = 0;
};

/// For each open variable, one variable that stands for all that constraints join it with.
std::vector<std::size_t> parts_of(const Model& model, const FixedVariables& fixed) {
  std::vector<std::size_t> parts(model.variables.size());
  std::iota(parts.begin(), parts.end(), 0);
  const auto root_of = [&](std::size_t variable) {
    while (parts[variable] != variable) {
      parts[variable] = parts[parts[variable]];
      variable = parts[variable];
    }
    return variable;
  };
  for (const Constraint& row : model.constraints) {
    std::vector<std::size_t> open = variables_in(model, row.function);
    std::erase_if(open, [&](std::size_t variable) { return fixed.has(variable); });
    for (const std::size_t variable : open) parts[root_of(variable)] = root_of(open.front());
  }
  for (std::size_t j = 0; j < parts.size(); ++j) parts[j] = root_of(j);
  return parts;
}

/// What an objective gains from the variables of one part.
struct Gain {
  Affine sum;
  bool has_known_sign = true;  // A denominator may be negative.

  bool agrees_with(const Gain& other) const {
    const Rational factor = sum.terms.front().coefficient / other.sum.terms.front().coefficient;
    return has_known_sign && other.has_known_sign && factor > 0 &&
           plus(sum, -factor, other.sum).terms.empty();
  }
};

}  // namespace

std::vector<Definition> find_definitions(const Model& model) { return FixedVariables(model).define(); }

Finiteness finiteness_of(const Model& model, bool with_preferences) {
  FixedVariables fixed(model);
  fixed.close();
  if (fixed.has_all()) return Finiteness::solutions;
  const auto has_fixed_denominator = [&](const auto& each) {
    return std::ranges::all_of(each.function.denominator.terms,
                               [&](const Term& term) { return fixed.has(term.variable); });
  };
  std::vector<Objective> objectives = model.objectives;
  if (with_preferences) std::ranges::copy(model.preferences, std::back_inserter(objectives));
  if (!std::ranges::all_of(objectives, has_fixed_denominator)) return Finiteness::unknown;

  const std::vector<std::size_t> parts = parts_of(model, fixed);
  std::map<std::size_t, Gain> first_gains;
  for (const auto& [name, sense, function, place] : objectives) {
    std::map<std::size_t, Gain> gains;
    for (const auto& [variable, coefficient] : function.numerator.terms) {
      if (fixed.has(variable)) continue;
      Gain& gain = gains[parts[variable]];
      gain.sum.terms.push_back({variable, sense == Sense::maximize ? coefficient : -coefficient});
      gain.has_known_sign = is_affine(function);
    }
    for (const auto& [part, gain] : gains) {
      const auto [first, is_new] = first_gains.emplace(part, gain);
      if (!is_new && !gain.agrees_with(first->second)) return Finiteness::unknown;
    }
  }
  // Near a denominator's zero, a best value may only be approached.
  return first_gains.empty() || std::ranges::all_of(model.constraints, has_fixed_denominator)
             ? Finiteness::points
             : Finiteness::unknown;
}

}  // namespace paretio
