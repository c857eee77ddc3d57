// The unit of work: search a batch of zones in all pieces, each with the searches that suit it.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "run/monitor.hpp"
#include "search/doubling_step.hpp"
#include "search/portfolio.hpp"

namespace paretio {

/// Belongs to one thread, and starts each search from the basis of the one before.
class Searcher {
 public:
  /// The bytes that the relaxations of a tree's waiting nodes may take.
  static constexpr std::size_t kStackBytes = std::size_t{36} << 20;

  Searcher(const std::vector<PreparedProblem>& prepared_pieces, SolveMonitor& monitor, SearchMode mode = {},
           std::size_t stack_bytes = kStackBytes);

  std::size_t criteria() const { return prepared_pieces_.front().problem.criteria.size(); }

  /// When this returns, every feasible solution in a live zone has been reported. Only a mode that trusts
  /// HiGHS gives less than a proof of that.
  Evidence search(Batch& batch, const Listener& listener);

  struct SearchResult {
    std::optional<Point> point;
    bool gave_up = false;
  };
  static constexpr std::size_t kUnlimited = ~std::size_t{0};
  /// The first solution found in any of the zones, within so many steps.
  SearchResult find_any(std::vector<Corner> zones, std::size_t most_steps = kUnlimited);

  /// Whether any search so far has ended without a proof.
  bool took_highs_word() const { return took_highs_word_; }

 private:
  Evidence search_pieces(Batch& batch, const Listener& listener);

  const std::vector<PreparedProblem>& prepared_pieces_;
  SolveMonitor& monitor_;
  std::size_t stack_bytes_;
  std::vector<Portfolio> portfolios_;  // One for each piece.
  bool took_highs_word_ = false;
  DoublingStep doubling_;
  std::unique_ptr<Searcher> prober_;  // Searches for doubled steps while the others are busy.
};

}  // namespace paretio
