// Models from tables.
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "convert.hpp"
#include "interruptible.hpp"

namespace paretio::python {
namespace {

nb::tuple parse_table_of(const nb::bytes& content, const nb::bytes& source,
                         const std::vector<std::tuple<std::string, bool, bool>>& aims,
                         std::vector<std::string> constraints, const nb::dict& settings) {
  const auto setting = [&](const char* name) { return nb::cast<std::string>(settings[name]); };
  const auto is_set = [&](const char* name) { return nb::cast<bool>(settings[name]); };
  TableQuestion question{.constraints = std::move(constraints),
                         .name_column = setting("name"),
                         .skip_undefined = is_set("skip_undefined"),
                         .quantity_column = setting("quantity"),
                         .sheet = setting("sheet"),
                         .encoding = setting("encoding"),
                         .exact = is_set("exact"),
                         .skipped_rows = nb::cast<std::vector<std::string>>(settings["skip_row"]),
                         .is_blank_zero = is_set("blank"),
                         .is_data_frame = is_set("is_frame")};
  if (!setting("decimal").empty()) question.decimal_mark = setting("decimal") == "comma" ? ',' : '.';
  if (!setting("rows").empty()) question.rows = parse_row_ranges(setting("rows"));
  if (!setting("hidden").empty())
    question.hidden_rows = setting("hidden") == "keep" ? HiddenRows::keep : HiddenRows::skip;
  for (const auto& [aim, maximize, is_preference] : aims)
    question.aims.push_back({aim, maximize ? Sense::maximize : Sense::minimize, is_preference});
  return with_warnings(interruptible([bytes = to_bytes(content), question, name = to_bytes(source)] {
    return parse_table(bytes, question, name);
  }));
}

}  // namespace

void define_tables(nb::module_& module) {
  module.def("parse_table", parse_table_of, nb::arg("content"), nb::arg("source"), nb::arg("aims"),
             nb::arg("constraints"), nb::arg("settings"));
}

}  // namespace paretio::python
