#include "lp/sparse/sparse_lu.hpp"

#include <algorithm>
#include <cmath>

namespace paretio {
namespace {

constexpr double kPivotThreshold = 0.05;  // Of the largest entry in the column.
constexpr double kSmallestLuPivot = 1e-11;
constexpr double kCancelled = 1e-15;
constexpr int kPivotCandidates = 3;

template <class T>
void reset_lists(std::vector<std::vector<T>>& lists, std::size_t size) {
  if (lists.size() < size) lists.resize(size);
  for (std::vector<T>& list : std::span(lists).first(size)) list.clear();
}

std::vector<std::uint32_t> filled_vectors(const PackedVectors& vectors, std::size_t first) {
  std::vector<std::uint32_t> filled;
  for (auto at = static_cast<std::uint32_t>(first); at < vectors.size(); ++at) {
    if (!vectors[at].empty()) filled.push_back(at);
  }
  return filled;
}

}  // namespace

void Factorizer::CountLists::reset(std::size_t members, std::size_t largest_count) {
  firsts_.assign(largest_count + 1, kEnd);
  nexts_.resize(members);
  previous_.resize(members);
}

void Factorizer::CountLists::insert(std::uint32_t member, std::size_t count) {
  nexts_[member] = firsts_[count];
  previous_[member] = kEnd;
  if (firsts_[count] != kEnd) previous_[firsts_[count]] = member;
  firsts_[count] = member;
}

void Factorizer::CountLists::erase(std::uint32_t member, std::size_t count) {
  std::uint32_t& link = previous_[member] == kEnd ? firsts_[count] : nexts_[previous_[member]];
  link = nexts_[member];
  if (nexts_[member] != kEnd) previous_[nexts_[member]] = previous_[member];
}

SparseLu Factorizer::factor(const PackedVectors& columns, const std::vector<bool>& has_unit) {
  load(columns, has_unit);
  for (std::size_t left = columns.size(); left > 0; --left) {
    const Pivot pivot = choose_pivot(left);
    if (pivot.row == CountLists::kEnd) break;
    eliminate(pivot);
  }
  return assemble(has_unit);
}

void Factorizer::load(const PackedVectors& columns, const std::vector<bool>& has_unit) {
  const std::size_t rows = has_unit.size();
  reset_lists(columns_, columns.size());
  reset_lists(upper_, columns.size());
  reset_lists(rows_, rows);
  is_done_.assign(columns.size(), 0);
  pending_.assign(rows, 0);
  row_counts_.resize(rows);
  pivots_.clear();
  lower_.clear();
  columns_by_count_.reset(columns.size(), std::max(rows, columns.size()));
  rows_by_count_.reset(rows, std::max(rows, columns.size()));
  for (std::uint32_t column = 0; column < columns.size(); ++column) {
    for (const Nonzero& entry : columns[column]) {
      if (has_unit[entry.index]) {
        upper_[column].push_back(entry);
      } else {
        columns_[column].push_back(entry);
        rows_[entry.index].push_back(column);
      }
    }
    columns_by_count_.insert(column, columns_[column].size());
  }
  for (std::uint32_t row = 0; row < rows; ++row) {
    row_counts_[row] = static_cast<std::uint32_t>(rows_[row].size());
    if (!has_unit[row]) rows_by_count_.insert(row, row_counts_[row]);
  }
}

void Factorizer::consider(std::uint32_t column, std::uint32_t only_row, Pivot& best) const {
  double largest = 0;
  for (const Nonzero& entry : columns_[column]) largest = std::max(largest, std::abs(entry.value));
  for (const auto& [row, value] : columns_[column]) {
    if (only_row != CountLists::kEnd && row != only_row) continue;
    const std::size_t fill = (columns_[column].size() - 1) * (row_counts_[row] - 1);
    // A pivot that is alone in its row changes no other entry, so it cannot make one grow.
    const double least = std::max(kSmallestLuPivot, fill == 0 ? 0 : kPivotThreshold * largest);
    if (!(std::abs(value) >= least)) continue;
    if (fill < best.fill || (fill == best.fill && std::abs(value) > std::abs(best.value)))
      best = {row, column, value, fill};
  }
}

Factorizer::Pivot Factorizer::choose_pivot(std::size_t columns_left) const {
  constexpr std::uint32_t kEnd = CountLists::kEnd;
  Pivot best;
  int candidates = 0;
  for (std::size_t count = 1; count <= std::max(columns_left, row_counts_.size() - pivots_.size()); ++count) {
    const auto is_enough = [&] {
      return best.row != kEnd && (best.fill <= (count - 1) * (count - 1) || ++candidates >= kPivotCandidates);
    };
    for (std::uint32_t j = columns_by_count_.first(count); j != kEnd; j = columns_by_count_.next(j)) {
      consider(j, kEnd, best);
      if (is_enough()) return best;
    }
    for (std::uint32_t row = rows_by_count_.first(count); row != kEnd; row = rows_by_count_.next(row)) {
      for (const std::uint32_t column : rows_[row]) {
        if (!is_done_[column]) consider(column, row, best);
      }
      if (is_enough()) return best;
    }
    if (best.row != kEnd && (best.fill <= count * count || count >= columns_left)) break;
  }
  return best;
}

void Factorizer::eliminate(const Pivot& pivot) {
  pivots_.push_back(pivot);
  is_done_[pivot.column] = 1;
  columns_by_count_.erase(pivot.column, columns_[pivot.column].size());
  for (const auto& [row, value] : columns_[pivot.column]) {
    rows_by_count_.erase(row, row_counts_[row]--);
    if (row != pivot.row && std::abs(value) > kCancelled) lower_.add(row, value / pivot.value);
  }
  lower_.close();
  for (const std::uint32_t column : rows_[pivot.row]) {
    if (!is_done_[column]) update_column(column, pivot.row, lower_[lower_.size() - 1]);
  }
  for (const Nonzero& entry : columns_[pivot.column]) {
    if (entry.index != pivot.row) rows_by_count_.insert(entry.index, row_counts_[entry.index]);
  }
}

void Factorizer::update_column(std::uint32_t column, std::uint32_t pivot_row,
                               std::span<const Nonzero> multipliers) {
  std::vector<Nonzero>& entries = columns_[column];
  columns_by_count_.erase(column, entries.size());
  const auto place = std::ranges::find(entries, pivot_row, &Nonzero::index);
  const double factor = place->value;
  *place = entries.back();
  entries.pop_back();
  if (std::abs(factor) > kCancelled) upper_[column].push_back({pivot_row, factor});
  if (std::abs(factor) > kCancelled && !multipliers.empty()) {
    for (const auto& [row, value] : multipliers) pending_[row] = value;
    for (auto& [row, value] : entries) {
      value -= factor * pending_[row];
      pending_[row] = 0;
    }
    for (const auto& [row, value] : multipliers) {
      if (pending_[row] == 0) continue;
      pending_[row] = 0;
      entries.push_back({row, -factor * value});
      rows_[row].push_back(column);
      ++row_counts_[row];
    }
  }
  columns_by_count_.insert(column, entries.size());
}

SparseLu Factorizer::assemble(const std::vector<bool>& has_unit) const {
  const std::size_t size = has_unit.size();
  SparseLu lu;
  lu.pivot_of_row.assign(size, SparseLu::kUnit);
  lu.column_at.assign(size, SparseLu::kUnit);
  lu.inverse_pivots.assign(size, 1);
  lu.row_at.reserve(size);
  const auto place = [&](std::uint32_t row) {
    lu.pivot_of_row[row] = static_cast<std::uint32_t>(lu.row_at.size());
    lu.row_at.push_back(row);
  };
  for (std::uint32_t row = 0; row < size; ++row) {
    if (has_unit[row]) place(row);
  }
  lu.units = lu.row_at.size();
  for (const Pivot& pivot : pivots_) place(pivot.row);
  for (std::uint32_t row = 0; row < size && lu.row_at.size() < size; ++row) {
    if (lu.pivot_of_row[row] == SparseLu::kUnit) place(row);
  }
  for (std::size_t at = 0; at < size; ++at) {
    if (const std::size_t step = at - lu.units; at >= lu.units && step < pivots_.size()) {
      lu.column_at[at] = pivots_[step].column;
      lu.inverse_pivots[at] = 1 / pivots_[step].value;
      for (const auto& [row, value] : lower_[step]) lu.lower_columns.add(lu.pivot_of_row[row], value);
      for (const auto& [row, value] : upper_[lu.column_at[at]])
        lu.upper_columns.add(lu.pivot_of_row[row], value);
    }
    lu.lower_columns.close();
    lu.upper_columns.close();
  }
  lu.lower_rows = lu.lower_columns.transposed(size);
  lu.upper_rows = lu.upper_columns.transposed(size);
  lu.filled_lower_columns = filled_vectors(lu.lower_columns, lu.units);
  lu.filled_lower_rows = filled_vectors(lu.lower_rows, lu.units);
  return lu;
}

}  // namespace paretio
