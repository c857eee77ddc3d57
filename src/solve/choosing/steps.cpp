#include "solve/choosing/steps.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "methods/payoff.hpp"
#include "model/no_maximum.hpp"
#include "pareto/zone_rows.hpp"
#include "prepare/region/open_region.hpp"
#include "presolve/propagation.hpp"
#include "solve/choosing/scalarization.hpp"

namespace paretio {
namespace {

Rational weighted_sum(const Corner& point, std::span<const Rational> weights) {
  Rational sum = 0;
  for (std::size_t i = 0; i < weights.size(); ++i) sum += weights[i] * point[i].value();
  return sum;
}

/// Raises the point by almost as much as its weighted sum lies below `best`. No solution under the new corner
/// can be optimal, so it cuts far more from the zones than the point would.
Corner lifted(Corner point, std::span<const Rational> weights, const Rational& best) {
  const Rational room =
      (best - weighted_sum(point, weights)) * Rational(63, 64) / Integer(std::ssize(weights));
  for (std::size_t i = 0; i < point.size() && room > 0; ++i) {
    const Rational rise = room / weights[i];
    const Rational grid = grid_for(rise, 6);
    point[i] = std::max(point[i], Level::at_least(floor((point[i].value() + rise) / grid) * grid));
  }
  return point;
}

}  // namespace

Rational least_margin(const Corner& point, std::span<const Rational> target,
                      std::span<const Rational> spans) {
  Rational least = (point[0].value() - target[0]) / spans[0];
  for (std::size_t i = 1; i < spans.size(); ++i)
    least = std::min(least, (point[i].value() - target[i]) / spans[i]);
  return least;
}

RuleSteps::RuleSteps(const Pieces& pieces, std::span<const FrontPoint> starts, Lister lister,
                     SolveMonitor& monitor, const SearchSettings& settings)
    : pieces_(pieces), lister_(std::move(lister)), monitor_(monitor), settings_(settings) {
  for (const FrontPoint& start : starts) adopt(start.solutions.front());
}

void RuleSteps::restart(SearchMode mode) {
  mode_ = mode;
  steps_ = 0;
  rests_on_highs_ = false;
}

std::vector<Point> RuleSteps::step(const std::function<std::vector<Point>()>& search) {
  if (steps_++ < proved_.size()) return proved_[steps_ - 1];
  monitor_.check();
  std::vector<Point> outcome = search();
  if (!rests_on_highs_) proved_.push_back(outcome);
  return outcome;
}

const Point& RuleSteps::adopt(SparseVector x) {
  monitor_.tally.points = 1;
  return incumbent_.emplace(known_.emplace_back(point_of(pieces_.front().criteria, std::move(x))));
}

void RuleSteps::enclose_region(Pieces& region, std::span<const std::size_t> criteria) {
  std::erase_if(region, [&](Problem& piece) { return !propagate(piece, monitor_); });
  // A linear program needs no bounds, since the simplex finds a ray where there is no maximum.
  if (region.empty() || (region.size() == 1 && region[0].is_continuous())) return;
  try {
    enclose(region, false, 0, monitor_);
  } catch (NoMaximum& endless) {
    endless.criterion = criteria[endless.criterion];
    throw;
  }
}

void RuleSteps::raise_in(Pieces region, std::size_t criterion, const std::vector<FrontPoint>& start,
                         const std::function<void(SparseVector)>& take) {
  enclose_region(region, {&criterion, 1});
  if (region.empty()) return;
  if (lister_) {
    Answer listed = lister_(region);
    for (FrontPoint& point : listed.points) take(std::move(point.solutions.front()));
    if (!listed.complete) throw Stopped();
    return;
  }
  const std::vector<PreparedProblem> prepared = prepare(region, settings_);
  try {
    PayoffTable table(prepared, monitor_, mode_, start);
    const bool is_complete = runs_to_end([&] { table.work(Searcher::kUnlimited); });
    rests_on_highs_ = rests_on_highs_ || table.took_highs_word();
    for (FrontPoint& point : table.points()) take(std::move(point.solutions.front()));
    if (!is_complete) throw Stopped();
  } catch (NoMaximum& endless) {
    endless.criterion = criterion;
    throw;
  }
}

std::optional<Point> RuleSteps::maximize(std::size_t criterion, const Corner& levels) {
  std::vector<Point> best = step([&] {
    std::vector<Point> found;
    for (const Point& point : known_) {
      if (meets(point.levels, levels) &&
          (found.empty() || point.levels[criterion] >= found[0].levels[criterion]))
        found = {point};
    }
    std::vector<FrontPoint> start;
    if (!found.empty()) start.push_back({{found[0].levels[criterion]}, {incumbent_.emplace(found[0]).x}});
    Pieces region;
    for (const Problem& piece : pieces_)
      region.push_back({piece.box,
                        rows_with_zone(piece, levels),
                        {piece.criteria[criterion]},
                        piece.continuous,
                        piece.stretch});
    raise_in(std::move(region), criterion, start, [&](SparseVector x) { found = {adopt(std::move(x))}; });
    return found;
  });
  return best.empty() ? std::nullopt : std::optional(std::move(best[0]));
}

void RuleSteps::explore(std::span<const std::size_t> criteria, const Found& found) {
  Batch batch({whole_space(criteria.size())});
  Pieces region = with_criteria(pieces_, criteria);
  for (const Point& point : std::vector(known_)) {
    monitor_.check();
    found(point_of(region.front().criteria, point.x), batch);
  }
  enclose_region(region, criteria);
  if (region.empty()) return;
  if (lister_) {
    const Answer listed = lister_(region);
    for (const FrontPoint& point : listed.points) found({point.levels, point.solutions.front()}, batch);
    if (!listed.complete) throw Stopped();
    return;
  }
  const std::vector<PreparedProblem> prepared = prepare(region, settings_);
  Searcher searcher(prepared, monitor_, mode_);
  const auto poll = [&](Batch& open) { monitor_.tally.open_zones = open.live().size(); };
  searcher.search(batch, {.found = found, .poll = poll, .rounds_early = true});
  rests_on_highs_ = rests_on_highs_ || searcher.took_highs_word();
}

std::vector<Point> RuleSteps::maximize_sum(std::span<const Rational> all_weights) {
  std::vector<std::size_t> criteria = index_range(0, all_weights.size());
  std::erase_if(criteria, [&](std::size_t i) { return all_weights[i] == 0; });
  std::vector<Rational> weights;
  weights.reserve(criteria.size());
  for (const std::size_t i : criteria) weights.push_back(all_weights[i]);
  return step([&] {
    std::vector<Point> best;
    std::optional<Rational> most;
    explore(criteria, [&](const Point& point, Batch& batch) {
      const Rational sum = weighted_sum(point.levels, weights);
      if (sum > most) best.clear();
      most = std::max(most, std::optional(sum));
      if (sum == most) best.push_back(adopt(point.x));
      batch.cut(strictly(lifted(point.levels, weights, *most)));
    });
    return best;
  });
}

Point RuleSteps::maximize_margin(std::span<const Rational> target, std::span<const Rational> spans) {
  const auto margin_of = [&](const Point& point) { return least_margin(point.levels, target, spans); };
  const auto search = [&] {
    incumbent_ = *std::ranges::max_element(known_, {}, margin_of);
    if (pieces_.front().is_mixed()) {
      const Rational least = margin_of(*incumbent_);
      Pieces region;
      for (const Problem& piece : pieces_) region.push_back(with_least_margin(piece, target, spans, least));
      raise_in(std::move(region), 0, {{{Level::at_least(least)}, {incumbent_->x}}}, [&](SparseVector x) {
        std::erase_if(x, [&](const Entry& entry) { return entry.index == pieces_.front().box.size(); });
        adopt(std::move(x));
      });
      return std::vector{*incumbent_};
    }
    std::optional<Rational> most;
    explore(index_range(0, spans.size()), [&](const Point& point, Batch& batch) {
      if (margin_of(point) < margin_of(*incumbent_) || margin_of(point) <= most) return;
      most = margin_of(adopt(point.x));
      for (std::size_t i = 0; i < spans.size(); ++i) {
        Corner cut(spans.size(), Level::unreachable());
        cut[i] = Level::at_least(target[i] + *most * spans[i]).strictly();
        batch.cut(cut);
      }
    });
    return std::vector{*incumbent_};
  };
  return step(search).front();
}

}  // namespace paretio
