#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "paretio/model.hpp"
#include "paretio/number.hpp"

namespace paretio {

enum class Status {
  complete,  ///< Proved: nothing is missing and nothing is extra.
  partial,   ///< Stopped by a limit, or for lack of memory. Solution::proved_efficient says what is certain.
  infeasible,   ///< No feasible solution.
  unbounded,    ///< An objective improves without end, or never reaches its limit.
  approximate,  ///< Proved: every feasible point is matched by a solution within Result::tolerance.
  unproved,  ///< Only without Options::proof. The solutions are exact; that none is missing rests on HiGHS.
};

std::string_view to_string(Status status);

/// The value of one variable.
struct Assignment {
  std::size_t variable = 0;  ///< An index into Model::variables and Result::variables.
  Rational value;

  friend bool operator==(const Assignment&, const Assignment&) = default;
};

struct Solution {
  std::vector<Rational> objectives;
  std::vector<Rational> preferences;
  std::vector<Assignment> x;  ///< In the order of the variables, without zeros.
  bool proved_efficient = false;
};

/// What a column of values stands for.
struct Heading {
  std::string name;
  Sense sense = Sense::maximize;
};

/// A maximal efficient face of a continuous front. Any mixture of its solutions is efficient.
struct Face {
  /// Positive, with the sum 1. The face is where the weighted sum of the objectives is greatest, with the
  /// minimised ones subtracted.
  std::vector<Rational> weights;
  std::vector<std::size_t> solutions = {};  ///< Indices into Result::solutions.
  std::vector<std::size_t> rays = {};       ///< Indices into Result::rays.
};

/// What a published method counts.
struct Steps {
  std::uint64_t cuts = 0;
  std::uint64_t efficiency_tests = 0;
  std::uint64_t integer_programs = 0;           ///< Those that it left to the zone engine, tests included.
  std::map<std::string, std::uint64_t> closed;  ///< Nodes, by the rule that closed them.
};

struct Statistics {
  std::string method;  ///< The one that ran, also where "auto" was asked for.
  double seconds = 0;
  std::uint64_t nodes = 0;
  std::uint64_t pivots = 0;
  std::uint64_t exact_solves = 0;  ///< Linear programs that floating point left to the exact simplex.
  std::optional<Steps> steps;
};

/// Constraints and bounds that cannot hold together, while integer variables take whole values.
struct Conflict {
  std::vector<std::string> rows = {};    ///< Names. The third constraint without one is "constraint 3".
  std::vector<std::string> bounds = {};  ///< The names of the variables.
  bool minimal = false;                  ///< Whether it is proved that none can be dropped.
  /// Each row and then each bound as people read it, such as "hours: 6 x + 3 y <= 24 (line 6)" or "x >= 0".
  /// A last one names the integer variables, where the conflict may depend on that.
  std::vector<std::string> statements = {};
  bool near_miss = false;  ///< Whether they all hold with Options::relax at 1e-9.
};

/// A step that keeps some solution feasible, and along which an objective or a preference keeps improving.
struct Direction {
  std::string objective;
  std::vector<Assignment> x = {};  ///< In the order of the variables, without zeros.
};

enum class Question { front, best, common, range, check };

struct Result {
  Question question = Question::front;
  Status status = Status::complete;
  std::vector<std::string> variables;
  std::vector<Heading> objectives;
  std::vector<Heading> preferences;
  std::vector<Solution> solutions;  ///< Sorted by objective values, best first.
  Statistics stats;

  /// From a partial best(): a value for each preference that the complete answer cannot beat, once proved.
  std::optional<std::vector<Rational>> bound;
  /// From a complete or unproved ranges(): each objective's best and worst value on the front.
  std::optional<std::vector<Rational>> ideal;
  std::optional<std::vector<Rational>> nadir;
  /// From check(): the solution asked about, and the verdict unless a limit came first.
  std::optional<Solution> checked;
  std::optional<bool> efficient;

  bool continuous = false;  ///< Whether any of the model's variables is.
  bool all = false;         ///< As in the options.
  /// From a front() by corners: the directions in objective space in which it is open,
  std::vector<std::vector<Rational>> rays;
  /// and its faces, if it is complete. See Options::faces.
  std::optional<std::vector<Face>> faces;
  std::string source;  ///< As in the model.
  /// From an approximate front(), and from a partial one once proved: for each feasible point, some solution
  /// is worse by no more than this in each objective.
  std::optional<std::vector<Rational>> tolerance;
  /// From an unproved or partial front(): the same by the word of HiGHS, once it has given one. Zeros stand
  /// for the whole front.
  std::optional<std::vector<Rational>> unproved_tolerance = {};
  std::optional<Conflict> conflict = {};    ///< With Status::infeasible.
  std::optional<Direction> direction = {};  ///< With Status::unbounded.
  Rational relax = 0;                       ///< As in the options. The answer is exact for the widened model.
  std::string rule = {};  ///< From best() by priorities, weights or a target: which, such as "priority a, b".
  bool is_certified = false;  ///< Whether front() has written its certificate, or verify() has checked one.
  bool exact = false;         ///< Whether every digit of the model counted as written. See Options::exact.
  std::vector<std::string> warnings = {};  ///< Those of the model, and then those of the run.
};

}  // namespace paretio
