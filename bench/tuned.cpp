// The command line with other constants from run/tuning.hpp: tuned root_rounds=5 tree_odds=1 front MODEL.
#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <string>

#include "commands.hpp"
#include "search/settings.hpp"

int main(int argc, char** argv) {
  paretio::Switches switches;
  int taken = 0;
  try {
    for (; taken + 1 < argc; ++taken) {
      const std::string word = argv[taken + 1];
      const std::size_t sign = word.find('=');
      if (sign == std::string::npos) break;
      switches.tuning.set(word.substr(0, sign), std::stod(word.substr(sign + 1)));
    }
  } catch (const std::logic_error& error) {
    std::fprintf(stderr, "%s: %s\n", argv[taken + 1], error.what());
    return 2;
  }
  std::_Exit(paretio::cli::run_program(argc - taken, argv + taken, &switches));
}
