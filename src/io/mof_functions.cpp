#include "io/mof_functions.hpp"

#include <fmt/core.h>

#include "exact/arithmetic.hpp"
#include "io/lp_expression.hpp"
#include "model/canonical.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

using Kind = JsonValue::Kind;

constexpr int kDeepestExpression = 500;
// Shared nodes let a short file spell out a huge function, or a huge number.
constexpr std::size_t kMostWords = 20'000'000;
constexpr std::size_t kLongestFactorBits = 10'000;

std::size_t bits(const Rational& value) {
  return bit_length(value.numerator()) + bit_length(value.denominator());
}

/// About how many machine words its numbers take.
std::size_t words_of(const Ratio& function) {
  std::size_t words = 0;
  for (const Affine* part : {&function.numerator, &function.denominator}) {
    words += bits(part->constant) / 64;
    for (const Term& term : part->terms) words += 1 + bits(term.coefficient) / 64;
  }
  return words;
}

}  // namespace

ModelError MofFunctions::error(const JsonValue& value, const std::string& cause) const {
  return error_at(source_, value.place, printable(cause));
}

const JsonValue& MofFunctions::member(const JsonValue& object, std::string_view name) const {
  if (const JsonValue* found = object.find(name)) return *found;
  throw error(object, fmt::format("MathOptFormat needs an object with '{}' here", name));
}

const std::vector<JsonValue>& MofFunctions::items(const JsonValue& array) const {
  if (array.kind != Kind::array) throw error(array, "expected a list");
  return array.items;
}

const std::string& MofFunctions::text(const JsonValue& string) const {
  if (string.kind != Kind::string) throw error(string, "expected a string");
  return string.text;
}

Rational MofFunctions::number(const JsonValue& value) const {
  if (value.kind != Kind::number) throw error(value, "expected a finite number");
  try {
    return Rational::parse(value.text);
  } catch (const ModelError& cause) {
    throw error(value, cause.what());
  }
}

void MofFunctions::declare(const JsonValue& name) {
  if (!indices_.emplace(text(name), indices_.size()).second)
    throw error(name, fmt::format("another variable is already named '{}'", name.text));
}

std::size_t MofFunctions::variable(const JsonValue& name) const {
  const auto entry = indices_.find(text(name));
  if (entry == indices_.end()) throw error(name, fmt::format("'{}' is not among the variables", name.text));
  return entry->second;
}

Term MofFunctions::term(const JsonValue& object) const {
  return {variable(member(object, "variable")), number(member(object, "coefficient"))};
}

std::size_t MofFunctions::index(const JsonValue& value, std::size_t count) const {
  const Rational place = number(value);
  if (!place.is_integer() || place < 1 || place > count)
    throw error(value, fmt::format("expected an index from 1 to {}", count));
  return static_cast<std::size_t>(to_word(place.numerator())) - 1;
}

std::vector<Ratio> MofFunctions::read(const JsonValue& function) {
  const std::string& type = text(member(function, "type"));
  if (type == "ScalarNonlinearFunction" || type == "VectorNonlinearFunction") return read_nonlinear(function);
  std::vector<Ratio> rows;
  if (type == "Variable" || type == "SingleVariable") {
    rows.push_back({{{{variable(member(function, type == "Variable" ? "name" : "variable")), 1}}}});
  } else if (type == "VectorOfVariables") {
    for (const JsonValue& name : items(member(function, "variables")))
      rows.push_back({{{{variable(name), 1}}}});
  } else if (type == "ScalarAffineFunction") {
    rows.push_back({{{}, number(member(function, "constant"))}});
    for (const JsonValue& each : items(member(function, "terms")))
      rows[0].numerator.terms.push_back(term(each));
  } else if (type == "VectorAffineFunction") {
    for (const JsonValue& constant : items(member(function, "constants")))
      rows.push_back({{{}, number(constant)}});
    for (const JsonValue& each : items(member(function, "terms"))) {
      rows[index(member(each, "output_index"), rows.size())].numerator.terms.push_back(
          term(member(each, "scalar_term")));
    }
  } else {
    throw error(function, type.find("Quadratic") != std::string::npos
                              ? "quadratic terms are not supported"
                              : fmt::format("functions of the type {} are not supported", type));
  }
  return rows;
}

