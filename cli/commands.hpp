// The whole command line, for the program and for the Python package's command.
#pragma once

#include "paretio/options.hpp"

namespace paretio::cli {

/// Returns the exit code.
int run_program(int argc, char** argv, const Switches* switches = nullptr);

}  // namespace paretio::cli
