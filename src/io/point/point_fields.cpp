#include "io/point/point_fields.hpp"

#include "exact/decimal.hpp"
#include "io/text/text.hpp"

namespace paretio {
namespace {

/// Takes one field off the start of the line.
std::string take_field(std::string_view& line) {
  std::string text;
  const bool is_quoted = line.front() == '"';
  std::size_t depth = 0;
  std::size_t at = is_quoted ? 1 : 0;
  for (; at < line.size(); ++at) {
    if (is_quoted && line[at] == '"' && line.substr(++at, 1) != "\"") break;
    const bool opens_remark = line.substr(at).starts_with(" (");  // As in "cost (exact)".
    if (!is_quoted && depth == 0 && !opens_remark &&
        kFieldSeparators.find(line[at]) != std::string_view::npos) {
      break;
    }
    if (line[at] == '(' || line[at] == '[') ++depth;
    if ((line[at] == ')' || line[at] == ']') && depth > 0) --depth;
    text += line[at];
  }
  line.remove_prefix(at);
  return text;
}

Fields split_line(std::string_view line, Place place,
                  const std::function<std::size_t(std::string_view)>& own_name) {
  Fields fields;
  while (true) {
    const std::size_t start = line.find_first_not_of(kFieldSeparators);
    if (start == std::string_view::npos) return fields;
    line.remove_prefix(start);
    place.column += start;
    if (line.front() == '\\' || line == "#" || line.starts_with("# ")) return fields;
    const std::string_view before = line;
    const std::size_t length = own_name(line);
    fields.push_back({length > 0 ? std::string(line.substr(0, length)) : take_field(line), place});
    line.remove_prefix(length);
    fields.back().before_equals =
        line.substr(std::min(line.find_first_not_of(" \t"), line.size())).starts_with('=');
    place.column += character_count(before.substr(0, before.size() - line.size()));
  }
}

}  // namespace

std::vector<Fields> split_fields(std::string_view text,
                                 const std::function<std::size_t(std::string_view)>& own_name) {
  std::vector<Fields> lines;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (line.starts_with("sep=") && line.size() == 5 && number == 1 && !looks_like_a_number(line.substr(4))) {
      continue;
    }
    if (Fields fields = split_line(line, {number, 1}, own_name); !fields.empty())
      lines.push_back(std::move(fields));
  }
  return lines;
}

bool looks_like_a_number(std::string_view text) {
  return decimal_length(text.substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0)) > 0;
}

}  // namespace paretio
