#include "methods/published/method_state.hpp"

#include "methods/front.hpp"

namespace paretio {

MethodState::MethodState(Problem stated, Box tight_box, std::size_t objective_count, Trace& its_trace)
    : problem(std::move(stated)),
      objectives(objective_count),
      trace(its_trace),
      candidates(objective_count, true),
      tight_box_(std::move(tight_box)) {}

std::optional<Point> MethodState::maximize(Criterion function, const std::vector<Row>& more_rows) {
  ++trace.steps.integer_programs;
  Pieces program{{tight_box_, problem.rows, {std::move(function)}}};
  program[0].rows.insert(program[0].rows.end(), more_rows.begin(), more_rows.end());
  const std::size_t points = trace.monitor.tally.points;
  Answer answer = front_by_zones(program, false, trace.monitor);
  trace.monitor.tally.points = points;
  if (!answer.complete) throw Stopped();
  if (answer.points.empty()) return std::nullopt;
  return point_of(problem.criteria, std::move(answer.points[0].solutions[0]));
}

std::optional<Point> MethodState::test(const Point& point, std::size_t first, std::size_t last) {
  ++trace.steps.efficiency_tests;
  Form sum;
  std::vector<Row> rows;
  for (std::size_t i = first; i < last; ++i) {
    const Form slack = excess(problem.criteria[i], point.levels[i].value());
    sum = combine(1, sum, 1, slack);
    rows.push_back(make_row(slack, {.lower = 0}));
  }
  std::optional<Point> best = maximize({{sum.terms}}, rows);
  const std::string title = first == 0 ? "  the efficiency test " : "  the test in the preferences ";
  if (evaluate(sum, best.value().x).sign() == 0) {
    trace.note(title + "passes");
    return std::nullopt;
  }
  trace.note(title + "fails against", *best);
  return best;
}

bool MethodState::offer(const Point& point) {
  const bool is_kept =
      candidates.offer(head(point.levels, objectives), point.x) != Archive::Standing::dominated;
  trace.monitor.tally.points = candidates.size();
  trace.note(is_kept ? "  kept as potentially efficient" : "  dominated by a point found before");
  return is_kept;
}

bool MethodState::beats_incumbent(const Rational& value) const {
  return proved.empty() || value > proved[0].levels[objectives].value();
}

void MethodState::consider(const Point& efficient) {
  if (!beats_incumbent(efficient.levels[objectives].value())) return;
  proved = {efficient};
  trace.note("  best efficient solution so far", efficient);
}

}  // namespace paretio
