#include "model/extrema.hpp"

#include <algorithm>
#include <span>

#include "exact/arithmetic.hpp"
#include "exact/decimal.hpp"
#include "model/canonical.hpp"

namespace paretio {
namespace {

constexpr std::size_t kLongestDescription = 60;

void append_extremum(const Model& model, std::size_t index, std::string& text);

void append_affine(const Model& model, const Affine& affine, std::string& text) {
  const std::size_t start = text.size();
  const auto append_sign = [&](const Rational& value) {
    text += text.size() == start ? (value < 0 ? "-" : "") : (value < 0 ? " - " : " + ");
  };
  for (const auto& [variable, coefficient] : affine.terms) {
    if (text.size() > kLongestDescription) {
      text += "...";
      return;
    }
    append_sign(coefficient);
    if (abs(coefficient) != 1) text += readable(abs(coefficient)) + " ";
    if (is_extremum(variable)) {
      append_extremum(model, variable - kFirstExtremum, text);
    } else {
      text += model.variables[variable].name;
    }
  }
  if (affine.constant == 0 && !affine.terms.empty()) return;
  append_sign(affine.constant);
  text += readable(abs(affine.constant));
}

void append_extremum(const Model& model, std::size_t index, std::string& text) {
  const Extremum& extremum = model.extrema[index];
  text.append(to_string(extremum.kind)).append("(");
  for (const Affine& part : extremum.parts) {
    if (&part != extremum.parts.data()) text += ", ";
    if (text.size() > kLongestDescription) {
      text += "...";
      break;
    }
    append_affine(model, part, text);
  }
  text += ')';
}

bool are_equal(const Affine& a, const Affine& b) {
  const auto is_same = [](const Term& x, const Term& y) {
    return x.variable == y.variable && x.coefficient == y.coefficient;
  };
  return a.constant == b.constant && std::ranges::equal(a.terms, b.terms, is_same);
}

std::optional<Ratio> substituted(const Affine& affine, const std::function<Ratio(std::size_t)>& meaning) {
  Ratio linear{{{}, affine.constant}};
  std::optional<Ratio> ratio;
  for (const auto& [variable, coefficient] : affine.terms) {
    const Ratio part = canonical(meaning(variable));
    if (is_affine(part) && part.denominator.constant == 1) {
      add_scaled(linear.numerator, coefficient, part.numerator);
      continue;
    }
    if (!ratio) ratio = {{}, part.denominator};
    if (!are_equal(ratio->denominator, part.denominator)) return std::nullopt;
    add_scaled(ratio->numerator, coefficient, part.numerator);
  }
  if (!ratio) return linear;
  if (!is_constant(canonical(linear))) return std::nullopt;
  add_scaled(ratio->numerator, linear.numerator.constant, ratio->denominator);
  return ratio;
}

}  // namespace

std::string_view to_string(Extremum::Kind kind) {
  return kind == Extremum::Kind::absolute ? "abs" : kind == Extremum::Kind::maximum ? "max" : "min";
}

Affine add_extremum(std::vector<Extremum>& extrema, Extremum extremum) {
  extrema.push_back(std::move(extremum));
  return {{{kFirstExtremum + extrema.size() - 1, 1}}};
}

Affine absolute(Model& model, Affine part) {
  return add_extremum(model.extrema, {Extremum::Kind::absolute, {std::move(part)}});
}
Affine maximum(Model& model, std::vector<Affine> parts) {
  return add_extremum(model.extrema, {Extremum::Kind::maximum, std::move(parts)});
}
Affine minimum(Model& model, std::vector<Affine> parts) {
  return add_extremum(model.extrema, {Extremum::Kind::minimum, std::move(parts)});
}

std::string describe_extremum(const Model& model, std::size_t index) {
  std::string text;
  append_extremum(model, index, text);
  return text;
}

std::set<std::size_t> extrema_in(const Model& model, const Ratio& function) {
  std::set<std::size_t> found;
  std::vector<const Affine*> waiting{&function.numerator, &function.denominator};
  while (!waiting.empty() && !model.extrema.empty()) {
    const Affine& next = *waiting.back();
    waiting.pop_back();
    for (const Term& term : next.terms) {
      if (!is_extremum(term.variable) || !found.insert(term.variable - kFirstExtremum).second) continue;
      for (const Affine& part : model.extrema[term.variable - kFirstExtremum].parts) waiting.push_back(&part);
    }
  }
  return found;
}

std::vector<std::size_t> variables_in(const Model& model, const Ratio& function) {
  std::vector<std::size_t> variables;
  const auto add = [&](const Affine& affine) {
    for (const Term& term : affine.terms) {
      if (!is_extremum(term.variable)) variables.push_back(term.variable);
    }
  };
  add(function.numerator);
  add(function.denominator);
  for (const std::size_t index : extrema_in(model, function))
    std::ranges::for_each(model.extrema[index].parts, add);
  return variables;
}

PointValues::PointValues(const Model& model, std::vector<Rational> variables)
    : variables_(std::move(variables)) {
  for (const Extremum& extremum : model.extrema) {
    Rational value = of(extremum.parts.front());
    if (extremum.kind == Extremum::Kind::absolute) value = abs(value);
    for (const Affine& part : std::span(extremum.parts).subspan(1))
      value =
          extremum.kind == Extremum::Kind::maximum ? std::max(value, of(part)) : std::min(value, of(part));
    extrema_.push_back(std::move(value));
  }
}

std::vector<Rational> dense_values(const std::vector<Assignment>& x, std::size_t variables) {
  std::vector<Rational> values(variables);
  for (const auto& [variable, value] : x) values[variable] = value;
  return values;
}

Rational value_of(const Affine& affine, std::span<const Rational> variables,
                  std::span<const Rational> extrema) {
  Rational sum = affine.constant;
  for (const auto& [j, coefficient] : affine.terms) {
    const Rational& value = is_extremum(j) ? extrema[j - kFirstExtremum] : variables[j];
    if (value.sign() != 0) sum += coefficient * value;
  }
  return sum;
}

std::optional<Rational> PointValues::if_defined(const Ratio& function) const {
  const Rational denominator = of(function.denominator);
  if (denominator.sign() == 0) return std::nullopt;
  return of(function.numerator) / denominator;
}

std::optional<Ratio> substituted(const Ratio& function, const std::function<Ratio(std::size_t)>& meaning) {
  std::optional<Ratio> top = substituted(function.numerator, meaning);
  if (is_affine(function) && function.denominator.constant == 1) return top;
  std::optional<Ratio> bottom = substituted(function.denominator, meaning);
  if (!top || !bottom || !is_affine(*top) || !is_affine(*bottom)) return std::nullopt;
  return Ratio{std::move(top->numerator), std::move(bottom->numerator)};
}

}  // namespace paretio
