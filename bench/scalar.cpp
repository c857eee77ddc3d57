// The command line without vector instructions, to measure what they gain.
#include <hwy/targets.h>

#include "commands.hpp"

int main(int argc, char** argv) {
  hwy::SetSupportedTargetsForTest(HWY_SCALAR | HWY_EMU128);
  return paretio::cli::run_program(argc, argv);
}
