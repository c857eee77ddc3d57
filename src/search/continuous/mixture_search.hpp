// The zones of a continuous problem, by column generation (Dantzig and Wolfe, 1960).
//
// Any mixture of known corners is exactly feasible, so a small program over them finds the one that lies
// deepest in a zone u. Its dual gives weights w >= 0 for the criteria, and one warm program over the region
// maximises sum_i w_i (N_i - u_i D_i). If that is below 0, the zone is proved empty. If not, there is a new
// corner.
//
// With one denominator we maximise w . z in its place, whose half-space serves every zone. The corners below
// and the half-spaces above are then a sandwich of the front, which grows only where it is too thick.
//
// The small program is solved in doubles. Where they make no progress, or there is no tolerance, the zone
// gets an exact program of its own, unless a half-space excludes it.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "lp/exact/matrix_game.hpp"
#include "search/prepared_problem.hpp"
#include "search/search.hpp"

namespace paretio {

class MixtureSearch final : public Search {
 public:
  /// `exact` gets the zones that the corners and the half-spaces cannot serve.
  MixtureSearch(const PreparedProblem& prepared, SolveMonitor& monitor, std::unique_ptr<Search> exact)
      : prepared_(prepared), pool_(*prepared.corners), monitor_(monitor), exact_(std::move(exact)) {}

  /// These two throw NoMaximum.
  void begin(Batch& batch, const Listener& listener) override;
  bool step(double seconds) override;
  std::vector<ZoneId> pending() override;
  void skip(std::span<const ZoneId> zones) override;

 private:
  using Member = CornerPool::Member;
  /// What a zone asks of the criteria for which it has a level.
  struct Demands {
    const Corner& zone;
    std::vector<std::size_t> criteria;
    std::vector<double> units;  // Of N - u D: the tolerance, times a typical denominator.
  };
  struct Pricing {
    const Member* member;
    bool is_new;
    bool proves_empty;
  };

  /// A point in the zone or a near miss, or nothing if the zone is empty.
  std::optional<Point> find(const Corner& zone, std::span<const double> tolerance);
  std::optional<Point> find_exactly(const Corner& zone);
  bool is_excluded(const Corner& zone) const;
  /// Of those that meet most of the other levels, the one that is best in the criterion.
  const Member& nearest_member(const Corner& zone, std::size_t criterion);
  Demands demands_of(const Corner& zone, std::span<const double> tolerance) const;
  /// The member's denominators against the typical ones. Mixtures are even in members over their mass.
  double mass(const Member& member) const;
  std::vector<double> margins(const Member& member, const Demands& demands) const;
  Pricing price(const GameSolution& game, const Demands& demands);
  std::optional<Point> mix(const GameSolution& game, const std::vector<std::vector<double>>& margins) const;

  const PreparedProblem& prepared_;
  CornerPool& pool_;
  SolveMonitor& monitor_;
  std::unique_ptr<Search> exact_;
  std::optional<Optimizer> optimizer_;
  std::vector<const Member*> members_;
  const Member* typical_ = nullptr;  // A point.
  Batch* batch_ = nullptr;
  const Listener* listener_ = nullptr;
  std::vector<ZoneId> waiting_;
  bool leaves_to_exact_ = false;  // The whole batch.
};

}  // namespace paretio
