// Streams one solution a line, so that a large answer needs no second copy in memory.
#include <fmt/format.h>

#include "io/answer/writers.hpp"
#include "io/text/json_tree.hpp"
#include "io/text/text.hpp"

namespace paretio {
namespace {

constexpr int kFormatVersion = 1;

std::string exact(const Rational& value) { return '"' + value.to_string() + '"'; }
std::string list(const std::vector<Rational>& values) { return '[' + joined(values, exact) + ']'; }
std::string list(const std::vector<std::string>& texts) { return '[' + joined(texts, json_string) + ']'; }

std::string list_or_null(const std::optional<std::vector<Rational>>& values) {
  return values ? list(*values) : "null";
}

std::string list(const std::vector<Heading>& headings) {
  const auto spell = [](const Heading& heading) {
    return fmt::format(R"({{"name": {}, "sense": "{}"}})", json_string(heading.name),
                       short_name(heading.sense));
  };
  return '[' + joined(headings, spell) + ']';
}

std::string list(const std::vector<std::size_t>& indices) {
  return '[' + joined(indices, [](std::size_t index) { return std::to_string(index); }) + ']';
}

/// A field whose items each get a line.
template <class Item, class Spell>
void write_lines(std::ostream& out, std::string_view name, const std::vector<Item>& items,
                 const Spell& spell) {
  out << "  \"" << name << "\": [";
  for (const Item& item : items) out << (&item == items.data() ? "\n    " : ",\n    ") << spell(item);
  out << (items.empty() ? "],\n" : "\n  ],\n");
}

std::string fields_of(const Steps& steps) {
  const auto spell = [](const auto& rule) {
    return fmt::format("{}: {}", json_string(rule.first), rule.second);
  };
  return fmt::format(R"(, "cuts": {}, "efficiency_tests": {}, "integer_programs": {}, "closed": {{{}}})",
                     steps.cuts, steps.efficiency_tests, steps.integer_programs, joined(steps.closed, spell));
}

std::string object_of(const Conflict& conflict) {
  return fmt::format(R"({{"rows": {}, "bounds": {}, "minimal": {}, "near_miss": {}, "statements": {}}})",
                     list(conflict.rows), list(conflict.bounds), conflict.minimal, conflict.near_miss,
                     list(conflict.statements));
}

void write_shape(std::ostream& out, const Result& result) {
  write_lines(out, "rays", result.rays, [](const std::vector<Rational>& ray) { return list(ray); });
  if (!result.faces) {
    out << "  \"faces\": null,\n";
    return;
  }
  write_lines(out, "faces", *result.faces, [](const Face& face) {
    return fmt::format(R"({{"weights": {}, "solutions": {}, "rays": {}}})", list(face.weights),
                       list(face.solutions), list(face.rays));
  });
}

}  // namespace

void write_json(std::ostream& out, const Result& result) {
  const auto field = [&](std::string_view name, std::string_view value) {
    out << "  \"" << name << "\": " << value << ",\n";
  };
  out << "{\n";
  field("format_version", std::to_string(kFormatVersion));
  field("status", fmt::format("\"{}\"", to_string(result.status)));
  field("objectives", list(result.objectives));
  field("preferences", list(result.preferences));

  std::vector<std::string> keys;
  keys.reserve(result.variables.size());
  for (const std::string& name : result.variables) keys.push_back(json_string(name) + ": ");
  const auto values = [&](const std::vector<Assignment>& x) {
    return joined(x, [&](const Assignment& each) { return keys[each.variable] + exact(each.value); });
  };
  const auto object = [&](const Solution& solution) {
    return fmt::format(R"({{"objectives": {}, "preferences": {}, "x": {{{}}}, "proved_efficient": {}}})",
                       list(solution.objectives), list(solution.preferences), values(solution.x),
                       solution.proved_efficient);
  };
  if (!result.rule.empty()) field("rule", json_string(result.rule));
  if (result.relax > 0) field("relax", exact(result.relax));
  if (result.exact) field("exact", "true");
  if (!result.warnings.empty()) field("warnings", list(result.warnings));
  if (result.conflict) field("conflict", object_of(*result.conflict));
  if (const std::optional<Direction>& direction = result.direction)
    field("direction", fmt::format(R"({{"objective": {}, "x": {{{}}}}})", json_string(direction->objective),
                                   values(direction->x)));
  if (result.question == Question::range) {
    field("ideal", list_or_null(result.ideal));
    field("nadir", list_or_null(result.nadir));
  } else if (result.question == Question::check) {
    field("efficient", result.efficient ? fmt::format("{}", *result.efficient) : "null");
    field("checked", result.checked ? object(*result.checked) : "null");
  } else if (result.question == Question::front) {
    const bool is_unproved = result.status == Status::partial || result.status == Status::unproved;
    if (is_unproved || result.status == Status::approximate)
      field("tolerance", list_or_null(result.tolerance));
    if (is_unproved) field("unproved_tolerance", list_or_null(result.unproved_tolerance));
  } else if (result.status == Status::partial) {
    field("bound", list_or_null(result.bound));
  }

  write_lines(out, "solutions", result.solutions, object);
  if (has_corners(result) && result.question == Question::front) write_shape(out, result);
  const Statistics& stats = result.stats;
  out << fmt::format(
             R"(  "stats": {{"method": {}, "seconds": {:.6f}, "nodes": {}, "pivots": {}, "exact_solves": {}{}}})",
             json_string(stats.method), stats.seconds, stats.nodes, stats.pivots, stats.exact_solves,
             stats.steps ? fields_of(*stats.steps) : "")
      << "\n}\n";
}

}  // namespace paretio
