#include "solve/continuous.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <stdexcept>

#include "exact/arithmetic.hpp"
#include "methods/continuous/efficient_set.hpp"
#include "methods/continuous/vertices.hpp"
#include "methods/extremes.hpp"
#include "model/no_maximum.hpp"
#include "model/validation.hpp"
#include "pareto/archive.hpp"
#include "prepare/region/shared_form.hpp"
#include "solve/continuous_result.hpp"

namespace paretio {
namespace {

using Points = std::vector<Hull::Member>;

Points proved(std::vector<Generator> generators) {
  Points points;
  points.reserve(generators.size());
  for (Generator& generator : generators) points.push_back({std::move(generator), true});
  return points;
}

Corner levels_of(const Generator& point, std::size_t objectives) {
  Corner levels;
  for (std::size_t i = 0; i < objectives; ++i)
    levels.push_back(Level::at_least({point.forms[i], point.forms[objectives]}));
  return levels;
}

/// The corners or, after a stop, the points found that none of the others dominates.
Points points_of(const Hull& hull) {
  Points points;
  if (hull.shape != Hull::Shape::stopped) {
    for (const Cone::Id id : hull.corners) points.push_back({hull.members[id].generator, true});
    return points;
  }
  Archive archive(hull.objectives);
  for (std::size_t id = 0; id < hull.members.size(); ++id) {
    const Generator& generator = hull.members[id].generator;
    if (generator.is_point()) archive.offer(levels_of(generator, hull.objectives), {{id, 1}});
  }
  for (const FrontPoint& point : archive.points()) {
    const Hull::Member& member = hull.members[point.solutions.front().front().index];
    points.push_back({member.generator, member.proved_efficient});
  }
  return points;
}

void note_tolerance(Run& run, const Points& points, const Hull& hull) {
  std::vector<Corner> levels;
  levels.reserve(points.size());
  for (const Hull::Member& point : points) levels.push_back(levels_of(point.generator, hull.objectives));
  if (std::optional<Amounts> reached = hull.outer.tolerance_of(std::move(levels)))
    run.result().tolerance = run.builder().in_user_units(std::move(*reached));
}

/// An efficient solution that is as good as the point, or else a direction in which the objectives keep
/// improving. With one denominator, the sum of the objectives is a ratio too.
Generator make_efficient(SharedForm shared, std::size_t objectives, const Generator& point,
                         SolveMonitor& monitor) {
  for (std::size_t i = 0; i < objectives; ++i) {
    const Criterion objective{shared.forms[i], shared.forms[objectives]};
    shared.rows.push_back(
        exact_row(excess(objective, {point.forms[i], point.forms[objectives]}), {.lower = 0}));
  }
  const Program program = std::move(shared).program();
  Optimizer optimizer(program, monitor);
  optimizer.make_feasible();
  Generator best =
      optimizer.maximize_ratio(program.exact_weights(std::vector<double>(objectives, 1)), objectives);
  if (best.is_point() || best.forms[objectives].sign() == 0) return best;
  // The sum only approaches its limit. Other weights may have an optimum, and then those of some face do.
  const Hull hull = find_hull(program, objectives, optimizer, monitor);
  if (hull.shape == Hull::Shape::stopped) throw Stopped();
  if (hull.shape == Hull::Shape::endless || hull.shape == Hull::Shape::line) return best;
  for (const EfficientFace& face : efficient_faces(hull, monitor)) {
    Generator candidate = optimizer.maximize(face.normal);
    if (dot(face.normal, candidate.forms).sign() == 0) return candidate;
  }
  return best;
}

/// Names the first objective that improves from the point on, along a direction in which one does.
NoMaximum improves_along(const Generator& direction, const Generator& point, std::size_t objectives) {
  std::size_t i = 0;
  while (i + 1 < objectives &&
         direction.forms[i] * point.forms[objectives] <= point.forms[i] * direction.forms[objectives])
    ++i;
  return {i, direction.x};
}

/// What the questions about the whole front share.
class ContinuousFront {
 public:
  explicit ContinuousFront(Run& run)
      : run_(run),
        objectives_(run.model().objectives.size()),
        program_(share_denominator(run.model(), run.scaled(), run.monitor()).program()),
        optimizer_(program_, run.monitor()) {}

