#include "proof/thin_direction.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "lp/exact/optimizer.hpp"

namespace paretio {
namespace {

constexpr std::size_t kMostDimensions = 16;

/// The whole vectors, under the norm that adds up the squares of their products with some others.
class Lattice {
 public:
  /// At first, the norm is the plain one times a tiny number.
  Lattice(std::size_t dimension, std::size_t bits)
      : basis(dimension, Weights(dimension)), tiny_(1, power(4, bits)) {
    for (std::size_t i = 0; i < dimension; ++i) basis[i][i] = 1;
  }

  Rational product(const Weights& a, const Weights& b) const {
    Rational sum = tiny_ * dot(a, b);
    for (const auto& [vector, divisor] : others_)
      sum += Rational(dot(a, vector) * dot(b, vector), divisor * divisor);
    return sum;
  }
  void add(Weights vector, Integer divisor, SolveMonitor& monitor) {
    others_.emplace_back(std::move(vector), std::move(divisor));
    shares_.assign(basis.size(), std::vector<Rational>(basis.size()));
    squares_.resize(basis.size());
    for (std::size_t at = 0; at < basis.size();) {
      monitor.check();
      shorten(at);
      const Rational share = at > 0 ? shares_[at][at - 1] : 0;
      if (at > 0 && squares_[at] < (Rational(3, 4) - share * share) * squares_[at - 1]) {
        std::swap(basis[at], basis[at - 1]);
        --at;
      } else {
        ++at;
      }
    }
  }

  std::vector<Weights> basis;

 private:
  /// Reduces this vector by whole multiples of the earlier ones, and finds its part orthogonal to them.
  void shorten(std::size_t at) {
    std::vector<Rational>& own = shares_[at];
    squares_[at] = product(basis[at], basis[at]);
    for (std::size_t i = 0; i < at; ++i) {
      own[i] = product(basis[at], basis[i]);
      for (std::size_t j = 0; j < i; ++j) own[i] -= shares_[i][j] * own[j] * squares_[j];
      own[i] /= squares_[i];
      squares_[at] -= own[i] * own[i] * squares_[i];
    }
    for (std::size_t i = at; i-- > 0;) {
      const Integer multiple = floor(own[i] + Rational(1, 2));
      for (std::size_t j = 0; j < basis.size(); ++j) basis[at][j] -= multiple * basis[i][j];
      for (std::size_t j = 0; j < i; ++j) own[j] -= shares_[i][j] * multiple;
      own[i] -= multiple;
    }
  }

  Rational tiny_;
  std::vector<std::pair<Weights, Integer>> others_;
  std::vector<std::vector<Rational>> shares_;  // Those of Gram and Schmidt,
  std::vector<Rational> squares_;              // and the squared lengths.
};

Weights times(const Integer& factor, Weights vector) {
  for (Integer& value : vector) value *= factor;
  return vector;
}

}  // namespace

std::optional<Form> thin_direction(const Problem& problem, SolveMonitor& monitor) {
  std::vector<Form> free;
  for (std::size_t j = 0; j < problem.box.size(); ++j) {
    if (problem.is_whole(j) && !problem.box[j].is_fixed()) free.push_back({{{j, 1}}});
  }
  if (free.size() > kMostDimensions) return std::nullopt;
  std::size_t bits = 0;
  for (const Row& row : problem.rows) {
    for (const Entry& term : row.terms) bits = std::max(bits, 2 * bit_length(term.value));
  }
  const Program program(problem.box, problem.rows, free);
  Optimizer optimizer(program, monitor);
  if (!optimizer.make_feasible()) return std::nullopt;
  Lattice lattice(free.size(), bits + 40);
  for (std::size_t round = 1, at = 0; round < 8 * free.size() + 8 && at < free.size();) {
    const Weights direction = lattice.basis[at];
    const Generator high = optimizer.maximize(direction);
    const Generator low = high.is_point() ? optimizer.maximize(times(-1, direction)) : high;
    if (!low.is_point()) {
      lattice.add(times(power(2, bits + 16 * round++), low.forms), 1, monitor);
      at = 0;
      continue;
    }
    const Rational most(dot(direction, high.forms), high.t);
    const Rational least(dot(direction, low.forms), low.t);
    const Rational width = most - least;
    if (width.sign() == 0 && most.is_integer()) {
      ++at;
    } else if (width < 2 || width * width < 16 * lattice.product(direction, direction)) {
      Form form{{}, -floor((most + least) / 2)};
      for (const auto& [place, value] : sparse(direction))
        form.terms.push_back({free[place].terms[0].index, value});
      return form;
    } else {
      Weights difference = times(low.t, high.forms);
      for (std::size_t j = 0; j < difference.size(); ++j) difference[j] -= high.t * low.forms[j];
      lattice.add(std::move(difference), low.t * high.t, monitor);
      ++round;
      at = 0;
    }
  }
  return std::nullopt;
}

}  // namespace paretio
