#include "io/workbook/workbook.hpp"

#include <charconv>
#include <filesystem>
#include <map>

#include "io/text/text.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

constexpr std::size_t kMostItems = 10'000'000;

struct Relationship {
  std::string type;  // The last word of its address, which the strict and the usual dialect share.
  std::string part;
};
using Relationships = std::map<std::string, Relationship, std::less<>>;

/// Of a part, or of the package for an empty name.
Relationships relationships_of(Package& package, const std::filesystem::path& part) {
  const std::filesystem::path folder = part.parent_path();
  const std::string list = (folder / "_rels" / part.filename()).string() + ".rels";
  Relationships all;
  if (!package.has(list)) return all;
  package.read(list, {[&](const XmlElement& element) {
                 const std::string_view type = element["Type"];
                 if (element.name != "Relationship") return;
                 all[std::string(element["Id"])] = {std::string(type.substr(type.rfind('/') + 1)),
                                                    (folder / element["Target"]).lexically_normal().string()};
               }});
  return all;
}

std::string part_of_type(const Relationships& all, std::string_view type) {
  for (const auto& [id, relationship] : all) {
    if (relationship.type == type) return relationship.part;
  }
  return {};
}

std::vector<std::string> read_strings(Package& package, const std::string& part, const std::string& file) {
  std::vector<std::string> strings;
  RichText item;
  package.read(part, {[&](const XmlElement& element) { item.start(element.name); },
                      [&](std::string_view name, const std::string& text) {
                        item.end(name, text);
                        if (name == "si") strings.push_back(item.take());
                        if (strings.size() > kMostItems)
                          throw error_at(file, {}, "a workbook may have at most 10,000,000 texts");
                      }});
  return strings;
}

std::vector<NumberFormat> read_formats(Package& package, const std::string& part) {
  std::map<std::size_t, NumberFormat> custom;
  std::vector<NumberFormat> formats;
  std::string list;  // Both elements also stand in lists for other uses.
  const auto start = [&](const XmlElement& element) {
    const std::size_t id = to_index(element["numFmtId"]);
    if (element.name == "numFmts" || element.name == "cellXfs") list = element.name;
    if (list == "numFmts" && element.name == "numFmt") custom[id] = format_of_code(element["formatCode"]);
    if (list == "cellXfs" && element.name == "xf")
      formats.push_back(custom.contains(id) ? custom[id] : built_in_format(id));
  };
  package.read(part, {start, [&](std::string_view name, const std::string&) {
                        if (name == list) list.clear();
                      }});
  return formats;
}

}  // namespace

void RichText::end(std::string_view element, const std::string& text) {
  if (element == "t" && !is_phonetic_) text_ += text;
  if (element == "rPh") is_phonetic_ = false;
}

std::string RichText::take() {
  const std::string raw = std::exchange(text_, {});
  std::string text;
  for (std::size_t at = 0; at < raw.size(); ++at) {
    // Writers escape only control characters, and the underscore of a text that looks like an escape.
    const bool has_form = raw.compare(at, 4, "_x00") == 0 && at + 6 < raw.size() && raw[at + 6] == '_';
    unsigned char code = 0;
    const bool is_escape =
        has_form && std::from_chars(&raw[at + 4], &raw[at + 6], code, 16).ptr == &raw[at + 6] && code < 0x80;
    text += is_escape ? static_cast<char>(code) : raw[at];
    if (is_escape) at += 6;
  }
  return text;
}

Workbook::Workbook(std::string_view bytes, const std::string& file) : package(bytes, file) {
  const std::string main = part_of_type(relationships_of(package, {}), "officeDocument");
  const Relationships parts = relationships_of(package, main);
  const auto start = [&](const XmlElement& element) {
    const auto is_off = [&](std::string_view flag) {
      return !element[flag].empty() && !element.is_set(flag);
    };
    if (element.name == "workbookPr" && element.is_set("date1904")) counts_from_1904 = true;
    if (element.name == "definedName") names.emplace_back(element["name"], "");
    if (element.name == "calcPr") {
      awaits_calculation = element.is_set("fullCalcOnLoad");
      is_saved_uncalculated =
          element["calcMode"] == "manual" && (is_off("calcOnSave") || is_off("calcCompleted"));
    }
    const auto part = parts.find(element["id"]);
    if (element.name != "sheet" || part == parts.end() || part->second.type != "worksheet") return;
    sheets.push_back({std::string(element["name"]), part->second.part,
                      !element["state"].empty() && element["state"] != "visible"});
  };
  const auto end = [&](std::string_view name, const std::string& text) {
    if (name == "definedName") names.back().second = text;
  };
  if (main.ends_with(".xml")) package.read(main, {start, end});
  if (sheets.empty()) {
    throw error_at(file, {},
                   "this is a zip archive, but no Excel workbook with a sheet of cells; save the table as "
                   ".xlsx or as CSV");
  }
  if (const std::string part = part_of_type(parts, "sharedStrings"); package.has(part))
    strings = read_strings(package, part, file);
  if (const std::string part = part_of_type(parts, "styles"); package.has(part))
    formats = read_formats(package, part);
}

std::vector<DeclaredTable> Workbook::tables_on(const SheetEntry& sheet) {
  std::vector<DeclaredTable> tables;
  const auto start = [&](const XmlElement& element) {
    if (element.name != "table") return;
    tables.push_back(
        {std::string(element["displayName"]), std::string(element["ref"]), element["totalsRowCount"] == "1"});
  };
  for (const auto& [id, relationship] : relationships_of(package, sheet.part)) {
    if (relationship.type == "table") package.read(relationship.part, {start});
  }
  return tables;
}

}  // namespace paretio
