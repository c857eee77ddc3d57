// The names of a table's columns and rows, as they stand in an objective or a constraint.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace paretio {

/// Names may hold anything and take any letter case and either spelling of an accent. They may stand in
/// quotes, and must if they are numbers.
class TableNames {
 public:
  void add(const std::string& name, std::size_t index);

  /// Of the longest name that starts the text; 0 for none.
  std::size_t length_at_start(std::string_view text) const;
  /// What the name can mean: those that are spelled exactly so, or else those in another letter case.
  std::vector<std::size_t> find(std::string_view name) const;

 private:
  std::unordered_map<std::string, std::vector<std::pair<std::string, std::size_t>>> by_folded_;
  std::size_t longest_ = 0;
};

}  // namespace paretio
