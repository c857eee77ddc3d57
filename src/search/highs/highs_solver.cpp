// How a query is put to HiGHS.
//
// HiGHS starts each integer program from nothing, but a linear one from the last basis. So a query first gets
// the relaxation, and then the small program that is left between the integers next to it
// (RENS: Berthold, 2014). Where the relaxation is tight, those answer it, and the whole program is never
// started.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "search/highs/highs_instance.hpp"

namespace paretio {
namespace {

using Outcome = HighsInstance::Outcome;

constexpr double kWhole = 1e-6;

class HighsSolver final : public MipSolver {
 public:
  HighsSolver(const MipModel& model, const Tuning& tuning)
      : tuning_(tuning),
        lower_(model.lower),
        upper_(model.upper),
        relaxation_(model, false, callbacks()),
        program_(model, true, callbacks()) {
    for (std::size_t j = 0; j < model.is_integer.size(); ++j) {
      if (model.is_integer[j]) integers_.push_back(j);
    }
  }

  std::optional<double> solve(const MipQuery& query, MipMonitor& monitor) override {
    query_ = &query;
    monitor_ = &monitor;
    best_.clear();
    best_value_ = -kNoLimit;
    bound_ = kNoLimit;
    is_stopped_ = is_whole_program_ = false;
    if (!query.is_retry) use_relaxation();
    if (!is_over()) solve_program();
    if (is_stopped_ || bound_ == kNoLimit) return std::nullopt;
    return std::max({bound_, best_value_, query.cutoff});
  }

 private:
  HighsInstance::Callbacks callbacks() {
    return {[this](std::span<const double> x) { offer(x); },
            [this](double bound, double seconds) {
              work_ += seconds;
              if (is_whole_program_) bound_ = std::min(bound_, bound);
              if (!monitor_->goes_on(seconds)) is_stopped_ = true;
              return !is_over() && !(is_whole_program_ && has_turned_hard());
            }};
  }

  bool is_answered() const {
    return bound_ == -kNoLimit || bound_ < query_->target || bound_ <= best_value_ + query_->gap;
  }
  bool is_over() const { return is_stopped_ || is_answered(); }
  bool has_turned_hard() const { return !is_hard_ && work_ > start_ + tuning_.highs_easy_seconds; }

  double value_of(std::span<const double> x) const {
    return std::inner_product(x.begin(), x.end(), query_->costs.begin(), 0.0);
  }

  void offer(std::span<const double> x) {
    if (!(value_of(x) > best_value_)) return;
    best_.assign(x.begin(), x.end());
    best_value_ = value_of(x);
    monitor_->found(x);
  }

  bool is_whole(std::span<const double> x) const {
    return std::ranges::all_of(integers_,
                               [&](std::size_t j) { return std::abs(x[j] - std::round(x[j])) <= kWhole; });
  }

  void use_relaxation() {
    relaxation_.load(*query_);
    const Outcome outcome = relaxation_.run();
    if (outcome == Outcome::infeasible) bound_ = -kNoLimit;
    if (outcome != Outcome::optimal) return;
    const std::vector<double> x = relaxation_.solution();
    bound_ = value_of(x);
    if (is_whole(x)) offer(x);
    if (is_over() || tuning_.highs_nearby_nodes == 0 || ++misses_ < next_try_) return;
    search_near(x);
    // The tries thin out while they answer nothing.
    if (is_answered()) misses_ = 0;
    next_try_ = 2 * misses_;
  }

  void search_near(std::span<const double> x) {
    std::vector<double> lower = lower_;
    std::vector<double> upper = upper_;
    for (const std::size_t j : integers_) {
      lower[j] = std::floor(x[j] + kWhole);
      upper[j] = std::ceil(x[j] - kWhole);
    }
    program_.load(*query_);
    program_.set_bounds(lower, upper);
    program_.prepare({query_->cutoff, query_->gap / 4, tuning_.highs_nearby_nodes, false, false}, {});
    if (program_.run() == Outcome::optimal) offer(program_.solution());
    program_.set_bounds(lower_, upper_);
  }

  void solve_program() {
    is_whole_program_ = true;
    start_ = work_;
    program_.load(*query_);
    program_.prepare(
        {query_->cutoff, query_->gap, std::numeric_limits<int>::max(), query_->is_retry, is_hard_},
        best_.empty() ? query_->start : best_);
    const Outcome outcome = program_.run();
    if (outcome == Outcome::optimal) {
      offer(program_.solution());
      // Where presolve leaves nothing above the cutoff, HiGHS calls the start optimal and gives no bound.
      const double by_outcome = best_value_ < query_->cutoff ? query_->cutoff : best_value_ + query_->gap;
      bound_ = std::min({bound_, by_outcome, integers_.empty() ? best_value_ : program_.bound()});
    } else if (outcome == Outcome::infeasible) {
      bound_ = -kNoLimit;
    } else if (!is_over() && has_turned_hard()) {
      is_hard_ = true;
      solve_program();
    } else if (!is_answered()) {
      bound_ = kNoLimit;
    }
  }

  Tuning tuning_;  // A copy, since a solver that is stuck outlives its run.
  std::vector<double> lower_;
  std::vector<double> upper_;
  std::vector<std::size_t> integers_;
  HighsInstance relaxation_;
  HighsInstance program_;
  std::size_t misses_ = 0;  // The queries since the small program last answered one.
  std::size_t next_try_ = 0;
  bool is_hard_ = false;
  double work_ = 0;  // In seconds.

  // Of the query in hand.
  const MipQuery* query_ = nullptr;
  MipMonitor* monitor_ = nullptr;
  std::vector<double> best_;
  double best_value_ = 0;
  double bound_ = 0;
  double start_ = 0;  // Of the whole program.
  bool is_whole_program_ = false;
  bool is_stopped_ = false;
};

}  // namespace

std::unique_ptr<MipSolver> make_highs_solver(const MipModel& model, const Tuning& tuning) {
  return std::make_unique<HighsSolver>(model, tuning);
}

}  // namespace paretio
