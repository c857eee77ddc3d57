// Each variable that is not fixed starts at its better end. One after another then moves away from there, for
// as long as the slack pays for its steps. A filter is a row, or the goal of the lowest open level in an
// objective, so it is at least 0 at each point that matters. A path ends where the moves to come cannot bring
// a filter back to 0.
#include "verify/listing.hpp"

#include <algorithm>
#include <cstdlib>

namespace paretio::checker {
namespace {

class Listing {
 public:
  Listing(const Problem& problem, const Front& front, const Context& context, const Sum& sum, Budget& budget)
      : front_(front), context_(context), budget_(budget), move_of_(problem.variables()) {
    add_moves(problem, sum);
    for (const auto& [name, row] : context.rows()) add_filter(along_moves(1, row.form), row.is_strict);
    for (std::size_t objective = 0; objective < problem.objectives; ++objective) {
      const Function& function = problem.functions[objective];
      numerators_.push_back(along_moves(context.sign(objective), function.numerator));
      denominators_.push_back(along_moves(context.sign(objective), function.denominator));
      add_goal_filter(objective);
    }
  }

  /// Visits the point at hand, and those that the moves from `first_move` on reach with this slack.
  void visit(std::size_t first_move, long slack) {
    budget_.poll();
    ++visits_;
    require(visits_ <= 10'000'000, "a list has over ten million points");
    if (std::ranges::all_of(filters_, [](long value) { return value >= 0; })) check_point();
    for (std::size_t place = first_move; place < moves_.size(); ++place) {
      const Move& move = moves_[place];
      if (move.price > slack) continue;
      if (!can_mend_filters(move)) return;
      path_.push_back({place, 0});
      long steps = 0;
      while (steps < move.range && (steps + 1) * move.price <= slack) {
        ++steps;
        path_.back().steps = steps;
        change_filters(move, 1);
        visit(place + 1, slack - steps * move.price);
      }
      change_filters(move, -steps);
      path_.pop_back();
    }
  }

 private:
  struct Move {
    std::size_t variable;
    long direction;  // 1 from the lower bound, and -1 from the upper one.
    long price;      // Of one step.
    long range;
    std::vector<long> changes = {};    // By filter: what one step adds,
    std::vector<long> most_gain = {};  // and the most that this move and the later ones can add.
  };
  struct TakenMove {
    std::size_t place;
    long steps;
  };
  /// A form as a function of the steps of each move.
  struct MovingForm {
    Number start;
    std::vector<Number> changes;
  };

  void add_moves(const Problem& problem, const Sum& sum) {
    for (std::size_t variable = 0; variable < problem.variables(); ++variable) {
      if (context_.is_fixed(variable)) continue;
      const auto& [lower, upper] = context_.bounds(variable);
      require(lower && upper && problem.whole[variable] && *upper - *lower <= 1000, "a range is too wide");
      const long price = sum.price(variable);
      moves_.push_back({variable, price > 0 ? -1 : 1, std::abs(price), (*upper - *lower).to_long()});
    }
    const std::size_t rows = context_.rows().size();
    require(moves_.size() <= 1000 && moves_.size() * rows <= 2'000'000, "a list is too large");
    // Many rows end paths soonest if the cheap variables move first, and the slack does if the dear ones do.
    const bool is_cheapest_first = rows > 4;
    std::ranges::sort(moves_, {},
                      [&](const Move& move) { return is_cheapest_first ? move.price : -move.price; });
    for (std::size_t place = 0; place < moves_.size(); ++place) move_of_[moves_[place].variable] = place;
  }

  MovingForm along_moves(int sign, const Form& form) const {
    MovingForm moving{form.constant * sign, std::vector<Number>(moves_.size())};
    for (const auto& [variable, coefficient] : form.terms) {
      const long direction = context_.is_fixed(variable) ? 0 : moves_[move_of_[variable]].direction;
      const Bounds& bounds = context_.bounds(variable);
      const Number& start = direction < 0 ? *bounds.upper : *bounds.lower;
      if (start.sign() != 0) moving.start.add_product(coefficient, start * sign);
      if (direction != 0) moving.changes[move_of_[variable]] = coefficient * (sign * direction);
    }
    return moving;
  }

