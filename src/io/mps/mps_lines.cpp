#include "io/mps/mps_lines.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "exact/decimal.hpp"
#include "io/text/text.hpp"
#include "model/validation.hpp"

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
  if (spelling == kSpellings.end()) return std::nullopt;
  const bool has_comment =
      line.size() > 1 && line[1].text.starts_with('$') && !(line.size() > 2 && is_mps_number(line[2].text));
  if (line.size() > 1 && !spelling->takes_words && !has_comment) return std::nullopt;
  if (spelling->heading.section == MpsSection::name && is_in_data) return std::nullopt;
  return spelling->heading;
}

}  // namespace

bool is_mps_number(std::string_view word) {
  if (infinity_sign(word) != 0) return true;
  if (word.find_first_of("+-") == 0) word.remove_prefix(1);
  std::string text = lower_case(word);
  std::ranges::replace(text, 'd', 'e');
  const std::size_t length = decimal_length(text);
  return length > 0 && (length == text.size() || text[length] == '/');
}

const std::vector<Word>& MpsLines::next() {
  while (true) {
    const std::vector<Word>& line = words_.next_line();
    heading_.reset();
    if (line.empty()) return line;
    line_ = line[0].place.line;
    if (line[0].text.starts_with('*')) {
      pulp_maximizes_ |= line[0].text == "*SENSE:Maximize";
      has_objectives_comment_ |= trim(words_.line_text()) == kObjectivesComment;
      if (line[0].place.column == 1 || !(is_in_data_ || expects_name_)) continue;
    }
    heading_ = heading_of(line, is_in_data_);
    if (!heading_) return is_fixed_ && !fixed_fields().empty() ? fields_ : line;
    expects_name_ = heading_->section == MpsSection::objective_name && line.size() == 1;
    // Notes or a second model may follow the end, in any layout.
    if (heading_->section == MpsSection::end) is_fixed_ = false;
    is_in_data_ =
        heading_->section != MpsSection::end && (is_in_data_ || heading_->section == MpsSection::rows);
    return line;
  }
}

const std::vector<Word>& MpsLines::fixed_fields() {
  constexpr auto kFields = std::to_array<std::pair<std::size_t, std::size_t>>(
      {{1, 2}, {4, 8}, {14, 8}, {24, 12}, {39, 8}, {49, 99}});
  const std::string_view text = words_.line_text();
  fields_.clear();
  std::size_t end = 0;
  // A comment keeps to no columns.
  bool may_be_comment = false;
  for (const auto& [start, width] : kFields) {
    const std::size_t first = text.find_first_not_of(' ', end);
    if (first == std::string_view::npos) break;
    may_be_comment = may_be_comment || (!fields_.empty() && start > kFields[1].first && text[first] == '$');
    if (first < start) {
      if (!may_be_comment) fields_.clear();
      break;
    }
    end = start + width;
    if (first >= end) continue;
    const std::string_view field = text.substr(first, end - first);
    const bool is_number = width > kFields[1].second;
    fields_.push_back(
        {trim(field.substr(0, is_number ? field.find(" $") : field.size())), {line_, first + 1}});
    if (is_number && field.find(" $") != std::string_view::npos) break;
  }
  return fields_;
}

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
