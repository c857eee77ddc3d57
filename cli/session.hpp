// One request from the command line: reading the model, progress, signals, and writing the answer.
#pragma once

#include <functional>
#include <string>

#include "paretio/paretio.hpp"

namespace paretio::cli {

enum ExitCode { kSuccess = 0, kFailure = 1, kBadInput = 2, kPartial = 3, kNoFront = 4 };

/// The arguments that all questions share.
struct Request {
  std::string model;
  std::string output;
  std::string format;
  std::vector<std::string> starts;  // Files.
  std::string point;                // For check: values, or the name of their file.
  bool quiet = false;
  bool progress = false;
  Options options;
  ReadOptions reading;
  TableQuestion table;
};

using Solver = std::function<Result(const Model&, const Options&)>;

ExitCode answer(Question question, const Request& request, const Solver& solver);
/// Checks the certificate of the options, and prints its claim.
ExitCode check_certificate(const Request& request);
/// Writes the model in the format of the output's ending.
void convert(const Request& request);

}  // namespace paretio::cli
