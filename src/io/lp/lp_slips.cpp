#include "io/lp/lp_slips.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <unordered_map>

#include "io/lp/misspelt_names.hpp"
#include "io/text/name_index.hpp"
#include "io/text/text.hpp"
#include "model/extrema.hpp"
#include "model/spelling.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

constexpr std::size_t kMostSlips = 20;
constexpr std::string_view kDeclare = "If it is meant as a variable, list it under Bounds";
constexpr std::string_view kUse = "If it is meant, remove it, or add it to an objective with the factor 0";

constexpr auto kFunctions = std::to_array<std::string_view>(
    {"abs", "fabs", "max",   "maximum", "min", "minimum", "sum", "avg", "mean",  "sqrt", "sqr",   "pow",
     "log", "log2", "log10", "ln",      "exp", "sin",     "cos", "tan", "floor", "ceil", "round", "mod"});
constexpr auto kHeadings =
    std::to_array<std::string_view>({"Bounds", "General", "Binary", "Binaries", "Integers"});

/// What the members of a family such as x1, x_a and x[north] share.
std::string_view stem_of(std::string_view name) {
  return name.substr(0, name.find_first_of("0123456789_([.", 1));
}

/// Equal for names that differ only in the kind of their brackets, or in characters that print alike.
std::string look_of(std::string name) {
  constexpr std::string_view kWritten = "[{]}lO";
  constexpr std::string_view kSeen = "(())10";
  for (char& byte : name) {
    if (const std::size_t at = kWritten.find(byte); at != std::string_view::npos) byte = kSeen[at];
  }
  return name;
}

class SlipFinder {
 public:
  SlipFinder(const Model& model, std::span<const NameUsage> usage) : model_(model), usage_(usage) {
    for (const Variable& variable : model.variables) names_.add(variable.name);
    for (const Objective& objective : model.objectives) names_.add(objective.name);
  }

  std::vector<std::string> find() {
    for (const Objective& objective : model_.objectives) check_criterion(objective);
    for (const Objective& preference : model_.preferences) check_criterion(preference);
    check_spelling();
    check_looks();
    check_row_names();
    check_unused();
    check_isolated();
    for (std::size_t j = 0; j < usage_.size(); ++j) {
      if (!usage_[j].is_declared()) check_undeclared(j);
    }
    std::vector<std::string> messages;
    messages.reserve(slips_.size());
    for (auto& [j, message] : slips_) messages.push_back(std::move(message));
    return messages;
  }

 private:
  /// The first cause that is found for a variable stands.
  void add(std::size_t j, std::string_view cause, std::string_view remedy) {
    if (slips_.size() == kMostSlips) return;
    const Variable& variable = model_.variables[j];
    const std::string text = fmt::format("'{:.100}' {}. {}", variable.name, cause, remedy);
    slips_.emplace(j, error_at(model_.source, variable.place, text).what());
  }

  bool holds(const Objective& criterion, std::size_t j) const {
    return std::ranges::count(variables_in(model_, criterion.function), j) > 0;
  }
  bool is_in_objective(std::size_t j) const {
    return std::ranges::any_of(model_.objectives, [&](const Objective& each) { return holds(each, j); });
  }
  std::size_t uses(std::size_t j) const { return usage_[j].in_functions + (usage_[j].is_declared() ? 1 : 0); }

  /// "cost: cost" is the usual way to optimise a variable that a row defines.
  void check_criterion(const Objective& criterion) {
    const std::size_t j = names_.find(criterion.name).value_or(usage_.size());
    if (j >= usage_.size() || holds(criterion, j) || (uses(j) > 1 && is_in_objective(j))) return;
    add(j,
        usage_[j].is_declared()
            ? "is declared as a variable, but names an objective; to limit the objective, use Subject To"
            : "would be a new variable here, not the objective of that name; write out the objective's terms",
        "If a variable is meant, rename one of the two");
  }

