#include "presolve/probing.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "presolve/reduction.hpp"

namespace paretio {
namespace {

// In entries of rows. The work may grow while it bears fruit.
constexpr std::size_t kProbingWork = 200'000;
constexpr std::size_t kWorkForEachEntry = 10;
constexpr std::size_t kWorkForEachFind = 10'000;
constexpr std::size_t kMostProbingWork = 20'000'000;
constexpr std::size_t kWorkOfAConsequence = 4;

class Prober {
 public:
  Prober(Domain& domain, DomainLog& log, SolveMonitor& monitor)
      : domain_(domain),
        problem_(domain.problem),
        log_(log),
        meter_(monitor),
        entries_(count_entries(problem_)) {}

  Probed run() {
    probed_.is_infeasible = !domain_.propagate(log_, &meter_);
    std::vector<std::size_t> order = index_range(0, problem_.box.size());
    std::ranges::stable_sort(order, std::greater(), [&](std::size_t j) { return domain_.column(j).size(); });
    const std::size_t work_before = domain_.work();
    for (const std::size_t j : order) {
      const std::size_t work = domain_.work() - work_before + kWorkOfAConsequence * consequences_seen_;
      const std::size_t allowed =
          kProbingWork + kWorkForEachEntry * entries_ + kWorkForEachFind * probed_.finds;
      if (probed_.is_infeasible || work > std::min(allowed, kMostProbingWork)) break;
      if (is_binary(problem_, j)) probe_variable(j);
    }
    return std::move(probed_);
  }

 private:
  struct Consequence {
    std::array<Interval, 2> bounds;  // For the low and the high value of the probed variable.
    bool is_direct = true;           // Whether rows of the probed variable imply them.
  };

  void narrow_for_good(const Bound& bound) {
    if (probed_.is_infeasible || !narrows(bound, problem_.box)) return;
    domain_.narrow(bound);
    probed_.is_infeasible = !domain_.propagate(log_, &meter_);
    ++probed_.finds;
  }

  void probe_variable(std::size_t y) {
    const Integer low = *problem_.box[y].lower;
    const Domain::Mark mark = domain_.mark();
    std::map<std::size_t, Consequence> consequences;
    for (const bool is_high : {false, true}) {
      const Bound value{y, !is_high, low + (is_high ? 1 : 0)};
      domain_.narrow(value);
      if (!domain_.propagate(&meter_)) {
        log_.branch(value);
        domain_.explain(mark, log_);
        log_.end();
        domain_.restore(mark);
        return narrow_for_good(opposite(value));
      }
      for (const auto& [bound, before, reason] : domain_.changes_since(mark).subspan(1)) {
        Consequence& consequence = consequences[bound.variable];
        consequence.bounds[is_high] = problem_.box[bound.variable];
        consequence.is_direct =
            consequence.is_direct && coefficient_of(domain_.column(y), reason->row).sign() != 0;
        ++consequences_seen_;
      }
      domain_.restore(mark);
    }
    for (auto& [x, consequence] : consequences) {
      for (Interval& bounds : consequence.bounds) bounds = intersection(bounds, problem_.box[x]);
      conclude(x, y, low, consequence);
    }
  }

  void conclude(std::size_t x, std::size_t y, const Integer& low, const Consequence& consequence) {
    const auto& [at_low, at_high] = consequence.bounds;
    // x - (b - a) (y - low), for a bound that is a at the low value and b at the high one.
    const auto form_for = [&](const Integer& a, const Integer& b) {
      return Form{combine(1, SparseVector{{x, 1}}, a - b, {{y, 1}}), (b - a) * low};
    };
    if (!log_.is_on()) {
      if (at_low.lower && at_high.lower) narrow_for_good({x, false, std::min(*at_low.lower, *at_high.lower)});
      if (at_low.upper && at_high.upper) narrow_for_good({x, true, std::max(*at_low.upper, *at_high.upper)});
      if (at_low.is_fixed() && at_high.is_fixed() && at_low != at_high) {
        probed_.equations.push_back(exact_row(form_for(*at_low.lower, *at_high.lower), at_low));
        ++probed_.finds;
        return;
      }
    }
    // Conflicts between binary variables could be many, and the rows themselves show the direct ones.
    const bool is_conflict = is_binary(problem_, x);
    if (is_conflict && consequence.is_direct) return;
    if (probed_.implications.size() > (is_conflict ? 1 : 4) * entries_) return;
    for (const bool is_upper : {true, false}) {
      const std::optional<Integer>& a = end_at(at_low, is_upper);
      const std::optional<Integer>& b = end_at(at_high, is_upper);
      if (!a || !b || (a == b && !narrows({x, is_upper, *a}, problem_.box))) continue;
      const Interval range = is_upper ? Interval{.upper = a} : Interval{.lower = a};
      probed_.implications.push_back({exact_row(form_for(*a, *b), range), y});
    }
  }

  Domain& domain_;
  const Problem& problem_;
  DomainLog& log_;
  WorkMeter meter_;
  std::size_t entries_;
  std::size_t consequences_seen_ = 0;
  Probed probed_;
};

}  // namespace

Probed probe(Domain& domain, DomainLog& log, SolveMonitor& monitor) {
  return Prober(domain, log, monitor).run();
}

bool is_binary(const Problem& problem, std::size_t variable) {
  const auto& [lower, upper] = problem.box[variable];
  return problem.is_whole(variable) && lower && upper == *lower + 1;
}

}  // namespace paretio
