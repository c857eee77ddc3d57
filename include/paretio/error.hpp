#pragma once

#include <stdexcept>

namespace paretio {

/// Bad input, or a model that cannot be answered as it stands. The message gives the place and the cause.
class ModelError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

}  // namespace paretio
