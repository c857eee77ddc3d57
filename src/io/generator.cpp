// The random families of the literature. The order of the draws is part of the contract: a name gives the
// same numbers in every release. docs/commands.md describes the families.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <regex>

#include "exact/arithmetic.hpp"
#include "paretio/error.hpp"
#include "paretio/io.hpp"

namespace paretio {
namespace {

using Number = std::int64_t;
using Numbers = std::vector<Number>;

constexpr double kMostCoefficients = 5e7;
constexpr int kMostRedraws = 1000;

struct Span {
  Number low;
  Number high;
};

/// SplitMix64, seeded by the model's name.
class Random {
 public:
  explicit Random(std::string_view name) {
    for (const char letter : name) state_ = next() ^ static_cast<unsigned char>(letter);
  }
  Number roll(Span span) {
    return span.low + static_cast<Number>(next() % static_cast<std::uint64_t>(span.high - span.low + 1));
  }
  Numbers roll(std::size_t count, Span span) {
    Numbers numbers(count);
    for (Number& number : numbers) number = roll(span);
    return numbers;
  }

 private:
  std::uint64_t next() {
    std::uint64_t mixed = state_ += 0x9E3779B97F4A7C15;
    mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
    mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
    return mixed ^ (mixed >> 31);
  }

  std::uint64_t state_ = 0;
};

std::string affine_text(const Numbers& coefficients, Number constant = 0) {
  std::string text;
  std::size_t terms = 0;
  const auto append = [&](const std::string& term) {
    if (terms > 0) text += terms % 16 == 0 ? "\n    " : " ";
    text += terms++ == 0 && term.starts_with('+') ? term.substr(1) : term;
  };
  for (std::size_t j = 0; j < coefficients.size(); ++j) {
    if (coefficients[j] != 0) append(fmt::format("{:+} x{}", coefficients[j], j + 1));
  }
  if (constant != 0 || terms == 0) append(fmt::format("{:+}", constant));
  return text;
}

std::string ratio_text(const Numbers& top, Number top_constant, const Numbers& bottom,
                       Number bottom_constant) {
  const std::string numerator = affine_text(top, top_constant);
  const std::string denominator = affine_text(bottom, bottom_constant);
  return denominator == "1" ? numerator : fmt::format("({})\n    / ({})", numerator, denominator);
}

Number total(const Numbers& numbers) { return std::accumulate(numbers.begin(), numbers.end(), Number{0}); }
Number share(Number whole, Number parts, Number of) { return to_word(floor_divide(whole * parts, of)); }

/// A model as it is drawn.
struct Instance {
  struct Row {
    Numbers coefficients;
    std::string_view relation;
    Number limit;
  };

  void add_packing_rows(Number least_limit) {
    for (std::size_t i = 0; i < m; ++i) {
      rows.push_back({random.roll(n, {1, 30}), "<=", random.roll({least_limit, 100})});
    }
  }

  /// The objectives and some preferences. A constant without a span is 0, and takes no draw.
  void add_ratios(std::size_t preferences, Span top, std::optional<Span> top_constant, Span bottom,
                  std::optional<Span> bottom_constant) {
    for (std::size_t i = 0; i < k + preferences; ++i) {
      const Numbers numerator = random.roll(n, top);
      const Number above = top_constant ? random.roll(*top_constant) : 0;
      const Numbers denominator = random.roll(n, bottom);
      functions.push_back(
          ratio_text(numerator, above, denominator, bottom_constant ? random.roll(*bottom_constant) : 0));
    }
  }

