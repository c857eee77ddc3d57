#include "io/lp/lp_meanings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "io/lp/lp_expression.hpp"
#include "model/extrema.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

constexpr std::size_t kMostDoubtfulCalls = 5;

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
  CallFinder(Model& model, std::vector<NameUsage>& usage)
      : model_(model), usage_(usage), count_(usage.size()) {}

  Meanings find() {
    for (std::size_t j = 0; j < count_; ++j) indices_.emplace(model_.variables[j].name, j);
    Meanings meanings;
    for (std::size_t j = 0; j < count_; ++j) {
      const Variable word = model_.variables[j];
      if (usage_[j].in_declarations > 0 || !is_call_without_blanks(word.name)) continue;
      place_ = word.place;
      if (const std::optional<std::size_t> call = try_call(word.name)) meanings[j] = {{{{*call, 1}}}};
    }
    return meanings;
  }

 private:
  /// "abs(north)" and "max(1,2)" are names with an index.
  std::optional<std::size_t> try_call(const std::string& word) {
    const std::size_t extrema = model_.extrema.size();
    std::optional<std::size_t> call;
    // The first reading only collects the names.
    names_.emplace();
    try {
      read_call(word, place_, *this, own_name());
    } catch (const ModelError&) {
      names_->clear();
    }
    model_.extrema.resize(extrema);
    const std::set<std::string> names = *std::exchange(names_, std::nullopt);
    const auto is_known = [&](const std::string& name) {
      const auto entry = indices_.find(name);
      return (entry != indices_.end() && entry->second < count_) ||
             std::ranges::count(model_.objectives, name, &Objective::name) > 0;
    };
    if (names.empty() || (std::ranges::none_of(names, is_known) && word.find('-') == std::string::npos))
      return call;
    if (!std::ranges::all_of(names, is_known) && doubts_++ < kMostDoubtfulCalls) {
      const std::string cause = fmt::format(
          "'{:.100}' is read as a function, although '{}' stands nowhere else; if it is the name of a "
          "variable, list it under Bounds",
          word, *std::ranges::find_if_not(names, is_known));
      model_.warnings.emplace_back(error_at(model_.source, place_, cause).what());
    }
    return read_call(word, place_, *this, own_name());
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
    const bool is_declared = entry != indices_.end() && usage_[entry->second].in_declarations > 0;
    if (!is_declared && is_call_without_blanks(name.text))
      return read_call(name.text, place_, *this, own_name());
    if (names_) {
      names_->emplace(name.text);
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
  std::size_t count_;  // Of the variables that stand outside such calls.
  std::map<std::string, std::size_t, std::less<>> indices_;
  std::optional<std::set<std::string>> names_;
  Place place_;
  std::size_t doubts_ = 0;
};

/// A name stays a variable if it is declared, if an objective holds it, or if it shares a row with a
/// variable.
Meanings objectives_by_name(const Model& model, const std::vector<NameUsage>& usage) {
  Meanings meanings;
  for (const Objective& objective : model.objectives) {
    const auto j = static_cast<std::size_t>(
        std::ranges::find(model.variables, objective.name, &Variable::name) - model.variables.begin());
    if (j < usage.size() && usage[j].in_declarations == 0) meanings.emplace(j, objective.function);
  }
  for (const Objective& objective : model.objectives) {
    if (meanings.empty()) return meanings;
    for (const std::size_t j : variables_in(model, objective.function)) meanings.erase(j);
  }
  const auto settle = [&](const auto& rows) {
    for (const auto& row : rows) {
      const std::vector<std::size_t> variables = variables_in(model, row.function);
      if (std::ranges::all_of(variables, [&](std::size_t j) { return meanings.contains(j); })) continue;
      for (const std::size_t j : variables) meanings.erase(j);
    }
  };
  for (std::size_t before = 0;
       !meanings.empty() && std::exchange(before, meanings.size()) != meanings.size();) {
    settle(model.preferences);
    settle(model.constraints);
  }
  return meanings;
}

}  // namespace

void resolve_meanings(Model& model, std::vector<NameUsage>& usage) {
  if (std::ranges::any_of(model.variables, is_call_without_blanks, &Variable::name)) {
    if (const Meanings calls = CallFinder(model, usage).find(); !calls.empty())
      Rewriter(model, calls).run(usage);
  }
  if (const Meanings names = objectives_by_name(model, usage); !names.empty())
    Rewriter(model, names).run(usage);
}

}  // namespace paretio
