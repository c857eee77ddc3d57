#include "io/table/total_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_map>

#include "io/table/table_words.hpp"
#include "io/table/total_evidence.hpp"

namespace paretio {
namespace {

// The expected number of such findings among unrelated rows, below which a row is refused or gets a warning.
constexpr double kCertain = 2e-4;
constexpr double kDoubtful = 0.02;
constexpr double kDoubtfulAtEnd = 0.1;
constexpr double kDoubtfulIfExact = 0.5;
// How much more often a total has such a label, or an empty cell where the other rows have text.
constexpr double kTotalLabel = 1000;
constexpr double kFooterLabel = 100;
constexpr double kEmptyCell = 10;
// And how much more often subtotals cover a whole table than some other part of it.
constexpr double kWholeTable = 20;

constexpr std::size_t kShortRun = 4;
constexpr std::size_t kMostColumnsTried = 3;

/// Subtotals whose groups adjoin, seen from the last one. Positions count in the direction of the search.
struct Chain {
  double chance = 0;  // 0 for none.
  std::size_t start = 0;
  std::size_t group_start = 0;
  Evidence last;
};

class TotalFinder {
 public:
  TotalFinder(const TableLayout& layout, std::size_t name_column, char usual_mark)
      : layout_(layout),
        name_column_(name_column),
        size_(layout.rows.size()),
        columns_(summed_columns(layout, name_column, usual_mark)),
        parts_(columns_.size()) {
    for (std::size_t row = 0; row < size_; ++row) {
      const std::string& name = layout.rows[row][name_column].text;
      const bool is_total = name.empty() || mentions_total(name) || mentions_total(layout.rows[row][0].text);
      odds_.push_back(is_total ? kTotalLabel : mentions_footer(name) ? kFooterLabel : 1);
    }
    for (std::size_t column = 0; column < layout.header.size(); ++column) {
      if (column != name_column && std::ranges::count(columns_, column, &SummedColumn::index) == 0)
        text_columns_.push_back(column);
    }
    text_columns_.resize(std::min(text_columns_.size(), kMostColumnsTried));
    weigh_labels();
  }

  std::vector<TotalRow> find() {
    if (columns_.empty() || size_ < 3) return {};
    for (const bool upwards : {false, true}) {
      upwards_ = upwards;
      find_chains();
    }
    find_grand_totals();
    for (const std::size_t column : text_columns_) find_group_totals(column);
    find_summary_block();
    std::vector<TotalRow> rows;
    rows.reserve(found_.size());
    for (auto& [row, total] : found_) rows.push_back(std::move(total));
    return rows;
  }

 private:
  /// A label that most rows have, as in a table of budget lines, is no evidence.
  void weigh_labels() {
    const auto labelled = std::ranges::count_if(odds_, [](double odds) { return odds > 1; });
    if (2 * static_cast<std::size_t>(labelled) > size_) std::ranges::fill(odds_, 1);
    for (const std::size_t column : text_columns_) {
      const auto is_empty = [&](const std::vector<Cell>& row) { return row[column].text.empty(); };
      if (2 * static_cast<std::size_t>(std::ranges::count_if(layout_.rows, is_empty)) >= size_) continue;
      for (std::size_t row = 0; row < size_; ++row) {
        if (is_empty(layout_.rows[row])) odds_[row] = std::max(odds_[row], kEmptyCell);
      }
    }
  }

  std::size_t row_at(std::size_t position) const { return upwards_ ? size_ - 1 - position : position; }
  bool follows_gap(std::size_t position) const {
    return position > 0 && layout_.follows_gap[upwards_ ? size_ - position : position];
  }
  CellSums between(const SummedColumn& column, std::size_t first, std::size_t end) const {
    return upwards_ ? column.between(size_ - end, size_ - first) : column.between(first, end);
  }

  /// Against the sums in `parts_`.
  Evidence weigh(std::size_t row, std::size_t count) const {
    Evidence evidence = weigh_total(columns_, row, parts_, count, odds_[row] >= kTotalLabel);
    if (evidence.chance < 1) evidence.chance /= odds_[row];
    return evidence;
  }

  void report(std::size_t row, double expected, const Evidence& evidence, const std::string& parts,
              bool covers_table = false) {
    const double limit = evidence.exact_columns > 1 ? kDoubtfulIfExact
                         : covers_table             ? kDoubtfulAtEnd
                                                    : kDoubtful;
    if (expected >= limit) return;
    const TotalRow total{
        row, fmt::format("{} other rows ({})", evidence.is_average ? "is the average of" : "adds up", parts),
        expected < kCertain};
    const auto [entry, is_new] = found_.emplace(row, total);
    if (total.is_certain && !entry->second.is_certain) entry->second = total;
  }

  std::string lines(std::size_t one_row, std::size_t other_row) const {
    const auto line = [&](std::size_t row) { return layout_.rows[row][0].place.line; };
    return fmt::format("lines {} to {}", line(std::min(one_row, other_row)),
                       line(std::max(one_row, other_row)));
  }