std::vector<Ratio> MofFunctions::read_nonlinear(const JsonValue& function) {
  nodes_ = &items(member(function, "node_list"));
  known_.assign(nodes_->size(), std::nullopt);
  if (const JsonValue* root = function.find("root")) return {node(*root, 0)};
  std::vector<Ratio> rows;
  for (const JsonValue& row : items(member(function, "rows"))) rows.push_back(node(row, 0));
  return rows;
}

Ratio MofFunctions::listed_node(const JsonValue& value, int depth) {
  const std::size_t at = index(member(value, "index"), nodes_->size());
  if (!known_[at]) known_[at] = node((*nodes_)[at], depth + 1);
  work_ += words_of(*known_[at]);
  if (work_ > kMostWords)
    throw error(value, fmt::format("written out, these expressions have more than {} terms", kMostWords));
  return *known_[at];
}

Ratio MofFunctions::node(const JsonValue& value, int depth) {
  if (depth > kDeepestExpression)
    throw error(value, fmt::format("this expression holds itself, or is nested more than {} deep",
                                   kDeepestExpression));
  if (value.kind == Kind::number) return {{{}, number(value)}};
  if (value.kind == Kind::string) return {{{{variable(value), 1}}}};
  const std::string& type = text(member(value, "type"));
  if (type == "real") return {{{}, number(member(value, "value"))}};
  if (type == "variable") return {{{{variable(member(value, "name")), 1}}}};
  if (type == "node") return listed_node(value, depth);
  if (type.size() != 1 || type.find_first_of("+-*/") != 0) {
    throw error(
        value,
        fmt::format(
            "the operator '{}' is not supported: a function must be linear, or a ratio of linear parts",
            type));
  }
  const std::vector<JsonValue>& arguments = items(member(value, "args"));
  if (arguments.empty() || (type == "/" && arguments.size() != 2))
    throw error(value, "this operator has the wrong number of arguments");
  Ratio result = node(arguments[0], depth + 1);
  if (type == "-" && arguments.size() == 1) return combine(value, '-', {}, std::move(result));
  for (std::size_t at = 1; at < arguments.size(); ++at)
    result = combine(value, type[0], std::move(result), node(arguments[at], depth + 1));
  return canonical(std::move(result));
}

Ratio MofFunctions::combine(const JsonValue& value, char sign, Ratio left, Ratio right) const {
  const auto times = [&](Ratio function, const Rational& factor) {
    if (bits(factor) > kLongestFactorBits) throw error(value, "this factor has more than 3000 digits");
    Affine product;
    add_scaled(product, factor, function.numerator);
    return Ratio{std::move(product), std::move(function.denominator)};
  };
  if (sign == '-') right = times(std::move(right), -1);
  if (sign == '+' || sign == '-') {
    if (is_constant(left) && !is_affine(right)) std::swap(left, right);
    if (is_constant(right)) {
      add_scaled(left.numerator, right.numerator.constant, left.denominator);
    } else if (is_affine(left) && is_affine(right)) {
      add_scaled(left.numerator, 1, right.numerator);
    } else {
      throw error(value, "a sum of a ratio and variables is not one ratio");
    }
    return left;
  }
  if (sign == '*') {
    if (is_constant(left)) std::swap(left, right);
    if (!is_constant(right)) throw error(value, "quadratic terms are not supported");
    return times(std::move(left), right.numerator.constant);
  }
  if (is_constant(right)) {
    if (right.numerator.constant.sign() == 0) throw error(value, "the denominator is always zero");
    return times(std::move(left), 1 / right.numerator.constant);
  }
  if (!is_affine(left) || !is_affine(right))
    throw error(value, "both parts of a ratio must be linear, not ratios themselves");
  return {std::move(left.numerator), std::move(right.numerator)};
}

}  // namespace paretio
