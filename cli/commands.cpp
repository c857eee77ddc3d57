// The commands and their flags.
#include "commands.hpp"

#include <CLI/CLI.hpp>
#include <iostream>
#include <sstream>

#include "destination.hpp"
#include "misspelling.hpp"
#include "model/printable.hpp"
#include "option_flags.hpp"
#include "paretio/paretio.hpp"
#include "session.hpp"
#include "table_flags.hpp"

namespace paretio::cli {
namespace {

constexpr const char* kModelHelp = "An LP, MPS, VLP or MathOptFormat file, a table, or - for standard input";
constexpr const char* kExamples = R"(Examples:
  paretio front plan.lp                       the Pareto front, as a table
  paretio front plan.lp --all -o front.csv    every efficient solution, for a spreadsheet
  paretio front plan.lp -o front.html         a report to explore in a browser
  paretio front plan.lp --time-limit 60       what can be found and proved in a minute
  paretio front plan.lp --tolerance 1%        a few solutions, proved to miss nothing by more than 1 %
  paretio front plan.lp --no-proof            end once HiGHS finds nothing more, without the proof
  paretio front plan.lp --checkpoint plan.ck  save the search; the same command goes on from there
  paretio front plan.lp --points 10           ten efficient solutions, spread over the front
  paretio front plan.lp --certificate p.proof also write a proof of the front
  paretio verify plan.lp p.proof              check that proof, without the solver
  paretio best plan.lp --priority cost,co2    the cheapest solution, and among those the cleanest
  paretio best plan.lp --compromise           the solution that is nearest to the best in everything
  paretio range plan.lp                       the ideal and the nadir point
  paretio check plan.lp --point x=1,y=2       is this plan efficient, or what beats it?
  paretio front projects.xlsx --maximize value/cost --maximize jobs --subject-to "150 <= cost <= 350"
  paretio convert plan.mps plan.lp
  paretio generate mixed-n60-m10-k2-s1 | paretio front - --format json

Exit codes: 0 complete, approximate, unproved or verified; 2 bad input, or a certificate that fails;
3 partial; 4 infeasible or unbounded; 1 any other failure.)";

/// How the model is read.
void add_reading_flags(CLI::App& command, Request& request) {
  command
      .add_option("--objectives", request.reading.objectives, "Keep only these objectives, as in cost,co2")
      ->type_name("NAMES")
      ->allow_extra_args(false)
      ->delimiter(',');
  command
      .add_option("--encoding", request.reading.encoding,
                  "The encoding of a file that is not UTF-8, such as windows-1252")
      ->type_name("NAME");
  add_table_flags(command, request.table);
}

void add_convert(CLI::App& app, Request& request) {
  CLI::App& command = *app.add_subcommand("convert", "Write a model in another format, exactly");
  command.add_option("IN", request.model, kModelHelp)->required()->type_name("");
  command
      .add_option("OUT", request.output,
                  "An .lp, .mps, .mop, .vlp or .mof.json file, also with .gz or .bz2; or -")
      ->required()
      ->type_name("");
  command.add_option("--format", request.format, "In place of the ending")
      ->check(CLI::IsMember({"lp", "mps", "mop", "vlp", "mof"}));
  add_option_flags(command, request.options, {"exact"});
  command.add_flag("-q,--quiet", request.quiet, "Show no warnings");
  add_reading_flags(command, request);
  command.callback([&] { convert(request); });
}

CLI::App& add_verify(CLI::App& app, Request& request) {
  CLI::App& command =
      *app.add_subcommand("verify", "Check a certificate from front, and print what it proves");
  command.add_option("MODEL", request.model, kModelHelp)->required()->type_name("");
  command.add_option("FILE", request.options.certificate, "The certificate, or - for standard input")
      ->required()
      ->type_name("");
  command.add_option("--format", request.format, "List the proved solutions too: table, json, csv or html")
      ->type_name("NAME");
  command.add_option("-o,--output", request.output, "Write them to a file, in the format of its ending")
      ->type_name("FILE");
  add_option_flags(command, request.options, {"relax", "exact", "skip_undefined", "time_limit"});
  command.add_flag("--progress", request.progress, "Show progress even where standard error is no terminal");
  command.add_flag("-q,--quiet", request.quiet, "Show no progress and no warnings");
  add_reading_flags(command, request);
  return command;
}

CLI::App& add_question(CLI::App& app, const std::string& name, const std::string& help, Request& request) {
  CLI::App& command = *app.add_subcommand(name, help);
  command.add_option("MODEL", request.model, kModelHelp)->required()->type_name("");
  command.add_option("--format", request.format, "table (the default), json, csv or html")->type_name("NAME");
  command.add_option("-o,--output", request.output, "Write to a file, in the format of its ending")
      ->type_name("FILE");
  add_option_flags(command, request.options);
  if (name == "front" || name == "best") {
    command
        .add_option("--start", request.starts,
                    "Begin from the solutions of a point file or an earlier answer")
        ->type_name("FILE")
        ->allow_extra_args(false);
  }
  command.add_flag_callback(
      "--trace",
      [&] {
        request.options.on_trace = [](std::string_view line) { std::cerr << std::string(line) + '\n'; };
      },
      "Print the steps of a published method on standard error");
  command.add_flag("--progress", request.progress, "Show progress even where standard error is no terminal");
  command.add_flag("-q,--quiet", request.quiet, "Show no progress and no warnings");
  add_reading_flags(command, request);
  return command;
}

ExitCode run(int argc, char** argv, const Switches* switches) {
  CLI::App app("Paretio: exact Pareto fronts for linear and ratio objectives.", "paretio");
  app.footer(kExamples);
  app.set_version_flag("--version", "paretio " + std::string(version()));
  app.require_subcommand(0, 1);
  Request request;
  request.options.switches = switches;
  ExitCode code = kSuccess;

  add_question(app, "front", "One efficient solution for each point of the Pareto front", request)
      .callback([&] { code = answer(Question::front, request, front); });
  add_question(app, "best", "The efficient solution that is best by a rule, or in the preferences", request)
      .callback([&] { code = answer(Question::best, request, best); });
  add_question(app, "range", "Each objective's best and worst value on the front", request).callback([&] {
    code = answer(Question::range, request, ranges);
  });

  std::string& point = request.point;
  CLI::App& check_command = add_question(
      app, "check", "Whether a solution is efficient, and if not, one that dominates it", request);
  CLI::App& source = *check_command.add_option_group("The solution")->require_option(1);
  const CLI::Option& typed =
      *source
           .add_option("--point", point,
                       "Such as x=1,y=2; variables left out are 0, or fixed by their bounds")
           ->type_name("VALUES");
  source.add_option("--point-file", point, "The same from a text, CSV or JSON file")->type_name("FILE");
  check_command.callback([&] {
    code = answer(Question::check, request, [&](const Model& model, const Options& options) {
      // What cannot be a list of values is taken for a file's name.
      const bool is_file =
          typed.empty() || (!point.empty() && point.find_first_of("={") == std::string::npos);
      return check(model, is_file ? read_point(model, point) : parse_point(model, point, "--point"), options);
    });
  });

  add_verify(app, request).callback([&] { code = check_certificate(request); });
  add_convert(app, request);
  std::string name;
  CLI::App& generate_command =
      *app.add_subcommand("generate", "Write a random model; its name decides every number");
  generate_command
      .add_option("NAME", name,
                  "FAMILY-nN-mM-kK-sSEED: mixed, linpref, twopref, onepref, budget, assign or shared,\nwith "
                  "N variables, M rows and K objectives")
      ->required()
      ->type_name("");
  generate_command.add_option("-o,--output", request.output, "Write to a file")->type_name("FILE");
  generate_command.callback([&] {
    const std::string text = generate(name);
    Destination(request.output).write([&](std::ostream& out) { out << text; });
  });

  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    std::ostringstream complaint;
    const bool is_help = app.exit(error, std::cout, complaint) == 0;
    std::cerr << printable_lines(is_help ? complaint.str() : misspelling(app).value_or(complaint.str()));
    return is_help ? kSuccess : kBadInput;
  }
  if (!app.get_subcommands().empty()) return code;
  std::cerr << app.help();
  return kBadInput;
}

}  // namespace

int run_program(int argc, char** argv, const Switches* switches) {
  survive_lost_streams();
  ExitCode code = kFailure;
  try {
    code = run(argc, argv, switches);
  } catch (const ModelError& error) {
    std::cerr << printable_lines(error.what()) << '\n';
    code = kBadInput;
  } catch (const std::bad_alloc&) {
    std::cerr << "paretio: out of memory\n";
  } catch (const std::exception& error) {
    std::cerr << "paretio: " << printable_lines(error.what()) << '\n';
  }
  std::cout.flush();
  return code;
}

}  // namespace paretio::cli
