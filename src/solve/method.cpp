#include "solve/method.hpp"

#include <algorithm>
#include <cmath>

#include "methods/listing/listing.hpp"
#include "methods/listing/walk.hpp"
#include "paretio/error.hpp"
#include "search/prepared_problem.hpp"

namespace paretio {
namespace {

// A node of the walk is one step that fits, and about one that does not.
constexpr double kStepsPerNode = 2;
// The memory grows with this size, because a table is dense and each stage of a walk lists the columns.
constexpr std::size_t kLargestTable = 4'000'000;
// Sweeps list partitions much faster, and random dives tell little about their number.
constexpr std::size_t kMostToPartition = 64;

// Listing is not tried where it would lose even on a front this large.
constexpr double kLargestLikelyFront = 2000;
constexpr double kSmallestLikelyFront = 10;
// The share of its allowance that listing gets while the estimate speaks against it.
constexpr double kBenefitOfDoubt = 0.1;
// One of a few spread points costs as much as so many points of a whole front. That cost hardly grows beyond
// so many objectives.
constexpr double kPointsPerSpreadPoint = 10;
constexpr std::size_t kObjectivesOfSpreadPoints = 3;

/// What zones spend on one point of the front, in steps of listing. Fitted to both engines' times on models
/// of two to eight objectives, and right within a factor of about three.
double steps_per_point(const Problem& piece, std::size_t objectives) {
  const auto tableau = static_cast<double>((piece.rows.size() + 2 * objectives) * piece.box.size());
  const auto k = static_cast<double>(objectives);
  // Without local search, finding the points costs more than proving the front.
  const double finding = has_equality(piece) ? 3 : 1;
  return 4 * finding * std::sqrt(tableau) * std::pow(2, k - 2) * std::pow(1.5, std::max(k - 4, 0.0));
}

}  // namespace

std::optional<Answer> try_listing(const Pieces& pieces, bool all, std::string_view method,
                                  const Tuning& tuning, SolveMonitor& monitor,
                                  std::optional<int> wanted_points) {
  if (method == "zones") return std::nullopt;
  const bool can_list = std::ranges::all_of(pieces, ListingTable::can_hold);
  if (method == "listing") {
    if (!can_list) throw ModelError("a variable has too many values to list; use the method auto or zones");
    return front_by_listing(
        {pieces.begin(), pieces.end()}, all, [](std::size_t, std::size_t) { return true; }, monitor);
  }
  const Problem& first = pieces.front();
  if (!can_list || tuning.listing_share == 0 ||
      first.box.size() * (first.rows.size() + first.box.size() / 4) > kLargestTable) {
    return std::nullopt;
  }

  if (first.box.size() > kMostToPartition && is_partitioning(first)) return std::nullopt;

  const std::vector<ListingTable> tables(pieces.begin(), pieces.end());
  const std::size_t objectives = first.criteria.size();
  const double rate =
      tuning.listing_share *
      steps_per_point(first, wanted_points ? std::min(objectives, kObjectivesOfSpreadPoints) : objectives);
  const double most_points = wanted_points ? kPointsPerSpreadPoint * *wanted_points : HUGE_VAL;
  const double most_steps = rate * std::min(most_points, kLargestLikelyFront);
  double expected_steps = 0;
  for (const ListingTable& table : tables) {
    expected_steps += kStepsPerNode * Walk(table, monitor).estimate_nodes(most_steps / kStepsPerNode);
    if (expected_steps > most_steps) return std::nullopt;
  }
  // The points that listing has met so far tell what zones would cost, and so how long it may go on.
  const auto may_continue = [&](std::size_t steps, std::size_t points) {
    const double allowance =
        rate * std::clamp(static_cast<double>(points), kSmallestLikelyFront, most_points);
    return static_cast<double>(steps) <= allowance * (expected_steps <= allowance ? 1 : kBenefitOfDoubt);
  };
  return front_by_listing(tables, all, may_continue, monitor);
}

}  // namespace paretio
