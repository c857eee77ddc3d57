#include "prepare/extrema/restoration.hpp"

#include <algorithm>

#include "model/extrema.hpp"
#include "pareto/level.hpp"

namespace paretio {
namespace {

/// Returns whether an objective's value has changed.
bool restore(const Model& model, Solution& solution) {
  const PointValues values(model, dense_values(solution.x, model.variables.size()));
  const std::vector<Rational> before = solution.objectives;
  for (std::size_t i = 0; i < solution.objectives.size(); ++i)
    solution.objectives[i] = values.of(model.objectives[i].function);
  for (std::size_t i = 0; i < solution.preferences.size(); ++i)
    solution.preferences[i] = values.of(model.preferences[i].function);
  return solution.objectives != before;
}

Corner levels_of(const Model& model, const Solution& solution) {
  std::vector<Rational> values = solution.objectives;
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] *= model.objectives[i].sense == Sense::maximize ? 1 : -1;
  return corner_at(std::move(values));
}

}  // namespace

bool is_listed_before(const Model& model, const Solution& a, const Solution& b) {
  for (std::size_t i = 0; i < a.objectives.size(); ++i) {
    if (a.objectives[i] != b.objectives[i])
      return (a.objectives[i] > b.objectives[i]) == (model.objectives[i].sense == Sense::maximize);
  }
  const auto key = [](const Assignment& entry) { return std::tie(entry.variable, entry.value); };
  return std::ranges::lexicographical_compare(a.x, b.x, {}, key, key);
}

void remove_helpers(const Model& model, Result& result) {
  result.variables.resize(model.variables.size());
  if (result.checked) restore(model, *result.checked);
  std::vector<Solution>& solutions = result.solutions;
  std::vector<Corner> improved;
  for (Solution& solution : solutions) {
    if (restore(model, solution)) improved.push_back(levels_of(model, solution));
  }
  // Faces refer to solutions by their index, and the corners of a front neither change nor repeat.
  if (result.faces) return;
  std::erase_if(solutions, [&](const Solution& solution) {
    const Corner own = improved.empty() ? Corner() : levels_of(model, solution);
    return std::ranges::any_of(improved,
                               [&](const Corner& other) { return other != own && meets(other, own); });
  });
  std::ranges::sort(solutions, std::bind_front(is_listed_before, std::cref(model)));
  const auto repeats = std::ranges::unique(solutions, [&](const Solution& a, const Solution& b) {
    return a.objectives == b.objectives &&
           (a.x == b.x || (!result.all && result.question == Question::front));
  });
  solutions.erase(repeats.begin(), repeats.end());
}

}  // namespace paretio
