#include "search/tree/strong_brancher.hpp"

#include <algorithm>

namespace paretio {
namespace {

double score_of(const std::array<double, 2>& losses, double depth) {
  return (std::min(losses[0], depth) + 1e-3 * depth) * (std::min(losses[1], depth) + 1e-3 * depth);
}

}  // namespace

void StrongBrancher::try_children(const Node& node, Candidate& candidate) {
  const std::size_t before = simplex_.meter.total();
  const simd::BoxView box = node.box();
  const std::size_t column = candidate.column;
  const double below = round_down(candidate.value);
  const double depth = std::max(node.relaxation->objective(), kNoise);
  for (const bool up : {false, true}) {
    scratch_->copy(*node.relaxation);
    scratch_->restrict(column, up ? below + 1 : box.lower[column], up ? box.upper[column] : below);
    const Relaxation::Outcome outcome = scratch_->solve(-kNoise, tuning_.trial_pivots);
    const bool is_closed =
        outcome == Relaxation::Outcome::infeasible || outcome == Relaxation::Outcome::below_cutoff;
    const double loss = is_closed ? 1.2 * depth : std::max(0.0, depth - scratch_->objective());
    const double distance = up ? below + 1 - candidate.value : candidate.value - below;
    candidate.losses[up ? 1 : 0] = loss;
    if (distance > 1e-3 && loss < kInfinity)
      pseudocosts_.note(node.subproblem->variable(column), up, loss / distance);
    simplex_.meter.spend(scratch_->bytes() / 32);
  }
  candidate.score = score_of(candidate.losses, depth);
  work_ += simplex_.meter.total() - before;
}

std::optional<Branch> StrongBrancher::choose(const Node& node, double tolerance) {
  if (!node.list_fractions(problem_, tolerance, fractions_)) return std::nullopt;
  const double depth = std::max(node.relaxation->objective(), kNoise);
  node.prefer_few_values(fractions_);
  candidates_.clear();
  for (const auto& [column, row, value] : fractions_) {
    const std::size_t variable = node.subproblem->variable(column);
    const double fraction = value - round_down(value);
    const std::array losses{fraction * (pseudocosts_.rate(variable, false) + 1e-6 * depth),
                            (1 - fraction) * (pseudocosts_.rate(variable, true) + 1e-6 * depth)};
    candidates_.push_back({column, value, losses, score_of(losses, depth)});
  }
  std::ranges::sort(candidates_, std::greater(), &Candidate::score);
  const Candidate* best = nullptr;
  int misses = 0;
  for (Candidate& candidate : candidates_) {
    const bool is_reliable =
        pseudocosts_.count(node.subproblem->variable(candidate.column)) >= tuning_.reliable_count;
    const bool has_budget =
        static_cast<double>(work_) < tuning_.trial_share * static_cast<double>(simplex_.meter.total());
    if (!is_reliable && has_budget && candidates_.size() > 1) try_children(node, candidate);
    if (!best || candidate.score > best->score) {
      best = &candidate;
      misses = 0;
    } else if (++misses >= tuning_.lookahead) {
      break;
    }
    if (std::ranges::min(best->losses) > depth) break;
  }
  return Branch{best->column, round_down(best->value), best->losses[1] <= best->losses[0]};
}

}  // namespace paretio
