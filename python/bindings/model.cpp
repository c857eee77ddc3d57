#include <nanobind/stl/string.h>

#include "convert.hpp"
#include "interruptible.hpp"
#include "model/extrema.hpp"

namespace paretio::python {
namespace {

Place to_place(nb::handle place) {
  return {nb::cast<std::size_t>(place[0]), nb::cast<std::size_t>(place[1])};
}

class ModelReader {
 public:
  explicit ModelReader(bool exact) : numbers_(exact) { model_.exact = exact; }

  Model read(nb::handle records) && {
    model_.source = nb::cast<std::string>(records[0]);
    for (const nb::handle each : records[1]) {
      model_.variables.push_back({nb::cast<std::string>(each[0]), nb::cast<bool>(each[1]), limit(each[2]),
                                  limit(each[3]), to_place(each[4])});
    }
    model_.objectives = objectives(records[2]);
    model_.preferences = objectives(records[3]);
    for (const nb::handle each : records[4]) {
      model_.constraints.push_back({nb::cast<std::string>(each[0]), ratio(each[1]), limit(each[2]),
                                    limit(each[3]), to_place(each[4])});
    }
    for (const nb::handle each : records[5]) model_.extrema.push_back(extremum(each));
    for (const nb::handle each : records[6]) {
      // Pickles before version 4 do not say whose tolerances they are.
      const auto solver = static_cast<Rank::Solver>(nb::len(each) > 4 ? nb::cast<int>(each[4]) : 0);
      model_.ranks.push_back({numbers_.read(each[0]), numbers_.read(each[1]), numbers_.read(each[2]),
                              numbers_.read(each[3]), solver});
    }
    model_.has_shortened_numbers = numbers_.has_shortened();
    return std::move(model_);
  }

  Model read_function(nb::handle record, nb::handle extrema) && {
    model_.objectives.push_back({"", Sense::maximize, ratio(record)});
    const Ratio& function = model_.objectives.back().function;
    for (const Affine* part : {&function.numerator, &function.denominator}) {
      for (const Term& term : part->terms) {
        while (is_extremum(term.variable) && model_.extrema.size() <= term.variable - kFirstExtremum)
          model_.extrema.push_back(extremum(extrema[model_.extrema.size()]));
      }
    }
    return std::move(model_);
  }

 private:
  std::optional<Rational> limit(nb::handle number) {
    return number.is_none() ? std::nullopt : std::optional(numbers_.read(number));
  }

  Affine affine(nb::handle record) {
    handle_signals();
    Affine part{{}, numbers_.read(record[1])};
    part.terms.reserve(nb::len(nb::object(record[0])));
    for (const nb::handle term : record[0]) {
      const nb::object number = term[1];
      Rational coefficient = numbers_.read(number);
      // Computed terms that cancel in this reading leave nothing, as plain terms do.
      if (coefficient.sign() == 0 && numbers_.is_computed(number)) continue;
      part.terms.push_back({nb::cast<std::size_t>(term[0]), std::move(coefficient)});
    }
    return part;
  }
  Ratio ratio(nb::handle record) { return {affine(record[0]), affine(record[1])}; }

  std::vector<Objective> objectives(nb::handle records) {
    std::vector<Objective> all;
    for (const nb::handle each : records) {
      all.push_back({nb::cast<std::string>(each[0]),
                     nb::cast<bool>(each[1]) ? Sense::maximize : Sense::minimize, ratio(each[2]),
                     to_place(each[3])});
    }
    return all;
  }

  Extremum extremum(nb::handle record) {
    using Kind = Extremum::Kind;
    const auto name = nb::cast<std::string>(record[0]);
    Extremum made{name == "abs"   ? Kind::absolute
                  : name == "max" ? Kind::maximum
                                  : Kind::minimum,
                  {},
                  to_place(record[2])};
    for (const nb::handle part : record[1]) made.parts.push_back(affine(part));
    return made;
  }

  NumberReader numbers_;
  Model model_;
};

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
    handle_signals();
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

Model to_model(nb::handle records, bool exact) { return ModelReader(exact).read(records); }

Model to_model_of_function(nb::handle function, nb::handle extrema, bool exact) {
  return ModelReader(exact).read_function(function, extrema);
}

std::vector<Assignment> to_assignments(nb::handle terms, NumberReader& numbers) {
  std::vector<Assignment> x;
  for (const nb::handle term : terms) x.push_back({nb::cast<std::size_t>(term[0]), numbers.read(term[1])});
  return x;
}

nb::tuple from_model(const Model& model) { return ModelWriter().write(model); }

nb::tuple with_warnings(const Model& model) {
  nb::list warnings;
  for (const std::string& warning : model.warnings) warnings.append(to_text(warning));
  return nb::make_tuple(from_model(model), warnings, model.has_shortened_numbers);
}

}  // namespace paretio::python
