#include "session.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <iostream>

#include "destination.hpp"
#include "io/answer/writers.hpp"
#include "io/text/text.hpp"
#include "model/printable.hpp"
#include "model/spelling.hpp"
#include "store/stream_file.hpp"
#include "table_flags.hpp"
#include "watchdog.hpp"

namespace paretio::cli {
namespace {

constexpr const char* kStoppedInReading = "paretio: the time limit was met before the input was read\n";

// A signal handler can reach nothing but a global.
std::atomic<bool> stop_requested = false;

/// The first Ctrl-C or SIGTERM asks for a partial answer. Later ones are not fatal: `timeout` and shells send
/// the same signal twice, and the answer is less than a second away.
void catch_signals() {
  struct sigaction action{};
  action.sa_handler = [](int /*signal*/) { stop_requested = true; };
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

/// Rewrites one line on a terminal, which must not wrap it, and adds a line each second to a log.
class ProgressLine {
 public:
  ~ProgressLine() { erase(); }

  void erase() const {
    if (shown_ && on_terminal_) std::cerr << "\r\x1B[K" << std::flush;
  }

  void show(const Progress& progress) {
    if (!on_terminal_ && shown_ && progress.seconds < last_ + 1) return;
    const std::string counts = progress.checked_share ? ""
                                                      : fmt::format("{} points, {} open zones, ",
                                                                    progress.points, progress.open_zones);
    const std::string text =
        fmt::format("{}{:.1f} s{}", counts, progress.seconds, describe_guarantee(progress));
    std::cerr << (on_terminal_ ? "\r\x1B[?7l" + text + "\x1B[?7h\x1B[K" : text + "\n") << std::flush;
    shown_ = true;
    last_ = progress.seconds;
  }

 private:
  bool on_terminal_ = isatty(STDERR_FILENO) != 0;
  bool shown_ = false;
  double last_ = 0;
};

std::string ending_of(const std::string& file) {
  return lower_case(std::filesystem::path(file).extension().string());
}

Format choose_format(const Request& request) {
  constexpr auto kNames = std::to_array<std::string_view>({"table", "json", "csv", "html"});
  const std::string name = request.format.empty() ? ending_of(request.output) : request.format;
  if (name.empty() || name == "table" || name == ".txt") return Format::table;
  if (name == "json" || name == ".json") return Format::json;
  if (name == "csv" || name == ".csv") return Format::csv;
  if (name == "html" || name == ".html" || name == ".htm") return Format::html;
  throw ModelError(
      request.format.empty()
          ? fmt::format("{}: this ending names no format; use .json, .csv, .html or .txt, or give --format",
                        request.output)
          : fmt::format("there is no format '{}'{}. Choose table, json, csv or html", name,
                        nearest_remark(name, kNames)));
}

void warn(const Request& request, const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) {
    if (!request.quiet) std::cerr << "warning: " << printable(warning) << '\n';
  }
}

/// Keeps the bytes, since a pipe gives them only once.
class ModelFile {
 public:
  explicit ModelFile(const Request& request)
      : source_(request.model == "-" ? "<stdin>" : request.model),
        ending_(ending_of(uncompressed_name(source_))) {
    const bool is_model = std::ranges::count(kModelEndings, ending_) > 0;
    if (has_table_flags(request.table) && is_model)
      throw ModelError(source_ +
                       ": flags such as --maximize are for a table; a model file states its own objectives");
    bytes_ = request.model == "-" ? read_bytes(std::cin, source_) : read_bytes(source_);
  }

  Model load(const Request& request) const {
    ReadOptions reading = request.reading;
    reading.exact = request.options.exact;
    if (!has_table_flags(request.table) && std::ranges::count(kTableEndings, ending_) == 0) {
      Model model = parse(bytes_, source_, reading);
      for (const std::string& constraint : request.table.constraints) add_constraint(model, constraint);
      return model;
    }
    if (!reading.objectives.empty())
      throw ModelError(source_ +
                       ": --objectives is for a model file; for a table, give --maximize or --minimize");
    TableQuestion table = request.table;
    table.skip_undefined = request.options.skip_undefined;
    table.encoding = reading.encoding;
    table.exact = reading.exact;
    return parse_table(bytes_, table, source_);
  }

