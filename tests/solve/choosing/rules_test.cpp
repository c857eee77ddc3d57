// Each rule against its definition: on integer models by brute force, on mixed ones by elimination.
#include <numeric>

#include "support/elimination.hpp"
#include "support/faulty_solver.hpp"
#include "support/guarantee.hpp"

namespace paretio {
namespace {

using namespace oracle;
using Merits = std::vector<Values>;  // Signed, so that more is better.
using Order = std::vector<std::size_t>;

std::string objective_name(std::size_t i) { return "f" + std::to_string(i); }
Rational to_rational(const mpq_class& value) { return Rational::parse(value.get_str()); }
int sign_of(const Function& objective) { return objective.maximize ? 1 : -1; }

Order starting_with(std::size_t first, std::size_t count) {
  Order order(count);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t i) { return std::pair(i != first, i); });
  return order;
}

Merits keep_best(Merits points, const std::function<mpq_class(const Values&)>& score,
                 const std::function<mpq_class(const mpq_class&)>& allowance = {}) {
  const mpq_class best = score(std::ranges::max(points, {}, score));
  const mpq_class least = allowance ? best - allowance(best) : best;
  std::erase_if(points, [&](const Values& point) { return score(point) < least; });
  return points;
}

Values first_in(const Order& order, Merits points) {
  for (const std::size_t i : order) points = keep_best(points, [&](const Values& point) { return point[i]; });
  return points.front();
}

/// A rule with random numbers, and what it must choose.
struct DrawnRule {
  Options options;
  Values chosen;
};

DrawnRule draw_priority(Merits points, std::mt19937& random) {
  const std::size_t count = points[0].size();
  const Order order = starting_with(random() % count, count);
  DrawnRule rule;
  rule.options.priority = {objective_name(order[0])};
  for (const std::size_t i : order) {
    const bool is_share = random() % 2 == 0;
    const mpq_class amount = mpq_class(i == order.back() ? 0 : random() % 3) / (is_share ? 5 : 2);
    if (amount > 0) rule.options.allow[objective_name(i)] = {to_rational(amount), is_share};
    points = keep_best(
        points, [&](const Values& point) { return point[i]; },
        [&](const mpq_class& best) { return is_share ? mpq_class(amount * abs(best)) : amount; });
  }
  rule.chosen = first_in(order, points);
  return rule;
}

DrawnRule draw_weights(const Merits& points, std::mt19937& random) {
  DrawnRule rule;
  Values weights(points[0].size());
  for (mpq_class& weight : weights) weight = mpq_class(random() % 4) / 3;
  weights[random() % weights.size()] += 1;
  for (std::size_t i = 0; i < weights.size(); ++i)
    rule.options.weights[objective_name(i)] = to_rational(weights[i]);
  const auto sum = [&](const Values& point) {
    return std::inner_product(point.begin(), point.end(), weights.begin(), mpq_class(0));
  };
  rule.chosen = std::ranges::max(keep_best(points, sum));
  return rule;
}

/// The targets and the spans, from the rows of a payoff table.
std::pair<Values, Values> draw_target(const Merits& table, const RandomModel& drawn, std::mt19937& random,
                                      Options& options) {
  Values target;
  Values spans;
  for (std::size_t i = 0; i < table.size(); ++i) {
    const mpq_class span =
        table[i][i] - std::ranges::min(table, {}, [&](const Values& row) { return row[i]; })[i];
    spans.emplace_back(span == 0 ? 1 : span);
    target.push_back(table[i][i]);
    if (random() % 2 == 0) continue;
    target[i] -= spans[i] * (static_cast<int>(random() % 6) - 1) / 3;
    options.target[objective_name(i)] = to_rational(target[i] * sign_of(drawn.objectives[i]));
  }
  options.compromise = options.target.empty();
  return {target, spans};
}

mpq_class margin_of(const Values& point, const Values& target, const Values& spans) {
  Values margins;
  for (std::size_t i = 0; i < point.size(); ++i) margins.emplace_back((point[i] - target[i]) / spans[i]);
  return std::ranges::min(margins);
}

DrawnRule draw_target(const Merits& points, const RandomModel& drawn, std::mt19937& random) {
  DrawnRule rule;
  Merits table;
  for (std::size_t i = 0; i < points[0].size(); ++i)
    table.push_back(first_in(starting_with(i, points[0].size()), points));
  const auto aim = draw_target(table, drawn, random, rule.options);
  rule.chosen = std::ranges::max(
      keep_best(points, [&](const Values& point) { return margin_of(point, aim.first, aim.second); }));
  return rule;
}

class Rules : public EachKind {};

