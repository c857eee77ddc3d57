#include "solve/tolerance.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "exact/decimal.hpp"
#include "lp/exact/optimizer.hpp"
#include "methods/payoff.hpp"
#include "model/validation.hpp"
#include "prepare/region/wide_ends.hpp"
#include "solve/choosing/rule_text.hpp"

namespace paretio {
namespace {

Tolerance parse_entry(std::string_view entry) {
  if (std::optional<Tolerance> amount = parse_amount(entry)) return std::move(*amount);
  entry.remove_prefix(std::min(entry.find_first_not_of(' '), entry.size()));
  throw ModelError(
      fmt::format("the tolerance '{}' is neither a share, such as 1%, nor an amount, such as 0.01",
                  printable(std::string(entry.substr(0, 40)))));
}

/// The distance between a criterion's best and worst value on the relaxations, if it is finite.
std::optional<Rational> relaxed_span(const Pieces& pieces, std::size_t criterion, SolveMonitor& monitor) {
  std::vector<Rational> ends;
  for (const Problem& piece : pieces) {
    const auto& [numerator, denominator] = piece.criteria[criterion];
    std::vector<Row> rows = piece.rows;
    if (!denominator.terms.empty()) rows.push_back(exact_row(denominator, {.lower = 1}));
    const Program program(piece.box, std::move(rows), {numerator, denominator});
    Optimizer optimizer(program, monitor);
    if (!optimizer.make_feasible()) continue;
    for (const int sign : {1, -1}) {
      const Generator end = optimizer.maximize_ratio({sign}, 1);
      if (end.forms[1].sign() == 0) return std::nullopt;
      ends.emplace_back(end.forms[0], end.forms[1]);
    }
  }
  return ends.empty() ? 0 : std::ranges::max(ends) - std::ranges::min(ends);
}

/// A share of a span of zero would allow no tolerance, so the span on the relaxation or the value's size
/// takes its place.
Amounts without_zeros(Amounts spans, const std::vector<FrontPoint>& rows, const SolveContext& context) {
  for (std::size_t i = 0; i < spans.size(); ++i) {
    if (spans[i].sign() != 0) continue;
    // Loose bounds can make the relaxation's span as large as one likes.
    const Rational size = std::max(abs(rows[i].levels[i].value()), Rational(1));
    const std::optional<Rational> relaxed = relaxed_span(context.pieces, i, context.monitor);
    const int most_times = rows[i].levels[i].value().sign() == 0 ? kWide : 10;
    spans[i] = relaxed && *relaxed <= most_times * size ? *relaxed : size;
  }
  return spans;
}

/// Turns the spans into the amounts that are asked for.
Target with_amounts(Target spans, const std::vector<Tolerance>& tolerance, const std::vector<Unit>& units) {
  spans.amounts.resize(tolerance.size(), 1);
  for (std::size_t i = 0; i < tolerance.size(); ++i) {
    const auto& [amount, is_share] = tolerance[i];
    spans.amounts[i] = is_share ? amount * spans.amounts[i] : amount / abs(units[i].factor);
  }
  return spans;
}

/// There are no amounts where the problem is infeasible.
Target find_spans(const SolveContext& context, SearchMode mode, std::vector<FrontPoint>& rows) {
  PayoffTable table(context.prepared_pieces, context.monitor, mode, rows);
  if (table.is_infeasible()) return {{}, !table.took_highs_word()};
  Amounts spans(1);
  const bool is_complete = runs_to_end([&] {
    if (context.problem().criteria.size() > 1) spans = table.prove_spans();
  });
  rows = table.points();
  if (!is_complete) throw Stopped();
  return {without_zeros(std::move(spans), rows, context), !table.took_highs_word()};
}

/// A run that goes on from a checkpoint keeps its spans, and so its tolerance.
Target spans_of(const SolveContext& context, SearchMode mode, std::vector<FrontPoint>& rows) {
  const Snapshot saved = context.services.load(stage::kPayoff).value_or(Snapshot());
  if (!saved.solutions.empty()) rows = saved_points(saved, context.problem());
  if (!saved.spans.empty()) return {saved.spans};
  if (saved.unproved && !saved.unproved->empty() && mode.trusts_highs) return {*saved.unproved, false};
  Target spans;
  const bool is_complete = runs_to_end([&] { spans = find_spans(context, mode, rows); });
  if (context.services.checkpoint && !rows.empty() && !context.monitor.memory.may_be_inconsistent()) {
    Snapshot table = snapshot_of(rows);
    if (spans.is_proved) table.spans = spans.amounts;
    table.unproved = spans.is_proved ? saved.unproved : spans.amounts;
    context.services.checkpoint->store(stage::kPayoff, table);
  }
  if (!is_complete) throw Stopped();
  return spans;
}

}  // namespace

std::vector<Tolerance> parse_tolerance(std::string_view text) {
  std::vector<Tolerance> entries;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(',', start), text.size());
    entries.push_back(parse_entry(text.substr(start, end - start)));
    start = end + 1;
  }
  return entries;
}

