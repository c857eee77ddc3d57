// The whole public API.
#pragma once

#include <string_view>

#include "paretio/error.hpp"
#include "paretio/io.hpp"
#include "paretio/model.hpp"
#include "paretio/number.hpp"
#include "paretio/options.hpp"
#include "paretio/result.hpp"
#include "paretio/solve.hpp"
#include "paretio/table.hpp"

namespace paretio {

/// Such as "0.1.0".
std::string_view version();

}  // namespace paretio
