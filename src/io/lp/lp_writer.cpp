// A model with one linear objective comes out as a plain LP file, which other solvers read too.
#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "exact/arithmetic.hpp"
#include "io/lp/lp_expression.hpp"
#include "io/lp/lp_keywords.hpp"
#include "io/lp/lp_slips.hpp"
#include "io/text/model_formats.hpp"
#include "io/text/text.hpp"
#include "model/extrema.hpp"

namespace paretio {
namespace {

constexpr std::size_t kLineWidth = 100;

/// One token that is no keyword, and that other readers take for no number.
bool is_lp_name(std::string_view name) {
  // Most names are letters with a digit, which no keyword has.
  const auto is_plain_byte = [](unsigned char byte) {
    return byte == '_' || (byte < 0x80 && std::isalnum(byte) != 0);
  };
  if (std::ranges::any_of(name, is_digit) && !is_digit(name[0]) && std::ranges::all_of(name, is_plain_byte))
    return true;
  // Not at the start of a line, where a label may hold more than a variable's name.
  const std::string line = fmt::format("0 {}", name);
  Lexer lexer = Lexer::for_file(line, {});
  lexer.take();
  return lexer.peek().kind == Token::Kind::name && lexer.peek().text == name && !keyword_spelled(lexer) &&
         !name.ends_with(',') &&
         !lexer.peek().is_among({"inf", "infinity", "free", "nan", "prefer", "subject", "such", "lazy",
                                 "user", "multi", "\u221E"});
}

/// Other readers take brackets for quadratic terms, and the start of "inflow" for infinity.
bool is_portable_name(std::string_view name) {
  const std::string start = lower_case(name.substr(0, 3));
  return is_lp_name(name) && name.find_first_of("[]:/-") == std::string_view::npos && start != "inf" &&
         start != "nan";
}

bool is_plain(const Model& model) {
  return model.objectives.size() + model.preferences.size() == 1 && is_affine(model.objectives[0].function);
}

class LpWriter {
 public:
  explicit LpWriter(Draft& draft) : draft_(draft), model_(draft.model), out_(draft.file.bytes) {}

  void write() {
    if (!is_in_order()) list_all_variables();
    // A name that an objective holds and Bounds lists is never taken for a slip.
    declares_all_ = !find_slips(model_, usage()).empty();
    if (declares_all_) list_all_variables();
    out_ += tolerance_comment(model_, '\\');
    write_objectives(model_.objectives, model_.ranks, "");
    write_objectives(model_.preferences, {}, "Prefer ");
    out_ += "Subject To\n";
    for (const Constraint& row : model_.constraints) write_constraint(row);
    out_ += "Bounds\n";
    for (const Variable& variable : model_.variables) write_bounds(variable);
    if (std::ranges::any_of(model_.variables, &Variable::integer)) {
      out_ += "General\n";
      line_start_ = out_.size();
      for (const Variable& variable : model_.variables) {
        if (variable.integer) append(variable.name);
      }
      out_ += '\n';
    }
    out_ += "End\n";
  }

 private:
  std::string spelled(const Rational& value) const {
    std::optional<std::string> decimal = draft_.find_decimal(value);
    return decimal ? std::move(*decimal) : value.to_string();
  }

  void for_each_term(const auto& visit) const {
    const auto visit_all = [&](const auto& things) {
      for (const auto& thing : things) {
        std::ranges::for_each(thing.function.numerator.terms, visit);
        std::ranges::for_each(thing.function.denominator.terms, visit);
      }
    };
    visit_all(model_.objectives);
    visit_all(model_.preferences);
    visit_all(model_.constraints);
  }

  /// Whether a reader, which numbers variables as it meets them, meets them all in their order.
  bool is_in_order() const {
    std::size_t met = 0;
    bool skips = false;
    for_each_term([&](const Term& term) {
      skips |= term.variable > met;
      met = std::max(met, term.variable + 1);
    });
    return !skips && met == model_.variables.size();
  }

  std::vector<NameUsage> usage() const {
    std::vector<NameUsage> all;
    all.reserve(model_.variables.size());
    for (const Variable& variable : model_.variables)
      all.push_back({.in_bounds = needs_bounds(variable), .is_integer = variable.integer});
    for_each_term([&](const Term& term) {
      if (!is_extremum(term.variable)) ++all[term.variable].in_functions;
    });
    return all;
  }

  void list_all_variables() {
    std::vector<Term> all(model_.variables.size());
    for (std::size_t j = 0; j < all.size(); ++j) all[j].variable = j;
    for (const Term& term : model_.objectives[0].function.numerator.terms)
      (is_extremum(term.variable) ? all.emplace_back() : all[term.variable]) = term;
    model_.objectives[0].function.numerator.terms = std::move(all);
  }

  void append(std::string_view part) {
    if (may_wrap_ && out_.size() - line_start_ + part.size() > kLineWidth &&
        out_.size() > line_start_ + kLineWidth / 2) {
      line_start_ = out_.size() + 1;
      out_ += "\n  ";
    }
    out_.append(" ").append(part);
  }

