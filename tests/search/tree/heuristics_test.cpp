// No answer depends on the tree's heuristics, so the tests of answers pass without them. Here each has a
// small model on which it must do its job.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "lp/dense/tableau.hpp"
#include "lp/sparse/dual_simplex.hpp"
#include "model/scaling.hpp"
#include "paretio/paretio.hpp"
#include "search/tree/tree.hpp"

namespace paretio {
namespace {

enum class TreeKind { dense, branch_and_cut };

/// The parts of a tree, at the solved root of a model with one objective. Each level is a zone, and the last
/// one leads. A find cuts the batch, unless `cuts_finds` is cleared.
struct TreeParts {
  TreeParts(const std::string& text, TreeKind kind, const std::vector<int>& levels)
      : problem(scale(parse(text)).problem),
        pool(kind == TreeKind::dense ? nullptr : new CutPool(problem, {})),
        prepared(problem, {}, pool.get(), false),
        simplex(pool ? std::unique_ptr<Simplex>(new SparseSimplex(problem, monitor))
                     : std::make_unique<DenseSimplex>(monitor)),
        batch(zones_at(levels)) {
    goals.begin(batch);
    finder.begin(listener);
    nodes.push_root(solver.solve_root(batch.live().back()), batch.live(), batch);
  }

  static std::vector<Corner> zones_at(const std::vector<int>& levels) {
    std::vector<Corner> zones;
    zones.reserve(levels.size());
    for (const int level : levels) zones.push_back(corner_at({level}));
    return zones;
  }

  Node& root() { return nodes[0]; }
  /// Gives the enumerator the prices and the cost of a step.
  void prune_root() {
    solver.prune(root(), solver.solve(root()), listener);
    enumerator.note_step(solver.cost());
    domains.narrow(root(), solver.bound().narrowings());
  }

