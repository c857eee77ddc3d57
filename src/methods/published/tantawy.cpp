#include "methods/published/tantawy.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <set>

#include "exact/arithmetic.hpp"
#include "methods/published/polar.hpp"

namespace paretio {
namespace {

using Vector = Transformed::Vector;

std::vector<Vector> rows_at(const Transformed& program, const std::vector<std::size_t>& indices) {
  std::vector<Vector> rows;
  rows.reserve(indices.size());
  for (const std::size_t index : indices) rows.push_back(program.normals[index]);
  return rows;
}

Projection onto(const std::vector<Vector>& rows, std::size_t size, Trace& trace) {
  Projection projection(size, trace.meter);
  for (const Vector& row : rows) projection.add(row);
  return projection;
}

Transformed::Place phase_one(const Transformed& program, Transformed::Place y, Trace& trace) {
  Vector p(y.size());
  for (const Vector& objective : program.objectives)
    std::ranges::transform(p, objective, p.begin(), std::plus());
  std::vector<std::size_t> active;
  Projection h(y.size(), trace.meter);
  while (true) {
    Vector direction = h.of(p);
    if (is_zero(direction)) {
      const Vector u = multipliers_for(rows_at(program, active), p, trace.meter);
      const auto leaving =
          std::ranges::find_if(u, [](const Integer& value) { return value.sign() < 0; }) - u.begin();
      if (leaving < std::ssize(u)) {
        trace.note(fmt::format("  row {} has a negative multiplier, and leaves",
                               active[static_cast<std::size_t>(leaving)] + 1));
        active.erase(active.begin() + leaving);
        h = onto(rows_at(program, active), y.size(), trace);
        continue;
      }
      direction = h.any_column();
      if (direction.empty()) return y;
    }
    const std::size_t row = program.advance(y, direction);
    active.insert(std::ranges::lower_bound(active, row), row);
    h.add(program.normals[row]);
    ++trace.pivots;
    if (trace.is_tracing())
      trace.note(
          fmt::format("  along {} to row {}: y = {}", spell_vector(direction), row + 1, spell_vector(y)));
  }
}

std::string spell_weights(const Vector& weights, const Trace& trace) {
  std::vector<Rational> shares;
  Rational sum;
  for (std::size_t i = 0; i < weights.size(); ++i)
    sum += shares.emplace_back(weights[i] / abs(trace.unit(i).factor));
  for (Rational& share : shares) share /= sum;
  return spell_vector(shares);
}

}  // namespace

void tantawy(const Transformed& program, const Transformed::Place& start, Trace& trace,
             const std::function<void(const Transformed::Place&)>& report) {
  for (std::size_t row = 0; trace.is_tracing() && row < program.normals.size(); ++row) {
    trace.note(fmt::format("Row {}: {} y <= {}", row + 1, spell_vector(program.normals[row]),
                           program.limits[row].to_string()));
  }
  if (trace.is_tracing()) trace.note("Phase I, from y = " + spell_vector(program.to_y(start)));
  std::deque<Transformed::Place> waiting;
  std::set<Transformed::Place> found;
  const auto reach = [&](const Transformed::Place& y) {
    if (!found.insert(y).second) return;
    waiting.push_back(y);
    report(program.to_x(y));
  };
  reach(phase_one(program, program.to_y(start), trace));

  for (; !waiting.empty(); waiting.pop_front()) {
    const Transformed::Place& y = waiting.front();
    trace.monitor.tally.points = found.size();
    trace.monitor.tally.open_zones = waiting.size();
    trace.monitor.check();
    trace.note(fmt::format("Phase II, vertex {}", trace.nodes++));
    if (trace.is_tracing())
      trace.note(
          fmt::format("  y = {}, which is {}", spell_vector(y), trace.spell_solution(program.to_x(y))));
    const std::vector<Vector> active = rows_at(program, program.active_at(y));
    ++trace.steps.efficiency_tests;
    for (const auto& [weights, holds] :
         positive_weighings(polar_rows(active, program.objectives, trace.monitor), trace.meter)) {
      if (trace.is_tracing()) trace.note("  weights " + spell_weights(weights, trace));
      Projection h(y.size(), trace.meter);
      for (std::size_t row = 0; row < active.size(); ++row) {
        if (holds[row]) h.add(active[row]);
      }
      for (const Vector& direction : frame_of(h, active, trace.monitor)) {
        Transformed::Place next = y;
        program.advance(next, direction);
        ++trace.pivots;
        if (trace.is_tracing())
          trace.note(fmt::format("    along {} to y = {}", spell_vector(direction), spell_vector(next)));
        reach(next);
      }
    }
  }
}

}  // namespace paretio
