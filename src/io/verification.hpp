// From the checker of src/verify to a result or an error. Nothing here can make a certificate pass.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "paretio/options.hpp"
#include "paretio/result.hpp"

namespace paretio {

/// Needs a valid model. The source fills a buffer and returns the count, or 0 at the end. In a long step it
/// gets empty buffers, so that it can throw to stop the check. Messages call the certificate `name`. Throws
/// ModelError.
Result verify_stream(const Model& model, const std::function<std::size_t(std::span<char>)>& source,
                     const std::string& name, const Options& options);

}  // namespace paretio
