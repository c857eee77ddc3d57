// The checker of certificates. docs/certificate-format.md defines all that it checks, in the same words.
// Read its files in this order: number, reader, problem, front, hull, context, sum, listing, verify.cpp.
#pragma once

#include <functional>
#include <span>
#include <stdexcept>

#include "paretio/model.hpp"

namespace paretio::checker {

/// Why a certificate proves nothing.
struct Rejection : std::runtime_error {
  using std::runtime_error::runtime_error;
  std::size_t line = 0;
};
/// Fills the buffer with the next bytes and returns how many, or 0 at the end.
using Source = std::function<std::size_t(std::span<char>)>;

/// Needs a valid model. Returns the lines that it has proved: the claim and the points. Throws Rejection.
std::string check(const Model& model, const Rational& relax, bool skip_undefined, const Source& source);

}  // namespace paretio::checker
