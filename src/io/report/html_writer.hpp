// The report: the page that the build puts together from page/, with the answer inside as JSON.
#pragma once

#include <ostream>
#include <string_view>

#include "paretio/result.hpp"

namespace paretio {

/// Without a model, the page says nothing of the constraints.
void write_html(std::ostream& out, const Result& answer, const Model* model = nullptr);

/// The page, which the build writes. "@ANSWER@" stands where the answer goes.
std::string_view report_page();

}  // namespace paretio
