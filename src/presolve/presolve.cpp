#include "presolve/presolve.hpp"

#include <algorithm>
#include <array>
#include <ranges>
#include <stdexcept>
#include <string>

#include "presolve/columns.hpp"
#include "presolve/rows.hpp"
#include "presolve/substitution.hpp"

namespace paretio {
namespace {

constexpr int kMostPresolveRounds = 12;

/// Propagates the rows too.
bool probe_binaries(Reduction& reduction) {
  Domain domain(std::move(reduction.problem), Domain::Steps::large);
  DomainLog no_log;
  Probed probed = probe(domain, no_log, reduction.monitor);
  reduction.problem = std::move(domain.problem);
  reduction.is_infeasible = probed.is_infeasible;
  std::ranges::move(probed.equations, std::back_inserter(reduction.problem.rows));
  reduction.implications = std::move(probed.implications);
  return probed.finds > 0;
}

struct Pass {
  const char* name;
  bool (*run)(Reduction&);
  bool keeps_ties = true;
  bool is_cheap = true;
};

/// The one list of reductions. A costly one runs once the cheap ones change nothing, or every fourth round.
constexpr std::array kPasses{
    Pass{"caps", cap_columns, false},
    Pass{"rows", simplify_rows},
    Pass{"implied integers", mark_implied_integers},
    Pass{"substitution", substitute_variables},
    Pass{"parallel rows", merge_parallel_rows, true, false},
    Pass{"parallel columns", merge_parallel_columns, false, false},
    Pass{"dominated columns", fix_dominated_columns, false, false},
};

Values criteria_at(const Problem& problem, const Values& x) {
  Values values;
  values.reserve(problem.criteria.size());
  for (const Criterion& criterion : problem.criteria) values.push_back(evaluate(criterion, solution_of(x)));
  return values;
}

bool run_audited(Reduction& reduction, const char* name, bool (*run)(Reduction&)) {
  if (reduction.is_infeasible) return false;
  std::vector<Values> before;
  before.reserve(reduction.known_solutions.size());
  for (const Values& x : reduction.known_solutions) before.push_back(criteria_at(reduction.problem, x));
  reduction.monitor.check();
  count_work(40 * count_entries(reduction.problem));
  const bool has_changed = run(reduction);
  for (std::size_t at = 0; at < before.size(); ++at) {
    const Values& x = reduction.known_solutions[at];
    if (reduction.is_infeasible || !is_solution(reduction.problem, x) ||
        !std::ranges::equal(criteria_at(reduction.problem, x), before[at], std::greater_equal())) {
      throw std::logic_error(std::string("presolve has lost a known solution by ") + name);
    }
  }
  return has_changed;
}

void run_passes(Reduction& reduction, bool keep_ties) {
  for (int round = 0; round < kMostPresolveRounds; ++round) {
    bool has_changed = false;
    bool has_cheap_change = false;
    for (const Pass& pass : kPasses) {
      const bool is_due = pass.is_cheap || !has_cheap_change || round % 4 == 3;
      if (!is_due || (keep_ties && !pass.keeps_ties) || !run_audited(reduction, pass.name, pass.run))
        continue;
      has_changed = true;
      has_cheap_change = has_cheap_change || pass.is_cheap;
    }
    if (!has_changed) return;
  }
}

}  // namespace

bool keeps(const Row& row, const Values& x) {
  Rational sum = 0;
  for (const auto& [j, value] : row.terms) sum += value * x[j];
  return (!row.range.lower || sum >= *row.range.lower) && (!row.range.upper || sum <= *row.range.upper);
}

bool is_solution(const Problem& problem, const Values& x) {
  for (std::size_t j = 0; j < x.size(); ++j) {
    if ((problem.is_whole(j) && !x[j].is_integer()) || !keeps({{{j, 1}}, problem.box[j]}, x)) return false;
  }
  return std::ranges::all_of(problem.rows, [&](const Row& row) { return keeps(row, x); });
}

Presolved::Presolved(const Problem& given, bool keep_ties, SolveMonitor& monitor, std::vector<Values> known,
                     int most_probings) {
  Reduction reduction{given, monitor, {}, std::move(known)};
  for (int probings = 0; probings < most_probings; ++probings) {
    run_passes(reduction, keep_ties);
    if (!run_audited(reduction, "probing", probe_binaries)) break;
  }
  // This pass changes the meaning of no variable, so the implications stay valid.
  run_audited(reduction, "rows", simplify_rows);
  is_infeasible = reduction.is_infeasible;
  if (!is_infeasible) compact(reduction);
}

void Presolved::compact(Reduction& reduction) {
  Problem& wide = reduction.problem;
  const std::size_t count = wide.box.size();
  std::vector<std::size_t> renamed(count);
  fixed_values_.resize(count);
  for (std::size_t j = 0; j < count; ++j) {
    renamed[j] = variables_.size();
    if (wide.box[j].is_fixed()) {
      fixed_values_[j] = *wide.box[j].lower;
      continue;
    }
    variables_.push_back(j);
    problem.box.push_back(wide.box[j]);
    problem.continuous.push_back(!wide.is_whole(j));
    if (!wide.stretch.empty()) problem.stretch.push_back(wide.stretch[j]);
  }
  // Only a problem with a whole variable gets a tree, so one that is fixed is added where none is left.
  if (std::ranges::count(problem.continuous, false) == 0) {
    problem.box.push_back({0, 0});
    problem.continuous.push_back(false);
    if (!wide.stretch.empty()) problem.stretch.emplace_back(1);
  }
  if (std::ranges::count(problem.continuous, true) == 0) problem.continuous.clear();

  const auto rename = [&](Row& row) {
    row = without_fixed(std::move(row), wide.box);
    for (Entry& term : row.terms) term.index = renamed[term.index];
  };
  problem.rows = std::move(wide.rows);
  problem.criteria = std::move(wide.criteria);
  for (Row& row : problem.rows) rename(row);
  for (Criterion& criterion : problem.criteria) {
    for (Form* form : {&criterion.numerator, &criterion.denominator}) {
      for (Entry& term : form->terms) term.index = renamed[term.index];
    }
  }
  implications = std::move(reduction.implications);
  for (Implication& implication : implications) {
    rename(implication.row);
    implication.probed = renamed[implication.probed];
  }
  std::erase_if(implications, [](const Implication& each) { return each.row.terms.size() < 2; });
  for (const Values& x : reduction.known_solutions) {
    Values& narrow = known_solutions.emplace_back(problem.box.size());
    for (std::size_t j = 0; j < variables_.size(); ++j) narrow[j] = x[variables_[j]];
  }
  eliminations_ = std::move(reduction.eliminations);
}

SparseVector Presolved::restore(const SparseVector& x) const {
  Values values = fixed_values_;
  const Integer divisor = divisor_of(x);
  for (const auto& [j, value] : x) {
    if (j < variables_.size()) values[variables_[j]] = Rational(value, divisor);
  }
  for (const Elimination& elimination : std::views::reverse(eliminations_)) undo(elimination, values);
  return solution_of(values);
}

}  // namespace paretio
