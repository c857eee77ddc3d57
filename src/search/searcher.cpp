#include "search/searcher.hpp"

#include <algorithm>

#include "search/greedy_point.hpp"

namespace paretio {
namespace {

/// A large problem gets a first point before its presolve and its root, so that an early stop has an answer.
void start_greedily(const PreparedProblem& prepared, Batch& batch, const Listener& listener) {
  if (prepared.problem.box.size() < prepared.tuning().greedy_variables || prepared.problem.is_mixed() ||
      !prepared.subproblem)
    return;
  const std::optional<Point> point = greedy_point(prepared);
  const auto holds_it = [&](ZoneId zone) { return meets(point->levels, batch.corner(zone)); };
  if (point && std::ranges::any_of(batch.live(), holds_it)) listener.found(*point, batch);
}

}  // namespace

Searcher::Searcher(const std::vector<PreparedProblem>& prepared_pieces, SolveMonitor& monitor,
                   SearchMode mode, std::size_t stack_bytes)
    : prepared_pieces_(prepared_pieces), monitor_(monitor), stack_bytes_(stack_bytes) {
  portfolios_.reserve(prepared_pieces.size());
  for (const PreparedProblem& prepared : prepared_pieces)
    portfolios_.emplace_back(prepared, monitor, mode, stack_bytes);
}

Evidence Searcher::search(Batch& batch, const Listener& listener) {
  constexpr std::size_t kStepsPerProbe = 200;
  const auto probe = [&](const Corner& zone) {
    if (!prober_)
      prober_ = std::make_unique<Searcher>(prepared_pieces_, monitor_, SearchMode(), stack_bytes_);
    return prober_->find_any({extended(zone, criteria())}, kStepsPerProbe).point;
  };
  Listener with_doubling = listener;
  with_doubling.found = [&](const Point& point, Batch& /*batch*/) {
    const std::optional<Point> better =
        prepared_pieces_.front().tuning().doubling
            ? doubling_.extrapolate(head(point.levels, listener.compared.value_or(criteria())), probe)
            : std::nullopt;
    try {
      listener.found(point, batch);
      if (better) listener.found(*better, batch);
    } catch (const std::bad_alloc&) {
      monitor_.memory.note_broken_change();
      throw;
    }
  };
  // One piece cannot speak for the others.
  if (portfolios_.size() > 1) with_doubling.proved = {};
  if (monitor_.tally.points == 0 && !prepared_pieces_.empty())
    start_greedily(prepared_pieces_.front(), batch, with_doubling);
  return search_pieces(batch, with_doubling);
}

Searcher::SearchResult Searcher::find_any(std::vector<Corner> zones, std::size_t most_steps) {
  SearchResult result;
  const auto found = [&](const Point& point, Batch& batch) {
    result.point = Point(point);
    batch.clear();
  };
  const auto poll = [&](Batch& batch) {
    if (batch.live().empty() || most_steps-- > 0) return;
    result.gave_up = true;
    batch.clear();
  };
  Batch batch(std::move(zones));
  search_pieces(batch, {found, poll});
  return result;
}

Evidence Searcher::search_pieces(Batch& batch, const Listener& listener) {
  Evidence weakest = Evidence::proof;
  try {
    for (Portfolio& portfolio : portfolios_) weakest = std::min(weakest, portfolio.search(batch, listener));
  } catch (const std::bad_alloc&) {
    monitor_.memory.run_out();
    throw Stopped();
  }
  if (weakest == Evidence::proof || batch.live().empty()) return Evidence::proof;
  took_highs_word_ = true;
  monitor_.tally.took_highs_word = true;
  return weakest;
}

}  // namespace paretio
