// A model as its author states it: plain data, checked when a question is asked.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "paretio/number.hpp"

namespace paretio {

/// Where something stands in the model's file, counted from 1. Line 0 means that it came from no file.
struct Place {
  std::size_t line = 0;
  std::size_t column = 0;
};

struct Variable {
  std::string name;
  bool integer = false;
  std::optional<Rational> lower = Rational(0);  ///< Empty for no bound.
  std::optional<Rational> upper = {};
  Place place = {};
};

struct Term {
  std::size_t variable = 0;  ///< An index into Model::variables, or kFirstExtremum plus one into extrema.
  Rational coefficient;
};

/// A sum of terms and a constant. Terms of the same variable add up.
struct Affine {
  std::vector<Term> terms = {};
  Rational constant = 0;
};

/// A linear function is a ratio whose denominator is left at 1.
struct Ratio {
  Affine numerator;
  Affine denominator = {{}, 1};
};

enum class Sense { maximize, minimize };

/// An objective or a preference.
struct Objective {
  std::string name;
  Sense sense = Sense::maximize;
  Ratio function;
  Place place = {};
};

/// lower <= function <= upper.
struct Constraint {
  std::string name;
  Ratio function;
  std::optional<Rational> lower = {};
  std::optional<Rational> upper = {};
  Place place = {};
};

/// abs, max or min of affine parts. A term refers to it as it does to a variable, and no answer shows it.
struct Extremum {
  enum class Kind { absolute, maximum, minimum };

  Kind kind = Kind::maximum;
  std::vector<Affine> parts;  ///< They may hold earlier extrema. An absolute value has one.
  Place place = {};
};
inline constexpr std::size_t kFirstExtremum = std::size_t{1} << 48;

std::string_view to_string(Extremum::Kind kind);

/// What a file of Gurobi or CPLEX says of an objective. best() takes higher priorities first, and adds up the
/// objectives of one priority by their weights.
struct Rank {
  enum class Solver { unknown, gurobi, cplex };

  Rational priority = 0;
  Rational weight = 1;  ///< Never negative: the objective's sense holds the sign.
  /// Lower priorities may cost this amount, or this share of the optimum's size, whichever is more.
  Rational absolute_tolerance = 0;
  Rational relative_tolerance = 0;
  /// Whose tolerances they are, if there are any. The solvers differ in how they blend those of one priority.
  Solver solver = Solver::unknown;

  friend bool operator==(const Rank&, const Rank&) = default;
};

struct Model {
  std::vector<Variable> variables;
  std::vector<Objective> objectives;
  std::vector<Objective> preferences;
  std::vector<Constraint> constraints;
  std::string source;                 ///< The file's name, for messages.
  std::vector<std::string> warnings;  ///< What the reader accepted, but the author may not have meant.
  /// Second names that points may use, one for each variable or none: the row numbers of a table.
  std::vector<std::string> aliases = {};
  std::vector<Extremum> extrema = {};
  std::vector<Rank> ranks = {};  ///< Of the first objectives. If there is any, the others have the default.
  std::string encoding = {};     ///< As in ReadOptions. It also serves the files of points.
  bool exact = false;            ///< As in ReadOptions. It also serves added constraints and points.
  /// Whether a computed number was taken for the short one next to it, so that an exact reading differs.
  bool has_shortened_numbers = false;
};

/// Each adds an extremum to the model, and returns the function that has its value.
Affine absolute(Model& model, Affine part);
Affine maximum(Model& model, std::vector<Affine> parts);
Affine minimum(Model& model, std::vector<Affine> parts);

}  // namespace paretio
