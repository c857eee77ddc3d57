// The option `certificate` of a front.
#pragma once

#include "paretio/options.hpp"
#include "paretio/result.hpp"

namespace paretio {

/// Throws ModelError where the file cannot be written, so that no solve is wasted.
void check_certificate_file(const Model& model, const Options& options);

/// Writes the certificate and marks the result, or else warns. The time of the search counts towards the
/// limit.
void certify(const Model& model, const Options& options, bool by_corners, Result& result);

}  // namespace paretio
