#include "methods/continuous/hull.hpp"

#include <algorithm>
#include <mutex>
#include <random>
#include <tuple>
#include <utility>

#include "exact/arithmetic.hpp"
#include "pareto/archive.hpp"
#include "run/thread_pool.hpp"

namespace paretio {
namespace {

/// One thread's linear programs.
class Prober {
 public:
  Prober(const Program& program, std::size_t objectives, Optimizer& optimizer)
      : program_(program), objectives_(objectives), optimizer_(optimizer) {}

  /// The best for positive weights near these. A random nudge makes it a corner, as a rule; any other
  /// generator would only add facets that must go again.
  Hull::Member corner_near(const Weights& weights) {
    constexpr double kNudge = 1e-5;
    std::vector<double> rough = program_.rough_weights(weights);
    rough.resize(objectives_);
    const double largest = std::ranges::max(rough);
    for (double& weight : rough) {
      weight =
          (largest > 0 ? weight / largest : 1) + std::uniform_real_distribution(0.1, 1.0)(chance_) * kNudge;
    }
    const Weights exact = program_.exact_weights(rough);
    Generator best = optimizer_.maximize_ratio(exact, objectives_);
    note_optimum(exact, best);
    const bool is_point = best.is_point();
    return {std::move(best), is_point};
  }

  /// A generator beyond the facet, if there is one.
  std::optional<Hull::Member> beyond(const Weights& facet) {
    const auto is_beyond = [&](const Generator& generator) { return dot(facet, generator.forms).sign() > 0; };
    const Weights weights(facet.begin(), facet.end() - 1);
    if (optimizer_.seems_positive(facet)) {
      if (Hull::Member corner = corner_near(weights); is_beyond(corner.generator)) return corner;
    }
    if (!is_beyond(optimizer_.maximize(facet))) {
      optima_.emplace_back(weights, -facet.back(), 1);
      return std::nullopt;
    }
    Hull::Member best{optimizer_.maximize_ratio(weights, objectives_)};
    note_optimum(weights, best.generator);
    return best;
  }

  /// Hands over the half-spaces that have been proved since the last call.
  void tighten(OuterBound& outer) {
    for (auto& [weights, top, bottom] : std::exchange(optima_, {})) {
      const bool is_one_objective = std::cmp_equal(std::ranges::count(weights, 0) + 1, objectives_);
      if (outer.size() < kMostSupports || is_one_objective) outer.add(std::move(weights), {top, bottom});
    }
  }

 private:
  // The first half-spaces say most, and with few of them a tolerance is quick to compute after a stop.
  static constexpr std::size_t kMostSupports = 1000;

  void note_optimum(const Weights& weights, const Generator& best) {
    if (best.forms[objectives_].sign() > 0)
      optima_.emplace_back(weights, dot(weights, best.forms), best.forms[objectives_]);
  }

  const Program& program_;
  std::size_t objectives_;
  Optimizer& optimizer_;
  std::minstd_rand chance_;
  std::vector<std::tuple<Weights, Integer, Integer>> optima_;  // Weights, and their best value as a fraction.
};

/// The facets of what one point is as good as: one for each objective, and D >= 0.
std::vector<Weights> facets_around(const Generator& point, std::size_t objectives) {
  std::vector<Weights> facets(objectives + 1, Weights(objectives + 1));
  for (std::size_t i = 0; i < objectives; ++i) {
    facets[i][i] = point.forms[objectives];
    facets[i].back() = -point.forms[i];
  }
  facets.back().back() = -1;
  return facets;
}

bool has_weight(const Weights& facet) {
  return std::any_of(facet.begin(), facet.end() - 1,
                     [](const Integer& weight) { return weight.sign() != 0; });
}

bool improves_without_end(const Generator& generator, std::size_t objectives) {
  return generator.forms[objectives].sign() == 0 &&
         std::ranges::all_of(std::span(generator.forms).first(objectives),
                             [](const Integer& gain) { return gain.sign() >= 0; });
}

/// Tests facets until all are final. Threads solve side by side, and take turns at the cone.
class Refiner {
 public:
  Refiner(Hull& hull, SolveMonitor& monitor)
      : hull_(hull),
        monitor_(monitor),
        thread_pool_(monitor),
        cone_(facets_around(hull.members.back().generator, hull.objectives), monitor) {}

  std::vector<Cone::Ray> run(const Program& program, Optimizer& first) {
    const Basis start = first.solution().basis();
    std::deque<Optimizer> others;
    std::vector<Optimizer*> idle{&first};
    thread_pool_.run([&] {
      std::unique_lock lock(mutex_);
      if (idle.empty()) {
        idle.push_back(&others.emplace_back(program, monitor_));
        idle.back()->start_from(start);
      }
      Optimizer* own = idle.back();
      idle.pop_back();
      work(Prober(program, hull_.objectives, *own), lock);
      idle.push_back(own);
    });
    return cone_.take_rays();
  }

 private:
  void work(Prober prober, std::unique_lock<std::mutex>& lock) {
    while (is_open_) {
      const std::optional<Cone::Ticket> ticket = cone_.next();
      if (!ticket) return;
      const Weights facet = cone_.rays()[ticket->ray].direction;
      if (!has_weight(facet)) continue;
      monitor_.tally.open_zones = cone_.waiting() + 1;
      if (cone_.waiting() > 0) thread_pool_.add_worker();
      lock.unlock();
      monitor_.check();
      ++monitor_.tally.nodes;
      std::optional<Hull::Member> member = prober.beyond(facet);
      lock.lock();
      prober.tighten(hull_.outer);
      // If another thread has cut the facet away, one of the new facets will find the generator again.
      if (member && is_open_ && cone_.holds(*ticket)) add(std::move(*member), ticket->ray);
    }
  }

