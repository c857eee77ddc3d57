#include "lp/program.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "exact/arithmetic.hpp"
#include "run/work.hpp"

namespace paretio {
namespace {

constexpr int kScalingRounds = 3;
// Larger values would upset the simplex in doubles, which only proposes.
constexpr double kLargestValue = 1e15;

long bits(const Integer& value) { return static_cast<long>(bit_length(value)); }

/// The least and the greatest of some exponents.
struct Spread {
  long least = std::numeric_limits<long>::max();
  long most = std::numeric_limits<long>::min();

  void add(long exponent) {
    least = std::min(least, exponent);
    most = std::max(most, exponent);
  }
  bool is_empty() const { return least > most; }
  long middle() const { return is_empty() ? 0 : (least + most) / 2; }
};

/// Scaling passes over the entries many times, and needs only their lengths in bits.
struct EntrySize {
  std::size_t line;
  long bits;
};
using ColumnSizes = std::vector<std::vector<EntrySize>>;

ColumnSizes sizes_of(const std::vector<SparseVector>& columns) {
  ColumnSizes sizes(columns.size());
  for (std::size_t j = 0; j < columns.size(); ++j) {
    sizes[j].reserve(columns[j].size());
    for (const auto& [line, value] : columns[j]) sizes[j].push_back({line, bits(value)});
  }
  return sizes;
}

std::vector<Spread> spread_of_lines(const ColumnSizes& columns, std::size_t lines,
                                    const std::vector<long>& units) {
  std::vector<Spread> spreads(lines);
  for (std::size_t j = 0; j < columns.size(); ++j) {
    for (const auto& [line, size] : columns[j]) spreads[line].add(size + units[j]);
  }
  return spreads;
}

/// Exponents of the units in which the columns' entries are most alike, and a typical bound is about 1.
std::vector<long> column_units(const ColumnSizes& columns, std::size_t lines, const Box& bounds) {
  std::vector<long> units(columns.size());
  for (int round = 0; round < kScalingRounds; ++round) {
    const std::vector<Spread> spreads = spread_of_lines(columns, lines, units);
    for (std::size_t j = 0; j < columns.size(); ++j) {
      Spread spread;
      for (const auto& [line, size] : columns[j]) spread.add(size - spreads[line].middle());
      units[j] = -spread.middle();
    }
  }
  const std::vector<Spread> spreads = spread_of_lines(columns, lines, units);
  std::vector<long> sizes;
  for (std::size_t variable = 0; variable < bounds.size(); ++variable) {
    const bool is_row = variable >= columns.size();
    if (is_row && spreads[variable - columns.size()].is_empty()) continue;
    const long unit = is_row ? spreads[variable - columns.size()].most : units[variable];
    for (const auto* end : {&bounds[variable].lower, &bounds[variable].upper}) {
      if (*end && (*end)->sign() != 0) sizes.push_back(bits(**end) - unit);
    }
  }
  if (sizes.empty()) return units;
  // A low quantile is taken, because huge bounds that stand for "no limit" are often the majority.
  const auto typical = sizes.begin() + std::ssize(sizes) / 8;
  std::ranges::nth_element(sizes, typical);
  for (long& unit : units) unit += *typical;
  return units;
}

double rough_value(const Integer& value, long exponent) {
  return std::clamp(shifted_double(value, exponent), -kLargestValue, kLargestValue);
}

}  // namespace

Program::Program(Box box, std::vector<Row> rows, std::vector<Form> forms)
    : bounds_(std::move(box)), columns_(bounds_.size()) {
  std::vector<std::size_t> counts(columns_.size(), forms.size());
  for (const Row& row : rows) {
    for (const Entry& term : row.terms) ++counts[term.index];
  }
  count_work(200 * (rows.size() + counts.size()) + 50 * std::reduce(counts.begin(), counts.end()));
  for (std::size_t j = 0; j < counts.size(); ++j) columns_[j].reserve(counts[j]);
  const auto add_line = [&](SparseVector terms) {
    for (Entry& term : terms) columns_[term.index].push_back({rough_lines_.size(), std::move(term.value)});
    RoughLine& line = rough_lines_.emplace_back();
    line.columns.reserve(terms.size());
    line.values.reserve(terms.size());
  };
  for (Row& row : rows) {
    if (!row.range.lower && !row.range.upper) continue;
    add_line(std::move(row.terms));
    bounds_.push_back(std::move(row.range));
  }
  for (Form& form : forms) {
    add_line(std::move(form.terms));
    constants_.push_back(std::move(form.constant));
  }
  make_rough();
}

void Program::make_rough() {
  const ColumnSizes sizes = sizes_of(columns_);
  const std::vector<long> units = column_units(sizes, rough_lines_.size(), bounds_);
  const std::vector<Spread> spreads = spread_of_lines(sizes, rough_lines_.size(), units);
  for (std::size_t line = 0; line < spreads.size(); ++line) {
    const Integer constant = line < rows() ? 0 : constants_[line - rows()];
    rough_lines_[line].exponent = spreads[line].is_empty() ? bits(constant) : spreads[line].most;
    rough_lines_[line].constant = rough_value(constant, rough_lines_[line].exponent);
  }
  for (std::size_t j = 0; j < columns(); ++j) {
    for (const auto& [line, value] : columns_[j]) {
      rough_lines_[line].columns.push_back(static_cast<int>(j));
      rough_lines_[line].values.push_back(shifted_double(value, rough_lines_[line].exponent - units[j]));
    }
  }
  constexpr double kEndless = std::numeric_limits<double>::infinity();
  for (std::size_t variable = 0; variable < variables(); ++variable) {
    const long exponent =
        variable < columns() ? units[variable] : rough_lines_[variable - columns()].exponent;
    const auto& [lower, upper] = bounds_[variable];
    rough_bounds_.push_back(lower ? rough_value(*lower, exponent) : -kEndless);
    rough_bounds_.push_back(upper ? rough_value(*upper, exponent) : kEndless);
  }
}

State Program::resting(std::size_t variable, State wanted) const {
  const auto& [lower, upper] = bounds_[variable];
  if (!upper) return lower ? State::lower : State::zero;
  return !lower || (wanted == State::upper && *lower != *upper) ? State::upper : State::lower;
}

Basis Program::slack_basis() const {
  Basis basis(variables(), State::basic);
  for (std::size_t j = 0; j < columns(); ++j) basis[j] = resting(j);
  return basis;
}

std::vector<Integer> Program::expand(const SparseVector& x) const {
  std::vector<Integer> values(variables() + forms());
  for (const auto& [j, value] : x) {
    values[j] = value;
    for (const auto& [line, coefficient] : columns_[j])
      add_product(values[columns() + line], coefficient, value);
  }
  return values;
}

Generator Program::generator(SparseVector x, Integer t) const {
  const std::vector<Integer> expanded = expand(x);
  return generator(std::move(x), std::move(t), expanded);
}

Generator Program::generator(SparseVector x, Integer t, std::span<const Integer> expanded) const {
  const std::span<const Integer> terms = expanded.subspan(variables());
  Generator result{std::move(x), std::move(t), {terms.begin(), terms.end()}};
  for (std::size_t form = 0; form < forms(); ++form)
    add_product(result.forms[form], constants_[form], result.t);
  return result;
}

Program Program::elastic() const {
  Box box(bounds_.begin(), bounds_.begin() + static_cast<std::ptrdiff_t>(columns()));
  std::vector<Row> loose(rows());
  for (std::size_t j = 0; j < columns(); ++j) {
    for (const auto& [line, value] : columns_[j]) {
      if (line < rows()) loose[line].terms.push_back({j, value});
    }
  }
  Spread spread;
  for (std::size_t row = 0; row < rows(); ++row) spread.add(rough_lines_[row].exponent);
  Form loss;
  for (std::size_t row = 0; row < rows(); ++row) {
    loose[row].range = bounds_[columns() + row];
    for (const int sign : {1, -1}) {
      if (!(sign > 0 ? loose[row].range.lower : loose[row].range.upper)) continue;
      loose[row].terms.push_back(
          {box.size(), sign * power(2, static_cast<std::size_t>(rough_lines_[row].exponent - spread.least))});
      loss.terms.push_back({box.size(), -1});
      box.push_back({.lower = 0});
    }
  }
  return {std::move(box), std::move(loose), {std::move(loss)}};
}

std::vector<double> Program::rough_factors(const SparseVector& factors) const {
  Spread spread;
  for (const auto& [line, factor] : factors) spread.add(bits(factor) + rough_lines_[line].exponent);
  std::vector<double> rough;
  rough.reserve(factors.size());
  for (const auto& [line, factor] : factors) {
    rough.push_back(shifted_double(factor, spread.most - rough_lines_[line].exponent));
  }
  return rough;
}

std::vector<double> Program::rough_weights(const Weights& weights) const {
  SparseVector factors = sparse(weights);
  for (Entry& factor : factors) factor.index += rows();
  const std::vector<double> values = rough_factors(factors);
  std::vector<double> rough(forms());
  for (std::size_t at = 0; at < factors.size(); ++at) rough[factors[at].index - rows()] = values[at];
  return rough;
}

Weights Program::exact_weights(std::span<const double> weights) const {
  constexpr int kPrecision = 40;
  Spread spread;
  for (std::size_t form = 0; form < weights.size(); ++form) spread.add(rough_lines_[rows() + form].exponent);
  Weights exact;
  exact.reserve(weights.size());
  for (std::size_t form = 0; form < weights.size(); ++form) {
    const auto shift = static_cast<std::size_t>(spread.most - rough_lines_[rows() + form].exponent);
    exact.push_back(std::llround(std::ldexp(weights[form], kPrecision)) * power(2, shift));
  }
  return exact;
}

}  // namespace paretio
