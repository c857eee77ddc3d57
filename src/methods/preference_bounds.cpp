#include "methods/preference_bounds.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "exact/decimal.hpp"
#include "search/searcher.hpp"

namespace paretio {
namespace {

constexpr double kSeconds = 0.2;
constexpr int kBisections = 60;
constexpr std::size_t kDigits = 5;
constexpr std::size_t kMostMergedZones = 64;
constexpr std::size_t kStepsPerBisection = 400;

/// A few zones that hold all of these.
std::vector<Corner> coarsened(std::vector<Corner> zones) {
  std::ranges::sort(zones);
  const std::size_t group = (zones.size() + kMostMergedZones - 1) / kMostMergedZones;
  std::vector<Corner> hulls;
  for (std::size_t at = 0; at < zones.size(); ++at) {
    if (at % group == 0) hulls.push_back(zones[at]);
    for (std::size_t i = 0; i < zones[at].size(); ++i) {
      hulls.back()[i] = std::min(hulls.back()[i], zones[at][i]);
    }
  }
  return hulls;
}

/// Lowers range.most while proofs succeed, and raises range.least where they fail.
void bisect(Searcher& searcher, std::vector<Corner> zones, std::size_t criterion, ValueRange& range) {
  const Rational middle = Rational::parse(rounded_decimal((range.least + range.most) / 2, kDigits));
  if (middle <= range.least || middle >= range.most) return;
  for (Corner& zone : zones) zone[criterion] = Level::at_least(middle).strictly();
  const Searcher::SearchResult result = searcher.find_any(std::move(zones), kStepsPerBisection);
  Rational& end = result.point || result.gave_up ? range.least : range.most;
  end = middle;
}

}  // namespace

std::vector<Rational> preference_bounds(const Pieces& pieces, std::size_t objectives, const Choice& choice) {
  const std::vector<Criterion>& criteria = pieces.front().criteria;
  std::vector<ValueRange> ranges;
  for (std::size_t i = objectives; i < criteria.size(); ++i) {
    ValueRange range = range_of(criteria[i], pieces.front().box);
    for (const Problem& piece : pieces) {
      range.most = std::max(range.most, range_of(piece.criteria[i], piece.box).most);
    }
    for (const FrontPoint& point : choice.answer.points) {
      range.least = std::max(range.least, point.levels[i].value());
    }
    if (choice.unexplored.empty()) range.most = range.least;
    ranges.push_back(std::move(range));
  }
  std::vector<Corner> zones = coarsened(choice.unexplored);
  for (Corner& zone : zones) zone.resize(criteria.size(), Level::anything());
  SolveMonitor overtime({.threads = 1, .time_limit = kSeconds});
  const std::vector<PreparedProblem> prepared_pieces = prepare(pieces);
  Searcher searcher(prepared_pieces, overtime);
  // The bounds hold after every step, so the time may run out.
  runs_to_end([&] {
    for (int step = 0; step < kBisections; ++step) {
      for (std::size_t i = 0; i < ranges.size(); ++i) bisect(searcher, zones, objectives + i, ranges[i]);
    }
  });
  std::vector<Rational> bounds;
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    const bool is_whole = criteria[objectives + i].denominator == Form{{}, 1};
    bounds.push_back(is_whole ? floor(ranges[i].most) : ranges[i].most);
  }
  return bounds;
}

}  // namespace paretio
