// Between the library's structs and Python values. paretio/_records.py names the tuples of a model.
#pragma once

#include <nanobind/nanobind.h>

#include "paretio/paretio.hpp"

namespace paretio::python {

namespace nb = nanobind;

/// From an int or a Fraction.
Rational to_rational(nb::handle number);

/// Reads ints, Fractions, and one of the two readings of each paretio._computed.Computed.
class NumberReader {
 public:
  explicit NumberReader(bool exact);

  Rational read(nb::handle number);
  bool is_computed(nb::handle number) const { return number.type().is(computed_type_); }
  bool has_shortened() const { return has_shortened_; }

 private:
  nb::object computed_type_;
  bool exact_;
  bool has_shortened_ = false;
};

/// Makes Python numbers, and shares the small ones.
class Numbers {
 public:
  Numbers();

  nb::object fraction(const Rational& value);
  /// An int where the value is whole, which is cheaper.
  nb::object plain(const Rational& value);

 private:
  nb::object fraction_type_;
  nb::object lowest_terms_type_;
  nb::dict small_;
};

/// Bytes that are no UTF-8, as a file's name may hold, are replaced.
nb::str to_text(std::string_view text);

/// With `exact`, every digit of a computed number counts as written.
Model to_model(nb::handle records, bool exact);
/// Its one objective is the function. It has the extrema up to the last that this holds, and no variables.
Model to_model_of_function(nb::handle function, nb::handle extrema, bool exact);
std::vector<Assignment> to_assignments(nb::handle terms, NumberReader& numbers);
nb::tuple from_model(const Model& model);
/// A paretio._records.Reading.
nb::tuple with_warnings(const Model& model);

/// The objectives are a list of names, or text as on the command line.
ReadOptions to_read_options(const std::string& encoding, bool exact, nb::handle objectives);
/// Those that the dict does not give keep their defaults.
Options to_options(const nb::dict& settings);
/// The fields of each paretio._options.Option.
nb::list describe_options();

/// From a paretio.Result. The decisions are most of a large one, and its verdict does not need them.
Result to_result(nb::handle result, bool with_decisions = true);
/// The fields of a paretio.Result, with tuples for its own classes.
nb::dict from_result(const Result& result);

inline std::string to_bytes(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }
inline nb::bytes as_bytes(const std::string& bytes) { return nb::bytes(bytes.data(), bytes.size()); }

/// A hash of the solver's sources, which the build writes.
const char* build_id();

void define_evaluation(nb::module_& module);
void define_job(nb::module_& module);
void define_tables(nb::module_& module);

}  // namespace paretio::python
