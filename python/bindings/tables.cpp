// Models from tables.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "convert.hpp"

namespace paretio::python {
namespace {

/// Reads the file of that name where there is no text. Also gives the rows' numbers, if they are second
/// names.
nb::tuple parse_table_of(const std::optional<std::string>& text, const nb::bytes& source,
                         const std::vector<std::tuple<std::string, bool, bool>>& aims,
                         std::vector<std::string> constraints, const nb::dict& settings) {
  const auto setting = [&](const char* name) { return nb::cast<std::string>(settings[name]); };
  TableQuestion question{{},
                         std::move(constraints),
                         setting("decimal")[0],
                         setting("name"),
                         nb::cast<bool>(settings["skip_undefined"]),
                         setting("quantity"),
                         setting("sheet")};
  for (const auto& [aim, maximize, is_preference] : aims)
    question.aims.push_back({aim, maximize ? Sense::maximize : Sense::minimize, is_preference});
  const Model model =
      text ? parse_table(*text, question, to_bytes(source)) : read_table(to_bytes(source), question);
  nb::list aliases;
  for (const std::string& alias : model.aliases) aliases.append(to_text(alias));
  return nb::make_tuple(with_warnings(model), aliases);
}

}  // namespace

void define_tables(nb::module_& module) {
  module.def("parse_table", parse_table_of, nb::arg("text").none(), nb::arg("source"), nb::arg("aims"),
             nb::arg("constraints"), nb::arg("settings"));
}

}  // namespace paretio::python
