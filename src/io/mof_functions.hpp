// The functions of MathOptFormat, as affine functions and ratios.
#pragma once

#include <optional>
#include <unordered_map>

#include "io/json_tree.hpp"
#include "paretio/error.hpp"

namespace paretio {

class MofFunctions {
 public:
  explicit MofFunctions(const std::string& source) : source_(source) {}

  /// Takes the next variable.
  void declare(const JsonValue& name);
  /// One for a scalar function, and one for each row of a vector function.
  std::vector<Ratio> read(const JsonValue& function);

  // Each throws ModelError, with the place, where the value is not as asked.
  const JsonValue& member(const JsonValue& object, std::string_view name) const;
  const std::vector<JsonValue>& items(const JsonValue& array) const;
  const std::string& text(const JsonValue& string) const;
  Rational number(const JsonValue& value) const;
  ModelError error(const JsonValue& value, const std::string& cause) const;

 private:
  std::size_t variable(const JsonValue& name) const;
  Term term(const JsonValue& object) const;
  /// From 0, of an index from 1.
  std::size_t index(const JsonValue& value, std::size_t count) const;
  std::vector<Ratio> read_nonlinear(const JsonValue& function);
  Ratio node(const JsonValue& value, int depth);
  Ratio listed_node(const JsonValue& value, int depth);
  Ratio combine(const JsonValue& value, char sign, Ratio left, Ratio right) const;

  const std::string& source_;
  std::unordered_map<std::string_view, std::size_t> indices_;
  const std::vector<JsonValue>* nodes_ = nullptr;
  std::vector<std::optional<Ratio>> known_;  // Nodes may be shared.
  std::size_t work_ = 0;
};

}  // namespace paretio
