// How the checker says that a certificate proves nothing.
#pragma once

#include <stdexcept>

namespace paretio::checker {

using Rejection = std::domain_error;

inline void require(bool holds, const char* reason) {
  if (!holds) throw Rejection(reason);
}

}  // namespace paretio::checker
