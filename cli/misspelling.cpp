#include "misspelling.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <vector>

#include "model/spelling.hpp"

namespace paretio::cli {
namespace {

std::vector<const CLI::App*> parts_of(const CLI::App& app) {
  return app.get_subcommands([](const CLI::App*) { return true; });
}

/// With those of its groups of options, which count as subcommands.
std::vector<std::string> flags_of(const CLI::App& command) {
  std::vector<std::string> flags;
  std::vector<const CLI::App*> owners = parts_of(command);
  owners.push_back(&command);
  for (const CLI::App* owner : owners) {
    for (const CLI::Option* option : owner->get_options()) {
      for (const std::string& name : option->get_lnames()) flags.push_back("--" + name);
    }
  }
  return flags;
}

std::string nearest(const std::string& typed, const std::vector<std::string>& names) {
  return nearest_remark(typed, std::vector<std::string_view>(names.begin(), names.end()));
}

}  // namespace

std::optional<std::string> misspelling(const CLI::App& app) {
  const std::vector<std::string> words = app.remaining(true);
  if (words.empty()) return std::nullopt;
  if (app.get_subcommands().empty()) {
    std::vector<std::string> names;
    for (const CLI::App* command : parts_of(app)) names.push_back(command->get_name());
    const std::string list = fmt::format("{}", fmt::join(names, ", "));
    if (words[0].starts_with('-')) names = {"--help", "--version"};
    const bool is_file = words[0].find_first_of("./") != std::string::npos;
    return fmt::format("there is no command '{}'{}. The commands are {}\n", words[0],
                       is_file ? "; to solve a model, write 'paretio front MODEL'" : nearest(words[0], names),
                       list);
  }
  const CLI::App& command = *app.get_subcommands().front();
  const std::vector<std::string> flags = flags_of(command);
  for (const std::string& word : words) {
    const std::string flag = word.substr(0, word.find('='));
    const auto has_it = [&](const std::vector<std::string>& all) {
      return std::ranges::count(all, flag) > 0;
    };
    if (!flag.starts_with("--") || flag == "--" || has_it(flags)) continue;
    std::vector<std::string> owners;
    for (const CLI::App* other : parts_of(app)) {
      if (has_it(flags_of(*other))) owners.push_back(other->get_name());
    }
    return fmt::format(
        "{0} has no flag '{1}'{2}. See 'paretio {0} --help'\n", command.get_name(), flag,
        owners.empty() ? nearest(flag, flags) : fmt::format("; it is for {}", fmt::join(owners, ", ")));
  }
  return std::nullopt;
}

}  // namespace paretio::cli
