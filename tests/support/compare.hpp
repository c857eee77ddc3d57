// Holding the solver's results to the oracle's.
#pragma once

#include <gtest/gtest.h>

#include <functional>
#include <string>

#include "paretio/paretio.hpp"
#include "search/settings.hpp"
#include "support/brute_force.hpp"

namespace oracle {

/// The oracles take every digit as written.
inline paretio::Model model_of(const RandomModel& drawn) {
  return paretio::parse(drawn.text(), "<text>", {.exact = true});
}

Values values_of(const std::vector<paretio::Rational>& values);
Outcome outcome_of(const paretio::Solution& solution, const RandomModel& drawn);

/// What makes two solutions the same answer, where ties are not asked for.
using Key = std::function<Values(const Outcome&)>;
inline Values by_objectives(const Outcome& outcome) { return outcome.objectives; }
inline Values by_solution(const Outcome& outcome) { return outcome.x; }

/// The result must be complete and sorted, and hold one of the expected outcomes for each key among them.
void expect_exactly(const paretio::Result& result, const RandomModel& drawn,
                    const std::set<Outcome>& expected, const Key& key);

/// Every search then takes turns every few nodes, which no small model would otherwise last long enough for.
/// Nothing is listed.
paretio::Switches in_short_turns(paretio::Switches switches = {});

/// Runs the check once: with the method highs or with HiGHS in short turns, on one thread or two.
void for_highs_in_turn(const std::function<void(const paretio::Options&)>& check,
                       const paretio::Switches& switches = {});

/// Of the vector targets that this machine runs: each, or another one with each call.
enum class Targets { all, in_turn };
/// Runs the check with each engine on one and two threads, with branch and cut, every other time with HiGHS,
/// and then with the default options.
void for_each_setting(const std::function<void(const paretio::Options&)>& check,
                      Targets targets = Targets::in_turn);

/// Calls `check` on seeded models of a kind, until one fails. A failure shows the model.
void for_each_model(ModelKind kind, unsigned count, int preferences,
                    const std::function<void(const RandomModel&, const Enumeration&)>& check);

/// Fewer for the kinds that are slow to solve or to count.
inline unsigned affordable_seeds(ModelKind kind) {
  if (kind == ModelKind::beyond_doubles) return 12;
  if (kind > ModelKind::open) return 30;
  const bool is_slow = kind == ModelKind::many_columns || kind == ModelKind::near_word_size ||
                       kind == ModelKind::beyond_words || kind == ModelKind::far_bounds;
  return is_slow ? 60 : 160;
}

class EachKind : public testing::TestWithParam<ModelKind> {};
inline std::string kind_name(const testing::TestParamInfo<ModelKind>& info) { return name_of(info.param); }

/// The message of the ModelError that the call throws, or "no error".
std::string error_of(const std::function<void()>& call);

inline testing::AssertionResult contains(const std::string& text, const std::string& part) {
  if (text.find(part) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "'" << part << "' is not in: " << text;
}

/// Such as "17 17; 18 7".
std::string points_of(const paretio::Result& result);

}  // namespace oracle
