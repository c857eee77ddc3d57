#include "verify/context.hpp"

#include <algorithm>
#include <iterator>

namespace paretio::checker {

Context::Context(const Problem& problem, std::size_t zones, Budget& budget)
    : problem_(problem), budget_(budget), box_(problem.variables()), is_fixed_(problem.variables()) {
  for (std::size_t count = zones; count > 0; --count) open_.push_back(static_cast<std::uint32_t>(count - 1));
  for (std::size_t variable = 0; variable < problem.variables(); ++variable)
    set_bounds(variable, problem.box[variable]);
  for (std::size_t function = 0; function < problem.functions.size(); ++function) {
    if (problem.functions[function].is_ratio()) {
      signs_.push_back(0);
      ++ratios_;
    } else {
      signs_.push_back(1);
      assume_limits(2 * function, function);
    }
  }
}

void Context::set_bounds(std::size_t variable, Bounds bounds) {
  if (bounds.is_empty()) close_all();
  is_fixed_[variable] = static_cast<char>(bounds.is_fixed());
  box_[variable] = std::move(bounds);
}

void Context::narrow(std::size_t variable, Bounds bounds) {
  budget_.hold(300);
  old_bounds_.push_back({variable, box_[variable]});
  set_bounds(variable, std::move(bounds));
}

void Context::assume_at_least(std::size_t variable, const Number& value) {
  const auto& [lower, upper] = box_[variable];
  if (!lower || *lower < value) narrow(variable, {value, upper});
}

void Context::assume_at_most(std::size_t variable, const Number& value) {
  const auto& [lower, upper] = box_[variable];
  if (!upper || value < *upper) narrow(variable, {lower, value});
}

void Context::assume_row(std::size_t name, Form form, bool is_strict) {
  budget_.hold(300 + 100 * form.terms.size());
  require(!rows_.contains(name), "the row's name is in use");
  Row row{std::move(form), is_strict};
  if (row.is_strict && problem_.is_whole(row.form)) {
    row.form.constant += -1;
    row.is_strict = false;
  }
  rows_.emplace(name, std::move(row));
  added_rows_.push_back(name);
}

void Context::assume_sign(std::size_t ratio, int sign) {
  signs_[ratio] = sign;
  signed_ratios_.push_back(ratio);
}

void Context::assume_limits(std::size_t name, std::size_t function) {
  const Function& limited = problem_.functions[function];
  // This is at least 0 where side * N / D is at least side * p / q.
  const auto row_of = [&](const Fraction& limit, int side) {
    const Number sign = side * signs_[function];
    return sign * limit.denominator * limited.numerator - sign * limit.numerator * limited.denominator;
  };
  if (limited.lower_limit) assume_row(name, row_of(*limited.lower_limit, 1));
  if (limited.upper_limit) assume_row(name + 1, row_of(*limited.upper_limit, -1));
}

void Context::add_waiting(Branch begin) {
  waiting_.push_back(
      {std::move(begin), {}, old_bounds_.size(), added_rows_.size(), signed_ratios_.size(), budget_.held()});
  budget_.hold(500 + 12 * open_.size());
}

void Context::branch(std::vector<Branch> branches) {
  for (; branches.size() > 1; branches.pop_back()) {
    add_waiting(std::move(branches.back()));
    waiting_.back().open = open_;
  }
  branches.front()();
}

void Context::branch_on_zones(std::vector<std::uint32_t> named) {
  add_waiting([] {});
  std::vector<std::uint32_t>& others = waiting_.back().open;
  std::swap(others, open_);

  std::ranges::sort(named);
  const auto is_named = [&](std::uint32_t zone) { return std::ranges::binary_search(named, zone); };
  const std::uint32_t highest = named.empty() ? 0 : named.back();
  const auto first = std::ranges::lower_bound(others, highest, std::greater());
  std::copy_if(first, others.end(), std::back_inserter(open_), is_named);
  others.erase(std::remove_if(first, others.end(), is_named), others.end());
}

void Context::undo_to(const WaitingBranch& branch) {
  for (; old_bounds_.size() > branch.old_bounds; old_bounds_.pop_back())
    set_bounds(old_bounds_.back().variable, std::move(old_bounds_.back().bounds));
  for (; added_rows_.size() > branch.added_rows; added_rows_.pop_back()) rows_.erase(added_rows_.back());
  for (; signed_ratios_.size() > branch.signed_ratios; signed_ratios_.pop_back())
    signs_[signed_ratios_.back()] = 0;
  budget_.release_to(branch.held);
}

bool Context::next_branch() {
  require(is_closed(), "the branch ends, but its steps leave a zone or a facet open");
  if (waiting_.empty()) return false;
  WaitingBranch next = std::move(waiting_.back());
  waiting_.pop_back();
  undo_to(next);
  open_ = std::move(next.open);
  next.begin();
  return true;
}

}  // namespace paretio::checker
