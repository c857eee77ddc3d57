#include "proof/corner_proof.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "lp/exact/optimizer.hpp"
#include "methods/continuous/cone.hpp"
#include "prepare/region/directions.hpp"
#include "proof/exact_proof.hpp"

namespace paretio {
namespace {

/// The numerators, and then their common denominator. An objective that is 0 fits any denominator.
std::vector<Form> forms_of(const Problem& problem) {
  std::vector<Form> forms;
  Form denominator;
  for (const Criterion& objective : problem.criteria) {
    forms.push_back(objective.numerator);
    if (objective.numerator != Form()) denominator = objective.denominator;
  }
  forms.push_back(std::move(denominator));
  return forms;
}

}  // namespace

std::vector<Weights> facets_around(const std::vector<Weights>& generators, SolveMonitor& monitor) {
  const std::size_t k = generators.front().size() - 1;
  std::vector<Weights> facets(k + 1, Weights(k + 1));
  for (std::size_t i = 0; i <= k; ++i) {
    facets[i][i] = generators.front()[k];
    facets[i][k] = -generators.front()[i];
  }
  Cone cone(std::move(facets), monitor);
  for (const Weights& generator : std::span(generators).subspan(1)) {
    const auto broken = std::ranges::find_if(
        cone.rays(), [&](const Cone::Ray& facet) { return dot(facet.direction, generator).sign() > 0; });
    if (broken == cone.rays().end()) throw NoProof("one of the points is no corner");
    cone.cut(generator, static_cast<Cone::Id>(broken - cone.rays().begin()));
  }
  facets = {};
  for (Cone::Ray& facet : cone.take_rays()) {
    if (facet.direction.empty() || sparse(std::span(facet.direction).first(k)).empty()) continue;
    make_primitive(facet.direction);
    facets.push_back(std::move(facet.direction));
  }
  std::ranges::sort(facets);
  return facets;
}

Generator direction_of(const ProofScope& scope, const Weights& ray, SolveMonitor& monitor) {
  Problem cone = recession_cone(scope.problem);
  std::vector<Form> forms = forms_of(cone);
  for (std::size_t i = 0; i < forms.size(); ++i) {
    cone.rows.push_back({forms[i].terms, {ray[i], ray[i]}});
    forms[i].constant = 0;
  }
  const Program program(std::move(cone.box), std::move(cone.rows), std::move(forms));
  Optimizer optimizer(program, monitor);
  if (!optimizer.make_feasible()) throw NoProof("a ray of the front has no direction");
  return optimizer.solution().point();
}

void close_facets(ProofScope& scope, const std::vector<Weights>& facets, ProofText& steps,
                  const StepSink& flush, SolveMonitor& monitor) {
  const std::vector<Form> forms = forms_of(scope.problem);
  std::vector<std::size_t> sources = index_range(0, scope.problem.rows.size());
  std::erase_if(sources, [&](std::size_t row) { return scope.problem.rows[row].range == Interval(); });
  const Program program(scope.problem.box, scope.problem.rows, forms);
  Optimizer optimizer(program, monitor);
  if (!optimizer.make_feasible()) return refute_exactly(scope, steps, monitor);
  const RowName name = scope.take_names();
  for (std::size_t at = 0; at < facets.size(); ++at) {
    monitor.tally.open_zones = facets.size() - at;
    steps.line("zones") << at;
    steps.line("facet") << name;
    if (dot(facets[at], optimizer.maximize(facets[at]).forms).sign() > 0)
      throw NoProof("the relaxation reaches beyond a facet");
    const auto [of_rows, of_objective] = optimizer.duals(facets[at]);
    SparseVector multipliers;
    for (const auto& [row, multiplier] : of_rows) multipliers.push_back({sources[row], multiplier});
    scope.write_sum(steps, multipliers);
    steps << name << of_objective;
    steps.end();
    flush(steps);
  }
}

}  // namespace paretio