TEST_P(Rules, AgreeWithBruteForce) {
  std::mt19937 random(1);
  for_each_model(
      GetParam(), affordable_seeds(GetParam()) / 4, 0,
      [&](const RandomModel& drawn, const Enumeration& listed) {
        if (listed.divides_by_zero) return;
        const Model model = model_of(drawn);
        if (listed.feasible.empty()) {
          ASSERT_EQ(best(model, {.compromise = true}).status, Status::infeasible);
          return;
        }
        const auto merit_of = [&](const Outcome& outcome) {
          Values merit = outcome.objectives;
          for (std::size_t i = 0; i < merit.size(); ++i) merit[i] *= sign_of(drawn.objectives[i]);
          return merit;
        };
        Merits points;
        for (const Outcome& outcome : listed.feasible) points.push_back(merit_of(outcome));
        for (DrawnRule rule : {draw_priority(points, random), draw_weights(points, random),
                               draw_target(points, drawn, random)}) {
          std::set<Outcome> expected = listed.feasible;
          std::erase_if(expected, [&](const Outcome& outcome) { return merit_of(outcome) != rule.chosen; });
          for_each_setting([&](const Options& engine) {
            if (engine.threads == 2 && (engine.method == "zones" || engine.method == "listing")) return;
            rule.options.method = engine.method;
            rule.options.all = engine.threads == 0;
            const Result result = best(model, rule.options);
            SCOPED_TRACE(result.rule);
            expect_exactly(result, drawn, expected, rule.options.all ? by_solution : by_objectives);
            rule.options.start.resize(random() % 2, result.solutions.at(0).x);
          });
        }
      });
}

INSTANTIATE_TEST_SUITE_P(Choosing, Rules, testing::ValuesIn(kFiniteKinds), kind_name);

/// Holds the solver's choices on one mixed model to the oracle.
class MixedRules {
 public:
  MixedRules(const RandomModel& drawn, std::string method, unsigned seed)
      : drawn_(drawn), region_(drawn), model_(model_of(drawn)), method_(std::move(method)), random_(seed) {}

  bool has_front() const { return !region_.is_empty() && !region_.divides_by_zero(); }

  /// Each stage's optimum comes from a run that allows nothing from there on.
  void expect_priority() {
    const Order order = starting_with(random_() % count(), count());
    Options options{.priority = {objective_name(order[0])}};
    Demands demands(count());
    Values point;
    for (const std::size_t i : order) {
      point = choice(options);
      expect_best(point, {i}, demands);
      const mpq_class amount = mpq_class(i == order.back() ? 0 : random_() % 3) / 4;
      demands[i] = {point[i] - amount, false};
      if (amount > 0) options.allow[objective_name(i)] = {to_rational(amount)};
    }
    expect_best(point, order, demands);
  }

  void expect_target() {
    Merits table;
    for (std::size_t i = 0; i < count(); ++i) {
      table.push_back(choice({.priority = {objective_name(i)}}));
      expect_best(table.back(), starting_with(i, count()), Demands(count()));
    }
    Options options;
    const auto [target, spans] = draw_target(table, drawn_, random_, options);
    const Values point = choice(options);
    Demands demands;
    for (std::size_t i = 0; i < count(); ++i)
      demands.push_back({target[i] + margin_of(point, target, spans) * spans[i], true});
    EXPECT_FALSE(region_.reaches(demands));
    for (MixedRegion::Demand& demand : demands) demand.strict = false;
    expect_best(point, starting_with(0, count()), demands);
  }

  /// Needs one denominator.
  void expect_weights() {
    RandomModel summed = drawn_;
    Function sum{Values(drawn_.lower.size() + 1), drawn_.objectives[0].bottom};
    Options options;
    Values weights;
    for (const Function& objective : drawn_.objectives) {
      const mpq_class weight = mpq_class(weights.empty() ? 2 : random_() % 3) / 2;
      options.weights[objective_name(weights.size())] = to_rational(weight);
      weights.push_back(weight);
      for (std::size_t j = 0; j < sum.top.size(); ++j)
        sum.top[j] += weight * sign_of(objective) * objective.top[j];
    }
    Values point = choice(options);
    point.push_back(std::inner_product(point.begin(), point.end(), weights.begin(), mpq_class(0)));
    summed.objectives.push_back(sum);
    expect_best(point, starting_with(count(), count() + 1), Demands(count() + 1), MixedRegion(summed));
  }

 private:
  using Demands = std::vector<MixedRegion::Demand>;

  std::size_t count() const { return drawn_.objectives.size(); }

  Values choice(Options options) const {
    options.method = method_;
    options.switches = &lazy_;
    const Result result = best(model_, options);
    EXPECT_EQ(result.status, Status::complete);
    const Values x = outcome_of(result.solutions.at(0), drawn_).x;
    EXPECT_TRUE(region_.contains(x));
    EXPECT_EQ(merits_of(result), Merits{region_.objectives_at(x)});
    EXPECT_FALSE(region_.is_dominated(region_.objectives_at(x)));
    return region_.objectives_at(x);
  }

