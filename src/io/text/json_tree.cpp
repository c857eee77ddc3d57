#include "io/text/json_tree.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "model/validation.hpp"

namespace paretio {
namespace {

using Kind = JsonValue::Kind;

constexpr std::size_t kDeepestNesting = 1'000'000;
constexpr std::size_t kMostKeysCompared = 16;

/// Counts lines and columns as the parser reads.
struct Cursor {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char& operator*() const { return *at; }
  Cursor& operator++() {
    *place = *at == '\n' ? Place{place->line + 1, 0} : Place{place->line, place->column + 1};
    ++at;
    return *this;
  }
  bool operator==(const Cursor& other) const { return at == other.at; }

  std::string_view::const_iterator at;
  Place* place;
};

class TreeBuilder final : public nlohmann::json::json_sax_t {
 public:
  TreeBuilder(const std::string& source, const JsonVisitor& take) : source_(source), take_(take) {}

  JsonValue build(std::string_view text) {
    nlohmann::json::sax_parse(Cursor{text.begin(), &place_}, Cursor{text.end(), &place_}, this);
    return std::move(open_.front().items.front());
  }

  bool null() override { return add(Kind::other, "null"); }
  bool boolean(bool value) override { return add(Kind::other, value ? "true" : "false"); }
  bool binary(binary_t& /*value*/) override { return add(Kind::other); }
  bool number_integer(number_integer_t value) override { return add(Kind::number, std::to_string(value)); }
  bool number_unsigned(number_unsigned_t value) override { return add(Kind::number, std::to_string(value)); }
  bool number_float(number_float_t /*value*/, const string_t& text) override {
    // The parser writes the decimal mark of the locale.
    std::string plain = text;
    std::ranges::replace(plain, ',', '.');
    return add(Kind::number, std::move(plain));
  }
  bool string(string_t& text) override { return add(Kind::string, text); }
  bool start_object(std::size_t /*size*/) override { return start(Kind::object); }
  bool start_array(std::size_t /*size*/) override { return start(Kind::array); }
  bool end_object() override { return end_array(); }

  bool key(string_t& name) override {
    if (open_.back().items.size() < kMostKeysCompared && open_.back().find(name))
      throw error(fmt::format("'{}' is given twice", name));
    key_ = name;
    return true;
  }

  bool end_array() override {
    JsonValue done = std::move(open_.back());
    open_.pop_back();
    if (take_ && open_.size() == 3) {
      take_(open_.back().key, done);
    } else {
      open_.back().items.push_back(std::move(done));
    }
    return true;
  }

  bool parse_error(std::size_t /*offset*/, const std::string& /*token*/,
                   const nlohmann::json::exception& failure) override {
    const std::string_view message = failure.what();
    const std::size_t cause = message.find(" - ");
    throw error(
        fmt::format("this is not valid JSON: {:.200}",
                    message.substr(cause == std::string_view::npos ? message.find("] ") + 2 : cause + 3)));
  }

 private:
  bool add(Kind kind, std::string text = {}) {
    open_.back().items.emplace_back(kind, place_, std::exchange(key_, {}), std::move(text));
    return true;
  }

  bool start(Kind kind) {
    if (open_.size() > kDeepestNesting)
      throw error(fmt::format("the brackets are nested more than {} deep", kDeepestNesting));
    open_.emplace_back(kind, place_, std::exchange(key_, {}));
    return true;
  }

  ModelError error(const std::string& cause) const { return error_at(source_, place_, cause); }

  const std::string& source_;
  const JsonVisitor& take_;
  Place place_{1, 0};
  std::string key_;
  std::vector<JsonValue> open_ = std::vector<JsonValue>(1);
};

}  // namespace

JsonValue::~JsonValue() {
  // Allocating here could fail, so the list that waits is moved into the first item of the inner one.
  while (!items.empty()) {
    std::vector<JsonValue> inner = std::move(items.back().items);
    items.pop_back();
    while (!inner.empty() && !items.empty()) {
      std::vector<JsonValue> first = std::exchange(inner.front().items, std::move(items));
      items = std::exchange(inner, std::move(first));
    }
    if (items.empty()) items = std::move(inner);
  }
}

const JsonValue* JsonValue::find(std::string_view name) const {
  const auto item = std::ranges::find(items, name, &JsonValue::key);
  return kind != Kind::object || item == items.end() ? nullptr : &*item;
}

JsonValue parse_json(std::string_view text, const std::string& source, const JsonVisitor& take) {
  if (text.starts_with("\uFEFF")) text.remove_prefix(3);
  return TreeBuilder(source, take).build(text);
}

std::string json_string(const std::string& text) {
  return with_controls_replaced(
      nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace),
      [](char32_t code) { return fmt::format("\\u{:04x}", std::uint32_t{code}); });
}

}  // namespace paretio
