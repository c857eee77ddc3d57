#include <sys/wait.h>
#include <unistd.h>

#include <future>
#include <thread>

#include "search/highs/mip_solver.hpp"
#include "search/highs/wide_integers.hpp"
#include "support/faulty_solver.hpp"
#include "support/guarantee.hpp"
#include "support/scratch.hpp"

namespace paretio {
namespace {

using namespace oracle;

Values by_preference(const Outcome& outcome) { return outcome.preferences; }

std::vector<Values> merits_in(const std::set<Outcome>& outcomes, const Result& result) {
  std::vector<Values> points;
  points.reserve(outcomes.size());
  for (const Outcome& outcome : outcomes) points.push_back(merits(outcome.objectives, result));
  return points;
}

std::vector<Assignment> assignments_of(const Outcome& outcome) {
  std::vector<Assignment> x;
  x.reserve(outcome.x.size());
  for (const mpq_class& value : outcome.x) x.push_back({x.size(), Rational::parse(value.get_str())});
  return x;
}

/// What holds of any answer, whatever HiGHS has said.
void expect_true_claims(const Result& result, const RandomModel& drawn,
                        const std::set<Outcome>& efficient_set) {
  for (const Solution& solution : result.solutions) {
    const Outcome outcome = outcome_of(solution, drawn);
    ASSERT_EQ(outcome_at(drawn, outcome.x), outcome);
    ASSERT_TRUE(!solution.proved_efficient || efficient_set.contains(outcome));
  }
  if (result.question == Question::front) expect_guarantee(result, merits_in(efficient_set, result));
  if (result.question == Question::front && result.status == Status::complete)
    expect_exactly(result, drawn, efficient_set, by_objectives);
  EXPECT_EQ(result.status == Status::infeasible, efficient_set.empty() && result.status != Status::unproved);
}

void expect_all_questions(const RandomModel& drawn, const Enumeration& listed, Options options) {
  const Model model = model_of(drawn);
  const std::set<Outcome> efficient_set = efficient(drawn, listed);
  const auto is_proved = [&](const Result& result) {
    expect_true_claims(result, drawn, efficient_set);
    EXPECT_TRUE(result.status != Status::unproved || !options.proof);
    return result.status != Status::unproved;
  };
  is_proved(front(model, options));
  if (efficient_set.empty()) return;
  if (const Result chosen = best(model, options); is_proved(chosen))
    expect_exactly(chosen, drawn, undominated(efficient_set, drawn.preferences, &Outcome::preferences),
                   by_preference);
  if (const Result extremes = ranges(model, options); is_proved(extremes)) {
    EXPECT_EQ(extremes.nadir, ranges(model, {.method = "listing"}).nadir);
  }
  for (const Outcome& asked : {*listed.feasible.begin(), *efficient_set.begin()}) {
    if (const Result verdict = check(model, assignments_of(asked), options); is_proved(verdict)) {
      EXPECT_EQ(verdict.efficient, efficient_set.contains(asked));
    }
  }
  options.tolerance = parse_tolerance("10%");
  if (const Result near = front(model, options); is_proved(near)) {
    EXPECT_EQ(near.status, Status::approximate);
  }
}

class ALyingSolver : public EachKind {};

TEST_P(ALyingSolver, CostsTimeAndNeverTruth) {
  const Switches lying = faulty_solver();
  for_each_model(GetParam(), 30, 1, [&](const RandomModel& drawn, const Enumeration& listed) {
    if (listed.divides_by_zero) return;
    for (const bool proof : {true, true, false}) {
      for_highs_in_turn(
          [&](Options options) {
            options.proof = proof;
            expect_all_questions(drawn, listed, options);
          },
          lying);
    }
  });
}

INSTANTIATE_TEST_SUITE_P(, ALyingSolver,
                         testing::Values(ModelKind::plain, ModelKind::ties, ModelKind::long_decimals,
                                         ModelKind::big_m, ModelKind::changing_signs, ModelKind::unit_rows,
                                         ModelKind::fixed_charge),
                         kind_name);

class WithoutProof : public EachKind {};

/// These kinds have small numbers, on which HiGHS is right.
TEST_P(WithoutProof, HighsGivesTheWholeAnswerAndSaysThatItIsUnproved) {
  const Options options{.method = "highs", .proof = false};
  unsigned unproved = 0;
  for_each_model(GetParam(), 30, 1, [&](const RandomModel& drawn, const Enumeration& listed) {
    if (listed.divides_by_zero || listed.feasible.empty()) return;
    const Model model = model_of(drawn);
    const std::set<Outcome> efficient_set = efficient(drawn, listed);
    const Result result = front(model, options);
    expect_true_claims(result, drawn, efficient_set);
    const Result proved = front(model, {.method = "listing"});
    EXPECT_EQ(points_of(result), points_of(proved));
    if (result.status == Status::unproved) {
      ++unproved;
      EXPECT_EQ(result.unproved_tolerance, std::vector<Rational>(drawn.objectives.size()));
    }
    EXPECT_EQ(best(model, options).solutions.at(0).preferences, best(model).solutions.at(0).preferences);
    EXPECT_EQ(ranges(model, options).nadir, ranges(model).nadir);
    const Outcome& asked = *listed.feasible.rbegin();
    EXPECT_EQ(check(model, assignments_of(asked), options).efficient, efficient_set.contains(asked));

    Result near = front(model, {.method = "highs", .tolerance = parse_tolerance("15%"), .proof = false});
    if (near.status == Status::unproved) near.tolerance = near.unproved_tolerance.value();
    expect_guarantee(near, merits_of(proved));
  });
  EXPECT_GT(unproved, 0);
}

INSTANTIATE_TEST_SUITE_P(, WithoutProof,
                         testing::Values(ModelKind::plain, ModelKind::ties, ModelKind::unit_rows,
                                         ModelKind::fixed_charge),
                         kind_name);

TEST(TheWordOfHighs, MakesNoModelInfeasibleAndListsNoTies) {
  const Switches lazy = lazy_solver(0);
  const Options unproved{.method = "highs", .proof = false, .switches = &lazy};
  const Model model = parse("Max\n a: x\n b: y\nst\n x + y <= 2\nGen\n x y");
  const Result result = front(model, unproved);
  EXPECT_EQ(result.status, Status::unproved);
  EXPECT_TRUE(result.solutions.empty());
  EXPECT_EQ(ranges(model, unproved).status, Status::unproved);
  EXPECT_EQ(points_of(front(model, {.method = "highs", .switches = &lazy})), "2 0; 1 1; 0 2");
  EXPECT_EQ(front(model, {.all = true, .method = "highs", .proof = false, .switches = &lazy}).status,
            Status::complete);
}

TEST(TheWordOfHighs, NeverBecomesAProofInACheckpoint) {
  const Model model = parse(generate("onepref-n30-m5-k3-s1"));
  for (const int honest_queries : {0, 1, 3, 6}) {
    const Switches lazy = lazy_solver(honest_queries);
    const auto resume = [&](Result (*ask)(const Model&, const Options&),
                            const std::vector<Tolerance>& tolerance) {
      const Scratch file;
      Options options{.method = "highs",
                      .threads = 1,
                      .tolerance = tolerance,
                      .checkpoint = file.name(),
                      .proof = false,
                      .switches = &lazy};
      const Result first = ask(model, options);
      EXPECT_EQ(first.status, Status::unproved);
      options.method = "zones";
      const Result again = ask(model, options);
      EXPECT_EQ(again.status, Status::unproved);
      EXPECT_EQ(again.unproved_tolerance.has_value(), first.unproved_tolerance.has_value());
      options.proof = true;
      return ask(model, options);
    };
    EXPECT_EQ(points_of(resume(front, {})), points_of(front(model)));
    EXPECT_EQ(resume(best, {}).solutions.at(0).preferences, best(model).solutions.at(0).preferences);
    const Result near = resume(front, parse_tolerance("5%"));
    EXPECT_EQ(near.tolerance, front(model, {.tolerance = parse_tolerance("5%")}).tolerance);
    expect_guarantee(near, merits_of(front(model)));
  }
}

TEST(Stopping, InTheProofKeepsWhatHighsHasShown) {
  const Switches lazy = lazy_solver(1);
  for (const auto& tolerance : {std::vector<Tolerance>(), parse_tolerance("1e-9,1e-9,1e-9,1e-9")}) {
    std::atomic<bool> stop = false;
    const Result result = front(parse(generate("budget-n300-m2-k4-s1")),
                                {.method = "highs",
                                 .threads = 1,
                                 .stop = &stop,
                                 .on_progress = [&](const Progress& now) { stop = now.only_proof_remains; },
                                 .tolerance = tolerance,
                                 .switches = &lazy});
    EXPECT_EQ(result.status, Status::partial);
    EXPECT_EQ(result.unproved_tolerance.value().front(), tolerance.empty() ? 0 : tolerance.front().amount);
  }
}

/// Never reaches a callback, as HiGHS may not for seconds.
class UnstoppableSolver final : public MipSolver {
 public:
  UnstoppableSolver(std::atomic<bool>& has_begun, std::shared_future<void> release)
      : has_begun_(has_begun), release_(std::move(release)) {}

