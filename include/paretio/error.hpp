#pragma once

#include <stdexcept>

namespace paretio {

/// Bad input, or a model that cannot be answered as it stands. The message gives the place and the cause.
class ModelError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// A checkpoint or a certificate does not fit a model with shortened numbers, and may fit their digits as
/// written. Read the model with ReadOptions::exact, and ask again.
class NeedsExactDigits : public ModelError {
 public:
  using ModelError::ModelError;
};

}  // namespace paretio
