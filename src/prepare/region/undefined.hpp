// The solutions at which some ratio is 0/0.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/scaling.hpp"
#include "run/monitor.hpp"

namespace paretio {

/// The criteria and the ratio rows whose denominators have variables.
std::vector<Criterion> ratios_of(const Problem& problem, std::span<const RatioRow> ratio_rows);

/// A solution at which all the forms are above 0, if there is one.
std::optional<SparseVector> find_positive(Problem problem, std::span<const Form> forms,
                                          SolveMonitor& monitor);

/// A solution at which the forms are above 0 and none of the ratios is 0/0, if there is one.
std::optional<SparseVector> find_defined(const Problem& problem, std::span<const Criterion> ratios,
                                         SolveMonitor& monitor, const std::vector<Form>& positive = {});

}  // namespace paretio
