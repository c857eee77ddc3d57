// The second pass: from a model and its front to a certificate. It takes nothing else over from the search.
#pragma once

#include <functional>
#include <string_view>

#include "paretio/model.hpp"
#include "paretio/result.hpp"
#include "proof/no_proof.hpp"
#include "run/monitor.hpp"
#include "search/settings.hpp"

namespace paretio {

struct CertificateRequest {
  const Model& model;  // Widened.
  const Result& front;
  bool by_corners = false;
  bool skips_undefined = false;
  SearchSettings settings = {};  // Without a store of nodes, since a certificate must hold every step.
};

/// Needs a front that is complete, approximate or infeasible. Hands out the text in order, from any thread
/// but never from two at once. Throws Stopped and NoProof.
void write_certificate(const CertificateRequest& request, const std::function<void(std::string_view)>& write,
                       SolveMonitor& monitor);

}  // namespace paretio
