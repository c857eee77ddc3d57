// MPS and MOP files, fixed and free. docs/formats.md says how each part is taken.
#pragma once

#include <string_view>

#include "paretio/model.hpp"

namespace paretio {

/// Whether the first line that is no comment starts an MPS file.
bool looks_like_mps(std::string_view text);

/// Reads text with plain signs into a model that so far has only its source and options. With
/// `is_picking`, the caller picks the objectives, so every N row becomes one.
void read_mps(std::string_view text, bool is_picking, Model& model);

}  // namespace paretio