  void write_affine(const Affine& affine) {
    bool is_first = true;
    const auto write_term = [&](const Rational& value, const std::string& name) {
      const std::optional<std::string> decimal = draft_.find_decimal(abs(value));
      std::string text = value.sign() < 0 ? "- " : is_first ? "" : "+ ";
      if (abs(value) != 1 || name.empty())
        text += (decimal ? *decimal : "(" + abs(value).to_string() + ")") + (name.empty() ? "" : " ");
      append(text + name);
      is_first = false;
    };
    for (const auto& [variable, coefficient] : affine.terms) {
      if (!is_extremum(variable)) {
        write_term(coefficient, model_.variables[variable].name);
        continue;
      }
      const Extremum& extremum = model_.extrema[variable - kFirstExtremum];
      write_term(coefficient, fmt::format("{}(", to_string(extremum.kind)));
      write_parts(extremum);
    }
    if (is_first && !model_.variables.empty() && affine.constant.sign() == 0)
      write_term(0, model_.variables[0].name);
    if (is_first || affine.constant.sign() != 0) write_term(affine.constant, "");
  }

  void write_parts(const Extremum& extremum) {
    constexpr int kDeepest = 90;
    if (++depth_ > kDeepest || out_.size() > kLargestFile)
      throw draft_.refusal(extremum.place, "abs, max and min that are nested so deep");
    for (const Affine& part : extremum.parts) {
      if (&part != extremum.parts.data()) out_ += ',';
      write_affine(part);
    }
    // With one part, max and min would be read as names.
    if (extremum.parts.size() == 1 && extremum.kind != Extremum::Kind::absolute) {
      out_ += ',';
      write_affine(extremum.parts.front());
    }
    out_ += " )";
    --depth_;
  }

  void start(const std::string& name) {
    line_start_ = out_.size();
    out_.append(" ").append(name).append(":");
  }

  void write_function(const Ratio& function) {
    if (is_affine(function)) return write_affine(function.numerator);
    out_ += " (";
    write_affine(function.numerator);
    out_ += " ) / (";
    write_affine(function.denominator);
    out_ += " )";
  }

  /// With ranks they make one section, as Gurobi and CPLEX write it, where the weight holds the sense.
  void write_objectives(const std::vector<Objective>& objectives, const std::vector<Rank>& ranks,
                        std::string_view prefix) {
    for (std::size_t i = 0; i < objectives.size(); ++i) {
      const auto& [name, sense, function, place] = objectives[i];
      if (i == 0 || (ranks.empty() && sense != objectives[i - 1].sense)) {
        out_ += fmt::format("{}{}{}\n", prefix, sense == Sense::maximize ? "Maximize" : "Minimize",
                            ranks.empty() ? "" : " multi-objectives");
      }
      start(name);
      if (!ranks.empty()) {
        out_ += fmt::format(" Priority={} Weight={}{} AbsTol={} RelTol={}\n ", spelled(ranks[i].priority),
                            sense == objectives[0].sense ? "" : "-", spelled(ranks[i].weight),
                            spelled(ranks[i].absolute_tolerance), spelled(ranks[i].relative_tolerance));
        line_start_ = out_.size() - 1;
      }
      write_function(function);
      out_ += '\n';
    }
  }

  void write_constraint(const Constraint& row) {
    const auto& [name, function, lower, upper, place] = row;
    const bool is_range = lower && upper && lower != upper;
    // Other readers lack "a <= f <= b".
    if (is_range && is_plain(model_)) {
      write_constraint({name + ".lower", function, lower});
      return write_constraint({name + ".upper", function, {}, upper});
    }
    start(name);
    if (is_range) out_ += fmt::format(" {} <=", spelled(*lower));
    // What follows a relation ends with its line.
    may_wrap_ = !is_range;
    write_function(function);
    may_wrap_ = true;
    if (upper) {
      out_ += fmt::format(" {} {}\n", lower == upper ? "=" : "<=", spelled(*upper));
    } else {
      out_ += fmt::format(" >= {}\n", lower ? spelled(*lower) : "-inf");
    }
  }

  /// Declaring a name settles that it is no difference, no call and no objective.
  bool needs_bounds(const Variable& variable) const {
    const auto& [name, integer, lower, upper, place] = variable;
    if (upper || lower != Rational(0)) return true;
    return !integer && (declares_all_ || name.find('-') != std::string::npos || starts_like_call(name) ||
                        std::ranges::count(model_.objectives, name, &Objective::name) > 0);
  }

  void write_bounds(const Variable& variable) {
    const auto& [name, integer, lower, upper, place] = variable;
    draft_.refuse_huge(lower, place);
    draft_.refuse_huge(upper, place);
    if (!lower && !upper) {
      out_ += fmt::format(" {} free\n", name);
    } else if (needs_bounds(variable)) {
      out_ += fmt::format(" {} <= {} <= {}\n", lower ? spelled(*lower) : "-inf", name,
                          upper ? spelled(*upper) : "+inf");
    }
  }

  Draft& draft_;
  Model& model_;
  std::string& out_;
  std::size_t line_start_ = 0;
  bool declares_all_ = false;
  bool may_wrap_ = true;
  int depth_ = 0;
};

}  // namespace

void write_lp(Draft& draft) {
  draft.fit_names(is_plain(draft.model) ? is_portable_name : is_lp_name);
  LpWriter(draft).write();
}

}  // namespace paretio
