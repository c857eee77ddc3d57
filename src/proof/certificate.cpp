#include "proof/certificate.hpp"

#include <algorithm>
#include <map>

#include "exact/arithmetic.hpp"
#include "lp/exact/optimizer.hpp"
#include "proof/corner_proof.hpp"
#include "proof/exact_proof.hpp"
#include "proof/statement.hpp"

namespace paretio {
namespace {

constexpr std::size_t kNodesToTryASign = 20;

class CertificateWriter {
 public:
  CertificateWriter(const CertificateRequest& request, StepSink flush, SolveMonitor& monitor)
      : request_(request),
        front_(request.front),
        flush_(std::move(flush)),
        monitor_(monitor),
        statement_(request.model, request.skips_undefined),
        zones_(front_.objectives.size()) {
    statement_.scope.settings = request.settings;
  }

  void run() {
    steps_.text = "paretio-certificate 1";
    steps_.line("claim").word(request_.by_corners ? "corners" : to_string(front_.status));
    for (const Rational& amount : front_.tolerance.value_or(std::vector<Rational>()))
      steps_.word(amount.to_string());
    for (const Solution& solution : front_.solutions) write_point(solution.objectives, solution.x, true);
    if (request_.by_corners) state_corners();
    for (const std::size_t variable : statement_.whole) steps_.line("whole") << variable;
    if (!request_.by_corners) state_zones();
    close(statement_.scope, 0, true);
    steps_.end();
    steps_.line("");
    flush_(steps_);
  }

 private:
  void write_point(const std::vector<Rational>& values, const std::vector<Assignment>& x, bool is_point) {
    monitor_.check();
    steps_.line("point");
    for (const Rational& value : values) steps_.word(value.to_string());
    Integer divisor = 1;
    for (const auto& [variable, value] : x) divisor = lcm(divisor, value.denominator());
    steps_ << (is_point ? divisor : 0);
    for (const auto& [variable, value] : x)
      steps_ << variable << value.numerator() * divide_exactly(divisor, value.denominator());
    flush_(steps_);
  }

  /// The solution's values in the solver's units, moved by the tolerance.
  std::vector<Rational> levels_of(const Solution& solution) const {
    std::vector<Rational> levels;
    for (const auto& [factor, shift] : statement_.units) {
      const std::size_t i = levels.size();
      levels.push_back((solution.objectives[i] - shift) / factor);
      if (front_.tolerance) levels[i] += (*front_.tolerance)[i] / abs(factor);
      const Problem& problem = statement_.scope.problem;
      if (problem.criteria[i].is_linear() && problem.is_whole(problem.criteria[i]) && !request_.by_corners)
        levels[i] = floor(levels[i]);
    }
    return levels;
  }

  /// Whether the checker should list all solutions. With many objectives, they are far fewer than the zones.
  bool can_list() const {
    ProofScope trial = statement_.scope;
    if (front_.stats.method != "listing" || !trial.propagate()) return false;
    for (const Statement::Quotient& each : statement_.quotients) Statement::assume_sign(trial, 0, each, 1);
    trial.has_signs = true;
    return trial.can_list() && trial.bits() < HUGE_VAL;
  }

  void state_zones() {
    const std::size_t objectives = front_.objectives.size();
    std::vector<Corner> points;
    std::vector<std::map<Level, std::size_t>> numbers(objectives);
    for (const Solution& solution : front_.solutions) {
      points.push_back(corner_at(levels_of(solution)));
      for (std::size_t i = 0; i < objectives; ++i)
        numbers[i].emplace(points.back()[i].strictly(), points.size());
    }
    lists_ = can_list();
    if (!lists_) zones_ = ZoneBatches(points, objectives, monitor_);
    for (std::size_t i = 0; i < objectives && front_.tolerance; ++i)
      zones_.tolerance.push_back(((*front_.tolerance)[i] / abs(statement_.units[i].factor)).to_double());
    for (const std::vector<Corner>& batch : zones_.batches) {
      for (const Corner& zone : batch) {
        steps_.line("zone");
        for (std::size_t i = 0; i < objectives; ++i)
          steps_ << (zone[i].is_anything() ? 0 : numbers[i].at(zone[i]));
      }
      flush_(steps_);
    }
  }

  void state_corners() {
    for (const Helper& helper : statement_.scope.helpers) {
      const auto rewards_helper = [&](const Entry& term) {
        return term.index >= request_.model.variables.size() && term.index != helper.variable &&
               term.value.sign() > 0;
      };
      if (std::ranges::any_of(
              helper.gaps, [&](const Form& gap) { return std::ranges::any_of(gap.terms, rewards_helper); }))
        throw NoProof("for corners, abs, max and min must be convex in the preferences too");
    }
    std::vector<Weights> generators;
    for (const Solution& solution : front_.solutions) {
      std::vector<Rational> levels = levels_of(solution);
      levels.emplace_back(1);
      generators.push_back(whole_weights(levels));
    }
    for (std::vector<Rational> ray : front_.rays) {
      for (std::size_t i = 0; i < ray.size(); ++i) ray[i] /= statement_.units[i].factor;
      ray.emplace_back(0);
      write_ray(generators.emplace_back(whole_weights(ray)));
    }
    facets_ = facets_around(generators, monitor_);
  }

