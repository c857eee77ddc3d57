#include "verify/checker.hpp"

#include "verify/facets.hpp"
#include "verify/points.hpp"
#include "verify/problem.hpp"
#include "verify/steps.hpp"
#include "verify/whole.hpp"
#include "verify/zones.hpp"

namespace paretio::checker {
namespace {

struct Claim {
  std::string kind;
  std::vector<mpq_class> tolerances;
};

void read_version(Reader& reader) {
  reader.next_line();
  require(reader.keyword() == "paretio-certificate", "this is no certificate of Paretio");
  require(reader.word() == "1", "this version of the format needs a newer Paretio");
  reader.next_line();
}

Claim read_claim(Reader& reader, std::size_t objectives) {
  require(reader.keyword() == "claim", "the claim is missing");
  const std::string kind = reader.word();
  require(kind == "complete" || kind == "approximate" || kind == "corners" || kind == "infeasible",
          "no such claim");
  std::vector<mpq_class> tolerances(objectives, 0);
  if (kind == "approximate") {
    for (mpq_class& tolerance : tolerances) tolerance = reader.fraction();
  }
  for (const mpq_class& tolerance : tolerances) require(tolerance >= 0, "a tolerance is negative");
  reader.next_line();
  return {kind, tolerances};
}

}  // namespace

void check_certificate(const Model& model, const Rational& relax, bool skips_undefined, Reader& reader,
                       Budget& budget) {
  Task task{in_integers(model, relax), skips_undefined};
  read_version(reader);
  const Claim claim = read_claim(reader, task.problem.objectives);

  std::vector<Point> points =
      read_points(reader, task.problem, claim.tolerances, claim.kind == "corners", budget);
  reader.end_transcript();
  require(points.empty() == (claim.kind == "infeasible"), "the number of points does not suit the claim");

  read_whole_variables(reader, task.problem);

  if (claim.kind == "corners") {
    budget.allow_comparisons_for(reader.bytes_read());
    task.facets = facets_around(points, budget);
  } else {
    task.front = read_zones(reader, task.problem, std::move(points), budget);
    budget.allow_comparisons_for(reader.bytes_read());
    if (claim.kind == "complete") check_efficiency(task.front, budget);
    check_cover(task.front, budget);
  }

  check_steps(reader, task, budget);
  require(reader.keyword().empty(), "the proof has ended, but the file goes on");
}

}  // namespace paretio::checker
