#include "methods/continuous/vertices.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "methods/continuous/cone.hpp"

namespace paretio {
namespace {

using Vector = std::vector<Integer>;

constexpr std::size_t kFewEdges = 3;

/// The bounds that a step along the edges could break, over the coordinates (s, s_0) of s_0 x + sum s_j
/// edge_j.
std::vector<Vector> cuts_of(const Program& program, const std::vector<SparseVector>& spanning,
                            const Integer& t, WorkMeter& meter) {
  std::vector<Vector> lines(program.variables());
  for (std::size_t at = 0; at < spanning.size(); ++at) {
    Vector values = program.expand(spanning[at]);
    meter.spend(10 * values.size());
    for (std::size_t variable = 0; variable < lines.size(); ++variable) {
      if (values[variable].sign() == 0 || (lines[variable].empty() && at + 1 == spanning.size())) continue;
      lines[variable].resize(spanning.size());
      lines[variable][at] = std::move(values[variable]);
    }
  }
  std::vector<Vector> cuts;
  const auto add = [&](Vector line, const Integer& bound, int sign) {
    line.back() -= bound * t;
    for (Integer& value : line) value *= sign;
    if (std::ranges::any_of(line, [](const Integer& value) { return value.sign() > 0; }))
      cuts.push_back(std::move(line));
  };
  for (std::size_t variable = 0; variable < lines.size(); ++variable) {
    const auto& [lower, upper] = program.bounds(variable);
    if (lower && !lines[variable].empty()) add(lines[variable], *lower, -1);
    if (upper && !lines[variable].empty()) add(lines[variable], *upper, 1);
  }
  // The cuts through the first vertex come first, because they remove the most.
  std::ranges::partition(cuts, [](const Vector& cut) { return cut.back().sign() == 0; });
  return cuts;
}

/// Drops the edges that no point of the face uses. At a degenerate vertex they can be most, and each would
/// cost the cone a dimension. The program lifts as many s_j as it can to 1, within the cuts through the
/// vertex.
void drop_blocked_edges(std::vector<SparseVector>& spanning, const std::vector<Vector>& cuts,
                        SolveMonitor& monitor) {
  const std::size_t edges = spanning.size() - 1;
  Box box(edges, {0, 1});
  box.resize(2 * edges, {.lower = 0});
  std::vector<Row> rows;
  for (const Vector& cut : cuts) {
    if (cut.back().sign() != 0) continue;
    // Each s_j is the sum of two variables: its part up to 1, and the rest.
    Vector twice(cut.begin(), cut.end() - 1);
    twice.insert(twice.end(), cut.begin(), cut.end() - 1);
    rows.push_back({sparse(twice), {.upper = 0}});
  }
  const Program program(std::move(box), std::move(rows), {Form{sparse(Vector(edges, 1))}});
  Optimizer optimizer(program, monitor);
  std::vector<SparseVector> kept;
  for (const Entry& entry : optimizer.maximize({1}).x) {
    if (entry.index < edges) kept.push_back(std::move(spanning[entry.index]));
  }
  kept.push_back(std::move(spanning.back()));
  spanning = std::move(kept);
}

/// Whether the way to a ray that breaks both cuts meets the first cut sooner.
bool is_met_sooner(const Vector& cut, const Integer& breach, const Vector& other,
                   const Integer& other_breach) {
  return breach * other.back() < other_breach * cut.back();
}

/// Of the cuts that a ray breaks, the first on the way there from the first vertex. It is never redundant.
const Vector* first_broken(const std::vector<Vector>& cuts, const Vector& ray) {
  const Vector* first = nullptr;
  Integer first_breach;
  for (const Vector& cut : cuts) {
    Integer breach = dot(cut, ray);
    if (breach.sign() <= 0 || (first && !is_met_sooner(cut, breach, *first, first_breach))) continue;
    first = &cut;
    first_breach = std::move(breach);
    if (cut.back().sign() == 0) break;
  }
  return first;
}

Generator vertex_at(const Program& program, const std::vector<SparseVector>& spanning, const Integer& t,
                    const Vector& ray) {
  Vector x(program.columns() + 1);
  for (std::size_t at = 0; at < spanning.size(); ++at) {
    for (const auto& [j, value] : spanning[at]) add_product(x[j], ray[at], value);
  }
  x.back() = ray.back() * t;
  make_primitive(x);
  return program.generator(sparse(std::span(x).first(program.columns())), x.back());
}

}  // namespace

void for_each_vertex(const Program& program, Optimizer& optimizer, SolveMonitor& monitor,
                     const std::function<void(Generator)>& report) {
  if (std::optional<SparseVector> line = optimizer.reach_vertex()) throw NoVertices(std::move(*line));
  std::vector<SparseVector> spanning = optimizer.edges();
  const Generator start = optimizer.solution().point();
  spanning.push_back(start.x);
  WorkMeter meter(monitor);
  std::vector<Vector> cuts = cuts_of(program, spanning, start.t, meter);
  if (spanning.size() > kFewEdges && !cuts.empty() && cuts.front().back().sign() == 0) {
    drop_blocked_edges(spanning, cuts, monitor);
    cuts = cuts_of(program, spanning, start.t, meter);
  }

  std::vector<Vector> axes(spanning.size(), Vector(spanning.size()));
  for (std::size_t at = 0; at < axes.size(); ++at) axes[at][at] = 1;
  Cone cone(std::move(axes), monitor);
  while (const std::optional<Cone::Ticket> ticket = cone.next()) {
    meter.spend(10 * (cuts.size() * spanning.size() + program.columns()));
    const Vector& ray = cone.rays()[ticket->ray].direction;
    if (const Vector* cut = first_broken(cuts, ray)) {
      cone.cut(*cut, ticket->ray);
    } else if (ray.back().sign() != 0) {
      report(vertex_at(program, spanning, start.t, ray));
    }
  }
}

}  // namespace paretio
