// One solution, as people type it and as programs write it. docs/checking.md lists the forms.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <span>
#include <unordered_map>
#include <unordered_set>

#include "exact/arithmetic.hpp"
#include "exact/computed.hpp"
#include "io/point/point_fields.hpp"
#include "io/point/solver_solution.hpp"
#include "io/text/json_tree.hpp"
#include "io/text/text.hpp"
#include "model/point_check.hpp"
#include "model/spelling.hpp"
#include "model/validation.hpp"
#include "paretio/io.hpp"

namespace paretio {
namespace {

constexpr std::size_t kWordsOfAPoint = 500'000;
constexpr std::size_t kWordsOfStarts = 10'000'000;

constexpr auto kValueTitles = std::to_array<std::string_view>(
    {"value", "values", "val", "level", "amount", "quantity", "count", "solution"});

constexpr auto kNameTitles =
    std::to_array<std::string_view>({"variable", "variables", "var", "name", "decision"});

bool is_name(const Field& field) { return !looks_like_a_number(field.text); }
bool is_value_title(const Field& field) {
  return std::ranges::count(kValueTitles, lower_case(field.text)) > 0;
}
bool is_name_title(const Field& field) { return std::ranges::count(kNameTitles, lower_case(field.text)) > 0; }
bool is_header(const Fields& line) {
  return line.size() > 1 && !line[0].before_equals && std::ranges::all_of(line, is_name);
}

struct Value {
  Rational written = 0;
  std::optional<Rational> meant = {};  // The short number next to a computed one.
};

class PointReader {
 public:
  PointReader(const Model& model, const std::string& source) : model_(model), source_(source) {
    for (std::size_t j = 0; j < model.variables.size(); ++j) indices_.emplace(model.variables[j].name, j);
    for (std::size_t j = 0; j < std::min(model.aliases.size(), model.variables.size()); ++j)
      indices_.emplace(model.aliases[j], j);
    const auto add_long_names = [&](const auto& things) {
      for (const auto& thing : things) {
        if (thing.name.find_first_of(kFieldSeparators) == std::string::npos) continue;
        long_names_.insert(thing.name);
        long_lengths_.insert(thing.name.size());
      }
    };
    add_long_names(model.variables);
    add_long_names(model.objectives);
    add_long_names(model.preferences);
  }

  /// Of a name with separators in it, such as "Saw mill", that starts the text without quotes; 0 for none.
  std::size_t long_name_length(std::string_view text) const {
    constexpr std::string_view kRemark = " (exact)";
    for (const std::size_t length : long_lengths_) {
      if (length > text.size() || !long_names_.contains(text.substr(0, length))) continue;
      const std::size_t end = length + (text.substr(length).starts_with(kRemark) ? kRemark.size() : 0);
      // "Plan 1" is a name and its value where "Plan" is a name too, unless a value follows.
      const std::size_t next = std::min(text.find_first_not_of(kFieldSeparators, end), text.size());
      if (index_of(text.substr(0, text.find_first_of(kFieldSeparators))) &&
          looks_like_a_number(text.substr(text.find_last_of(kFieldSeparators, length - 1) + 1)) &&
          !looks_like_a_number(text.substr(next)))
        continue;
      if (end == text.size() || next > end) return end;
    }
    return 0;
  }

  std::vector<Fields> split(std::string_view text) const {
    return split_fields(text, [&](std::string_view rest) { return long_name_length(rest); });
  }

  void read_lines(const std::vector<Fields>& lines) {
    if (lines.empty()) throw error({}, "this holds no values; for all zeros, give any one variable as 0");
    // Lines without a variable may stand above a header such as "variable,value". Any other is a mistake.
    const auto is_variable = [&](const Field& field) { return index_of(field.text).has_value(); };
    for (auto line = lines.begin(); line != lines.end() && std::ranges::none_of(*line, is_variable); ++line) {
      if (line->front().before_equals) break;
      if (is_header(*line) && std::ranges::any_of(*line, is_value_title)) {
        return read_columns({line, lines.end()});
      }
    }
    if (has_names_above_values(lines)) return read_row(lines);
    for (const Fields& fields : lines) {
      for (std::size_t at = 0; at < fields.size(); at += 2) {
        if (!is_name(fields[at]) && !index_of(fields[at].text)) {
          throw error(fields[at], fmt::format("expected a name, but found '{}'; write numbers with a decimal "
                                              "point and no separators",
                                              fields[at].text));
        }
        if (at + 1 == fields.size()) {
          throw error(fields[at], fmt::format("'{}' has no value; write name=value", fields[at].text));
        }
        assign(fields[at], fields[at + 1]);
      }
    }
  }

  void assign(const Field& name, const Field& value) {
    const std::size_t index = variable(name);
    Value both{number(name, value)};
    if (!model_.exact && !is_answer_) both.meant = short_number(value.text, both.written);
    if (!values_.emplace(index, std::move(both)).second)
      throw error(name, fmt::format("'{}' is given twice", name.text));
  }

