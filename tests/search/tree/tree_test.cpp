// The tree runs on any simplex, and trusts nothing of it but the box.
#include "search/tree/tree.hpp"
#include "support/compare.hpp"

namespace paretio {
namespace {

using namespace oracle;

/// The least that will do: it proposes the middle of the box, and no multipliers.
class Midpoint final : public Relaxation {
 public:
  void start(const Subproblem& /*subproblem*/, simd::BoxView box, std::span<const Goal> /*goals*/) override {
    lower_.assign(box.lower, box.lower + box.size);
    upper_.assign(box.upper, box.upper + box.size);
  }
  void copy(const Relaxation& other) override { *this = static_cast<const Midpoint&>(other); }
  void narrow(const Relaxation& parent, std::span<const std::uint32_t> /*columns*/,
              std::span<const std::uint32_t> /*rows*/, const Subproblem& subproblem) override {
    EXPECT_GE(parent.box().size, subproblem.box().size);
    start(subproblem, subproblem.box(), {});
  }
  bool set_zone(const Subproblem& /*subproblem*/, std::span<const Goal> /*goals*/) override { return true; }
  void restrict(std::size_t column, double lower, double upper) override {
    lower_[column] = lower;
    upper_[column] = upper;
  }
  Outcome solve(double /*cutoff*/, std::size_t /*most_pivots*/) override { return Outcome::optimal; }

  simd::BoxView box() const override { return {lower_.data(), upper_.data(), lower_.size()}; }
  void multipliers(std::vector<Multiplier>& out) const override { out.clear(); }
  double objective() const override { return 1; }
  double value(std::size_t column) const override { return (lower_[column] + upper_[column]) / 2; }
  bool is_basic(std::size_t column) const override { return lower_[column] < upper_[column]; }
  bool is_row_basic(std::size_t /*row*/) const override { return true; }
  void basic_columns(std::vector<Basic>& out) const override {
    out.clear();
    for (std::uint32_t column = 0; column < lower_.size(); ++column) {
      if (is_basic(column)) out.push_back({column, 0, value(column)});
    }
  }
  simd::Penalties penalties(const Basic& /*basic*/) const override { return {}; }
  std::size_t age() const override { return 0; }
  std::size_t pivot_cost() const override { return 1; }
  std::size_t bytes() const override { return 2 * sizeof(double) * lower_.size(); }

 private:
  simd::Array<double> lower_;
  simd::Array<double> upper_;
};

struct MidpointSimplex final : Simplex {
  using Simplex::Simplex;
  std::unique_ptr<Relaxation> make_relaxation() override { return std::make_unique<Midpoint>(); }
};

TEST(Tree, GivesTheSameFrontOnAnotherSimplex) {
  int trees = 0;
  const Switches switches{.make_own_search = [&](const PreparedProblem& prepared, SolveMonitor& monitor) {
    trees += prepared.subproblem ? 1 : 0;
    // So little memory that waiting nodes keep only their boxes.
    return prepared.subproblem
               ? std::make_unique<Tree>(prepared, std::make_unique<MidpointSimplex>(monitor), monitor, 1)
               : nullptr;
  }};
  for (const ModelKind kind : {ModelKind::plain, ModelKind::ties, ModelKind::packing}) {
    for_each_model(kind, 20, 0, [&](const RandomModel& drawn, const Enumeration& listed) {
      if (listed.divides_by_zero || listed.feasible.empty()) return;
      expect_exactly(
          front(model_of(drawn), {.all = true, .method = "zones", .threads = 1, .switches = &switches}),
          drawn, efficient(drawn, listed), by_solution);
    });
  }
  EXPECT_GT(trees, 0);
}

}  // namespace
}  // namespace paretio
