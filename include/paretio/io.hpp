// Reading models and writing answers.
#pragma once

#include <filesystem>
#include <iosfwd>
#include <string>
#include <string_view>

#include "paretio/model.hpp"
#include "paretio/result.hpp"

namespace paretio {

/// Reads a model file. Throws ModelError, with the line and column of a syntax error.
Model read(const std::filesystem::path& file);

/// Reads the text of an .lp file. Messages call it `source`.
Model parse(std::string_view text, const std::string& source = "<text>");

/// The .lp text of a random model. The name, such as "mixed-n60-m10-k2-s1", decides every number.
std::string generate(std::string_view name);

enum class Format { table, json, csv };

void write(std::ostream& out, const Result& result, Format format = Format::table);

}  // namespace paretio
