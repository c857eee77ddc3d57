// Seeded random models in plain GMP numbers. They share no code with the solver, which reads them as text.
#pragma once

#include <gmpxx.h>

#include <optional>
#include <random>
#include <string>
#include <vector>

namespace oracle {

using Values = std::vector<mpq_class>;

/// Each part holds one coefficient for each variable, and then the constant.
struct Function {
  Values top;
  Values bottom;
  bool maximize = true;
};

struct Limit {
  Function function;
  std::optional<mpq_class> lower;
  std::optional<mpq_class> upper;
};

struct Sketch {
  std::vector<std::optional<mpz_class>> lower;
  std::vector<std::optional<mpz_class>> upper;
  std::vector<Function> objectives;
  std::vector<Function> preferences;
  std::vector<Limit> rows;
  /// How many of the first rows are upper limits on costs of at least 0. The oracle skips what exceeds them.
  std::size_t budgets = 0;
  bool continuous = false;
  std::size_t integers = 0;  // Of a continuous sketch: how many of the first variables are whole after all.
  int bound_divisor = 1;     // Makes the bounds of continuous variables fractions.

  std::string text() const;
};

enum class Flavour {
  plain,
  ties,            // Coefficients of -1, 0 and 1.
  long_decimals,   // Such as 0.30000000000000004.
  near_word_size,  // Nearly equal numbers around 1e18.
  beyond_words,    // The same around 1e30.
  beyond_doubles,  // The same around 1e330.
  big_m,
  changing_signs,   // In denominators, also those of constraints. Some are zero at a feasible point.
  far_bounds,       // Variables whose values lie around 1e15 or 1e19.
  many_columns,     // Enough of them that a tree moves to smaller frames.
  open,             // Variables without bounds.
  near_float_size,  // Many columns, with nearly equal numbers that single precision cannot tell apart.
  packing,          // Binary variables with many small conflicts: cliques, and rows that rest.
  unit_rows,        // Partitioning rows, and x <= y.
  fixed_charge,     // Flows that binary variables switch on, in balance rows.
};

inline constexpr Flavour kFiniteFlavours[] = {
    Flavour::plain,        Flavour::ties,           Flavour::long_decimals,   Flavour::near_word_size,
    Flavour::beyond_words, Flavour::beyond_doubles, Flavour::big_m,           Flavour::changing_signs,
    Flavour::far_bounds,   Flavour::many_columns,   Flavour::near_float_size, Flavour::packing,
    Flavour::unit_rows,    Flavour::fixed_charge};

std::string name_of(Flavour flavour);
Sketch draw_sketch(Flavour flavour, unsigned seed, int preferences = 0);

/// How many seeds a test tries: `usual`, times the environment's PARETIO_TEST_EFFORT.
unsigned seeds(unsigned usual);

}  // namespace oracle
