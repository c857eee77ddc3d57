#include "pareto/archive.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <limits>

#include "exact/arithmetic.hpp"

namespace paretio {

using Id = DominanceIndex::Id;
using Side = DominanceIndex::Side;
using Verdict = DominanceIndex::Verdict;

std::size_t answer_bytes(std::size_t criteria, const SparseVector& x) {
  constexpr std::size_t kPerSolution = 200;
  constexpr std::size_t kPerNumber = 64;
  std::size_t bytes = kPerSolution + kPerNumber * (criteria + x.size());
  // Each value gets a denominator of its own, and its digits as text. The bytes also stand for the time of
  // that, which grows faster than the length.
  for (const Entry& entry : x) {
    if (is_word(entry.value)) continue;
    const std::size_t bits = bit_length(entry.value);
    bytes += 2 * kPerNumber + bits * std::clamp<std::size_t>(bits / 4096, 1, 12);
  }
  return bytes;
}

Archive::Archive(std::size_t criteria, bool keep_ties)
    : keep_ties_(keep_ties),
      index_(criteria),
      last_dominator_(criteria, std::numeric_limits<float>::lowest()) {}

FrontPoint* Archive::cover(const Corner& levels) {
  FrontPoint* found = nullptr;
  index_.visit(Side::above, levels, [&](Id id) {
    if (meets(points_[id].levels, levels)) found = &points_[id];
    return found ? Verdict::stop : Verdict::keep;
  });
  return found;
}

FrontPoint* Archive::find(const Corner& levels) {
  FrontPoint* found = cover(levels);
  return found && found->levels == levels ? found : nullptr;
}

std::vector<SparseVector> Archive::solutions_above(const std::vector<Corner>& corners) {
  std::vector<SparseVector> solutions;
  std::vector<bool> is_taken(points_.size());
  for (const Corner& corner : corners) {
    index_.visit(Side::above, corner, [&](Id id) {
      if (is_taken[id] || !meets(points_[id].levels, corner)) return Verdict::keep;
      is_taken[id] = true;
      solutions.push_back(points_[id].solutions.front());
      return Verdict::keep;
    });
  }
  return solutions;
}

bool Archive::surely_dominates(std::span<const float> keys) {
  if (std::ranges::equal(last_dominator_, keys, std::greater())) return true;
  return !index_.visit(Side::above, keys, [&](Id id) {
    const std::span<const float> own(&keys_[id * keys.size()], keys.size());
    if (!std::ranges::equal(own, keys, std::greater())) return Verdict::keep;
    std::ranges::copy(own, last_dominator_.begin());
    return Verdict::stop;
  });
}

std::span<const float> Archive::rough_cover(std::span<const float> keys) {
  std::span<const float> found;
  index_.visit(Side::above, keys, [&](Id id) {
    found = {&keys_[id * keys.size()], keys.size()};
    return Verdict::stop;
  });
  return found;
}

Archive::Standing Archive::offer(const Corner& levels, const SparseVector& x) {
  if (FrontPoint* found = cover(levels)) {
    if (found->levels != levels) return Standing::dominated;
    if (keep_ties_) bytes_ += answer_bytes(levels.size(), found->solutions.emplace_back(x));
    return Standing::tied;
  }
  index_.visit(Side::below, levels, [&](Id id) {
    if (!meets(levels, points_[id].levels)) return Verdict::keep;
    free_.push_back(id);
    for (const SparseVector& old : points_[id].solutions) bytes_ -= answer_bytes(levels.size(), old);
    points_[id] = {};
    ++generations_[id];
    return Verdict::remove;
  });
  if (free_.empty()) {
    keys_.resize(keys_.size() + levels.size());
    generations_.push_back(0);
    points_.emplace_back();
    free_.push_back(static_cast<Id>(points_.size() - 1));
  }
  const Id id = free_.back();
  free_.pop_back();
  points_[id].levels = levels;
  points_[id].solutions.push_back(x);
  last_added_ = {id, generations_[id]};
  bytes_ += answer_bytes(levels.size(), x);
  for (std::size_t i = 0; i < levels.size(); ++i) {
    keys_[id * levels.size() + i] = DominanceIndex::rounded(levels[i].key());
  }
  index_.insert(levels, id);
  return Standing::nondominated;
}

std::vector<FrontPoint> Archive::points() const {
  std::vector<FrontPoint> kept;
  std::ranges::copy_if(points_, std::back_inserter(kept),
                       [](const FrontPoint& point) { return !point.solutions.empty(); });
  return kept;
}

}  // namespace paretio
