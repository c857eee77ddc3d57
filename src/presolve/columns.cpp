#include "presolve/columns.hpp"

#include <algorithm>
#include <map>

#include "exact/arithmetic.hpp"
#include "presolve/propagation.hpp"

namespace paretio {
namespace {

constexpr std::size_t kMostComparisons = 3'000'000;

/// By variable, its entries in the rows, and then in each criterion's numerator and denominator.
std::vector<SparseVector> columns_of(const Problem& problem) {
  std::vector<SparseVector> columns(problem.box.size());
  std::size_t line = 0;
  const auto add_line = [&](const SparseVector& terms) {
    for (const auto& [j, value] : terms) columns[j].push_back({line, value});
    ++line;
  };
  for (const Row& row : problem.rows) add_line(row.terms);
  for (const auto& [numerator, denominator] : problem.criteria) {
    add_line(numerator.terms);
    add_line(denominator.terms);
  }
  return columns;
}

/// Caps step * x.
void cap_in_direction(Problem& problem, int step, bool keep_ties) {
  Box& box = problem.box;
  std::vector<bool> may_help(box.size());
  std::vector<bool> hurts(box.size());
  for (const auto& [numerator, denominator] : problem.criteria) {
    for (const Entry& term : denominator.terms) may_help[term.index] = true;
    for (const auto& [j, value] : numerator.terms) {
      if (value.sign() == step) may_help[j] = true;
      if (value.sign() != step) hurts[j] = true;
    }
  }
  std::vector<std::optional<Integer>> caps(box.size());
  for (std::size_t j = 0; j < box.size(); ++j) {
    const std::optional<Integer>& near = end_at(box[j], step < 0);
    if ((end_at(box[j], step > 0) && !near) || may_help[j] || (keep_ties && !hurts[j])) continue;
    caps[j] = step * near.value_or(0);
  }
  // A step back tightens the sides that a step forward relaxes. It is safe once the variable alone satisfies
  // them, whatever the others are: seen from the opposite side, once it uses up all the slack.
  for (const Row& row : problem.rows) {
    for (const int direction : {1, -1}) {
      const std::optional<Integer>& limit = direction > 0 ? row.range.lower : row.range.upper;
      if (!limit) continue;
      const Slack slack = slack_of(row.terms, direction > 0, *limit, box);
      for (const Entry& term : row.terms) {
        std::optional<Integer>& cap = caps[term.index];
        if (!cap || term.value.sign() * step != direction) continue;
        const std::optional<Integer>& start = end_at(box[term.index], step < 0);
        if (slack.open_terms > (start ? 0U : 1U)) {
          cap.reset();
        } else {
          cap = std::max(*cap, step * start.value_or(0) + ceil_divide(slack.finite, abs(term.value)));
        }
      }
    }
  }
  for (std::size_t j = 0; j < box.size(); ++j) {
    std::optional<Integer>& far = step > 0 ? box[j].upper : box[j].lower;
    if (caps[j] && (!far || *caps[j] < step * *far)) far = step * *caps[j];
  }
}

/// False where the sum would miss some values between its bounds, or have too many for a tree.
bool merge(Reduction& reduction, std::size_t kept, std::size_t other, const Integer& factor) {
  Problem& problem = reduction.problem;
  const Interval& bounds = problem.box[kept];
  const Interval sum = range_of(combine(1, SparseVector{{kept, 1}}, factor, {{other, 1}}), problem.box);
  const bool is_whole = problem.is_whole(kept);
  if (is_whole != problem.is_whole(other)) return false;
  if (is_whole && (is_loose(sum) || *bounds.upper - *bounds.lower + 1 < abs(factor))) return false;
  reduction.eliminations.emplace_back(Merger{kept, other, factor, bounds, problem.box[other], is_whole});
  problem.box[kept] = sum;
  problem.box[other] = {0, 0};
  for (Values& x : reduction.known_solutions) x[kept] += factor * std::exchange(x[other], 0);
  return true;
}

class Dominance {
 public:
  explicit Dominance(const Problem& problem) : problem_(problem), columns_(columns_of(problem)) {
    for (const Row& row : problem_.rows) reaches_.push_back(range_of(row.terms, problem_.box));
    for (const SparseVector& column : columns_) {
      Masks& masks = masks_.emplace_back();
      for (const auto& [line, value] : column) {
        if (!can_change(line, value.sign())) masks.harms |= std::uint64_t{1} << line % 64;
        if (!can_change(line, -value.sign())) masks.helps |= std::uint64_t{1} << line % 64;
      }
    }
  }

