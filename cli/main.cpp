#include "commands.hpp"

int main(int argc, char** argv) { return paretio::cli::run_program(argc, argv); }
