#include "search/sweep/unit_rows.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>

namespace paretio {
namespace {

using simd::RowSet;

// Below this, doubles hold a row's integers and all their sums exactly.
constexpr double kExact = 0x1p50;

RowSet just_row(std::size_t row) { return {row < 64 ? 1ULL << row : 0, row < 64 ? 0 : 1ULL << (row - 64)}; }

template <class Use>
void for_each_row(RowSet rows, const Use& use) {
  for (; rows.low != 0; rows.low &= rows.low - 1) use(static_cast<std::size_t>(std::countr_zero(rows.low)));
  for (; rows.high != 0; rows.high &= rows.high - 1)
    use(64 + static_cast<std::size_t>(std::countr_zero(rows.high)));
}

}  // namespace

void UnitRows::clear(std::size_t width) {
  if (count_ > 0 || on_.size() < width) on_.assign(width, {});
  count_ = 0;
  full_ = needed_ = {};
}

bool UnitRows::take(const Subproblem& subproblem, const Line& row, Origin origin) {
  // The second test is a quick way out for most other rows.
  if (count_ == RowSet::kSize || row.most - row.least > static_cast<double>(row.count) ||
      row.magnitude > kExact)
    return false;
  double least = row.offset;
  double moving = 0;
  double largest = 0;
  subproblem.for_each_entry(row, [&](std::uint32_t column, double coefficient) {
    const double change = coefficient * origin.strides[column];
    least += coefficient * origin.values[column] + std::min(change, 0.0);
    moving += std::abs(change);
    largest = std::max(largest, std::abs(change));
  });
  if (least >= row.lower && least + moving <= row.upper) return true;
  const double residual = row.upper - least;
  const double need = row.lower - least;
  if (largest > 1 || residual < 0 || residual > 1 || need > residual) return false;

  const RowSet bit = just_row(count_++);
  if (residual == 0) full_ = full_ | bit;
  if (need == 1) needed_ = needed_ | bit;
  subproblem.for_each_entry(row, [&](std::uint32_t column, double coefficient) {
    const double change = coefficient * origin.strides[column];
    RowSet& rows = change > 0 ? on_[column].moved : on_[column].unmoved;
    if (change != 0) rows = rows | bit;
  });
  return true;
}

void UnitRows::order(std::vector<Move>& moves) {
  if (needed_.empty()) return;
  const auto rows_of = [&](const Move& move) { return on_[move.column].moved | on_[move.column].unmoved; };
  // A column that has moved counts for its rows, since it may have settled them. The last bits name the row.
  constexpr int kUnit = RowSet::kSize;
  constexpr int kWaiting = 4 * kUnit;
  constexpr int kDone = 1 << 28;
  const std::size_t words = moves.size() / 64 + 1;
  members_.assign((count_ + 1) * words, 0);
  std::uint64_t* const placed = &members_[count_ * words];
  std::array<int, RowSet::kSize> scores{};
  std::iota(scores.begin(), scores.end(), 0);
  for (std::size_t at = 0; at < moves.size(); ++at) {
    for_each_row(rows_of(moves[at]), [&](std::size_t row) {
      scores[row] += kWaiting;
      members_[row * words + at / 64] |= std::uint64_t{1} << at % 64;
    });
  }
  for (std::size_t row = 0; row < count_; ++row)
    scores[row] += (needed_ & just_row(row)).empty() ? 2 * kDone : 0;
  unordered_.swap(moves);
  moves.clear();
  while (moves.size() < unordered_.size()) {
    int least = kDone;
    for (std::size_t row = 0; row < count_; ++row) least = std::min(least, scores[row]);
    if (least == kDone) break;
    const auto next = static_cast<std::size_t>(least & (kUnit - 1));
    scores[next] = 2 * kDone;
    for (std::size_t word = 0; word < words; ++word) {
      for (std::uint64_t bits = members_[next * words + word] & ~placed[word]; bits != 0; bits &= bits - 1) {
        moves.push_back(unordered_[64 * word + static_cast<std::size_t>(std::countr_zero(bits))]);
        for_each_row(rows_of(moves.back()), [&](std::size_t row) { scores[row] -= kWaiting + kUnit; });
      }
      placed[word] |= members_[next * words + word];
    }
  }
  for (std::size_t at = 0; moves.size() < unordered_.size(); ++at) {
    if ((placed[at / 64] >> at % 64 & 1) == 0) moves.push_back(unordered_[at]);
  }
}

void UnitRows::plan(std::span<const Move> moves) {
  due_.resize(moves.size() * words() * simd::kTiers);
  for (std::size_t word = 0; word < words(); ++word) {
    std::array<std::uint32_t, simd::kTiers> due{};
    due.fill(simd::word_of(needed_, word));
    for (std::size_t stage = moves.size(); stage-- > 0;) {
      std::ranges::copy(due, &due_[(stage * words() + word) * simd::kTiers]);
      const On on = on_[moves[stage].column];
      const std::uint32_t unmoved = simd::word_of(on.unmoved, word);
      const std::uint32_t moved = simd::word_of(on.moved, word);
      const auto affordable = static_cast<std::uint32_t>(simd::tier_of(moves[stage].price));
      for (std::uint32_t tier = 0; tier < simd::kTiers; ++tier)
        due[tier] &= ~(unmoved | (tier >= affordable ? moved : 0));
    }
  }
}

}  // namespace paretio
