#include "presolve/substitution.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"

namespace paretio {
namespace {

constexpr std::size_t kMostSubstitutionWork = 5'000'000;
constexpr int kLargestPivot = 1000;  // Other rows are multiplied by it.

class Substituter {
 public:
  explicit Substituter(Reduction& reduction)
      : reduction_(reduction), problem_(reduction.problem), rows_of_(problem_.box.size()) {
    for (std::size_t row = 0; row < problem_.rows.size(); ++row) {
      for (const Entry& term : problem_.rows[row].terms) rows_of_[term.index].push_back(row);
    }
    for (Criterion& criterion : problem_.criteria) {
      for (Form* form : {&criterion.numerator, &criterion.denominator}) {
        std::vector<Integer>& dense = forms_.emplace_back(form, std::vector<Integer>(rows_of_.size())).second;
        for (const auto& [j, value] : form->terms) dense[j] = value;
      }
    }
  }

  bool run() {
    const std::size_t before = reduction_.eliminations.size();
    for (std::size_t row = 0; row < problem_.rows.size() && work_ < kMostSubstitutionWork; ++row) {
      if (!problem_.rows[row].range.is_fixed() || problem_.rows[row].terms.size() < 2) continue;
      if (const std::optional<std::size_t> variable = choose(problem_.rows[row])) substitute(row, *variable);
    }
    for (const auto& [form, dense] : forms_) form->terms = sparse(dense);
    return reduction_.eliminations.size() > before;
  }

 private:
  /// Whether all numbers stay whole, and so does the variable if it must.
  bool is_possible(const Entry& pivot, const Row& equation, bool is_all_whole) const {
    const auto keeps_form_whole = [&](const auto& form) {
      return divides(pivot.value, form.second[pivot.index]);
    };
    if (abs(pivot.value) > kLargestPivot || !std::ranges::all_of(forms_, keeps_form_whole)) return false;
    const auto is_fixed = [&](const Entry& term) { return problem_.box[term.index].is_fixed(); };
    if (problem_.is_whole(pivot.index) && !(is_all_whole && abs(pivot.value) == 1)) return false;
    return !is_fixed(pivot) && (equation.terms.size() > 2 || std::ranges::none_of(equation.terms, is_fixed));
  }

  /// What the other terms may add up to, for the variable to keep its bounds.
  Interval range_without(const Entry& pivot, const Row& equation) const {
    return range_of({{pivot.index, -pivot.value}}, problem_.box, *equation.range.lower);
  }

  bool is_worthwhile(const Entry& pivot, const Row& equation) {
    const std::vector<std::size_t>& rows = rows_of_[pivot.index];
    if (rows.size() == 1 || equation.terms.size() == 2) return true;
    const auto is_variable_bound = [&](std::size_t row) { return problem_.rows[row].terms.size() == 2; };
    const std::size_t fill = (rows.size() - 1) * (equation.terms.size() - 1);
    if (fill > rows.size() + equation.terms.size() || std::ranges::any_of(rows, is_variable_bound))
      return false;
    work_ += equation.terms.size();
    if (work_ > kMostSubstitutionWork) return false;
    return covers(range_without(pivot, equation),
                  range_of(combine(1, equation.terms, -1, {pivot}), problem_.box));
  }

  std::optional<std::size_t> choose(const Row& equation) {
    const bool is_all_whole = problem_.is_whole(Form{equation.terms});
    std::optional<std::size_t> best;
    for (const Entry& pivot : equation.terms) {
      if (best && rows_of_[*best].size() <= rows_of_[pivot.index].size()) continue;
      if (is_possible(pivot, equation, is_all_whole) && is_worthwhile(pivot, equation)) best = pivot.index;
    }
    return best;
  }

  void eliminate_from(std::size_t index, const Row& equation, const Entry& pivot) {
    Row& row = problem_.rows[index];
    const Rational factor(coefficient_of(row.terms, pivot.index), pivot.value);
    if (factor.sign() == 0) return;
    for (const Entry& term : equation.terms) {
      if (coefficient_of(row.terms, term.index).sign() == 0) rows_of_[term.index].push_back(index);
    }
    work_ += row.terms.size();
    row = exact_row({combine(factor.denominator(), row.terms, -factor.numerator(), equation.terms),
                     factor.numerator() * *equation.range.lower},
                    scaled(row.range, factor.denominator()));
    normalize(row, problem_);
  }

  void substitute(std::size_t index, std::size_t variable) {
    const Row equation = problem_.rows[index];
    const Entry pivot{variable, coefficient_of(equation.terms, variable)};
    for (const std::size_t row : std::exchange(rows_of_[variable], {})) {
      if (row != index) eliminate_from(row, equation, pivot);
    }
    for (auto& [form, dense] : forms_) {
      const Integer factor = divide_exactly(dense[variable], pivot.value);
      form->constant += factor * *equation.range.lower;
      for (const auto& [j, value] : equation.terms) dense[j] -= factor * value;
    }
    problem_.rows[index] = {combine(1, equation.terms, -1, {pivot}), range_without(pivot, equation)};
    problem_.box[variable] = {0, 0};
    for (Values& x : reduction_.known_solutions) x[variable] = 0;
    reduction_.eliminations.emplace_back(Substitution{variable, equation});
  }

  Reduction& reduction_;
  Problem& problem_;
  std::vector<std::vector<std::size_t>> rows_of_;  // A row may have lost the variable since.
  std::vector<std::pair<Form*, std::vector<Integer>>> forms_;
  std::size_t work_ = 0;
};

}  // namespace

bool substitute_variables(Reduction& reduction) {
  return has_equality(reduction.problem) && Substituter(reduction).run();
}

}  // namespace paretio
