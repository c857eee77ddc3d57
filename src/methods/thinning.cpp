#include "methods/thinning.hpp"

#include <algorithm>

#include "methods/efficiency.hpp"
#include "methods/payoff.hpp"
#include "model/needs_bound.hpp"
#include "pareto/split.hpp"

namespace paretio {
namespace {

using Id = DominanceIndex::Id;
using Side = DominanceIndex::Side;
using Verdict = DominanceIndex::Verdict;

constexpr std::size_t kStepsPerProof = 40;
constexpr int kMostImprovements = 16;
constexpr int kFailuresBeforeGivingUp = 2;
constexpr double kShareOfMixedPolishing = 0.85;

/// Points in their places, some of which are marked to go.
class MarkedPoints {
 public:
  explicit MarkedPoints(std::vector<FrontPoint>& points)
      : points_(points), index_(points.front().levels.size()), goes_(points.size()) {
    for (Id id = 0; id < points.size(); ++id) index_.insert(points[id].levels, id);
  }

  /// Whether `accepts(id)` holds for a point on that side of the corner, marked or not.
  template <class Accept>
  bool any(Side side, const Corner& corner, const Accept& accepts) {
    return !index_.visit(side, corner, [&](Id id) {
      const Corner& levels = points_[id].levels;
      const bool is_there = side == Side::above ? meets(levels, corner) : meets(corner, levels);
      return is_there && accepts(id) ? Verdict::stop : Verdict::keep;
    });
  }
  bool stays(Id id) const { return !goes_[id]; }
  void mark(Id id, bool goes = true) { goes_[id] = goes; }

  void remove_marked() {
    std::vector<FrontPoint> kept;
    for (Id id = 0; id < points_.size(); ++id) {
      if (stays(id)) kept.push_back(std::move(points_[id]));
    }
    points_ = std::move(kept);
  }

  /// The zones that hold a marked point, among those that the others leave open.
  std::vector<Corner> zones_around(Id id) {
    const Corner& own = points_[id].levels;
    std::vector<Corner> zones{whole_space(own.size())};
    const Corner* inside = nullptr;
    const auto note = [&](Id other) {
      inside = &points_[other].levels;
      return stays(other);
    };
    while (std::ranges::any_of(zones, [&](const Corner& zone) { return any(Side::above, zone, note); })) {
      cut_zones(zones, strictly(*inside));
      std::erase_if(zones, [&](const Corner& zone) { return !meets(own, zone); });
    }
    return zones;
  }

