#include "verify/form.hpp"

#include <algorithm>
#include <iterator>

namespace paretio::checker {

Number Form::coefficient_of(std::size_t variable) const {
  const auto term = std::ranges::lower_bound(terms, variable, {}, &Term::variable);
  if (term == terms.end() || term->variable != variable) return 0;
  return term->coefficient;
}

Number Form::value_at(const std::vector<Number>& x, const Number& divisor) const {
  Number value = constant * divisor;
  for (const auto& [variable, coefficient] : terms) {
    if (x[variable].sign() != 0) value.add_product(coefficient, x[variable]);
  }
  return value;
}

Form operator*(const Number& factor, const Form& form) {
  Form product{factor * form.constant};
  product.terms.reserve(form.terms.size());
  for (const auto& [variable, coefficient] : form.terms) {
    if (factor != 0 && coefficient != 0) product.terms.push_back({variable, factor * coefficient});
  }
  return product;
}

Form operator+(const Form& first, const Form& second) {
  std::vector<Form::Term> both;
  both.reserve(first.terms.size() + second.terms.size());
  std::ranges::merge(first.terms, second.terms, std::back_inserter(both), {}, &Form::Term::variable,
                     &Form::Term::variable);
  Form sum{first.constant + second.constant};
  sum.terms.reserve(both.size());
  for (const Form::Term& term : both) {
    if (!sum.terms.empty() && sum.terms.back().variable == term.variable) {
      sum.terms.back().coefficient += term.coefficient;
    } else {
      sum.terms.push_back(term);
    }
    if (sum.terms.back().coefficient == 0) sum.terms.pop_back();
  }
  return sum;
}

}  // namespace paretio::checker
