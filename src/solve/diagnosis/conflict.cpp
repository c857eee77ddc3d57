#include "solve/diagnosis/conflict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "exact/arithmetic.hpp"
#include "exact/decimal.hpp"
#include "methods/answer.hpp"
#include "model/canonical.hpp"
#include "model/extrema.hpp"
#include "model/validation.hpp"
#include "model/widening.hpp"
#include "solve/diagnosis/rounding.hpp"
#include "solve/diagnosis/subsystem.hpp"
#include "solve/diagnosis/suspects.hpp"

namespace paretio {
namespace {

// These shares of the limits keep one hard test from using them up.
constexpr double kShareOfATest = 0.3;
constexpr double kShareOfFiltering = 0.85;
// With no more restrictions than this, the cheap tests would save nothing.
constexpr std::size_t kFewRestrictions = 12;
constexpr std::size_t kFewestSuspects = 16;
constexpr std::size_t kMostTermsShown = 6;

bool is_row(const Restriction& restriction) { return restriction.kind == Restriction::Kind::row; }

class DeletionFilter {
 public:
  DeletionFilter(const Model& model, const Limits& limits)
      : model_(model), limits_(limits), kept_(restrictions_of(model)) {}

  /// Returns whether none of those that it keeps can be dropped.
  bool run() {
    if (kept_.size() > kFewRestrictions && !keep_suspects()) shrink_cheaply();
    // Rows go first, while bounds keep the searches finite. What a larger set needs, a smaller one needs too.
    const bool are_rows_needed = filter(true, Reasoning::search);
    drop_unrelated_bounds(kept_);
    return filter(false, Reasoning::search) && are_rows_needed;
  }

  const Restrictions& kept() const { return kept_; }

  bool holds_when_widened() {
    SolveMonitor monitor(limits_for(1, 1));
    return feasibility_of(widened(subsystem(model_, kept_), rounding_share()), Reasoning::search, monitor) ==
           Feasibility::feasible;
  }

  /// The names of the first integer variables, unless the conflict does without their being whole.
  std::string needed_integers() {
    Model system = subsystem(model_, kept_);
    std::string names;
    std::size_t count = 0;
    for (Variable& variable : system.variables) {
      if (!std::exchange(variable.integer, false) || ++count > kMostTermsShown) continue;
      names += (names.empty() ? "" : ", ") + variable.name;
    }
    SolveMonitor monitor(limits_for(1, 1));
    if (count == 0 || feasibility_of(system, Reasoning::search, monitor) == Feasibility::infeasible)
      return {};
    return count > kMostTermsShown ? names + ", ..." : names;
  }

 private:
  /// This share of the whole limits, or less if the share `deadline` of them would be passed.
  Limits limits_for(double share, double deadline = kShareOfFiltering) const {
    const auto part = [&](std::optional<double> whole, double spent) {
      if (whole) whole = std::clamp(deadline * *whole - spent, 0.0, share * *whole);
      return whole;
    };
    return {1, part(limits_.time_limit, clock_.seconds()), limits_.stop,
            part(limits_.work_limit, clock_.work())};
  }
  bool is_over() const {
    const Limits left = limits_for(1);
    return (left.stop && *left.stop) || left.time_limit == 0.0 || left.work_limit == 0.0;
  }

  Feasibility test(const Restrictions& some, Reasoning reasoning) const {
    if (is_over()) return Feasibility::unknown;
    SolveMonitor monitor(limits_for(kShareOfATest));
    return feasibility_of(subsystem(model_, some), reasoning, monitor);
  }

  Feasibility try_to_keep(Restrictions some, Reasoning reasoning) {
    const Feasibility outcome = test(some, reasoning);
    if (outcome == Feasibility::infeasible) kept_ = std::move(some);
    return outcome;
  }

  /// Tests ever more of the suspects, while they are a small part of the model. Returns whether some clash.
  bool keep_suspects() {
    if (model_.constraints.size() <= 4 * kFewestSuspects) return false;
    SolveMonitor monitor(limits_for(kShareOfATest));
    std::vector<std::size_t> suspects;
    if (!runs_to_end([&] { suspects = suspect_constraints(model_, monitor); })) return false;
    for (std::size_t count = kFewestSuspects; 4 * count < model_.constraints.size(); count *= 4) {
      if (!runs_to_end([&] { monitor.check(); })) break;
      Restrictions some;
      for (const std::size_t index : std::span(suspects).first(std::min(count, suspects.size())))
        some.push_back({Restriction::Kind::row, index});
      std::ranges::sort(some);
      std::ranges::remove_copy_if(kept_, std::back_inserter(some), is_row);
      drop_unrelated_bounds(some);
      if (try_to_keep(std::move(some), Reasoning::search) == Feasibility::infeasible) return true;
      if (count >= suspects.size()) break;
    }
    return false;
  }

