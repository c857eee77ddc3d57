// Models beyond the brute force: more unit rows than one word of a state holds, and long rows of a tableau.
#include <fmt/format.h>

#include <cmath>
#include <map>
#include <random>

#include "simd/targets.hpp"
#include "support/compare.hpp"

namespace paretio {
namespace {

/// The front of one choice from each group is that of the sums, group by group. By the first objective: the
/// best second one.
using Front = std::map<long, long, std::greater<>>;

Front nondominated(const Front& points) {
  Front front;
  for (const auto& [first, second] : points) {
    if (front.empty() || second > front.rbegin()->second) front[first] = second;
  }
  return front;
}

TEST(Sweep, HoldsManyUnitRows) {
  std::mt19937 random(5);
  for (const int groups : {20, 45, 100}) {
    std::string first;
    std::string second;
    std::string rows;
    std::string names;
    Front expected{{0, 0}};
    for (int group = 0; group < groups; ++group) {
      Front sums;
      for (int choice = 0; choice < 3; ++choice) {
        const std::string name = fmt::format("x{}_{}", group, choice);
        const auto a = static_cast<long>(1 + random() % 12);
        const auto b = static_cast<long>(1 + random() % 12);
        first += fmt::format(" + {} {}", a, name);
        second += fmt::format(" + {} {}", b, name);
        rows += fmt::format(" + {}{}", name, choice == 2 ? " = 1\n" : "");
        names += " " + name;
        for (const auto& [p, q] : expected) sums[p + a] = std::max(sums[p + a], q + b);
      }
      expected = nondominated(sums);
    }
    const Model model =
        parse(fmt::format("Max\n a:{}\n b:{}\nst\n{}Binary\n{}\n", first, second, rows, names));
    for (const simd::Target target : simd::supported_targets()) {
      simd::current_target() = target;
      Front found;
      for (const Solution& solution : front(model, {.method = "zones", .threads = 1}).solutions)
        found[std::lround(solution.objectives[0].to_double())] =
            std::lround(solution.objectives[1].to_double());
      EXPECT_EQ(found, expected) << groups << " groups";
    }
  }
}

}  // namespace
}  // namespace paretio
