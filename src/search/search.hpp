// What every search does: find a solution in some zones, or show that there is none.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "lp/goal.hpp"
#include "pareto/batch.hpp"

namespace paretio {

/// A moved zone that the relaxation barely reaches is hard to settle. But a solution that falls short of it
/// by less than the tolerance is still new, and cuts it. This is the share that we allow for such a near
/// miss.
inline constexpr double kNearMiss = 0.8;

/// What a search does with its finds. Either call may cut or clear the batch.
struct Listener {
  /// Gets a feasible solution in one of the zones, or a near miss. If no cut takes it away, a search that
  /// proves goes on to all other solutions of the zone, and may report each more than once. It reports only
  /// one for each value of the integer variables, so a find whose continuous variables could move must be cut
  /// away.
  std::function<void(const Point&, Batch&)> found;
  /// Called before each node.
  std::function<void(Batch&)> poll = [](Batch& /*batch*/) {};
  /// A seam for tests, which show that no multipliers can make an answer wrong.
  std::function<void(std::vector<Multiplier>&)> tamper = {};
  /// How many of the criteria make one find better than another, if not all.
  std::optional<std::size_t> compared = {};
  /// Whether the zones are so wide that a rounded relaxation is likely to lie in one.
  bool rounds_early = false;
  /// For each criterion, or for none: how far the zones have been moved, and so how far a find's cut reaches.
  std::span<const double> tolerance = {};
  /// Called while HiGHS does most of the work, whenever other threads could take over some zones at no loss.
  /// May clear the batch.
  std::function<void(Batch&)> spare = [](Batch& /*batch*/) {};
  /// If set, gets zones that are proved empty in a batch that ends without a proof.
  std::function<void(const Corner&)> proved = {};
};

/// Searches one piece, in steps, so that it can take turns with others. It belongs to one thread, and learns
/// from each batch for the next. It must count its work, with a WorkMeter.
class Search {
 public:
  virtual ~Search() = default;

  /// Both must outlive the search of the batch.
  virtual void begin(Batch& batch, const Listener& listener) = 0;
  /// Does one node or the like. Where steps have no natural end, one takes about this many seconds of work.
  /// False when there is nothing more to do. A search that proves has no zone pending then.
  virtual bool step(double seconds) = 0;
  /// Gives up what is left of the batch. It also follows a step that was stopped.
  virtual void end() {}
  /// All three in turn.
  void run(Batch& batch, const Listener& listener);

  /// The live zones in which it may still find something.
  virtual std::vector<ZoneId> pending() = 0;
  /// It need not search these zones any more. Its proof then holds for the others alone.
  virtual void skip(std::span<const ZoneId> zones) = 0;
  /// Another search has found this point. That may come before begin().
  virtual void note(const Point& /*point*/, const Listener& /*listener*/) {}
};

/// A search that proves must not give up. Throws std::logic_error if it has ended with a zone pending.
void require_finished(Search& search);

/// Who searches, and whose word counts.
struct SearchMode {
  enum class Highs { off, shares, leads };

  Highs highs = Highs::off;
  /// Whether a search may end on the word of HiGHS.
  bool trusts_highs = false;
  /// Whether the listener wants every solution of a zone, and not only one that is as good as each.
  bool keeps_ties = false;
  /// Whether what rests on that word is searched again without it.
  bool proof_follows = false;

  /// For a first round, which finds the points.
  SearchMode trusting() const { return {highs, true, keeps_ties, proof_follows || !trusts_highs}; }
};

/// Whether values, given in doubles, lie in the zone or are a near miss.
bool is_near(const Corner& zone, std::span<const double> tolerance, const auto& value_of) {
  for (std::size_t i = 0; i < zone.size(); ++i) {
    const double value = value_of(i);
    const double allowed = tolerance.empty() ? 0 : kNearMiss * tolerance[i];
    if (value + 1e-12 * std::abs(value) + allowed < zone[i].key()) return false;
  }
  return true;
}

/// Whether the point lies in the zone or is a near miss, exactly.
bool reaches(const Corner& point, const Corner& zone, std::span<const double> tolerance);

}  // namespace paretio
