#include "proof/relaxed_scope.hpp"

#include <algorithm>

#include "cuts/cliques.hpp"
#include "cuts/knapsack.hpp"
#include "proof/exact_proof.hpp"
#include "proof/strengthening.hpp"

namespace paretio {
namespace {

constexpr std::size_t kNamesForBranches = 10'000;

Integer factor_between(const Row& row, const Row& divided) {
  return row.terms.empty() ? 1 : divide_exactly(row.terms[0].value, divided.terms[0].value);
}

}  // namespace

RelaxedScope::RelaxedScope(const ProofScope& scope, const std::vector<std::size_t>& rows,
                           const std::vector<Implication>* implications, std::vector<double> its_tolerance)
    : problem{scope.problem.box, {}, scope.problem.criteria, scope.problem.continuous},
      tolerance(std::move(its_tolerance)),
      first_cut_name_(scope.free_name + kNamesForBranches) {
  for (const std::size_t at : rows) {
    problem.rows.push_back(scope.problem.rows[at]);
    names_.push_back(scope.labels[at].name);
  }
  for (std::size_t j = 0; j < problem.box.size(); ++j) {
    const auto& [lower, upper] = problem.box[j];
    if (lower && upper && !is_loose(*upper - *lower)) continue;
    problem.continuous.resize(problem.box.size());
    problem.continuous[j] = true;
  }
  if (problem.is_continuous()) {  // Only a problem with a whole variable gets a tree.
    problem.box.push_back({0, 0});
    problem.continuous.push_back(false);
  }
  if (implications != nullptr) {
    std::vector<std::pair<Row, Derivation>> implied;
    implied.reserve(implications->size());
    for (const auto& [row, probed] : *implications)
      implied.emplace_back(
          row, Derivation{.rule = Derivation::Rule::probing, .cover = {static_cast<TermId>(probed)}});
    pool.emplace(problem, std::move(implied));
    pool->lifts_covers = false;
  }
  prepared.emplace(problem, scope.settings, pool ? &*pool : nullptr, false);
  prepared->has_cliques = !pool && !problem.is_mixed() && !rows.empty() && mostly_packs(problem);
  for (std::size_t i = 0; i < prepared->has_steps.size(); ++i)
    prepared->has_steps[i] = scope.problem.is_whole(problem.criteria[i]);
  // The checker takes a zone's own level, however low that is, so the tree must not raise it to a floor.
  floors = prepared->floors;
  std::ranges::fill(prepared->floors, -kInfinity);
  // The tree must not narrow the open ends by steps that the checker never sees.
  if (prepared->open_ends) open_ends.emplace(std::move(*prepared->open_ends));
  prepared->open_ends.reset();
}

void RelaxedScope::assume_cut(ProofScope& scope, RowId id, const PoolRow& cut) const {
  scope.add(cut.exact, {name_of(id, false) - (cut.exact.range.upper ? 1 : 0)});
}

void RelaxedScope::derive_cuts(std::vector<bool> is_used, ProofScope& scope, ProofText& steps,
                               SolveMonitor& monitor) const {
  if (!pool) return;
  std::vector<const PoolRow*> rows;
  pool->update(rows);
  for (auto id = static_cast<RowId>(is_used.size()); id-- > 0;) {
    if (!is_used[id]) continue;
    for (const Entry& parent : rows[id]->derivation.parents) is_used[parent.index] = true;
  }
  for (auto id = static_cast<RowId>(names_.size()); id < is_used.size(); ++id) {
    if (!is_used[id]) continue;
    monitor.check();
    const auto& [rule, parents, at_upper, cover, divisor] = rows[id]->derivation;
    if (rule == Derivation::Rule::rounding) {
      derive_rounding(id, rows, scope.free_name, steps);
      continue;
    }
    const ProofScope::Mark mark = scope.mark();
    for (const Entry& parent : parents) {
      if (is_cut(parent.index)) assume_cut(scope, parent.index, *rows[parent.index]);
    }
    const Row& row = rows[id]->exact;
    const std::vector<std::size_t> binaries =
        cover.empty() ? binaries_of(row, scope.problem) : std::vector<std::size_t>{cover.front()};
    derive_row(scope, steps, name_of(id, true) - 1, row, binaries, monitor);
    scope.restore(mark);
  }
}

/// The knapsack sum w z <= q d + r is rounded to sum g z <= q (d - r). With p = w / d, rounded up where its
/// remainder is above r, that follows both from sum p z <= q and from sum p z >= q + 1.
void RelaxedScope::derive_rounding(RowId id, std::span<const PoolRow* const> rows, RowName spare,
                                   ProofText& steps) const {
  const Derivation& derivation = rows[id]->derivation;
  DerivationStages stages;
  derive(derivation, problem, rows, pool->units, &stages);
  const Integer& d = derivation.divisor;
  const Knapsack<Integer> knapsack = *knapsack_of(derivation, problem, rows);
  Knapsack<Integer> disjunction = knapsack;
  disjunction.limit = floor_divide(knapsack.limit, d);
  const Integer r = knapsack.limit - disjunction.limit * d;
  ProofText above;
  ProofText below;
  const auto add = [&](ProofText& sum, RowId row, bool is_upper, const Integer& multiplier) {
    if (multiplier.sign() != 0) sum << name_of(row, is_upper) << multiplier;
  };
  for (auto& [term, weight, is_whole, at_upper, in_cover] : disjunction.terms) {
    const Integer w = weight;
    const Integer g = is_whole ? rounded_weight(w, d, r) : std::min<Integer>(w, 0);
    weight = is_whole ? floor_divide(w + d - r - 1, d) : 0;
    if (term < problem.box.size()) continue;
    add(above, term - problem.box.size(), at_upper, w - r * weight - g);
    add(below, term - problem.box.size(), at_upper, (d - r) * weight - g);
  }
  for (const auto& [row, multiplier] : derivation.parents) {
    if (rows[row]->exact.range.is_fixed()) add(above, row, multiplier.sign() > 0, abs(multiplier));
  }

  const RowName name = name_of(id, true) - 1;
  steps.split(name, rows[id]->exact);
  steps.split(spare, stages.rounded);
  steps.split(spare + 2, row_of(disjunction, problem, rows));
  steps.line("sum") << spare << 1;
  if (r.sign() != 0) steps << spare + 2 << r;
  steps.text += above.text;
  steps.end();
  steps.line("sum") << spare << 1 << spare + 3 << d - r;
  steps.text += below.text;
  steps.end();
  RowName parent = spare + 1;
  if (stages.divided.terms != stages.rounded.terms) {
    steps.derive(spare + 4, stages.divided, parent, factor_between(stages.tightened, stages.divided), true);
    parent = spare + 5;
  }
  steps.line("sum") << name << stages.divisor * factor_between(stages.shortened, rows[id]->exact) << parent
                    << 1;
  steps.end();
}

}  // namespace paretio
