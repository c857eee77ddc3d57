// What the writers of models share.
#pragma once

#include <fmt/format.h>

#include <functional>
#include <string>
#include <string_view>

#include "paretio/error.hpp"
#include "paretio/io.hpp"

namespace paretio {

/// A model on its way into one format.
class Draft {
 public:
  /// Throws ModelError on a bad model.
  Draft(const Model& original, std::string format);

  /// Replaces the names that the format cannot hold, with a warning, and names the constraints that have
  /// none.
  void fit_names(const std::function<bool(std::string_view)>& can_hold);
  /// Warns where the format will call these things stem1, stem2 and so on.
  template <class Thing>
  void lose_names(const std::vector<Thing>& things, char stem, std::string_view noun) {
    for (std::size_t at = 0; at < things.size(); ++at) {
      if (things[at].name.empty() || things[at].name == stem + std::to_string(at + 1)) continue;
      return file.warnings.push_back(fmt::format(
          "{0} has no names for {1}; they become {2}1, {2}2 and so on, in their order", format_, noun, stem));
    }
  }

  /// What a format holds beyond linear objectives of one sense.
  struct Features {
    bool ratios = false;
    bool ranks = false;  // With these, a negative weight gives the other sense.
  };
  /// Throws ModelError where the model has more than that, but only warns of lost ranks.
  void require_only(Features features);
  /// Throws ModelError on a limit so large that the format means none by it.
  void refuse_huge(const std::optional<Rational>& limit, Place place) const;
  ModelError refusal(Place place, std::string_view what) const;

  /// A decimal that reads back as the value, if there is one.
  std::optional<std::string> find_decimal(const Rational& value) const;
  /// The same, or a refusal.
  std::string decimal(const Rational& value, Place place) const;

  Model model;  // Canonical, with a rank for each objective or for none.
  Encoded file;

 private:
  std::string format_;
};

}  // namespace paretio
