#include "prepare/region/undefined.hpp"

#include <algorithm>

#include "prepare/region/feasibility.hpp"

namespace paretio {

std::vector<Criterion> ratios_of(const Problem& problem, std::span<const RatioRow> ratio_rows) {
  std::vector<Criterion> ratios = problem.criteria;
  for (const RatioRow& row : ratio_rows) ratios.push_back(row.ratio);
  std::erase_if(ratios, [](const Criterion& ratio) { return ratio.is_linear(); });
  return ratios;
}

std::optional<SparseVector> find_positive(Problem problem, std::span<const Form> forms,
                                          SolveMonitor& monitor) {
  const std::size_t margin = problem.box.size();
  bool has_margin = false;
  for (Form form : forms) {
    const bool is_whole = problem.is_whole(form);
    if (!is_whole) form.terms.push_back({margin, -1});
    has_margin = has_margin || !is_whole;
    problem.rows.push_back(is_whole ? make_row(std::move(form), {.lower = 1})
                                    : exact_row(std::move(form), {.lower = 0}));
  }
  if (!has_margin) return find_solution(std::move(problem), monitor);
  problem.box.push_back({0, 1});
  problem.continuous.push_back(true);
  problem.stretch.clear();
  problem.criteria = {{Form{{{margin, 1}}}}};
  std::optional<SparseVector> x = find_solution(std::move(problem), {Level::at_least(0).strictly()}, monitor);
  if (x) std::erase_if(*x, [&](const Entry& entry) { return entry.index == margin; });
  return x;
}

std::optional<SparseVector> find_defined(const Problem& problem, std::span<const Criterion> ratios,
                                         SolveMonitor& monitor, const std::vector<Form>& positive) {
  std::optional<SparseVector> x = find_positive(problem, positive, monitor);
  const auto undefined = std::ranges::find_if(ratios, [&](const Criterion& ratio) {
    return x && evaluate(ratio.numerator, *x).sign() == 0 && evaluate(ratio.denominator, *x).sign() == 0;
  });
  if (undefined == ratios.end()) return x;
  // Wherever that ratio is not 0/0, one of its two parts has a sign.
  for (const Form* part : {&undefined->numerator, &undefined->denominator}) {
    for (const Form& signed_part : {*part, negated(*part)}) {
      std::vector<Form> more = positive;
      more.push_back(signed_part);
      x = find_defined(problem, ratios, monitor, more);
      if (x) return x;
    }
  }
  return std::nullopt;
}

}  // namespace paretio
