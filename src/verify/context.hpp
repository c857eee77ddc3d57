// What is assumed in the branch at hand, and the branches that wait.
#pragma once
#include "verify/problem.hpp"

namespace paretio::checker {
using Action = std::function<void()>;
class Context {
 public:
  Context(const Problem& its_problem, Reader& limits, std::size_t zones)
      : problem(its_problem), box(problem.box), is_fixed(box.size()), limits_(limits) {
    for (std::uint32_t zone = 0; zone < zones; ++zone) live.push_back(zone);
    for (std::size_t j = 0; j < box.size(); ++j) set_bounds(j, box[j]);
    for (std::size_t i = 0; i < problem.functions.size(); ++i) {
      signs.push_back(problem.functions[i].is_ratio() ? 0 : 1);
      signs[i] == 0 ? void(++unsigned_ratios) : assume_limits(2 * i, i, 1);
    }
  }

  void narrow(std::size_t j, bool is_upper, const Number& value) {
    Bounds bounds = box[j];
    if (bounds[is_upper] && (is_upper ? *bounds[1] <= value : value <= *bounds[0])) return;
    limits_.hold(300);
    undo.emplace_back([this, j, bounds] { set_bounds(j, bounds); });
    bounds[is_upper] = value;
    set_bounds(j, bounds);
  }
  void assume(std::size_t name, Form form, bool is_strict = false) {
    form.is_strict = is_strict && !problem.is_whole(form);
    if (is_strict && !form.is_strict) form.constant += -1;
    limits_.hold(300 + 100 * form.terms.size());
    require(rows.try_emplace(name, std::move(form)).second, "the row's name is in use");
    undo.emplace_back([this, name] { rows.erase(name); });
  }
  /// The limits p / q of function i, where its denominator has this sign.
  void assume_limits(std::size_t name, std::size_t i, int sign) {
    const auto& [top, bottom, factor, shift, limits] = problem.functions[i];
    for (const int side : {1, -1}) {
      const auto& limit = limits[side < 0];
      const Number p(limit.value_or(0).get_num()), q(limit.value_or(0).get_den());
      if (limit) assume(name + (side < 0), top.combined(q * side * sign, -p * side * sign, bottom));
    }
  }

  /// Enters the first of some branches that cover all cases. The last takes the place of their parent.
  void fork(const std::vector<Action>& branches) {
    for (std::size_t at = branches.size() - 1; at > 0; --at) {
      waiting_.push_back({branches[at], live, undo.size(), limits_.held});
      limits_.hold(500 + 12 * live.size());
    }
    branches.front()();
  }
  /// Leaves a closed branch for the next. False where none waits.
  bool end() {
    require(live.empty(), "the branch ends, but its steps leave a zone or a facet open");
    if (waiting_.empty()) return false;
    Branch next = std::move(waiting_.back());
    waiting_.pop_back();
    for (; undo.size() > next.changes; undo.pop_back()) undo.back()();
    live = std::move(next.live);
    limits_.held = next.held;
    next.enter();
    return true;
  }

  const Problem& problem;
  std::vector<Bounds> box;
  std::vector<char> is_fixed;
  std::map<std::size_t, Form> rows;  // Each is at least 0.
  std::vector<int> signs;            // Of each function's denominator, or 0 where none is assumed.
  std::size_t unsigned_ratios = 0;
  std::vector<std::uint32_t> live;  // The zones or facets that are still open, in order.
  std::vector<Action> undo;

 private:
  struct Branch {
    Action enter;
    std::vector<std::uint32_t> live;
    std::size_t changes, held;
  };
  void set_bounds(std::size_t j, const Bounds& bounds) {
    box[j] = bounds;
    is_fixed[j] = bounds[0] && bounds[0] == bounds[1];
    if (bounds[0] && bounds[1] && *bounds[1] < *bounds[0]) live.clear();
  }

  Reader& limits_;
  std::vector<Branch> waiting_;
};
}  // namespace paretio::checker