  /// Adds where a run that ends before `position` must start to have that row's value as its sum.
  void add_starts(std::size_t position, std::vector<std::size_t>& starts) const {
    for (std::size_t length = 1; length <= std::min(position, kShortRun); ++length)
      starts.push_back(position - length);
    for (const SummedColumn& column :
         std::span(columns_).first(std::min(columns_.size(), kMostColumnsTried))) {
      const double value = std::abs(column.values[row_at(position)]);
      std::size_t low = 0;
      for (std::size_t high = position; low < high;) {
        const std::size_t middle = (low + high) / 2;
        if (between(column, middle, position).magnitudes > value) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      starts.insert(starts.end(), {low, std::max<std::size_t>(low, 1) - 1});
    }
    std::ranges::sort(starts);
    starts.erase(std::unique(starts.begin(), starts.end()), starts.end());
    if (starts.back() == position) starts.pop_back();
  }

  bool are_equal(std::size_t position, std::size_t other) const {
    return std::ranges::all_of(columns_, [&](const SummedColumn& column) {
      return column.values[row_at(position)] == column.values[row_at(other)];
    });
  }

  /// A long table offers more lengths and roundings at each place too. The root is fitted to random tables.
  double inner_places() const {
    const auto rows = static_cast<double>(size_);
    return rows * std::max(4.0, std::sqrt(rows));
  }

  /// In how many places a chain could have started.
  double places(const Chain& chain) const { return chain.start == 0 ? 1 : static_cast<double>(size_); }

  /// The best chain whose last group runs from `start` to the row at `position`.
  Chain extend(const std::vector<Chain>& chains, std::size_t start, std::size_t position) {
    Chain chain{0, start, start, {}};
    if (start + 1 == position) {
      // The subtotal of one row proves nothing, but joins its neighbours.
      if (!are_equal(start, position)) return chain;
    } else {
      for (std::size_t at = 0; at < columns_.size(); ++at)
        parts_[at] = between(columns_[at], start, position);
      chain.last = weigh(row_at(position), position - start);
      // A sum soon outgrows every row, but each row inside a block was compared with the average so far.
      if (chain.last.is_average && position + 1 < size_ && !follows_gap(position + 1))
        chain.last.chance *= std::pow(static_cast<double>(position - start), 2) / 4;
      if (chain.last.chance >= 1) return chain;
    }
    chain.chance = chain.last.chance;
    if (start == 0 || chains[start - 1].chance == 0) return chain;
    // A pattern that repeats is one coincidence. Any other group could have had another length, and one
    // that is not exact could have missed in other ways.
    const Chain& before = chains[start - 1];
    double factor = (chain.last.exact_columns > 0 ? 2 : 10) * chain.chance;
    if (start + 1 == position || are_equal(start - 1, position)) factor = 1;
    if (factor > 1) return chain;
    const Chain longer{std::max(before.chance * factor, 1e-300), before.start, start, chain.last};
    return longer.chance * places(longer) < chain.chance * places(chain) ? longer : chain;
  }

  /// Totals that follow their parts in the direction of the search.
  void find_chains() {
    std::vector<Chain> chains(size_);
    std::vector<std::size_t> starts;
    std::size_t block_start = 0;
    std::size_t after_total = 0;
    for (std::size_t position = 1; position < size_; ++position) {
      starts = {0, block_start, after_total};
      add_starts(position, starts);
      if (follows_gap(position)) block_start = position;
      Chain& best = chains[position];
      for (const std::size_t start : starts) {
        const Chain chain = extend(chains, start, position);
        if (chain.chance > 0 &&
            (best.chance == 0 || chain.chance * places(chain) < best.chance * places(best)))
          best = chain;
      }
      if (best.chance > 0 && best.chance * places(best) < kDoubtful) after_total = position + 1;
    }
    report_chains(chains);
  }

  /// Whether the row is half the sum of all the others, as a grand total is beside subtotals.
  bool is_half_of_the_rest(std::size_t row) const {
    const auto is_half = [&](const SummedColumn& column) {
      const double value = column.values[row];
      return std::abs(3 * value - column.before.back().sum) <= std::abs(value) / 100;
    };
    const auto halves = static_cast<std::size_t>(std::ranges::count_if(columns_, is_half));
    return 2 * halves > columns_.size();
  }

  void report_chains(const std::vector<Chain>& chains) {
    const std::size_t first = is_half_of_the_rest(row_at(0)) ? 1 : 0;
    const std::size_t last = size_ - (is_half_of_the_rest(row_at(size_ - 1)) ? 2 : 1);
    std::vector<double> expected(size_, 1);
    for (std::size_t position = size_ - 1; position > 0; --position) {
      const Chain& chain = chains[position];
      if (chain.chance == 0) continue;
      const std::size_t row = row_at(position);
      const bool is_single = chain.start == chain.group_start;
      // There are two directions, and few ways to touch one end of the table or both.
      const int ends = (chain.start <= first ? 1 : 0) + (position >= last ? 1 : 0);
      double ways = ends == 0 ? inner_places() : std::min(12.0, 2 * static_cast<double>(size_));
      if (ends == 2) ways = is_single ? 2 : 2 / kWholeTable;
      // A label points to its row, so no other was tried.
      if (is_single && odds_[row] >= kTotalLabel) ways = 1;
      const double own = std::min(expected[position], chain.chance * ways);
      if (!is_single) expected[chain.group_start - 1] = std::min(expected[chain.group_start - 1], own);
      if (chain.last.chance >= 1) continue;
      report(row, own, chain.last, lines(row_at(chain.group_start), row_at(position - 1)), ends == 2);
      if (ends < 2 || is_single) continue;
      if (chain.start > 0) report(row_at(0), own, chain.last, "the subtotals");
      if (position + 1 < size_) report(row_at(size_ - 1), own, chain.last, "the subtotals");
    }
  }

  /// A row that sums all the others, which sorting may have moved anywhere.
  void find_grand_totals() {
    for (std::size_t row = 0; row < size_; ++row) {
      for (std::size_t at = 0; at < columns_.size(); ++at)
        parts_[at] = columns_[at].before.back() - columns_[at].between(row, row + 1);
      const Evidence evidence = weigh(row, size_ - 1);
      const bool is_at_end = row == 0 || row + 1 == size_;
      // The middle of an even progression is the average of the rest.
      if (evidence.is_average && odds_[row] == 1) continue;
      // Three or more parts, right beside it, in two of the columns in use: that is how tables end.
      const bool is_usual = is_at_end && size_ > 3 && evidence.used_columns > 1;
      report(row, is_usual ? 0 : evidence.chance * 2 * static_cast<double>(size_), evidence, "all of them");
    }
  }

  /// A row that sums the others of its group, or of the group that it is named after, wherever they stand.
  void find_group_totals(std::size_t group_column) {
    std::unordered_map<std::string_view, std::vector<std::size_t>> members;
    for (std::size_t row = 0; row < size_; ++row)
      members[layout_.rows[row][group_column].text].push_back(row);
    std::unordered_map<std::string_view, std::vector<CellSums>> sums;
    for (const auto& [label, rows] : members) {
      if (label.empty() || rows.size() < 2) continue;
      std::vector<CellSums>& sum = sums.try_emplace(label, columns_.size()).first->second;
      for (const std::size_t row : rows) {
        for (std::size_t at = 0; at < sum.size(); ++at)
          sum[at] = sum[at] + columns_[at].between(row, row + 1);
      }
    }
    for (std::size_t row = 0; row < size_; ++row) {
      const std::string& own = layout_.rows[row][group_column].text;
      const std::string& name = layout_.rows[row][name_column_].text;
      const auto group = sums.find(sums.contains(name) ? name : own);
      if (group == sums.end()) continue;
      const std::size_t count = members[group->first].size() - (group->first == own ? 1 : 0);
      parts_ = group->second;
      for (std::size_t at = 0; at < parts_.size() && group->first == own; ++at)
        parts_[at] = parts_[at] - columns_[at].between(row, row + 1);
      const Evidence evidence = weigh(row, count);
      if (count < 2 || evidence.is_average) continue;
      report(row,
             evidence.chance * (group->first == name ? 1 / kFooterLabel : 2 * static_cast<double>(size_)),
             evidence, fmt::format("those of '{}'", group->first));
    }
  }

  /// Subtotals that stand together at one end add up to the same as the rest.
  void find_summary_block() {
    for (std::size_t count = 2; 3 * count <= size_; ++count) {
      for (const bool is_first : {true, false}) {
        const std::size_t first = is_first ? 0 : size_ - count;
        const std::size_t split = is_first ? count : first;
        // Weights of 1 / count^2 add up to about 1 over all the lengths that are tried.
        const double expected = static_cast<double>(count * count) * weigh_split(columns_, split);
        if (expected >= kDoubtful) continue;
        report(first, expected, {},
               fmt::format("{} have the same sum as the rest", lines(first, first + count - 1)));
        if (expected < kCertain) return;
      }
    }
  }

  const TableLayout& layout_;
  std::size_t name_column_;
  std::size_t size_;
  std::vector<SummedColumn> columns_;
  std::vector<CellSums> parts_;
  std::vector<std::size_t> text_columns_;
  std::vector<double> odds_;  // For each row, how much its texts speak for a total.
  bool upwards_ = false;
  std::map<std::size_t, TotalRow> found_;
};

}  // namespace

std::vector<TotalRow> find_total_rows(const TableLayout& layout, std::size_t name_column, char usual_mark) {
  return TotalFinder(layout, name_column, usual_mark).find();
}

}  // namespace paretio