  /// False, with the status set, where the model is infeasible. Throws NoMaximum.
  bool find_front() {
    Status& status = run_.result().status;
    if (!optimizer_.make_feasible()) {
      status = Status::infeasible;
      return false;
    }
    start_ = optimizer_.solution().basis();
    const Generator point = optimizer_.solution().point();
    hull_ = find_hull(program_, objectives_, optimizer_, run_.monitor());
    if (hull_.shape == Hull::Shape::stopped) status = Status::partial;
    if (hull_.shape == Hull::Shape::corners || hull_.shape == Hull::Shape::stopped) return true;
    const Generator beyond = make_efficient(share_denominator(run_.model(), run_.scaled(), run_.monitor()),
                                            objectives_, point, run_.monitor());
    if (!beyond.is_point()) throw improves_along(beyond, point, objectives_);
    if (hull_.shape == Hull::Shape::line && run_.result().question != Question::range)
      throw holds_a_line(hull_.members[hull_.rays.front()].generator);
    const auto is_direction = [&](Cone::Id id) { return !hull_.members[id].generator.is_point(); };
    const Cone::Ids& ends = hull_.shape == Hull::Shape::line ? hull_.rays : hull_.corners;
    const auto end = std::ranges::find_if(ends, is_direction);
    if (end == ends.end()) throw std::logic_error("a front without an end has no direction");
    throw improves_along(hull_.members[*end].generator, point, objectives_);
  }

  /// With up to two objectives, the ends of the front are its ranges. Adds each as it is found. False where
  /// one does not exist, and only the whole front can tell why.
  bool find_ends(Points& ends) {
    if (objectives_ > 2 || !optimizer_.make_feasible(only(0))) return false;
    for (std::size_t first = 0; first < objectives_; ++first) {
      Generator end = optimizer_.maximize_ratio(only(first), objectives_);
      const bool is_held = end.is_point() && optimizer_.hold_ratio(end, only(first), objectives_);
      if (is_held) end = optimizer_.maximize_ratio(only(objectives_ - 1 - first), objectives_);
      optimizer_.release();
      if (!is_held || !end.is_point()) return false;
      if (ends.empty() || levels_of(ends.front().generator, objectives_) != levels_of(end, objectives_))
        ends.push_back({std::move(end), true});
    }
    return true;
  }

  /// False where a limit comes first.
  bool find_faces() {
    if (hull_.shape == Hull::Shape::stopped) return false;
    const bool is_complete = runs_to_end([&] { faces_ = efficient_faces(hull_, run_.monitor()); });
    if (!is_complete) run_.result().status = Status::partial;
    return is_complete;
  }

  const Hull& hull() const { return hull_; }
  const std::vector<EfficientFace>& faces() const { return faces_; }
  EfficientSet efficient_set() const { return {program_, faces_, start_, run_.monitor()}; }

  /// The best of the preference over all feasible solutions, which may be a limit or have no end.
  Generator dual_bound() {
    if (!optimizer_.make_feasible()) return {{}, 0, std::vector<Integer>(program_.forms())};
    return optimizer_.maximize_ratio(only(objectives_ + 1), objectives_ + 2);
  }

 private:
  ModelError holds_a_line(const Generator& line) const {
    const Model& model = run_.model();
    const std::vector<Rational> direction = to_direction(run_, line);
    std::vector<std::string> changes;
    changes.reserve(objectives_);
    for (std::size_t i = 0; i < objectives_; ++i) {
      changes.push_back(fmt::format("{} {}{}", model.objectives[i].name, direction[i].sign() > 0 ? "+" : "",
                                    direction[i].to_string()));
    }
    return error_at(
        model.source, model.variables[line.x.front().index].place,
        fmt::format("the front holds a whole line, so it has no corners. It runs both ways in the direction "
                    "({}), which the variables follow by moving along {}. Give one of them a bound",
                    fmt::join(changes, ", "),
                    describe_direction(model, to_assignments(run_.scaled(), line.x, 1))));
  }

