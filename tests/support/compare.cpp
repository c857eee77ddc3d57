#include "support/compare.hpp"

#include <utility>

#include "simd/kernels.hpp"
#include "simd/targets.hpp"
#include "support/faulty_solver.hpp"

namespace oracle {

constexpr int kCallsPerHighs = 2;
constexpr int kQueriesPerHighs = 24;

Values values_of(const std::vector<paretio::Rational>& values) {
  Values converted;
  for (const paretio::Rational& value : values) converted.emplace_back(value.to_string());
  return converted;
}

Outcome outcome_of(const paretio::Solution& solution, const RandomModel& drawn) {
  Outcome outcome{values_of(solution.objectives), values_of(solution.preferences),
                  Values(drawn.lower.size())};
  for (const auto& [variable, value] : solution.x) outcome.x.at(variable) = mpq_class(value.to_string());
  return outcome;
}

void expect_exactly(const paretio::Result& result, const RandomModel& drawn,
                    const std::set<Outcome>& expected, const Key& key) {
  ASSERT_EQ(result.status, paretio::Status::complete);
  std::set<Values> missing;
  for (const Outcome& outcome : expected) missing.insert(key(outcome));
  Values previous;
  for (const paretio::Solution& solution : result.solutions) {
    const Outcome outcome = outcome_of(solution, drawn);
    const auto twin = expected.find(outcome);
    ASSERT_TRUE(twin != expected.end() && *twin == outcome) << "extra: " << testing::PrintToString(outcome.x);
    ASSERT_EQ(missing.erase(key(outcome)), 1) << "twice: " << testing::PrintToString(outcome.x);
    ASSERT_TRUE(solution.proved_efficient);
    Values merit = outcome.objectives;
    for (std::size_t i = 0; i < merit.size(); ++i) merit[i] *= drawn.objectives[i].maximize ? 1 : -1;
    ASSERT_TRUE(previous.empty() || !(previous < merit)) << "not sorted";
    previous = merit;
  }
  EXPECT_TRUE(missing.empty()) << "missing: " << testing::PrintToString(missing);
}

paretio::Switches in_short_turns(paretio::Switches switches) {
  paretio::Tuning& tuning = switches.tuning;
  tuning.seconds_alone = 0;
  tuning.leader_turn = 0;
  tuning.tree_turn = 0;
  tuning.proof_turn = 0;
  tuning.tree_floor = 0.5;
  tuning.highs_wait = 0;
  tuning.highs_floor = 300;
  tuning.listing_share = 0;
  tuning.dense_tree_alone = false;
  tuning.steps_before_walks = 2;
  tuning.walks_on_dense = true;
  tuning.steps_of_a_first_try = 1;
  tuning.seconds_before_rounds = 0;
  return switches;
}

void for_highs_in_turn(const std::function<void(const paretio::Options&)>& check,
                       const paretio::Switches& switches) {
  static int turn = 0;
  const int threads = 1 + ++turn / 2 % 2;
  SCOPED_TRACE(testing::Message() << "HiGHS " << (turn % 2 == 0 ? "leads" : "shares") << " on " << threads
                                  << " threads");
  const paretio::Switches hurried = in_short_turns(switches);
  check({.method = turn % 2 == 0 ? "highs" : "auto", .threads = threads, .switches = &hurried});
}

void for_each_setting(const std::function<void(const paretio::Options&)>& check, Targets targets) {
  static const auto kTargets = paretio::simd::supported_targets();
  static std::size_t turn = 0;
  for (std::size_t count = targets == Targets::all ? kTargets.size() : 1; count > 0; --count) {
    paretio::simd::current_target() = kTargets[turn++ % kTargets.size()];
    SCOPED_TRACE(paretio::simd::kernels().target);
    for (const char* method : {"zones", "listing"}) {
      for (const int threads : {1, 2}) {
        SCOPED_TRACE(testing::Message() << method << " on " << threads << " threads");
        check({.method = method, .threads = threads});
      }
    }
  }
  paretio::simd::current_target() = kTargets.back();
  static int calls = 0;
  {
    SCOPED_TRACE("sparse");
    check({.method = "sparse", .threads = 1 + calls % 2});
  }
  // HiGHS takes far longer to start than these models take us.
  if (++calls % kCallsPerHighs == 0) for_highs_in_turn(check, lazy_solver(kQueriesPerHighs));
  check({});
}

void for_each_model(ModelKind kind, unsigned count, int preferences,
                    const std::function<void(const RandomModel&, const Enumeration&)>& check) {
  for (unsigned seed = 0; seed < seeds(count) && !testing::Test::HasFailure(); ++seed) {
    const RandomModel drawn = draw_model(kind, seed, preferences);
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + drawn.text());
    check(drawn, enumerate(drawn, 7));
  }
}

std::string error_of(const std::function<void()>& call) {
  try {
    call();
  } catch (const paretio::ModelError& error) {
    return error.what();
  }
  return "no error";
}

std::string points_of(const paretio::Result& result) {
  std::string text;
  for (const paretio::Solution& solution : result.solutions) {
    for (const paretio::Rational& value : solution.objectives) text += value.to_string() + " ";
    text.back() = ';';
    text += ' ';
  }
  return text.empty() ? text : text.substr(0, text.size() - 2);
}

}  // namespace oracle
