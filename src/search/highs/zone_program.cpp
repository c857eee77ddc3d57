#include "search/highs/zone_program.hpp"

#include <algorithm>
#include <cmath>

#include "exact/arithmetic.hpp"
#include "lp/exact/optimizer.hpp"
#include "search/highs/wide_integers.hpp"

namespace paretio {
namespace {

constexpr double kLargestEntry = 0x1p20;
// HiGHS drops smaller entries, and takes larger limits for none.
constexpr double kSmallestEntry = 2e-9;
constexpr double kLargestLimit = 1e19;
// The least gain that a row can ask for: this much, and this share of its limit. A step of whole numbers is
// safe from the errors of continuous values, and needs only the precision of doubles.
constexpr double kMargin = 1e-5;
constexpr double kShareMargin = 1e-7;
constexpr double kShareMarginOfSteps = 1e-12;
constexpr double kMarginGrowth = 30;
// Shares of the tolerance. A cut reaches more than 31/32 of it beyond its point.
constexpr double kGap = 0.95;
constexpr double kCutoffBelowLevel = 0.5;

/// A power of two that brings the entries near 1, or else 1 for small whole numbers.
double scale_for(std::span<const double> values, bool is_whole) {
  double least = kNoLimit;
  double most = 0;
  for (const double value : values) {
    if (value != 0) least = std::min(least, std::abs(value));
    most = std::max(most, std::abs(value));
  }
  if (!std::isnormal(most) || (is_whole && most <= kLargestEntry)) return 1;
  const double middle = is_whole ? 0 : std::min(least * 16, std::sqrt(least) * std::sqrt(most));
  return std::ldexp(1, -std::ilogb(std::max(middle, most / kLargestEntry)));
}

double rough_end(const std::optional<Integer>& end, double factor, double otherwise) {
  const double value = end ? end->to_double() * factor : otherwise;
  return value * otherwise > 0 && std::abs(value) > kLargestLimit ? otherwise : value;
}

bool is_in_range(double lower, double upper) { return lower <= kLargestLimit && upper >= -kLargestLimit; }

bool is_in_range(const MipRow& row) {
  const auto is_held = [](double value) { return std::abs(value) < 4 * kLargestEntry; };
  return is_in_range(row.lower, row.upper) && std::ranges::all_of(row.values, is_held);
}

}  // namespace

ZoneProgram::ZoneProgram(const Problem& problem) : problem_(problem) {
  // An implied integer is whole in our units, and need not be in the user's.
  for (const Integer& stretch : problem.stretch)
    units_.push_back(problem.is_whole(units_.size()) ? 1 : stretch.to_double());
  for (const Criterion& criterion : problem.criteria) criteria_.push_back(roughen(criterion));
  // A criterion of few values ties often, and ties cost solves unless they are in the rows.
  const auto merit = [](const RoughCriterion& each) {
    double size = 0;
    for (const double value : each.top) size += std::abs(value);
    return std::pair(each.is_linear, !each.is_whole || size > 2 * static_cast<double>(each.top.size()));
  };
  usual_lead_ = static_cast<std::size_t>(std::ranges::max_element(criteria_, {}, merit) - criteria_.begin());
}

ZoneProgram::RoughCriterion ZoneProgram::roughen(const Criterion& criterion) const {
  RoughCriterion rough;
  for (const Form* form : {&criterion.numerator, &criterion.denominator}) {
    for (const Entry& term : form->terms) rough.columns.push_back(static_cast<int>(term.index));
  }
  std::ranges::sort(rough.columns);
  rough.columns.erase(std::unique(rough.columns.begin(), rough.columns.end()), rough.columns.end());
  const auto spread = [&](const Form& form) {
    std::vector<double> values(rough.columns.size());
    for (const auto& [j, value] : form.terms) {
      const auto place = std::ranges::lower_bound(rough.columns, static_cast<int>(j));
      values[static_cast<std::size_t>(place - rough.columns.begin())] = value.to_double() * unit(j);
    }
    return values;
  };
  rough.top = spread(criterion.numerator);
  rough.bottom = spread(criterion.denominator);
  rough.top_constant = criterion.numerator.constant.to_double();
  rough.bottom_constant = criterion.denominator.constant.to_double();
  rough.is_linear = criterion.denominator == Form{{}, 1};
  rough.is_whole = problem_.is_whole(criterion);
  return rough;
}

std::optional<MipModel> ZoneProgram::model() const {
  MipModel model;
  for (std::size_t j = 0; j < problem_.box.size(); ++j) {
    model.lower.push_back(rough_end(problem_.box[j].lower, 1 / unit(j), -kNoLimit));
    model.upper.push_back(rough_end(problem_.box[j].upper, 1 / unit(j), kNoLimit));
    model.is_integer.push_back(problem_.is_whole(j));
    if (!is_in_range(model.lower[j], model.upper[j])) return std::nullopt;
  }
  for (const auto& [terms, range] : problem_.rows) {
    MipRow& row = model.rows.emplace_back();
    bool is_whole = true;
    for (const auto& [j, value] : terms) {
      row.columns.push_back(static_cast<int>(j));
      row.values.push_back(value.to_double() * unit(j));
      is_whole = is_whole && problem_.is_whole(j);
    }
    const double scale = scale_for(row.values, is_whole);
    for (double& value : row.values) value *= scale;
    row.lower = rough_end(range.lower, scale, -kNoLimit);
    row.upper = rough_end(range.upper, scale, kNoLimit);
    const auto is_lost = [](double value) { return std::abs(value) < kSmallestEntry; };
    if (!is_in_range(row) || std::ranges::any_of(row.values, is_lost)) return std::nullopt;
  }
  std::vector<MipRow> numerators;
  numerators.reserve(criteria_.size());
  for (const RoughCriterion& criterion : criteria_) numerators.push_back({criterion.columns, criterion.top});
  if (model.lower.empty() || has_wide_integer(model, numerators)) return std::nullopt;
  return model;
}

std::size_t ZoneProgram::choose_lead(const Corner& zone, bool is_exact) const {
  const auto asks_for_gain = [](const Level& level) { return level.is_strict() && !level.is_anything(); };
  const auto gain = std::ranges::find_if(zone, asks_for_gain);
  if (!is_exact || asks_for_gain(zone[usual_lead_]) || gain == zone.end()) return usual_lead_;
  return static_cast<std::size_t>(gain - zone.begin());
}

ZoneProgram::Demand ZoneProgram::demand(std::size_t criterion, const Level& level, int failures,
                                        double otherwise) const {
  const RoughCriterion& rough = criteria_[criterion];
  const double tilt = rough.is_linear ? 0 : level.is_anything() ? otherwise : level.key();
  Demand demand{{rough.columns, rough.top}};
  for (std::size_t at = 0; at < rough.top.size(); ++at) demand.row.values[at] -= tilt * rough.bottom[at];
  demand.scale =
      scale_for(rough.is_linear ? rough.top : demand.row.values, rough.is_linear && rough.is_whole);
  if (!rough.is_linear) {
    // What is left of an entry after cancellation says nothing about the size of the others.
    std::vector<double> sizes(rough.top.size());
    for (std::size_t at = 0; at < sizes.size(); ++at)
      sizes[at] = std::abs(rough.top[at]) + std::abs(tilt * rough.bottom[at]);
    demand.scale = scale_for(sizes, false);
  }
  for (double& value : demand.row.values) value *= demand.scale;
  demand.constant = rough.top_constant - tilt * rough.bottom_constant;
  if (level.is_anything()) return demand;

  // Whole values lie a step apart, and the limit is the last that falls short.
  Rational value = level.value();
  const bool takes_integers = rough.is_linear && rough.is_whole;
  if (takes_integers) value = level.is_strict() ? floor(value) : ceil(value) - 1;
  const double limit = demand.scale * ((rough.is_linear ? value.to_double() : 0) - demand.constant);
  const double least =
      std::max(kMargin, std::abs(limit) * (rough.is_whole ? kShareMarginOfSteps : kShareMargin));
  const double step = rough.is_whole ? demand.scale / value.denominator().to_double() : 0;
  // The first retry has tighter tolerances, which is often enough.
  const double margin = least * std::pow(kMarginGrowth, std::max(failures - 1, 0));
  demand.room = std::max(step, margin) / 2;
  if (level.is_strict()) {
    demand.row.lower = limit + std::max(step, margin);
  } else {
    demand.row.lower = limit + (takes_integers ? step : 0);
  }
  return demand;
}

std::optional<ZoneProgram::Question> ZoneProgram::ask(const Corner& zone, std::span<const double> tolerance,
                                                      int failures, std::span<const double> known) const {
  Question question{zone, choose_lead(zone, tolerance.empty())};
  const std::size_t lead = question.lead;
  MipQuery& query = question.query;
  for (std::size_t i = 0; i < zone.size(); ++i) {
    const bool is_row = i != lead && !zone[i].is_anything();
    query.rows.push_back(is_row ? demand(i, zone[i], failures).row : MipRow());
  }
  const Demand objective = demand(lead, zone[lead], failures, known.empty() ? 0 : values_at(known)[lead]);
  if (!is_in_range(objective.row) ||
      !std::ranges::all_of(query.rows, [](const MipRow& row) { return is_in_range(row); }))
    return std::nullopt;
  question.scale = objective.scale;
  question.constant = objective.constant;
  query.costs.resize(problem_.box.size());
  for (std::size_t at = 0; at < objective.row.columns.size(); ++at)
    query.costs[static_cast<std::size_t>(objective.row.columns[at])] = objective.row.values[at];

  const double amount =
      tolerance.empty() ? 0 : objective.scale * tolerance[lead] * denominator_at(lead, known);
  if (!(amount >= 0 && amount < kLargestLimit)) return std::nullopt;
  const bool takes_integers = criteria_[lead].is_linear && criteria_[lead].is_whole;
  query.gap = std::max(kGap * amount, takes_integers ? kGap * objective.scale : 0);
  query.target = objective.row.lower - objective.room / 2;
  query.cutoff =
      objective.row.lower - std::max(objective.room, failures > 0 ? 0 : kCutoffBelowLevel * amount);
  query.is_retry = failures > 0;
  return question;
}

bool ZoneProgram::is_linear() const { return std::ranges::all_of(criteria_, &RoughCriterion::is_linear); }

std::optional<ZoneProgram::Question> ZoneProgram::ask(const Corner& zone, const WeightedSum& sum) const {
  Question question{zone,
                    usual_lead_,
                    {std::vector<MipRow>(zone.size()), std::vector<double>(problem_.box.size())},
                    sum.weights};
  MipQuery& query = question.query;
  double level = 0;
  for (std::size_t i = 0; i < zone.size(); ++i) {
    if (sum.weights[i] == 0) continue;
    const RoughCriterion& rough = criteria_[i];
    for (std::size_t at = 0; at < rough.columns.size(); ++at)
      query.costs[static_cast<std::size_t>(rough.columns[at])] += sum.weights[i] * rough.top[at];
    question.constant += sum.weights[i] * rough.top_constant;
    level += sum.weights[i] * zone[i].key();
  }
  question.scale = scale_for(query.costs, false);
  for (double& cost : query.costs) cost *= question.scale;
  query.gap = question.scale * sum.gap;
  query.target = question.scale * (level - question.constant) - query.gap / 64;
  if (!is_in_range({{}, query.costs, std::abs(query.target)}) ||
      query.gap < kShareMargin * std::abs(query.target))
    return std::nullopt;
  return question;
}

void ZoneProgram::record(const Question& question, double bound, PresumedBounds& bounds) const {
  if (bound < question.query.target || bound == -kNoLimit) bounds.add_empty(question.zone);
  const RoughCriterion& lead = criteria_[question.lead];
  const double value = question.value_at(bound);
  if (!lead.is_linear || !std::isfinite(value)) return;
  if (question.is_sum()) {
    std::vector<Rational> numbers(question.weights.size() + 1, exact_value(value));
    std::ranges::transform(question.weights, numbers.begin(), exact_value);
    Weights whole = whole_weights(numbers);
    Integer limit = std::move(whole.back());
    whole.pop_back();
    return bounds.add_half_space(std::move(whole), std::move(limit));
  }
  // No solution is better than a value that comes within the margin of the bound.
  const double margin = std::max(kMargin, kShareMargin * std::abs(bound)) / question.scale;
  const Rational level = lead.is_whole ? Rational(floor(exact_value(value + std::min(margin, 0.01))))
                                       : exact_value(value) - exact_value(margin);
  Corner beyond = question.zone;
  beyond[question.lead] = Level::at_least(level).strictly();
  bounds.add_empty(std::move(beyond));
}

double ZoneProgram::denominator_at(std::size_t criterion, std::span<const double> x) const {
  const RoughCriterion& rough = criteria_[criterion];
  if (rough.is_linear || x.empty()) return 1;
  double sum = rough.bottom_constant;
  for (std::size_t at = 0; at < rough.columns.size(); ++at)
    sum += rough.bottom[at] * x[static_cast<std::size_t>(rough.columns[at])];
  return std::max(sum, 1.0);
}

std::vector<double> ZoneProgram::values_at(std::span<const double> x) const {
  std::vector<double> values;
  for (const RoughCriterion& rough : criteria_) {
    double sum = rough.top_constant;
    for (std::size_t at = 0; at < rough.columns.size(); ++at)
      sum += rough.top[at] * x[static_cast<std::size_t>(rough.columns[at])];
    values.push_back(sum / denominator_at(values.size(), x));
  }
  return values;
}

}  // namespace paretio
