// How a query is put to HiGHS.
//
// HiGHS starts each integer program from nothing, but a linear one from the last basis. So a query first gets
// the relaxation, a dive from there, and the small program that is left between the integers next to it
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
constexpr std::size_t kMostDiveSteps = 300;

/// How a heuristic has done. Its tries thin out while it answers nothing.
class Record {
 public:
  /// Calls the heuristic if it is due. That returns whether it has answered the query, and adds to the work.
  void attempt(const std::function<bool()>& heuristic, const double& work) {
    if (++since_success_ < next_) return;
    const double start = work;
    const bool has_answered = heuristic();
    last_cost_ = work - start;
    next_ = has_answered ? 0 : 2 * since_success_;
    if (has_answered) since_success_ = 0;
  }
  double last_cost() const { return last_cost_; }

 private:
  std::size_t since_success_ = 0;
  std::size_t next_ = 0;
  double last_cost_ = 0;
};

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

  /// The integer variables that are not whole, those nearest to an integer first.
  std::vector<std::size_t> fractional(std::span<const double> x) const {
    const auto distance = [&](std::size_t j) { return std::abs(x[j] - std::round(x[j])); };
    std::vector<std::size_t> columns = integers_;
    std::erase_if(columns, [&](std::size_t j) { return !(distance(j) > kWhole); });
    std::ranges::sort(columns, {}, distance);
    return columns;
  }

  void use_relaxation() {
    relaxation_.load(*query_);
    const Outcome outcome = relaxation_.run();
    if (outcome == Outcome::infeasible) bound_ = -kNoLimit;
    if (outcome != Outcome::optimal) return;
    const std::vector<double> x = relaxation_.solution();
    bound_ = value_of(x);
    if (fractional(x).empty()) offer(x);
    const bool dives_first = dives_.last_cost() < neighbourhoods_.last_cost();
    for (const bool dives : {dives_first, !dives_first}) {
      if (is_over() || (dives ? !tuning_.highs_dives : tuning_.highs_nearby_nodes == 0)) continue;
      (dives ? dives_ : neighbourhoods_)
          .attempt(
              [&] {
                if (dives) {
                  dive(x);
                } else {
                  search_near(x);
                }
                return is_answered();
              },
              work_);
    }
  }

  /// Rounds more and more variables at a time, and fewer where that loses more than the gap. A single one may
  /// also go the other way.
  void dive(std::vector<double> x) {
    std::vector<double> lower = lower_;
    std::vector<double> upper = upper_;
    const double enough = std::max(bound_ - query_->gap, query_->cutoff);
    const auto rounds = [&](std::span<const std::size_t> columns, bool to_nearest) {
      std::vector<double> new_lower = lower;
      std::vector<double> new_upper = upper;
      for (const std::size_t j : columns) {
        const bool goes_up = (std::round(x[j]) > x[j]) == to_nearest;
        if (goes_up) {
          new_lower[j] = std::ceil(x[j]);
        } else {
          new_upper[j] = std::floor(x[j]);
        }
      }
      relaxation_.set_bounds(new_lower, new_upper);
      if (relaxation_.run() != Outcome::optimal || value_of(relaxation_.solution()) < enough) return false;
      x = relaxation_.solution();
      lower = std::move(new_lower);
      upper = std::move(new_upper);
      return true;
    };
    std::vector<std::size_t> columns = fractional(x);
    for (std::size_t count = 1, steps = 0; !columns.empty() && steps < kMostDiveSteps && !is_stopped_;
         ++steps) {
      count = std::min(count, (columns.size() + 3) / 4);
      const std::span<const std::size_t> chosen(columns.data(), count);
      if (rounds(chosen, true) || (count == 1 && rounds(chosen, false))) {
        columns = fractional(x);
        count *= 2;
      } else if (count == 1) {
        break;
      } else {
        count = (count + 3) / 4;
      }
    }
    if (columns.empty()) offer(x);
    relaxation_.set_bounds(lower_, upper_);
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
  Record dives_;
  Record neighbourhoods_;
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