  void write_ray(const Weights& ray) {
    const Model& model = request_.model;
    std::vector<Rational> last(model.variables.size());
    for (const auto& [variable, value] : front_.solutions.back().x) last[variable] = value;
    const SparseVector start = statement_.solution_at(std::move(last));
    ProofScope scope = statement_.scope;
    for (const Statement::Quotient& each : statement_.quotients)
      Statement::assume_sign(scope, 0, each, evaluate(each.ratio.denominator, start).sign());
    const Generator direction = direction_of(scope, ray, monitor_);
    Integer multiple = 1;
    for (const Integer& unit : statement_.stretch) multiple = lcm(multiple, unit);
    std::vector<Assignment> x;
    for (const auto& [j, value] : direction.x) {
      if (j < model.variables.size()) x.push_back({j, Rational(value * multiple, statement_.stretch[j])});
    }
    std::vector<Rational> changes;
    changes.reserve(statement_.units.size());
    for (const Unit& unit : statement_.units)
      changes.push_back(unit.factor * multiple * direction.forms[changes.size()]);
    write_point(changes, x, false);
  }

  /// Closes the branch at hand, without its end. The signs of the first `decided` denominators are known.
  void close(ProofScope& scope, std::size_t decided, bool is_defined) {
    if (!scope.propagate(steps_)) return;
    const std::span rest = std::span(statement_.quotients).subspan(decided);
    // A branch with an undefined ratio must be empty, and the objectives' signs cannot help to show that.
    if (!is_defined &&
        (rest.empty() || (!request_.skips_undefined && !rest.front().lower && !rest.front().upper))) {
      scope.problem.criteria.assign(front_.objectives.size(), {});
      return close_zones(scope, ZoneBatches(front_.objectives.size()), steps_, flush_, monitor_);
    }
    if (!rest.empty()) return split_by_sign(scope, decided, is_defined);
    scope.has_signs = true;
    if (request_.by_corners) return close_facets(scope, facets_, steps_, flush_, monitor_);
    if (lists_) return list_solutions(scope, steps_, monitor_);
    close_zones(scope, zones_, steps_, flush_, monitor_);
  }

  void split_by_sign(ProofScope& scope, std::size_t decided, bool is_defined) {
    const Statement::Quotient& quotient = statement_.quotients[decided];
    const auto& [top, bottom] = quotient.ratio;
    const RowName name = scope.take_names(4);
    steps_.line("sign") << name << quotient.function;
    bool has_solutions = false;
    for (const auto& [is_zero, sign] : {std::pair(false, -1), {true, -1}, {true, 1}, {false, 1}}) {
      const bool is_last = !is_zero && sign > 0;
      ProofScope part = scope;
      if (is_zero) {
        part.add({bottom.terms, {-bottom.constant, -bottom.constant}}, {name});
        part.assume(name + 2, sign > 0 ? top : negated(top), request_.skips_undefined);
      } else {
        Statement::assume_sign(part, name, quotient, sign);
      }
      if ((is_last && !has_solutions) || !try_to_refute(part)) {
        has_solutions = true;
        close(part, decided + 1, is_defined && !is_zero);
      }
      if (!is_last) steps_.end();
    }
  }

  bool try_to_refute(ProofScope& scope) {
    if (!scope.propagate(steps_)) return true;
    const ProofScope::Mark mark = scope.mark();
    ProofText attempt;
    const bool is_refuted = refute_exactly(scope, attempt, monitor_, kNodesToTryASign);
    if (is_refuted) steps_.text += attempt.text;
    scope.restore(mark);
    return is_refuted;
  }

  const CertificateRequest& request_;
  const Result& front_;
  StepSink flush_;
  SolveMonitor& monitor_;
  Statement statement_;
  ProofText steps_;
  ZoneBatches zones_;
  std::vector<Weights> facets_;
  bool lists_ = false;
};

}  // namespace

void write_certificate(const CertificateRequest& request, const std::function<void(std::string_view)>& write,
                       SolveMonitor& monitor) {
  std::mutex mutex;
  const auto flush = [&](ProofText& steps) {
    const std::scoped_lock lock(mutex);
    write(steps.text);
    steps.text.clear();
  };
  CertificateWriter(request, flush, monitor).run();
}

}  // namespace paretio
