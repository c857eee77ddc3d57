// The lines of a certificate, in their order.
#include "verify/hull.hpp"
#include "verify/listing.hpp"

namespace paretio::checker {
namespace {

struct Checker {
  std::string run() {
    require(in.step() == "paretio-certificate", "this is no certificate of Paretio");
    require(in.word() == "1", "this version of the format needs a newer Paretio");
    std::string step = read_front();
    Context context(problem, in, front.zones.size() + facets.size());
    Sum sum(context, front);
    for (; step != "end" || context.end(); step = in.step()) {
      require(!step.empty(), "the file ends before the proof does");
      if (step == "sum" || step == "list") {
        sum.wants_prices = step == "list";
        sum.read(in);
        sum.apply();
        if (step == "list" && !context.live.empty()) Listing(context, front, sum.prices).visit(0, kBudget);
        if (step == "list") context.live.clear();
      } else if (step != "end") {
        context.fork(branches(step, context));
      }
    }
    require(in.step().empty(), "the proof has ended, but the file goes on");
    return proved;
  }

  /// Returns the first step of the proof.
  std::string read_front() {
    require(in.step() == "claim", "the claim is missing");
    const std::string kind = proved = in.word();
    require(kind == "complete" || kind == "approximate" || kind == "corners" || kind == "infeasible",
            "there is no such claim");
    std::vector<mpq_class> tolerance(problem.objectives);
    for (mpq_class& amount : tolerance) {
      if (kind == "approximate") proved += " " + (amount = in.fraction()).get_str();
      require(amount >= 0, "a tolerance is negative");
    }
    std::string step = in.step();
    std::vector<std::vector<mpq_class>> points;
    for (; step == "point"; step = in.step()) points.push_back(read_point(tolerance, kind == "corners"));
    require(points.empty() == (kind == "infeasible"), "the number of points does not suit the claim");
    for (; step == "whole"; step = in.step()) problem.make_whole(in.index(problem.box.size()));
    if (kind == "corners") return facets = facets_of(generators, in), step;
    front = Front(problem, std::move(points));
    for (; step == "zone"; step = in.step()) {
      in.hold(200 + 16 * problem.objectives);
      for (Ranks& zone = front.zones.emplace_back(); zone.size() < problem.objectives;) {
        const std::size_t point = in.index(front.points.size() + 1);
        zone.push_back(point == 0 ? 0 : front.points[point - 1][zone.size()]);
      }
    }
    front.check_cover(kind == "complete", in);
    return step;
  }

  /// Returns each objective's top / bottom, moved by the tolerance.
  std::vector<mpq_class> read_point(const std::vector<mpq_class>& tolerance, bool is_corner) {
    const std::size_t length = proved.size();
    std::vector<mpq_class> stated(tolerance.size());
    for (mpq_class& value : stated)
      proved += (&value == stated.data() ? "\n" : " ") + (value = in.fraction()).get_str();
    const auto [terms, divisor] = read_form(problem.first_helper);
    require(divisor >= (is_corner ? 0 : 1), "the divisor must be positive");
    std::vector<Number> x(problem.box.size());
    proved += " " + divisor.gmp().get_str();
    for (const auto& [j, value] : terms)
      proved += " " + std::to_string(j) + " " + (x[j] = value).gmp().get_str();
    std::vector<mpq_class> values = evaluate(problem, std::move(x), divisor, signs);
    mpz_class multiple = 1;
    for (std::size_t i = 0; i < values.size(); ++i) {
      const Function& own = problem.functions[i];
      require(stated[i] == own.factor * values[i] + own.shift * divisor.sign(),
              "an objective has another value");
      values[i] += tolerance[i] / abs(own.factor);
      multiple = lcm(multiple, values[i].get_den());
      in.hold(400 + 3 * values[i].get_str().size() + Number(multiple).bytes() * is_corner * values.size());
    }
    in.hold(2 * (proved.size() - length));
    if (is_corner) generators.emplace_back(values.size() + 1, multiple * divisor.sign());
    for (std::size_t i = 0; is_corner && i < values.size(); ++i) generators.back()[i] = values[i] * multiple;
    return values;
  }

  /// The rest of the line: a constant, and then variables with their coefficients.
  Form read_form(std::size_t variables) {
    Form form{{}, in.integer()};
    for (std::size_t bytes = 0; in.has_word();
         require(bytes < 50'000'000, "the line needs too much memory")) {
      const std::size_t j = in.index(variables);
      require(form.terms.empty() || form.terms.back().first < j, "the variables are not in increasing order");
      bytes += form.terms.emplace_back(j, in.integer()).second.bytes();
    }
    return form;
  }

