// The checker of certificates. docs/certificate-format.md defines all that it checks, in the same words.
// checker.cpp goes through that page from top to bottom, and each section has its files:
//
//   The text               reader, with number and form
//   What is claimed        checker
//   The model in integers  problem
//   Points                 points
//   Whole variables        whole
//   Zones                  zones
//   Facets                 facets
//   The steps              steps, with context, sum and listing
//   Limits                 budget
#pragma once

#include "paretio/model.hpp"
#include "verify/reader.hpp"

namespace paretio::checker {

/// Throws Rejection unless the certificate proves its claim. The reader then stands at the first wrong line.
/// Needs a valid model.
void check_certificate(const Model& model, const Rational& relax, bool skips_undefined, Reader& reader,
                       Budget& budget);

}  // namespace paretio::checker