  void check_spelling() {
    std::vector<CountedName> names;
    names.reserve(usage_.size() + model_.objectives.size() + kHeadings.size());
    for (std::size_t j = 0; j < usage_.size(); ++j) names.push_back({model_.variables[j].name, uses(j)});
    for (const Objective& objective : model_.objectives) names.push_back({objective.name, 2});
    const std::size_t first_heading = names.size();
    for (const std::string_view heading : kHeadings) names.push_back({heading, 2});
    for (const auto& [written, meant] : find_misspellings(names)) {
      const bool is_unused = usage_[written].in_functions == 0;
      if (meant >= first_heading ? !is_unused : meant >= usage_.size() && is_in_objective(written)) continue;
      add(written,
          fmt::format("{}, and is nearly '{:.100}'",
                      is_unused ? "is in no objective and no constraint" : "stands only once",
                      names[meant].text),
          is_unused ? kUse : kDeclare);
    }
  }

  bool stands_once(std::size_t j) const { return usage_[j].in_functions == 1 && !usage_[j].is_declared(); }

  void check_looks() {
    // By look: the last name that stands once. Of two such names, the later one is taken for the slip.
    std::unordered_map<std::string, std::size_t> singles;
    for (std::size_t j = 0; j < usage_.size(); ++j) {
      if (stands_once(j)) singles[look_of(model_.variables[j].name)] = j;
    }
    std::vector<Misspelling> alike;
    for (std::size_t j = 0; j < usage_.size() && !singles.empty(); ++j) {
      const auto single = singles.find(look_of(model_.variables[j].name));
      if (single != singles.end() && single->second != j) alike.push_back({single->second, j});
    }
    if (alike.size() > kMostMisspellings) return;
    for (const auto& [written, meant] : alike)
      add(written, fmt::format("stands only once, and is nearly '{:.100}'", model_.variables[meant].name),
          kDeclare);
  }

  void check_row_names() {
    const auto variable_named_as = [&](const Constraint& row) {
      return names_.find(row.name).value_or(usage_.size());
    };
    const auto has_namesake = [&](const Constraint& row) { return variable_named_as(row) < usage_.size(); };
    if (std::cmp_greater(std::ranges::count_if(model_.constraints, has_namesake), kMostMisspellings)) return;
    for (const Constraint& row : model_.constraints) {
      const std::size_t j = variable_named_as(row);
      // A slack may have the name of its own row.
      if (j >= usage_.size() || !stands_once(j) ||
          std::ranges::count(variables_in(model_, row.function), j) > 0)
        continue;
      add(j,
          "would be a new variable here, not the constraint of that name; write out the constraint's terms",
          kDeclare);
    }
  }

  /// A declaration without a use may have been meant for a variable that lacks it. Scripts, though, declare
  /// whole families, and use only some members.
  void check_unused() {
    if (std::ranges::count(usage_, std::size_t{0}, &NameUsage::in_functions) == 0) return;
    NameIndex stems;
    for (std::size_t j = 0; j < usage_.size(); ++j) {
      if (usage_[j].in_functions > 0) stems.add(stem_of(model_.variables[j].name));
    }
    for (std::size_t j = 0, checked = 0; j < usage_.size() && checked < kMostSlips; ++j) {
      const std::string& name = model_.variables[j].name;
      if (usage_[j].in_functions == 0 && name.find(',') < name.find_first_of("([{") && lists_name(name))
        add(j, "would be one new variable; give each variable a line of its own", kUse);
      if (usage_[j].in_functions > 0 || stems.contains(stem_of(model_.variables[j].name))) continue;
      ++checked;
      for (std::size_t other = 0; other < usage_.size() && !slips_.contains(j); ++other) {
        if (may_stand_for(j, other))
          add(j, "is in no objective and no constraint, so it may be misspelt", kUse);
      }
    }
  }