  /// Leaving out a filter only adds points, so one whose values might overflow a long is left out.
  void add_filter(const MovingForm& form, bool is_strict) {
    const auto is_short = [](const Number& value) { return -(1L << 40) <= value && value <= 1L << 40; };
    if (!is_short(form.start) || !std::ranges::all_of(form.changes, is_short)) return;
    const long start = form.start.to_long() - (is_strict ? 1 : 0);
    long least = start;
    for (std::size_t place = 0; place < moves_.size(); ++place)
      least += std::min(form.changes[place].to_long(), 0L) * moves_[place].range;
    if (least >= 0) return;  // It holds on the whole box.

    filters_.push_back(start);
    long most_gain = 0;
    for (std::size_t count = moves_.size(); count > 0; --count) {
      Move& move = moves_[count - 1];
      const long change = form.changes[count - 1].to_long();
      most_gain += std::max(change, 0L) * move.range;
      move.changes.push_back(change);
      move.most_gain.push_back(most_gain);
    }
  }

  /// q N - p D > 0, where p / q is the lowest level that an open zone has in the objective.
  void add_goal_filter(std::size_t objective) {
    const auto rank_of = [&](std::uint32_t zone) { return front_.zones[zone][objective]; };
    const std::uint32_t lowest = rank_of(std::ranges::min(context_.open(), {}, rank_of));
    if (lowest == 0) return;
    const Fraction& level = front_.level(objective, lowest);
    const auto goal_of = [&](const Number& numerator, const Number& denominator) {
      return level.denominator * numerator - level.numerator * denominator;
    };
    const MovingForm& numerator = numerators_[objective];
    const MovingForm& denominator = denominators_[objective];
    MovingForm goal{goal_of(numerator.start, denominator.start), std::vector<Number>(moves_.size())};
    std::ranges::transform(numerator.changes, denominator.changes, goal.changes.begin(), goal_of);
    add_filter(goal, true);
  }

  bool can_mend_filters(const Move& move) const {
    for (std::size_t filter = 0; filter < filters_.size(); ++filter) {
      if (filters_[filter] + move.most_gain[filter] < 0) return false;
    }
    return true;
  }

  void change_filters(const Move& move, long steps) {
    for (std::size_t filter = 0; filter < filters_.size(); ++filter)
      filters_[filter] += steps * move.changes[filter];
  }

  Number value_at_point(const MovingForm& form) const {
    Number value = form.start;
    for (const auto& [place, steps] : path_) value.add_product(form.changes[place], steps);
    return value;
  }

  /// The rank of the highest level below the objective's value at the point, or 0.
  std::uint32_t rank_below(std::size_t objective) const {
    const Number numerator = value_at_point(numerators_[objective]);
    const Number denominator = value_at_point(denominators_[objective]);
    const auto is_below = [&](const Fraction& level) {
      return level.numerator * denominator < level.denominator * numerator;
    };
    const std::vector<Fraction>& levels = front_.levels[objective];
    return static_cast<std::uint32_t>(std::ranges::partition_point(levels, is_below) - levels.begin());
  }

  /// The points that are good enough in the first objective come first. The last of them tend to be the best
  /// in the others, so the search goes backwards from there.
  bool is_matched(const Ranks& ranks_below) const {
    const auto end = std::ranges::partition_point(
        front_.points, [&](const Ranks& point) { return ranks_below[0] < point[0]; });
    return std::any_of(std::reverse_iterator(end), front_.points.rend(),
                       [&](const Ranks& point) { return all_below(ranks_below, point); });
  }

  void check_point() {
    ranks_below_.clear();
    for (std::size_t objective = 0; objective < numerators_.size(); ++objective)
      ranks_below_.push_back(rank_below(objective));
    const bool is_in_open_zone = std::ranges::any_of(
        context_.open(), [&](std::uint32_t zone) { return all_at_most(front_.zones[zone], ranks_below_); });
    require(!is_in_open_zone || is_matched(ranks_below_),
            "the box holds a solution that no listed point matches");
  }

  const Front& front_;
  const Context& context_;
  Budget& budget_;
  std::vector<Move> moves_;
  std::vector<std::size_t> move_of_;    // By variable that is not fixed: the place of its move.
  std::vector<MovingForm> numerators_;  // By objective. Both are multiplied by the sign of the denominator.
  std::vector<MovingForm> denominators_;

  // The point at hand.
  std::vector<TakenMove> path_;
  std::vector<long> filters_;
  Ranks ranks_below_;
  std::size_t visits_ = 0;
};

}  // namespace

void check_all_points(const Problem& problem, const Front& front, const Context& context, const Sum& sum,
                      Budget& budget) {
  require(context.has_all_signs() && !front.zones.empty(), "a list needs zones, and all signs");
  Listing(problem, front, context, sum, budget).visit(0, kWholeSlack);
}

}  // namespace paretio::checker
