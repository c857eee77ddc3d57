#include "io/lp/lp_expression.hpp"

#include <algorithm>
#include <utility>

#include "io/text/text.hpp"
#include "model/extrema.hpp"

namespace paretio {
namespace {

using Kind = Token::Kind;

constexpr int kDeepestNesting = 100;

Ratio negated(Ratio function) {
  negate(function.numerator);
  return function;
}

/// Affine values keep the denominator 1.
class Parser {
 public:
  Parser(Lexer& lexer, Scope& scope, bool one_line) : lexer_(lexer), scope_(scope), one_line_(one_line) {}

  Ratio sum() {
    Ratio total = signed_product();
    while (lexer_.peek().is_sign() && may_go_on()) {
      if (is_affine(total) && take_plain_term(total.numerator)) continue;
      const Place place = lexer_.peek().place;
      Ratio next = signed_product();
      if (!is_affine(total) || !is_affine(next)) {
        throw lexer_.error(
            slash_,
            "a ratio cannot be part of a sum; write the function as one ratio with brackets around "
            "each part, as in (x + y) / (w + 1)");
      }
      lexer_.digits().add(total.numerator, std::move(next.numerator), place);
    }
    return total;
  }

 private:
  bool may_go_on() { return !one_line_ || depth_ > 0 || !lexer_.peek().starts_line; }

  /// "+ 3 x" before a sign, which is most of a large file, without the objects of the general case.
  bool take_plain_term(Affine& sum) {
    const Token& name = lexer_.peek(2);
    if (lexer_.peek(1).kind != Kind::number || name.kind != Kind::name || name.starts_line ||
        name.text == "%" || !lexer_.peek(3).is_sign())
      return false;
    const bool negative = lexer_.take().kind == Kind::minus;
    Rational coefficient = read_number(lexer_);
    sum.terms.push_back({scope_.variable(lexer_.take()), negative ? -coefficient : std::move(coefficient)});
    return true;
  }

  bool take_signs() {
    bool negative = false;
    while (lexer_.peek().is_sign()) negative ^= lexer_.take().kind == Kind::minus;
    return negative;
  }

  Ratio signed_product() {
    Ratio value = signed_term();
    while (may_go_on()) {
      const Place place = lexer_.peek().place;
      if (lexer_.take_if(Kind::times)) {
        value = multiply(std::move(value), signed_term(), place);
      } else if (lexer_.take_if(Kind::slash)) {
        const bool negative_divisor = take_signs();
        Ratio divisor = factor();
        const bool is_fraction = is_constant(value) && is_constant(divisor);
        divisor = juxtaposed(std::move(divisor));
        if (is_fraction && !is_constant(divisor)) {
          throw lexer_.error(place, "this can be read in two ways; use brackets, as in (1/3) x or 1 / (3 x)");
        }
        value = divide(std::move(value), negative_divisor ? negated(std::move(divisor)) : std::move(divisor),
                       place);
      } else {
        break;
      }
    }
    return value;
  }

  Ratio signed_term() { return take_signs() ? negated(juxtaposed(factor())) : juxtaposed(factor()); }

  /// A factor, times those that follow it without an operator, as in "2 x" and "3 (x + y)".
  Ratio juxtaposed(Ratio value) {
    while (lexer_.peek().kind == Kind::name || lexer_.peek().kind == Kind::open ||
           lexer_.peek().kind == Kind::call) {
      const Token next = lexer_.peek();
      const bool is_coefficient = is_constant(value);
      if ((next.starts_line && !is_coefficient) || !may_go_on() || scope_.at_heading()) break;
      if (!is_coefficient && next.kind != Kind::open) {
        throw lexer_.expected("'+' or '-' between two terms of a linear function");
      }
      value = multiply(std::move(value), factor(), next.place);
    }
    return value;
  }

  Ratio factor() {
    const Token token = lexer_.peek();
    if (token.kind == Kind::number) {
      Rational value = read_number(lexer_);
      if (scope_.has_percentages() && lexer_.peek().text == "%" && lexer_.take_if(Kind::name)) value /= 100;
      return {{{}, std::move(value)}};
    }
    if (token.kind == Kind::call) return call();
    if ((token.is_word("max") || token.is_word("min")) && lexer_.peek(1).kind == Kind::open &&
        lexer_.peek(1).text.data() == token.text.data() + token.text.size())
      throw lexer_.error(token.place, "max and min take two or more parts, with commas between them");
    if (token.kind == Kind::name && !scope_.at_heading()) return {{{{scope_.variable(lexer_.take()), 1}}}};
    if (!lexer_.take_if(Kind::open)) throw lexer_.expected("a number, a variable or '('");
    descend(token.place);
    Ratio inner = sum();
    if (!lexer_.take_if(Kind::close)) throw lexer_.expected("')'");
    --depth_;
    return inner;
  }

  void descend(Place place) {
    if (++depth_ > kDeepestNesting) throw lexer_.error(place, "the brackets are nested more than 100 deep");
  }

