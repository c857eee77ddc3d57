#include "cuts/derivation.hpp"

#include <algorithm>
#include <cmath>

#include "cuts/cut_pool.hpp"
#include "cuts/knapsack.hpp"
#include "presolve/coefficients.hpp"

namespace paretio {
namespace {

constexpr int kCutBits = 24;
// A term that can change a cut by less than this share of its largest one is taken out.
constexpr double kNegligibleTerm = 1e-6;

/// Adds up terms in any order.
class ExactSum {
 public:
  explicit ExactSum(std::size_t variables) : sums_(variables) {}

  void add(std::size_t variable, const Integer& value) { sums_[variable] += value; }
  void add(const Integer& factor, const SparseVector& terms) {
    for (const auto& [variable, value] : terms) add_product(sums_[variable], factor, value);
  }
  SparseVector take() const { return sparse(sums_); }

 private:
  std::vector<Integer> sums_;
};

/// The variables and the logical ones, alike.
struct Terms {
  const Problem& problem;
  std::span<const PoolRow* const> rows;

  std::size_t variables() const { return problem.box.size(); }
  const PoolRow& row(std::size_t id) const { return *rows[id - variables()]; }
  const Interval& bounds(std::size_t id) const {
    return id < variables() ? problem.box[id] : row(id).exact.range;
  }
  bool is_whole(std::size_t id) const { return id < variables() ? problem.is_whole(id) : row(id).is_whole; }
};

/// Divides the row by a power of two, and returns that. The limit makes up for each rounded coefficient,
/// wherever its variable is in the box. Nothing where a variable has no bound for that.
std::optional<Integer> shorten(Row& row, const Box& box, std::span<const double> units) {
  double largest = 0;
  double largest_unit = 0;
  for (const auto& [j, value] : row.terms) {
    largest = std::max(largest, std::abs(value.to_double()) * units[j]);
    largest_unit = std::max(largest_unit, units[j]);
  }
  if (!std::isnormal(largest)) return std::nullopt;
  Integer divisor =
      power(2, static_cast<std::size_t>(std::max(std::ilogb(largest / largest_unit) - kCutBits, 0)));
  Integer& limit = *row.range.upper;
  for (auto& [j, value] : row.terms) {
    const auto& [lower, upper] = box[j];
    const double width = lower && upper ? (*upper - *lower).to_double() : HUGE_VAL;
    Integer shorter = lower ? floor_divide(value, divisor) : ceil_divide(value, divisor);
    if (width <= 16 * units[j]) shorter = floor_divide(2 * value + divisor, 2 * divisor);
    const bool can_go = (value.sign() > 0 ? lower : upper).has_value();
    const double reach = value.sign() > 0 && lower ? std::min(width, 16 * units[j]) : width;
    if (can_go && std::abs(value.to_double()) * reach < kNegligibleTerm * largest) shorter = 0;
    const Integer error = value - shorter * divisor;
    const std::optional<Integer>& end = error.sign() > 0 ? lower : upper;
    if (error.sign() != 0 && !end) return std::nullopt;
    limit -= error * end.value_or(0);
    value = std::move(shorter);
  }
  std::erase_if(row.terms, [](const Entry& term) { return term.value.sign() == 0; });
  limit = ceil_divide(limit, divisor);
  return divisor;
}

}  // namespace

std::optional<Knapsack<Integer>> knapsack_of(const Derivation& derivation, const Problem& problem,
                                             std::span<const PoolRow* const> rows) {
  const Terms all{problem, rows};
  ExactSum sum(all.variables());
  for (const auto& [row, multiplier] : derivation.parents) sum.add(multiplier, all.rows[row]->exact.terms);
  SparseVector terms = sum.take();
  for (const auto& [row, multiplier] : derivation.parents)
    terms.push_back({all.variables() + row, -multiplier});
  Knapsack<Integer> knapsack;
  for (const auto& [id, weight] : terms) {
    if (weight.sign() == 0) continue;
    const auto& [lower, upper] = all.bounds(id);
    if (!lower && !upper) return std::nullopt;
    const bool at_upper = upper && (!lower || std::ranges::binary_search(derivation.at_upper, id));
    knapsack.limit -= weight * (at_upper ? *upper : *lower);
    if (lower == upper) continue;
    const bool in_cover =
        all.is_whole(id) && lower && upper == *lower + 1 && std::ranges::binary_search(derivation.cover, id);
    // To count a whole term as continuous only weakens the result.
    const bool is_whole =
        all.is_whole(id) && (derivation.rule != Derivation::Rule::cover || (weight.sign() < 0) == at_upper);
    knapsack.terms.push_back(
        {static_cast<TermId>(id), at_upper ? -weight : weight, is_whole, at_upper, in_cover && is_whole});
  }
  return knapsack;
}

Row row_of(const Knapsack<Integer>& knapsack, const Problem& problem, std::span<const PoolRow* const> rows) {
  const Terms all{problem, rows};
  ExactSum sum(all.variables());
  Integer limit = knapsack.limit;
  for (const auto& term : knapsack.terms) {
    if (term.weight.sign() == 0) continue;
    const Integer weight = term.at_upper ? -term.weight : term.weight;
    limit += weight * (term.at_upper ? *all.bounds(term.id).upper : *all.bounds(term.id).lower);
    if (term.id < all.variables()) {
      sum.add(term.id, weight);
    } else {
      sum.add(weight, all.row(term.id).exact.terms);
    }
  }
  return {sum.take(), {.upper = std::move(limit)}};
}

std::optional<Row> derive(const Derivation& derivation, const Problem& problem,
                          std::span<const PoolRow* const> rows, std::span<const double> units,
                          DerivationStages* stages) {
  std::optional<Knapsack<Integer>> knapsack = knapsack_of(derivation, problem, rows);
  if (!knapsack) return std::nullopt;
  if (derivation.rule == Derivation::Rule::rounding) {
    if (derivation.divisor.sign() <= 0) return std::nullopt;
    round_by(*knapsack, derivation.divisor);
  } else if (!lift_cover(*knapsack)) {
    return std::nullopt;
  }
  Row row = row_of(*knapsack, problem, rows);
  if (stages) stages->rounded = row;
  tighten_coefficients(row, problem);
  if (stages) stages->tightened = row;
  row = row_for(problem, {std::move(row.terms)}, std::move(row.range));
  if (stages) stages->divided = row;
  const std::optional<Integer> divisor = row.range.upper ? shorten(row, problem.box, units) : std::nullopt;
  if (!divisor) return std::nullopt;
  if (stages) {
    stages->shortened = row;
    stages->divisor = *divisor;
  }
  return row_for(problem, {std::move(row.terms)}, std::move(row.range));
}

}  // namespace paretio