  Run& run_;
  std::size_t objectives_;
  Program program_;
  Optimizer optimizer_;
  Basis start_;
  Hull hull_;
  std::vector<EfficientFace> faces_;
};

Result answer(Run& run, const std::function<void()>& question) {
  try {
    return run.conclude(question);
  } catch (const NoVertices& line) {
    const Model& model = run.model();
    throw error_at(
        model.source, model.variables[line.direction.front().index].place,
        fmt::format("the region holds a whole line, so it has no extreme points to list. It runs both ways "
                    "along {}. Give one of these variables a bound",
                    describe_direction(model, to_assignments(run.scaled(), line.direction, 1))));
  }
}

/// The preferred among the points that are proved efficient, if there is one.
Points most_preferred(Points points, std::size_t top) {
  std::erase_if(points, [](const Hull::Member& point) { return !point.proved_efficient; });
  if (points.empty()) return points;
  return {std::ranges::max(points, [&](const Hull::Member& a, const Hull::Member& b) {
    return compare_ratio(a.generator, b.generator, top) < 0;
  })};
}

/// Keeps the efficient solutions that are best over the whole region too: all of them, or one for each point.
void keep_common(Points& points, const Generator& dual_bound, std::size_t objectives, bool all) {
  std::set<Corner> seen;
  std::erase_if(points, [&](const Hull::Member& point) {
    return !dual_bound.is_point() || compare_ratio(point.generator, dual_bound, objectives + 1) < 0 ||
           (!all && !seen.insert(levels_of(point.generator, objectives)).second);
  });
}

}  // namespace

Result continuous_front(Run& run) {
  return answer(run, [&] {
    const Options& options = run.options();
    ContinuousFront whole_front(run);
    if (!whole_front.find_front()) return;
    const Hull& hull = whole_front.hull();
    Points points = points_of(hull);
    if ((options.faces || options.all) && whole_front.find_faces() && options.all) {
      Selection vertices = whole_front.efficient_set().vertices();
      if (vertices.outcome == Selection::Outcome::stopped) run.result().status = Status::partial;
      if (vertices.outcome == Selection::Outcome::complete || vertices.points.size() > points.size()) {
        points = proved(std::move(vertices.points));
      }
    }
    if (run.result().status == Status::partial) note_tolerance(run, points, hull);
    if (hull.shape == Hull::Shape::stopped) {
      accept_points(run, points);
      return;
    }
    const bool lists_faces = options.faces && run.result().status == Status::complete;
    accept_front(run, points, hull, lists_faces ? &whole_front.faces() : nullptr);
  });
}

Result continuous_best(Run& run) {
  const Model& model = run.model();
  if (model.preferences.size() > 1) {
    throw error_at(
        model.source, model.preferences[1].place,
        "on a continuous model, best takes one preference: the answer for several is a continuum. Keep "
        "one, and turn the others into constraints or objectives");
  }
  return answer(run, [&] {
    const Options& options = run.options();
    const std::size_t top = model.objectives.size() + 1;
    Result& result = run.result();
    ContinuousFront whole_front(run);
    const Generator dual_bound = whole_front.dual_bound();
    if (!whole_front.find_front()) return;
    Selection best{Selection::Outcome::stopped};
    if (whole_front.find_faces())
      best = whole_front.efficient_set().best(top, options.all && !options.common);
    if (options.common && best.outcome == Selection::Outcome::complete && dual_bound.is_point() &&
        compare_ratio(best.points.front(), dual_bound, top) == 0) {
      best = whole_front.efficient_set().best(top, true);
    }
    if (best.outcome == Selection::Outcome::endless) {
      // Where no efficient solution is best, none is common.
      if (options.common) return;
      throw NoMaximum(top - 1, std::move(best.points.front().x));
    }
    Points points = proved(std::move(best.points));
    if (best.outcome == Selection::Outcome::stopped) {
      result.status = Status::partial;
      std::ranges::move(points_of(whole_front.hull()), std::back_inserter(points));
      points = most_preferred(std::move(points), top);
      if (dual_bound.forms[top + 1].sign() != 0)
        result.bound =
            run.builder().to_user(top - 1, {Rational(dual_bound.forms[top], dual_bound.forms[top + 1])});
    }
    if (options.common) keep_common(points, dual_bound, top - 1, options.all);
    accept_points(run, points);
  });
}

Result continuous_ranges(Run& run) {
  return answer(run, [&] {
    ContinuousFront whole_front(run);
    Points ends;
    try {
      if (whole_front.find_ends(ends)) {
        accept_points(run, ends);
        return run.builder().accept_ranges();
      }
    } catch (const Stopped&) {
      accept_points(run, ends);
      throw;
    }
    if (!whole_front.find_front()) return;
    // Along a ray of the front, some objective improves without end.
    if (const Hull& hull = whole_front.hull();
        run.result().status == Status::complete && !hull.rays.empty()) {
      throw improves_along(hull.members[hull.rays.front()].generator,
                           hull.members[hull.corners.front()].generator, hull.objectives);
    }
    const Points corners = points_of(whole_front.hull());
    Answer extremes;
    for (std::size_t at = 0; at < corners.size(); ++at) {
      extremes.points.push_back(
          {levels_of(corners[at].generator, whole_front.hull().objectives), {{{at, 1}}}});
    }
    keep_extremes(extremes);
    Points kept;
    for (const FrontPoint& point : extremes.points)
      kept.push_back(corners[point.solutions.front().front().index]);
    accept_points(run, kept);
    run.builder().accept_ranges();
  });
}

Result continuous_check(Run& run, const std::vector<Rational>& values) {
  return answer(run, [&] {
    const std::size_t objectives = run.model().objectives.size();
    SharedForm shared = share_denominator(run.model(), run.scaled(), run.monitor());
    const Generator point = generator_at(shared, run.prepared().to_solver(values));

    Result& result = run.result();
    result.checked = to_solution(run, point, false);
    const Generator best = make_efficient(std::move(shared), objectives, point, run.monitor());
    result.efficient = best.is_point() && levels_of(best, objectives) == levels_of(point, objectives);
    result.checked->proved_efficient = *result.efficient;
    if (!best.is_point()) throw improves_along(best, point, objectives);
    result.solutions.push_back(*result.efficient ? *result.checked : to_solution(run, best, true));
  });
}

}  // namespace paretio
