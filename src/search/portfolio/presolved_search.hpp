// Branch and cut on the presolved problem. Each solution is led back, and passes the exact test of the given
// problem before the listener sees it.
#pragma once

#include <memory>

#include "search/presolved_problem.hpp"
#include "search/search.hpp"

namespace paretio {

class PresolvedSearch final : public Search {
 public:
  /// Costs nothing until there is work.
  PresolvedSearch(const PreparedProblem& prepared, SolveMonitor& monitor, bool keeps_ties,
                  std::size_t stack_bytes)
      : prepared_(prepared), monitor_(monitor), keeps_ties_(keeps_ties), stack_bytes_(stack_bytes) {}

  void begin(Batch& batch, const Listener& listener) override;
  bool step(double seconds) override { return inner_ && inner_->step(seconds); }
  void end() override;
  std::vector<ZoneId> pending() override { return inner_ ? inner_->pending() : std::vector<ZoneId>(); }
  void skip(std::span<const ZoneId> zones) override;

 private:
  const PreparedProblem& prepared_;
  SolveMonitor& monitor_;
  bool keeps_ties_;
  std::size_t stack_bytes_;
  std::unique_ptr<Search> inner_;  // Null too where presolve has shown that there is no solution.
  Listener restoring_;
};

}  // namespace paretio
