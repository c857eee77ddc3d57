#include "io/mps/mps_trailer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text/text.hpp"
#include "model/validation.hpp"

namespace paretio {

void check_after_endata(MpsLines& lines, bool has_capital_headings, const std::string& source) {
  Word title;
  bool is_in_note = false;
  MpsHeading open{MpsSection::end};
  for (const auto* line = &lines.next(); !line->empty(); line = &lines.next()) {
    const Word& first = line->front();
    if (first.text.starts_with('*')) continue;
    const bool is_capital =
        std::ranges::none_of(first.text, [](char byte) { return byte >= 'a' && byte <= 'z'; });
    is_in_note |= first.place.column == 1;
    if (lines.heading() && (is_capital || !has_capital_headings)) {
      // A second model states its sense before its rows.
      const bool is_before_rows = lines.heading()->section < MpsSection::rows;
      if (is_before_rows && open.section == MpsSection::name) continue;
      title = first;
      open = *lines.heading();
      if (line->size() == 1 || open.section == MpsSection::name) continue;
    }
    if (!is_in_note && line->size() > 2 && line->size() <= 5 && is_mps_number(line->back().text))
      throw error_at(source, first.place, "this record stands after ENDATA; move it before, or remove it");
    if (open.section == MpsSection::end || open.section == MpsSection::name) continue;
    if (open.section == MpsSection::unsupported)
      throw error_at(source, title.place, fmt::format("{} are not supported", open.feature));
    if (lower_case(title.text) == "rows")
      throw error_at(source, title.place, "a second model follows ENDATA; keep the one that you mean");
    throw error_at(
        source, title.place,
        fmt::format("the section {} stands after ENDATA; move it before, or remove it", title.text));
  }
}

}  // namespace paretio
