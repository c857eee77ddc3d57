#include <nanobind/stl/string.h>

#include "convert.hpp"
#include "exact/arithmetic.hpp"
#include "exact/hexadecimal.hpp"
#include "interruptible.hpp"

namespace paretio::python {
namespace {

Integer to_integer(nb::handle number) {
  int overflow = 0;
  const long long word = PyLong_AsLongLongAndOverflow(number.ptr(), &overflow);
  if (word == -1 && PyErr_Occurred()) throw nb::python_error();
  if (overflow == 0) return word;
  handle_signals();
  return from_hexadecimal(nb::cast<std::string>(number.attr("__format__")("x")));
}

nb::object from_integer(const Integer& value) {
  if (is_word(value)) return nb::int_(to_word(value));
  PyObject* number = PyLong_FromString(to_hexadecimal(value).c_str(), nullptr, 16);
  if (!number) throw nb::python_error();
  return nb::steal(number);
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

Numbers::Numbers()
    : fraction_type_(nb::module_::import_("fractions").attr("Fraction")),
      lowest_terms_type_(nb::module_::import_("paretio._numbers").attr("LowestTerms")) {}

nb::object Numbers::fraction(const Rational& value) {
  const nb::object numerator = from_integer(value.numerator());
  if (!is_word(value.denominator()))
    return fraction_type_(lowest_terms_type_(numerator, from_integer(value.denominator())));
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
