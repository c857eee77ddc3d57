#include "support/faulty_solver.hpp"

#include <array>
#include <atomic>
#include <cmath>
#include <random>
#include <stdexcept>

#include "search/highs/mip_solver.hpp"

namespace oracle {
namespace {

using namespace paretio;

class FaultySolver final : public MipSolver, MipMonitor {
 public:
  FaultySolver(const MipModel& model, unsigned seed) : honest_(make_highs_solver(model)), random_(seed) {}

  std::optional<double> solve(const MipQuery& query, MipMonitor& monitor) override {
    monitor_ = &monitor;
    MipQuery other = query;
    switch (random_() % 12) {
      case 0:
        throw std::runtime_error("out of order");
      case 1:
        return std::nullopt;
      case 2:
        return -kNoLimit;
      case 3:
        monitor.found(std::vector<double>(random_() % 9, nonsense()));
        return nonsense();
      case 4:
        for (double& cost : other.costs) cost = -cost;
        other.cutoff = other.target = -kNoLimit;
        break;
      case 5:
        for (MipRow& row : other.rows) row.lower = -kNoLimit;
        break;
      default:
        break;
    }
    const std::optional<double> bound = honest_->solve(other, *this);
    return bound && random_() % 4 == 0 ? *bound - static_cast<double>(random_() % 50) : bound;
  }

 private:
  double nonsense() {
    const std::array values{0.0, 0.5, -1.0, 7.0, 1e19, -1e300, 1e308, kNoLimit, std::nan("")};
    return values.at(random_() % values.size());
  }

  void found(std::span<const double> x) override {
    std::vector<double> told(x.begin(), x.end());
    const auto lie = random_() % 8;
    if (lie == 0) told[random_() % told.size()] += 1;
    if (lie == 1) told[random_() % told.size()] = nonsense();
    if (lie != 2) monitor_->found(told);
  }
  bool goes_on(double seconds) override { return monitor_->goes_on(seconds); }

  std::unique_ptr<MipSolver> honest_;
  std::mt19937 random_;
  MipMonitor* monitor_ = nullptr;
};

class Lazy final : public MipSolver {
 public:
  Lazy(const MipModel& model, int honest_queries)
      : honest_(make_highs_solver(model)), left_(honest_queries) {}

  std::optional<double> solve(const MipQuery& query, MipMonitor& monitor) override {
    return left_-- > 0 ? honest_->solve(query, monitor) : -kNoLimit;
  }

 private:
  std::unique_ptr<MipSolver> honest_;
  int left_;
};

}  // namespace

Switches faulty_solver() {
  return {.make_mip_solver = [seed = std::make_shared<std::atomic<unsigned>>()](const MipModel& model) {
    return std::make_unique<FaultySolver>(model, ++*seed);
  }};
}

Switches lazy_solver(int honest_queries) {
  return {.make_mip_solver = [=](const MipModel& model) {
    return std::make_unique<Lazy>(model, honest_queries);
  }};
}

}  // namespace oracle
