#include "proof/zone_proof.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <map>

#include "exact/arithmetic.hpp"
#include "pareto/zone_pool.hpp"
#include "prepare/region/wide_ends.hpp"
#include "proof/exact_proof.hpp"
#include "proof/strengthening.hpp"
#include "proof/tree_prover.hpp"
#include "run/scheduler.hpp"
#include "run/thread_pool.hpp"

namespace paretio {
namespace {

/// Halves the zones where they are widest, until each part is small.
void add_batches(std::span<Corner> zones, std::size_t most, const std::vector<double>& spans,
                 std::vector<std::vector<Corner>>& batches) {
  std::size_t widest = 0;
  double largest = 0;
  for (std::size_t i = 0; i < spans.size(); ++i) {
    const auto [low, high] =
        std::ranges::minmax_element(zones, {}, [i](const Corner& zone) { return zone[i].key(); });
    const double share = ((*high)[i].key() - (*low)[i].key()) / spans[i];
    if (!(share > largest)) continue;
    widest = i;
    largest = share;
  }
  std::ranges::sort(zones, {}, [&](const Corner& zone) { return zone[widest].key(); });
  if (zones.size() <= most) {
    batches.emplace_back(std::move_iterator(zones.begin()), std::move_iterator(zones.end()));
    return;
  }
  add_batches(zones.first(zones.size() / 2), most, spans, batches);
  add_batches(zones.subspan(zones.size() / 2), most, spans, batches);
}

/// The linear goals at the lowest levels of the batch. They often bound what the rows leave open.
void assume_lowest_goals(ProofScope& scope, const std::vector<Corner>& zones) {
  for (std::size_t i = 0; i < scope.problem.criteria.size(); ++i) {
    const Criterion& objective = scope.problem.criteria[i];
    if (!objective.is_linear() || zones.front()[i].is_anything()) continue;
    const Corner& lowest = *std::ranges::min_element(zones, {}, [i](const Corner& zone) { return zone[i]; });
    scope.add({objective.numerator.terms, {.lower = floor(lowest[i].value())}}, {.goal = i, .weight = 1});
  }
}

/// What the trees of all threads share. Index 0 is for the dense tree, and 1 for branch and cut.
struct Relaxations {
  Relaxations(ProofScope& scope, ProofText& steps, const std::vector<double>& tolerance,
              SolveMonitor& monitor)
      : tuning(scope.settings.tuning()) {
    if (!tuning.proves_in_doubles) return;
    const Problem& problem = scope.problem;
    const auto [uses_tableau, uses_cuts, cuts_lead] =
        choose_trees(problem, problem.rows.size() * problem.box.size(), false, scope.settings);
    std::vector<Implication> implications;
    is_closed = uses_cuts && !probe(scope, steps, monitor, implications);
    if (is_closed) return;
    const std::vector<std::size_t> rows = binding_rows(scope);
    const std::vector<std::size_t> stronger = uses_tableau ? dense_rows(scope, steps, monitor) : rows;
    is_closed = !scope.propagate(steps);
    if (is_closed) return;
    if (uses_tableau) scopes[0].emplace(scope, stronger, nullptr, tolerance);
    if (uses_cuts) scopes[1].emplace(scope, rows, &implications, tolerance);
    leader = cuts_lead ? 1 : 0;
  }

  const Tuning& tuning;
  std::array<std::optional<RelaxedScope>, 2> scopes;
  bool is_closed = false;  // Whether presolve has closed the branch.
  std::size_t leader = 0;
};

/// One thread's trees. Where there are two, they work on a batch by turns, and the first to end writes it.
class ProofTrees {
 public:
  ProofTrees(const Relaxations& relaxations, SolveMonitor& monitor)
      : tuning_(relaxations.tuning), monitor_(monitor) {
    for (const std::size_t kind : {relaxations.leader, 1 - relaxations.leader}) {
      const std::optional<RelaxedScope>& relaxed = relaxations.scopes[kind];
      if (relaxed && relaxed->prepared->subproblem) trees_.emplace_back(*relaxed, monitor);
    }
    if (trees_.empty()) return;
    // The trees race at once and on even terms, since one often writes a far shorter proof than the other.
    Share share = Share::of_a_tree(tuning_);
    share.delay = 0;
    share.turn = tuning_.proof_turn;
    share.first_cost = std::max(share.turn, kSecondsPerOperation);
    share.odds = 1;
    share.floor = tuning_.proof_floor;
    scheduler_.emplace(std::vector(trees_.size(), share), 0, tuning_);
  }