  static void expect_best(const Values& point, const Order& order, Demands demands,
                          const MixedRegion& region) {
    for (std::size_t i = 0; i < point.size(); ++i)
      EXPECT_TRUE(!demands[i].value || point[i] >= *demands[i].value);
    for (const std::size_t i : order) {
      demands[i] = {point[i], true};
      EXPECT_FALSE(region.reaches(demands)) << "objective " << i << " can be better";
      demands[i].strict = false;
    }
  }
  void expect_best(const Values& point, const Order& order, const Demands& demands) const {
    expect_best(point, order, demands, region_);
  }

  const RandomModel& drawn_;
  MixedRegion region_;
  Model model_;
  std::string method_;
  Switches lazy_ = lazy_solver(24);
  std::mt19937 random_;
};

TEST(MixedRules, AgreeWithElimination) {
  unsigned answered = 0;
  for (unsigned seed = 0; seed < seeds(180) && !HasFailure(); ++seed) {
    constexpr std::array kKinds{ContinuousKind::generic, ContinuousKind::degenerate,
                                ContinuousKind::decimals};
    RandomModel drawn = draw_mixed(kKinds.at(seed % 3), seed);
    for (auto& end : drawn.lower) end = end.value_or(-9);
    for (auto& end : drawn.upper) end = end.value_or(9);
    const bool has_one_denominator = seed % 5 != 0;
    if (seed % 2 == 0) (drawn.objectives[0].bottom = Values(drawn.lower.size())).emplace_back(1);
    for (Function& objective : drawn.objectives) {
      if (has_one_denominator) objective.bottom = drawn.objectives[0].bottom;
    }
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + drawn.text());
    constexpr std::array kMethods{"auto", "zones", "sparse", "highs"};
    MixedRules rules(drawn, kMethods.at(seed / 2 % 4), seed);
    if (!rules.has_front()) continue;
    ++answered;
    rules.expect_priority();
    if (!has_one_denominator) continue;
    rules.expect_weights();
    rules.expect_target();
  }
  EXPECT_GT(4 * answered, seeds(180));
}

TEST(Rule, NeedsAMaximumOnlyWhereItLooks) {
  const Model model = parse("Min\n cost: 2 x + y\nMax\n output: x + y\nst\n x + y >= 3\nGen\n x y");
  EXPECT_EQ(points_of(best(model, {.priority = {"cost"}})), "3 3");
  EXPECT_EQ(points_of(best(model, {.priority = {"cost"}, .allow = {{"cost", {2}}}})), "5 5");
  EXPECT_EQ(points_of(best(model, {.weights = {{"cost", 2}, {"output", 1}}})), "3 3");
  const Result endless = best(model, {.weights = {{"cost", 1}, {"output", 3}}});
  EXPECT_EQ(endless.status, Status::unbounded);
  EXPECT_EQ(endless.direction.value().objective, "output");
}

TEST(Rule, SaysWhereAnOptimumIsNotAttained) {
  const Result result = best(parse("Max\n share: x / (x + 1)\nMin\n cost: x"), {.priority = {"share"}});
  EXPECT_EQ(result.status, Status::unbounded);
  EXPECT_EQ(result.direction.value().objective, "share");
}

TEST(Rule, OfAFileBlendsEqualPrioritiesAndTakesTheLooserTolerance) {
  const auto choice = [](const std::string& tolerances) {
    const Model model =
        parse("\\ Tolerances as in Gurobi\nMax multi-objectives\n a: Priority=2 Weight=3 " + tolerances +
              "\n x\n b: Priority=2 Weight=-1\n y\n c: Priority=1\n y\nst\n x + y <= 10\nGen\n x y");
    const std::string own = points_of(best(model));
    for (const char* format : {".lp", ".mps"})
      EXPECT_EQ(points_of(best(parse(encode(model, format).bytes))), own);
    return own;
  };
  EXPECT_EQ(choice(""), "10 0 0");
  EXPECT_EQ(choice("AbsTol=4 RelTol=0.1"), "9 1 1");
  EXPECT_EQ(choice("AbsTol=4 RelTol=0.3"), "8 2 2");
}

TEST(Rule, RefusesWhatItCannotMean) {
  const Model model = parse("Max\n gain: x\n share: y / (x + 1)\nst\n x + y <= 2.5");
  const auto error = [&](const Options& options) { return error_of([&] { best(model, options); }); };
  EXPECT_TRUE(contains(error({.priority = {"gian"}}), "the nearest is 'gain'"));
  EXPECT_TRUE(contains(error({.priority = {"gain", "gain"}}), "twice"));
  EXPECT_TRUE(contains(error({.weights = {{"gain", -1}}}), "negative"));
  EXPECT_TRUE(contains(error({.weights = {{"gain", 0}}}), "all the weights are 0"));
  EXPECT_TRUE(contains(error({.priority = {"gain"}, .compromise = true}), "two rules"));
  EXPECT_TRUE(contains(error({.allow = {{"gain", {1}}}}), "needs a priority"));
  EXPECT_TRUE(contains(error({.compromise = true}), "--points"));
  EXPECT_TRUE(contains(error_of([&] { front(model, {.compromise = true}); }), "only best"));
}

}  // namespace
}  // namespace paretio