  Random random;
  std::size_t n;
  std::size_t m;
  std::size_t k;
  std::vector<Row> rows = {};
  std::vector<std::string> functions = {};  // Those after the first k are preferences.
  std::string_view sense = "Maximize";
  std::string_view kind = "General";  // Empty for continuous variables.
};

void draw_mixed(Instance& instance) {
  // A positive sum in every column keeps the region bounded.
  for (int attempt = 0; instance.rows.empty(); ++attempt) {
    if (attempt == kMostRedraws) throw ModelError("mixed needs more rows for so many variables");
    Numbers sums(instance.n);
    for (std::size_t i = 0; i < instance.m; ++i) {
      const Numbers row = instance.random.roll(instance.n, {-10, 50});
      std::ranges::transform(sums, row, sums.begin(), std::plus());
      instance.rows.push_back(
          {row, "<=", share(total(row), instance.n <= 40 ? 5 : 6, static_cast<Number>(instance.n))});
    }
    if (std::ranges::min(sums) <= 0) instance.rows.clear();
  }
  instance.add_ratios(0, {1, 99}, Span{-10, 50}, {1, 99}, Span{1, 50});
}

void draw_linpref(Instance& instance) {
  instance.add_packing_rows(25);
  for (std::size_t i = 0; i < instance.k; ++i) {
    instance.functions.push_back(affine_text(instance.random.roll(instance.n, {-15, 15})));
  }
  // The constant outweighs the most that the tightest row lets the terms take away.
  const Numbers bottom = instance.random.roll(instance.n, {-15, 15});
  Numbers reaches;
  for (const Instance::Row& row : instance.rows) {
    Numbers reach;
    for (std::size_t j = 0; j < instance.n; ++j) {
      reach.push_back(share(-bottom[j], row.limit, row.coefficients[j]) + 1);
    }
    reaches.push_back(std::ranges::max(reach));
  }
  const Numbers top = instance.random.roll(instance.n, {-15, 15});
  instance.functions.push_back(ratio_text(top, instance.random.roll({-15, 15}), bottom,
                                          std::max(std::ranges::min(reaches), Number{0}) + 1));
}

void draw_twopref(Instance& instance) {
  instance.add_packing_rows(50);
  instance.add_ratios(2, {-10, 10}, Span{-10, 10}, {0, 10}, Span{1, 10});
}

void draw_onepref(Instance& instance) {
  instance.add_packing_rows(50);
  instance.add_ratios(1, {1, 99}, Span{-10, 20}, {1, 99}, Span{1, 20});
}

void draw_budget(Instance& instance) {
  for (std::size_t i = 0; i < instance.m; ++i) {
    const Numbers row = instance.random.roll(instance.n, {1, 100});
    instance.rows.push_back({row, "<=", share(total(row), 1, 2)});
  }
  const Numbers first = instance.rows.front().coefficients;
  instance.rows.push_back({first, ">=", share(total(first), 2, 5)});
  instance.add_ratios(1, {1, 99}, std::nullopt, {1, 99}, Span{1, 50});
  instance.kind = "Binary";
}

void draw_assign(Instance& instance) {
  if (instance.n != instance.m * instance.m) throw ModelError("assign needs n = m * m");
  instance.rows.assign(2 * instance.m, {Numbers(instance.n), "=", 1});
  for (std::size_t j = 0; j < instance.n; ++j) {
    instance.rows[j / instance.m].coefficients[j] =
        instance.rows[instance.m + j % instance.m].coefficients[j] = 1;
  }
  instance.add_ratios(0, {1, 20}, std::nullopt, {1, 20}, std::nullopt);
  instance.sense = "Minimize";
  instance.kind = "Binary";
}

void draw_shared(Instance& instance) {
  instance.add_packing_rows(50);
  const Numbers bottom = instance.random.roll(instance.n, {1, 20});
  const Number below = instance.random.roll({1, 20});
  for (std::size_t i = 0; i < instance.k; ++i) {
    const Numbers top = instance.random.roll(instance.n, {-20, 99});
    instance.functions.push_back(ratio_text(top, instance.random.roll({-10, 20}), bottom, below));
  }
  instance.kind = "";
}

struct Family {
  std::string_view name;
  void (*draw)(Instance&);
};
constexpr auto kFamilies = std::to_array<Family>({{"mixed", draw_mixed},
                                                  {"linpref", draw_linpref},
                                                  {"twopref", draw_twopref},
                                                  {"onepref", draw_onepref},
                                                  {"budget", draw_budget},
                                                  {"assign", draw_assign},
                                                  {"shared", draw_shared}});

std::string text_of(const Instance& instance) {
  std::string text = fmt::format("{}\n", instance.sense);
  for (std::size_t i = 0; i < instance.functions.size(); ++i) {
    if (i == instance.k) text += "Prefer Maximize\n";
    text += fmt::format("  {}{}: {}\n", i < instance.k ? 'z' : 'f', (i < instance.k ? i : i - instance.k) + 1,
                        instance.functions[i]);
  }
  text += "Subject To\n";
  for (std::size_t i = 0; i < instance.rows.size(); ++i) {
    const auto& [coefficients, relation, limit] = instance.rows[i];
    text += fmt::format("  c{}: {} {} {}\n", i + 1, affine_text(coefficients), relation, limit);
  }
  if (!instance.kind.empty()) {
    text += instance.kind;
    for (std::size_t j = 0; j < instance.n; ++j)
      text += fmt::format("{}x{}", j % 20 == 0 ? "\n  " : " ", j + 1);
    text += '\n';
  }
  return text + "End\n";
}

}  // namespace

std::string generate(std::string_view name) {
  const std::regex pattern(R"(([a-z]{1,9})-n(\d{1,9})-m(\d{1,9})-k(\d{1,9})-s\d{1,40})");
  std::match_results<std::string_view::const_iterator> parts;
  const bool matches = std::regex_match(name.begin(), name.end(), parts, pattern);
  const auto* family = matches ? std::ranges::find(kFamilies, parts.str(1), &Family::name) : kFamilies.end();
  if (family == kFamilies.end()) {
    throw ModelError(
        fmt::format("'{}' names no model: expected FAMILY-nN-mM-kK-sSEED, such as mixed-n60-m10-k2-s1, with "
                    "the family mixed, linpref, twopref, onepref, budget, assign or shared",
                    name));
  }
  Instance instance{Random(name), std::stoul(parts[2]), std::stoul(parts[3]), std::stoul(parts[4])};
  if (instance.n == 0 || instance.m == 0 || instance.k == 0)
    throw ModelError("n, m and k must each be at least 1");
  if (static_cast<double>(instance.n) * static_cast<double>(instance.m + 2 * instance.k) >
      kMostCoefficients) {
    throw ModelError("that model would have more than 50 million coefficients");
  }
  family->draw(instance);
  return text_of(instance);
}

}  // namespace paretio
