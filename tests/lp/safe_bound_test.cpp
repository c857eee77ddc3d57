#include <cmath>
#include <limits>

#include "model/scaling.hpp"
#include "pareto/archive.hpp"
#include "prepare/region/signs.hpp"
#include "search/searcher.hpp"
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

class CorruptedMultipliers : public EachKind {};

TEST_P(CorruptedMultipliers, LeaveTheFrontRight) {
  std::mt19937 random(1);
  std::size_t corruptions = 0;
  for_each_model(GetParam(), 60, 0, [&](const RandomModel& drawn, const Enumeration& listed) {
    if (listed.divides_by_zero) return;
    const Model model = model_of(drawn);
    const ScaledModel scaled = scale(model);
    SolveMonitor monitor;
    const Pieces pieces = split_by_sign(model, scaled, scaled.problem, monitor);
    Archive archive(drawn.objectives.size());
    Listener listener{[&](const Point& point, Batch& batch) {
      archive.offer(point.levels, point.x);
      batch.cut(strictly(point.levels));
    }};
    listener.tamper = [&](std::vector<Multiplier>& multipliers) {
      corrupt(multipliers, random);
      ++corruptions;
    };
    Batch batch({whole_space(drawn.objectives.size())});
    const std::vector<PreparedProblem> prepared_pieces = prepare(pieces);
    Searcher(prepared_pieces, monitor).search(batch, listener);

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
    for (const Outcome& outcome : efficient(drawn, listed)) expected.insert(outcome.objectives);
    EXPECT_EQ(found, expected);
  });
  EXPECT_GT(corruptions, 0);
}

INSTANTIATE_TEST_SUITE_P(, CorruptedMultipliers,
                         testing::Values(ModelKind::plain, ModelKind::ties, ModelKind::long_decimals,
                                         ModelKind::near_word_size, ModelKind::big_m,
                                         ModelKind::changing_signs, ModelKind::many_columns,
                                         ModelKind::unit_rows),
                         kind_name);

}  // namespace
}  // namespace paretio
