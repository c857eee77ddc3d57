// The readers and writers of models, with a folder for each format. docs/formats.md says what each can hold.
// A reader fills a model that so far has only its source and options.
#pragma once

#include <string_view>

#include "io/text/model_draft.hpp"

namespace paretio {

/// The CPLEX LP format with several objectives, ratios and preferences. docs/model-file.md has the grammar.
void read_lp(std::string_view text, Model& model);
void write_lp(Draft& draft);

/// Whether the first line that is no comment starts an MPS file.
bool looks_like_mps(std::string_view text);
/// MPS and MOP files, fixed and free, as text with plain signs. With `is_picking`, the caller picks the
/// objectives, so every N row becomes one.
void read_mps(std::string_view text, bool is_picking, Model& model);
void write_mps(Draft& draft);

/// Whether the first line that is no comment is a VLP problem line.
bool looks_like_vlp(std::string_view text);
/// The format of Bensolve and inner, as text with plain signs.
void read_vlp(std::string_view text, Model& model);
void write_vlp(Draft& draft);

/// MathOptFormat, as JuMP writes it.
void read_mof(std::string_view text, Model& model);
void write_mof(Draft& draft);

/// Gives the ranks' tolerances to the solver that an LP or MPS file's comments point to, or else to
/// `otherwise`.
void attribute_tolerances(std::string_view text, Rank::Solver otherwise, Model& model);
/// The line by which a file that we write keeps that solver. Empty where none is known.
std::string tolerance_comment(const Model& model, char comment_mark);

}  // namespace paretio