  Problem problem;
  SolveMonitor monitor;
  std::unique_ptr<CutPool> pool;
  PreparedProblem prepared;
  std::unique_ptr<Simplex> simplex;
  Batch batch;
  bool cuts_finds = true;
  std::vector<Point> found;
  Listener listener{[this](const Point& point, Batch& own) {
    found.push_back(point);
    if (cuts_finds) own.cut(strictly(point.levels));
  }};
  ZoneGoals goals{prepared, monitor};
  NodeSaver saver{prepared};
  TreeAudit audit{prepared};
  OpenNodes nodes{prepared, *simplex, std::size_t{1} << 20};
  NodeSolver solver{prepared, *simplex, goals};
  Domains domains{prepared, *simplex};
  Brancher brancher{prepared, *simplex, nodes, domains};
  SolutionFinder finder{prepared, monitor, simplex->meter, goals, saver, audit};
  Enumerator enumerator{prepared, simplex->meter, goals, finder};
};

int worth_of_item(int item) { return 20 + item * 37 % 41; }
int weight_of_item(int item) { return 20 + item * 23 % 43; }

std::string knapsack_text(int items, int capacity) {
  std::string worth;
  std::string weight;
  std::string names;
  for (int item = 0; item < items; ++item) {
    worth += fmt::format(" + {} x{}", worth_of_item(item), item);
    weight += fmt::format(" + {} x{}", weight_of_item(item), item);
    names += fmt::format(" x{}", item);
  }
  return fmt::format("Max\n{}\nst\n{} <= {}\nBin\n{}", worth, weight, capacity, names);
}

// Its relaxation has each variable at 1/2, and the value 5/2. No solution has more than 2.
constexpr const char* kPentagon =
    "Max\n a + b + c + d + e\nst\n a + b <= 1\n b + c <= 1\n c + d <= 1\n d + e <= 1\n e + a <= 1\nBin\n a b "
    "c d e";
// Its relaxation has a = 1/2 and b = 9/10. Both must be 0, which costs 1/2 and 90.
constexpr const char* kTwoFractions =
    "Max\n a + 100 b + 1000 c - s - t\nst\n 2 a + 3 s <= 1\n 10 b + 11 t <= 9\nBin\n a b c s t";
constexpr const char* kChain =
    "Max\n - a - b - c - d\nst\n a - b <= 0\n b - c <= 0\n c - d <= 0\nBin\n a b c d";

TEST(TreePropagation, FollowsABranchThroughAllRowsInBranchAndCut) {
  TreeParts tree(kChain, TreeKind::branch_and_cut, {-4});
  tree.domains.take_side(tree.root(), {0, 0, true}, true);
  EXPECT_EQ(tree.root().free, 0);
  EXPECT_EQ(tree.root().box().lower[3], 1);
}

TEST(TreePropagation, LooksAtTheRowsOfABranchInTheDenseTree) {
  TreeParts tree(kChain, TreeKind::dense, {-4});
  tree.domains.take_side(tree.root(), {0, 0, true}, true);
  EXPECT_EQ(tree.root().box().lower[1], 1);
}

TEST(TreePropagation, FollowsTheSafeBoundAndEmptiesANode) {
  TreeParts tree(kChain, TreeKind::branch_and_cut, {-4});
  const std::vector<SafeBound::Narrowing> ends{{0, 1, 1}, {3, 0, 0}};
  EXPECT_TRUE(tree.domains.narrow(tree.root(), ends));
  tree.domains.propagate(tree.root());
  EXPECT_TRUE(tree.root().zones.empty());
}

TEST(TreePropagation, ClosesTheFlowOfASwitch) {
  TreeParts tree("Max\n flow - on\nst\n flow - 9 on <= 0\nBounds\n flow <= 9\nBin\n on",
                 TreeKind::branch_and_cut, {0});
  tree.domains.take_side(tree.root(), {1, 0, false}, false);
  EXPECT_EQ(tree.root().box().upper[0], 0);
}

TEST(TreeRounding, FindsASolutionNearTheRelaxation) {
  TreeParts tree(knapsack_text(30, 500), TreeKind::dense, {0});
  EXPECT_TRUE(tree.finder.try_rounding(tree.root()));
  ASSERT_EQ(tree.found.size(), 1);
  // The relaxation's value is 682.0, and no item is worth more than 60.
  EXPECT_GT(tree.found[0].levels[0].value(), 622);
}

TEST(TreeDive, FindsASolutionWhereRoundingFails) {
  TreeParts tree(kPentagon, TreeKind::branch_and_cut, {2});
  EXPECT_FALSE(tree.finder.try_rounding(tree.root()));
  Diver diver(tree.prepared, *tree.simplex, tree.goals, tree.domains, tree.finder,
              tree.brancher.pseudocosts());
  EXPECT_TRUE(diver.dive(tree.root(), {}));
  EXPECT_EQ(tree.found.size(), 1);
  EXPECT_GT(diver.usual_gap(), 0);
  EXPECT_EQ(tree.root().free, 5);
}

TEST(TreeCuts, FromTheTableauCloseAZoneThatNoRowOrCliqueCan) {
  TreeParts tree(kPentagon, TreeKind::branch_and_cut, {2});
  const double depth = tree.root().relaxation->objective();
  NodeCutter cutter(tree.prepared, *tree.simplex);
  while (cutter.add_cuts(tree.root(), 0)) tree.solver.solve(tree.root());
  EXPECT_LT(tree.root().relaxation->objective(), depth / 100);
}

TEST(StrongBranching, PrefersTheCostlyVariableToTheMostFractionalOne) {
  TreeParts tree(kTwoFractions, TreeKind::branch_and_cut, {0});
  // Trials get only a share of the work so far.
  tree.simplex->meter.spend(1'000'000);
  EXPECT_EQ(tree.brancher.choose(tree.root(), 1e-6).value().column, 1);
  EXPECT_EQ(tree.brancher.pseudocosts().count(1), 1);
}

TEST(Pseudocosts, RecordWhatABranchHasCost) {
  TreeParts tree(kTwoFractions, TreeKind::dense, {0});
  const double depth = tree.root().relaxation->objective();
  tree.brancher.branch(tree.root(), {1, 0, false});
  Node& down = tree.nodes.top();
  tree.brancher.learn(down, tree.solver.solve(down));
  // The depth stands for 1090.5, and a unit of b for 100.
  EXPECT_NEAR(tree.brancher.pseudocosts().rate(1, false) / depth, 100 / 1090.5, 1e-3);
}

TEST(Pseudocosts, SteerTheChoiceOfABranch) {
  for (const TreeKind kind : {TreeKind::dense, TreeKind::branch_and_cut}) {
    for (const std::size_t costly : {0U, 1U}) {
      TreeParts tree("Max\n a + b + 20 c - 6 s - 6 t\nst\n 2 a - 3 s <= 1\n 2 b - 3 t <= 1\nBin\n a b c s t",
                     kind, {0});
      Node& root = tree.root();
      const double depth = root.relaxation->objective();
      // Four branches to each side make a variable reliable, so that strong branching leaves it alone.
      for (std::size_t branch = 0; branch < 16; ++branch) {
        const std::size_t variable = branch / 8;
        const double loss = variable == costly ? depth / 2 : 0;
        root.last_branch = {variable, branch % 2 == 0, 1, depth + loss, root.lead()};
        tree.brancher.learn(root, Relaxation::Outcome::optimal);
      }
      EXPECT_EQ(tree.brancher.choose(root, 1e-6).value().column, costly);
    }
  }
}

TEST(FarZones, WaitWhileThoseNearTheLeadGoOn) {
  TreeParts tree(knapsack_text(30, 500), TreeKind::dense, {100, 300, 590, 600});
  tree.prune_root();
  ASSERT_TRUE(tree.brancher.split_off_far_zones(tree.root(), tree.solver.bound().slacks()));
  EXPECT_EQ(tree.nodes.top().zones, (std::vector<ZoneId>{2, 3}));
  EXPECT_EQ(tree.root().zones, (std::vector<ZoneId>{0, 1}));
}

TEST(FixedColumns, AreDroppedAtABranch) {
  for (const TreeKind kind : {TreeKind::dense, TreeKind::branch_and_cut}) {
    // The relaxation's value is 1394.0, so the safe bound fixes most items.
    TreeParts tree(knapsack_text(60, 1000), kind, {1389});
    tree.prune_root();
    tree.solver.solve(tree.root());
    const std::size_t free = tree.root().free;
    ASSERT_LT(free, 30);
    tree.brancher.branch(tree.root(), tree.brancher.choose(tree.root(), 1e-6).value());
    EXPECT_EQ(tree.nodes.top().subproblem->width(), free);
  }
}

TEST(WaitingNodes, GiveWayToTheOneThatLiesDeepestInItsZone) {
  TreeParts tree(knapsack_text(60, 1000), TreeKind::branch_and_cut, {0});
  for (const double depth : {5.0, 9.0, 2.0}) {
    Node& node = tree.nodes.push_copy(tree.root());
    node.last_branch.lead = node.lead();
    node.last_branch.depth = depth;
  }
  tree.nodes.raise_deepest(true);
  EXPECT_EQ(tree.nodes.top().last_branch.depth, 9);
}

TEST(TreeListing, ReportsEverySolutionOfASmallNode) {
  constexpr int kItems = 10;
  std::size_t expected = 0;
  for (int subset = 0; subset < 1 << kItems; ++subset) {
    int worth = 0;
    int weight = 0;
    for (int item = 0; item < kItems; ++item) {
      worth += (subset >> item & 1) * worth_of_item(item);
      weight += (subset >> item & 1) * weight_of_item(item);
    }
    expected += weight <= 200 && worth >= 230 ? 1 : 0;
  }
  TreeParts tree(knapsack_text(kItems, 200), TreeKind::dense, {230});
  tree.cuts_finds = false;
  tree.prune_root();
  EXPECT_TRUE(tree.enumerator.list_all(tree.root(), tree.solver.bound(), 1));
  EXPECT_GT(expected, 1);
  EXPECT_EQ(tree.found.size(), expected);
}

TEST(TreeListing, FindsABetterSolutionThanRoundingNearALargeNode) {
  TreeParts tree(knapsack_text(60, 1000), TreeKind::dense, {0});
  ASSERT_TRUE(tree.finder.try_rounding(tree.root()));
  TreeParts again(knapsack_text(60, 1000), TreeKind::dense, {1000});
  again.prune_root();
  ASSERT_FALSE(again.enumerator.list_all(again.root(), again.solver.bound(), 1));
  ASSERT_TRUE(again.enumerator.list_nearby(again.root()));
  EXPECT_GT(again.found.back().levels, tree.found.back().levels);
}

TEST(TreeNodes, AreFewWithAllHeuristicsAtWork) {
  const Model model = parse(generate("assign-n400-m20-k2-s1"));
  // About 30. Without listing, nearby solutions or the split of far zones, it takes at least 600.
  EXPECT_LT(front(model, {.method = "zones", .threads = 1}).stats.nodes, 200);
  // About 260. Without dives, it takes over 800.
  EXPECT_LT(front(model, {.method = "sparse", .threads = 1}).stats.nodes, 550);
}

}  // namespace
}  // namespace paretio