  std::optional<double> solve(const MipQuery& /*query*/, MipMonitor& /*monitor*/) override {
    has_begun_ = true;
    release_.wait();
    return std::nullopt;
  }

 private:
  std::atomic<bool>& has_begun_;
  std::shared_future<void> release_;
};

/// Switches whose solvers hang until `release` is set.
Switches hanging_solvers(std::atomic<bool>& has_begun, std::promise<void>& release) {
  return {.tuning = {.highs_silence = 0.3},
          .make_mip_solver = [&, released = release.get_future().share()](const MipModel& /*model*/) {
            return std::make_unique<UnstoppableSolver>(has_begun, released);
          }};
}

TEST(Stopping, DoesNotWaitForHighs) {
  std::atomic<bool> stop = false;
  std::promise<void> release;
  const Switches hanging = hanging_solvers(stop, release);
  const Result result =
      front(parse(generate("budget-n30-m2-k2-s1")), {.method = "highs", .stop = &stop, .switches = &hanging});
  release.set_value();
  EXPECT_EQ(result.status, Status::partial);
}

TEST(ASolverThatHangs, LeavesTheWorkToOurSearchAndIsNotStartedAgain) {
  const Model model = parse(generate("budget-n20-m2-k2-s2"));
  const std::string whole = points_of(front(model));
  for (const bool by_turns : {false, true}) {
    std::atomic<bool> has_begun = false;
    std::promise<void> release;
    Switches hanging = hanging_solvers(has_begun, release);
    if (by_turns) hanging = in_short_turns(hanging);
    const Options options{
        .method = by_turns ? "auto" : "highs", .threads = 1, .time_limit = 60, .switches = &hanging};
    for (const bool is_first : {true, false}) {
      const Result result = front(model, options);
      EXPECT_EQ(result.status, Status::complete);
      EXPECT_EQ(points_of(result), whole);
      EXPECT_EQ(has_begun.exchange(false), is_first);
    }
    release.set_value();
    // The next round needs the solver to have ended.
    std::this_thread::sleep_for(std::chrono::milliseconds(500));
  }
}

TEST(ASolverThatHangs, LetsTheProcessAndItsChildEnd) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  const auto stop_fork_and_exit = [] {
    alarm(30);
    std::atomic<bool> stop = false;
    std::promise<void> never;
    const Switches hanging = hanging_solvers(stop, never);
    front(parse(generate("budget-n30-m2-k2-s1")),
          {.method = "highs", .threads = 1, .stop = &stop, .switches = &hanging});
    int status = 0;
    if (const pid_t child = fork(); child != 0) waitpid(child, &status, 0);
    std::exit(status == 0 ? 0 : 1);
  };
  EXPECT_EXIT(stop_fork_and_exit(), testing::ExitedWithCode(0), "");
}

TEST(WideIntegers, AreFoundAlsoWhereRowsImplyThem) {
  // factor x - y <= 0, with x from 0 to 1,000.
  const auto is_wide = [](double factor, double upper, bool is_integer) {
    return has_wide_integer(
        {{0, 0}, {1000, upper}, {true, is_integer}, {{{0, 1}, {factor, -1}, -kNoLimit, 0}}}, {});
  };
  EXPECT_FALSE(is_wide(1e7, 1e9, true));
  EXPECT_TRUE(is_wide(1, 3e9, true));
  EXPECT_FALSE(is_wide(1e5, kNoLimit, true));
  EXPECT_TRUE(is_wide(1e7, kNoLimit, true));
  EXPECT_TRUE(is_wide(1e7, kNoLimit, false));
  EXPECT_FALSE(is_wide(1e7 + 0.5, kNoLimit, false));
}

TEST(WideIntegers, NeverReachTheSolver) {
  bool is_made = false;
  const Switches watching{.make_mip_solver = [&](const MipModel& model) {
    is_made = true;
    return make_highs_solver(model);
  }};
  const Model model = parse(
      "Max\n a: 5000000003 x + 4000000001 y - 2 loan\n b: x + 2 y\nst\n"
      " 2000000011 x + 3000000019 y - loan <= 1000000007\nGen\n loan\nBin\n x y");
  EXPECT_EQ(points_of(front(model, {.method = "highs", .threads = 1, .switches = &watching})),
            "2999999995 1; 999999958 3");
  EXPECT_FALSE(is_made);
}

TEST(Threads, ShareTheZonesOfHighs) {
  const Model model = parse(generate("linpref-n30-m5-k3-s2"));
  const Result whole = front(model);
  EXPECT_EQ(points_of(front(model, {.method = "highs", .threads = 2})), points_of(whole));
  expect_guarantee(front(model, {.method = "highs", .threads = 2, .tolerance = parse_tolerance("5%")}),
                   merits_of(whole));
}

}  // namespace
}  // namespace paretio