 private:
  static constexpr auto kModelEndings =
      std::to_array<std::string_view>({".lp", ".mps", ".mop", ".vlp", ".json"});
  static constexpr auto kTableEndings = std::to_array<std::string_view>({".csv", ".tsv", ".xlsx", ".xlsm"});

  std::string source_;
  std::string ending_;
  std::string bytes_;
};

void refuse_to_replace_input(const Request& request) {
  const auto file_of = [](const std::string& name) { return name == "-" ? "/dev/stdin" : name; };
  std::vector<std::pair<std::string, std::string_view>> files{{file_of(request.model), "model"},
                                                              {request.point, "point"}};
  for (const std::string& start : request.starts) files.emplace_back(start, "start");
  const Options& options = request.options;
  for (const auto& [output, written] : {std::pair(options.checkpoint, "checkpoint"),
                                        {file_of(options.certificate), "certificate"},
                                        {request.output == "-" ? "" : request.output, "answer"}}) {
    std::error_code ignored;
    const bool is_replaced = !std::filesystem::is_other(std::filesystem::status(output, ignored));
    for (const auto& [file, held] : files) {
      if (is_replaced && is_same_place(file, output))
        throw ModelError(
            fmt::format("{}: the {} would replace the {}; choose another file", output, written, held));
    }
    files.emplace_back(output, written);
  }
}

double seconds_since(std::chrono::steady_clock::time_point start) {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// The time since `start` counts towards the limit.
Result solve(const Model& model, Request request, const Solver& solver,
             std::chrono::steady_clock::time_point start) {
  Options& options = request.options;
  if (options.time_limit > 0) options.time_limit = std::max(0.0, *options.time_limit - seconds_since(start));
  ProgressLine line;
  if (!request.quiet && (request.progress || (!options.on_trace && isatty(STDERR_FILENO) != 0))) {
    options.on_progress = [&](const Progress& progress) { line.show(progress); };
  }
  options.on_warning = [&](std::string_view warning) {
    line.erase();
    warn(request, {std::string(warning)});
  };
  options.stop = &stop_requested;
  catch_signals();
  return solver(model, options);
}

struct Solved {
  Model model;
  Result result;
};

/// A stored checkpoint or certificate may be for the model with every digit as written. The result then says
/// so.
Solved read_and_solve(Request request, const Solver& solver, const std::function<int()>& give_up) {
  // A small file is read even with no time at all, so that the answer has its names.
  constexpr double kSecondsBeyondLimit = 0.7;
  const auto start = std::chrono::steady_clock::now();
  std::optional<ModelFile> file;
  const auto load = [&] {
    std::optional<double> seconds = request.options.time_limit;
    if (seconds) seconds = std::max(*seconds - seconds_since(start), 0.0) + kSecondsBeyondLimit;
    const Watchdog watchdog(seconds, give_up);
    if (!file) file.emplace(request);
    Model model = file->load(request);
    request.options.start.clear();
    for (const std::string& name : request.starts)
      std::ranges::move(read_points(model, name), std::back_inserter(request.options.start));
    return model;
  };
  Solved solved{load(), {}};
  warn(request, solved.model.warnings);
  try {
    solved.result = solve(solved.model, request, solver, start);
  } catch (const NeedsExactDigits& first) {
    request.options.exact = true;
    try {
      solved.model = load();
      solved.result = solve(solved.model, request, solver, start);
    } catch (const ModelError&) {
      throw ModelError(first);
    }
  }
  return solved;
}

/// False where the answer had to go to standard output in place of its file.
bool write_answer(const Result& result, const Model& model, Format format, const Destination& destination) {
  const auto content = [&](std::ostream& out) {
    format == Format::html ? write_report(out, result, model) : write(out, result, format);
  };
  try {
    if (const std::size_t width = terminal_width();
        format == Format::table && !destination.is_file() && width > 0) {
      destination.write([&](std::ostream& out) { write_table(out, result, width); });
    } else {
      destination.write(content);
    }
  } catch (const std::runtime_error& error) {
    if (!destination.is_file()) throw;
    std::cerr << printable(error.what()) << ". The answer goes to standard output instead.\n";
    write_to_standard_output(content);
    return false;
  }
  return true;
}

/// A file is out of sight, and CSV has no place for an explanation.
void report_status(const Result& result) {
  std::cerr << "status: " << to_string(result.status) << explanation(result) << '\n';
  if (result.tolerance)
    std::cerr << "tolerance: " << describe_tolerance(result.objectives, *result.tolerance) << '\n';
  if (result.unproved_tolerance)
    std::cerr << "unproved tolerance: " << describe_tolerance(result.objectives, *result.unproved_tolerance)
              << '\n';
}

/// A partial answer without names or solutions. A report would have nothing to draw.
ExitCode answer_unread(Question question, const Options& options, Format format,
                       const Destination& destination) {
  Result result;
  result.question = question;
  result.status = Status::partial;
  result.stats.method = options.method;
  result.stats.seconds = options.time_limit.value_or(0);
  std::cerr << kStoppedInReading;
  try {
    return format == Format::html || write_answer(result, {}, format, destination) ? kPartial : kFailure;
  } catch (const std::exception& error) {
    std::cerr << "paretio: " << printable_lines(error.what()) << '\n';
    return kFailure;
  }
}

}  // namespace

void convert(const Request& request) {
  refuse_to_replace_input(request);
  const Destination destination(request.output);
  const std::string name = !request.format.empty() ? "." + request.format
                           : destination.is_file() ? request.output
                                                   : ".lp";
  const Model model = ModelFile(request).load(request);
  warn(request, model.warnings);
  const Encoded file = encode(model, name);
  warn(request, file.warnings);
  destination.write([&](std::ostream& out) { out << file.bytes; });
}

ExitCode answer(Question question, const Request& request, const Solver& solver) {
  const Format format = choose_format(request);
  refuse_to_replace_input(request);
  const Destination destination(request.output);
  const auto [model, result] = read_and_solve(
      request, solver, [&] { return answer_unread(question, request.options, format, destination); });
  if (!write_answer(result, model, format, destination)) return kFailure;
  const bool is_plain = result.status == Status::complete && result.relax == 0;
  if (!is_plain && !request.quiet && (destination.is_file() || format == Format::csv)) report_status(result);
  if (result.status == Status::partial) return kPartial;
  if (result.status == Status::unbounded) return kNoFront;
  if (!request.options.certificate.empty() && !result.is_certified && result.status != Status::unproved) {
    if (request.quiet) std::cerr << printable(request.options.certificate) << ": no certificate is written\n";
    return kFailure;
  }
  return result.status == Status::infeasible ? kNoFront : kSuccess;
}

ExitCode check_certificate(const Request& request) {
  if (is_certificate(request.model))
    throw ModelError(request.model +
                     ": this is a certificate; give the model first, and then its certificate");
  const Format format = choose_format(request);
  refuse_to_replace_input(request);
  const Destination destination(request.output);
  const auto check = [](const Model& given, const Options& options) {
    return verify(given, options.certificate, options);
  };
  const auto [model, result] = read_and_solve(request, check, [] {
    std::cerr << kStoppedInReading;
    return kPartial;
  });
  const bool lists = result.is_certified && (!request.format.empty() || !request.output.empty());
  if (lists && !write_answer(result, model, format, destination)) return kFailure;
  const bool shares_output = lists && !destination.is_file();
  (shares_output ? std::cerr : std::cout) << verified_claim(result) << explanation(result) << '\n';
  return result.is_certified ? kSuccess : kPartial;
}

}  // namespace paretio::cli
