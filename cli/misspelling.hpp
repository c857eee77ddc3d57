#pragma once

#include <CLI/CLI.hpp>
#include <optional>
#include <string>

namespace paretio::cli {

/// After a parse that failed: a message about the unknown command or flag, if there was one.
std::optional<std::string> misspelling(const CLI::App& app);

}  // namespace paretio::cli
