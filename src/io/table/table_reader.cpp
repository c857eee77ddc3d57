// The public entry points for tables.
#include <fmt/format.h>

#include "io/table/table_model.hpp"
#include "io/table/workbook_table.hpp"
#include "io/text/text.hpp"
#include "model/validation.hpp"

namespace paretio {

std::vector<RowRange> parse_row_ranges(std::string_view text) {
  std::vector<RowRange> ranges;
  for (std::size_t start = 0; start <= text.size();) {
    const std::string_view part = text.substr(start, text.find(',', start) - start);
    const std::size_t colon = part.find(':');
    const RowRange range{to_index(trim(part.substr(0, colon))), to_index(trim(part.substr(colon + 1)))};
    if (range.first > range.last || range.last == std::string_view::npos)
      throw error_at({}, {},
                     fmt::format("'{}' is no range of rows; write the first and the last, as in 2:61", part));
    ranges.push_back(range);
    start += part.size() + 1;
  }
  return ranges;
}

Model parse_table(std::string_view text, const TableQuestion& question, const std::string& source) {
  if (question.decimal_mark != 0 && question.decimal_mark != '.' && question.decimal_mark != ',')
    throw ModelError("the decimal mark must be a point or a comma");
  if (is_zip(text)) return model_of_workbook(text, question, source);
  if (!question.sheet.empty())
    throw error_at(source, {}, "this table is text, and only a workbook has sheets to choose from");
  Sheet sheet =
      read_sheet(with_plain_signs(decode(text, source, question.encoding)), source, question.is_data_frame);
  return model_of_sheet(std::move(sheet), question);
}

Model read_table(const std::filesystem::path& file, const TableQuestion& question) {
  return parse_table(read_bytes(file), question, file.string());
}

}  // namespace paretio
