#pragma once

#include <stdexcept>

namespace paretio {

/// The second pass has found no proof, and says why.
struct NoProof : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace paretio
