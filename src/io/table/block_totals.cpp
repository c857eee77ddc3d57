// Rows that add up the block of rows above or below them.
//
// A block ends at an empty row, a heading or another total, and a total may take several blocks. A number
// adds up a column where the rounding of the digits shown explains the difference, up to 2 % of the sum. The
// sums are in floating point, since they only tell what a row is.
#include <algorithm>
#include <charconv>
#include <cmath>
#include <deque>
#include <utility>

#include "io/table/cell_number.hpp"
#include "io/table/row_roles.hpp"
#include "model/characters.hpp"

namespace paretio {
namespace {

constexpr double kRoughestRounding = 0.02;
constexpr std::size_t kMostBlocksInTotal = 8;

struct Amount {
  double value = 0;
  double step = 0;  // The place of its last digit other than 0, as 100 for 1200. It is 0 for no number.
};

Amount amount_of(const SheetRow& row, const SummedColumn& column) {
  if (row.text(column.index).empty()) return {};
  const CellDigits digits = read_cell_digits(row.cells[column.index]);
  const std::string& text = column.decimal_mark == ',' ? digits.with_comma : digits.with_point;
  double value = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc()) return {};
  const std::size_t point = std::min(text.find('.'), text.size());
  const std::size_t last = std::min(text.find_last_not_of("0."), text.size() - 1);
  const double place = static_cast<double>(point) - static_cast<double>(last) - (last < point ? 1 : 0);
  return {digits.is_negative ? -value : value,
          text.find_first_of("eE") < text.size() ? 1e-6 * value : std::pow(10, place)};
}

/// Over the choices so far, so that the difference of two is a block.
struct RunningSums {
  struct OfColumn {
    double sum = 0;
    double rounding = 0;
    std::size_t nonzeros = 0;
  };

  void add(std::span<const Amount> amounts) {
    ++rows;
    for (std::size_t at = 0; at < amounts.size(); ++at) {
      columns[at].sum += amounts[at].value;
      columns[at].rounding += std::min(amounts[at].step, 1.0) / 2;
      columns[at].nonzeros += amounts[at].value != 0 ? 1 : 0;
    }
  }

  std::vector<OfColumn> columns;
  std::size_t rows = 0;
};

/// How a row compares with a block, in numbers of columns.
struct Match {
  std::size_t rows = 0;
  std::size_t numbers = 0;
  std::size_t equal = 0;
  std::size_t sums = 0;  // Those of the equal ones that add up several numbers.
  std::size_t used_sums = 0;
  /// Whether a column in use is nearer to its sum than to its average, and yet not equal.
  bool is_off = false;

  bool is_copy() const { return rows == 1 && numbers > 0 && equal == numbers; }
  /// Two small numbers often add up to a third by chance, so a wide table needs more of its columns.
  bool is_sum() const { return sums >= 2 && (rows > 2 || used_sums >= 2 || 2 * sums >= numbers); }
  bool confirms_name() const {
    return !is_off && (is_copy() || (rows > 1 && equal > 0 && 2 * equal >= numbers));
  }
};

/// Whether a total would take the row.
bool is_part(const RowRole& line) {
  if (line.role != Role::named_as_summary) return line.role == Role::choice || line.role == Role::unnamed;
  return line.wording != Wording::total && line.wording != Wording::footer;
}

class TotalFinder {
 public:
  TotalFinder(std::span<RowRole> lines, std::span<const SummedColumn> columns)
      : lines_(lines), columns_(columns), nothing_{std::vector<RunningSums::OfColumn>(columns.size())} {
    amounts_.reserve(lines.size() * columns.size());
    for (const RowRole& line : lines) {
      for (const SummedColumn& column : columns) amounts_.push_back(amount_of(*line.row, column));
    }
  }