  /// The shortest row that implies the variable's upper bound. All that it dominates stand in that row.
  const Row* bounding_row(std::size_t x) const {
    const auto& [lower, upper] = problem_.box[x];
    const Row* shortest = nullptr;
    for (const auto& [line, value] : columns_[x]) {
      if (line >= problem_.rows.size() || !lower) break;
      const Row& row = problem_.rows[line];
      const bool rises = value.sign() > 0;
      const std::optional<Integer>& limit = rises ? row.range.upper : row.range.lower;
      const std::optional<Integer>& start = rises ? reaches_[line].lower : reaches_[line].upper;
      if (!limit || (shortest && shortest->terms.size() <= row.terms.size())) continue;
      const auto round = problem_.is_whole(x) ? floor_divide : ceil_divide;
      if (!upper || (start && *lower + round(*limit - *start, value) <= *upper)) shortest = &row;
    }
    return shortest;
  }

  bool dominates(std::size_t x, std::size_t y) const {
    if ((masks_[x].harms & ~masks_[y].harms) != 0 || (masks_[y].helps & ~masks_[x].helps) != 0) return false;
    return std::ranges::all_of(combine(1, columns_[x], -1, columns_[y]), [&](const Entry& change) {
      return can_change(change.index, change.value.sign());
    });
  }

 private:
  struct Masks {
    // Has the bit line % 64 where a step up may break the row, or lose in the criterion.
    std::uint64_t harms = 0;
    // The same for a step down.
    std::uint64_t helps = 0;
  };

  /// Whether a line may move that way at no loss.
  bool can_change(std::size_t line, int sign) const {
    if (line >= problem_.rows.size()) return sign > 0 && (line - problem_.rows.size()) % 2 == 0;
    return !(sign > 0 ? problem_.rows[line].range.upper : problem_.rows[line].range.lower);
  }

  const Problem& problem_;
  std::vector<SparseVector> columns_;
  std::vector<Interval> reaches_;
  std::vector<Masks> masks_;
};

}  // namespace

void cap_unhelpful_variables(Problem& problem, bool keep_ties) {
  for (const int step : {1, -1}) cap_in_direction(problem, step, keep_ties);
}

bool cap_columns(Reduction& reduction) {
  const Box before = reduction.problem.box;
  cap_unhelpful_variables(reduction.problem, false);
  for (Values& x : reduction.known_solutions) {
    for (std::size_t j = 0; j < x.size(); ++j) {
      const auto& [lower, upper] = reduction.problem.box[j];
      if (lower && x[j] < *lower) x[j] = *lower;
      if (upper && x[j] > *upper) x[j] = *upper;
    }
  }
  return reduction.problem.box != before;
}

bool merge_parallel_columns(Reduction& reduction) {
  std::vector<SparseVector> columns = columns_of(reduction.problem);
  // By primitive column: the first variable that has it, and its factor.
  std::map<SparseVector, std::pair<std::size_t, Integer>> firsts;
  WorkMeter meter(reduction.monitor);
  bool has_changed = false;
  for (std::size_t j = 0; j < columns.size(); ++j) {
    if (columns[j].empty() || reduction.problem.box[j].is_fixed()) continue;
    meter.spend(500 + 50 * columns[j].size());
    const Integer factor = make_primitive(columns[j]);
    const auto [entry, is_new] = firsts.try_emplace(std::move(columns[j]), j, factor);
    if (is_new) continue;
    auto& [first, first_factor] = entry->second;
    const Rational ratio(factor, first_factor);
    if (ratio.is_integer() && merge(reduction, first, j, ratio.numerator())) {
      has_changed = true;
    } else if (const Rational inverse = 1 / ratio;
               inverse.is_integer() && merge(reduction, j, first, inverse.numerator())) {
      entry->second = {j, factor};
      has_changed = true;
    }
  }
  return has_changed;
}

bool fix_dominated_columns(Reduction& reduction) {
  Problem& problem = reduction.problem;
  const Dominance dominance(problem);
  std::size_t comparisons = 0;
  bool has_changed = false;
  for (std::size_t x = 0; x < problem.box.size() && comparisons < kMostComparisons; ++x) {
    const Row* row = problem.box[x].is_fixed() ? nullptr : dominance.bounding_row(x);
    if (!row) continue;
    comparisons += row->terms.size();
    for (const Entry& term : row->terms) {
      const std::size_t y = term.index;
      if (y == x || (problem.is_whole(x) && !problem.is_whole(y)) || !dominance.dominates(x, y)) continue;
      Interval& bounds = problem.box[y];
      if (!bounds.lower || bounds.is_fixed()) continue;
      for (Values& known : reduction.known_solutions)
        known[x] += std::exchange(known[y], *bounds.lower) - *bounds.lower;
      bounds.upper = bounds.lower;
      has_changed = true;
    }
  }
  return has_changed;
}

}  // namespace paretio
