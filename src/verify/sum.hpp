// "sum": a sum g of rows and goals is at least 0 at every solution in a zone. The greatest value of g on the
// box is the zone's slack. If that is negative, the zone is closed. If not, a variable with the coefficient d
// in g lies within slack / |d| of its better end, which is the bound at which g is greatest.
#pragma once

#include <optional>
#include <vector>

#include "verify/context.hpp"
#include "verify/zones.hpp"

namespace paretio::checker {

/// A zone's whole slack, in the units of Sum::price().
inline constexpr long kWholeSlack = 1 << 14;

/// One object serves all sums in turn, so that a step costs only as much as it has terms.
class Sum {
 public:
  Sum(const Problem& problem, const Front& front, Context& context, Budget& budget);

  /// Reads R1 M1 R2 M2 ... : W1 ... Wk.
  void read(Reader& reader);
  /// Closes zones, and narrows the box as far as all the others allow.
  void apply(bool wants_prices);
  /// In each open zone, one step of the variable from its better end uses up at least so much of the slack.
  /// It is positive where that end is the upper one, and negative where it is the lower one. Needs a box with
  /// all its bounds. No sum gives a variable a missing better end, so each slack was then finite.
  long price(std::size_t variable) const;

 private:
  /// A variable of g that is not fixed. Fixed ones go into the constants.
  struct Column {
    std::size_t variable;
    Number shared = 0;       // Its coefficient in the part of g that all zones share.
    Number coefficient = 0;  // Its coefficient in the zone at hand.
    // These hold for all zones so far that stay open.
    int sign = 0;                      // Of the coefficient, or 0 where they differ.
    std::optional<Number> bound = {};  // A lower one where the sign is positive, and otherwise an upper one.
    long price = 0;
  };
  /// W sN - floor(W p / q) sD - step, where s is the sign of D. All zones share W sN.
  struct Goal {
    std::size_t objective;
    Number weight;
    bool is_whole;
    Form denominator;       // sD, with the places of columns for its variables.
    Number multiplier = 0;  // Of sD, in the zone at hand.
  };
  /// Of the columns' terms on the box.
  struct Maximum {
    Number finite_part = 0;
    int unbounded_terms = 0;
  };

  void clear();
  void read_row(Reader& reader);
  void read_goal(Reader& reader, std::size_t objective);
  std::size_t place_of(std::size_t variable);
  void add_shared(const Number& multiplier, const Form& form);
  Form on_columns(int sign, const Form& form);

  Number enter_zone(std::uint32_t zone);
  Maximum maximize();
  bool closes(const Number& slack, const Maximum& maximum) const;
  void keep_open(const Number& slack, const Maximum& maximum);
  std::optional<Number> bound_of(const Column& column, const Number& slack, const Maximum& maximum) const;

  const Problem& problem_;
  const Front& front_;
  Context& context_;
  Budget& budget_;

  std::vector<std::size_t> places_;  // By variable: that of its column, or kNoColumn.
  std::vector<Column> columns_;
  Number shared_constant_;
  std::vector<Goal> goals_;
  bool is_strict_ = false;
  bool has_ratio_ = false;  // Only the goal of a ratio gives each zone coefficients of its own.
  bool wants_prices_ = false;
  bool has_kept_zone_ = false;
};

}  // namespace paretio::checker
