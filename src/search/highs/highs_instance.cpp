#include "search/highs/highs_instance.hpp"

#include <interfaces/highs_c_api.h>

#include <algorithm>
#include <utility>

namespace paretio {
namespace {

// HiGHS reads its cutoff as that of a minimum, so it gets the costs negated.
constexpr HighsInt kSense = kHighsObjSenseMinimize;
constexpr double kUsualTolerance = 1e-6;
constexpr double kTightestTolerance = 1e-9;

/// The seconds of work that a run counts for what HiGHS reports. They are fitted to application models, and
/// are mostly right within a factor of two.
struct Costs {
  double start;
  double start_and_entry;
  double iteration;
  double iteration_and_row;
  double callback_and_entry;
};
constexpr Costs kCostsOfARelaxation{2e-5, 8e-8, 1e-5, 1.1e-8, 0};
constexpr Costs kCostsWithIntegers{1.5e-3, 1e-7, 5.2e-5, 6.5e-8, 1.2e-7};

HighsInt count(std::size_t size) { return static_cast<HighsInt>(size); }

bool fits_into(const MipRow& row, const MipRow& held) {
  return row.values.empty() || std::ranges::equal(row.values, held.values, [](double value, double old) {
           return value == 0 || old != 0;
         });
}

}  // namespace

HighsInstance::HighsInstance(const MipModel& model, bool with_integers, Callbacks callbacks)
    : highs_(Highs_create(), Highs_destroy),
      callbacks_(std::move(callbacks)),
      columns_(model.lower.size()),
      first_row_(model.rows.size()),
      has_integers_(with_integers) {
  choose_options();
  std::vector<HighsInt> starts;
  std::vector<HighsInt> indices;
  std::vector<double> values;
  std::vector<double> lower;
  std::vector<double> upper;
  for (const MipRow& row : model.rows) {
    starts.push_back(count(indices.size()));
    indices.insert(indices.end(), row.columns.begin(), row.columns.end());
    values.insert(values.end(), row.values.begin(), row.values.end());
    lower.push_back(row.lower);
    upper.push_back(row.upper);
  }
  entries_ = static_cast<double>(values.size() + columns_);
  const std::vector<HighsInt> kinds(model.is_integer.begin(), model.is_integer.end());
  const std::vector<double> costs(columns_);
  expect(Highs_passMip(get(), count(columns_), count(first_row_), count(indices.size()),
                       kHighsMatrixFormatRowwise, kSense, 0, costs.data(), model.lower.data(),
                       model.upper.data(), lower.data(), upper.data(), starts.data(), indices.data(),
                       values.data(), with_integers ? kinds.data() : nullptr));

  const auto on_event = [](int kind, const char* /*message*/, const HighsCallbackDataOut* out,
                           HighsCallbackDataIn* in, void* self) {
    HighsInstance& instance = *static_cast<HighsInstance*>(self);
    if (kind == kHighsCallbackMipImprovingSolution)
      return instance.callbacks_.found({out->mip_solution, instance.columns_});
    const bool goes_on =
        instance.has_integers_
            ? instance.goes_on(-out->mip_dual_bound, static_cast<double>(out->mip_total_lp_iterations))
            : instance.goes_on(kNoLimit, out->simplex_iteration_count);
    in->user_interrupt = goes_on ? 0 : 1;
  };
  Highs_setCallback(get(), on_event, this);
  Highs_startCallback(get(), with_integers ? kHighsCallbackMipInterrupt : kHighsCallbackSimplexInterrupt);
  if (with_integers) Highs_startCallback(get(), kHighsCallbackMipImprovingSolution);
}

void HighsInstance::choose_options() const {
  Highs_setBoolOptionValue(get(), "output_flag", 0);
  Highs_setIntOptionValue(get(), "threads", 1);
  Highs_setDoubleOptionValue(get(), "mip_rel_gap", 0);
  Highs_setBoolOptionValue(get(), "mip_heuristic_run_feasibility_jump", 0);
}

bool HighsInstance::goes_on(double bound, double iterations) {
  const Costs& costs = has_integers_ ? kCostsWithIntegers : kCostsOfARelaxation;
  const double new_iterations = std::max(iterations - iterations_, 0.0);
  iterations_ += new_iterations;
  double seconds =
      new_iterations * (costs.iteration + costs.iteration_and_row * static_cast<double>(first_row_)) +
      costs.callback_and_entry * entries_;
  if (!std::exchange(has_counted_start_, true)) seconds += costs.start + costs.start_and_entry * entries_;
  return callbacks_.goes_on(bound, seconds);
}

void HighsInstance::expect(long long status) { is_sound_ = is_sound_ && status != kHighsStatusError; }

void HighsInstance::load(const MipQuery& query) {
  // To insert an entry moves the whole matrix, so rows that gain any are added anew.
  if (!std::ranges::equal(query.rows, held_, fits_into)) {
    if (!held_.empty())
      expect(Highs_deleteRowsByRange(get(), count(first_row_), count(first_row_ + held_.size()) - 1));
    held_.resize(query.rows.size());
    for (std::size_t at = 0; at < held_.size(); ++at) {
      if (!query.rows[at].columns.empty()) held_[at] = query.rows[at];
      const std::vector<HighsInt> columns(held_[at].columns.begin(), held_[at].columns.end());
      expect(Highs_addRow(get(), -kNoLimit, kNoLimit, count(columns.size()), columns.data(),
                          held_[at].values.data()));
    }
  }
  for (std::size_t at = 0; at < query.rows.size(); ++at) update_row(at, query.rows[at]);
  if (query.costs == costs_) return;
  costs_ = query.costs;
  std::vector<double> negated(columns_);
  std::ranges::transform(costs_, negated.begin(), std::negate());
  expect(Highs_changeColsCostByRange(get(), 0, count(columns_) - 1, negated.data()));
}

void HighsInstance::update_row(std::size_t at, const MipRow& row) {
  const HighsInt index = count(first_row_ + at);
  for (std::size_t entry = 0; entry < row.values.size(); ++entry) {
    if (held_[at].values[entry] == row.values[entry]) continue;
    held_[at].values[entry] = row.values[entry];
    expect(Highs_changeCoeff(get(), index, row.columns[entry], row.values[entry]));
  }
  expect(Highs_changeRowBounds(get(), index, row.lower, row.upper));
}

void HighsInstance::set_bounds(std::span<const double> lower, std::span<const double> upper) {
  expect(Highs_changeColsBoundsByRange(get(), 0, count(columns_) - 1, lower.data(), upper.data()));
}

void HighsInstance::prepare(const Limits& limits, std::span<const double> start) {
  Highs_clearSolver(get());
  Highs_setDoubleOptionValue(get(), "objective_bound", -limits.cutoff);
  Highs_setDoubleOptionValue(get(), "mip_abs_gap", limits.gap);
  Highs_setIntOptionValue(get(), "mip_max_nodes", limits.nodes);
  for (const char* option :
       {"mip_heuristic_run_rins", "mip_heuristic_run_root_reduced_cost", "mip_allow_restart"})
    Highs_setBoolOptionValue(get(), option, limits.is_hard ? 1 : 0);
  Highs_setDoubleOptionValue(get(), "mip_feasibility_tolerance",
                             limits.is_strict ? kTightestTolerance : kUsualTolerance);
  if (!start.empty()) Highs_setSolution(get(), start.data(), nullptr, nullptr, nullptr);
}

HighsInstance::Outcome HighsInstance::run() {
  if (!is_sound_) return Outcome::other;
  iterations_ = 0;
  has_counted_start_ = false;
  const bool has_failed = Highs_run(get()) == kHighsStatusError;
  HighsInt iterations = 0;
  Highs_getIntInfoValue(get(), "simplex_iteration_count", &iterations);
  goes_on(kNoLimit, iterations);
  if (has_failed) return Outcome::other;
  const HighsInt status = Highs_getModelStatus(get());
  if (status == kHighsModelStatusInfeasible || status == kHighsModelStatusObjectiveBound)
    return Outcome::infeasible;
  return status == kHighsModelStatusOptimal ? Outcome::optimal : Outcome::other;
}

std::vector<double> HighsInstance::solution() const {
  std::vector<double> x(columns_);
  Highs_getSolution(get(), x.data(), nullptr, nullptr, nullptr);
  return x;
}

double HighsInstance::bound() const {
  double bound = -kNoLimit;
  Highs_getDoubleInfoValue(get(), "mip_dual_bound", &bound);
  return -bound;
}

}  // namespace paretio
