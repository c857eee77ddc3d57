#include "prepare/region/margins.hpp"

#include <algorithm>
#include <array>

#include "exact/arithmetic.hpp"
#include "methods/payoff.hpp"
#include "model/no_maximum.hpp"
#include "prepare/region/feasibility.hpp"
#include "prepare/region/open_region.hpp"
#include "prepare/region/undefined.hpp"
#include "prepare/region/zero_denominator.hpp"
#include "presolve/propagation.hpp"

namespace paretio {
namespace {

// The strip is 1 wide at first, in the solver's units, and narrows by this factor so many times.
constexpr int kNarrowing = 1000;
constexpr int kWidths = 4;

/// The solutions with 0 < D <= e at which the other denominators are positive too.
class Strip {
 public:
  Strip(Problem closure, const Form& denominator, const Integer& inverse_width, std::vector<Form> positive,
        SolveMonitor& monitor)
      : closure_(std::move(closure)), problem_(closure_), positive_(std::move(positive)), monitor_(monitor) {
    problem_.rows.push_back(exact_row(multiplied(denominator, inverse_width), {.upper = 1}));
    is_empty_ = !propagate(problem_, monitor) || !find_positive(problem_, positive_, monitor);
  }

  bool is_empty() const { return is_empty_; }

  /// Whether the values are as good as those of every solution in it.
  bool is_matched_by(const Corner& levels) const {
    return std::ranges::none_of(index_range(0, levels.size()), [&](std::size_t i) {
      return has_point(problem_, excess(problem_.criteria[i], levels[i].value()));
    });
  }

  /// Whether multiplying the ratio's variables, and those tied to them, by a little more than 1 keeps each of
  /// its solutions feasible and no worse.
  bool can_scale_up(const Criterion& ratio) {
    mark_scaled(ratio);
    const auto keeps_sign = [&](const Form& form) {
      return is_scaled(form) || part_of(form.terms).terms.empty();
    };
    if (!is_scaled(ratio.denominator) || !std::ranges::all_of(positive_, keeps_sign)) return false;
    for (std::size_t j = 0; j < scaled_.size(); ++j) {
      if (scaled_[j] && is_in_the_way({{{j, 1}}, closure_.box[j]})) return false;
    }
    const auto is_no_worse = [&](const Criterion& each) {
      if (is_scaled(each.numerator) && is_scaled(each.denominator)) return true;
      return part_of(each.denominator.terms).terms.empty() &&
             !has_point(problem_, negated(part_of(each.numerator.terms)));
    };
    return std::ranges::all_of(problem_.criteria, is_no_worse) &&
           std::ranges::none_of(closure_.rows, [&](const Row& row) { return is_in_the_way(row); });
  }

 private:
  bool has_point(const Problem& problem, const Form& above_zero) const {
    if (const Interval range = range_of(above_zero, problem.box); range.upper && range.upper->sign() <= 0)
      return false;
    std::vector<Form> forms = positive_;
    forms.push_back(above_zero);
    return find_positive(problem, forms, monitor_).has_value();
  }

  void mark_scaled(const Criterion& ratio) {
    scaled_.assign(problem_.box.size(), false);
    const auto mark = [&](const SparseVector& terms) {
      for (const Entry& term : terms) scaled_[term.index] = !problem_.is_whole(term.index);
    };
    mark(ratio.numerator.terms);
    mark(ratio.denominator.terms);
    for (std::vector<bool> before; before != scaled_;) {
      before = scaled_;
      for (const Row& row : closure_.rows) {
        const bool has_no_limit = row.range.lower.value_or(0) == 0 && row.range.upper.value_or(0) == 0;
        if (has_no_limit && !part_of(row.terms).terms.empty()) mark(row.terms);
      }
    }
  }

  Form part_of(SparseVector terms) const {
    std::erase_if(terms, [&](const Entry& term) { return !scaled_[term.index]; });
    return {std::move(terms)};
  }
  bool is_scaled(const Form& form) const { return part_of(form.terms) == form; }

  /// Whether some solution in the strip is at a limit of the row that scaling would pass.
  bool is_in_the_way(const Row& row) const {
    const Form part = part_of(row.terms);
    const Interval reach = range_of(row.terms, problem_.box);
    return !part.terms.empty() && std::ranges::any_of(std::array{1, -1}, [&](int side) {
      const std::optional<Integer>& limit = side > 0 ? row.range.upper : row.range.lower;
      if (!limit || !reach.contains(*limit) || (limit->sign() == 0 && part.terms == row.terms)) return false;
      Problem at_limit = problem_;
      at_limit.rows.push_back({row.terms, {limit, limit}});
      return has_point(at_limit, multiplied(part, side));
    });
  }

