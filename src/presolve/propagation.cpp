#include "presolve/propagation.hpp"

#include <algorithm>
#include <bit>
#include <random>

#include "exact/arithmetic.hpp"
#include "presolve/domain.hpp"
#include "presolve/reduction.hpp"

namespace paretio {
namespace {

// Rows can narrow each other by one unit a sweep for ever. Sweeps that close an open end are not counted.
// The big M of an abs, max or min comes from these bounds, and checkpoints count on it, so the number and the
// order of the sweeps must stay.
constexpr int kSweeps = 8;

constexpr std::size_t kRefutingWorkForEachEntry = 120;

}  // namespace

Slack slack_of(const SparseVector& terms, bool is_upper_side, const Integer& limit, const Box& box) {
  Slack slack{-limit};
  for (const auto& [j, value] : terms) {
    if (const std::optional<Integer>& rest = end_at(box[j], rests_at_upper(value, is_upper_side))) {
      add_product(slack.finite, value, *rest);
    } else {
      ++slack.open_terms;
    }
  }
  if (is_upper_side) slack.finite = -slack.finite;
  return slack;
}

bool imply_bounds(const Problem& problem, const Box& box, const SparseVector& terms, bool is_upper_side,
                  bool is_strict, const Slack& slack, std::vector<Bound>& bounds) {
  bounds.clear();
  if (slack.open_terms > 1) return true;
  const Integer whole_slack = slack.finite - (is_strict ? 1 : 0);
  if (slack.open_terms == 0 && whole_slack.sign() < 0) return false;
  for (const auto& [j, value] : terms) {
    const bool is_upper = !rests_at_upper(value, is_upper_side);
    const std::optional<Integer>& rest = end_at(box[j], !is_upper);
    if (slack.open_terms == 1 && rest) continue;
    const Integer size = abs(value);
    if (box[j].is_finite() && size * (*box[j].upper - *box[j].lower) <= whole_slack) continue;
    const Integer reach =
        problem.is_whole(j) ? floor_divide(whole_slack, size) : ceil_divide(slack.finite, size);
    Bound bound{j, is_upper, rest.value_or(0) + (is_upper ? reach : -reach)};
    if (narrows(bound, box)) bounds.push_back(std::move(bound));
  }
  return true;
}

bool propagate(const Problem& problem, std::span<const Row> rows, Box& box, SolveMonitor& monitor) {
  if (std::ranges::any_of(box, &Interval::is_empty)) return false;
  WorkMeter meter(monitor);
  std::vector<Bound> bounds;
  for (int sweep = 0; sweep < kSweeps;) {
    bool has_narrowed = false;
    bool has_closed = false;
    for (const auto& [terms, range] : rows) {
      meter.spend(terms.size());
      if (range.is_empty()) return false;
      for (const bool is_upper_side : {true, false}) {
        const std::optional<Integer>& limit = end_at(range, is_upper_side);
        if (!limit) continue;
        const Slack slack = slack_of(terms, is_upper_side, *limit, box);
        if (!imply_bounds(problem, box, terms, is_upper_side, false, slack, bounds)) return false;
        for (auto& [j, is_upper, value] : bounds) {
          has_narrowed = true;
          has_closed = has_closed || !end_at(box[j], is_upper);
          end_at(box[j], is_upper) = std::move(value);
          if (box[j].is_empty()) return false;
        }
      }
    }
    if (!has_narrowed) break;
    if (!has_closed) ++sweep;
  }
  return true;
}

bool is_refuted_by_bounds(const Problem& problem, SolveMonitor& monitor) {
  // Bounds are rounded outwards to whole numbers, which loses little in such small units.
  const Integer units = power(2, 30);
  Problem fine{problem.box, {}, {}, std::vector<bool>(problem.box.size(), true)};
  for (Interval& bounds : fine.box) bounds = scaled(bounds, units);
  Domain domain(std::move(fine), Domain::Steps::all);
  // A new link of a chain moves the bounds in the two parts that it joins. Each sweep adds a random half of
  // the rows that are left, so that happens to each variable a logarithmic number of times. Within a sweep
  // the rows keep their order, which spares the cache.
  std::vector<int> sweeps(problem.rows.size());
  std::minstd_rand random(static_cast<unsigned>(sweeps.size()));
  for (int& sweep : sweeps) sweep = std::countr_zero(random());
  std::vector<std::size_t> order = index_range(0, sweeps.size());
  std::ranges::stable_sort(order, {}, [&](std::size_t row) { return sweeps[row]; });
  WorkMeter meter(monitor);
  const std::size_t most_work = kRefutingWorkForEachEntry * count_entries(problem);
  for (const std::size_t row : order) {
    if (domain.work() > most_work) break;
    domain.add_row({problem.rows[row].terms, scaled(problem.rows[row].range, units)});
    if (!domain.propagate(&meter)) return true;
    domain.forget_trail();
  }
  return false;
}

}  // namespace paretio