  void close(ProofScope& scope, const std::vector<Corner>& zones, std::size_t first, ProofText& steps) {
    if (trees_.empty()) return close_exactly(scope, zones, first, steps);
    std::array<std::optional<std::size_t>, 2> open_zones;  // Of each tree that has begun.
    while (true) {
      const auto [at, seconds] = scheduler_->next();
      TreeProver& tree = trees_[at];
      const WorkClock clock;
      if (!open_zones[at]) tree.start(scope, zones, first);
      const std::size_t bytes = tree.bytes();
      const auto cost = [&] {
        return clock.seconds() + tuning_.proof_byte * static_cast<double>(tree.bytes() - bytes);
      };
      bool goes_on = tree.step();
      while (goes_on && (trees_.size() == 1 || cost() < seconds)) goes_on = tree.step();
      const std::size_t before = open_zones[at].value_or(zones.size());
      open_zones[at] = goes_on ? tree.open_zones() : 0;
      scheduler_->book(at, cost(), static_cast<double>(before - *open_zones[at]));
      if (!goes_on) return tree.write(steps);
    }
  }

 private:
  void close_exactly(ProofScope& scope, const std::vector<Corner>& zones, std::size_t first,
                     ProofText& steps) {
    const ProofScope::Mark mark = scope.mark();
    for (std::size_t at = 0; at < zones.size(); ++at) {
      if (at + 1 < zones.size()) steps.line("zones") << first + at;
      scope.assume_zone(zones[at]);
      refute_exactly(scope, steps, monitor_);
      scope.restore(mark);
      if (at + 1 < zones.size()) steps.end();
    }
  }

  const Tuning& tuning_;
  SolveMonitor& monitor_;
  std::deque<TreeProver> trees_;
  std::optional<Scheduler> scheduler_;
};

/// Presolves the scope for this batch alone, whose goals may bound what was too wide for a tree.
void close_apart(ProofScope scope, const ZoneBatches& zones, std::size_t at, std::size_t first,
                 ProofText& steps, SolveMonitor& monitor) {
  if (!strengthen(scope, steps, monitor)) return;
  Relaxations relaxations(scope, steps, zones.tolerance, monitor);
  if (!relaxations.is_closed) ProofTrees(relaxations, monitor).close(scope, zones.batches[at], first, steps);
}

}  // namespace

ZoneBatches::ZoneBatches(const std::vector<Corner>& points, std::size_t objectives, SolveMonitor& monitor) {
  ZonePool pool({whole_space(objectives)});
  for (const Corner& point : points) {
    monitor.check();
    pool.cut(strictly(point));
  }
  std::vector<double> spans;
  for (std::size_t i = 0; i < objectives && !points.empty(); ++i) {
    const auto [low, high] =
        std::ranges::minmax_element(points, {}, [i](const Corner& point) { return point[i].key(); });
    spans.push_back((*high)[i].key() - (*low)[i].key());
  }
  std::map<std::vector<bool>, std::vector<Corner>> by_objectives;
  for (Corner& zone : pool.open_zones()) {
    std::vector<bool> is_free(objectives);
    for (std::size_t i = 0; i < objectives; ++i) is_free[i] = zone[i].is_anything();
    by_objectives[is_free].push_back(std::move(zone));
  }
  // Zones have more neighbours in more dimensions.
  const std::size_t most = std::size_t{2} << 2 * std::clamp<std::size_t>(objectives, 2, 4);
  for (auto& [is_free, zones] : by_objectives) add_batches(zones, most, spans, batches);
}

void close_zones(ProofScope& scope, const ZoneBatches& zones, ProofText& steps, const StepSink& flush,
                 SolveMonitor& monitor) {
  if (!strengthen(scope, steps, monitor)) return;
  std::optional<Relaxations> shared;
  if (wide_variables(scope.problem).empty() &&
      shared.emplace(scope, steps, zones.tolerance, monitor).is_closed)
    return;
  flush(steps);
  const bool is_open =
      std::ranges::any_of(scope.problem.box, [](const Interval& bounds) { return is_loose(bounds); });
  std::vector<std::size_t> firsts{0};
  for (const std::vector<Corner>& batch : zones.batches) firsts.push_back(firsts.back() + batch.size());
  monitor.tally.open_zones = firsts.back();
  const bool is_alone = zones.batches.size() == 1;
  std::atomic<std::size_t> taken = 0;
  ThreadPool thread_pool(monitor);
  thread_pool.run([&] {
    ProofScope own = scope;
    const ProofScope::Mark mark = own.mark();
    std::optional<ProofTrees> trees;
    if (shared) trees.emplace(*shared, monitor);
    for (std::size_t at = taken++; at < zones.batches.size(); at = taken++) {
      if (at + 1 < zones.batches.size()) thread_pool.add_worker();
      const std::vector<Corner>& batch = zones.batches[at];
      ProofText text;
      if (!is_alone) text.line("zones");
      for (std::size_t zone = firsts[at]; zone < firsts[at + 1] && !is_alone; ++zone) text << zone;
      if (is_open || !shared) assume_lowest_goals(own, batch);
      const bool is_left = own.propagate(text);
      if (is_left && trees) trees->close(own, batch, firsts[at], text);
      if (is_left && !trees) close_apart(own, zones, at, firsts[at], text, monitor);
      if (!is_alone) text.end();
      own.restore(mark);
      flush(text);
      monitor.tally.open_zones -= batch.size();
    }
  });
}

}  // namespace paretio