  Problem closure_;  // With the points at which D is 0.
  Problem problem_;
  std::vector<Form> positive_;
  SolveMonitor& monitor_;
  bool is_empty_ = false;
  std::vector<bool> scaled_;
};

class Margins {
 public:
  Margins(const Model& model, ScaledModel& scaled, SolveMonitor& monitor)
      : model_(model), scaled_(scaled), monitor_(monitor), closure_(scaled.problem) {}

  /// Makes each denominator at least 0 in the closure. False where one takes both signs or is x/0 somewhere.
  bool find_signs() {
    for (RatioRow row : scaled_.ratio_rows) {
      if (!orient(row.ratio, owner_of(model_, row))) return false;
      append_rows(row, closure_);
    }
    for (std::size_t i = 0; i < closure_.criteria.size(); ++i) {
      if (!orient(closure_.criteria[i], owner_of(model_, i, closure_.criteria[i]))) return false;
    }
    const std::vector<Criterion> ratios = ratios_of(scaled_.problem, scaled_.ratio_rows);
    return std::ranges::none_of(borders_, [&](const Border& border) {
      Problem zero = scaled_.problem;
      zero.rows.push_back(exact_row(border.ratio.denominator, {0, 0}));
      return find_defined(zero, ratios, monitor_).has_value();
    });
  }

  void add_rows(const SparseVector* kept, bool keep_ties) {
    for (const Border& border : borders_) {
      const Form& denominator = border.ratio.denominator;
      Integer inverse_width = 1;
      if (const Integer value = kept ? evaluate(denominator, *kept) : 0; value.sign() > 0)
        inverse_width = ceil_divide(divisor_of(*kept), value);
      for (int round = 0;; ++round) {
        if (round > 0) inverse_width *= kNarrowing;
        if (round == kWidths) throw near_undefined(model_, scaled_, border.owner, border.sign);
        Strip strip(closure_, denominator, inverse_width, positive_, monitor_);
        if (strip.is_empty()) break;
        if (keep_ties) continue;
        const auto matches = [&](const FrontPoint& point) { return strip.is_matched_by(point.levels); };
        if (strip.can_scale_up(border.ratio) || std::ranges::any_of(extremes_beyond(inverse_width), matches))
          break;
      }
      const Row margin = exact_row(multiplied(denominator, inverse_width), {.lower = 1});
      closure_.rows.push_back(margin);
      scaled_.problem.rows.push_back(margin);
    }
  }

 private:
  struct Border {
    Criterion ratio;  // With a denominator that is never negative.
    Owner owner;
    int sign;
  };

  bool orient(Criterion& ratio, const Owner& owner) {
    if (ratio.is_linear()) return ratio.denominator.constant.sign() > 0;
    const auto has = [&](const Form& form) {
      return find_positive(closure_, {&form, 1}, monitor_).has_value();
    };
    const int sign = has(negated(ratio.denominator)) ? -1 : 1;
    if (sign < 0 && has(ratio.denominator)) return false;
    ratio = rescaled(ratio, sign);
    if (std::ranges::count(positive_, ratio.denominator) > 0) return true;
    positive_.push_back(ratio.denominator);
    Problem zero = closure_;
    zero.rows.push_back(exact_row(ratio.denominator, {0, 0}));
    if (!closure_.is_whole(ratio.denominator) && find_solution(std::move(zero), monitor_))
      borders_.push_back({ratio, owner, sign});
    return true;
  }

  /// The payoff table of the solutions at which every denominator is at least that wide.
  std::vector<FrontPoint> extremes_beyond(const Integer& inverse_width) const {
    Pieces pieces{closure_};
    for (const Form& denominator : positive_)
      pieces[0].rows.push_back(exact_row(multiplied(denominator, inverse_width), {.lower = 1}));
    for (Criterion& each : pieces[0].criteria) {
      if (!each.is_linear()) each = rescaled(each, inverse_width);
    }
    try {
      enclose(pieces, false, 0, monitor_);
      if (pieces.empty()) return {};
      Answer table = solve_payoff_table(prepare(pieces), monitor_, {});
      if (!table.complete) throw Stopped();
      return std::move(table.points);
    } catch (const NoMaximum&) {
      if (closure_.criteria.size() == 1 && closure_.criteria[0].is_linear()) throw;
      return {};
    }
  }

  const Model& model_;
  ScaledModel& scaled_;
  SolveMonitor& monitor_;
  Problem closure_;
  std::vector<Form> positive_;  // The distinct denominators.
  std::vector<Border> borders_;
};

}  // namespace

void keep_away_from_undefined(const Model& model, ScaledModel& scaled, const SparseVector* kept,
                              bool keep_ties, SolveMonitor& monitor) {
  const auto is_whole = [&](const Criterion& ratio) { return scaled.problem.is_whole(ratio.denominator); };
  if (std::ranges::all_of(ratios_of(scaled.problem, scaled.ratio_rows), is_whole)) return;
  Margins margins(model, scaled, monitor);
  if (margins.find_signs()) margins.add_rows(kept, keep_ties);
}

}  // namespace paretio
