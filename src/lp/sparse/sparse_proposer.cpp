// No other file sees Clp.
#include "lp/sparse/sparse_proposer.hpp"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <algorithm>
#include <cmath>
#include <exception>
#include <numeric>

namespace paretio {
namespace {

constexpr double kTolerance = 1e-9;
constexpr int kAlwaysPerturb = 50;  // Perturbation saves pivots on degenerate programs.
constexpr int kNeverPerturb = 102;
// Clp scales its perturbation by the mean bound. Beyond this, it can cross two bounds and abort the process.
constexpr double kLargestMeanBound = 1e8;
constexpr double kDroppedEntry = 1e-13;

double finite(double bound) { return std::clamp(bound, -COIN_DBL_MAX, COIN_DBL_MAX); }

/// Of the sizes of those that are finite and not zero.
double mean_bound(const Program& program) {
  double sum = 0;
  double count = 0;
  for (std::size_t variable = 0; variable < program.variables(); ++variable) {
    for (const double bound : {program.rough_lower(variable), program.rough_upper(variable)}) {
      if (bound == 0 || !std::isfinite(bound)) continue;
      sum += std::abs(bound);
      ++count;
    }
  }
  return sum / std::max(count, 1.0);
}

/// Looks at the limits after each pivot. An exception waits until Clp has returned.
class StopHandler final : public ClpEventHandler {
 public:
  StopHandler(SolveMonitor& monitor, std::exception_ptr& failure) : monitor_(monitor), failure_(failure) {}

  int event(Event kind) override {
    constexpr int kGoOn = -1;
    if (kind != endOfIteration) return kGoOn;
    count_work(3000 + 20 * static_cast<std::uint64_t>(model_->numberRows()));
    try {
      monitor_.check();
    } catch (...) {
      failure_ = std::current_exception();
      return 0;
    }
    return kGoOn;
  }
  ClpEventHandler* clone() const override { return new StopHandler(*this); }

 private:
  SolveMonitor& monitor_;
  std::exception_ptr& failure_;
};

class SparseProposer final : public Proposer {
 public:
  SparseProposer(const Program& program, SolveMonitor& monitor) : program_(program), monitor_(monitor) {
    clp_.setLogLevel(0);
    clp_.resize(0, static_cast<int>(program.columns()));
    std::vector<CoinBigIndex> starts{0};
    std::vector<int> columns;
    std::vector<double> values;
    for (const Program::RoughLine& line : std::span(program.rough_lines()).first(program.rows())) {
      for (std::size_t at = 0; at < line.columns.size(); ++at) {
        if (std::abs(line.values[at]) < kDroppedEntry) continue;
        columns.push_back(line.columns[at]);
        values.push_back(line.values[at]);
      }
      starts.push_back(static_cast<CoinBigIndex>(columns.size()));
    }
    clp_.addRows(static_cast<int>(program.rows()), nullptr, nullptr, starts.data(), columns.data(),
                 values.data());
    clp_.scaling(0);
    clp_.setPrimalTolerance(kTolerance);
    clp_.setDualTolerance(kTolerance);
    clp_.setMaximumIterations(
        static_cast<int>(std::min<std::size_t>(1000 + 20 * program.variables(), 1 << 30)));
    const StopHandler handler(monitor, failure_);
    clp_.passInEventHandler(&handler);
    clp_.createStatus();
    if (mean_bound(program) > kLargestMeanBound) perturbation_ = kNeverPerturb;
    load(program.slack_basis(), std::vector<bool>(program.variables()));
  }

  bool maximize(std::span<const double> weights) override {
    std::vector<double> costs(program_.columns());
    const std::vector<double> scaled = objective_weights(program_, weights);
    for (std::size_t form = 0; form < scaled.size(); ++form) {
      const Program::RoughLine& line = program_.rough_lines()[program_.rows() + form];
      for (std::size_t at = 0; at < line.columns.size(); ++at) {
        costs[line.columns[at]] -= scaled[form] * line.values[at];
      }
    }
    clp_.chgObjCoefficients(costs.data());
    clp_.setPerturbation(perturbation_);
    count_work(50 * static_cast<std::uint64_t>(clp_.getNumElements()));
    clp_.primal();
    monitor_.tally.pivots += static_cast<std::uint64_t>(clp_.numberIterations());
    if (failure_) std::rethrow_exception(failure_);
    monitor_.check();
    return clp_.isProvenOptimal();
  }

  double value(std::size_t form) const override {
    const Program::RoughLine& line = program_.rough_lines()[program_.rows() + form];
    double sum = line.constant;
    for (std::size_t at = 0; at < line.columns.size(); ++at) {
      sum += line.values[at] * clp_.getColSolution()[line.columns[at]];
    }
    return sum;
  }

  /// Clp's names for the ends of a row depend on its sign conventions, so the values decide.
  Basis basis() const override {
    Basis basis(program_.variables(), State::basic);
    for (std::size_t variable = 0; variable < basis.size(); ++variable) {
      if (clp_.getStatus(static_cast<int>(variable)) == ClpSimplex::basic) continue;
      const double value = variable < program_.columns()
                               ? clp_.getColSolution()[variable]
                               : clp_.getRowActivity()[variable - program_.columns()];
      const bool is_high = program_.rough_upper(variable) - value < value - program_.rough_lower(variable);
      basis[variable] = program_.resting(variable, is_high ? State::upper : State::lower);
    }
    return basis;
  }

  void load(const Basis& basis, const std::vector<bool>& held) override {
    for (std::size_t variable = 0; variable < basis.size(); ++variable) {
      const double value = rough_resting_value(program_, variable, basis[variable]);
      const double lower = held[variable] ? value : finite(program_.rough_lower(variable));
      const double upper = held[variable] ? value : finite(program_.rough_upper(variable));
      if (variable < program_.columns()) {
        clp_.setColumnBounds(static_cast<int>(variable), lower, upper);
        clp_.primalColumnSolution()[variable] = value;
      } else {
        clp_.setRowBounds(static_cast<int>(variable - program_.columns()), lower, upper);
        clp_.primalRowSolution()[variable - program_.columns()] = value;
      }
      clp_.setStatus(static_cast<int>(variable), status_of(basis[variable]));
    }
  }

 private:
  static ClpSimplex::Status status_of(State state) {
    if (state == State::basic) return ClpSimplex::basic;
    if (state == State::zero) return ClpSimplex::isFree;
    return state == State::lower ? ClpSimplex::atLowerBound : ClpSimplex::atUpperBound;
  }

  const Program& program_;
  SolveMonitor& monitor_;
  std::exception_ptr failure_;
  int perturbation_ = kAlwaysPerturb;
  ClpSimplex clp_;
};

}  // namespace

std::unique_ptr<Proposer> make_sparse_proposer(const Program& program, SolveMonitor& monitor) {
  return std::make_unique<SparseProposer>(program, monitor);
}

}  // namespace paretio
