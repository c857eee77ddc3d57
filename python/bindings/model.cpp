#include <nanobind/stl/string.h>

#include "convert.hpp"
#include "model/printable.hpp"

namespace paretio::python {
namespace {

std::optional<Rational> to_limit(nb::handle limit) {
  return limit.is_none() ? std::nullopt : std::optional(to_rational(limit));
}

Place to_place(nb::handle place) {
  return {nb::cast<std::size_t>(place[0]), nb::cast<std::size_t>(place[1])};
}

Affine to_affine(nb::handle record) {
  Affine affine{{}, to_rational(record[1])};
  affine.terms.reserve(nb::len(nb::object(record[0])));
  for (const nb::handle term : record[0])
    affine.terms.push_back({nb::cast<std::size_t>(term[0]), to_rational(term[1])});
  return affine;
}

Ratio to_ratio(nb::handle record) { return {to_affine(record[0]), to_affine(record[1])}; }

std::vector<Objective> to_objectives(nb::handle records) {
  std::vector<Objective> objectives;
  for (const nb::handle each : records) {
    objectives.push_back({nb::cast<std::string>(each[0]),
                          nb::cast<bool>(each[1]) ? Sense::maximize : Sense::minimize, to_ratio(each[2]),
                          to_place(each[3])});
  }
  return objectives;
}

class ModelWriter {
 public:
  nb::tuple write(const Model& model) {
    nb::list variables;
    for (const Variable& each : model.variables) {
      variables.append(nb::make_tuple(to_text(each.name), each.integer, limit(each.lower), limit(each.upper),
                                      place(each.place)));
    }
    nb::list constraints;
    for (const Constraint& each : model.constraints) {
      constraints.append(nb::make_tuple(to_text(each.name), ratio(each.function), limit(each.lower),
                                        limit(each.upper), place(each.place)));
    }
    nb::list extrema;
    for (const Extremum& each : model.extrema) {
      nb::list parts;
      for (const Affine& part : each.parts) parts.append(affine(part));
      extrema.append(nb::make_tuple(to_text(to_string(each.kind)), parts, place(each.place)));
    }
    nb::list ranks;
    for (const auto& [priority, weight, absolute, relative, solver] : model.ranks) {
      ranks.append(nb::make_tuple(limit(priority), limit(weight), limit(absolute), limit(relative),
                                  static_cast<int>(solver)));
    }
    return nb::make_tuple(to_text(model.source), variables, objectives(model.objectives),
                          objectives(model.preferences), constraints, extrema, ranks);
  }

 private:
  nb::object limit(const std::optional<Rational>& value) {
    return value ? numbers_.plain(*value) : nb::none();
  }
  static nb::tuple place(Place at) { return nb::make_tuple(at.line, at.column); }

  nb::tuple affine(const Affine& part) {
    nb::list terms;
    for (const Term& term : part.terms)
      terms.append(nb::make_tuple(term.variable, numbers_.plain(term.coefficient)));
    return nb::make_tuple(terms, numbers_.plain(part.constant));
  }
  nb::tuple ratio(const Ratio& function) {
    return nb::make_tuple(affine(function.numerator), affine(function.denominator));
  }

  nb::list objectives(const std::vector<Objective>& all) {
    nb::list records;
    for (const Objective& each : all) {
      records.append(nb::make_tuple(to_text(each.name), each.sense == Sense::maximize, ratio(each.function),
                                    place(each.place)));
    }
    return records;
  }

  Numbers numbers_;
};

}  // namespace

Model to_model(nb::handle records) {
  Model model;
  model.source = nb::cast<std::string>(records[0]);
  for (const nb::handle each : records[1]) {
    model.variables.push_back({nb::cast<std::string>(each[0]), nb::cast<bool>(each[1]), to_limit(each[2]),
                               to_limit(each[3]), to_place(each[4])});
  }
  model.objectives = to_objectives(records[2]);
  model.preferences = to_objectives(records[3]);
  for (const nb::handle each : records[4]) {
    model.constraints.push_back({nb::cast<std::string>(each[0]), to_ratio(each[1]), to_limit(each[2]),
                                 to_limit(each[3]), to_place(each[4])});
  }
  for (const nb::handle each : records[5]) {
    using Kind = Extremum::Kind;
    const auto name = nb::cast<std::string>(each[0]);
    model.extrema.push_back({name == "abs"   ? Kind::absolute
                             : name == "max" ? Kind::maximum
                                             : Kind::minimum,
                             {},
                             to_place(each[2])});
    for (const nb::handle part : each[1]) model.extrema.back().parts.push_back(to_affine(part));
  }
  for (const nb::handle each : records[6]) {
    const auto solver = static_cast<Rank::Solver>(nb::len(each) > 4 ? nb::cast<int>(each[4]) : 0);
    model.ranks.push_back(
        {to_rational(each[0]), to_rational(each[1]), to_rational(each[2]), to_rational(each[3]), solver});
  }
  return model;
}

nb::tuple from_model(const Model& model) { return ModelWriter().write(model); }

nb::tuple with_warnings(const Model& model) {
  nb::list warnings;
  for (const std::string& warning : model.warnings) warnings.append(to_text(printable(warning)));
  return nb::make_tuple(from_model(model), warnings, model.has_shortened_numbers);
}

}  // namespace paretio::python
