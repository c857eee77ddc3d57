#include <algorithm>
#include <map>
#include <numeric>
#include <span>

#include "support/compare.hpp"
#include "support/polyhedron.hpp"

namespace paretio {
namespace {

using namespace oracle;

Values merit(const RandomModel& drawn, const std::vector<Rational>& objectives) {
  Values values = values_of(objectives);
  for (std::size_t i = 0; i < values.size(); ++i) values[i] *= drawn.objectives[i].maximize ? 1 : -1;
  return values;
}

mpq_class weighted(const Face& face, const Values& values) {
  const Values weights = values_of(face.weights);
  return std::inner_product(weights.begin(), weights.end(), values.begin(), mpq_class(0));
}

/// One model with a front, and what must hold of each answer about it.
struct Trial {
  const RandomModel& drawn;
  const Polyhedron& region;
  const Model& model;
  Options options;

  Values x_of(const Solution& solution) const { return outcome_of(solution, drawn).x; }

  /// The solutions, which must be feasible, rightly valued, sorted and distinct.
  std::set<Values> solutions_of(const Result& result) const {
    EXPECT_EQ(result.status, Status::complete);
    std::set<Values> xs;
    Values previous;
    for (const Solution& solution : result.solutions) {
      const Values x = x_of(solution);
      EXPECT_TRUE(region.contains(x) && solution.proved_efficient && xs.insert(x).second);
      EXPECT_EQ(merit(drawn, solution.objectives), region.objectives_at(x));
      EXPECT_EQ(values_of(solution.preferences)[0] * (drawn.preferences[0].maximize ? 1 : -1),
                region.preference_at(x));
      EXPECT_TRUE(previous.empty() || !(previous < region.objectives_at(x)));
      previous = region.objectives_at(x);
    }
    return xs;
  }

  /// Each face's weights must be best at its own solutions and rays, and at no others.
  void expect_weights_pick_faces(const Result& result) const {
    for (const Face& face : result.faces.value()) {
      EXPECT_TRUE(
          std::ranges::all_of(face.weights, [](const Rational& weight) { return weight.sign() > 0; }));
      EXPECT_EQ(std::accumulate(face.weights.begin(), face.weights.end(), Rational(0)), 1);
      const mpq_class top =
          weighted(face, merit(drawn, result.solutions.at(face.solutions.at(0)).objectives));
      for (std::size_t at = 0; at < result.solutions.size(); ++at) {
        EXPECT_EQ(sgn(weighted(face, merit(drawn, result.solutions[at].objectives)) - top),
                  std::ranges::count(face.solutions, at) - 1);
      }
      for (std::size_t at = 0; at < result.rays.size(); ++at) {
        EXPECT_EQ(sgn(weighted(face, merit(drawn, result.rays[at]))), std::ranges::count(face.rays, at) - 1);
      }
    }
  }

  void expect_front() const {
    const Result result = front(model, options);
    std::multiset<Values> corners;
    for (const Values& x : solutions_of(result)) corners.insert(region.objectives_at(x));
    EXPECT_TRUE(std::ranges::equal(corners, region.corners()));
    std::multiset<Values> rays;
    for (const auto& ray : result.rays) rays.insert(normalized(merit(drawn, ray)));
    EXPECT_TRUE(std::ranges::equal(rays, region.rays()));
    std::multiset<std::set<Values>> faces;
    for (const Face& face : result.faces.value()) {
      std::set<Values> members;
      const auto add = [&](Values values, int last) {
        values.emplace_back(last);
        members.insert(values);
      };
      for (const std::size_t at : face.solutions) add(merit(drawn, result.solutions.at(at).objectives), 1);
      for (const std::size_t at : face.rays) add(normalized(merit(drawn, result.rays.at(at))), 0);
      faces.insert(members);
    }
    EXPECT_TRUE(std::ranges::equal(faces, region.faces()));
    expect_weights_pick_faces(result);
  }

  Options with_all() const {
    Options all = options;
    all.all = true;
    return all;
  }

  void expect_vertices() const {
    const Result result = front(model, with_all());
    EXPECT_EQ(solutions_of(result), region.efficient_vertices());
    expect_weights_pick_faces(result);
  }

  void expect_best() const {
    std::set<Values> expected = region.best();
    if (expected.empty()) {
      EXPECT_EQ(best(model, options).status, Status::unbounded);
    } else {
      const std::set<Values> one = solutions_of(best(model, options));
      ASSERT_EQ(one.size(), 1);
      EXPECT_EQ(region.preference_at(*one.begin()), region.preference_at(*expected.begin()));
      EXPECT_FALSE(region.is_dominated(region.objectives_at(*one.begin())));
      EXPECT_EQ(solutions_of(best(model, with_all())), expected);
    }
    Options common = with_all();
    common.common = true;
    std::erase_if(expected, [&](const Values& x) { return !region.is_most_preferred(x); });
    EXPECT_EQ(solutions_of(best(model, common)), expected);
  }

