// The checks that a model passes before any question, and the wording of what is wrong with it.
#pragma once

#include <string>
#include <string_view>

#include "model/printable.hpp"
#include "model/problem.hpp"
#include "paretio/error.hpp"
#include "paretio/model.hpp"
#include "paretio/result.hpp"

namespace paretio {

/// Throws ModelError where the model is malformed.
void validate(const Model& model);
/// Throws ModelError where every digit should count, and the reader has dropped some.
void require_digits(const Model& model, bool exact);

/// The source of what stands in one sheet of a workbook. Its places are named as cells.
std::string sheet_source(const std::string& file, const std::string& sheet);
bool is_sheet_source(const std::string& source);
/// Such as "model.lp:3:14", or "plan.xlsx, sheet 'Costs', cell N3".
std::string place_name(const std::string& source, Place place);

/// An error whose message starts with the place. It is printable.
ModelError error_at(const std::string& source, Place place, std::string_view cause);

/// "constraint 'budget'", or "constraint 3" for one without a name.
std::string describe_constraint(const Model& model, std::size_t index);

/// "objective 'payback'" or "preference 'local'". Preferences are counted after the objectives.
std::string describe_criterion(const Model& model, std::size_t index);
const Objective& criterion_at(const Model& model, std::size_t index);

/// "2 x - y + 3", as a model file would have it, but with at most so many terms.
std::string describe_sum(const Model& model, const Affine& sum, std::size_t most_terms);
std::string describe_terms(const Model& model, const SparseVector& terms);

/// "x = 1, y = 2 and every other variable is 0".
std::string describe_solution(const Model& model, const std::vector<Assignment>& x);

/// "(x +1, y -2)".
std::string describe_direction(const Model& model, const std::vector<Assignment>& x);

}  // namespace paretio