  Ratio call() {
    const Token name = lexer_.take();
    if (!scope_.extrema()) throw lexer_.error(name.place, kNoCallsInTables);
    const std::string word = lower_case(name.text);
    using Function = Extremum::Kind;
    Extremum extremum{word == "abs"   ? Function::absolute
                      : word == "max" ? Function::maximum
                                      : Function::minimum,
                      {},
                      name.place};
    lexer_.take();
    descend(name.place);
    do {
      const Place place = lexer_.peek().place;
      Ratio part = sum();
      if (!is_affine(part)) throw lexer_.error(place, kRatioInExtremum);
      extremum.parts.push_back(std::move(part.numerator));
    } while (word != "abs" && lexer_.take_if(Kind::comma));
    if (!lexer_.take_if(Kind::close))
      throw lexer_.expected(word == "abs" ? "')' after the one part of abs" : "',' or ')'");
    --depth_;
    return {add_extremum(*scope_.extrema(), std::move(extremum))};
  }

  Ratio scaled(Ratio function, const Rational& factor, Place place) const {
    lexer_.digits().scale(function.numerator, factor, place);
    return function;
  }

  Ratio multiply(Ratio left, Ratio right, Place place) const {
    if (is_constant(left)) return scaled(std::move(right), left.numerator.constant, place);
    if (is_constant(right)) return scaled(std::move(left), right.numerator.constant, place);
    throw lexer_.error(
        place, "a product of variables is not linear; a function must be linear, or a ratio of linear parts");
  }

  Ratio divide(Ratio left, Ratio right, Place place) {
    if (is_constant(right)) {
      if (right.numerator.constant.sign() == 0) throw lexer_.error(place, "the denominator is always zero");
      return scaled(std::move(left), lexer_.digits().quotient(1, right.numerator.constant, place), place);
    }
    if (!is_affine(left) || !is_affine(right)) {
      throw lexer_.error(place, "both parts of a ratio must be linear, not ratios themselves");
    }
    slash_ = place;
    return {std::move(left.numerator), std::move(right.numerator)};
  }

  Lexer& lexer_;
  Scope& scope_;
  bool one_line_;
  int depth_ = 0;
  Place slash_;  // Of the last ratio.
};

}  // namespace

Ratio read_function(Lexer& lexer, Scope& scope, bool one_line) {
  return Parser(lexer, scope, one_line).sum();
}

Constraint read_comparison(Lexer& lexer, Scope& scope) {
  std::vector<Ratio> sides{read_function(lexer, scope)};
  if (!lexer.peek().is_relation()) throw lexer.expected("'<=', '>=' or '='");
  const Token relation = lexer.peek();
  // "<" is "<=" in a model file, but no analyst means that.
  if (relation.text == "<" || relation.text == ">")
    throw lexer.error(relation.place, "a limit cannot be strict; write <= or >=");
  while (sides.size() < 3 && lexer.peek().text == relation.text && lexer.take_if(relation.kind))
    sides.push_back(read_function(lexer, scope));
  if (relation.kind == Kind::at_least) std::ranges::reverse(sides);
  const auto constant = [&](std::size_t side) { return sides[side].numerator.constant; };
  if (sides.size() == 3) {
    if (relation.kind == Kind::equal || !is_constant(sides[0]) || !is_constant(sides[2]))
      throw lexer.error(relation.place, "a range needs numbers at both ends, as in 150 <= cost <= 350");
    return {{}, sides[1], constant(0), constant(2)};
  }
  const bool is_equation = relation.kind == Kind::equal;
  if (is_constant(sides[0]))
    return {{}, sides[1], constant(0), is_equation ? std::optional(constant(0)) : std::nullopt};
  if (!is_constant(sides[1])) {
    if (!is_affine(sides[0]) || !is_affine(sides[1]))
      throw lexer.error(relation.place, "a ratio can only be compared with a number");
    add_scaled(sides[0].numerator, -1, std::exchange(sides[1], {}).numerator);
  }
  return {{}, sides[0], is_equation ? std::optional(constant(1)) : std::nullopt, constant(1)};
}

bool is_call_without_blanks(std::string_view name) {
  if (!starts_like_call(name)) return false;
  int depth = 0;
  bool has_comma = false;
  for (std::size_t at = 3; at < name.size() && depth <= kDeepestNesting; ++at) {
    depth += name[at] == '(' || name[at] == '[' ? 1 : name[at] == ')' || name[at] == ']' ? -1 : 0;
    has_comma = has_comma || (name[at] == ',' && depth == 1);
    if (depth == 0) return at + 1 == name.size() && has_comma != (name[0] == 'a' || name[0] == 'A');
  }
  return false;
}

std::size_t read_call(std::string_view name, Place place, Scope& scope,
                      std::function<std::size_t(std::string_view)> own_name, Model& model) {
  const std::string text = std::string(name).insert(4, " ");
  Lexer lexer(text, std::string(name.substr(0, 100)), std::move(own_name));
  lexer.digits().shorten_for(model);
  const Ratio call = read_function(lexer, scope);
  if (lexer.peek().kind != Kind::end || call.numerator.terms.size() != 1) throw lexer.expected("one call");
  scope.extrema()->back().place = place;
  return call.numerator.terms.front().variable;
}

bool is_just_variable(const Ratio& function, std::size_t variable) {
  const auto [top, bottom] = canonical(function);
  return bottom.terms.empty() && top.constant == 0 && top.terms.size() == 1 &&
         top.terms[0].variable == variable && top.terms[0].coefficient == 1;
}

Rational read_number(Lexer& lexer) {
  if (lexer.peek().kind != Kind::number) throw lexer.expected("a number");
  const Token token = lexer.take();
  return lexer.digits().parse(token.text, token.place);
}

}  // namespace paretio
