#include "search/presolved_problem.hpp"

#include <algorithm>
#include <stdexcept>

#include "search/idle_block.hpp"

namespace paretio {
namespace {

/// Those of the switches that are solutions of this piece, in its units.
std::vector<Values> known_solutions_of(const Problem& problem, const Switches& switches) {
  std::vector<Values> known;
  for (Values x : switches.known_solutions) {
    if (x.size() != problem.box.size()) continue;
    for (std::size_t j = 0; j < problem.stretch.size(); ++j) x[j] *= problem.stretch[j];
    if (is_solution(problem, x)) known.push_back(std::move(x));
  }
  return known;
}

}  // namespace

PresolvedProblem::PresolvedProblem(const Problem& given, bool keep_ties, const SearchSettings& settings,
                                   SolveMonitor& monitor)
    : presolved(keep_ties || !settings.tuning().idle_blocks || !settings.switches().known_solutions.empty()
                    ? given
                    : with_idle_block_fixed(given, monitor),
                keep_ties, monitor, known_solutions_of(given, settings.switches()),
                settings.tuning().presolve_probings) {
  if (presolved.is_infeasible) return;
  const auto audit = [this](const Row& row) {
    if (!std::ranges::all_of(presolved.known_solutions, [&](const Values& x) { return keeps(row, x); }))
      throw std::logic_error("a derived row has cut off a known solution");
  };
  std::vector<std::pair<Row, Derivation>> implied;
  for (Implication& each : std::exchange(presolved.implications, {})) {
    audit(each.row);
    implied.emplace_back(std::move(each.row), Derivation{.rule = Derivation::Rule::probing,
                                                         .cover = {static_cast<TermId>(each.probed)}});
  }
  pool.emplace(presolved.problem, std::move(implied));
  if (!presolved.known_solutions.empty()) pool->audit = audit;
  prepared.emplace(presolved.problem, settings, &*pool);
  prepared->known_solutions = presolved.known_solutions;
}

}  // namespace paretio
