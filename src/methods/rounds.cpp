#include "methods/rounds.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "exact/decimal.hpp"
#include "methods/payoff.hpp"
#include "methods/thinning.hpp"
#include "model/needs_bound.hpp"

namespace paretio {
namespace {

constexpr std::size_t kStepsForExtremes = 40;
constexpr int kFirstPart = 4;  // Of the spans.
constexpr double kOvertime = 0.2;
// The rounds end when so many in a row have added less than this share of points.
constexpr int kLeanRounds = 3;
constexpr double kLeanGrowth = 0.15;

/// A part of the amounts in two digits, but no less than the target.
Amounts part_of(Amounts amounts, int part, const Amounts& target) {
  for (std::size_t i = 0; i < amounts.size(); ++i) {
    amounts[i] =
        std::max(Rational::parse(rounded_decimal(amounts[i] / part, 2)), target.empty() ? 0 : target[i]);
  }
  return amounts;
}

/// Offers rough extremes to the search, and returns the amounts of the first round: none if it is infeasible.
Amounts first_round(FrontSearch& search, const Amounts& target) {
  const SolveContext& context = search.context();
  const auto known = search.frontier().with_archive([](const Archive& archive) { return archive.points(); });
  PayoffTable table(context.prepared_pieces, context.monitor, context.mode.trusting(), extremes_among(known));
  search.offer(table.points());
  if (!search.frontier().unproved() && !context.problem().is_continuous()) table.work(kStepsForExtremes);
  const std::vector<FrontPoint> extremes = table.points();
  search.offer(extremes);
  Amounts spans = table.spans();
  for (std::size_t i = 0; i < spans.size(); ++i) {
    if (spans[i].sign() == 0) spans[i] = std::max(abs(extremes[i].levels[i].value()), Rational(1));
  }
  return part_of(std::move(spans), kFirstPart, target);
}

}  // namespace

void approach(FrontSearch& search, const Amounts& target, const std::function<void(const Amounts&)>& report,
              std::size_t enough_points) {
  Frontier& frontier = search.frontier();
  const auto count_points = [&] {
    return static_cast<double>(frontier.with_archive([](const Archive& archive) { return archive.size(); }));
  };
  Amounts ample = target;
  for (Rational& amount : ample) amount *= Rational(3, 2);
  Amounts amounts = frontier.shift().amounts();
  // Rounds that rest on HiGHS prove nothing, so the proof starts again from the last round that is proved.
  if (!search.trusts_highs() && frontier.has_presumed()) amounts = frontier.proved().value_or(Amounts());
  if (is_within(amounts, {})) amounts = first_round(search, target);
  for (std::size_t i = 0; i < std::min(amounts.size(), target.size()); ++i)
    amounts[i] = std::max(amounts[i], target[i]);
  for (int lean = 0; lean < kLeanRounds && !is_within(amounts, ample);) {
    const double before = count_points();
    search.close(amounts);
    if (frontier.proved()) report(*frontier.proved());
    if (count_points() >= static_cast<double>(enough_points)) return;
    lean = count_points() < (1 + kLeanGrowth) * before ? lean + 1 : 0;
    amounts = part_of(amounts, amounts.size() > 2 ? 2 : 3, target);
  }
}

void add_quick_guarantee(const SolveContext& context, Answer& answer) {
  SolveMonitor overtime({.threads = 1, .time_limit = kOvertime});
  const SolveContext brief{context.pieces, context.prepared_pieces, overtime};
  FrontSearch search(brief, stage::kApproximation);
  const auto note = [&](const Amounts& proved) { answer.tolerance = proved; };
  try {
    approach(search, {}, note);
  } catch (const Stopped&) {
    if (!answer.tolerance) return;
  } catch (const NeedsBound&) {
    return;
  } catch (const NoMaximum&) {
    return;
  }
  merge_points(answer.points, search.frontier().points());
}

}  // namespace paretio