  void add(Hull::Member member, Cone::Id facet) {
    is_open_ = false;  // It stays so where a limit breaks off the cut.
    const Generator& generator = hull_.members.emplace_back(std::move(member)).generator;
    if (improves_without_end(generator, hull_.objectives)) {
      hull_.shape = Hull::Shape::endless;
      return;
    }
    monitor_.tally.points += generator.is_point() ? 1 : 0;
    bytes_ += answer_bytes(hull_.objectives, generator.x);
    monitor_.memory.note_answer(bytes_);
    cone_.cut(generator.forms, facet);
    is_open_ = true;
  }

  Hull& hull_;
  SolveMonitor& monitor_;
  ThreadPool thread_pool_;
  std::mutex mutex_;
  Cone cone_;
  bool is_open_ = true;
  std::size_t bytes_ = 0;
};

/// Whether no other member lies on all the facets of this one.
bool is_extreme(const Hull& hull, Cone::Id id) {
  const Cone::Ids& facets = hull.members[id].facets;
  if (facets.empty()) return false;
  return std::ranges::none_of(hull.facets[facets.front()].cuts, [&](Cone::Id other) {
    return other != id && std::ranges::includes(hull.members[other].facets, facets);
  });
}

/// Reads the shape, the corners and the rays off the final facets.
void classify(Hull& hull, Optimizer& optimizer, SolveMonitor& monitor) {
  const std::size_t k = hull.objectives;
  WorkMeter meter(monitor);
  std::size_t facets = 0;
  for (Cone::Id facet = 0; facet < hull.facets.size(); ++facet) {
    facets += hull.facets[facet].direction.empty() ? 0 : 1;
    for (const Cone::Id id : hull.facets[facet].cuts) hull.members[id].facets.push_back(facet);
  }
  // A member on every facet spans a line of the cone. If it is -e_i, objective i can rise at no cost.
  for (Cone::Id id = 0; id < hull.members.size(); ++id) {
    if (hull.members[id].facets.size() < facets) continue;
    hull.shape = id < k ? Hull::Shape::endless : Hull::Shape::line;
    hull.rays = {id};
    return;
  }
  std::vector<bool> is_kept(hull.members.size(), true);
  for (auto id = static_cast<Cone::Id>(k); id < hull.members.size(); ++id) {
    Hull::Member& member = hull.members[id];
    meter.spend(10 * member.facets.size());
    is_kept[id] = is_extreme(hull, id);
    if (!is_kept[id]) continue;
    if (member.generator.forms[k].sign() == 0) {
      hull.rays.push_back(id);
      continue;
    }
    hull.corners.push_back(id);
    if (!member.generator.is_point()) {
      const Weights normal = hull.normal_within(member.facets);
      Generator best = optimizer.maximize(normal);
      if (dot(normal, best.forms).sign() < 0) {
        hull.shape = Hull::Shape::limit;
        continue;
      }
      member.generator = std::move(best);
    }
    member.proved_efficient = true;
  }
  for (Cone::Ray& facet : hull.facets) std::erase_if(facet.cuts, [&](Cone::Id id) { return !is_kept[id]; });
}

}  // namespace

Weights Hull::normal_within(const Cone::Ids& some_facets) const {
  if (some_facets.size() == 1) return facets[some_facets.front()].direction;
  // Normals of like size give a sum that is far from each, so that it picks the same face after rounding.
  const auto size_of = [&](Cone::Id facet) {
    std::size_t bits = 0;
    for (std::size_t i = 0; i < objectives; ++i)
      bits = std::max(bits, bit_length(facets[facet].direction[i]));
    return bits;
  };
  std::size_t largest = 0;
  for (const Cone::Id facet : some_facets) largest = std::max(largest, size_of(facet));
  Weights sum(objectives + 1);
  for (const Cone::Id facet : some_facets) {
    const Integer factor = power(2, largest - size_of(facet));
    for (std::size_t i = 0; i <= objectives; ++i) add_product(sum[i], factor, facets[facet].direction[i]);
  }
  return sum;
}

Hull find_hull(const Program& program, std::size_t objectives, Optimizer& optimizer, SolveMonitor& monitor) {
  Hull hull{objectives};
  for (std::size_t i = 0; i < objectives; ++i) {
    hull.members.push_back({{{}, 0, std::vector<Integer>(objectives + 1)}});
    hull.members.back().generator.forms[i] = -1;
  }
  try {
    Hull::Member first = Prober(program, objectives, optimizer).corner_near({});
    hull.members.push_back(first.generator.is_point() ? std::move(first)
                                                      : Hull::Member{optimizer.solution().point()});
    monitor.tally.points = 1;
    hull.facets = Refiner(hull, monitor).run(program, optimizer);
    monitor.tally.open_zones = 0;
    if (hull.shape == Hull::Shape::corners) classify(hull, optimizer, monitor);
  } catch (const Stopped&) {
    if (hull.shape == Hull::Shape::corners) hull.shape = Hull::Shape::stopped;
  }
  return hull;
}

}  // namespace paretio