  /// A variable that meets no other and no objective cannot matter, however often it is written.
  void check_isolated() {
    std::vector<std::size_t> alone(usage_.size());
    for (const Constraint& row : model_.constraints) {
      const std::vector<Term>& terms = row.function.numerator.terms;
      if (terms.size() == 1 && !is_extremum(terms[0].variable) && row.function.denominator.terms.empty())
        ++alone[terms[0].variable];
    }
    for (std::size_t j = 0, checked = 0; j < usage_.size() && checked < kMostSlips; ++j) {
      if (alone[j] == 0 || alone[j] < usage_[j].in_functions || usage_[j].in_bounds) continue;
      ++checked;
      for (std::size_t other = 0; other < usage_.size(); ++other) {
        const std::string& name = model_.variables[other].name;
        if (alone[other] < usage_[other].in_functions && stem_of(name) != stem_of(model_.variables[j].name) &&
            is_near(j, other))
          add(j, fmt::format("meets no other variable, and is nearly '{:.100}'", name), kDeclare);
      }
    }
  }

  bool is_near(std::size_t written, std::size_t meant) const {
    constexpr std::size_t kLongestCompared = 30;
    const std::string& one = model_.variables[written].name;
    const std::string& other = model_.variables[meant].name;
    return std::max(one.size(), other.size()) <= kLongestCompared &&
           3 * edit_distance(one, other) <= other.size();
  }

  bool may_stand_for(std::size_t unused, std::size_t j) const {
    if (usage_[j].in_functions == 0) return false;
    return usage_[unused].is_integer ? !usage_[j].is_integer : !usage_[j].in_bounds && is_near(unused, j);
  }

  void check_undeclared(std::size_t j) {
    const std::string& name = model_.variables[j].name;
    if (looks_like_call(name, uses(j) == 1)) {
      add(j,
          "would be a new variable, not a function; the only functions are abs(a - b), max(a, b) and min(a, "
          "b)",
          kDeclare);
    } else if (name == "%" || (is_currency_sign(first_character(name).code) && !has_letter(name))) {
      add(j, "would be a new variable; write numbers without a unit, and 20% as 0.2", kDeclare);
    } else if (usage_[j].as_limit == uses(j)) {
      add(j, "stands only as a limit, so it would be a new variable that voids it; write a number", kDeclare);
    }
  }

  static bool has_letter(std::string_view text) {
    for (; !text.empty(); text.remove_prefix(first_character(text).length)) {
      if (is_letter(first_character(text).code)) return true;
    }
    return false;
  }

  bool lists_name(std::string_view arguments) const {
    for (std::size_t start = 0; start < arguments.size();) {
      const std::size_t end = std::min(arguments.find_first_of(",;-/()", start), arguments.size());
      if (end > start && names_.contains(arguments.substr(start, end - start))) return true;
      start = end + 1;
    }
    return names_.contains(arguments);
  }

  /// "max(1)" and "max(north)" are names with an index.
  bool looks_like_call(std::string_view name, bool stands_once) const {
    if (name.size() > 1 && name.front() == '|') return lists_name(name.substr(1, name.find('|', 1) - 1));
    const std::size_t open = name.find_first_of("([{");
    if (open == std::string_view::npos || name.size() < open + 3) return false;
    const std::string function = lower_case(name.substr(0, open));
    const std::string_view arguments = name.substr(open + 1, name.size() - open - 2);
    const bool is_round = name[open] == '(';
    if (std::ranges::count(kFunctions, function) == 0)
      return is_round && stands_once && lists_name(arguments);
    if (lists_name(arguments)) return true;
    if (function == "max" || function == "min")
      return is_round && has_letter(arguments) && arguments.find_first_of(",-/") != std::string_view::npos;
    return is_round && (function == "abs" ? has_letter(arguments) : stands_once);
  }

  const Model& model_;
  std::span<const NameUsage> usage_;
  NameIndex names_;  // The variables, and then the objectives.
  std::map<std::size_t, std::string> slips_;
};

}  // namespace

std::vector<std::string> find_slips(const Model& model, std::span<const NameUsage> usage) {
  return SlipFinder(model, usage).find();
}

}  // namespace paretio