  /// Finds the totals that follow their blocks, seen from the top or from the bottom.
  void walk(bool from_bottom) {
    RunningSums sums = nothing_;
    RunningSums with_doubts = nothing_;  // A named total may take a choice that is a sum by chance.
    std::deque<RunningSums> starts;
    const auto start_block = [&] {
      if (starts.empty() || starts.back().rows != sums.rows) starts.push_back(sums);
      if (starts.size() > kMostBlocksInTotal) starts.pop_front();
    };
    start_block();
    const RowRole* last_part = nullptr;
    // The subtotal of one row is its copy. Copies count as subtotals only beside a block that has a plain
    // one.
    std::vector<RowRole*> copies;
    bool is_after_sum = false;
    for (std::size_t step = 0; step < lines_.size(); ++step) {
      RowRole& line = lines_[from_bottom ? lines_.size() - 1 - step : step];
      const bool follows_gap = from_bottom ? step > 0 && (&line + 1)->starts_block : line.starts_block;
      if (follows_gap) start_block();
      if (!line.has_numbers) continue;
      const Role before = line.role;
      judge(line, last_part, compare(line, nothing_, sums));
      for (const RunningSums& start : starts) judge(line, last_part, compare(line, start, sums));
      if (line.wording >= Wording::starts_with_total)
        judge(line, last_part, compare(line, nothing_, with_doubts));
      const Match with_block = compare(line, starts.back(), sums);
      if (line.role == Role::total && (before != Role::total || with_block.is_sum()))
        line.leads_block = from_bottom;
      const bool is_copy = line.role == Role::choice && with_block.is_copy() && with_block.numbers > 1;
      if (is_copy) copies.push_back(&line);
      if ((is_copy && is_after_sum) || (line.role == Role::sum && with_block.is_sum())) {
        for (RowRole* copy : std::exchange(copies, {})) copy->role = Role::sum;
      }
      if (is_part(line) || line.role == Role::sum) with_doubts.add(amounts_of(line));
      if (is_part(line)) {
        sums.add(amounts_of(line));
        last_part = &line;
      } else {
        is_after_sum = line.role == Role::sum;
      }
      if (is_copy || !is_part(line)) start_block();
    }
  }

  /// Sorting moves the total of all rows to any place.
  void find_sorted_total() {
    RunningSums all = nothing_;
    for (const RowRole& line : lines_) {
      if (line.role == Role::choice) all.add(amounts_of(line));
    }
    RunningSums own = nothing_;
    for (RowRole& line : lines_) {
      own = nothing_;
      own.add(amounts_of(line));
      if (line.role == Role::choice && all.rows > 3 && compare(line, own, all).is_sum())
        line.role = Role::sum;
    }
  }

 private:
  std::span<const Amount> amounts_of(const RowRole& line) const {
    return std::span(amounts_).subspan(static_cast<std::size_t>(&line - lines_.data()) * columns_.size(),
                                       columns_.size());
  }

  Match compare(const RowRole& line, const RunningSums& start, const RunningSums& end) const {
    Match match{end.rows - start.rows};
    const std::span<const Amount> amounts = amounts_of(line);
    for (std::size_t at = 0; at < amounts.size() && match.rows > 0; ++at) {
      const auto [value, step] = amounts[at];
      const double sum = end.columns[at].sum - start.columns[at].sum;
      if (step == 0 || (value == 0 && sum == 0)) continue;
      ++match.numbers;
      const double rounding = std::min(end.columns[at].rounding - start.columns[at].rounding + step / 2,
                                       std::min(step, 1.0) / 2 + kRoughestRounding * std::abs(sum));
      const double miss = std::abs(value - sum);
      if (value == 0 || miss > rounding + 1e-9 * std::abs(sum)) {
        const double average = sum / static_cast<double>(match.rows);
        match.is_off = match.is_off || (columns_[at].is_used && miss < std::abs(value - average));
        continue;
      }
      ++match.equal;
      if (end.columns[at].nonzeros - start.columns[at].nonzeros < 2) continue;
      ++match.sums;
      if (columns_[at].is_used) ++match.used_sums;
    }
    return match;
  }

  /// "Total Coast" names the group of its block, and "Total Energies" may be a choice.
  static bool names_group(const RowRole& line, const RowRole& part) {
    const std::string name = folded(line.label->text);
    return std::ranges::any_of(part.row->cells, [&](const Cell& cell) {
      return is_text(cell.text) && mentions_phrase(name, folded(cell.text));
    });
  }

  static void judge(RowRole& line, const RowRole* last_part, const Match& match) {
    if (line.role == Role::total) return;
    if (line.wording >= Wording::starts_with_total && match.confirms_name() &&
        (line.wording == Wording::total || (match.rows > 2 && match.sums > 1) ||
         (last_part && names_group(line, *last_part)))) {
      line.role = Role::total;
    } else if (match.is_sum() && line.role != Role::formula) {
      line.role = Role::sum;
    }
  }

  std::span<RowRole> lines_;
  std::span<const SummedColumn> columns_;
  RunningSums nothing_;
  std::vector<Amount> amounts_;  // Row by row.
};

}  // namespace

void mark_totals(std::span<RowRole> lines, std::span<const SummedColumn> columns) {
  TotalFinder finder(lines, columns);
  finder.walk(false);
  finder.walk(true);
  finder.find_sorted_total();
}

}  // namespace paretio
