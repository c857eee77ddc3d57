// The flags that the table of options gives a question.
#pragma once

#include <CLI/CLI.hpp>
#include <set>
#include <string_view>

#include "paretio/options.hpp"

namespace paretio::cli {

void add_option_flags(CLI::App& question, Options& options, const std::set<std::string_view>& only = {});

}  // namespace paretio::cli
