// In an .lp file any new word is a new variable. A slip is a word that was probably meant otherwise.
// docs/model-file.md lists the rules.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "paretio/model.hpp"

namespace paretio {

struct NameUsage {
  bool is_declared() const { return in_bounds || is_integer; }

  std::size_t in_functions = 0;
  bool in_bounds = false;  // Under Bounds or Binary.
  bool is_integer = false;
  bool is_limit = false;  // The whole right side of an inequality.
  bool is_binary = false;
  bool has_lower = false;
};

/// A message for each of the first slips. Objectives without a name in the file must still have none.
std::vector<std::string> find_slips(const Model& model, std::span<const NameUsage> usage);

}  // namespace paretio
