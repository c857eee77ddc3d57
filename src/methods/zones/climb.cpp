#include "methods/zones/climb.hpp"

namespace paretio {

bool improve(Searcher& searcher, Point& point) {
  bool improved = false;
  Batch above({point.levels});
  above.cut(strictly(point.levels));
  searcher.search(above, {[&](const Point& better, Batch& batch) {
                    point = better;
                    improved = true;
                    batch.clear();
                  }});
  return improved;
}

void climb(Searcher& searcher, Point& point) {
  while (improve(searcher, point)) {
  }
}

}  // namespace paretio
