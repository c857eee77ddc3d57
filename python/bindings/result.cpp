#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <array>

#include "convert.hpp"

namespace paretio::python {
namespace {

constexpr auto kQuestions = std::to_array<std::string_view>({"front", "best", "common", "range", "check"});
constexpr std::array kStatuses{Status::complete,  Status::partial,     Status::infeasible,
                               Status::unbounded, Status::approximate, Status::unproved};

template <class Items, class Convert>
nb::tuple tuple_of(const Items& items, const Convert& convert) {
  nb::list list;
  for (const auto& item : items) list.append(convert(item));
  return nb::tuple(list);
}

template <class Convert>
auto vector_of(nb::handle items, const Convert& convert) {
  std::vector<decltype(convert(items))> vector;
  for (const nb::handle item : items) vector.push_back(convert(item));
  return vector;
}

class ResultWriter {
 public:
  explicit ResultWriter(const Result& result) : result_(result) {}

  nb::dict write() {
    const auto heading = [](const Heading& each) {
      return nb::make_tuple(to_text(each.name), each.sense == Sense::maximize ? "max" : "min");
    };
    const auto face = [&](const Face& each) {
      return nb::make_tuple(values(each.weights), nb::tuple(nb::cast(each.solutions)),
                            nb::tuple(nb::cast(each.rays)));
    };
    nb::dict fields;
    fields["question"] = kQuestions.at(static_cast<std::size_t>(result_.question));
    fields["status"] = to_string(result_.status);
    fields["source"] = to_text(result_.source);
    fields["variables"] = tuple_of(result_.variables, to_text);
    fields["objectives"] = tuple_of(result_.objectives, heading);
    fields["preferences"] = tuple_of(result_.preferences, heading);
    fields["solutions"] = tuple_of(result_.solutions, [&](const Solution& each) { return solution(each); });
    fields["stats"] = statistics(result_.stats);
    fields["bound"] = values_or_none(result_.bound);
    fields["tolerance"] = values_or_none(result_.tolerance);
    fields["unproved_tolerance"] = values_or_none(result_.unproved_tolerance);
    fields["ideal"] = values_or_none(result_.ideal);
    fields["nadir"] = values_or_none(result_.nadir);
    fields["checked"] = result_.checked ? nb::object(solution(*result_.checked)) : nb::none();
    fields["efficient"] = result_.efficient;
    fields["continuous"] = result_.continuous;
    fields["all"] = result_.all;
    fields["rays"] = tuple_of(result_.rays, [&](const auto& ray) { return values(ray); });
    fields["faces"] = result_.faces ? nb::object(tuple_of(*result_.faces, face)) : nb::none();
    fields["rule"] = to_text(result_.rule);
    fields["exact"] = result_.exact;
    fields["warnings"] = tuple_of(result_.warnings, to_text);
    fields["relax"] = numbers_.fraction(result_.relax);
    if (const std::optional<Conflict>& conflict = result_.conflict) {
      fields["conflict"] =
          nb::make_tuple(tuple_of(conflict->rows, to_text), tuple_of(conflict->bounds, to_text),
                         conflict->minimal, tuple_of(conflict->statements, to_text), conflict->near_miss);
    }
    if (const std::optional<Direction>& direction = result_.direction)
      fields["direction"] = nb::make_tuple(to_text(direction->objective), by_index(direction->x));
    return fields;
  }

 private:
  nb::tuple values(const std::vector<Rational>& all) {
    return tuple_of(all, [&](const Rational& value) { return numbers_.fraction(value); });
  }
  nb::object values_or_none(const std::optional<std::vector<Rational>>& all) {
    return all ? nb::object(values(*all)) : nb::none();
  }

  nb::dict by_index(const std::vector<Assignment>& x) {
    nb::dict all;
    for (const auto& [variable, value] : x) all[nb::int_(variable)] = numbers_.fraction(value);
    return all;
  }

  nb::tuple solution(const Solution& each) {
    return nb::make_tuple(values(each.objectives), values(each.preferences), by_index(each.x),
                          each.proved_efficient);
  }

  static nb::tuple statistics(const Statistics& stats) {
    nb::object steps = nb::none();
    if (stats.steps)
      steps = nb::make_tuple(stats.steps->cuts, stats.steps->efficiency_tests, stats.steps->integer_programs,
                             stats.steps->closed);
    return nb::make_tuple(stats.method, stats.seconds, stats.nodes, stats.pivots, stats.exact_solves, steps);
  }

