// Lists the whole points that a sum leaves possible, and finds none that is feasible, open and unmatched.
// All variables start at their better ends, and one after another moves away while the budget pays for it.
// A line is a row, or a goal at the lowest open level. A path ends once the moves to come cannot mend one.
#pragma once
#include "verify/sum.hpp"

namespace paretio::checker {
class Listing {
 public:
  Listing(const Context& context, const Front& front, const std::vector<long>& prices)
      : context_(context), front_(front), places_(prices.size()) {
    require(context.unsigned_ratios == 0 && !front.zones.empty(), "a list needs zones, and all signs");
    for (std::size_t j = 0; j < prices.size(); ++j) {
      const auto& [lower, upper] = context.box[j];
      if (context.is_fixed[j]) continue;
      require(lower && upper && context.problem.whole[j] && *upper - *lower <= 1000, "a range is too wide");
      moves_.push_back({j, prices[j] > 0 ? -1 : 1, std::abs(prices[j]), (*upper - *lower).to_long()});
    }
    require(moves_.size() <= 1000 && moves_.size() * context.rows.size() <= 2'000'000, "a list is too large");
    // With many rows, they prune best once the cheap variables have moved. With few, the budget does.
    const long order = context.rows.size() > 4 ? 1 : -1;
    ranges::sort(moves_, {}, [&](const Move& move) { return move.price * order; });
    for (std::size_t at = 0; at < moves_.size(); ++at) places_[moves_[at].variable] = at;
    for (const auto& [name, row] : context.rows) add_line(line_of(row, 1), row.is_strict);
    for (std::size_t i = 0; i < front.levels.size(); ++i) {
      tops_.push_back(line_of(context.problem.functions[i].top, context.signs[i]));
      Line goal = bottoms_.emplace_back(line_of(context.problem.functions[i].bottom, context.signs[i]));
      const auto rank = [&](std::uint32_t zone) { return front.zones[zone][i]; };
      const auto& [p, q] = front.levels[i][rank(ranges::min(context.live, {}, rank))];
      for (std::size_t at = 0; at < goal.size(); ++at) goal[at] = q * tops_[i][at] - p * goal[at];
      if (q > 0) add_line(goal, true);
    }
  }

  void visit(std::size_t first, long budget, Reader& in) {
    in.poll();
    require(++visits_ <= 10'000'000, "a list has over ten million points");
    if (ranges::all_of(values_, [](long value) { return value >= 0; })) test();
    for (std::size_t at = first; at < moves_.size(); ++at) {
      const auto& [variable, direction, price, width, changes, mends] = moves_[at];
      if (price > budget) continue;
      if (!ranges::equal(values_, mends, [](long value, long most) { return value + most >= 0; })) return;
      path_.emplace_back(at, 0);
      while (path_.back().second < width && (path_.back().second + 1) * price <= budget) {
        ranges::transform(values_, changes, values_.begin(), std::plus());
        visit(at + 1, budget - ++path_.back().second * price, in);
      }
      for (std::size_t i = 0; i < values_.size(); ++i) values_[i] -= path_.back().second * changes[i];
      path_.pop_back();
    }
  }

 private:
  using Line = std::vector<Number>;  // What a step of each move adds, and then the value at the start.
  struct Move {
    std::size_t variable;
    long direction, price, width;
    std::vector<long> changes = {}, mends = {};  // By line: one step, and the most from here on.
  };

  Line line_of(const Form& form, int sign) const {
    Line line(moves_.size() + 1);
    line.back() = form.constant * sign;
    for (const auto& [j, value] : form.terms) {
      const long direction = context_.is_fixed[j] ? 0 : moves_[places_[j]].direction;
      const Number& start = *context_.box[j][direction < 0];
      if (start != 0) line.back() += value * start * sign;
      if (direction != 0) line[places_[j]] = value * (sign * direction);
    }
    return line;
  }
  /// To leave out a line only adds points. So one whose sums might overflow a long is left out.
  void add_line(const Line& line, bool is_strict) {
    if (ranges::max(line) > 1L << 40 || ranges::min(line) < -(1L << 40)) return;
    long least = line.back().to_long() - is_strict, most = 0;
    for (auto step = line.begin(); auto& move : moves_) least += std::min(step++->to_long(), 0L) * move.width;
    if (least >= 0) return;
    values_.push_back(line.back().to_long() - is_strict);
    for (std::size_t at = moves_.size(); at-- > 0;) {
      moves_[at].changes.push_back(line[at].to_long());
      moves_[at].mends.push_back(most += std::max(line[at].to_long(), 0L) * moves_[at].width);
    }
  }
  void test() {
    ranks_.clear();  // The highest below each value.
    for (std::size_t i = 0; i < tops_.size(); ++i) {
      Number top = tops_[i].back(), bottom = bottoms_[i].back();
      for (const auto& [at, steps] : path_) top += tops_[i][at] * steps, bottom += bottoms_[i][at] * steps;
      const auto levels = std::span(front_.levels[i]).subspan(1);
      const auto is_below = [&](const auto& level) { return level.first * bottom < level.second * top; };
      ranks_.push_back(ranges::partition_point(levels, is_below) - levels.begin());
    }
    const auto holds_it = [&](std::uint32_t zone) { return is_at_most(front_.zones[zone], ranks_); };
    const auto matches_it = [&](const Ranks& point) { return ranges::equal(ranks_, point, std::less()); };
    require(ranges::none_of(context_.live, holds_it) || ranges::any_of(front_.points, matches_it),
            "the box holds a solution that no listed point matches");
  }

  const Context& context_;
  const Front& front_;
  std::vector<Move> moves_;
  std::vector<std::size_t> places_;  // By variable that is not fixed: its move.
  std::vector<long> values_;         // By line.
  std::vector<Line> tops_, bottoms_;
  std::vector<std::pair<std::size_t, long>> path_;  // The moves so far, and their steps.
  Ranks ranks_;
  std::size_t visits_ = 0;
};
}  // namespace paretio::checker
