#include "prepare/prepared_model.hpp"

#include "model/widening.hpp"
#include "prepare/extrema/restoration.hpp"
#include "presolve/implied_integers.hpp"

namespace paretio {

PreparedModel::PreparedModel(const Model& given, const Options& options, PreparationSteps steps,
                             SolveMonitor& monitor)
    : given_(given) {
  if (options.relax > 0) widened_ = widened(given, options.relax);
  if (steps.writes_out_sums) sums_ = NamedSums::of(stated());
  if (!with_sums_written_out().extrema.empty())
    expansion_.emplace(with_sums_written_out(), steps.expands_preferences, options, monitor,
                       steps.rewrites_extrema);
  scaled_ = scale(model());
  scaled_.skips_undefined = options.skip_undefined;
  if (expansion_) scaled_.stated = &expansion_->stated();
  if (steps.finds_implied_integers && is_integer_when_efficient(scaled_, model().objectives.size()))
    scaled_.problem.continuous.clear();
}

std::vector<Rational> PreparedModel::lower(std::vector<Rational> values) const {
  if (sums_) sums_->clear(values);
  return expansion_ ? expansion_->with_helpers(std::move(values)) : std::move(values);
}

SparseVector PreparedModel::to_solver(std::vector<Rational> values) const {
  for (std::size_t j = 0; j < values.size(); ++j) {
    if (values[j].sign() != 0 && scaled_.stretch[j] != 1) values[j] *= scaled_.stretch[j];
  }
  return solution_of(values);
}

void PreparedModel::restore(Result& result) const {
  if (expansion_) remove_helpers(expansion_->stated(), result);
  if (sums_) sums_->restore(result);
}

}  // namespace paretio
