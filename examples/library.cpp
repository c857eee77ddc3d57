// A workshop's trade-off between margin and waste, built in code.
#include <iostream>

#include "paretio/paretio.hpp"

int main() try {
  using paretio::Sense;
  constexpr std::size_t kTables = 0;
  constexpr std::size_t kChairs = 1;

  paretio::Model model;
  model.variables = {{.name = "tables", .integer = true}, {.name = "chairs", .integer = true}};
  const paretio::Affine income{{{kTables, 70}, {kChairs, 30}}};
  const paretio::Affine cost{{{kTables, 40}, {kChairs, 12}}, 100};
  const paretio::Affine waste{{{kTables, 5}, {kChairs, 3}}};
  const paretio::Affine units{{{kTables, 2}, {kChairs, 1}}};
  model.objectives = {{"margin", Sense::maximize, {income, cost}}, {"waste", Sense::minimize, {waste}}};
  model.constraints = {{.name = "load", .function = {units}, .lower = 6, .upper = 8}};

  const paretio::Result result = paretio::front(model, {.time_limit = 10});
  for (const paretio::Solution& solution : result.solutions) {
    std::cout << "margin " << solution.objectives[0] << ", waste " << solution.objectives[1] << '\n';
  }
  paretio::write(std::cout, paretio::check(model, {{kChairs, 6}}));
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
