// JSON as a tree that keeps each number's text, and each value's place.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "paretio/model.hpp"

namespace paretio {

struct JsonValue {
  enum class Kind { other, number, string, array, object };

  JsonValue() = default;
  JsonValue(Kind its_kind, Place its_place, std::string its_key, std::string its_text = {})
      : kind(its_kind), place(its_place), key(std::move(its_key)), text(std::move(its_text)) {}
  JsonValue(JsonValue&&) = default;
  JsonValue& operator=(JsonValue&&) = default;
  /// Does not recurse, since a deep tree would overflow the stack.
  ~JsonValue();

  /// The member of an object, or null.
  const JsonValue* find(std::string_view name) const;

  Kind kind = Kind::other;
  Place place = {};
  std::string key = {};  // Within an object.
  std::string text = {};
  std::vector<JsonValue> items = {};
};

using JsonVisitor = std::function<void(const std::string&, const JsonValue&)>;
/// Throws ModelError on bad syntax, a repeated key, or deep nesting. `take` gets each object in a list of the
/// outermost object, with the list's key. The tree does not keep those, so that it stays small.
JsonValue parse_json(std::string_view text, const std::string& source, const JsonVisitor& take = {});

/// In quotes, with escapes.
std::string json_string(const std::string& text);

}  // namespace paretio
