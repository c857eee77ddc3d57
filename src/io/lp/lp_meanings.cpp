#include "io/lp/lp_meanings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/lp/lp_expression.hpp"
#include "model/extrema.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

using Meanings = std::map<std::size_t, Ratio>;

/// Writes the meanings out in all functions, and drops their variables.
class Rewriter {
 public:
  Rewriter(Model& model, const Meanings& meanings) : model_(model), meanings_(meanings) {}

  void run(std::vector<NameUsage>& usage) {
    std::vector<Variable> variables;
    std::vector<NameUsage> kept;
    for (std::size_t j = 0; j < usage.size(); ++j) {
      places_.push_back(variables.size());
      if (meanings_.contains(j)) continue;
      variables.push_back(std::move(model_.variables[j]));
      kept.push_back(usage[j]);
    }
    const auto rewrite_all = [&](auto& things) {
      for (auto& thing : things) thing.function = rewritten(thing.function, thing.place);
    };
    rewrite_all(model_.objectives);
    rewrite_all(model_.preferences);
    rewrite_all(model_.constraints);
    model_.variables = std::move(variables);
    model_.extrema = std::move(extrema_);
    usage = std::move(kept);
  }

 private:
  Ratio rewritten(const Ratio& function, Place place) {
    std::optional<Ratio> result = substituted(function, [&](std::size_t j) { return meaning_of(j, place); });
    if (!result) throw error_at(model_.source, place, kNoSingleRatio);
    return std::move(*result);
  }

  Ratio meaning_of(std::size_t j, Place place) {
    const auto meaning = meanings_.find(j);
    if (meaning == meanings_.end() && !is_extremum(j)) return {{{{places_[j], 1}}}};
    if (const auto known = known_.find(j); known != known_.end()) return known->second;
    if (meaning != meanings_.end()) return known_[j] = rewritten(meaning->second, place);
    Extremum extremum = model_.extrema[j - kFirstExtremum];
    for (Affine& part : extremum.parts) {
      Ratio own = rewritten({part}, extremum.place);
      if (!is_affine(own)) throw error_at(model_.source, extremum.place, kRatioInExtremum);
      part = std::move(own.numerator);
    }
    return known_[j] = {add_extremum(extrema_, std::move(extremum))};
  }

  Model& model_;
  const Meanings& meanings_;
  std::vector<std::size_t> places_;
  std::vector<Extremum> extrema_;
  Meanings known_;
};

class CallFinder : Scope {
 public:
  CallFinder(Model& model, std::vector<NameUsage>& usage) : model_(model), usage_(usage) {}

  /// The words that can be read as calls, still without their meanings.
  Meanings find() {
    for (std::size_t j = 0; j < usage_.size(); ++j) indices_.emplace(model_.variables[j].name, j);
    Meanings meanings;
    for (std::size_t j = 0; j < usage_.size(); ++j) {
      const std::string& name = model_.variables[j].name;
      if (!usage_[j].is_declared() && is_call_without_blanks(name) && is_call(name)) meanings[j] = {};
    }
    return meanings;
  }

  void read_all(Meanings& calls) {
    for (auto& [j, meaning] : calls) {
      const Variable word = model_.variables[j];
      place_ = word.place;
      meaning = {{{{read(word.name), 1}}}};
    }
  }

 private:
  std::size_t read(std::string_view word) { return read_call(word, place_, *this, own_name(), model_); }

  /// Whether it has the form of one, and each name in it also stands elsewhere. So "abs(north)" is none.
  bool is_call(const std::string& word) {
    const std::size_t extrema = model_.extrema.size();
    names_.emplace();
    try {
      read(word);
    } catch (const ModelError&) {
      names_->clear();
    }
    model_.extrema.resize(extrema);
    const std::vector<std::string> names = *std::exchange(names_, std::nullopt);
    return !names.empty() && std::ranges::all_of(names, [&](const std::string& name) {
      return indices_.contains(name) || std::ranges::count(model_.objectives, name, &Objective::name) > 0;
    });
  }

