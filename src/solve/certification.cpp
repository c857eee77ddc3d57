#include "solve/certification.hpp"

#include <fmt/format.h>

#include "model/validation.hpp"
#include "model/widening.hpp"
#include "proof/certificate.hpp"
#include "store/stream_file.hpp"

namespace paretio {

void check_certificate_file(const Model& model, const Options& options) {
  const std::string& file = options.certificate;
  for (const auto& [other, what] : {std::pair(model.source, "model"), {options.checkpoint, "checkpoint"}}) {
    if (is_same_place(file, other))
      throw error_at(file, {},
                     fmt::format("the certificate would replace the {}; choose another file", what));
  }
  // A slip in the order of the arguments would put a model's name here.
  if (std::error_code error; std::filesystem::file_size(file, error) > 0 && !error && !is_certificate(file))
    throw error_at(file, {},
                   "this file is no certificate, so it is not replaced; choose another, or delete it");
  replaceable_file(options.certificate);
}

void certify(const Model& model, const Options& options, bool by_corners, Result& result) {
  Limits limits{options.threads, options.time_limit, options.stop};
  if (limits.time_limit) *limits.time_limit -= result.stats.seconds;
  Callbacks callbacks{.on_warning = options.on_warning};
  if (options.on_progress) {
    callbacks.on_progress = [&](const Progress& progress) {
      options.on_progress({.points = result.solutions.size(),
                           .open_zones = progress.open_zones,
                           .seconds = result.stats.seconds + progress.seconds,
                           .writes_certificate = true});
    };
  }
  SolveMonitor monitor(limits, callbacks);
  const SearchSettings settings{options.switches,
                                options.method == "sparse" ? Trees::sparse : Trees::by_measure};
  const auto give_up = [&](std::string_view cause) {
    monitor.reporter.warn(fmt::format("no certificate is written: {}", cause));
    monitor.reporter.add_warnings(result.warnings);
  };
  if (result.status == Status::partial || result.status == Status::unproved ||
      result.status == Status::unbounded)
    return give_up(fmt::format("the answer is {}, so there is no front to prove", to_string(result.status)));
  try {
    const std::optional<Model> wide =
        options.relax > 0 ? std::optional(widened(model, options.relax)) : std::nullopt;
    StreamWriter file(options.certificate);
    write_certificate(
        {wide ? *wide : model, result, by_corners && result.status == Status::complete,
         options.skip_undefined, settings},
        [&](std::string_view text) { file.write(text); }, monitor);
    file.finish();
    result.is_certified = true;
  } catch (const Stopped&) {
    give_up(monitor.memory.has_run_out() ? "the memory has run out"
                                         : "the run was stopped after the front was found");
  } catch (const std::bad_alloc&) {
    give_up("the memory has run out");
  } catch (const NoProof& failure) {
    give_up(failure.what());
  } catch (const Unwritable& failure) {
    // The message starts with the file's path, which does not belong in a report.
    const std::string_view message = failure.what();
    give_up(fmt::format("its file {}", message.substr(message.rfind("cannot be written"))));
  }
  result.stats.seconds += monitor.seconds();
}

}  // namespace paretio
