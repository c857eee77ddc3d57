#include "lp/exact/optimizer.hpp"

#include <algorithm>
#include <cmath>

#include "exact/arithmetic.hpp"
#include "lp/dense/dense_proposer.hpp"
#include "lp/sparse/sparse_proposer.hpp"

namespace paretio {
namespace {

constexpr std::size_t kIdlePivotsBeforeBland = 30;
constexpr std::size_t kMostKnownBytes = std::size_t{48} << 20;
constexpr int kMostRoughRounds = 30;
constexpr double kClear = 1e-9;

/// The weighted forms at the proposer's point, as a share of the size of their terms.
double rough_share(const Proposer& proposer, const std::vector<double>& weights) {
  double sum = 0;
  double size = kClear;
  for (std::size_t form = 0; form < weights.size(); ++form) {
    const double term = weights[form] == 0 ? 0 : weights[form] * proposer.value(form);
    sum += term;
    size += std::abs(term) + 1e-3 * std::abs(weights[form]);
  }
  return sum / size;
}

}  // namespace

std::unique_ptr<Proposer> make_proposer(const Program& program, SolveMonitor& monitor) {
  // A sparse pivot, with its share of a call's overhead, costs as much as so many cells of a dense one.
  constexpr std::size_t kCellsPerCall = 100'000;
  constexpr std::size_t kCellsPerEntry = 20;
  std::size_t entries = 0;
  for (const Program::RoughLine& line : program.rough_lines()) entries += line.columns.size();
  const bool is_sparse = program.rows() * program.columns() > kCellsPerCall + kCellsPerEntry * entries;
  return is_sparse ? make_sparse_proposer(program, monitor) : make_dense_proposer(program, monitor);
}

Weights whole_weights(std::span<const Rational> weights) {
  Weights whole(weights.size());
  for (auto& [form, weight] : solution_of(weights)) {
    if (form != kDivisor) whole[form] = std::move(weight);
  }
  return whole;
}

Weights only(std::size_t form) {
  Weights weights(form + 1);
  weights.back() = 1;
  return weights;
}

Weights excess_over(const Generator& generator, const Weights& top, std::size_t bottom) {
  Weights weights = top;
  weights.resize(std::max(top.size(), bottom + 1));
  for (Integer& weight : weights) weight *= generator.forms[bottom];
  weights[bottom] -= dot(top, generator.forms);
  return weights;
}

Optimizer::Optimizer(const Program& program, std::unique_ptr<Proposer> proposer, SolveMonitor& monitor)
    : program_(program),
      monitor_(monitor),
      meter_(monitor),
      proposer_(std::move(proposer)),
      held_(program.variables()) {
  move_to(program.slack_basis(), true);
}

bool Optimizer::move_to(Basis basis, bool known_regular) {
  std::string key(basis.size(), 0);
  std::ranges::transform(basis, key.begin(), [](State state) { return static_cast<char>(state); });
  if (const auto known = known_.find(key); known != known_.end()) {
    current_ = known->second;
    return true;
  }
  std::shared_ptr<BasicSolution> solution =
      BasicSolution::solve(program_, std::move(basis), known_regular, meter_);
  if (!solution) return false;
  if (known_bytes_ > kMostKnownBytes) {
    known_.clear();
    known_bytes_ = 0;
  }
  known_bytes_ += solution->bytes();
  current_ = solution;
  known_.emplace(std::move(key), std::move(solution));
  return true;
}

void Optimizer::start_from(const Basis& basis) {
  move_to(basis, true);
  proposer_lags_ = true;
}

bool Optimizer::steer(const Weights& weights) {
  if (std::exchange(proposer_lags_, false)) proposer_->load(current_->basis(), held_);
  steered_for_ = weights;
  return proposer_->maximize(program_.rough_weights(weights));
}

void Optimizer::steer_ratio(const Weights& top, std::size_t bottom) {
  // A proposer that has only just been given a basis has no values until it has solved once.
  if (proposer_lags_ || !steered_for_) steer({});
  steered_for_.reset();
  std::vector<double> weights = program_.rough_weights(top);
  for (int round = 0; round < kMostRoughRounds; ++round) {
    double sum = 0;
    for (std::size_t form = 0; form < top.size(); ++form) sum += weights[form] * proposer_->value(form);
    weights[bottom] -= sum / proposer_->value(bottom);
    if (!proposer_->maximize(weights) || !(rough_share(*proposer_, weights) > kClear)) return;
    weights = program_.rough_weights(top);
  }
}

void Optimizer::adopt_proposal() {
  Basis proposal = proposer_->basis();
  const Basis& basis = current_->basis();
  if (proposal == basis) return;
  bool keeps_hold = true;
  for (std::size_t variable = 0; variable < basis.size(); ++variable) {
    keeps_hold = keeps_hold && (!held_[variable] || proposal[variable] == basis[variable]);
  }
  if (!keeps_hold || !move_to(std::move(proposal), false)) proposer_lags_ = true;
}

bool Optimizer::make_feasible(const Weights& weights) {
  for (std::size_t variable = 0; variable < program_.variables(); ++variable) {
    if (program_.bounds(variable).is_empty()) return false;
  }
  if (current_->is_feasible()) return true;
  const bool seems_feasible = (!weights.empty() && steer(weights)) || steer({});
  // On an infeasible program, Clp stops at an arbitrary basis, from which exact pivots would take long.
  if (!seems_feasible && must_stretch()) return false;
  adopt_proposal();
  return repair();
}

bool Optimizer::must_stretch() const {
  const Program elastic = program_.elastic();
  Optimizer optimizer(elastic, monitor_);
  return optimizer.maximize({1}).forms.front().sign() < 0;
}

bool Optimizer::repair() {
  idle_pivots_ = 0;
  while (!current_->is_feasible()) {
    slopes_ = current_->slopes_to_feasibility(meter_);
    const std::optional<Move> move = choose_move();
    if (!move) return false;
    advance(*move);  // A move that lessens a violation meets that bound at the latest.
  }
  return true;
}

Generator Optimizer::finish(const Weights& weights) {
  idle_pivots_ = 0;
  while (true) {
    slopes_ = current_->slopes(weights, meter_);
    const std::optional<Move> move = choose_move();
    if (!move) return current_->point();
    if (std::optional<SparseVector> ray = advance(*move)) return program_.generator(std::move(*ray), 0);
  }
}

Generator Optimizer::maximize(const Weights& weights) {
  if (proposer_lags_ || steered_for_ != weights) steer(weights);
  adopt_proposal();
  repair();
  return finish(weights);
}

bool Optimizer::seems_positive(const Weights& weights) {
  return !steer(weights) || rough_share(*proposer_, program_.rough_weights(weights)) > kClear;
}

Generator Optimizer::maximize_ratio(const Weights& top, std::size_t bottom) {
  if (program_.is_constant(bottom)) return maximize(top);
  steer_ratio(top, bottom);
  adopt_proposal();
  repair();
  Generator best = current_->point();
  for (bool is_first = true;; is_first = false) {
    const Weights excess = excess_over(best, top, bottom);
    Generator next = is_first ? finish(excess) : maximize(excess);
    const int gain = dot(excess, next.forms).sign();
    if (gain < 0) return best;
    if (gain == 0 || next.forms[bottom].sign() == 0) return next;
    best = std::move(next);
  }
}

std::optional<Optimizer::Move> Optimizer::choose_move() const {
  const Basis& basis = current_->basis();
  std::optional<Move> best;
  for (std::size_t variable = 0; variable < slopes_.size(); ++variable) {
    const double slope = slopes_[variable];
    if (slope == 0 || basis[variable] == (slope > 0 ? State::upper : State::lower) || held_[variable])
      continue;
    if (!best || std::abs(slope) > std::abs(slopes_[best->variable])) best = {variable, slope > 0 ? 1 : -1};
    if (idle_pivots_ > kIdlePivotsBeforeBland) break;
  }
  return best;
}

std::optional<SparseVector> Optimizer::advance(Move move) {
  SparseVector edge = current_->edge(move.variable, move.sign, meter_);
  const std::vector<Integer> rates = program_.expand(edge);
  const std::vector<Integer> values = program_.expand(current_->point().x);
  const Integer& t = current_->point().t;
  meter_.spend(20 * values.size());
  std::optional<std::pair<std::size_t, State>> block;
  Integer least_distance;
  for (std::size_t variable = 0; variable < program_.variables(); ++variable) {
    const int sign = rates[variable].sign();
    if (sign == 0) continue;
    const auto& [lower, upper] = program_.bounds(variable);
    const bool is_low = lower && values[variable] < *lower * t;
    const bool is_high = upper && values[variable] > *upper * t;
    if (sign > 0 ? is_high : is_low) continue;
    const bool meets_upper = is_high || (sign > 0 && !is_low);
    const std::optional<Integer>& bound = meets_upper ? upper : lower;
    if (!bound) continue;
    Integer distance = abs(*bound * t - values[variable]);
    if (block && distance * abs(rates[block->first]) >= least_distance * abs(rates[variable])) continue;
    block = {variable, program_.resting(variable, meets_upper ? State::upper : State::lower)};
    least_distance = std::move(distance);
  }
  if (!block) return edge;
  Basis basis = current_->basis();
  basis[move.variable] = State::basic;
  basis[block->first] = block->second;
  move_to(std::move(basis), true);
  idle_pivots_ = least_distance.sign() == 0 ? idle_pivots_ + 1 : 0;
  if (!std::exchange(proposer_lags_, true)) ++monitor_.tally.exact_solves;
  ++monitor_.tally.pivots;
  return std::nullopt;
}

/// No move off a bound gains at an optimum, so the optimal points are those that make no move that loses.
void Optimizer::hold_optimum() {
  for (std::size_t variable = 0; variable < slopes_.size(); ++variable) {
    if (slopes_[variable] != 0) held_[variable] = true;
  }
  proposer_lags_ = true;
}

bool Optimizer::hold_ratio(const Generator& best, const Weights& top, std::size_t bottom) {
  // The iteration may have ended on a basis that was priced for another level.
  if (!program_.is_constant(bottom) && !finish(excess_over(best, top, bottom)).is_point()) return false;
  hold_optimum();
  return true;
}

void Optimizer::release() {
  held_.assign(held_.size(), false);
  proposer_lags_ = true;
}

std::optional<SparseVector> Optimizer::reach_vertex() {
  // A variable without bounds never leaves the basis again.
  for (std::size_t j = 0; j < program_.columns(); ++j) {
    if (current_->basis()[j] != State::zero || !advance({j, -1})) continue;
    if (std::optional<SparseVector> line = advance({j, 1})) return line;
  }
  return std::nullopt;
}

std::vector<SparseVector> Optimizer::edges() {
  std::vector<SparseVector> edges;
  for (std::size_t variable = 0; variable < program_.variables(); ++variable) {
    const State state = current_->basis()[variable];
    if (state == State::basic || held_[variable] || program_.bounds(variable).is_fixed()) continue;
    edges.push_back(current_->edge(variable, state == State::lower ? 1 : -1, meter_));
  }
  return edges;
}

}  // namespace paretio
