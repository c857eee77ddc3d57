#include "solve/choosing/chooser.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "model/no_maximum.hpp"
#include "model/validation.hpp"
#include "prepare/region/undefined.hpp"
#include "solve/choosing/scalarization.hpp"

namespace paretio {
namespace {

/// A goal as one of the criteria, whose value v is worth factor * v + shift to the user.
struct Stage {
  std::size_t criterion = 0;
  Rational factor = 1;
  Rational shift = 0;
  const RuleGoal* goal = nullptr;

  Level with_allowance(const Level& best) const {
    const Rational size = abs(factor * best.value() + shift);
    return Level::at_least(best.value() - std::max(goal->absolute, goal->relative * size) / factor);
  }
};

/// Whether steps along the ray never leave the piece.
bool recedes_along(const Problem& piece, const SparseVector& ray) {
  const auto allows = [](const Interval& range, const Integer& change) {
    return change.sign() == 0 || !(change.sign() > 0 ? range.upper : range.lower);
  };
  return std::ranges::all_of(ray,
                             [&](const Entry& step) { return allows(piece.box[step.index], step.value); }) &&
         std::ranges::all_of(
             piece.rows, [&](const Row& row) { return allows(row.range, evaluate(Form{row.terms}, ray)); });
}

/// A form that is positive at the solutions from which the criterion improves along the ray.
Form gain_along(const Criterion& criterion, const SparseVector& ray) {
  const auto& [top, bottom] = criterion;
  return combine(evaluate(Form{top.terms}, ray), bottom, -evaluate(Form{bottom.terms}, ray), top);
}

class Chooser {
 public:
  Chooser(Pieces pieces, const std::vector<Unit>& units, const Rule& rule)
      : pieces_(std::move(pieces)), units_(units), rule_(rule), objectives_(pieces_.front().criteria.size()) {
    for (const RuleGoal& goal : rule.goals) add_stage(goal);
  }

  const Pieces& pieces() const { return pieces_; }

  std::optional<Point> choose(RuleSteps& steps) const {
    if (!rule_.target.empty()) return by_target(steps);
    if (!sum_weights_.empty()) return by_sum(steps);
    Corner levels = anything();
    std::vector<std::size_t> unsettled;
    std::vector<std::size_t> settled;
    std::optional<Point> point;
    for (const Stage& stage : stages_) {
      point = steps.maximize(stage.criterion, levels);
      if (!point) return std::nullopt;
      const Level& best = point->levels[stage.criterion];
      levels[stage.criterion] = stage.with_allowance(best);
      std::vector<std::size_t>& group = levels[stage.criterion] == best ? settled : unsettled;
      group.push_back(stage.criterion);
    }
    for (std::size_t i = 0; i < objectives_; ++i) {
      if (std::ranges::count(settled, i) + std::ranges::count(unsettled, i) == 0) unsettled.push_back(i);
    }
    return unsettled.empty() ? point : in_turn(steps, unsettled, std::move(levels));
  }

  /// Where a sum has no maximum, one of its objectives improves along the ray. Whether a ratio does depends
  /// on the solution that one starts from, so an objective that never gets worse comes first.
  std::size_t objective_behind(const NoMaximum& endless, SolveMonitor& monitor) const {
    if (endless.criterion < objectives_) return endless.criterion;
    const RuleGoal& goal = *std::ranges::find(stages_, endless.criterion, &Stage::criterion)->goal;
    const auto promise = [&](std::size_t i) {
      bool improves = false;
      bool worsens = false;
      for (const Problem& piece : pieces_) {
        if (goal.weights[i] == 0 || !recedes_along(piece, endless.ray)) continue;
        const auto is_ever_positive = [&](const Form& form) {
          if (form.terms.empty() && pieces_.size() == 1) return form.constant.sign() > 0;
          return find_positive(piece, {&form, 1}, monitor).has_value();
        };
        const Form gain = gain_along(piece.criteria[i], endless.ray);
        improves = improves || is_ever_positive(gain);
        worsens = worsens || is_ever_positive(negated(gain));
      }
      return std::pair(improves, !worsens);
    };
    return std::ranges::max(index_range(0, objectives_), {}, promise);
  }

 private:
  Corner anything() const { return whole_space(pieces_.front().criteria.size()); }

  void add_stage(const RuleGoal& goal) {
    Stage stage{.goal = &goal};
    std::vector<Rational> weights;
    for (std::size_t i = 0; i < objectives_; ++i) {
      weights.push_back(goal.weights[i] * abs(units_[i].factor));
      stage.shift += goal.weights[i] * units_[i].factor.sign() * units_[i].shift;
      if (weights[i] > 0) stage.criterion = i;
    }
    stage.factor = weights[stage.criterion];
    if (!share_a_denominator(pieces_.front(), weights)) {
      sum_weights_ = std::move(weights);
      return;
    }
    if (std::ranges::count(weights, 0) + 1 < std::ssize(weights)) {
      stage.criterion = pieces_.front().criteria.size();
      for (Problem& piece : pieces_) {
        Blend blend = blend_of(piece, weights);
        piece.criteria.push_back(std::move(blend.criterion));
        stage.factor = std::move(blend.factor);
      }
    }
    stages_.push_back(std::move(stage));
  }

