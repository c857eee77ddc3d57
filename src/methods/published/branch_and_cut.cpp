#include "methods/published/branch_and_cut.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "exact/arithmetic.hpp"
#include "lp/exact/exact_zone.hpp"

namespace paretio {
namespace {

struct RuleText {
  const char* key;
  const char* reason;
};

constexpr std::array kRuleTexts{
    RuleText{"infeasible", "it is infeasible"},
    RuleText{"empty_h", "the set is empty, so its solution dominates the rest"},
    RuleText{"ideal", "its ideal point is dominated"},
    RuleText{"nadir", "its ideal point is worse than the nadir point in one objective"},
    RuleText{"bound", "it cannot beat the best value known"},
    RuleText{"efficient", "its best solution is efficient"},
    RuleText{"integer", "its best solution is integer"},
};

}  // namespace

BranchAndCut::BranchAndCut(const Problem& problem, Aim aim, Trace& trace)
    : problem_(problem), aim_(std::move(aim)), trace_(trace) {
  open_.push_back({Dictionary(problem, trace), trace.nodes++});
}

bool BranchAndCut::next() {
  while (!open_.empty()) {
    trace_.monitor.tally.open_zones = open_.size();
    trace_.monitor.check();
    node_ = std::move(open_.back());
    open_.pop_back();
    if (trace_.is_tracing()) trace_.note(fmt::format("Node {}", node_->number));
    if (floor_ != node_->floor) {
      node_->floor = floor_;
      node_->tableau.add_floor(aim_.criterion, *floor_);
      ++trace_.steps.cuts;
      trace_.note("  cut of type II, for no worse than", Corner{Level::at_least(*floor_)}, aim_.criterion);
    }
    if (!node_->tableau.solve(aim_)) {
      close(Rule::infeasible);
      continue;
    }
    x_ = tableau().x();
    fractional_ = most_fractional(x_);
    if (trace_.is_tracing()) {
      trace_.note(fmt::format("  solution: {}", trace_.spell_solution(x_)));
      trace_.note("  values", tableau().levels(problem_.criteria.size()));
    }
    return true;
  }
  return false;
}

Point BranchAndCut::point(std::size_t criteria) const {
  return {tableau().levels(criteria), rounded_down(x_)};
}

std::string BranchAndCut::spell(const Directions& columns, std::string_view separator) const {
  std::string text;
  for (const std::size_t column : columns) {
    text.append(text.empty() ? "" : separator)
        .append(trace_.name(tableau().nonbasic(column), tableau().columns()));
  }
  return text;
}

Directions BranchAndCut::growth_directions(std::size_t first, std::size_t last,
                                           std::string_view title) const {
  Directions columns = index_range(0, tableau().columns());
  std::ranges::sort(columns, {}, [&](std::size_t column) { return tableau().nonbasic(column); });
  if (trace_.is_tracing() && first == 0) trace_.note(fmt::format("  N = {{{}}}", spell(columns, ", ")));
  std::vector<bool> rises(columns.size());
  std::vector<bool> falls(columns.size());
  for (std::size_t i = first; i < last; ++i) {
    const std::vector<Integer> gradient = tableau().gradient(i);
    std::vector<Rational> shown;
    for (const std::size_t column : columns) {
      if (gradient[column].sign() > 0) rises[column] = true;
      if (gradient[column].sign() < 0) falls[column] = true;
      if (trace_.is_tracing())
        shown.emplace_back(gradient[column], tableau().determinant() * tableau().determinant());
    }
    if (trace_.is_tracing())
      trace_.note(fmt::format("  gradient of {}: {}", trace_.criterion_name(i), spell_vector(shown)));
  }
  std::erase_if(columns, [&](std::size_t column) { return falls[column] && !rises[column]; });
  if (trace_.is_tracing()) trace_.note(fmt::format("  {} = {{{}}}", title, spell(columns, ", ")));
  return columns;
}

Corner BranchAndCut::ideal_point(const Corner& floors) const {
  Corner ideal;
  for (std::size_t i = 0; i < floors.size(); ++i) {
    Dictionary copy = tableau();
    copy.maximize({i});
    ideal.push_back(Level::at_least(copy.value(i)));
    if (ideal[i] < floors[i]) break;
  }
  trace_.note("  ideal point", ideal);
  return ideal;
}

void BranchAndCut::branch() {
  const std::size_t j = *fractional_;
  const Integer below = floor(x_[j]);
  Node up = *node_;
  up.number = trace_.nodes++;
  up.tableau.add_bound(j, 1, below + 1);
  node_->number = trace_.nodes++;
  node_->tableau.add_bound(j, -1, below);
  if (trace_.is_tracing()) {
    trace_.note(fmt::format("  branch: node {1} with {0} >= {2}, node {3} with {0} <= {4}",
                            trace_.name(j, x_.size()), up.number, (below + 1).to_string(), node_->number,
                            below.to_string()));
  }
  open_.push_back(std::move(up));
  open_.push_back(std::move(*node_));
}

void BranchAndCut::cut(const std::vector<Directions>& sets) {
  if (std::ranges::any_of(sets, &Directions::empty)) return close(Rule::empty_h);
  node_->number = trace_.nodes++;
  for (const Directions& set : sets) {
    if (trace_.is_tracing())
      trace_.note(fmt::format("  cut: node {} with {} >= 1", node_->number, spell(set, " + ")));
    node_->tableau.add_cut(set);
    ++trace_.steps.cuts;
  }
  open_.push_back(std::move(*node_));
}

void BranchAndCut::close(Rule rule) {
  const auto [key, reason] = kRuleTexts.at(static_cast<std::size_t>(rule));
  ++trace_.steps.closed[key];
  if (trace_.is_tracing()) trace_.note(fmt::format("  closed: {}", reason));
}

bool is_dominated(const Corner& levels, Archive& archive) {
  const FrontPoint* cover = archive.cover(levels);
  return cover && cover->levels != levels;
}

}  // namespace paretio
