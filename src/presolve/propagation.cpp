#include "presolve/propagation.hpp"

#include <algorithm>
#include <random>

#include "exact/arithmetic.hpp"

namespace paretio {
namespace {

// Rows can narrow each other by one unit a round for ever. Rounds that close an open end are not counted.
constexpr int kRounds = 8;

/// The end of a variable's bounds at which direction * coefficient * x is least.
const std::optional<Integer>& least_end(const Entry& term, int direction, const Box& box) {
  return term.value.sign() == direction ? box[term.index].lower : box[term.index].upper;
}

/// One side of a row, as direction * terms . x <= limit.
struct Side {
  Side(const Row& row, int side_direction, const Box& box)
      : direction(side_direction), room(direction > 0 ? *row.range.upper : -*row.range.lower) {
    for (const Entry& term : row.terms) {
      const std::optional<Integer>& end = least_end(term, direction, box);
      if (end) room -= direction * term.value * *end;
      open_terms += end ? 0 : 1;
    }
  }

  int direction;
  Integer room;                // The limit less the least values of the terms that have one.
  std::size_t open_terms = 0;  // The terms that have none.
};

template <class Visit>
void for_each_side(const Row& row, const Box& box, const Visit& visit) {
  if (row.range.upper) visit(Side(row, 1, box));
  if (row.range.lower) visit(Side(row, -1, box));
}

struct Changes {
  bool narrowed = false;
  bool closed = false;
  bool empty = false;
  std::optional<std::size_t> spared = {};         // A variable to leave as it is.
  std::vector<std::size_t>* variables = nullptr;  // If set, it collects those whose bounds change.
};

void narrow(const Problem& problem, const Row& row, const Side& side, Box& box, Changes& changes) {
  if (side.open_terms == 0 && side.room.sign() < 0) changes.empty = true;
  if (side.open_terms > 1 || changes.empty) return;
  for (const Entry& term : row.terms) {
    const std::optional<Integer>& start = least_end(term, side.direction, box);
    if ((side.open_terms == 1 && start) || term.index == changes.spared) continue;
    Interval& bounds = box[term.index];
    const Integer size = abs(term.value);
    if (bounds.is_finite() && size * (*bounds.upper - *bounds.lower) <= side.room) continue;
    const bool rises = term.value.sign() == side.direction;
    const Integer reach =
        problem.is_whole(term.index) ? floor_divide(side.room, size) : ceil_divide(side.room, size);
    const Integer end = start.value_or(0) + (rises ? reach : -reach);
    std::optional<Integer>& old = rises ? bounds.upper : bounds.lower;
    if (old && (rises ? *old <= end : *old >= end)) continue;
    (old ? changes.narrowed : changes.closed) = true;
    old = end;
    if (changes.variables) changes.variables->push_back(term.index);
  }
}

/// How the criteria answer to a step of each variable in one direction.
struct Effect {
  bool may_help = false;
  bool hurts = false;
};

std::vector<Effect> effects_of_steps(const Problem& problem, int step) {
  std::vector<Effect> effects(problem.box.size());
  for (const Criterion& criterion : problem.criteria) {
    for (const Entry& term : criterion.denominator.terms) effects[term.index].may_help = true;
    for (const Entry& term : criterion.numerator.terms) {
      (term.value.sign() == step ? effects[term.index].may_help : effects[term.index].hurts) = true;
    }
  }
  return effects;
}

/// Caps step * x.
void cap_in_direction(Problem& problem, int step, bool keep_ties) {
  Box& box = problem.box;
  const std::vector<Effect> effects = effects_of_steps(problem, step);
  std::vector<std::optional<Integer>> caps(box.size());
  for (std::size_t j = 0; j < box.size(); ++j) {
    const std::optional<Integer>& near = step > 0 ? box[j].lower : box[j].upper;
    const std::optional<Integer>& far = step > 0 ? box[j].upper : box[j].lower;
    if ((far && !near) || effects[j].may_help || (keep_ties && !effects[j].hurts)) continue;
    caps[j] = step * near.value_or(0);
  }
  // A step back tightens the sides that a step forward relaxes. It is safe once the variable alone satisfies
  // them, whatever the others are: seen from the opposite side, once it uses up all the room.
  for (const Row& row : problem.rows) {
    for (const int direction : {1, -1}) {
      const std::optional<Integer>& limit = direction > 0 ? row.range.lower : row.range.upper;
      if (!limit) continue;
      const Side side({row.terms, {limit, limit}}, direction, box);
      for (const Entry& term : row.terms) {
        std::optional<Integer>& cap = caps[term.index];
        if (!cap || term.value.sign() * step != direction) continue;
        const std::optional<Integer>& start = least_end(term, direction, box);
        if (side.open_terms > (start ? 0U : 1U)) {
          cap.reset();
        } else {
          cap = std::max(*cap, step * start.value_or(0) + ceil_divide(side.room, abs(term.value)));
        }
      }
    }
  }
  for (std::size_t j = 0; j < box.size(); ++j) {
    std::optional<Integer>& far = step > 0 ? box[j].upper : box[j].lower;
    if (caps[j] && (!far || *caps[j] < step * *far)) far = step * *caps[j];
  }
}

}  // namespace

bool propagate(const Problem& problem, std::span<const Row> rows, Box& box, SolveMonitor& monitor) {
  if (std::ranges::any_of(box, &Interval::is_empty)) return false;
  WorkMeter meter(monitor);
  for (int round = 0; round < kRounds;) {
    Changes changes;
    for (const Row& row : rows) {
      meter.spend(row.terms.size());
      if (row.range.is_empty()) return false;
      for_each_side(row, box, [&](const Side& side) { narrow(problem, row, side, box, changes); });
      if (changes.empty) return false;
    }
    if (std::ranges::any_of(box, &Interval::is_empty)) return false;
    if (!changes.closed && !changes.narrowed) break;
    if (!changes.closed) ++round;
  }
  return true;
}

bool is_refuted_by_bounds(const Problem& problem, SolveMonitor& monitor) {
  constexpr std::size_t kVisitsPerEntry = 40;
  // Bounds are rounded outwards to whole numbers, which loses little in such small units.
  const Integer units = power(2, 30);
  const auto refine = [&](Interval& range) {
    if (range.lower) *range.lower *= units;
    if (range.upper) *range.upper *= units;
  };
  Problem fine{problem.box, problem.rows, {}, std::vector<bool>(problem.box.size(), true)};
  std::ranges::for_each(fine.box, refine);
  std::ranges::for_each(fine.rows, refine, &Row::range);
  // In a random order, each link of a chain is visited a logarithmic number of times.
  std::ranges::shuffle(fine.rows, std::minstd_rand(static_cast<unsigned>(fine.rows.size())));
  std::vector<std::vector<std::size_t>> rows_of(fine.box.size());
  for (std::size_t i = 0; i < fine.rows.size(); ++i) {
    for (const Entry& term : fine.rows[i].terms) rows_of[term.index].push_back(i);
  }
  WorkMeter meter(monitor);
  const std::size_t most_work = kVisitsPerEntry * count_entries(fine);
  std::size_t work = 0;
  // A row spares the variable whose change has called it. Otherwise each step down a chain would start a new
  // run up.
  std::vector<std::pair<std::size_t, std::optional<std::size_t>>> waiting(fine.rows.size());
  for (std::size_t i = 0; i < waiting.size(); ++i) waiting[i].first = i;
  while (!waiting.empty() && work <= most_work) {
    const auto [index, cause] = waiting.back();
    waiting.pop_back();
    const Row& row = fine.rows[index];
    meter.spend(row.terms.size());
    work += row.terms.size();
    std::vector<std::size_t> moved;
    Changes changes{.spared = cause, .variables = &moved};
    for_each_side(row, fine.box, [&](const Side& side) { narrow(fine, row, side, fine.box, changes); });
    if (changes.empty) return true;
    for (const std::size_t j : moved) {
      for (const std::size_t other : rows_of[j]) {
        if (other != index) waiting.emplace_back(other, j);
      }
      work += rows_of[j].size() / 2;
    }
  }
  return false;
}

void cap_unhelpful_variables(Problem& problem, bool keep_ties) {
  for (const int step : {1, -1}) cap_in_direction(problem, step, keep_ties);
}

}  // namespace paretio
