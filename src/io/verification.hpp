// From the checker of src/verify to a result or an error. Nothing here can make a certificate pass.
#pragma once

#include <string>

#include "paretio/options.hpp"
#include "paretio/result.hpp"
#include "verify/verify.hpp"

namespace paretio {

/// Needs a valid model. Messages call the certificate `name`. Throws ModelError.
Result verify_stream(const Model& model, const checker::Source& source, const std::string& name,
                     const Options& options);

}  // namespace paretio
