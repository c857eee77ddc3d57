// The public entry points, and the choice of a reader or a writer.
#include "io/lp_reader.hpp"
#include "io/text.hpp"
#include "io/vlp_reader.hpp"
#include "io/writers.hpp"
#include "paretio/io.hpp"

namespace paretio {

Model parse(std::string_view text, const std::string& source) {
  Model model;
  model.source = source;
  const std::string decoded = decode(text, source, model.warnings);
  const bool is_vlp = lower_case(source).ends_with(".vlp") || looks_like_vlp(decoded);
  is_vlp ? read_vlp(decoded, model) : read_lp(decoded, model);
  return model;
}

Model read(const std::filesystem::path& file) { return parse(read_bytes(file), file.string()); }

void write(std::ostream& out, const Result& result, Format format) {
  switch (format) {
    case Format::table:
      return write_table(out, result);
    case Format::json:
      return write_json(out, result);
    case Format::csv:
      return write_csv(out, result);
    case Format::html:
      return write_html(out, result);
  }
}

std::string_view to_string(Status status) {
  switch (status) {
    case Status::complete:
      return "complete";
    case Status::partial:
      return "partial";
    case Status::infeasible:
      return "infeasible";
    case Status::unbounded:
      return "unbounded";
  }
  return "";
}

}  // namespace paretio
