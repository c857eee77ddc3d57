#include "methods/listing/listing_table.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"

namespace paretio {
namespace {

constexpr std::size_t kStepBits = 28;
constexpr std::size_t kRoomBits = 29;
constexpr std::size_t kFixed = ~std::size_t{0};

/// Fills in the residual of direction * terms . x <= direction * limit.
void add_side(ListingTable& table, std::size_t side, const Row& row, int direction,
              std::span<const std::size_t> column_of) {
  const Interval range = range_of(row.terms, table.problem.box);
  const Integer residual = direction > 0 ? *row.range.upper - *range.lower : *range.upper - *row.range.lower;
  const Integer span = *range.upper - *range.lower;
  // All uses are at least 0, so rounding them down along with the residual loses no solution.
  const std::size_t bits = bit_length(span);
  const Integer unit = bits > kRoomBits ? power(2, bits - kRoomBits) : 1;
  const auto narrow = [&](const Integer& value) {
    return static_cast<std::int32_t>(to_word(bits > kRoomBits ? floor_divide(value, unit) : value));
  };
  table.residual[side] = residual.sign() < 0 ? -1 : narrow(std::min(residual, span));
  for (const auto& [variable, coefficient] : row.terms) {
    const std::size_t column = column_of[variable];
    if (column == kFixed) continue;
    const bool is_need = coefficient.sign() == direction;
    auto& uses = is_need ? table.needs : table.skip_needs;
    uses[column * table.stride + side] = narrow(abs(coefficient));
    table.columns[column].has_skip_needs |= !is_need;
    table.has_skip_needs |= !is_need;
  }
}

}  // namespace

bool ListingTable::can_hold(const Problem& problem) {
  return std::ranges::all_of(problem.box, [](const Interval& bounds) {
    return bounds.is_finite() && bit_length(*bounds.upper - *bounds.lower) <= kStepBits;
  });
}

ListingTable::ListingTable(const Problem& listed) : problem(listed), evaluator(listed) {
  std::vector<std::size_t> column_of(problem.box.size(), kFixed);
  SparseVector lowest;
  for (std::size_t j = 0; j < problem.box.size(); ++j) {
    const Interval& bounds = problem.box[j];
    if (bounds.lower->sign() != 0) lowest.push_back({j, *bounds.lower});
    if (bounds.is_fixed()) continue;
    column_of[j] = columns.size();
    columns.push_back({j, static_cast<std::int32_t>(to_word(*bounds.upper - *bounds.lower))});
  }

  for (const Row& row : problem.rows) stride += (row.range.lower ? 1 : 0) + (row.range.upper ? 1 : 0);
  stride = simd::padded(stride, simd::kWordLanes);
  residual.resize(stride);
  needs.resize(columns.size() * stride);
  skip_needs.resize(needs.size());
  std::size_t side = 0;
  for (const Row& row : problem.rows) {
    if (row.range.upper) add_side(*this, side++, row, 1, column_of);
    if (row.range.lower) add_side(*this, side++, row, -1, column_of);
  }

  const std::size_t forms = 2 * problem.criteria.size();
  slopes.resize(columns.size() * forms);
  for (const Criterion& criterion : problem.criteria) {
    for (const Form* form : {&criterion.numerator, &criterion.denominator}) {
      for (const auto& [variable, coefficient] : form->terms) {
        if (column_of[variable] != kFixed) slopes[column_of[variable] * forms + origin.size()] = coefficient;
      }
      origin.push_back(evaluate(*form, lowest));
    }
  }
}

}  // namespace paretio
