#include "search/search.hpp"

#include <stdexcept>

#include "exact/arithmetic.hpp"
#include "run/monitor.hpp"

namespace paretio {

void Search::run(Batch& batch, const Listener& listener) {
  try {
    begin(batch, listener);
    while (step(1)) {
    }
    require_finished(*this);
  } catch (const Stopped&) {
    end();
    throw;
  }
  end();
}

void require_finished(Search& search) {
  if (!search.pending().empty()) throw std::logic_error("a search has ended without a proof");
}

bool reaches(const Corner& point, const Corner& zone, std::span<const double> tolerance) {
  for (std::size_t i = 0; i < zone.size(); ++i) {
    if (point[i] >= zone[i]) continue;
    if (tolerance.empty() || !std::isnormal(tolerance[i]) ||
        point[i].value() + exact_value(kNearMiss * tolerance[i]) < zone[i].value()) {
      return false;
    }
  }
  return true;
}

}  // namespace paretio