  void expect_ranges() const {
    const Result result = ranges(model, options);
    ASSERT_EQ(result.status, region.rays().empty() ? Status::complete : Status::unbounded);
    const std::set<Values> corners = region.corners();
    for (std::size_t i = 0; result.ideal && i < drawn.objectives.size(); ++i) {
      const auto [worst, top] =
          std::ranges::minmax(corners, {}, [&](const Values& corner) { return corner[i]; });
      EXPECT_EQ(merit(drawn, *result.ideal)[i], top[i]);
      EXPECT_EQ(merit(drawn, *result.nadir)[i], worst[i]);
    }
  }

  /// A third of the way between two vertices.
  void expect_check(const Values& from, const Values& to) const {
    Values x;
    std::vector<Assignment> point;
    for (std::size_t j = 0; j < from.size(); ++j) {
      x.emplace_back((2 * from[j] + to[j]) / 3);
      point.push_back({j, Rational::parse(x[j].get_str())});
    }
    const Result result = check(model, point, options);
    ASSERT_EQ(result.efficient, !region.is_dominated(region.objectives_at(x)));
    const Values better = *solutions_of(result).begin();
    EXPECT_EQ(better == x, *result.efficient);
    EXPECT_FALSE(region.is_dominated(region.objectives_at(better)));
    EXPECT_TRUE(
        std::ranges::equal(region.objectives_at(better), region.objectives_at(x), std::greater_equal()));
  }
};

/// Returns what kind of model it was.
std::string hold_to_oracle(const RandomModel& drawn, int threads) {
  const Polyhedron region(drawn);
  const Model model = model_of(drawn);
  if (!region.is_pointed()) return "not pointed";
  if (region.vertices().empty()) {
    EXPECT_EQ(front(model).status, Status::infeasible);
    EXPECT_EQ(best(model).status, Status::infeasible);
    return "infeasible";
  }
  if (region.divides_by_zero()) {
    EXPECT_TRUE(contains(error_of([&] { front(model); }), "zero"));
    return "zero";
  }
  if (region.is_endless()) {
    EXPECT_EQ(front(model).status, Status::unbounded);
    return "endless";
  }
  if (region.has_line()) {
    // With a limit beside the line, either verdict is true.
    const std::string message = error_of([&] { EXPECT_EQ(front(model).status, Status::unbounded); });
    EXPECT_TRUE(message == "no error" || contains(message, "holds a whole line"));
    return "line";
  }
  const Trial trial{drawn, region, model, {.threads = threads}};
  trial.expect_front();
  trial.expect_vertices();
  trial.expect_best();
  trial.expect_ranges();
  const std::set<Values> efficient = region.efficient_vertices();
  trial.expect_check(*efficient.begin(), *efficient.rbegin());
  trial.expect_check(*region.vertices().rbegin(), *efficient.begin());
  return region.rays().empty() ? "closed" : "open";
}

class Continuous : public testing::TestWithParam<ContinuousKind> {};

TEST_P(Continuous, AgreesWithAllVerticesOnAnyThreads) {
  const unsigned count = seeds(GetParam() == ContinuousKind::open       ? 500
                               : GetParam() == ContinuousKind::decimals ? 60
                                                                        : 150);
  std::map<std::string, unsigned> kinds;
  for (unsigned seed = 0; seed < count && !HasFailure(); ++seed) {
    const RandomModel drawn = draw_continuous(GetParam(), seed);
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + drawn.text());
    ++kinds[hold_to_oracle(drawn, 1 + static_cast<int>(seed % 2))];
  }
  EXPECT_GT(kinds["closed"], count / 8) << testing::PrintToString(kinds);
  if (GetParam() == ContinuousKind::open) {
    EXPECT_GT(std::min(kinds["open"], kinds["endless"]), count / 20) << testing::PrintToString(kinds);
  }
}

INSTANTIATE_TEST_SUITE_P(, Continuous, testing::ValuesIn(kContinuousKinds),
                         [](const auto& each) { return name_of(each.param); });

std::string complaint(const char* text, const Options& options = {}) {
  return error_of([&] { front(parse(text, "m.lp"), options); });
}

TEST(ContinuousModels, AreRefusedWithTheReason) {
  EXPECT_EQ(complaint("Max\n a: x / (2 x - y - 1)\nst\n x + y = 2"),
            "m.lp:2:2: the denominator of objective 'a' is zero at a feasible point: x = 1, y = 1. To "
            "exclude it, add a "
            "constraint that keeps it away from zero, such as '2 x - y >= 1.001'");
  EXPECT_TRUE(contains(complaint("Max\n x\nst\n r: x / (x + y) <= 0.5\n y <= 1"),
                       "m.lp:4:2: the denominator of constraint 'r'"));
  EXPECT_TRUE(contains(error_of([] {
                         front(parse("Max\n a: x / (y + 1)\n b: y\nst\n x + y <= 1", "m.lp"),
                               {.method = "hull"});
                       }),
                       "m.lp:3:2: objective 'a' and objective 'b' have different denominators"));
  EXPECT_TRUE(contains(complaint("Max\n a: x\n b: -2 x\nBounds\n x free"), "holds a whole line"));
  EXPECT_TRUE(contains(complaint("Max\n a: x\n b: -2 x\nBounds\n x free"), "(a +1, b -2)"));
  const char* idle = "Max\n a: x\nst\n x + y - w <= 1\n y - w >= 0\nBounds\n y free\n w free";
  EXPECT_EQ(points_of(front(parse(idle))), "1");
  EXPECT_TRUE(contains(complaint(idle, {.all = true}), "no extreme points"));
  EXPECT_TRUE(contains(complaint("Max\n x\nst\n x <= 1", {.method = "zones"}), "needs integer variables"));
  EXPECT_TRUE(contains(error_of([] { best(parse("Max\n x\nPrefer Max\n a: x\n b: -x\nst\n x <= 1")); }),
                       "one preference"));
}

TEST(ContinuousModels, MayHaveCornersThatAreOnlyLimits) {
  EXPECT_EQ(front(parse("Max\n a: x / (x + 1)\n b: 1 / (x + 1)")).status, Status::unbounded);
  const Result climbed = check(parse("Max\n a: x / (x + y + 1)\n b: y / (x + y + 1)\nBounds\n y <= 5"), {});
  EXPECT_EQ(climbed.status, Status::complete);
  EXPECT_EQ(climbed.solutions.at(0).x.back(), (Assignment{1, 5}));
  // The limit along x is what y = 1 attains.
  EXPECT_EQ(
      points_of(front(parse("Max\n a: (x + 2 y) / (x + y + 1)\n b: (1 - y) / (x + y + 1)\nBounds\n y <= 1"))),
      "1 0; 0 1");
}

TEST(ContinuousModels, LetOneRatioRowGuardAnother) {
  EXPECT_EQ(points_of(front(parse("Min\n x\nst\n 6 / x <= 2\n x / (x + 1) >= 0.5"))), "3");
}

/// Blocks that share nothing but the objectives, so that the front is the sum of theirs.
std::string blocks(int count) {
  std::string first = "Max\n a: 0";
  std::string second = "\n b: 0";
  std::string preference = "\nPrefer Max\n p: 0";
  std::string rows = "\nst";
  for (int block = 0; block < count; ++block) {
    const std::string x = " x" + std::to_string(block);
    const std::string y = " y" + std::to_string(block);
    first.append(" +").append(x);
    second.append(" +").append(y);
    preference.append(block == 0 ? " + 3" : " +").append(x).append(block == 0 ? " - 2" : " +").append(y);
    rows.append("\n")
        .append(x)
        .append(" + 2")
        .append(y)
        .append(" <= 3\n 2")
        .append(x)
        .append(" +")
        .append(y)
        .append(" <= 3");
  }
  return first + second + preference + rows;
}

TEST(ContinuousModels, AreSolvedWhenLargeAndSparseOnAnyThreads) {
  const Model model = parse(blocks(200));
  EXPECT_EQ(points_of(front(model, {.threads = 2})), "300 0; 200 200; 0 300");
  const Result chosen = best(model, {.all = true});
  EXPECT_EQ(points_of(chosen), "401/2 199");
  EXPECT_EQ(chosen.solutions.at(0).preferences.at(0), Rational(805, 2));
}

TEST(ContinuousModels, ListFewVerticesAmongManyBlockedEdges) {
  std::string text = "Max\n a: x\n b: y\nst\n x + y <= 1";
  for (int row = 0; row < 400; ++row)
    text += "\n d" + std::to_string(row) + " + e" + std::to_string(row) + " = 0";
  EXPECT_EQ(points_of(front(parse(text), {.all = true})), "1 0; 0 1");
  EXPECT_EQ(front(parse(text + "\n d7 + e9 >= 1")).status, Status::infeasible);
}

TEST(Stopping, LeavesOnlyTrueClaimsAboutAContinuousFront) {
  Model model = parse(generate("shared-n200-m20-k6-s1"));
  model.preferences.push_back({"p", Sense::maximize, {{{{0, 1}, {1, 1}}}}});
  std::atomic<bool> stop = false;
  const Options options{
      .threads = 2, .stop = &stop, .on_progress = [&](const Progress& now) { stop = now.points > 20; }};
  const Result stopped = front(model, options);
  ASSERT_EQ(stopped.status, Status::partial);
  EXPECT_FALSE(stopped.faces);
  for (const Solution& solution : std::span(stopped.solutions).first(10)) {
    EXPECT_TRUE(solution.proved_efficient && *check(model, solution.x).efficient);
  }
  stop = false;
  const Result chosen = best(model, options);
  ASSERT_EQ(chosen.status, Status::partial);
  EXPECT_TRUE(*check(model, chosen.solutions.at(0).x).efficient);
  EXPECT_LE(chosen.solutions[0].preferences[0], chosen.bound.value()[0]);
}

}  // namespace
}  // namespace paretio