  std::vector<Action> branches(const std::string& step, Context& c) {
    if (step == "branch") {
      const std::size_t j = in.index(c.box.size());
      const std::string side = in.word();
      require(problem.whole[j], "the variable of a branch is not whole");
      require(side == "<=" || side == ">=", "a branch needs <= or >=");
      const bool is_upper = side == "<=";
      const Number end = in.integer();
      return {[=, &c] { c.narrow(j, is_upper, end); },
              [=, &c] { c.narrow(j, !is_upper, end + (is_upper ? 1 : -1)); }};
    }
    if (step == "zones") {
      std::vector<std::uint32_t> named, own, rest;
      while (in.has_word() && named.size() <= front.zones.size() + facets.size()) named.push_back(in.index());
      std::ranges::sort(named);
      for (const std::uint32_t zone : c.live)
        (std::ranges::binary_search(named, zone) ? own : rest).push_back(zone);
      return {[&c, own] { c.live = own; }, [&c, rest] { c.live = rest; }};
    }
    require(step == "split" || step == "sign" || step == "case" || step == "facet",
            "there is no such step here");
    const std::size_t name = in.index();
    if (step == "sign") return sign_branches(name, in.index(problem.functions.size()), c);
    if (step == "facet") return {[&, name] { c.assume(name, beyond_facet(c), true); }};
    std::vector<Action> parts;
    if (step == "case") {
      for (const Form& gap : problem.gaps[in.index(problem.gaps.size())])
        parts.emplace_back([&, name] { c.assume(name, gap.combined(-1)); });
      return parts;
    }
    const Form form = read_form(c.box.size());
    for (const auto& term : form.terms) in.hold(16 + term.second.bytes());
    return {[=, &c] { c.assume(name, form, true); }, [=, &c] { c.assume(name + 1, form.combined(-1)); }};
  }

  /// The denominator is negative, or zero with a numerator of either sign, or positive.
  std::vector<Action> sign_branches(std::size_t name, std::size_t i, Context& c) const {
    require(c.signs[i] == 0, "this denominator has its sign already");
    const auto nonzero = [&c, name, i](int sign) {
      c.signs[i] = sign, --c.unsigned_ratios;
      c.undo.emplace_back([&c, i] { c.signs[i] = 0, ++c.unsigned_ratios; });
      c.assume(name, c.problem.functions[i].bottom.combined(sign), true);
      c.assume_limits(name + 2, i, sign);
    };
    const auto zero = [&c, name, i, this](int sign) {
      c.assume(name, problem.functions[i].bottom);
      c.assume(name + 1, problem.functions[i].bottom.combined(-1));
      c.assume(name + 2, problem.functions[i].top.combined(sign), skips_undefined);
    };
    return {[=] { nonzero(-1); }, [=] { zero(-1); }, [=] { zero(1); }, [=] { nonzero(1); }};
  }

  /// The form that is above 0 at the solutions beyond the one open facet.
  Form beyond_facet(const Context& c) const {
    require(!facets.empty() && c.live.size() == 1 && c.unsigned_ratios == 0,
            "the step needs one facet, and all signs");
    Form sum, bottom;
    for (std::size_t i = 0; i < problem.objectives; ++i) {
      const Function& objective = problem.functions[i];
      if (objective.top == Form()) continue;
      const Form before = std::exchange(bottom, objective.bottom.combined(c.signs[i]));
      require(before == Form() || before == bottom, "the objectives have different denominators");
      sum = sum.combined(1, Number(facets[c.live[0]][i]) * c.signs[i], objective.top);
    }
    return sum.combined(1, Number(facets[c.live[0]].back()), bottom);
  }

  Reader& in;
  Problem problem;
  bool skips_undefined;
  Front front{problem, {}};
  std::vector<int> signs = std::vector<int>(problem.functions.size());
  std::vector<Vector> generators = {}, facets = {};
  std::string proved = {};
};

}  // namespace

std::string check(const Model& model, const Rational& relax, bool skip_undefined, const Source& source) {
  Reader reader(source);
  try {
    return Checker{reader, Problem(model, relax), skip_undefined}.run();
  } catch (Rejection& rejection) {
    rejection.line = reader.line;
    throw;
  }
}

}  // namespace paretio::checker
