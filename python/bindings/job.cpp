// Running a question, and a worker's part in one.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <mutex>

#include "convert.hpp"
#include "interruptible.hpp"
#include "io/answer/writers.hpp"
#include "paretio/io.hpp"
#include "solve/questions.hpp"
#include "solve/worker.hpp"

namespace paretio::python {
namespace {

/// Calls the methods of a paretio._dask.Cluster, from a thread that does not hold the interpreter.
class PythonCluster : public Cluster {
 public:
  explicit PythonCluster(nb::handle cluster) : cluster_(cluster) {}

  void share(const std::string& problem) override {
    const nb::gil_scoped_acquire held;
    cluster_.attr("share")(as_bytes(problem));
  }
  std::size_t slots() override {
    const nb::gil_scoped_acquire held;
    return nb::cast<std::size_t>(cluster_.attr("slots")());
  }
  void submit(std::size_t task, const std::string& request) override {
    const nb::gil_scoped_acquire held;
    cluster_.attr("submit")(task, as_bytes(request));
  }
  std::optional<Reply> wait() override {
    const nb::gil_scoped_acquire held;
    const nb::object reply = cluster_.attr("wait")();
    if (reply.is_none()) return std::nullopt;
    return Reply{nb::cast<std::size_t>(reply[0]), to_bytes(nb::cast<nb::bytes>(reply[1]))};
  }

 private:
  nb::handle cluster_;
};

/// One question, with its own copy of the model. One thread runs it, and another may watch and stop it.
class Job {
 public:
  Job(std::string question, nb::handle model, nb::handle point, const nb::dict& settings)
      : question_(std::move(question)), options_(to_options(settings)) {
    model_ = to_model(model, options_.exact);
    model_.encoding = nb::cast<std::string>(settings["encoding"]);
    model_.has_shortened_numbers |= nb::cast<bool>(settings["has_shortened_numbers"]);
    NumberReader numbers(options_.exact);
    point_ = to_assignments(point, numbers);
    for (const nb::handle text : settings["subject_to"]) add_constraint(model_, nb::cast<std::string>(text));
    warnings_ = model_.warnings;
    for (const nb::handle start : settings["start"]) {
      if (nb::isinstance<nb::bytes>(start)) {
        std::ranges::move(interruptible([model = model_, file = to_bytes(nb::cast<nb::bytes>(start))] {
                            return read_points(model, file);
                          }),
                          std::back_inserter(options_.start));
      } else {
        options_.start.push_back(to_assignments(start, numbers));
      }
    }
    options_.stop = &stop_;
    options_.on_progress = [this](const Progress& now) {
      const std::scoped_lock lock(mutex_);
      progress_ = now;
    };
    options_.on_warning = [this](std::string_view warning) {
      const std::scoped_lock lock(mutex_);
      warnings_.emplace_back(warning);
    };
  }

  /// Takes time that has passed before run() off the limit. An invalid limit stays, so that it is refused.
  void count_time(double seconds) {
    if (options_.time_limit > 0) options_.time_limit = std::max(0.0, *options_.time_limit - seconds);
  }

  void run(nb::handle trace, nb::handle workers) {
    Options options = options_;
    if (!trace.is_none()) {
      options.on_trace = [&](std::string_view line) {
        const nb::gil_scoped_acquire held;
        trace(to_text(line));
      };
    }
    PythonCluster adapter(workers);
    Cluster* cluster = workers.is_none() ? nullptr : &adapter;
    const nb::gil_scoped_release released;
    if (question_ == "check") {
      result_ = check(model_, point_, options);
    } else if (question_ == "verify") {
      result_ = verify(model_, options.certificate, options);
    } else if (question_ == "ranges") {
      result_ = ranges(model_, options);
    } else {
      result_ = question_ == "front" ? front(model_, options, cluster) : best(model_, options, cluster);
    }
  }

  void stop() { stop_ = true; }
  nb::dict result() const { return from_result(result_); }

  nb::tuple progress() {
    const std::scoped_lock lock(mutex_);
    Numbers numbers;
    nb::list amounts;
    for (const Rational& amount : progress_.tolerance.value_or(std::vector<Rational>()))
      amounts.append(numbers.fraction(amount));
    const nb::object tolerance = amounts.empty() ? nb::none() : nb::object(nb::tuple(amounts));
    return nb::make_tuple(progress_.points, progress_.open_zones, progress_.seconds, tolerance,
                          progress_.only_proof_remains, describe_guarantee(progress_));
  }

  nb::list take_warnings() {
    const std::scoped_lock lock(mutex_);
    nb::list warnings;
    for (const std::string& warning : std::exchange(warnings_, {})) warnings.append(to_text(warning));
    return warnings;
  }

 private:
  std::string question_;
  Model model_;
  std::vector<Assignment> point_;
  std::atomic<bool> stop_ = false;
  Options options_;
  std::mutex mutex_;
  Progress progress_;
  std::vector<std::string> warnings_;
  Result result_;
};

/// Asks `is_unwanted()` ten times a second, and returns None once it says so.
nb::object perform(const nb::bytes& problem, const nb::bytes& request, nb::handle is_unwanted) {
  const auto ask = [&](const Progress& /*now*/) {
    const nb::gil_scoped_acquire held;
    if (nb::cast<bool>(is_unwanted())) throw Stopped();
  };
  const std::string problem_bytes = to_bytes(problem);
  const std::string request_bytes = to_bytes(request);
  std::string reply;
  try {
    const nb::gil_scoped_release released;
    SolveMonitor monitor({.threads = 1}, {.on_progress = ask});
    reply = run_remote_task(problem_bytes, request_bytes, monitor);
  } catch (const Stopped&) {
    return nb::none();
  }
  return as_bytes(reply);
}

}  // namespace

void define_job(nb::module_& module) {
  module.def("perform", perform);
  nb::class_<Job>(module, "Job")
      .def(nb::init<std::string, nb::handle, nb::handle, const nb::dict&>())
      .def("count_time", &Job::count_time)
      .def("run", &Job::run, nb::arg("trace").none(), nb::arg("cluster").none())
      .def("stop", &Job::stop)
      .def("progress", &Job::progress)
      .def("take_warnings", &Job::take_warnings)
      .def("result", &Job::result);
}

}  // namespace paretio::python
