// The one step of reasoning: a sum g of rows and goals, which is at least 0 at every solution in a zone.
// The greatest value of g on the box is the zone's slack. If that is negative, the zone is closed. If not, a
// variable of slope d lies within slack / |d| of its better end, the one at which g is greatest.
#pragma once
#include "verify/context.hpp"
#include "verify/front.hpp"

namespace paretio::checker {
inline constexpr long kBudget = 1 << 14;  // The whole slack, in the units of prices.
class Sum {
 public:
  Sum(Context& context, const Front& front) : prices(context.box.size()), context_(context), front_(front) {}

  void read(Reader& in) {
    for (const Column& column : columns_) places_[column.variable] = prices[column.variable] = 0;
    columns_.clear(), parts_.clear(), goals_.clear();
    constants_.assign(1 + context_.problem.objectives, 0);
    is_strict_ = has_ratio_ = false;
    while (in.has_more()) {
      const auto row = context_.rows.find(in.index());
      const Number multiplier = in.integer();
      require(row != context_.rows.end(), "no row has this name here");
      require(multiplier > 0, "a multiplier must be positive");
      add(0, multiplier, row->second);
      is_strict_ = is_strict_ || row->second.is_strict;
    }
    for (std::size_t i = 0; i < context_.problem.objectives && (i > 0 || in.has_word()); ++i) {
      const Function& objective = context_.problem.functions[i];
      const Number weight = in.integer();
      if (weight == 0) continue;
      require(weight > 0, "a weight is negative");
      require(context_.unsigned_ratios == 0 && !front_.zones.empty(), "a goal needs zones, and all signs");
      add(0, weight * context_.signs[i], objective.top);
      add(1 + i, context_.signs[i], objective.bottom);
      goals_.push_back({i, context_.problem.is_whole(objective), weight});
      is_strict_ = is_strict_ || !goals_.back().is_whole;
      has_ratio_ = has_ratio_ || objective.is_ratio();
    }
  }

  /// Closes zones, and narrows the box as all the others allow. Only ratios give a zone slopes of its own.
  void apply(bool wants_prices, Reader& in) {
    is_first_ = true;
    if (!has_ratio_) maximize();
    std::optional<Number> loosest;
    std::erase_if(context_.live, [&](std::uint32_t zone) {
      in.poll();
      Number slack = constants_[0];
      for (auto& [i, is_whole, weight, level] : goals_) {
        require(front_.zones[zone][i] > 0, "a goal has a weight, but an open zone has no level in it");
        const auto& [p, q] = front_.levels[i][front_.zones[zone][i]];
        level = -(weight * p / q);
        slack += level * constants_[1 + i] + (is_whole ? -weight / q : 0);
      }
      if (has_ratio_) maximize();
      slack += peak_;
      if (open_ends_ == 0 && slack < is_strict_) return true;
      if (has_ratio_) allow_for(slack, wants_prices && open_ends_ == 0);
      if (!loosest || *loosest < slack) loosest = slack;
      return false;
    });
    if (loosest && !has_ratio_) allow_for(*loosest, wants_prices && open_ends_ == 0);
    for (const auto& [j, slope, sign, end] : columns_) {
      if (end) context_.narrow(j, sign < 0, *end);
    }
  }

  std::vector<long> prices;  // Of a step from the better end, at least. Positive where that is the upper one.

 private:
  struct Column {
    std::size_t variable;
    Number slope = 0;
    int sign = 0;                    // Of the slope in all open zones so far, or 0,
    std::optional<Number> end = {};  // and the bound that holds in them.
  };
  struct Goal {
    std::size_t objective;
    bool is_whole;
    Number weight, level = 0;  // The level is minus the weight times p / q, rounded.
  };

  /// Part 0 is what all zones share, and part 1 + i the denominator of objective i.
  void add(std::size_t part, const Number& factor, const Form& form) {
    Number constant = form.constant;
    for (const auto& [j, value] : form.terms) {
      if (!context_.is_fixed[j]) {
        if (places_[j] == 0) columns_.push_back({j}), places_[j] = std::ssize(columns_);
        parts_.resize(columns_.size() * constants_.size());
        parts_[static_cast<std::size_t>(places_[j] - 1) * constants_.size() + part] += factor * value;
      } else if (context_.box[j][0]->sign() != 0) {
        constant += value * *context_.box[j][0];
      }
    }
    constants_[part] += factor * constant;
  }
  /// Sets the slopes, and adds up the terms that have a greatest value.
  void maximize() {
    peak_ = open_ends_ = 0;
    for (const Number* part = parts_.data(); auto& [j, slope, sign, end] : columns_) {
      slope = part[0];
      for (const Goal& goal : goals_) slope += goal.level * part[1 + goal.objective];
      const std::optional<Number>& best = context_.box[j][slope > 0];
      best ? peak_ += slope * *best : void(open_ends_ += slope != 0);
      part += constants_.size();
    }
  }
  /// Loosens the bounds and the prices so that they hold in one more zone.
  void allow_for(const Number& slack, bool is_priced) {
    for (auto& [j, slope, sign, end] : columns_) {
      sign = is_first_ || sign == slope.sign() ? slope.sign() : 0;
      const Number size = slope * sign;
      const long most = is_first_ ? kBudget : std::abs(prices[j]);
      if (is_priced) prices[j] = sign * std::min<Number>(size * kBudget / (slack + 1), most).to_long();
      const auto &best = context_.box[j][sign > 0], &worst = context_.box[j][sign < 0];
      const bool gives_bound = (is_first_ || end) && sign != 0 && open_ends_ <= !best;
      if (!gives_bound || (best && worst && slope * (*best - *worst) < slack)) {
        end.reset();
        continue;
      }
      const Number reach = context_.problem.whole[j] ? (slack - is_strict_) / size : -(-slack / size);
      const Number own = best.value_or(0) - reach * sign;
      if (is_first_ || (own - *end).sign() == -sign) end = own;
    }
    is_first_ = false;
  }

  Context& context_;
  const Front& front_;
  std::vector<long> places_ = prices;  // By variable: its column, from 1. Fixed variables have none.
  std::vector<Column> columns_;
  std::vector<Number> parts_, constants_;
  std::vector<Goal> goals_;
  Number peak_;
  int open_ends_ = 0;
  bool is_strict_ = false, has_ratio_ = false, is_first_ = true;
};
}  // namespace paretio::checker
