#include "presolve/divisibility.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "presolve/reduction.hpp"

namespace paretio {
namespace {

constexpr std::size_t kLargestSystem = 2000;
constexpr int kMostSteps = 1000;

void narrow_by_congruence(const Row& equation, Box& box) {
  const SparseVector& terms = equation.terms;
  std::vector<Integer> later(terms.size() + 1);  // The divisor of the coefficients from each place on.
  for (std::size_t at = terms.size(); at-- > 0;) later[at] = gcd(later[at + 1], terms[at].value);
  Integer earlier = 0;
  for (std::size_t at = 0; at < terms.size(); ++at) {
    const Integer modulus = gcd(earlier, later[at + 1]);
    earlier = gcd(earlier, terms[at].value);
    if (modulus <= 1) continue;
    const auto move = [&](std::optional<Integer>& end, int step) {
      for (int steps = 0; end && steps < kMostSteps; ++steps) {
        if (divides(modulus, terms[at].value * *end - *equation.range.lower)) return;
        *end += step;
      }
    };
    move(box[terms[at].index].lower, 1);
    move(box[terms[at].index].upper, -1);
  }
}

}  // namespace

Row rounded_for(const Row& row, const Box& box) {
  return make_row(without_fixed(Form{row.terms}, box), row.range);
}

bool equalities_may_hold(std::span<const Row> rows, std::size_t variables, SolveMonitor& monitor) {
  std::vector<Integer> limits;
  std::vector<SparseVector> columns(variables);
  for (const Row& row : rows) {
    if (!row.range.is_fixed()) continue;
    for (const Entry& term : row.terms) columns[term.index].push_back({limits.size(), term.value});
    limits.push_back(*row.range.lower);
  }
  std::erase(columns, SparseVector());
  if (limits.size() * columns.size() > kLargestSystem) return true;

  // Euclid's algorithm on the columns leaves one entry in each row in turn, as in the Hermite normal form.
  WorkMeter meter(monitor);
  for (std::size_t row = 0; row < limits.size(); ++row) {
    const auto starts_here = [&](const SparseVector& column) {
      return !column.empty() && column[0].index == row;
    };
    SparseVector pivot;
    for (SparseVector& column : columns) {
      while (starts_here(column)) {
        if (!pivot.empty()) pivot = combine(1, pivot, -floor_divide(pivot[0].value, column[0].value), column);
        std::swap(pivot, column);
        meter.spend(100 * pivot.size());
      }
    }
    const Integer times = pivot.empty() ? 0 : floor_divide(limits[row], pivot[0].value);
    for (const Entry& entry : pivot) limits[entry.index] -= times * entry.value;
    if (limits[row].sign() != 0) return false;
  }
  return true;
}

void narrow_by_congruences(Problem& problem) {
  for (const Row& row : problem.rows) {
    if (!row.range.is_fixed() || !problem.is_whole(Form{row.terms})) continue;
    const Row equation = rounded_for(row, problem.box);
    if (equation.range.is_fixed()) narrow_by_congruence(equation, problem.box);
  }
}

}  // namespace paretio
