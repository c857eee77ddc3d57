#include <cstdlib>

#include "commands.hpp"

int main(int argc, char** argv) {
  const int code = paretio::cli::run_program(argc, argv);
  // An orderly exit would wait for any HiGHS that a limit has left behind.
  std::_Exit(code);
}
