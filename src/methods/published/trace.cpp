#include "methods/published/trace.hpp"

#include <fmt/format.h>

#include "model/validation.hpp"

namespace paretio {

void Trace::note(std::string_view line) const {
  if (is_tracing()) options_.on_trace(printable(std::string(line)));
}

void Trace::note(std::string_view what, const Point& point) const {
  if (!is_tracing()) return;
  std::vector<Rational> x(model_.variables.size());
  for (const auto& [j, value] : point.x) x[j] = value;
  note(fmt::format("{}: {}; {}", what, spell_solution(x), spell_values(point.levels)));
}

void Trace::note(std::string_view what, const Corner& levels, std::size_t first) const {
  if (is_tracing()) note(fmt::format("{}: {}", what, spell_values(levels, first)));
}

std::string Trace::name(std::size_t variable, std::size_t columns) const {
  if (variable < model_.variables.size()) return model_.variables[variable].name;
  return fmt::format("{}{}", variable < columns ? 'y' : 's', variable + 1);
}

std::string Trace::criterion_name(std::size_t criterion) const {
  return criterion_at(model_, criterion).name;
}

std::string Trace::spell_solution(std::span<const Rational> x) const {
  std::string text;
  for (std::size_t j = 0; j < x.size(); ++j) {
    if (x[j].sign() == 0) continue;
    const Rational value = j < scaled_.stretch.size() ? x[j] / scaled_.stretch[j] : x[j];
    text += fmt::format("{}{}={}", text.empty() ? "" : " ", name(j, x.size()), value.to_string());
  }
  return text.empty() ? "(all 0)" : text;
}

std::string Trace::spell_values(const Corner& levels, std::size_t first) const {
  std::string text;
  for (std::size_t i = 0; i < levels.size(); ++i) {
    text += fmt::format("{}{} = {}", i == 0 ? "" : ", ", criterion_name(first + i),
                        unit(first + i).to_user(levels[i].value()).to_string());
  }
  return text;
}

}  // namespace paretio
