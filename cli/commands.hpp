// The whole command line, for the program and for the Python package's command.
#pragma once

namespace paretio::cli {

/// Returns the exit code.
int run_program(int argc, char** argv);

}  // namespace paretio::cli
