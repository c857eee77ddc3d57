// The public entry points for tables.
#include "io/table/table_model.hpp"
#include "io/table/workbook_table.hpp"
#include "io/text/text.hpp"
#include "io/workbook/package.hpp"
#include "model/validation.hpp"

namespace paretio {

Model parse_table(std::string_view text, const TableQuestion& question, const std::string& source) {
  if (question.decimal_mark != 0 && question.decimal_mark != '.' && question.decimal_mark != ',')
    throw ModelError("the decimal mark must be a point or a comma");
  if (is_zip(text)) return model_of_workbook(text, question, source);
  Model model;
  model.source = source;
  model.encoding = question.encoding;
  model.exact = question.exact;
  Sheet sheet = read_sheet(with_plain_signs(decode(text, source, question.encoding)), source);
  if (!question.sheet.empty())
    throw error_at(source, {}, "this table is text, and only a workbook has sheets to choose from");
  add_choices(std::move(sheet), question, model);
  return model;
}

Model read_table(const std::filesystem::path& file, const TableQuestion& question) {
  return parse_table(read_bytes(file), question, file.string());
}

}  // namespace paretio
