#include "proof/zone_proof.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "exact/arithmetic.hpp"
#include "pareto/zone_pool.hpp"
#include "prepare/region/wide_ends.hpp"
#include "proof/exact_proof.hpp"
#include "proof/strengthening.hpp"
#include "proof/tree_prover.hpp"
#include "run/thread_pool.hpp"
#include "search/seams.hpp"

namespace paretio {
namespace {

// In cells of a dense tableau: from the first on, branch and cut leads, and from the second it has no rival.
constexpr std::size_t kCellsForCutsFirst = 300'000;
constexpr std::size_t kCellsForCutsOnly = 1'500'000;

/// Halves the zones where they are widest, until each part is small.
void add_batches(std::span<Corner> zones, std::size_t most, const std::vector<double>& spans,
                 std::vector<std::vector<Corner>>& batches) {
  std::size_t widest = 0;
  double largest = 0;
  for (std::size_t i = 0; i < spans.size(); ++i) {
    const auto [low, high] =
        std::ranges::minmax_element(zones, {}, [i](const Corner& zone) { return zone[i].key(); });
    const double share = ((*high)[i].key() - (*low)[i].key()) / spans[i];
    if (share > largest) std::tie(widest, largest) = std::pair(i, share);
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
              SolveMonitor& monitor) {
    if (!search_seams().proves_in_doubles) return;
    const Problem& problem = scope.problem;
    const std::size_t cells = problem.rows.size() * problem.box.size();
    const bool is_forced = monitor.trees == SolveMonitor::Trees::sparse;
    const bool is_small = (is_dense(problem) || is_assignment(problem)) && !search_seams().takes_short_turns;
    const bool uses_cuts = is_forced || !is_small;
    const bool uses_tableau =
        !is_forced && (is_small || (cells <= kCellsForCutsOnly && !problem.is_continuous()));
    std::vector<Implication> implications;
    is_closed = uses_cuts && !probe(scope, steps, monitor, implications);
    if (is_closed) return;
    const std::vector<std::size_t> rows = binding_rows(scope);
    const std::vector<std::size_t> stronger = uses_tableau ? dense_rows(scope, steps, monitor) : rows;
    is_closed = !scope.propagate(steps);
    if (is_closed) return;
    if (uses_tableau) scopes[0].emplace(scope, stronger, nullptr, tolerance);
    if (uses_cuts) scopes[1].emplace(scope, rows, &implications, tolerance);
    leader = cells > kCellsForCutsFirst ? 1 : 0;
  }

  std::array<std::optional<RelaxedScope>, 2> scopes;
  bool is_closed = false;               // Whether presolve has closed the branch.
  std::atomic<std::size_t> leader = 0;  // The one whose tree has won last.
};

/// One thread's trees. Where there are two, they work on a batch by turns, and the first to end writes it.
class Trees {
 public:
  Trees(Relaxations& relaxations, SolveMonitor& monitor) : leader_(relaxations.leader), monitor_(monitor) {
    for (const std::size_t kind : {0U, 1U}) {
      const std::optional<RelaxedScope>& relaxed = relaxations.scopes[kind];
      if (relaxed && relaxed->prepared->subproblem) trees_[kind].emplace(*relaxed, monitor);
    }
  }

  void close(ProofScope& scope, const std::vector<Corner>& zones, std::size_t first, ProofText& steps) {
    if (!trees_[0] && !trees_[1]) return close_exactly(scope, zones, first, steps);
    std::array<bool, 2> has_begun{};
    const std::size_t own = trees_[0] && trees_[1] ? leader_.load() : trees_[0] ? 0 : 1;
    for (std::size_t turn = 0;; ++turn) {
      const std::size_t kind = turn % 2 == 0 ? own : 1 - own;
      if (!trees_[kind]) continue;
      TreeProver& tree = *trees_[kind];
      if (!std::exchange(has_begun[kind], true)) tree.start(scope, zones, first);
      const std::size_t end = tree.work() + (kind != own && has_won_ ? kTurnOfALoser : kTurn);
      if (!tree.resume([&] { return tree.work() > end; })) continue;
      has_won_ = turn > 0 ? kind == own : has_won_;
      leader_ = kind;
      return tree.write(steps);
    }
  }

 private:
  // In work, which is about nanoseconds.
  static constexpr std::size_t kTurn = 10'000'000;
  static constexpr std::size_t kTurnOfALoser = kTurn / 5;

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

  std::atomic<std::size_t>& leader_;
  bool has_won_ = false;  // Whether the leader has defended its place in the last contest.
  SolveMonitor& monitor_;
  std::array<std::optional<TreeProver>, 2> trees_;
};

/// Presolves the scope for this batch alone, whose goals may bound what was too wide for a tree.
void close_apart(ProofScope scope, const ZoneBatches& zones, std::size_t at, std::size_t first,
                 ProofText& steps, SolveMonitor& monitor) {
  if (!strengthen(scope, steps, monitor)) return;
  Relaxations relaxations(scope, steps, zones.tolerance, monitor);
  if (!relaxations.is_closed) Trees(relaxations, monitor).close(scope, zones.batches[at], first, steps);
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
  monitor.open_zones = firsts.back();
  const bool is_alone = zones.batches.size() == 1;
  std::atomic<std::size_t> taken = 0;
  ThreadPool thread_pool(monitor);
  thread_pool.run([&] {
    ProofScope own = scope;
    const ProofScope::Mark mark = own.mark();
    std::optional<Trees> trees;
    if (shared) trees.emplace(*shared, monitor);
    for (std::size_t at = taken++; at < zones.batches.size(); at = taken++) {
      if (at + 1 < zones.batches.size()) thread_pool.add_worker();
      const std::vector<Corner>& batch = zones.batches[at];
      ProofText text;
      if (!is_alone) text.line("zones");
      for (std::size_t zone = firsts[at]; zone < firsts[at + 1] && !is_alone; ++zone) text << zone;
      if (is_open || !shared) assume_lowest_goals(own, batch);
      if (own.propagate(text))
        trees ? trees->close(own, batch, firsts[at], text)
              : close_apart(own, zones, at, firsts[at], text, monitor);
      if (!is_alone) text.end();
      own.restore(mark);
      flush(text);
      monitor.open_zones -= batch.size();
    }
  });
}

}  // namespace paretio
