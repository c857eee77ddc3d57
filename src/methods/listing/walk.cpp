#include "methods/listing/walk.hpp"

#include <algorithm>
#include <numeric>
#include <random>
#include <utility>

#include "exact/arithmetic.hpp"
#include "pareto/dominance_index.hpp"

namespace paretio {
namespace {

constexpr std::size_t kAttemptsBetweenPolls = 512;

/// to = from - steps * uses. False where that leaves a residual negative.
bool use_up(std::int32_t* to, const std::int32_t* from, std::int32_t steps, const std::int32_t* uses,
            std::size_t size) {
  std::int32_t signs = 0;
  for (std::size_t side = 0; side < size; ++side) {
    to[side] = from[side] - steps * uses[side];
    signs |= to[side];
  }
  return signs >= 0;
}

}  // namespace

Walk::Walk(const ListingTable& table, SolveMonitor& monitor)
    : table_(table), monitor_(monitor), meter_(monitor), keys_(table.problem.criteria.size()) {}

Walk::~Walk() { monitor_.tally.nodes += nodes_; }

Walk::Stage& Walk::stage_at(std::size_t depth) {
  if (depth == stages_.size()) {
    Stage& stage = stages_.emplace_back();
    stage.residual = table_.residual;
    stage.candidates.resize(table_.columns.size() + 2 - depth);
    stage.sums = table_.origin;
  }
  return stages_[depth];
}

bool Walk::start() {
  Stage& root = stage_at(0);
  root.residual = table_.residual;
  std::iota(root.candidates.begin(), root.candidates.end(), 0);
  root.count = table_.columns.size();
  root.next = 0;
  root.steps = 0;
  return std::ranges::all_of(root.residual, [](std::int32_t residual) { return residual >= 0; });
}

bool Walk::forgo(Stage& stage, std::size_t column, std::int32_t steps) const {
  const std::size_t stride = table_.stride;
  return !table_.columns[column].has_skip_needs || use_up(stage.residual.data(), stage.residual.data(), steps,
                                                          &table_.skip_needs[column * stride], stride);
}

bool Walk::skip(Stage& stage) const {
  const std::uint32_t column = stage.candidates[stage.next++];
  stage.steps = 0;
  return forgo(stage, column, table_.columns[column].steps);
}

Walk::Fit Walk::descend(const Stage& stage, Stage& below) {
  const std::size_t stride = table_.stride;
  const std::uint32_t column = stage.candidates[stage.next];
  const std::int32_t forgone = table_.columns[column].steps - stage.steps;
  const std::span later(stage.candidates.data() + stage.next + 1, stage.count - stage.next - 1);
  meter_.spend(4 * stride + later.size() * simd::kWordLanes);
  if (forgone < 0 || !use_up(below.residual.data(), stage.residual.data(), stage.steps,
                             table_.needs.data() + column * stride, stride)) {
    return Fit::too_many_steps;
  }
  if (!forgo(below, column, forgone)) return Fit::too_few_steps;

  ++nodes_;
  below.count = kernels_.keep_fitting(later, table_.needs.data(), below.residual.data(), stride,
                                      below.candidates.data());
  below.next = 0;
  below.steps = 0;
  if (table_.has_skip_needs) {
    std::size_t kept = 0;
    for (const std::uint32_t other : later) {
      if (kept < below.count && below.candidates[kept] == other) {
        ++kept;
      } else if (!forgo(below, other, table_.columns[other].steps)) {
        return Fit::too_few_steps;
      }
    }
  }
  const Integer* slopes = &table_.slopes[column * stage.sums.size()];
  for (std::size_t i = 0; i < stage.sums.size(); ++i) below.sums[i] = stage.sums[i] + slopes[i] * stage.steps;
  return Fit::yes;
}

void Walk::walk(std::size_t part, const Listener& listener) {
  if (!start()) return;
  Stage& root = stages_.front();
  while (root.next < part) {
    if (!skip(root)) return;
  }
  if (part == root.count) return emit(0, listener);

  for (std::size_t depth = 0;;) {
    Stage& stage = stages_[depth];
    if (stage.next == stage.count) {
      emit(depth, listener);
      --depth;
      continue;
    }
    // An attempt looks at each later candidate, and at length if forgoing one uses up rows. With very
    // many rows, each look costs in proportion to them.
    attempts_ +=
        (1 + (stage.count - stage.next) / (table_.has_skip_needs ? 8 : 32)) * (1 + table_.stride / 128);
    if (attempts_ >= kAttemptsBetweenPolls && !listener.go_on(std::exchange(attempts_, 0))) return;
    ++stage.steps;
    const Fit fit = descend(stage, stage_at(depth + 1));
    if (fit == Fit::yes) ++depth;
    if (fit != Fit::too_many_steps) continue;
    if (depth == 0) return;
    if (!skip(stage)) --depth;
  }
}

void Walk::emit(std::size_t depth, const Listener& listener) {
  const std::vector<Integer>& sums = stages_[depth].sums;
  for (std::size_t i = 0; i < keys_.size(); ++i) {
    // A denominator is positive at every feasible solution, so rounded residuals have let this one through.
    if (sums[2 * i + 1].sign() <= 0) return;
    keys_[i] = DominanceIndex::rounded(nearest_double(sums[2 * i], sums[2 * i + 1]));
  }
  if (!listener.may_matter(keys_)) return;

  const Box& box = table_.problem.box;
  meter_.spend(10 * box.size() + depth * table_.stride);
  std::vector<Integer> values;
  values.reserve(box.size());
  for (const Interval& bounds : box) values.push_back(*bounds.lower);
  for (std::size_t above = 0; above < depth; ++above) {
    const Stage& stage = stages_[above];
    values[table_.columns[stage.candidates[stage.next]].variable] += stage.steps;
  }
  SparseVector x = sparse(values);
  if (std::optional<std::vector<Rational>> exact = table_.evaluator.values_at(x)) {
    listener.found({corner_at(std::move(*exact)), std::move(x)});
  }
}

/// Moves the stage to one of its children, drawn in proportion to the square of the candidates that it keeps.
/// Returns the number of children, and the inverse of the chance of that draw.
std::pair<double, double> Walk::draw_child(Stage& stage, Stage& below, std::minstd_rand& random) {
  constexpr std::int32_t kMostValuesTried = 32;
  constexpr std::size_t kMostTried = 64;
  double children = 0;
  double total_weight = 0;
  double chosen_weight = 1;
  Stage chosen;
  // Trying all of many candidates would take quadratic time, so each one tried stands for so many.
  const std::size_t gap = 1 + stage.count / kMostTried;
  const std::size_t offset = random() % gap;
  while (stage.next < stage.count) {
    if (stage.next % gap != offset) {
      if (!skip(stage)) break;
      continue;
    }
    // The same goes for many values.
    const std::int32_t stride = 1 + table_.columns[stage.candidates[stage.next]].steps / kMostValuesTried;
    stage.steps += stage.steps == 0 ? 1 : stride;
    const Fit fit = descend(stage, below);
    if (fit == Fit::too_many_steps && !skip(stage)) break;
    children += fit == Fit::too_few_steps && stage.steps > 1 ? stride : 0;
    if (fit != Fit::yes) continue;
    const auto weight = static_cast<double>((below.count + 1) * (below.count + 1)) * stride;
    children += stride;
    total_weight += weight;
    if (std::uniform_real_distribution(0.0, total_weight)(random) > weight) continue;
    chosen = below;
    chosen_weight = weight / stride;
  }
  if (total_weight > 0) below = std::move(chosen);
  return {static_cast<double>(gap) * children, static_cast<double>(gap) * total_weight / chosen_weight};
}

double Walk::estimate_nodes(double limit) {
  constexpr int kDives = 3;
  constexpr std::size_t kShallow = 3;
  constexpr std::uint64_t kMostDeepNodes = 1000;
  std::uint64_t before = 0;
  std::minstd_rand random;
  double total = 0;
  for (int dive = 0; dive < kDives && start(); ++dive) {
    double alike = 1;  // How many nodes of its depth the current one stands for.
    for (std::size_t depth = 0; alike > 0 && total <= limit * kDives; ++depth) {
      const auto [children, odds] = draw_child(stages_[depth], stage_at(depth + 1), random);
      // A dive this deep and wide shows that the walk is long, and finishing the estimate would be costly.
      if (depth >= kShallow && nodes_ > before + kMostDeepNodes)
        return std::numeric_limits<double>::infinity();
      if (depth < kShallow) before = nodes_;
      total += alike * children;
      alike *= odds;
    }
  }
  return total / kDives;
}

}  // namespace paretio