std::vector<Tolerance> tolerance_for(const Model& model, const std::vector<Tolerance>& asked,
                                     bool has_continuum) {
  const std::size_t objectives = model.objectives.size();
  std::vector<Tolerance> entries = asked;
  if (entries.empty()) return entries;
  for (const auto& [amount, is_share] : entries) {
    if (amount.sign() >= 0) continue;
    throw ModelError(fmt::format(
        "the tolerance {}{} is negative; it is how much may be missed, in whichever direction is better",
        readable(amount * (is_share ? 100 : 1)), is_share ? "%" : ""));
  }
  if (entries.size() == 1 && (asked[0].is_share || asked[0].amount.sign() == 0))
    entries.resize(objectives, asked[0]);
  if (entries.size() != objectives) {
    throw error_at(
        model.source, {},
        fmt::format(
            "the tolerance has {} value{}, and the model has {} objective{}. Give an amount for each, "
            "in their order, or one share for all, such as 1%",
            asked.size(), asked.size() == 1 ? "" : "s", objectives, objectives == 1 ? "" : "s"));
  }
  const auto is_zero = [](const Tolerance& entry) { return entry.amount.sign() == 0; };
  const auto zero = static_cast<std::size_t>(std::ranges::find_if(entries, is_zero) - entries.begin());
  if (has_continuum && objectives > 1 && zero < objectives) {
    throw error_at(
        model.source, model.objectives[zero].place,
        fmt::format(
            "the tolerance of {} is zero, but an approximation over continuous variables needs room in "
            "every objective. Give a positive one, such as 0.1%, or none",
            describe_criterion(model, zero)));
  }
  if (std::ranges::all_of(entries, is_zero)) entries.clear();
  return entries;
}

std::vector<FrontPoint> saved_points(const Snapshot& saved, const Problem& problem) {
  const std::set<SparseVector> efficient(saved.efficient.begin(), saved.efficient.end());
  std::vector<FrontPoint> points;
  points.reserve(saved.solutions.size());
  for (const SparseVector& x : saved.solutions)
    points.push_back({point_of(problem.criteria, x).levels, {x}, efficient.contains(x)});
  return points;
}

Target target_of(const std::vector<Tolerance>& tolerance, const std::vector<Unit>& units,
                 const SolveContext& context, SearchMode mode, std::vector<FrontPoint>& rows) {
  const bool needs_spans = std::ranges::any_of(tolerance, &Tolerance::is_share);
  return with_amounts(needs_spans ? spans_of(context, mode, rows) : Target(), tolerance, units);
}

Target target_of(const std::vector<Tolerance>& tolerance, const std::vector<Unit>& units,
                 const SolveContext& context, const std::vector<FrontPoint>& front) {
  if (std::ranges::none_of(tolerance, &Tolerance::is_share)) return with_amounts({}, tolerance, units);
  const std::vector<FrontPoint> rows = extremes_among(front);
  return with_amounts({without_zeros(spans_among(rows), rows, context)}, tolerance, units);
}

}  // namespace paretio
