#include "methods/zones/shortlist.hpp"

#include <algorithm>

#include "pareto/split.hpp"

namespace paretio {

Shortlist::Shortlist(const Wish& wish, std::size_t criteria)
    : wish_(wish),
      wanted_(wish.preferred_front.value_or(std::vector<Corner>{whole_space(criteria - wish.objectives)})) {}

void Shortlist::restore(const Snapshot& snapshot, const Problem& problem) {
  for (const SparseVector& x : snapshot.efficient) choose(point_of(problem.criteria, x));
  for (const Corner& point : snapshot.unsettled)
    insist_on(point, whole_space(problem.criteria.size() - wish_.objectives));
}

void Shortlist::add_choices(Snapshot& snapshot) {
  for (Point& point : chosen()) snapshot.efficient.push_back(std::move(point.x));
}

std::vector<Corner> Shortlist::wanted_in(const std::vector<Corner>& zones) {
  const std::scoped_lock lock(mutex_);
  std::vector<Corner> product;
  for (const Corner& preferred : wanted_) {
    for (const Corner& zone : zones) {
      product.push_back(zone);
      product.back().insert(product.back().end(), preferred.begin(), preferred.end());
    }
  }
  return product;
}

bool Shortlist::is_wanted(const Corner& preferences) const {
  return std::ranges::any_of(wanted_, [&](const Corner& zone) { return meets(preferences, zone); });
}

void Shortlist::insist_on(const Corner& point, Corner preferences) {
  const std::scoped_lock lock(mutex_);
  if (taken_.contains(point)) return;
  candidates_.emplace(std::move(preferences), point);
  insisted_.insert(point);
}

std::optional<Shortlist::Candidate> Shortlist::next(Frontier& frontier) {
  const std::scoped_lock lock(mutex_);
  for (const Corner& levels : frontier.finds_since(finds_seen_)) {
    Corner preferences = tail(levels, wish_.objectives);
    if (is_wanted(preferences)) candidates_.emplace(std::move(preferences), head(levels, wish_.objectives));
  }
  while (!candidates_.empty()) {
    const auto entry = candidates_.extract(candidates_.begin());
    const Corner& point = entry.value().second;
    const bool wanted = is_wanted(entry.value().first);
    if (taken_.contains(point) || (!wanted && !insisted_.contains(point))) continue;
    const std::optional<SparseVector> x = frontier.with_archive([&](Archive& archive) {
      const FrontPoint* known = archive.find(point);
      return known ? std::optional(known->solutions.front()) : std::nullopt;
    });
    if (!x) {
      insisted_.erase(point);
      continue;
    }
    // From here on, a tree that finds the point leaves its solutions to this candidate.
    taken_.insert(point);
    insisted_.insert(point);
    return Candidate{{point, *x}, wanted};
  }
  return std::nullopt;
}

void Shortlist::settle(const Corner& point) {
  const std::scoped_lock lock(mutex_);
  taken_.insert(point);
  insisted_.erase(point);
}

void Shortlist::choose(const Point& efficient) {
  const std::scoped_lock lock(mutex_);
  const Corner preferences = tail(efficient.levels, wish_.objectives);
  if (!is_wanted(preferences) || !chosen_levels_.insert(efficient.levels).second) return;
  chosen_.push_back(efficient);
  if (!wish_.preferred_front) cut_zones(wanted_, wish_.all ? preferences : strictly(preferences));
}

std::vector<Point> Shortlist::chosen() {
  const std::scoped_lock lock(mutex_);
  return chosen_;
}

std::vector<Corner> Shortlist::unsettled() {
  const std::scoped_lock lock(mutex_);
  return {insisted_.begin(), insisted_.end()};
}

}  // namespace paretio
