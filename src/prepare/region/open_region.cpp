#include "prepare/region/open_region.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "lp/subproblem.hpp"
#include "methods/front.hpp"
#include "model/no_maximum.hpp"
#include "pareto/zone_pool.hpp"
#include "prepare/region/bounds.hpp"
#include "prepare/region/directions.hpp"
#include "prepare/region/feasibility.hpp"
#include "prepare/region/objective_bounds.hpp"
#include "prepare/region/wide_ends.hpp"
#include "presolve/coefficients.hpp"
#include "presolve/columns.hpp"
#include "presolve/divisibility.hpp"
#include "presolve/propagation.hpp"

namespace paretio {
namespace {

// A front can be infinite although every criterion has a maximum, so the rounds must be limited.
constexpr int kRounds = 10;
constexpr std::size_t kMostPointsOfAGrowingFront = 20'000;

bool is_open(const Problem& piece) { return open_variable(piece.box).has_value(); }

/// Along a ray r, N / D grows without end if D r = 0 < N r, and tends to N r / D r if D r > 0.
struct Growth {
  bool is_endless = false;
  std::optional<Rational> limit = {};  // The largest.
  SparseVector ray = {};
};

Growth growth_of(const Problem& piece, std::size_t criterion, SolveMonitor& monitor) {
  const auto& [numerator, denominator] = piece.criteria[criterion];
  if (range_of(numerator, piece.box).upper && range_of(denominator, piece.box).is_finite()) return {};
  Problem cone = recession_cone(piece);
  cone.rows.push_back({denominator.terms, {}});
  Growth growth;
  for (const int rise : {0, 1}) {
    if (rise > 0 && denominator.terms.empty()) break;
    cone.rows.back().range = {rise, rise};
    std::optional<Generator> best = relaxed_maximum(cone, {numerator.terms}, monitor);
    if (!best) continue;
    if (!best->is_point()) return {true, {}, std::move(best->x)};
    if (rise > 0) growth = {false, Rational(best->forms[0], best->t), std::move(best->x)};
  }
  return growth;
}

/// Needs pieces that each have a solution. The largest limit is a maximum only if some solution reaches it.
void require_maximum(const Pieces& pieces, std::size_t criterion, SolveMonitor& monitor) {
  Growth largest;
  for (const Problem& piece : pieces) {
    Growth growth = growth_of(piece, criterion, monitor);
    if (growth.is_endless) throw NoMaximum(criterion, std::move(growth.ray));
    if (growth.limit > largest.limit) largest = std::move(growth);
  }
  if (!largest.limit) return;
  Corner reaching = whole_space(pieces.front().criteria.size());
  reaching[criterion] = Level::at_least(*largest.limit);
  const auto reaches_it = [&](const Problem& piece) {
    return find_solution(piece, reaching, monitor).has_value();
  };
  if (std::ranges::none_of(pieces, reaches_it)) throw NoMaximum(criterion, std::move(largest.ray));
}

/// Returns whether the box changed.
bool grow(Box& box, const Box& to_hold) {
  const Box before = box;
  for (std::size_t j = 0; j < box.size(); ++j) {
    box[j] = {std::min(*box[j].lower, *to_hold[j].lower), std::max(*box[j].upper, *to_hold[j].upper)};
  }
  return box != before;
}

/// What one round learns of the zones beyond the trial boxes.
struct OpenZoneReport {
  bool grew = false;
  std::optional<NeedsBound> new_points;  // Set if an open zone holds a solution.
  std::optional<NeedsBound> endless_ties;
};

/// Grows the trial box by the zone, or by a solution in it. Returns the zone's box if that is open and has
/// one.
std::optional<Box> examine_zone(const Problem& piece, const Corner& zone, const Integer& radius, Box& trial,
                                bool& grew, SolveMonitor& monitor) {
  Problem region{piece.box, rows_with_zone(piece, zone), {}};
  if (!tighten_fully(region, monitor)) return std::nullopt;
  if (!is_open(region)) {
    grew |= grow(trial, region.box);
    return std::nullopt;
  }
  const std::optional<SparseVector> x =
      find_solution({region.box, piece.rows, piece.criteria}, zone, monitor);
  if (!x) return std::nullopt;
  grew |= grow(trial, closed_around(region.box, *x, radius));
  return std::move(region.box);
}

OpenZoneReport examine_zones(const Pieces& pieces, const Answer& front, bool keep_ties, const Integer& radius,
                             Pieces& trials, SolveMonitor& monitor) {
  ZonePool pool({whole_space(pieces.front().criteria.size())});
  for (const FrontPoint& point : front.points) {
    monitor.check();
    pool.cut(strictly(point.levels));
  }
  const std::vector<Corner> zones = pool.open_zones();
  OpenZoneReport result;
  for (std::size_t p = 0; p < pieces.size(); ++p) {
    if (!is_open(pieces[p])) continue;
    for (const Corner& zone : zones) {
      const std::optional<Box> open =
          examine_zone(pieces[p], zone, radius, trials[p].box, result.grew, monitor);
      if (open) result.new_points.emplace(*open, NeedsBound::Cause::undecided);
    }
  }
  for (std::size_t p = 0; p < pieces.size() && keep_ties && !result.new_points; ++p) {
    for (const FrontPoint& point : front.points) {
      bool grew = false;  // Ties are no new points, so they do not call for another round.
      const std::optional<Box> open = examine_zone(pieces[p], point.levels, 0, trials[p].box, grew, monitor);
      if (open) result.endless_ties.emplace(*open, NeedsBound::Cause::endless_ties);
    }
  }
  return result;
}

Pieces grow_trial_boxes(const Pieces& pieces, Pieces trials, bool keep_ties, SolveMonitor& monitor) {
  for (int round = 0;; ++round) {
    const Integer radius = power(2, static_cast<std::size_t>(round) + 2);
    const Answer front = front_by_zones(trials, false, monitor);
    if (!front.complete) throw StoppedInTrial(front.points);
    const OpenZoneReport report = examine_zones(pieces, front, keep_ties, radius, trials, monitor);
    if (report.new_points) {
      if (round >= kRounds || (round >= 2 && front.points.size() > kMostPointsOfAGrowingFront)) {
        throw NeedsBound(*report.new_points);
      }
    } else if (!report.endless_ties) {
      return trials;
    } else if (!report.grew) {
      throw NeedsBound(*report.endless_ties);  // Only now is the point known to be efficient.
    }
  }
}

/// False if the piece proves empty. A variable's cap can depend on another's, so there are a few rounds.
bool cap_variables(Problem& piece, std::span<const std::size_t> objectives, bool all, SolveMonitor& monitor) {
  const bool has_preferences = objectives.size() < piece.criteria.size();
  for (int round = 0; round < 3; ++round) {
    const Box before = piece.box;
    cap_unhelpful_variables(piece, all);
    if (has_preferences) {
      // A step back that is better in an objective is safe whatever it does to the preferences.
      Problem unpreferred = with_criteria({piece}, objectives).front();
      cap_unhelpful_variables(unpreferred, true);
      piece.box = std::move(unpreferred.box);
    }
    if (!propagate(piece, monitor)) return false;
    if (piece.box == before) break;
  }
  return true;
}

/// The cheapest arguments first, each only while some variable is wide. False if the piece proves empty.
bool narrow_piece(Problem& piece, std::span<const std::size_t> objectives, bool all, SolveMonitor& monitor) {
  constexpr std::size_t kCellsOfASmallProblem = 2000;
  const auto has_wide = [&] { return !wide_variables(piece).empty(); };
  const bool had_wide = has_wide();
  if (!had_wide && Subproblem::can_hold(piece)) return true;
  const bool is_small = piece.rows.size() * piece.box.size() <= kCellsOfASmallProblem;
  if (had_wide) {
    narrow_by_congruences(piece);
    if (!propagate(piece, monitor)) return false;
  }
  if (!cap_variables(piece, objectives, all, monitor)) return false;
  const auto tighten = is_small ? tighten_fully : tighten_quickly;
  if (!tighten(piece, monitor)) return false;
  if (has_wide()) {
    bound_by_objectives(piece, objectives.size(), all || objectives.size() < piece.criteria.size(), monitor);
    if (!cap_variables(piece, objectives, all, monitor)) return false;
  }
  if (has_wide() && !bound_by_directions(piece, objectives.size(), all, monitor)) return false;
  if (open_integer(piece) && !tighten_fully(piece, monitor)) return false;
  if (!had_wide) return true;
  for (Row& row : piece.rows) {
    Row tighter = row;
    if (tighten_coefficients(tighter, piece)) row = std::move(tighter);
  }
  return true;
}

}  // namespace

void enclose(Pieces& pieces, bool all, std::size_t preferences, SolveMonitor& monitor,
             const std::function<void(std::size_t)>& on_open) {
  const std::vector<std::size_t> objectives = index_range(0, pieces.front().criteria.size() - preferences);
  for (Problem& piece : std::exchange(pieces, {})) {
    if (narrow_piece(piece, objectives, all, monitor)) pieces.push_back(std::move(piece));
  }
  // Continuous variables may stay open, since no search branches on them.
  const auto can_be_searched = [&](const Problem& piece) {
    return !open_integer(piece) && std::ranges::all_of(objectives, [&](std::size_t i) {
      const Growth growth = growth_of(piece, i, monitor);
      return !growth.is_endless && !growth.limit;
    });
  };
  if (std::ranges::all_of(pieces, can_be_searched)) return;

  Pieces trials;
  for (Problem& piece : std::exchange(pieces, {})) {
    const std::optional<SparseVector> x = find_solution(piece, monitor);
    if (!x) continue;
    if (!piece.is_mixed()) trials.push_back({closed_around(piece.box, *x, 2), piece.rows, piece.criteria});
    pieces.push_back(std::move(piece));
  }
  if (pieces.empty()) return;
  for (const std::size_t i : objectives) require_maximum(pieces, i, monitor);
  if (pieces.front().is_mixed()) {
    for (const Problem& piece : pieces) {
      if (const auto open = open_integer(piece))
        throw NeedsBound(piece.box, *open, NeedsBound::Cause::undecided);
    }
    return;
  }
  if (const auto open = std::ranges::find_if(pieces, is_open); on_open && open != pieces.end())
    on_open(*open_variable(open->box));
  trials = grow_trial_boxes(with_criteria(pieces, objectives), with_criteria(trials, objectives),
                            all || preferences > 0, monitor);
  for (std::size_t p = 0; p < pieces.size(); ++p) pieces[p].box = std::move(trials[p].box);
}

}  // namespace paretio
