#include "solve/option_table.hpp"

#include <algorithm>
#include <array>

namespace paretio {
namespace {

constexpr auto kOptionTable = std::to_array<OptionSpec>({
    {"all", &Options::all, "",
     "Give every solution of a point, not only one. On a continuous model, give every extreme point",
     "front best"},
    {"common", &Options::common, "",
     "Give the solutions that are efficient both for the objectives and for the preferences", "best"},
    {"priority", &Options::priority, "NAMES",
     "Choose the solution that is best in the first objective, among those best in the next, and so on, as "
     "in cost,co2",
     "best"},
    {"allow", &Options::allow, "AMOUNTS",
     "Let later objectives of the priority cost these a share of their optimum, or an amount, as in "
     "cost=2%,co2=5",
     "best"},
    {"weights", &Options::weights, "WEIGHTS",
     "Choose the solution that is best in a weighted sum, as in cost=1,co2=0.05. Other objectives weigh 0",
     "best"},
    {"target", &Options::target, "VALUES",
     "Choose the solution that falls least short of these values, as in cost=100,co2=5. Other objectives aim "
     "at their best",
     "best"},
    {"compromise", &Options::compromise, "",
     "Choose the solution that falls least short of the best in every objective", "best"},
    {"points", &Options::points, "N", "Give at most so many efficient solutions, spread over the front",
     "front"},
    {"tolerance", &Options::tolerance, "VALUES",
     "Give an approximation that misses nothing by more than this: a share of each objective's span, as in "
     "1%, or an amount for each, as in 0.01,250",
     "front"},
    {"certificate", &Options::certificate, "FILE",
     "Write a proof of the answer that verify can check. It is gzipped where the name ends in .gz", "front"},
    {"faces", &Options::faces, "", "Leave out the faces of a continuous front", "front"},
    {"proof", &Options::proof, "", "End once HiGHS finds nothing more. The status is then unproved"},
    {"relax", &Options::relax, "SHARE",
     "Widen each constraint's limits by this share, such as 1e-9, to allow for rounding in computed numbers"},
    {"exact", &Options::exact, "",
     "Count every digit as written. Otherwise a computed number such as 0.30000000000000004 means 0.3"},
    {"skip_undefined", &Options::skip_undefined, "", "Leave out the solutions at which some ratio is 0/0"},
    {"method", &Options::method, "NAME",
     "Use auto (the default), listing, zones, sparse, highs, hull, or a published method: chergui-moulai, "
     "ait-mehdi, mahdi-chaabane, chaiblaine, ouail-chergui or tantawy"},
    {"threads", &Options::threads, "N",
     "Use at most so many threads. The default, or 0, is all cores, within any quota of CPU time"},
    {"time_limit", &Options::time_limit, "SECONDS", "Stop after this time, with a partial answer"},
    {"checkpoint", &Options::checkpoint, "FILE", "Save the search here, and go on from what is here",
     "front best"},
    {"checkpoint_interval", &Options::checkpoint_interval, "SECONDS", "Save this often. The default is 60",
     "front best", "checkpoint"},
});

}  // namespace

std::string OptionSpec::flag() const {
  const auto* is_on = std::get_if<bool Options::*>(&field);
  std::string text = (is_on && Options().**is_on ? "--no-" : "--") + std::string(name);
  std::ranges::replace(text, '_', '-');
  return text;
}

std::span<const OptionSpec> option_table() { return kOptionTable; }

}  // namespace paretio
