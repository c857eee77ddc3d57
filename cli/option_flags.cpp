#include "option_flags.hpp"

#include <map>

#include "paretio/error.hpp"
#include "solve/choosing/rule_text.hpp"
#include "solve/option_table.hpp"

namespace paretio::cli {
namespace {

/// The help, in lines that fit beside the flags.
std::string wrapped(std::string_view help) {
  constexpr std::size_t kWidth = 72;
  std::string text(help);
  for (std::size_t start = 0; text.size() - start > kWidth; ++start) {
    start = text.rfind(' ', start + kWidth);
    text.at(start) = '\n';
  }
  return text;
}

/// One overload for each type of field.
struct FlagMaker {
  template <class Value>
  CLI::Option* operator()(Value Options::* field) const {
    return question.add_option(flag, options.*field, help);
  }
  CLI::Option* operator()(bool Options::* field) const {
    bool& value = options.*field;
    return value ? question.add_flag_callback(
                       flag, [&value] { value = false; }, help)
                 : question.add_flag(flag, value, help);
  }
  template <class Value>
  CLI::Option* operator()(std::optional<Value> Options::* field) const {
    return question.add_option_function<Value>(
        flag, [&value = options.*field](Value given) { value = given; }, help);
  }
  CLI::Option* operator()(std::vector<std::string> Options::* field) const { return list(options.*field); }
  template <class Value>
  CLI::Option* operator()(std::map<std::string, Value> Options::* field) const {
    return list(options.*field);
  }
  /// The flag may be repeated.
  template <class List>
  CLI::Option* list(List& value) const {
    const auto read = [&value, name = flag](const std::string& text) { parse_list(text, name, value); };
    return question.add_option_function<std::string>(flag, read, help)->trigger_on_parse();
  }
  CLI::Option* operator()(std::vector<Tolerance> Options::* field) const {
    return question.add_option_function<std::string>(
        flag, [&value = options.*field](const std::string& text) { value = parse_tolerance(text); }, help);
  }
  CLI::Option* operator()(Rational Options::* field) const {
    const auto read = [&value = options.*field, name = flag](const std::string& text) {
      try {
        value = Rational::parse(text);
      } catch (const ModelError& cause) {
        throw ModelError(name + " takes a number: " + cause.what());
      }
    };
    return question.add_option_function<std::string>(flag, read, help);
  }

  CLI::App& question;
  Options& options;
  std::string flag;
  std::string help;
};

}  // namespace

void add_option_flags(CLI::App& question, Options& options, const std::set<std::string_view>& only) {
  std::map<std::string_view, CLI::Option*> added;
  for (const OptionSpec& spec : option_table()) {
    if (!only.empty() && !only.contains(spec.name)) continue;
    const bool is_offered = spec.is_for(question.get_name());
    if (!is_offered && spec.value_name.empty()) continue;
    CLI::Option* flag = added[spec.name] =
        std::visit(FlagMaker{question, options, spec.flag(), wrapped(spec.help)}, spec.field);
    // The question explains why it does not take this, and leaves it out of its help.
    if (!is_offered) flag->group("");
    if (!spec.needs.empty()) flag->needs(added.at(spec.needs));
    if (spec.value_name == "FILE")
      flag->check([](const std::string& file) {
        return file.empty() || file == "-" ? "needs the name of a file" : "";
      });
    if (!spec.value_name.empty()) flag->type_name(std::string(spec.value_name));
  }
}

}  // namespace paretio::cli
