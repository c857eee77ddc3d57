#include "lp/exact/modular_lu.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

#include "exact/arithmetic.hpp"

namespace paretio {

ModularLu::Word ModularLu::product(Word a, Word b) const {
  // 2^61 is the small number `gap` modulo the prime, so the high bits fold into the low ones.
  constexpr int kBits = 61;
  const Word gap = kFirstPrime + 1 - prime_;
  DoubleWord value = DoubleWord{a} * b;
  value = DoubleWord{static_cast<Word>(value >> kBits)} * gap + (static_cast<Word>(value) & kFirstPrime);
  const Word folded = static_cast<Word>(value >> kBits) * gap + (static_cast<Word>(value) & kFirstPrime);
  return folded >= prime_ ? folded - prime_ : folded;
}

ModularLu::Word ModularLu::less_product(Word a, Word b, Word c) const {
  const Word taken = product(b, c);
  return a >= taken ? a - taken : a + prime_ - taken;
}

ModularLu::Word ModularLu::inverse(Word value) const {
  std::int64_t factor = 1;
  std::int64_t previous_factor = 0;
  for (Word previous = prime_; value > 1;) {
    const Word quotient = previous / value;
    previous = std::exchange(value, previous - quotient * value);
    previous_factor = std::exchange(factor, previous_factor - static_cast<std::int64_t>(quotient) * factor);
  }
  return static_cast<Word>(factor) + (factor < 0 ? prime_ : 0);
}

/// The rows and columns that have had no pivot yet.
class ModularLu::Remainder {
 public:
  Remainder(const std::vector<SparseVector>& rows, ModularLu& lu)
      : lu_(lu), rows_(rows.size()), holders_(rows.size()), counts_(rows.size()) {
    for (std::uint32_t row = 0; row < rows.size(); ++row) {
      rows_[row].reserve(rows[row].size());
      for (const auto& [column, value] : rows[row]) {
        const Word rest = residue(value, lu.prime_);
        if (rest != 0) enter(row, {static_cast<std::uint32_t>(column), rest}, rows_[row]);
      }
      if (rows_[row].size() == 1) singletons_.push_back(row);
    }
  }

  /// False where no pivot is left.
  bool eliminate_one() {
    const std::optional<std::pair<std::uint32_t, std::uint32_t>> place = choose();
    if (!place) return false;
    const auto [row, column] = *place;
    const Word inverse = lu_.inverse(find(row, column)->value);
    const std::vector<Cell> source = std::exchange(rows_[row], {});
    const std::size_t first = lu_.upper_.size();
    for (const Cell& cell : source) {
      --counts_[cell.column];
      if (cell.column != column) lu_.upper_.push_back(cell);
    }
    lu_.pivots_.push_back({row, column, inverse, first, lu_.upper_.size()});
    for (const std::uint32_t target : std::exchange(holders_[column], {})) {
      if (const Cell* cell = find(target, column)) {
        lu_.lower_.push_back({target, row, lu_.product(cell->value, inverse)});
        subtract(target, lu_.lower_.back().factor, source);
      }
    }
    counts_[column] = kDone;
    return true;
  }

 private:
  static constexpr std::uint32_t kDone = ~std::uint32_t{0};

  void enter(std::uint32_t row, Cell cell, std::vector<Cell>& cells) {
    cells.push_back(cell);
    holders_[cell.column].push_back(row);
    ++counts_[cell.column];
  }

  const Cell* find(std::uint32_t row, std::uint32_t column) const {
    const auto cell = std::ranges::lower_bound(rows_[row], column, {}, &Cell::column);
    return cell != rows_[row].end() && cell->column == column ? &*cell : nullptr;
  }

  /// To keep fill-in low: a row of one entry, or else the shortest row of the shortest column.
  std::optional<std::pair<std::uint32_t, std::uint32_t>> choose() {
    for (; !singletons_.empty(); singletons_.pop_back()) {
      const std::uint32_t row = singletons_.back();
      if (rows_[row].size() == 1) return std::pair(row, rows_[row].front().column);
    }
    const auto column = static_cast<std::uint32_t>(std::ranges::min_element(counts_) - counts_.begin());
    std::optional<std::pair<std::uint32_t, std::uint32_t>> best;
    for (const std::uint32_t row : holders_[column]) {
      if ((!best || rows_[row].size() < rows_[best->first].size()) && find(row, column)) best = {row, column};
    }
    return best;
  }

  void subtract(std::uint32_t row, Word factor, const std::vector<Cell>& source) {
    merged_.clear();
    auto own = rows_[row].begin();
    for (const Cell& cell : source) {
      while (own != rows_[row].end() && own->column < cell.column) merged_.push_back(*own++);
      if (own == rows_[row].end() || own->column != cell.column) {
        enter(row, {cell.column, lu_.less_product(0, factor, cell.value)}, merged_);
      } else if (const Word value = lu_.less_product((own++)->value, factor, cell.value); value != 0) {
        merged_.push_back({cell.column, value});
      } else {
        --counts_[cell.column];
      }
    }
    merged_.insert(merged_.end(), own, rows_[row].end());
    rows_[row].swap(merged_);
    if (rows_[row].size() == 1) singletons_.push_back(row);
  }

  ModularLu& lu_;
  std::vector<std::vector<Cell>> rows_;
  std::vector<std::vector<std::uint32_t>> holders_;  // The rows that have, or once had, each column.
  std::vector<std::uint32_t> counts_;
  std::vector<std::uint32_t> singletons_;
  std::vector<Cell> merged_;
};

std::optional<ModularLu> ModularLu::factor(const std::vector<SparseVector>& rows, Word prime,
                                           WorkMeter& meter) {
  ModularLu lu(prime);
  Remainder remainder(rows, lu);
  while (lu.pivots_.size() < rows.size()) {
    meter.spend(rows.size() + lu.size());
    if (!remainder.eliminate_one()) return std::nullopt;
  }
  return lu;
}

std::vector<ModularLu::Word> ModularLu::solve(std::vector<Word> right) const {
  for (const auto& [target, source, factor] : lower_) {
    if (right[source] != 0) right[target] = less_product(right[target], factor, right[source]);
  }
  std::vector<Word> x(right.size());
  for (const Pivot& pivot : std::views::reverse(pivots_)) {
    Word rest = right[pivot.row];
    for (std::size_t at = pivot.first; at < pivot.last; ++at) {
      rest = less_product(rest, upper_[at].value, x[upper_[at].column]);
    }
    x[pivot.column] = product(rest, pivot.inverse);
  }
  return x;
}

std::vector<ModularLu::Word> ModularLu::solve_transposed(std::vector<Word> right) const {
  std::vector<Word> y(right.size());
  for (const Pivot& pivot : pivots_) {
    if (right[pivot.column] == 0) continue;
    const Word value = product(right[pivot.column], pivot.inverse);
    y[pivot.row] = value;
    for (std::size_t at = pivot.first; at < pivot.last; ++at) {
      right[upper_[at].column] = less_product(right[upper_[at].column], upper_[at].value, value);
    }
  }
  for (const auto& [target, source, factor] : std::views::reverse(lower_)) {
    if (y[target] != 0) y[source] = less_product(y[source], factor, y[target]);
  }
  return y;
}

}  // namespace paretio
