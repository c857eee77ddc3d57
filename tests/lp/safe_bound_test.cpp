#include <cmath>
#include <limits>

#include "model/scaling.hpp"
#include "pareto/archive.hpp"
#include "search/searcher.hpp"
#include "solve/signs.hpp"
#include "support/compare.hpp"

namespace paretio {
namespace {

using namespace oracle;

void corrupt(std::vector<Multiplier>& multipliers, std::mt19937& random) {
  const std::array factors{0.0, -1.0, 1 + 1e-15, 1 - 1e-9, 1.1, 1e-300, 1e80, 1e300, HUGE_VAL, std::nan("")};
  for (Multiplier& multiplier : multipliers) {
    if (random() % 3 == 0) multiplier.weight *= factors.at(random() % factors.size());
    if (random() % 9 == 0) multiplier.weight = static_cast<double>(random() % 200) - 100;
    if (random() % 9 == 0) multiplier.line = static_cast<std::uint32_t>(random() % (multiplier.line + 1));
  }
}

class CorruptedMultipliers : public EachFlavour {};

TEST_P(CorruptedMultipliers, LeaveTheFrontRight) {
  std::mt19937 random(1);
  std::size_t corruptions = 0;
  for_each_sketch(GetParam(), 60, 0, [&](const Sketch& sketch, const Census& census) {
    if (census.divides_by_zero) return;
    const Model model = parse(sketch.text());
    const ScaledModel scaled = scale(model);
    Watch watch;
    const Pieces pieces = split_by_sign(model, scaled, scaled.problem, watch);
    Archive archive(sketch.objectives.size());
    Listener listener{[&](const Point& point, Batch& batch) {
      archive.offer(point.levels, point.x);
      batch.cut(strictly(point.levels));
    }};
    listener.tamper = [&](std::vector<Multiplier>& multipliers) {
      corrupt(multipliers, random);
      ++corruptions;
    };
    Batch batch({whole_space(sketch.objectives.size())});
    const std::vector<Ground> grounds = prepare(pieces);
    Searcher(grounds, watch).search(batch, listener);

    std::set<Values> found;
    for (const FrontPoint& point : archive.points()) {
      std::vector<Rational> values;
      values.reserve(point.levels.size());
      for (std::size_t i = 0; i < point.levels.size(); ++i) {
        values.push_back(scaled.units[i].to_user(point.levels[i].value()));
      }
      found.insert(values_of(values));
    }
    std::set<Values> expected;
    for (const Outcome& outcome : efficient(sketch, census)) expected.insert(outcome.objectives);
    EXPECT_EQ(found, expected);
  });
  EXPECT_GT(corruptions, 0);
}

INSTANTIATE_TEST_SUITE_P(, CorruptedMultipliers,
                         testing::Values(Flavour::plain, Flavour::ties, Flavour::long_decimals,
                                         Flavour::near_word_size, Flavour::big_m, Flavour::changing_signs,
                                         Flavour::many_columns, Flavour::unit_rows),
                         flavour_name);

}  // namespace
}  // namespace paretio
