#include "methods/zones/front.hpp"
#include "paretio/paretio.hpp"
#include "solve/method.hpp"
#include "solve/run.hpp"

namespace paretio {

Result front(const Model& model, const Options& options) {
  Run run(model, options);
  return run.ask([&](Pieces pieces) {
    const std::size_t objectives = model.objectives.size();
    pieces = with_criteria(std::move(pieces), index_range(0, objectives));
    if (!run.enclose(pieces, options.all)) return;
    const std::optional<Answer> listed =
        try_listing(pieces, objectives, options.all, options.method, run.watch());
    if (listed) run.result().stats.method = "listing";
    run.accept(listed ? *listed : front_by_zones(pieces, options.all, run.watch()));
  });
}

std::string_view version() { return PARETIO_VERSION; }

}  // namespace paretio
