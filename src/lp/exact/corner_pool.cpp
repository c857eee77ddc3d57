#include "lp/exact/corner_pool.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"

namespace paretio {

SparseVector as_solution(const Generator& generator) {
  SparseVector x = generator.x;
  if (generator.t != 1) x.push_back({kDivisor, generator.t});
  return x;
}

CornerPool::CornerPool(const Problem& problem) : problem_(problem) {
  const std::vector<Criterion>& criteria = problem.criteria;
  std::size_t forms = criteria.size();
  for (const Criterion& criterion : criteria) {
    const auto first = static_cast<std::size_t>(
        std::ranges::find(criteria, criterion.denominator, &Criterion::denominator) - criteria.begin());
    bottoms_.push_back(first < bottoms_.size() ? bottoms_[first] : forms++);
  }
}

const std::vector<CornerPool::Extreme>& CornerPool::extremes(SolveMonitor& monitor) {
  const std::scoped_lock lock(extremes_mutex_);
  if (extremes_) return *extremes_;
  if (!program_) {
    std::vector<Form> forms(std::ranges::max(bottoms_) + 1);
    for (std::size_t i = 0; i < bottoms_.size(); ++i) {
      forms[i] = problem_.criteria[i].numerator;
      forms[bottoms_[i]] = problem_.criteria[i].denominator;
    }
    program_.emplace(problem_.box, problem_.rows, std::move(forms));
  }
  Optimizer optimizer(*program_, monitor);
  std::vector<Extreme> found;
  if (optimizer.make_feasible(only(0))) {
    for (std::size_t i = 0; i < bottoms_.size(); ++i) found.push_back(find_extreme(i, optimizer, monitor));
  }
  return extremes_.emplace(std::move(found));
}

bool CornerPool::has_extremes() {
  const std::scoped_lock lock(extremes_mutex_);
  return extremes_.has_value();
}

CornerPool::Extreme CornerPool::find_extreme(std::size_t first, Optimizer& optimizer, SolveMonitor& monitor) {
  Generator point = optimizer.maximize_ratio(only(first), bottom(first));
  if (!point.is_point()) throw NoMaximum(first, std::move(point.x));
  add(point, optimizer.solution().basis());
  monitor.tally.points = std::max<std::size_t>(monitor.tally.points, 1);
  Weights weights = only(first);
  weights.resize(bottoms_.size());
  with_bound(
      [&](OuterBound& bound) { bound.add(weights, {point.forms[first], point.forms[bottom(first)]}); });

  std::size_t settled = 1;
  for (std::size_t held = first, next = 0; next < bottoms_.size(); ++next) {
    if (next == first) continue;
    if (!optimizer.hold_ratio(point, only(held), bottom(held))) break;
    Generator better = optimizer.maximize_ratio(only(next), bottom(next));
    if (!better.is_point()) break;
    point = std::move(better);
    held = next;
    ++settled;
  }
  optimizer.release();
  return {add(point, optimizer.solution().basis()).first, settled};
}

std::pair<const CornerPool::Member*, bool> CornerPool::add(const Generator& generator, const Basis& basis) {
  Member member{generator, basis, generator.t, {}};
  for (std::size_t i = 0; i < bottoms_.size() && !generator.is_point(); ++i)
    member.divisor = std::max({member.divisor, generator.forms[bottom(i)], Integer(1)});
  for (const Integer& value : generator.forms) member.forms.push_back(nearest_double(value, member.divisor));
  const auto is_alike = [&](const Member& other) {
    return other.forms == member.forms && other.generator.is_point() == generator.is_point() &&
           std::ranges::equal(
               other.generator.forms, generator.forms,
               [&](const Integer& a, const Integer& b) { return a * member.divisor == b * other.divisor; });
  };
  const std::scoped_lock lock(mutex_);
  if (const auto known = std::ranges::find_if(members_, is_alike); known != members_.end())
    return {&*known, false};
  return {&members_.emplace_back(std::move(member)), true};
}

void CornerPool::update(std::vector<const Member*>& members) {
  const std::scoped_lock lock(mutex_);
  while (members.size() < members_.size()) members.push_back(&members_[members.size()]);
}

}  // namespace paretio
