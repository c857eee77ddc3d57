// The module paretio._core. paretio/_core.pyi describes it.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <cerrno>
#include <sstream>

#include "commands.hpp"
#include "convert.hpp"
#include "exact/computed.hpp"
#include "interruptible.hpp"
#include "io/answer/writers.hpp"
#include "io/text/text.hpp"
#include "model/printable.hpp"
#include "store/draft_file.hpp"

namespace paretio::python {
namespace {

nb::object short_number_of(std::string_view decimal) {
  const std::optional<Rational> meant = short_number(decimal, Rational::parse(decimal));
  return meant ? Numbers().plain(*meant) : nb::none();
}

nb::list from_point(const std::vector<Assignment>& point) {
  Numbers numbers;
  nb::list entries;
  for (const auto& [variable, value] : point) entries.append(nb::make_tuple(variable, numbers.plain(value)));
  return entries;
}

nb::str render(nb::handle result, std::string_view format) {
  std::ostringstream out;
  write(out, to_result(result),
        format == "json"   ? Format::json
        : format == "csv"  ? Format::csv
        : format == "html" ? Format::html
                           : Format::table);
  return to_text(out.view());
}

nb::str verdict_of(nb::handle answer) {
  const Result result = to_result(answer, /*with_decisions=*/false);
  return to_text(verdict(result) + explanation(result));
}

nb::str render_report(nb::handle result, nb::handle record, const std::vector<std::string>& constraints,
                      bool exact) {
  Model model = to_model(record, exact);
  for (const std::string& text : constraints) add_constraint(model, text);
  std::ostringstream out;
  write_report(out, to_result(result), model);
  return to_text(out.view());
}

void write_bytes(const nb::bytes& file, const nb::bytes& content) {
  try {
    const std::string name = to_bytes(file);
    const std::string_view bytes(content.c_str(), content.size());
    const nb::gil_scoped_release released;
    write_file(name, [&](std::ostream& out) { out << bytes; });
  } catch (const Unwritable& failure) {
    errno = failure.error == 0 ? EIO : failure.error;
    PyErr_SetFromErrnoWithFilename(PyExc_OSError, file.c_str());
    throw nb::python_error();
  }
}

int run_command(const std::vector<nb::bytes>& arguments) {
  std::vector<std::string> words;
  std::vector<char*> pointers;
  words.reserve(arguments.size());
  pointers.reserve(arguments.size());
  for (const nb::bytes& argument : arguments)
    pointers.push_back(words.emplace_back(to_bytes(argument)).data());
  return cli::run_program(static_cast<int>(pointers.size()), pointers.data());
}

void raise_as(const char* python_class, const ModelError& error) {
  PyErr_SetObject(nb::module_::import_("paretio._numbers").attr(python_class).ptr(),
                  to_text(printable_lines(error.what())).ptr());
}

void translate(const std::exception_ptr& failure, void* /*payload*/) {
  try {
    std::rethrow_exception(failure);
  } catch (const NeedsExactDigits& error) {
    raise_as("NeedsExactDigits", error);
  } catch (const ModelError& error) {
    raise_as("ModelError", error);
  }
}

void define(nb::module_& module) {
  // A job that a daemon thread still holds at exit is no leak worth a message.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(translate);
  module.attr("version") = version();
  module.attr("first_extremum") = kFirstExtremum;
  module.attr("build") = build_id();
  module.def("short_number", short_number_of);
  module.def("read_bytes", [](const nb::bytes& file) {
    return as_bytes(interruptible([name = to_bytes(file)] { return read_bytes(name); }));
  });
  module.def("write_bytes", write_bytes);
  module.def("parse", [](const nb::bytes& text, const nb::bytes& source, const std::string& encoding,
                         bool exact, nb::handle objectives) {
    return with_warnings(interruptible(
        [bytes = to_bytes(text), name = to_bytes(source),
         options = to_read_options(encoding, exact, objectives)] { return parse(bytes, name, options); }));
  });
  module.def(
      "read_point", [](nb::handle record, const nb::bytes& file, bool exact, const std::string& encoding) {
        Model model = to_model(record, exact);
        model.encoding = encoding;
        return from_point(
            interruptible([own = std::move(model), name = to_bytes(file)] { return read_point(own, name); }));
      });
  module.def("parse_point", [](nb::handle record, const nb::bytes& text, bool exact) {
    return from_point(parse_point(to_model(record, exact), to_bytes(text)));
  });
  module.def("encode", [](nb::handle record, const nb::bytes& file_name, bool exact) {
    const Encoded file = encode(to_model(record, exact), to_bytes(file_name));
    return nb::make_tuple(as_bytes(file.bytes), file.warnings);
  });
  module.def("options", describe_options);
  module.def("generate", generate);
  module.def("render", render);
  module.def("verdict", verdict_of);
  module.def("render_report", render_report);
  module.def("run_command", run_command);
  define_evaluation(module);
  define_job(module);
  define_tables(module);
}

}  // namespace
}  // namespace paretio::python

NB_MODULE(_core, module) { paretio::python::define(module); }
