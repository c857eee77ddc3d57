#include "io/mps_lines.hpp"

#include <algorithm>
#include <array>

#include "io/text.hpp"

namespace paretio {
namespace {

struct Spelling {
  std::string_view word;
  MpsHeading heading;
  bool takes_words = false;
};

constexpr MpsHeading kQuadratic{MpsSection::unsupported, "quadratic terms"};
constexpr auto kSpellings = std::to_array<Spelling>({
    {"name", {MpsSection::name}, true},
    {"objsense", {MpsSection::sense}, true},
    {"objsens", {MpsSection::sense}, true},
    {"objname", {MpsSection::objective_name}, true},
    {"rows", {MpsSection::rows}},
    {"lazycons", {MpsSection::rows}},
    {"usercuts", {MpsSection::rows}},
    {"columns", {MpsSection::columns}},
    {"rhs", {MpsSection::rhs}},
    {"ranges", {MpsSection::ranges}},
    {"bounds", {MpsSection::bounds}},
    {"endata", {MpsSection::end}},
    {"quadobj", kQuadratic},
    {"qmatrix", kQuadratic},
    {"qsection", kQuadratic, true},
    {"qcmatrix", kQuadratic, true},
    {"sos", {MpsSection::unsupported, "SOS constraints"}},
    {"sets", {MpsSection::unsupported, "SOS constraints"}},
    {"indicators", {MpsSection::unsupported, "indicator constraints"}},
    {"csection", {MpsSection::unsupported, "cones"}, true},
    {"gencons", {MpsSection::unsupported, "general constraints"}},
    {"pwlobj", {MpsSection::unsupported, "piecewise-linear objectives"}},
});

/// Free files may start data in the first column, and a line of data has at least two words.
std::optional<MpsHeading> heading_of(const std::vector<Word>& line, bool is_in_data) {
  if (line.size() > 1 && line[0].place.column > 1 && is_in_data) return std::nullopt;
  const auto* spelling = std::ranges::find(kSpellings, lower_case(line[0].text), &Spelling::word);
  if (spelling == kSpellings.end() || (line.size() > 1 && !spelling->takes_words)) return std::nullopt;
  if (spelling->heading.section == MpsSection::name && is_in_data) return std::nullopt;
  return spelling->heading;
}

}  // namespace

const std::vector<Word>& MpsLines::next() {
  while (true) {
    const std::vector<Word>& line = words_.next_line();
    heading_.reset();
    if (line.empty()) return line;
    if (line[0].text.starts_with('*')) {
      if (line[0].text == "*SENSE:Maximize") pulp_maximizes_ = line[0].place;
      continue;
    }
    heading_ = heading_of(line, is_in_data_);
    is_in_data_ = is_in_data_ || (heading_ && heading_->section == MpsSection::rows);
    return is_fixed_ && !heading_ && split_by_columns(line[0].place.line) ? fields_ : line;
  }
}

/// False where something stands between the fields.
bool MpsLines::split_by_columns(std::size_t line) {
  constexpr auto kFields = std::to_array<std::pair<std::size_t, std::size_t>>(
      {{1, 2}, {4, 8}, {14, 8}, {24, 12}, {39, 8}, {49, 99}});
  const std::string_view text = words_.line_text();
  fields_.clear();
  std::size_t end = 0;
  for (const auto& [start, width] : kFields) {
    const std::size_t first = text.find_first_not_of(' ', end);
    if (first < start) return false;
    end = start + width;
    if (first >= end) continue;
    fields_.push_back({trim(text.substr(first, end - first)), {line, first + 1}});
  }
  return !fields_.empty();
}

}  // namespace paretio
