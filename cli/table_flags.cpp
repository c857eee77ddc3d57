#include "table_flags.hpp"

#include "paretio/error.hpp"

namespace paretio::cli {

void add_table_flags(CLI::App& command, TableQuestion& table) {
  const auto add = [&](const char* flag, const std::string& help,
                       const std::function<void(const std::string&)>& take) {
    // Objectives keep the order of their flags.
    return command.add_option_function<std::string>(flag, take, help)
        ->trigger_on_parse()
        ->type_name("TEXT")
        ->group("With a table (.xlsx or .csv), whose rows are the choices");
  };
  const auto aim = [&](Sense sense, bool is_preference) {
    return [&table, sense, is_preference](const std::string& text) {
      table.aims.push_back({text, sense, is_preference});
    };
  };
  add("--maximize,--maximise", "An objective, such as \"value/cost\"", aim(Sense::maximize, false));
  add("--minimize,--minimise", "An objective", aim(Sense::minimize, false));
  add("--prefer-maximize", "A preference", aim(Sense::maximize, true));
  add("--prefer-minimize", "A preference", aim(Sense::minimize, true));
  add("--subject-to",
      "One more constraint, on variables or objectives, such as \"co2 <= 5000\".\nA table also takes \"count "
      "<= 2 per region\"",
      [&](const std::string& text) { table.constraints.push_back(text); })
      ->group("Options");
  add("--name", "The column that names the rows", [&](const std::string& title) {
    table.name_column = title;
  })->type_name("COLUMN");
  add("--quantity", "The column that says how often each row may be chosen", [&](const std::string& title) {
    table.quantity_column = title;
  })->type_name("COLUMN");
  add("--sheet", "The sheet of a workbook", [&](const std::string& name) {
    table.sheet = name;
  })->type_name("NAME");
  add("--decimal", "The decimal mark, where the table does not tell", [&](const std::string& mark) {
    table.decimal_mark = mark == "comma" ? ',' : '.';
  })->check(CLI::IsMember({"point", "comma"}));
  add("--skip-row", "A row that is no choice", [&](const std::string& name) {
    table.skipped_rows.push_back(name);
  })->type_name("NAME");
  add("--rows", "The rows of the sheet that are the choices, such as 2:61", [&](const std::string& text) {
    try {
      for (const RowRange& range : parse_row_ranges(text)) table.rows.push_back(range);
    } catch (const ModelError& error) {
      throw CLI::ValidationError("--rows", error.what());
    }
  })->type_name("FIRST:LAST");
  add("--hidden", "Whether hidden and filtered rows are choices", [&](const std::string& word) {
    table.hidden_rows = word == "keep" ? HiddenRows::keep : HiddenRows::skip;
  })->check(CLI::IsMember({"keep", "skip"}));
  add("--blank", "An empty cell means 0, no, or in no group", [&](const std::string& /*zero*/) {
    table.is_blank_zero = true;
  })->check(CLI::IsMember({"0"}));
}

bool has_table_flags(const TableQuestion& table) {
  return !table.aims.empty() || table.decimal_mark != 0 || !table.name_column.empty() ||
         !table.quantity_column.empty() || !table.sheet.empty() || !table.skipped_rows.empty() ||
         !table.rows.empty() || table.hidden_rows != HiddenRows::refuse || table.is_blank_zero;
}

}  // namespace paretio::cli
