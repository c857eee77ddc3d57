// One function, and one file, for each format of an answer. docs/commands.md describes them.
#pragma once

#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "io/answer/grid.hpp"
#include "paretio/options.hpp"
#include "paretio/result.hpp"

namespace paretio {

/// With the width of a terminal, it fits that. Otherwise it holds every decision, and fractions.
void write_table(std::ostream& out, const Result& result, std::size_t width = 0);
void write_json(std::ostream& out, const Result& result);
void write_csv(std::ostream& out, const Result& result);

/// Writes the columns, and beside them the decisions of each solution. There must be at least one.
void write_with_decisions(Terminal& terminal, const Result& result, std::vector<GridColumn> columns);

/// The first line of a CSV of solutions, in which no title repeats.
std::string csv_titles(const Result& result);
/// The cell that says what the answer is. Empty, and without a column, for a plain complete one.
std::string csv_status(const Result& result);

/// One or two sentences that say what was proved. The explanation follows them.
std::string verdict(const Result& result);

/// The same for what verify() has checked.
std::string verified_claim(const Result& result);

/// The conflict or the direction in words, and whether limits were widened. Each line starts with a line
/// feed.
std::string explanation(const Result& result);

/// Such as "0.5 in cost and 20 in waste", rounded up.
std::string describe_tolerance(const std::vector<Heading>& objectives,
                               const std::vector<Rational>& tolerance);
/// For the end of a progress line, such as ", nothing missed by more than (0.5, 20)". Empty while there is
/// nothing to say.
std::string describe_guarantee(const Progress& progress);

/// Whether a front's solutions are the corners of a continuum.
inline bool has_corners(const Result& result) {
  return (result.stats.method == "hull" || result.stats.method == "tantawy") &&
         result.status != Status::approximate;
}

inline std::string_view short_name(Sense sense) { return sense == Sense::maximize ? "max" : "min"; }

/// The objectives and then the preferences.
inline std::vector<Heading> all_headings(const Result& result) {
  std::vector<Heading> headings = result.objectives;
  headings.insert(headings.end(), result.preferences.begin(), result.preferences.end());
  return headings;
}

/// The value under one of all_headings().
inline const Rational& value_at(const Solution& solution, std::size_t column) {
  const std::size_t objectives = solution.objectives.size();
  return column < objectives ? solution.objectives[column] : solution.preferences[column - objectives];
}

}  // namespace paretio