  const Result& result_;
  Numbers numbers_;
};

std::vector<Rational> to_values(nb::handle values) { return vector_of(values, to_rational); }

std::optional<std::vector<Rational>> to_optional_values(nb::handle values) {
  return values.is_none() ? std::nullopt : std::optional(to_values(values));
}

Heading to_heading(nb::handle heading) {
  return {nb::cast<std::string>(heading[0]),
          nb::cast<std::string>(heading[1]) == "max" ? Sense::maximize : Sense::minimize};
}

std::vector<Assignment> to_point(nb::handle values) {
  std::vector<Assignment> x;
  for (const auto [variable, value] : nb::cast<nb::dict>(values.attr("_values")))
    x.push_back({nb::cast<std::size_t>(variable), to_rational(value)});
  return x;
}

Solution to_solution(nb::handle solution, bool with_decisions) {
  return {to_values(solution.attr("objectives")), to_values(solution.attr("preferences")),
          with_decisions ? to_point(solution.attr("x")) : std::vector<Assignment>(),
          nb::cast<bool>(solution.attr("proved_efficient"))};
}

Conflict to_conflict(nb::handle conflict) {
  const auto texts = [&](const char* field) {
    return nb::cast<std::vector<std::string>>(conflict.attr(field));
  };
  return {texts("rows"), texts("bounds"), nb::cast<bool>(conflict.attr("minimal")), texts("statements"),
          nb::cast<bool>(conflict.attr("near_miss"))};
}

Statistics to_statistics(nb::handle stats) {
  const auto count = [](nb::handle value) { return nb::cast<std::uint64_t>(value); };
  Statistics made{nb::cast<std::string>(stats[0]),
                  nb::cast<double>(stats[1]),
                  count(stats[2]),
                  count(stats[3]),
                  count(stats[4]),
                  {}};
  if (const nb::object steps = stats[5]; !steps.is_none()) {
    made.steps = {count(steps[0]), count(steps[1]), count(steps[2]),
                  nb::cast<std::map<std::string, std::uint64_t>>(steps[3])};
  }
  return made;
}

/// Python code can build a result whose parts disagree, and the writers trust theirs.
bool is_consistent(const Result& result) {
  const std::size_t k = result.objectives.size();
  const auto is_known = [&](const Assignment& entry) { return entry.variable < result.variables.size(); };
  const auto fits = [&](const Solution& each) {
    return each.objectives.size() == k && each.preferences.size() == result.preferences.size() &&
           std::ranges::all_of(each.x, is_known);
  };
  const auto has = [](const auto& values, std::size_t count) { return !values || values->size() == count; };
  const auto are_amounts = [&](const std::optional<std::vector<Rational>>& amounts) {
    return has(amounts, k) &&
           (!amounts || std::ranges::all_of(*amounts, [](const Rational& each) { return each >= 0; }));
  };
  const bool needs_verdict = result.question == Question::check && result.status == Status::complete;
  return std::ranges::all_of(result.solutions, fits) && (!result.checked || fits(*result.checked)) &&
         (!result.direction || std::ranges::all_of(result.direction->x, is_known)) &&
         are_amounts(result.tolerance) && are_amounts(result.unproved_tolerance) && has(result.ideal, k) &&
         has(result.nadir, k) && result.ideal.has_value() == result.nadir.has_value() &&
         has(result.bound, result.preferences.size()) && (!needs_verdict || result.efficient) &&
         std::ranges::all_of(result.rays, [&](const auto& ray) { return ray.size() == k; }) &&
         (!result.faces ||
          std::ranges::all_of(*result.faces, [&](const Face& face) { return face.weights.size() == k; }));
}

}  // namespace

nb::dict from_result(const Result& result) { return ResultWriter(result).write(); }

Result to_result(nb::handle result, bool with_decisions) {
  const auto text = [&](const char* field) { return nb::cast<std::string>(result.attr(field)); };
  const auto* question = std::ranges::find(kQuestions, text("question"));
  const auto* status =
      std::ranges::find(kStatuses, text("status"), [](Status each) { return to_string(each); });
  if (question == kQuestions.end() || status == kStatuses.end())
    throw ModelError("this result has an unknown question or status");
  Result made;
  made.question = static_cast<Question>(question - kQuestions.begin());
  made.status = *status;
  made.source = text("source");
  made.variables = nb::cast<std::vector<std::string>>(result.attr("variables"));
  made.objectives = vector_of(result.attr("objectives"), to_heading);
  made.preferences = vector_of(result.attr("preferences"), to_heading);
  made.solutions =
      vector_of(result.attr("solutions"), [&](nb::handle each) { return to_solution(each, with_decisions); });
  made.stats = to_statistics(result.attr("stats"));
  made.bound = to_optional_values(result.attr("bound"));
  made.tolerance = to_optional_values(result.attr("tolerance"));
  made.unproved_tolerance = to_optional_values(result.attr("unproved_tolerance"));
  made.ideal = to_optional_values(result.attr("ideal"));
  made.nadir = to_optional_values(result.attr("nadir"));
  if (!result.attr("checked").is_none()) made.checked = to_solution(result.attr("checked"), with_decisions);
  made.efficient = nb::cast<std::optional<bool>>(result.attr("efficient"));
  made.continuous = nb::cast<bool>(result.attr("continuous"));
  made.all = nb::cast<bool>(result.attr("all"));
  made.rays = vector_of(result.attr("rays"), to_values);
  if (!result.attr("faces").is_none()) {
    using Indices = std::vector<std::size_t>;
    made.faces = vector_of(result.attr("faces"), [](nb::handle face) {
      return Face{to_values(face[0]), nb::cast<Indices>(face[1]), nb::cast<Indices>(face[2])};
    });
  }
  made.rule = text("rule");
  made.exact = nb::cast<bool>(result.attr("exact"));
  made.warnings = nb::cast<std::vector<std::string>>(result.attr("warnings"));
  made.relax = to_rational(result.attr("relax"));
  if (!result.attr("conflict").is_none()) made.conflict = to_conflict(result.attr("conflict"));
  if (const nb::object direction = result.attr("direction"); !direction.is_none())
    made.direction = {nb::cast<std::string>(direction.attr("objective")), to_point(direction.attr("x"))};
  if (!is_consistent(made)) throw ModelError("the parts of this result do not fit together");
  return made;
}

}  // namespace paretio::python