  /// An object of names and values, or one of our solutions, or one of our answers with one solution.
  void read_json(const JsonValue& root) {
    const JsonValue* list = root.find("solutions");
    const bool is_list = list && list->kind == JsonValue::Kind::array;
    if (is_list && list->items.size() != 1)
      throw error({}, fmt::format("expected one solution, but this JSON holds {}", list->items.size()));
    const JsonValue& solution = is_list ? list->items[0] : root;
    is_answer_ = solution.find("proved_efficient") != nullptr;
    const JsonValue* x = solution.find("x");
    for (const JsonValue& value : (x && x->kind == JsonValue::Kind::object ? *x : solution).items)
      assign({value.key, value.place}, {value.text, value.place});
    for (std::size_t j = 0; is_answer_ && j < model_.variables.size(); ++j) values_.try_emplace(j);
  }

  /// All solutions of one of our answers, in JSON or CSV. Nothing for any other text.
  std::optional<std::vector<std::vector<Assignment>>> read_answer(const std::string& text) {
    std::vector<std::vector<Assignment>> points;
    if (trim(text).starts_with('{')) {
      const JsonValue root =
          parse_json(text, source_, [&](const std::string& list, const JsonValue& solution) {
            const JsonValue* x = solution.find("x");
            if (list != "solutions" || !x) return;
            std::vector<Assignment>& point = points.emplace_back();
            for (const JsonValue& value : x->items) {
              const Field name{value.key, value.place};
              point.push_back({variable(name),
                               value.text == "1" ? Rational(1) : number(name, {value.text, value.place})});
            }
          });
      return root.find("format_version") && root.find("solutions") ? std::optional(std::move(points))
                                                                   : std::nullopt;
    }
    const std::vector<Fields> lines = split(with_plain_signs(text));
    if (lines.empty() || lines[0].back().text != "proved_efficient") return std::nullopt;
    for (const Fields& line : std::span(lines).subspan(1)) {
      values_.clear();
      read_row({lines[0], line});
      points.push_back(point());
    }
    return points;
  }

  /// Computed values mean the short ones next to them, unless only the point as written is feasible.
  std::vector<Assignment> point() const {
    std::vector<Assignment> written;
    std::vector<Assignment> meant;
    for (const auto& [j, value] : values_) {
      if (value.written.sign() == 0 && default_value(model_.variables[j]).sign() == 0) continue;
      written.push_back({j, value.written});
      meant.push_back({j, value.meant.value_or(value.written)});
    }
    return meant != written && !is_feasible(meant) && is_feasible(written) ? written : meant;
  }

 private:
  bool is_feasible(const std::vector<Assignment>& x) const {
    try {
      validate(model_);
      feasible_point(model_, x);
    } catch (const ModelError&) {
      return false;
    }
    return true;
  }

  /// A first line that gives no value is a header if numbers follow it, or if it can only be meant as one.
  bool has_names_above_values(const std::vector<Fields>& lines) const {
    if (lines.size() < 2) return false;
    const Fields& first = lines[0];
    if (first.back().text == "proved_efficient") return true;  // Our own CSV may have numbers for names.
    if (first.size() == 1)
      return !first[0].before_equals && index_of(first[0].text) && lines.size() == 2 && lines[1].size() == 1;
    return is_header(first) && (!is_name(lines[1][0]) || index_of(first[1].text));
  }

  /// A column of names and one of values, below their titles.
  void read_columns(std::span<const Fields> lines) {
    const Fields& titles = lines.front();
    if (lines.size() == 1) throw error(titles[0], "there are no values below this header");
    if (std::ranges::count_if(titles, is_value_title) > 1) {
      throw error(titles[0], "several of these columns could hold the values; keep one");
    }
    const auto values =
        static_cast<std::size_t>(std::ranges::find_if(titles, is_value_title) - titles.begin());
    auto names = static_cast<std::size_t>(std::ranges::find_if(titles, is_name_title) - titles.begin());
    if (names == titles.size()) names = values == 0 ? 1 : 0;
    for (const Fields& row : lines.subspan(1)) {
      if (row.size() != titles.size()) {
        throw error(row[0], fmt::format("this row has {} fields, and the header {}; quote text that holds "
                                        "blanks, and write numbers with a decimal point",
                                        row.size(), titles.size()));
      }
      assign(row[names], row[values]);
    }
  }

  /// Names above values, as in one row of our own CSV.
  void read_row(const std::vector<Fields>& lines) {
    const Fields& names = lines[0];
    if (lines.size() > 2) {
      throw error(lines[2][0], "this table holds several solutions; keep the header and one row");
    }
    if (lines[1].size() != names.size()) {
      throw error(lines[1][0], "this row does not have one value for each name above it");
    }
    const std::size_t criteria = model_.objectives.size() + model_.preferences.size();
    const std::size_t columns = criteria + model_.variables.size();
    const bool has_status = names.size() > 1 && names.end()[-2].text == "status";
    const std::size_t width = names.size() - (has_status ? 2 : 1);
    const bool has_exact_values = width == 2 * columns;
    if (names.back().text != "proved_efficient" || (width != columns + criteria && !has_exact_values)) {
      for (std::size_t at = 0; at < names.size(); ++at) assign(names[at], lines[1][at]);
      return;
    }
    for (std::size_t at = criteria; at < columns; ++at) {
      assign(names[at],
             has_exact_values ? finer(names[at], lines[1][at], lines[1][columns + at]) : lines[1][at]);
    }
  }