  static std::optional<Point> in_turn(RuleSteps& steps, std::span<const std::size_t> order, Corner levels) {
    std::optional<Point> point;
    for (const std::size_t i : order) {
      point = steps.maximize(i, levels);
      if (!point) break;
      levels[i] = point->levels[i];
    }
    return point;
  }

  std::optional<Point> by_sum(RuleSteps& steps) const {
    std::vector<std::size_t> others = index_range(0, objectives_);
    std::erase_if(others, [&](std::size_t i) { return sum_weights_[i] > 0; });
    std::optional<Point> first;
    for (Point& point : steps.maximize_sum(sum_weights_)) {
      Corner levels = point.levels;
      for (const std::size_t i : others) levels[i] = Level::anything();
      if (!others.empty()) point = in_turn(steps, others, std::move(levels)).value();
      if (!first || point.levels > first->levels) first = std::move(point);
    }
    return first;
  }

  std::optional<Point> by_target(RuleSteps& steps) const {
    const std::vector<std::size_t> order = index_range(0, objectives_);
    std::vector<Corner> table;
    for (const std::size_t first : order) {
      std::vector<std::size_t> own = order;
      std::ranges::sort(own, {}, [&](std::size_t i) { return std::pair(i != first, i); });
      std::optional<Point> row = in_turn(steps, own, anything());
      if (!row) return std::nullopt;
      table.push_back(std::move(row->levels));
    }
    std::vector<Rational> target;
    std::vector<Rational> spans;
    for (const std::size_t i : order) {
      const Rational& best = table[i][i].value();
      const Rational span =
          best - std::ranges::min(table, {}, [&](const Corner& row) { return row[i]; })[i].value();
      spans.push_back(span > 0 ? span : 1 / abs(units_[i].factor));
      target.push_back(rule_.target[i] ? (*rule_.target[i] - units_[i].shift) / units_[i].factor : best);
    }
    const Rational margin = least_margin(steps.maximize_margin(target, spans).levels, target, spans);
    Corner levels;
    for (const std::size_t i : order) levels.push_back(Level::at_least(target[i] + margin * spans[i]));
    return in_turn(steps, order, std::move(levels));
  }

  Pieces pieces_;  // The objectives, and then the sums that are one ratio.
  const std::vector<Unit>& units_;
  const Rule& rule_;
  std::size_t objectives_;
  std::vector<Stage> stages_;
  std::vector<Rational> sum_weights_;  // Of the only goal, where that is not one ratio.
};

}  // namespace

bool takes_every_rule(const Model& model, const ScaledModel& scaled) {
  return !scaled.problem.is_mixed() ||
         share_a_denominator(scaled.problem, std::vector<Rational>(model.objectives.size(), 1));
}

void check_denominators(const Model& model, const ScaledModel& scaled, const Rule& rule) {
  const auto is_one_ratio = [&](const std::vector<Rational>& weights) {
    return share_a_denominator(scaled.problem, weights);
  };
  const bool has_sum = !std::ranges::all_of(rule.goals, is_one_ratio, &RuleGoal::weights);
  const bool compares = !rule.target.empty() && !takes_every_rule(model, scaled);
  if ((has_sum || compares) && scaled.problem.is_mixed()) {
    throw error_at(
        model.source, {},
        fmt::format("{} over objectives with different denominators need{} an integer model: with continuous "
                    "variables the optimum may be irrational. Use a priority, or pick from front --points 10",
                    has_sum ? "weights" : "a target or a compromise", has_sum ? "" : "s"));
  }
  if (has_sum && rule.goals.size() > 1) {
    throw error_at(
        model.source, {},
        "objectives with different denominators can share a priority only if there is no other. Give "
        "each its own, or use weights");
  }
}

Answer choose_by_rule(Pieces pieces, const std::vector<Unit>& units, const Rule& rule,
                      std::span<const FrontPoint> starts, RuleSteps::Lister lister, SolveMonitor& monitor,
                      const SearchSettings& settings, SearchMode mode) {
  const std::size_t objectives = pieces.front().criteria.size();
  const Chooser chooser(std::move(pieces), units, rule);
  RuleSteps steps(chooser.pieces(), starts, std::move(lister), monitor, settings);
  Answer answer;
  std::optional<Point> chosen;
  // The choice comes first, by the word of HiGHS where that is faster, and then the proof.
  for (const SearchMode attempt : {mode.trusting(), SearchMode()}) {
    steps.restart(attempt);
    try {
      chosen = chooser.choose(steps);
    } catch (const Stopped&) {
      answer.complete = false;
      if (!chosen) chosen = steps.incumbent();
    } catch (NoMaximum& endless) {
      if (steps.rests_on_highs()) continue;
      endless.criterion = chooser.objective_behind(endless, monitor);
      throw;
    }
    if (!answer.complete || !steps.rests_on_highs() || mode.trusts_highs) break;
    monitor.tally.only_proof_remains = true;
  }
  if (chosen)
    answer.points.push_back({head(chosen->levels, objectives), {std::move(chosen->x)}, answer.complete});
  return answer;
}

}  // namespace paretio
