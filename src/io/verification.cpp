#include "io/verification.hpp"

#include <algorithm>
#include <chrono>
#include <sstream>

#include "exact/arithmetic.hpp"
#include "model/extrema.hpp"
#include "model/problem.hpp"
#include "model/validation.hpp"
#include "paretio/io.hpp"
#include "store/stream_file.hpp"
#include "verify/checker.hpp"

namespace paretio {
namespace {

struct Interrupted : std::exception {};

std::vector<Rational> read_fractions(std::istream& words, std::size_t count) {
  std::vector<Rational> values;
  for (std::string word; values.size() < count && words >> word;) values.push_back(Rational::parse(word));
  return values;
}

void add_point(const Model& model, std::istream& words, checker::Budget& budget, Result& result) {
  Solution solution{
      read_fractions(words, model.objectives.size()), {}, {}, result.status == Status::complete};
  const Integer divisor = read_fractions(words, 1).front().numerator();
  std::string digits;
  for (std::size_t variable = 0; words >> variable >> digits;) {
    budget.poll();
    Integer value = Rational::parse(digits).numerator();
    if (value.sign() != 0 && divisor.sign() != 0)
      solution.x.push_back({variable, Rational(std::move(value), divisor)});
  }
  if (divisor.sign() == 0) {
    std::vector<Integer> ray(model.objectives.size());
    for (const auto& [i, value] : solution_of(solution.objectives)) {
      if (i != kDivisor) ray[i] = value;
    }
    make_primitive(ray);
    result.rays.emplace_back(ray.begin(), ray.end());
    return;
  }
  if (!model.preferences.empty()) {
    std::vector<Rational> x(model.variables.size());
    for (const auto& [variable, value] : solution.x) x[variable] = value;
    const PointValues values(model, std::move(x));
    for (const Objective& preference : model.preferences)
      solution.preferences.push_back(values.of(preference.function));
  }
  result.solutions.push_back(std::move(solution));
}

Result blank_result(const Model& model, const Options& options) {
  Result result;
  result.status = Status::partial;
  result.source = model.source;
  result.relax = options.relax;
  result.exact = options.exact || model.exact;
  result.warnings = model.warnings;
  result.stats.method = "zones";
  for (const Variable& each : model.variables) result.variables.push_back(each.name);
  for (const Objective& each : model.objectives) result.objectives.push_back({each.name, each.sense});
  for (const Objective& each : model.preferences) result.preferences.push_back({each.name, each.sense});
  result.continuous = !std::ranges::all_of(model.variables, &Variable::integer);
  return result;
}

}  // namespace

Result verify_stream(const Model& model, const checker::Source& source, const std::string& name,
                     const Options& options) {
  checker::Budget budget([&] { source({}); });
  checker::Reader reader(source, budget);
  try {
    checker::check_certificate(model, options.relax, options.skip_undefined, reader, budget);
  } catch (const checker::Rejection& rejection) {
    const char* hint =
        reader.line_number() > 2 ? ". Are the model, and the flags that change it, those of the solve?" : "";
    const ModelError error = error_at(name, {reader.line_number(), 1},
                                      std::string("the certificate fails: ") + rejection.what() + hint);
    if (model.has_shortened_numbers && reader.line_number() > 2)
      throw NeedsExactDigits(std::string(error.what()) + " It may be one for --exact");
    throw ModelError(error);
  }
  Result result = blank_result(model, options);
  result.is_certified = true;
  std::istringstream words(reader.take_transcript());
  std::string word;
  words >> word >> word >> word >> word;  // Up to the kind of the claim.
  result.status = word == "infeasible"    ? Status::infeasible
                  : word == "approximate" ? Status::approximate
                                          : Status::complete;
  if (word == "corners") {
    result.stats.method = "hull";
    result.continuous = true;
  }
  if (word == "approximate") result.tolerance = read_fractions(words, model.objectives.size());
  for (; words >> word && word == "point"; words.clear()) add_point(model, words, budget, result);
  std::ranges::sort(result.solutions, [&](const Solution& a, const Solution& b) {
    const auto i = static_cast<std::size_t>(std::ranges::mismatch(a.objectives, b.objectives).in1 -
                                            a.objectives.begin());
    return i < a.objectives.size() &&
           (a.objectives[i] > b.objectives[i]) == (model.objectives[i].sense == Sense::maximize);
  });
  return result;
}

Result verify(const Model& model, const std::filesystem::path& certificate, const Options& options) {
  constexpr double kSecondsBetweenReports = 0.1;
  validate(model);
  require_digits(model, options.exact);
  if (options.relax < 0)
    throw ModelError("relax is a share by which limits are widened, so it cannot be negative");
  const auto start = std::chrono::steady_clock::now();
  const auto seconds = [&] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  StreamReader file(certificate == "-" ? "/dev/stdin" : certificate.string());
  double reported = 0;
  const auto read = [&](std::span<char> buffer) {
    const double now = seconds();
    if ((options.stop && *options.stop) || (options.time_limit && now >= *options.time_limit))
      throw Interrupted();
    if (options.on_progress && now >= reported + kSecondsBetweenReports) {
      reported = now;
      options.on_progress({.seconds = now, .checked_share = file.share()});
    }
    return file.read(buffer);
  };
  Result result;
  try {
    result = verify_stream(model, read, certificate.string(), options);
  } catch (const Interrupted&) {
    result = blank_result(model, options);
  }
  result.stats.seconds = seconds();
  return result;
}

}  // namespace paretio
