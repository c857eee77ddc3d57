#include "methods/efficiency.hpp"

#include "pareto/split.hpp"

namespace paretio {

std::vector<Corner> zones_above(const Corner& point) {
  std::vector<Corner> zones{point};
  cut_zones(zones, strictly(point));
  return zones;
}

bool improve(Searcher& searcher, Point& point) {
  bool improved = false;
  const std::size_t compared = point.levels.size();
  Batch above({extended(point.levels, searcher.criteria())});
  above.cut(extended(strictly(point.levels), searcher.criteria(), Level::unreachable()));
  const auto found = [&](const Point& better, Batch& batch) {
    point = {head(better.levels, compared), better.x};
    improved = true;
    batch.clear();
  };
  searcher.search(above, {.found = found, .compared = compared});
  return improved;
}

void make_efficient(Searcher& searcher, Point& point) {
  while (improve(searcher, point)) {
  }
}

}  // namespace paretio
