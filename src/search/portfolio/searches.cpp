// The one list of searches, and which of them suit a problem.
#include <algorithm>
#include <array>

#include "lp/dense/tableau.hpp"
#include "search/continuous/mixture_search.hpp"
#include "search/exact/exact_tree.hpp"
#include "search/highs/highs_search.hpp"
#include "search/idle_block.hpp"
#include "search/node_saver.hpp"
#include "search/portfolio.hpp"
#include "search/portfolio/presolved_search.hpp"
#include "search/tree/tree.hpp"

namespace paretio {
namespace {

struct Request {
  const PreparedProblem& prepared;
  SolveMonitor& monitor;
  SearchMode mode;
  std::size_t stack_bytes;
  TreeChoice trees;
};

struct SearchKind {
  bool (*suits)(const Request&);
  std::unique_ptr<Search> (*make)(const Request&);
  Share (*share)(const Request&);
  Evidence word;
};

Share share_of_a_tree(const Request& request) { return Share::of_a_tree(request.prepared.tuning()); }

Share share_of_highs(const Request& request) {
  const Problem& problem = request.prepared.problem;
  const Tuning& tuning = request.prepared.tuning();
  Share share{.first_cost = tuning.highs_wait + 4e-6 * static_cast<double>(count_entries(problem)),
              .delay = tuning.seconds_alone,
              .turn = tuning.highs_turn,
              .odds = tuning.highs_odds,
              .floor = tuning.highs_floor,
              .ceiling = 20,
              .may_lead = false};
  // Where a proof must follow, the zones that HiGHS closes are searched twice.
  if (request.mode.trusts_highs && !request.mode.proof_follows) {
    share.odds = tuning.unproved_odds;
    share.longest_guess = tuning.unproved_wait;
  }
  if (is_dense(problem)) share.odds /= 2;
  return share;
}

constexpr SearchKind kDenseTree{[](const Request& request) { return request.trees.has_dense; },
                                [](const Request& request) -> std::unique_ptr<Search> {
                                  return std::make_unique<Tree>(
                                      request.prepared, std::make_unique<DenseSimplex>(request.monitor),
                                      request.monitor, request.stack_bytes);
                                },
                                share_of_a_tree, Evidence::proof};

constexpr SearchKind kBranchAndCut{[](const Request& request) { return request.trees.has_sparse; },
                                   [](const Request& request) -> std::unique_ptr<Search> {
                                     return std::make_unique<PresolvedSearch>(
                                         request.prepared, request.monitor, request.mode.keeps_ties,
                                         request.stack_bytes);
                                   },
                                   share_of_a_tree, Evidence::proof};

constexpr SearchKind kExactTree{[](const Request& request) {
                                  return !request.trees.has_dense && !request.trees.has_sparse &&
                                         !request.prepared.corners;
                                },
                                [](const Request& request) -> std::unique_ptr<Search> {
                                  return std::make_unique<ExactTree>(request.prepared, request.monitor);
                                },
                                share_of_a_tree, Evidence::proof};

constexpr SearchKind kMixtures{[](const Request& request) { return request.prepared.corners != nullptr; },
                               [](const Request& request) -> std::unique_ptr<Search> {
                                 return std::make_unique<MixtureSearch>(
                                     request.prepared, request.monitor,
                                     std::make_unique<ExactTree>(request.prepared, request.monitor));
                               },
                               share_of_a_tree, Evidence::proof};

constexpr SearchKind kHighs{
    [](const Request& request) {
      // A continuous problem has only linear programs, which we solve as fast.
      return request.mode.highs == SearchMode::Highs::leads ||
             (request.mode.highs == SearchMode::Highs::shares && !request.prepared.corners);
    },
    [](const Request& request) -> std::unique_ptr<Search> {
      return std::make_unique<HighsSearch>(request.prepared, request.monitor);
    },
    share_of_highs, Evidence::highs};

/// The first that suits a problem leads, unless its size or a measurement speaks for another.
constexpr std::array kSearches{&kDenseTree, &kBranchAndCut, &kExactTree, &kMixtures, &kHighs};

TreeChoice trees_for(const PreparedProblem& prepared, SearchMode mode) {
  const Problem& problem = prepared.problem;
  if (!prepared.subproblem) {
    // Presolve may shorten numbers that doubles cannot hold.
    const bool is_asked = prepared.settings.trees == Trees::sparse;
    return {.has_sparse = is_asked && !prepared.corners && !open_integer(problem)};
  }
  const std::size_t cells = prepared.subproblem->rows() * prepared.subproblem->width();
  // Only branch and cut has the presolve that fixes an idle block.
  const bool needs_presolve =
      prepared.tuning().idle_blocks && !mode.keeps_ties && !idle_block(problem).empty();
  TreeChoice trees = choose_trees(problem, cells, needs_presolve, prepared.settings);
  // The open nodes in a checkpoint are those of one problem: the given one, or the presolved one.
  if (prepared.settings.trees != Trees::sparse && has_saved_nodes(prepared)) {
    trees.has_dense = true;
    trees.sparse_leads = false;
  }
  if (prepared.settings.trees == Trees::by_size) {
    trees.has_dense = !trees.sparse_leads;
    trees.has_sparse = trees.sparse_leads;
  }
  return trees;
}

}  // namespace

std::vector<Contender> contenders_for(const PreparedProblem& prepared, SolveMonitor& monitor, SearchMode mode,
                                      std::size_t stack_bytes) {
  Request request{prepared, monitor, mode, stack_bytes, trees_for(prepared, mode)};
  // Two trees each keep their memory.
  if (request.trees.has_dense && request.trees.has_sparse) request.stack_bytes = stack_bytes / 3 * 2;

  std::vector<Contender> contenders;
  if (const auto& make = prepared.settings.switches().make_own_search) {
    if (auto own = make(prepared, monitor))
      contenders.push_back({kSearches.size(), std::move(own), share_of_a_tree(request)});
  }
  const bool is_replaced = !contenders.empty();
  for (std::size_t at = 0; at < kSearches.size(); ++at) {
    const SearchKind& kind = *kSearches[at];
    if (!kind.suits(request) || (is_replaced && kind.word == Evidence::proof)) continue;
    const bool goes_first = &kind == &kHighs && mode.highs == SearchMode::Highs::leads;
    contenders.push_back({at, kind.make(request), kind.share(request), kind.word, goes_first});
    const std::optional<std::size_t> fastest = has_saved_nodes(prepared) ? std::nullopt : prepared.fastest();
    const bool leads = fastest ? at == *fastest : &kind == &kBranchAndCut && request.trees.sparse_leads;
    if (leads) std::swap(contenders.front(), contenders.back());
  }
  return contenders;
}

}  // namespace paretio