 private:
  std::vector<FrontPoint>& points_;
  DominanceIndex index_;
  std::vector<bool> goes_;
};

/// Improves the point while each step is short. False where one is not.
bool polish(Searcher& searcher, FrontPoint& point) {
  for (int rounds = 0; rounds < kMostImprovements && !point.proved_efficient; ++rounds) {
    Searcher::SearchResult result = searcher.find_any(zones_above(point.levels), kStepsPerProof);
    if (result.gave_up) return false;
    if (result.point) point = {std::move(result.point->levels), {std::move(result.point->x)}};
    point.proved_efficient = !result.point;
  }
  return point.proved_efficient;
}

void polish_all(const SolveContext& context, Searcher& searcher, std::vector<FrontPoint>& points,
                double deadline) {
  int failures = 0;
  for (FrontPoint& point : points) {
    if (failures >= kFailuresBeforeGivingUp || context.monitor.work() > deadline) break;
    if (!point.proved_efficient) failures = polish(searcher, point) ? 0 : failures + 1;
  }
}

/// With continuous variables, hardly any point is efficient as it is found. All points get a few steps, and
/// those that are left get ever more, until the deadline.
void polish_all_mixed(const SolveContext& context, Searcher& searcher, std::vector<FrontPoint>& points,
                      double deadline) {
  const auto work = [&] {
    for (std::size_t steps = 2 * kStepsPerProof; !std::ranges::all_of(points, &FrontPoint::proved_efficient);
         steps *= 8) {
      for (FrontPoint& point : points) {
        context.monitor.check();
        if (point.proved_efficient) continue;
        Point better{point.levels, point.solutions.front()};
        const bool is_efficient = raise_each(searcher, better, steps);
        point = {std::move(better.levels), {std::move(better.x)}, is_efficient};
      }
    }
  };
  try {
    context.monitor.until_work(deadline, work);
  } catch (const NeedsBound&) {
    return;  // On an open region, a criterion may have no best value above a point.
  }
}

void drop_dominated(std::vector<FrontPoint>& points) {
  std::ranges::partition(points, &FrontPoint::proved_efficient);
  MarkedPoints marks(points);
  for (Id id = points.size(); id-- > 0;) {
    marks.mark(id, marks.any(Side::above, points[id].levels,
                             [&](Id other) { return other != id && marks.stays(other); }));
  }
  marks.remove_marked();
}

}  // namespace

void thin_front(std::vector<FrontPoint>& points, const Amounts& amounts) {
  if (points.empty()) return;
  std::ranges::sort(points, std::greater(), &FrontPoint::levels);
  MarkedPoints marks(points);
  for (Id id = 0; id < points.size(); ++id) marks.mark(id);
  for (const FrontPoint& point : points) {
    Corner match = point.levels;
    for (std::size_t i = 0; i < match.size(); ++i) match[i] = Level::at_least(match[i].value() - amounts[i]);
    // Of the points that match this one, the last reaches farthest among those still to come.
    Id last = 0;
    const auto is_kept = [&](Id id) {
      last = std::max(last, id);
      return marks.stays(id);
    };
    if (!marks.any(Side::above, match, is_kept)) marks.mark(last, false);
  }
  marks.remove_marked();
}

void thin_by_proofs(const SolveContext& context, std::vector<FrontPoint>& points, const Amounts& amounts,
                    double deadline) {
  if (points.empty()) return;
  std::optional<Searcher> searcher(std::in_place, context.prepared_pieces, context.monitor);
  // The guarantee holds after every step, so a limit only ends the thinning.
  const double now = context.monitor.work();
  const bool goes_on = runs_to_end([&] {
    if (!context.problem().is_mixed()) return polish_all(context, *searcher, points, (now + deadline) / 2);
    polish_all_mixed(context, *searcher, points, now + kShareOfMixedPolishing * (deadline - now));
    // The deadline may have broken off a search.
    if (!std::ranges::all_of(points, &FrontPoint::proved_efficient))
      searcher.emplace(context.prepared_pieces, context.monitor);
  });
  drop_dominated(points);
  if (!goes_on) return;

  const ZoneShift shift(context.problem(), amounts);
  MarkedPoints marks(points);
  const auto is_needed = [&](Id id) {
    std::vector<Corner> zones = marks.zones_around(id);
    for (Corner& zone : zones) {
      zone = shift.moved(std::move(zone));
      if (marks.any(Side::above, zone, [](Id /*id*/) { return true; })) return true;
    }
    const Searcher::SearchResult result = searcher->find_any(std::move(zones), kStepsPerProof);
    return result.point || result.gave_up;
  };
  for (Id id = points.size(); id-- > 0 && context.monitor.work() < deadline;) {
    bool stays = true;
    marks.mark(id);
    const bool is_decided = runs_to_end([&] { stays = is_needed(id); });
    marks.mark(id, !stays);
    if (!is_decided) break;
  }
  marks.remove_marked();
}

void merge_points(std::vector<FrontPoint>& many, std::vector<FrontPoint> few) {
  if (few.empty()) return;
  drop_dominated(few);
  MarkedPoints marks(few);
  std::vector<FrontPoint> kept;
  for (FrontPoint& point : many) {
    marks.any(Side::below, point.levels, [&](Id id) {
      point.proved_efficient |= few[id].proved_efficient;
      marks.mark(id);
      return false;
    });
    if (!marks.any(Side::above, point.levels, [&](Id id) { return marks.stays(id); }))
      kept.push_back(std::move(point));
  }
  many = std::move(kept);
  marks.remove_marked();
  std::ranges::move(few, std::back_inserter(many));
}

}  // namespace paretio
