// The safe bound where continuous variables lack bounds, or have loose ones.
//
// The simplex and the safe bound work in a trial box, whose missing ends are made up. A solution beyond such
// an end is one in the box plus a step s >= 0, which adds d s to the safe bound's sum, where d is the
// variable's slope. So the slack holds for the true box once we add the most that these terms can be:
//
//  - nothing, where d <= 0 is certain. For a basic variable d is 0 but for rounding, so the simplex
//    shifts its cost a little, or else the multipliers go on a grid where its sum is exact.
//  - d times the longest step, where the zone's own rows limit the variable, as a cost does for stock.
//  - infinity otherwise. The node then needs an exact linear program.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lp/goal.hpp"
#include "lp/subproblem.hpp"
#include "pareto/level.hpp"
#include "run/monitor.hpp"

namespace paretio {

class OpenEnds {
 public:
  /// With `shifts_costs`, the simplex sees to it that d < 0 where a variable has one bound.
  OpenEnds(const Problem& problem, bool shifts_costs);
  /// Whether all whole variables have their bounds, and some other lacks one or has a loose one.
  static bool are_needed(const Problem& problem);

  /// Wide enough for most optima. One that is too small costs only time.
  const Box& trial_box() const { return trial_box_; }
  /// By variable, whether it has a bound that is made up.
  std::vector<bool> marks() const;

 private:
  friend class OpenZones;
  static constexpr std::uint32_t kClosed = ~std::uint32_t{0};

  const Problem& problem_;
  Box trial_box_;
  std::vector<std::size_t> variables_;  // The open ones,
  std::vector<std::uint32_t> places_;   // and by variable, its place among them.
  std::vector<bool> needs_grid_;        // By place.
};

/// The zones of one batch. Belongs to one thread.
class OpenZones {
 public:
  explicit OpenZones(const OpenEnds& ends) : ends_(ends) {}

  /// Takes the zones in the order of their ids.
  void add(const Corner& zone, std::span<const Goal> goals, SolveMonitor& monitor);
  /// The same for a zone whose solutions are known to lie in this box.
  void add(const Corner& zone, std::span<const Goal> goals, const Box& box);
  /// Whether a solution in one of them can lie any distance beyond the trial box.
  bool is_endless(std::span<const std::uint32_t> zones) const;
  /// Drops and rounds some multipliers. The safe bound must then use exactly these.
  void prepare(const Subproblem& subproblem, std::span<const std::uint32_t> zones,
               std::vector<Multiplier>& multipliers);
  /// From a zone's slack in the trial box to that in the true one.
  double widen(double slack, std::uint32_t zone, const Goal* goals) const;

 private:
  struct Zone {
    std::vector<double> below;  // By place: how far a solution can lie beyond the trial box.
    std::vector<double> above;
    std::vector<bool> has_false_goal;  // By criterion: whether its goal holds in the trial box alone.
    bool is_endless = false;
  };
  struct Slope {
    double value = 0;
    double magnitude = 0;
    bool is_on_grid = true;
  };
  struct WeighedGoal {
    std::size_t criterion;
    double weight;
    std::vector<double> denominator = {};  // By place, or empty where it has no open variable.
  };

  /// Calls `use(place, coefficient)` for the open variables of a line.
  template <class Use>
  void for_each_open(const Subproblem& subproblem, const Line& line, const Use& use) const;
  void round_rows(const Subproblem& subproblem, std::vector<Multiplier>& multipliers);

  const OpenEnds& ends_;
  std::vector<Zone> zones_;
  std::vector<Slope> slopes_;  // By place.
  std::vector<WeighedGoal> weighed_;
  double grid_ = 0;  // 0 where the multipliers are on none.
  double roundoff_ = 0;
};

}  // namespace paretio
