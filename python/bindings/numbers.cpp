#include <nanobind/stl/string.h>

#include <cmath>

#include "convert.hpp"

namespace paretio::python {
namespace {

// Python limits the digits that one conversion from text may have, at the least to 640.
constexpr std::size_t kDigitsAtOnce = 600;

Integer to_integer(nb::handle number) {
  int overflow = 0;
  const long long word = PyLong_AsLongLongAndOverflow(number.ptr(), &overflow);
  if (word == -1 && PyErr_Occurred()) throw nb::python_error();
  if (overflow == 0) return word;
  const auto half = nb::cast<std::size_t>(number.attr("bit_length")()) / 2;
  const nb::object high = number >> nb::int_(half);
  Integer scale = 1;
  Integer square = 2;
  for (std::size_t exponent = half; exponent > 0; exponent /= 2, square *= square) {
    if (exponent % 2 == 1) scale *= square;
  }
  return to_integer(high) * scale + to_integer(number - (high << nb::int_(half)));
}

nb::object from_integer(const Integer& value) {
  if (const double rough = value.to_double(); std::abs(rough) < 0x1p53)
    return nb::int_(static_cast<std::int64_t>(rough));
  const std::string digits = (value * value.sign()).to_string();
  nb::object number = nb::int_(nb::cast(digits.substr(0, kDigitsAtOnce)));
  for (std::size_t at = kDigitsAtOnce; at < digits.size(); at += kDigitsAtOnce) {
    const std::string part = digits.substr(at, kDigitsAtOnce);
    number = number * nb::int_(10).attr("__pow__")(part.size()) + nb::int_(nb::cast(part));
  }
  return value.sign() < 0 ? -number : number;
}

}  // namespace

Rational to_rational(nb::handle number) {
  if (PyLong_Check(number.ptr())) return to_integer(number);
  return {to_integer(number.attr("numerator")), to_integer(number.attr("denominator"))};
}

NumberReader::NumberReader(bool exact)
    : computed_type_(nb::module_::import_("paretio._computed").attr("Computed")), exact_(exact) {}

Rational NumberReader::read(nb::handle number) {
  if (!is_computed(number)) return to_rational(number);
  has_shortened_ = !exact_;
  return to_rational(number.attr(exact_ ? "written" : "meant"));
}

Numbers::Numbers() : fraction_type_(nb::module_::import_("fractions").attr("Fraction")) {}

nb::object Numbers::fraction(const Rational& value) {
  const nb::object numerator = from_integer(value.numerator());
  if (!value.is_integer()) return fraction_type_(numerator, from_integer(value.denominator()));
  if (!small_.contains(numerator)) small_[numerator] = fraction_type_(numerator);
  return small_[numerator];
}

nb::object Numbers::plain(const Rational& value) {
  return value.is_integer() ? from_integer(value.numerator()) : fraction(value);
}

nb::str to_text(std::string_view text) {
  PyObject* decoded = PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace");
  if (!decoded) throw nb::python_error();
  return nb::steal<nb::str>(decoded);
}

}  // namespace paretio::python
