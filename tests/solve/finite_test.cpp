// Models with continuous variables and a finite front.
#include <fmt/format.h>

#include "support/elimination.hpp"
#include "support/faulty_solver.hpp"
#include "support/guarantee.hpp"
#include "support/scratch.hpp"

namespace paretio {
namespace {

using namespace oracle;

/// What the two continuous variables are.
enum class Helpers { named_sums, system, product, idle, one_way, opposed };
constexpr std::size_t kIntegers = 3;
constexpr std::size_t kFirst = kIntegers;
constexpr std::size_t kSecond = kIntegers + 1;

class FiniteModelMaker {
 public:
  FiniteModelMaker(Helpers helpers, unsigned seed) : helpers_(helpers), random_(seed) {
    drawn_.continuous = true;
    drawn_.integers = kIntegers;
    drawn_.lower = {0, 0, -1, -40, -40};
    drawn_.upper = {1, 3, 2, 40, 4 + random_() % 36};
    add_row(sum(0, 0), std::nullopt, 2);
    add_helper_rows();
    for (std::size_t count = 2 + random_() % 2; count > 0; --count) drawn_.objectives.push_back(objective());
    drawn_.preferences.push_back(objective());
  }

  const RandomModel& drawn() const { return drawn_; }

 private:
  mpq_class number() { return mpq_class(static_cast<int>(random_() % 9) - 4) / (1 + random_() % 3); }
  Values sum(const mpq_class& first, const mpq_class& second) {
    return {number(), number(), number(), first, second, 0};
  }
  static Values one() { return {0, 0, 0, 0, 0, 1}; }
  void add_row(Values top, std::optional<mpq_class> lower, std::optional<mpq_class> upper) {
    drawn_.rows.push_back({{std::move(top), one()}, std::move(lower), std::move(upper)});
  }
  void add_equation(Values top) {
    const mpq_class side = number();
    add_row(std::move(top), side, side);
  }

  void add_helper_rows() {
    switch (helpers_) {
      case Helpers::named_sums:
        add_equation(sum(number(), 3));
        return add_equation(sum(-2, 0));
      case Helpers::system:
        add_equation(sum(1, 2));
        return add_equation(sum(3, -1));
      case Helpers::product:
        // The first is x0 x1 / 3.
        drawn_.lower[kFirst] = 0;
        add_row({-1, 0, 0, 1, 0, 0}, std::nullopt, 0);
        add_row({0, -1, 0, 3, 0, 0}, std::nullopt, 0);
        add_row({-3, -1, 0, 3, 0, 0}, -3, std::nullopt);
        return add_equation(sum(1, 2));
      default:
        add_row(sum(2, 3), std::nullopt, number());
        add_row(sum(-1, -2), std::nullopt, number());
        add_row(sum(1, -1), -3, 3);
    }
  }

  Function objective() {
    Function function{sum(0, 0), one(), random_() % 2 == 0};
    const bool are_fixed = helpers_ < Helpers::idle;
    if (are_fixed) function.top = sum(number(), number());
    if (helpers_ >= Helpers::one_way) {
      const int direction = helpers_ == Helpers::opposed && drawn_.objectives.size() == 1 ? -1 : 1;
      const int size = helpers_ == Helpers::opposed ? 1 : static_cast<int>(random_() % 3);
      const int gain = direction * size * (function.maximize ? 1 : -1);
      function.top = sum(gain, 2 * gain);
      if (gain != 0) return function;
    }
    if (random_() % 3 == 0) {
      function.bottom = {1, 2, 0, 0, 0, 3};
      if (are_fixed) function.bottom[kSecond] = mpq_class(1, 20);
      if (random_() % 2 == 0) function.bottom[0] = -30;
    }
    return function;
  }

