#include "search/tree/node_cutter.hpp"

#include <algorithm>
#include <numeric>

namespace paretio {
namespace {

// A source whose rounds close this share of the gap is always used. The first list is for nodes before any
// branch, and the second for those below.
constexpr std::array<std::array<double, 3>, 2> kUsefulShares{{{0.02, 0.03, 0.05}, {0.1, 0.25, 0.35}}};
constexpr std::array kLongestPauses{40, 200};

}  // namespace

NodeCutter::NodeCutter(const PreparedProblem& prepared, Simplex& simplex)
    : prepared_(prepared),
      tuning_(prepared.tuning()),
      separator_(*prepared.pool, simplex.meter),
      scratch_(simplex.make_relaxation()) {}

void NodeCutter::judge_last_round(Node& node) {
  Node::CutRounds& rounds = node.cut_rounds;
  if (rounds.lead != node.lead()) rounds = {node.lead()};
  if (!last_round_) return;
  const auto [record, depth, gap] = *std::exchange(last_round_, std::nullopt);
  const double gain = depth - (rounds.count > 0 ? node.relaxation->objective() : 0);
  const double share = gain > 0 ? std::min(gain / gap, 1.0) : 0;
  record->share += 0.12 * (share - record->share);
  if (rounds.count == 0) return;
  rounds.gain += gain;
  if (share > (node.has_branched ? 5 : 1) * tuning_.least_gain) {
    rounds.stalls = 0;
  } else if (rounds.source < tableau) {
    ++rounds.source;
  } else if (++rounds.stalls >= (node.has_branched ? 1 : 2)) {
    rounds.source = kSources;
  }
}

bool NodeCutter::choose_source(Node& node) {
  Node::CutRounds& rounds = node.cut_rounds;
  const std::size_t place = node.has_branched ? 1 : 0;
  if (rounds.count >= (node.has_branched ? tuning_.rounds_below : tuning_.root_rounds)) return false;
  for (; rounds.source < kSources; ++rounds.source) {
    Record& record = records_[place][rounds.source];
    const bool is_useful = record.share > kUsefulShares[place][rounds.source];
    if (!is_useful && ++record.skipped <= record.pause) continue;
    record.skipped = 0;
    record.pause = is_useful ? record.pause / 2 : std::min(record.pause * 3 / 2 + 1, kLongestPauses[place]);
    return true;
  }
  return false;
}

bool NodeCutter::add_cuts(Node& node, double usual_gap) {
  judge_last_round(node);
  Node::CutRounds& rounds = node.cut_rounds;
  if (rounds.is_over) return false;
  while (choose_source(node) && node.list_fractions(prepared_.problem, 1e-4, fractions_)) {
    const double depth = std::max(node.relaxation->objective(), kNoise);
    const double gap = usual_gap > 0 ? std::clamp(depth, usual_gap / 4, usual_gap)
                                     : std::min(depth, 4 * rounds.gain + 1e-4 * depth);
    const std::vector<RowId> cuts = separate(node);
    Record& record = records_[node.has_branched ? 1 : 0][rounds.source];
    if (cuts.empty()) {
      // Before any branch the pool may hold no cut yet, so a miss does not count against it.
      if (rounds.source++ != pool || node.has_branched) record.share *= 0.88;
      continue;
    }
    last_round_ = {&record, depth, gap};
    ++rounds.count;
    replace_cuts(node, cuts);
    return true;
  }
  rounds.is_over = true;
  if (!node.has_branched && rounds.count > 0) replace_cuts(node, {});
  return false;
}

std::vector<RowId> NodeCutter::separate(Node& node) {
  node.values(prepared_.problem, x_);
  separator_.begin(x_);
  separator_.search_pool();
  if (node.cut_rounds.source >= paths) {
    if (tuning_.path_cuts) separator_.search_paths();
    if (tuning_.clique_cuts) separator_.search_cliques();
  }
  if (node.cut_rounds.source >= tableau) round_tableau_rows(node);
  return separator_.select(tuning_.cuts_in_a_round);
}

void NodeCutter::round_tableau_rows(const Node& node) {
  scratch_->copy(*node.relaxation);
  scratch_->move_to_vertex();
  std::vector<Relaxation::Basic> basics;
  scratch_->basic_columns(basics);
  const auto distance = [](const Relaxation::Basic& basic) {
    return std::abs(basic.value - std::nearbyint(basic.value));
  };
  std::erase_if(basics, [&](const Relaxation::Basic& basic) {
    return !node.is_whole(prepared_.problem, basic.column) || !(distance(basic) > 0.01);
  });
  std::ranges::sort(basics, std::greater(), distance);
  basics.resize(std::min(basics.size(), tuning_.tableau_rows));
  std::vector<Summand> summands;
  for (const Relaxation::Basic& basic : basics) {
    scratch_->tableau_row(basic, multipliers_);
    summands.clear();
    for (const auto& [line, weight] : multipliers_)
      summands.push_back({node.subproblem->lines()[line].source, weight});
    separator_.round_tableau_row(summands);
  }
}

void NodeCutter::replace_cuts(Node& node, std::span<const RowId> added) {
  const Subproblem& old = *node.subproblem;
  std::vector<std::uint32_t> kept;
  for (std::uint32_t row = 0; row < old.rows(); ++row) {
    if (old.lines()[row].source < prepared_.problem.rows.size() || !node.relaxation->is_row_basic(row))
      kept.push_back(row);
  }
  if (kept.size() == old.rows() && added.empty()) return;
  std::vector<Subproblem::NewRow> rows;
  rows.reserve(added.size());
  for (const RowId id : added) rows.push_back({id, &separator_.row(id).exact});
  auto made = std::make_shared<Subproblem>(old, kept, rows);
  std::vector<std::uint32_t> columns(old.width());
  std::iota(columns.begin(), columns.end(), 0);
  scratch_->narrow(*node.relaxation, columns, kept, *made);
  node.relaxation->copy(*scratch_);
  node.subproblem = std::move(made);
}

}  // namespace paretio
