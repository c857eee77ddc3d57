#include "search/searcher.hpp"

#include "search/exact/exact_tree.hpp"
#include "search/tree/tree.hpp"
#include "model/cliques.hpp"
#include "model/flow_covers.hpp"
#include "model/switched_flows.hpp"

namespace paretio {
namespace {

std::optional<std::vector<Row>> stronger_rows(const Problem& problem) {
  std::optional<std::vector<Row>> stronger =
      problem.is_mixed() ? with_switched_flows(problem) : with_cliques(problem);
  for (Row& cover : flow_covers(problem)) {
    if (!stronger) stronger = problem.rows;
    stronger->push_back(std::move(cover));
  }
  return stronger;
}

}  // namespace

Ground::Ground(const Problem& ground_problem) : problem(ground_problem), evaluator(problem) {
  if (!Frame::can_hold(problem)) return;
  const std::optional<std::vector<Row>> stronger = stronger_rows(problem);
  frame = std::make_shared<Frame>(problem, stronger ? *stronger : problem.rows);
  for (const Criterion& criterion : problem.criteria) {
    // A criterion that rests on its floor would leave a zone no depth, and a mixed tree in doubt.
    const Rational least = range_of(criterion, problem.box).least;
    floors.push_back((problem.is_mixed() ? least - 1 : least).to_double());
    has_steps.push_back(problem.is_whole(criterion));
  }
}

std::optional<Point> Ground::point_at(SparseVector x) const {
  std::optional<std::vector<Rational>> values = evaluator.values_at(x);
  if (!values) return std::nullopt;
  return Point{corner_at(std::move(*values)), std::move(x)};
}

std::vector<Ground> prepare(std::span<const Problem> pieces) { return {pieces.begin(), pieces.end()}; }

Searcher::Searcher(const std::vector<Ground>& grounds, Watch& watch, std::size_t stack_bytes)
    : grounds_(grounds), watch_(watch), stack_bytes_(stack_bytes) {
  for (const Ground& ground : grounds) {
    trees_.push_back(ground.frame ? std::make_unique<Tree>(ground, watch, stack_bytes) : nullptr);
  }
}

Searcher::~Searcher() = default;

void Searcher::search(Batch& batch, const Listener& listener) {
  constexpr std::size_t kStepsOfALeap = 200;
  const auto probe = [&](const Corner& zone) {
    if (!scout_) scout_ = std::make_unique<Searcher>(grounds_, watch_, stack_bytes_);
    return scout_->find_any({extended(zone, criteria())}, kStepsOfALeap).point;
  };
  Listener galloping = listener;
  galloping.found = [&](const Point& point, Batch& /*batch*/) {
    const std::optional<Point> better =
        gallop_.overtake(head(point.levels, listener.compared.value_or(criteria())), probe);
    listener.found(point, batch);
    if (better) listener.found(*better, batch);
  };
  search_pieces(batch, galloping);
}

Searcher::Sighting Searcher::find_any(std::vector<Corner> zones, std::size_t most_steps) {
  Sighting sighting;
  const auto found = [&](const Point& point, Batch& batch) {
    sighting.point = point;
    batch.clear();
  };
  const auto poll = [&](Batch& batch) {
    if (batch.live().empty() || most_steps-- > 0) return;
    sighting.gave_up = true;
    batch.clear();
  };
  Batch batch(std::move(zones));
  search_pieces(batch, {found, poll});
  return sighting;
}

void Searcher::search_pieces(Batch& batch, const Listener& listener) {
  for (std::size_t piece = 0; piece < grounds_.size(); ++piece) {
    trees_[piece] ? trees_[piece]->search(batch, listener)
                  : search_exactly(grounds_[piece], batch, listener, watch_);
  }
}

}  // namespace paretio