  /// A whole part that is a variable's name keeps its hyphens and commas.
  std::function<std::size_t(std::string_view)> own_name() const {
    return [this](std::string_view rest) {
      constexpr std::size_t kLongestName = 255;
      std::size_t longest = 0;
      for (std::size_t end = rest.find_first_of(",)"); end <= kLongestName;
           end = rest.find_first_of(",)", end + 1))
        longest = indices_.contains(rest.substr(0, end)) ? end : longest;
      return longest;
    };
  }

  std::size_t variable(const Token& name) override {
    const auto entry = indices_.find(name.text);
    const bool is_declared = entry != indices_.end() && usage_[entry->second].is_declared();
    if (!is_declared && is_call_without_blanks(name.text)) return read(name.text);
    if (names_) {
      names_->emplace_back(name.text);
      return 0;
    }
    const auto [own, is_new] = indices_.emplace(name.text, usage_.size());
    if (is_new) {
      model_.variables.push_back({.name = own->first, .place = place_});
      usage_.emplace_back();
    }
    ++usage_[own->second].in_functions;
    return own->second;
  }
  bool at_heading() override { return false; }
  std::vector<Extremum>* extrema() override { return &model_.extrema; }

  Model& model_;
  std::vector<NameUsage>& usage_;
  std::map<std::string, std::size_t, std::less<>> indices_;
  std::optional<std::vector<std::string>> names_;  // Set while a reading only collects them.
  Place place_;
};

/// Leaves the words that share none of these functions with an ordinary variable.
void drop_shared(const Model& model, const auto& things, Meanings& meanings) {
  for (const auto& thing : things) {
    if (meanings.empty()) return;
    const std::vector<std::size_t> variables = variables_in(model, thing.function);
    if (std::ranges::all_of(variables, [&](std::size_t j) { return meanings.contains(j); })) continue;
    for (const std::size_t j : variables) meanings.erase(j);
  }
}

/// A name stays a variable if it is declared, if an objective holds it, or if it shares a row with a
/// variable.
Meanings objectives_by_name(const Model& model, const std::vector<NameUsage>& usage) {
  Meanings meanings;
  for (const Objective& objective : model.objectives) {
    const auto j = static_cast<std::size_t>(
        std::ranges::find(model.variables, objective.name, &Variable::name) - model.variables.begin());
    if (j < usage.size() && !usage[j].is_declared()) meanings.emplace(j, objective.function);
  }
  for (const Objective& objective : model.objectives) {
    if (meanings.empty()) return meanings;
    for (const std::size_t j : variables_in(model, objective.function)) meanings.erase(j);
  }
  for (std::size_t before = 0;
       !meanings.empty() && std::exchange(before, meanings.size()) != meanings.size();) {
    drop_shared(model, model.preferences, meanings);
    drop_shared(model, model.constraints, meanings);
  }
  return meanings;
}

/// A variable that meets no other does nothing, so a person has probably added it to the program's file.
void refuse_lone_word(const Model& model, const Meanings& words, std::string_view meaning,
                      std::string_view remedy) {
  if (words.empty()) return;
  const Variable& word = model.variables[words.begin()->first];
  throw error_at(model.source, word.place,
                 fmt::format("in a file that a program wrote, '{0:.100}' may be a variable or {1}. List a "
                             "variable under Bounds; for {1}, {2}",
                             word.name, meaning, remedy));
}

}  // namespace

void resolve_meanings(Model& model, std::vector<NameUsage>& usage, bool is_by_program) {
  if (std::ranges::any_of(model.variables, is_call_without_blanks, &Variable::name)) {
    CallFinder finder(model, usage);
    Meanings calls = finder.find();
    if (is_by_program) {
      drop_shared(model, model.objectives, calls);
      drop_shared(model, model.constraints, calls);
      refuse_lone_word(model, calls, "a function", "put a blank after its bracket");
    }
    finder.read_all(calls);
    if (!calls.empty()) Rewriter(model, calls).run(usage);
  }
  const Meanings names = objectives_by_name(model, usage);
  if (is_by_program)
    refuse_lone_word(model, names, "the objective", "write out its terms, or use --subject-to");
  if (!names.empty()) Rewriter(model, names).run(usage);
}

}  // namespace paretio
