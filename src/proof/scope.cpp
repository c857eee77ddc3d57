#include "proof/scope.hpp"

#include <algorithm>
#include <cmath>

#include "exact/arithmetic.hpp"

namespace paretio {

ProofScope::ProofScope(const Problem& given)
    : Domain({given.box, {}, given.criteria, given.continuous, given.stretch}, Steps::large) {}

void ProofScope::add(Row row, Label label) {
  labels.resize(problem.rows.size());
  add_row(std::move(row), label.is_strict);
  labels.push_back(std::move(label));
}

void ProofScope::assume(RowName name, Form form, bool is_strict) {
  const bool is_whole = problem.is_whole(form);
  add({std::move(form.terms), {.lower = (is_strict && is_whole ? 1 : 0) - form.constant}},
      {name, is_strict && !is_whole});
}

void ProofScope::assume_zone(const Corner& zone) {
  for (std::size_t i = 0; i < zone.size(); ++i) {
    if (zone[i].is_anything()) continue;
    Form form = excess(problem.criteria[i], zone[i].value());
    const bool is_whole = problem.is_whole(problem.criteria[i]);
    add({std::move(form.terms), {.lower = (is_whole ? 1 : 0) - form.constant}},
        {.is_strict = !is_whole, .goal = i, .weight = zone[i].value().denominator()});
  }
}

bool ProofScope::propagate(ProofText& steps) {
  ScopeLog log(*this, steps);
  return propagate(log);
}

void ProofScope::write_sum(ProofText& steps, const SparseVector& multipliers) const {
  std::vector<Integer> weights;
  steps.line("sum");
  for (const auto& [row, multiplier] : multipliers) {
    const Label& label = labels[row];
    if (label.goal) {
      weights.resize(problem.criteria.size());
      weights[*label.goal] += multiplier * label.weight;
    } else {
      steps << label.name + (multiplier.sign() > 0 ? 0 : 1) << abs(multiplier);
    }
  }
  if (!weights.empty()) steps.word(":");
  for (const Integer& weight : weights) steps << weight;
}

bool ProofScope::can_list() const {
  constexpr double kLargest = 0x1p39;
  const auto size_of = [](const Interval& range) {
    return std::max(abs(range.lower.value_or(0)), abs(range.upper.value_or(0))).to_double();
  };
  for (std::size_t at = 0; at < problem.rows.size(); ++at) {
    double size = size_of(problem.rows[at].range);
    for (const auto& [j, value] : problem.rows[at].terms)
      size += std::abs(value.to_double()) * (1 + size_of(problem.box[j]));
    if (!labels[at].goal && !(size < kLargest)) return false;
  }
  constexpr std::size_t kMostRows = 4000;
  return has_signs && problem.rows.size() <= kMostRows && std::ranges::all_of(helpers, &Helper::is_convex);
}

double ProofScope::bits() const {
  double sum = 0;
  for (std::size_t j = 0; j < problem.box.size(); ++j) {
    const auto& [lower, upper] = problem.box[j];
    if (problem.box[j].is_fixed()) continue;
    if (!problem.is_whole(j) || !lower || !upper || *upper - *lower > 1000) return HUGE_VAL;
    sum += std::log2((*upper - *lower + 1).to_double());
  }
  return sum;
}

}  // namespace paretio
