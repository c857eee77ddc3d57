// The table of options, for paretio/_options.py.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>

#include <array>

#include "convert.hpp"
#include "solve/choosing/rule_text.hpp"
#include "solve/option_table.hpp"

namespace paretio::python {
namespace {

template <class Value>
void assign(Value& field, nb::handle value) {
  field = nb::cast<Value>(value);
}
void assign(Rational& field, nb::handle value) { field = to_rational(value); }
void assign(std::string& field, nb::handle value) {
  field =
      nb::isinstance<nb::bytes>(value) ? to_bytes(nb::cast<nb::bytes>(value)) : nb::cast<std::string>(value);
}
void assign(std::vector<Tolerance>& field, nb::handle value) {
  std::string text;
  for (const nb::handle entry : value) text += "," + nb::cast<std::string>(nb::str(entry));
  field = parse_tolerance(text.empty() ? text : text.substr(1));
}
template <class List>
void assign_list(List& field, nb::handle value, const auto& add) {
  if (nb::isinstance<nb::str>(value)) return parse_list(nb::cast<std::string>(value), "the option", field);
  for (const nb::handle entry : value) add(entry);
}
void assign(std::vector<std::string>& field, nb::handle value) {
  assign_list(field, value, [&](nb::handle name) { field.push_back(nb::cast<std::string>(name)); });
}
void assign(std::map<std::string, Rational>& field, nb::handle value) {
  assign_list(field, value,
              [&](nb::handle pair) { field[nb::cast<std::string>(pair[0])] = to_rational(pair[1]); });
}
void assign(std::map<std::string, Tolerance>& field, nb::handle value) {
  assign_list(field, value, [&](nb::handle entry) {
    field[nb::cast<std::string>(entry[0])] = {to_rational(entry[1]), nb::cast<bool>(entry[2])};
  });
}

template <class Value>
nb::object default_of(const Value& value) {
  return nb::cast(value);
}
nb::object default_of(const Rational& value) { return Numbers().plain(value); }
nb::object default_of(const std::string& value) { return value.empty() ? nb::none() : nb::cast(value); }
template <class Value>
nb::object default_of(const std::vector<Value>& /*value*/) {
  return nb::none();
}
template <class Value>
nb::object default_of(const std::map<std::string, Value>& /*value*/) {
  return nb::none();
}

}  // namespace

ReadOptions to_read_options(const std::string& encoding, bool exact, nb::handle objectives) {
  ReadOptions options{.encoding = encoding, .exact = exact};
  assign(options.objectives, objectives);
  return options;
}

Options to_options(const nb::dict& settings) {
  Options options;
  for (const OptionSpec& spec : option_table()) {
    if (const nb::str name = to_text(spec.name); settings.contains(name) && !settings[name].is_none())
      std::visit([&](auto field) { assign(options.*field, settings[name]); }, spec.field);
  }
  return options;
}

nb::list describe_options() {
  // In the order of OptionSpec::Field.
  constexpr std::array<std::string_view, std::variant_size_v<OptionSpec::Field>> kKinds{
      "switch",    "count", "seconds", "limit",  "text",   "number",
      "tolerance", "size",  "names",   "values", "amounts"};
  nb::list all;
  for (const OptionSpec& spec : option_table()) {
    all.append(nb::make_tuple(spec.name, spec.value_name == "FILE" ? "file" : kKinds.at(spec.field.index()),
                              std::visit([](auto field) { return default_of(Options().*field); }, spec.field),
                              spec.flag(), spec.value_name, spec.help, spec.questions));
  }
  return all;
}

}  // namespace paretio::python