  /// The fraction, which its decimal must agree with: someone may have edited only one of them.
  Field finer(const Field& name, const Field& decimal, const Field& fraction) const {
    const Rational exact = number(name, fraction);
    if (abs(number(name, decimal) - exact) * 100'000'000 <= abs(exact)) return fraction;
    throw error(decimal, fmt::format("'{}' is {} here, but {} in its exact column; make them agree",
                                     name.text, decimal.text, fraction.text));
  }

  /// A guard against formulas is no part of a name, and neither is what keeps two titles apart.
  std::optional<std::size_t> index_of(std::string_view name) const {
    constexpr std::string_view kRemark = " (variable)";
    auto entry = indices_.find(name);
    if (entry == indices_.end() && name.ends_with(kRemark))
      return index_of(name.substr(0, name.size() - kRemark.size()));
    if (entry == indices_.end() && name.starts_with('\'')) entry = indices_.find(name.substr(1));
    return entry == indices_.end() ? std::nullopt : std::optional(entry->second);
  }

  Rational number(const Field& name, const Field& value) const {
    try {
      return Rational::parse(value.text);
    } catch (const ModelError& cause) {
      throw error(value, fmt::format("the value of '{}' cannot be read: {}", name.text, cause.what()));
    }
  }

  std::size_t variable(const Field& name) const {
    if (const std::optional<std::size_t> index = index_of(name.text)) return *index;
    std::vector<std::string_view> names;
    names.reserve(model_.variables.size());
    for (const Variable& each : model_.variables) names.emplace_back(each.name);
    throw error(name,
                fmt::format("the model has no variable '{}'{}", name.text, nearest_remark(name.text, names)));
  }

  ModelError error(const Field& field, std::string_view cause) const {
    return error_at(source_, field.place, cause);
  }

  const Model& model_;
  const std::string& source_;
  std::unordered_map<std::string_view, std::size_t> indices_;
  std::unordered_set<std::string_view> long_names_;
  std::set<std::size_t, std::greater<>> long_lengths_;
  std::map<std::size_t, Value> values_;
  /// In our JSON answers every digit counts, and a variable without a value is 0, even if it is fixed at
  /// another.
  bool is_answer_ = false;
};

/// Counts before anything is split, since a field takes many times the memory of its text.
void limit_words(const Model& model, std::string_view text, const std::string& source, std::size_t spare) {
  constexpr std::size_t kWordsPerName = 50;  // Solvers list the constraints too, with a line for each.
  const std::size_t most = spare + kWordsPerName * (model.variables.size() + model.constraints.size());
  const std::string separators = std::string(kFieldSeparators) + '\n';
  std::size_t words = 0;
  for (std::size_t at = 0; (at = text.find_first_not_of(separators, at)) < text.size(); ++words) {
    if (words == most)
      throw error_at(source, {},
                     fmt::format("for this model, such a file may hold at most {} words and numbers", most));
    at = text.find_first_of(separators, at);
  }
}

std::vector<Assignment> plain_point(const Model& model, std::string_view text, const std::string& source) {
  PointReader reader(model, source);
  if (trim(text).starts_with('{')) {
    reader.read_json(parse_json(text, source));
  } else {
    reader.read_lines(reader.split(text));
  }
  return reader.point();
}

}  // namespace

std::vector<Assignment> parse_point(const Model& model, std::string_view text, const std::string& source) {
  const std::string decoded = with_plain_signs(decode(text, source, is_utf8(text) ? "" : model.encoding));
  limit_words(model, decoded, source, kWordsOfAPoint);
  try {
    if (const std::optional<std::vector<Fields>> pairs = solver_fields(model, decoded, source)) {
      PointReader reader(model, source);
      for (const Fields& pair : *pairs) reader.assign(pair[0], pair[1]);
      return reader.point();
    }
  } catch (const ModelError& fault) {
    // A plain list may have a title such as "Objective value: 11".
    try {
      return plain_point(model, decoded, source);
    } catch (const ModelError&) {
      throw ModelError(fault);
    }
  }
  return plain_point(model, decoded, source);
}

std::vector<std::vector<Assignment>> read_points(const Model& model, const std::filesystem::path& file) {
  const std::string source = file.string();
  const std::string bytes = read_bytes(file);
  const std::string text = decode(bytes, source, is_utf8(bytes) ? "" : model.encoding);
  // One of our answers in JSON is read one solution at a time.
  const bool is_streamed =
      trim(text).starts_with('{') && text.find("\"format_version\"") != std::string::npos;
  if (!is_streamed) limit_words(model, text, source, kWordsOfStarts);
  if (auto points = PointReader(model, source).read_answer(text)) return std::move(*points);
  return {parse_point(model, bytes, source)};
}

std::vector<Assignment> read_point(const Model& model, const std::filesystem::path& file) {
  return parse_point(model, read_bytes(file), file.string());
}

}  // namespace paretio