  void shrink_cheaply() {
    if (test(kept_, Reasoning::propagation) == Feasibility::infeasible) {
      filter(true, Reasoning::propagation);
      return;
    }
    SolveMonitor monitor(limits_for(kShareOfFiltering));
    if (std::optional<Restrictions> blamed = blamed_by_relaxation(model_, monitor))
      try_to_keep(std::move(*blamed), Reasoning::relaxation);
  }

  /// Tries to drop the rows, or else the bounds. Returns whether each that stays is proved to be needed.
  bool filter(bool rows, Reasoning reasoning) {
    Restrictions candidates;
    std::ranges::copy_if(kept_, std::back_inserter(candidates),
                         [&](const Restriction& each) { return is_row(each) == rows; });
    bool are_needed = true;
    std::vector<std::span<const Restriction>> blocks{candidates};
    for (std::size_t at = 0; at < blocks.size() && !candidates.empty(); ++at) {
      if (is_over()) return false;
      const std::span<const Restriction> block = blocks[at];
      Restrictions rest;
      std::ranges::set_difference(kept_, block, std::back_inserter(rest));
      const Feasibility outcome = try_to_keep(std::move(rest), reasoning);
      if (outcome == Feasibility::infeasible) continue;
      if (block.size() == 1) {
        are_needed = are_needed && outcome != Feasibility::unknown;
      } else {
        blocks.push_back(block.subspan(block.size() / 2));
        blocks.push_back(block.first(block.size() / 2));
      }
    }
    return are_needed;
  }

  /// A variable that is in no row matters only if its own bounds leave it no value.
  void drop_unrelated_bounds(Restrictions& some) const {
    std::vector<bool> is_used(model_.variables.size());
    for (const Restriction& each : some) {
      if (!is_row(each)) break;
      for (const std::size_t j : variables_in(model_, model_.constraints[each.index].function))
        is_used[j] = true;
    }
    std::erase_if(some, [&](const Restriction& each) {
      if (is_row(each) || is_used[each.index]) return false;
      const auto& [name, integer, lower, upper, place] = model_.variables[each.index];
      return !lower || !upper || (integer ? Rational(ceil(*lower)) : *lower) <= *upper;
    });
  }

  const Model& model_;
  Limits limits_;
  SolveMonitor clock_;
  Restrictions kept_;  // Sorted, and proved infeasible.
};

std::string with_limits(const std::string& subject, const std::optional<Rational>& lower,
                        const std::optional<Rational>& upper) {
  if (lower && lower == upper) return fmt::format("{} = {}", subject, readable(*lower));
  if (lower && upper) return fmt::format("{} <= {} <= {}", readable(*lower), subject, readable(*upper));
  if (!lower && !upper) return subject;
  return fmt::format("{} {} {}", subject, lower ? ">=" : "<=", readable(lower ? *lower : *upper));
}

void add_row(const Model& model, std::size_t index, Conflict& conflict) {
  const Constraint& row = model.constraints[index];
  const auto [top, bottom] = canonical(row.function);
  std::string function = describe_sum(model, top, kMostTermsShown);
  if (!bottom.terms.empty())
    function = fmt::format("({}) / ({})", function, describe_sum(model, bottom, kMostTermsShown));
  conflict.rows.push_back(row.name.empty() ? fmt::format("constraint {}", index + 1) : row.name);
  conflict.statements.push_back(
      fmt::format("{}: {}{}", conflict.rows.back(), with_limits(function, row.lower, row.upper),
                  row.place.line > 0 ? fmt::format(" (line {})", row.place.line) : ""));
}

}  // namespace

Conflict find_conflict(const Model& model, const Limits& limits) {
  DeletionFilter filter(model, limits);
  Conflict conflict;
  conflict.minimal = filter.run();
  conflict.near_miss = filter.holds_when_widened();
  std::set<std::size_t> bounded;
  for (const Restriction& each : filter.kept()) {
    if (is_row(each)) {
      add_row(model, each.index, conflict);
    } else {
      bounded.insert(each.index);
    }
  }
  for (const std::size_t index : bounded) {
    const Variable& variable = model.variables[index];
    const auto bound = [&](Restriction::Kind side, const std::optional<Rational>& value) {
      return std::ranges::binary_search(filter.kept(), Restriction{side, index}) ? value : std::nullopt;
    };
    conflict.bounds.push_back(variable.name);
    conflict.statements.push_back(with_limits(variable.name, bound(Restriction::Kind::lower, variable.lower),
                                              bound(Restriction::Kind::upper, variable.upper)));
  }
  if (const std::string names = filter.needed_integers(); !names.empty())
    conflict.statements.push_back("whole values for " + names);
  return conflict;
}

}  // namespace paretio