  Helpers helpers_;
  std::mt19937 random_;
  RandomModel drawn_;
};

/// How many values of the integer variables reach one of the points.
std::size_t count_ties(const RandomModel& drawn, const std::vector<Values>& points) {
  std::size_t count = 0;
  RandomModel slice = drawn;
  for (int code = 0; code < 2 * 4 * 4; ++code) {
    const std::array values{code % 2, code / 2 % 4, code / 8 - 1};
    for (std::size_t j = 0; j < kIntegers; ++j) slice.lower[j] = slice.upper[j] = values[j];
    const MixedRegion region(slice);
    count += std::ranges::any_of(points, [&](const Values& point) {
      std::vector<MixedRegion::Demand> demands;
      for (const mpq_class& value : point) demands.push_back({value, false});
      return region.reaches(demands);
    });
  }
  return count;
}

void expect_efficient(const Result& result, const RandomModel& drawn, const MixedRegion& region) {
  ASSERT_EQ(result.status, Status::complete);
  for (const Solution& solution : result.solutions) {
    const Outcome outcome = outcome_of(solution, drawn);
    ASSERT_TRUE(region.contains(outcome.x));
    ASSERT_EQ(merits(outcome.objectives, result), region.objectives_at(outcome.x));
    ASSERT_FALSE(region.is_dominated(region.objectives_at(outcome.x)));
  }
}

/// No solution at a point of the front is better in the preference.
void expect_best(const Result& chosen, const RandomModel& drawn, const std::vector<Values>& points) {
  RandomModel with_preference = drawn;
  with_preference.objectives.push_back(drawn.preferences.front());
  const MixedRegion region(with_preference);
  const mpq_class best = region.objectives_at(outcome_of(chosen.solutions.at(0), drawn).x).back();
  for (const Values& point : points) {
    std::vector<MixedRegion::Demand> demands;
    for (const mpq_class& value : point) demands.push_back({value, false});
    demands.push_back({best, true});
    EXPECT_FALSE(region.reaches(demands));
  }
}

void expect_finite_answers(Helpers helpers, const RandomModel& drawn, const MixedRegion& region,
                           Options options) {
  const Model model = model_of(drawn);
  const Result whole = front(model, options);
  expect_efficient(whole, drawn, region);
  const std::vector<Values> points = merits_of(whole);
  EXPECT_TRUE(region.is_covered_by(points));
  EXPECT_EQ(std::set(points.begin(), points.end()).size(), points.size());

  const Result chosen = best(model, options);
  expect_efficient(chosen, drawn, region);
  expect_best(chosen, drawn, points);
  const Result range = ranges(model, options);
  expect_efficient(range, drawn, region);
  for (std::size_t i = 0; i < drawn.objectives.size(); ++i) {
    const auto [worst, most] = std::ranges::minmax(points, {}, [&](const Values& point) { return point[i]; });
    EXPECT_EQ(merits(values_of(*range.nadir), range)[i], worst[i]);
    EXPECT_EQ(merits(values_of(*range.ideal), range)[i], most[i]);
  }
  EXPECT_EQ(check(model, whole.solutions.back().x, options).efficient, true);

  options.all = true;
  if (helpers >= Helpers::idle) {
    EXPECT_TRUE(contains(error_of([&] { front(model, options); }), "cannot be listed"));
    return;
  }
  const Result ties = front(model, options);
  expect_efficient(ties, drawn, region);
  EXPECT_EQ(ties.solutions.size(), count_ties(drawn, points));
}

class FiniteFront : public testing::TestWithParam<Helpers> {};

TEST_P(FiniteFront, IsGivenWhole) {
  // Some seeds give a model without solutions, so even the least effort takes a few.
  const unsigned count = std::max(seeds(GetParam() < Helpers::idle ? 6 : 12), 2U);
  unsigned answered = 0;
  for (unsigned seed = 0; seed < count && !HasFailure(); ++seed) {
    const RandomModel drawn = FiniteModelMaker(GetParam(), seed).drawn();
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + drawn.text());
    const MixedRegion region(drawn);
    if (region.is_empty() || region.divides_by_zero()) continue;
    ++answered;
    const auto expect_answers = [&](Options options) {
      if (seed % 4 == 0) options.time_limit = 1e6;
      expect_finite_answers(GetParam(), drawn, region, options);
    };
    if (seed % 3 == 2) {
      for_highs_in_turn(expect_answers, seed % 4 < 2 ? Switches() : faulty_solver());
    } else {
      expect_answers(
          {.method = seed % 3 == 0 ? "zones" : "sparse", .threads = static_cast<int>(1 + seed % 2)});
    }
  }
  EXPECT_GT(3 * answered, count);
}

TEST_P(FiniteFront, HasACertificate) {
  for (unsigned seed = 0; seed < seeds(20) && !HasFailure(); ++seed) {
    const RandomModel drawn = FiniteModelMaker(GetParam(), seed).drawn();
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + drawn.text());
    if (MixedRegion(drawn).divides_by_zero()) continue;
    const Model model = model_of(drawn);
    const Scratch file;
    const Result found = front(model, {.certificate = file.name()});
    ASSERT_TRUE(found.is_certified) << found.warnings.at(0);
    const Result proved = verify(model, file.name());
    EXPECT_EQ(proved.status, found.status);
    EXPECT_EQ(points_of(proved), points_of(found));
  }
}

INSTANTIATE_TEST_SUITE_P(, FiniteFront,
                         testing::Values(Helpers::named_sums, Helpers::system, Helpers::product,
                                         Helpers::idle, Helpers::one_way));

TEST(FiniteFronts, AreNotClaimedWhereObjectivesPullApart) {
  for (unsigned seed = 0; seed < seeds(10); ++seed) {
    const RandomModel drawn = FiniteModelMaker(Helpers::opposed, seed).drawn();
    const MixedRegion region(drawn);
    const Result result = front(model_of(drawn));
    EXPECT_EQ(result.status, region.is_empty() ? Status::infeasible : Status::approximate) << drawn.text();
  }
}

TEST(FiniteFronts, FollowAChainThatIsTooLongToWriteOut) {
  constexpr int kPeriods = 400;
  std::string text =
      "Max\n left: stock" + std::to_string(kPeriods) + "\nMin\n held: stock1\nst\n stock0 = 0.5\n";
  for (int t = 1; t <= kPeriods; ++t)
    text += fmt::format(" stock{0} - stock{1} - 0.25 make{0} = 0\n", t, t - 1);
  text += "Bin\n";
  for (int t = 1; t <= kPeriods; ++t) text += " make" + std::to_string(t);
  const Result result = front(parse(text), {.all = true});
  EXPECT_EQ(result.status, Status::complete);
  EXPECT_EQ(points_of(result), "201/2 3/4; 401/4 1/2");
}

TEST(NamedSums, KeepTheirBoundsAndTheirValues) {
  const Model model = parse(
      "Max\n gain: total\nMin\n far: abs(total - 2)\nst\n total - 1.5 x = 0.25\nBounds\n total <= 4\nGen\n "
      "x");
  const Result result = front(model, {.all = true});
  EXPECT_EQ(points_of(result), "13/4 5/4; 7/4 1/4");
  EXPECT_EQ(result.solutions.at(0).x, (std::vector<Assignment>{{0, {13, 4}}, {1, 2}}));
  EXPECT_EQ(check(model, {{0, {1, 4}}}).checked->x, (std::vector<Assignment>{{0, {1, 4}}}));
  const Result endless = front(parse("Max\n total\nst\n total - 1.5 x = 0.25\nGen\n x"));
  EXPECT_EQ(endless.direction->x, (std::vector<Assignment>{{0, {3, 2}}, {1, 1}}));
}

}  // namespace
}  // namespace paretio
