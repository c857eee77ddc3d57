#include "proof/proof_text.hpp"

#include <array>
#include <charconv>

#include "exact/arithmetic.hpp"

namespace paretio {

Form violation_of(const Row& row) {
  const auto& [lower, upper] = row.range;
  return upper ? Form{row.terms, -*upper} : negated({row.terms, -*lower});
}

ProofText& ProofText::line(std::string_view step) {
  text += '\n';
  text += step;
  return *this;
}

ProofText& ProofText::word(std::string_view word) {
  text += ' ';
  text += word;
  return *this;
}

ProofText& ProofText::operator<<(const Integer& value) {
  if (!is_word(value)) return word(value.to_string());
  std::array<char, 24> digits{' '};
  text.append(digits.data(), std::to_chars(&digits[1], &digits.back(), to_word(value)).ptr);
  return *this;
}

ProofText& ProofText::operator<<(const Form& form) {
  *this << form.constant;
  for (const auto& [variable, value] : form.terms) *this << variable << value;
  return *this;
}

void ProofText::branch(std::size_t variable, bool is_upper, const Integer& bound) {
  (line("branch") << variable).word(is_upper ? "<=" : ">=") << bound;
}

void ProofText::split(RowName name, const Row& row) { line("split") << name << violation_of(row); }

void ProofText::derive(RowName name, const Row& row, RowName parent, const Integer& factor,
                       bool is_tightened) {
  split(name, row);
  // A point can break the tightened row only with each tightened variable at the end where both rows agree.
  // This sum makes the checker fix them there.
  if (is_tightened) line("sum") << name << 1;
  line("sum") << name << factor << parent << 1;
  end();
}

}  // namespace paretio
