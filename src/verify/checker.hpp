// The checker of certificates. docs/certificate-format.md defines all that it checks, in the same words.
// Read its files in this order: number, reader, problem, front, context, sum, listing, and this one.
#pragma once

#include "verify/listing.hpp"

namespace paretio::checker {
struct Checker {
  /// Throws Rejection unless the certificate proves its claim.
  void run() {
    require(in.step() == "paretio-certificate", "this is no certificate of Paretio");
    require(in.word() == "1", "this version of the format needs a newer Paretio");
    std::string step = read_front();
    Context context(problem, in, front.zones.size() + facets.size());
    Sum sum(context, front);
    for (; step != "end" || context.end(); step = in.step()) {
      require(!step.empty(), "the file ends before the proof does");
      if (step == "sum" || step == "list") {
        sum.read(in);
        sum.apply(step == "list", in);
        if (step == "sum" || context.live.empty()) continue;
        Listing(context, front, sum.prices).visit(0, kBudget, in);
        context.live.clear();
      } else if (step != "end") {
        context.fork(branches(step, context));
      }
    }
    require(in.step().empty(), "the proof has ended, but the file goes on");
  }

  /// Returns the first step of the proof.
  std::string read_front() {
    require(in.step() == "claim", "the claim is missing");
    const std::string kind = in.word();
    const bool is_corners = kind == "corners", is_approximate = kind == "approximate";
    require(is_corners || is_approximate || kind == "complete" || kind == "infeasible", "no such claim");
    Point tolerance(problem.objectives);
    for (mpq_class& amount : tolerance) amount = is_approximate ? in.fraction() : mpq_class(0);
    require(ranges::min(tolerance) >= 0, "a tolerance is negative");
    std::string step = in.step();
    std::vector<Point> points;
    for (; step == "point"; step = in.step()) points.push_back(read_point(tolerance, is_corners));
    in.echoes = false;
    require(points.empty() == (kind == "infeasible"), "the number of points does not suit the claim");
    for (; step == "whole"; step = in.step()) problem.make_whole(in.index(problem.box.size()));
    if (is_corners) return facets = facets_of(generators, in), step;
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
  Point read_point(const Point& tolerance, bool is_corner) {
    Point stated(tolerance.size());
    for (mpq_class& value : stated) value = in.fraction();
    const auto [terms, t, is_strict] = read_form(problem.first_helper);
    require(t >= (is_corner ? 0 : 1), "the divisor must be positive");
    std::vector<Number> x(problem.box.size());
    for (const auto& [j, value] : terms) x[j] = value;
    in.hold(terms.size() * (bytes_of(t.gmp()) - 24));  // Whoever shows the point makes a fraction of each.
    const Signs before = signs;
    Point values = evaluate(problem, std::move(x), t, signs);
    const bool is_convex = !is_corner || (generators.empty() ? problem.is_convex(signs) : signs == before);
    require(is_convex, "corners need a convex model");
    mpz_class multiple = 1;
    for (std::size_t i = 0; i < values.size(); ++i) {
      const Function& own = problem.functions[i];
      require(stated[i] == own.factor * values[i] + own.shift * t.sign(), "an objective has another value");
      values[i] += tolerance[i] / abs(own.factor);
      multiple = lcm(multiple, values[i].get_den());
      in.hold(2 * (bytes_of(values[i].get_num()) + bytes_of(values[i].get_den()) * values.size()));
    }
    if (is_corner) generators.emplace_back(values.size() + 1, multiple * t.sign());
    for (std::size_t i = 0; is_corner && i < values.size(); ++i) generators.back()[i] = values[i] * multiple;
    return values;
  }

  /// The rest of the line: a constant, and then variables with their coefficients.
  Form read_form(std::size_t variables) {
    Form form{{}, in.integer()};
    while (in.has_word()) {
      const std::size_t j = in.index(variables);
      require(form.terms.empty() || form.terms.back().first < j, "the variables are not in increasing order");
      form.terms.emplace_back(j, in.integer());
    }
    return form;
  }

  std::vector<Action> branches(const std::string& step, Context& c) {
    if (step == "branch") {
      const std::size_t j = in.index(c.box.size());
      const std::string side = in.word();
      require(problem.whole[j], "the variable of a branch is not whole");
      require(side == "<=" || side == ">=", "a branch needs <= or >=");
      const Number v = in.integer() - (side == ">=");
      const Action low = [=, &c] { c.narrow(j, true, v); }, high = [=, &c] { c.narrow(j, false, v + 1); };
      return side == "<=" ? std::vector{low, high} : std::vector{high, low};
    }
    if (step == "zones") {
      std::vector<std::uint32_t> named, own, rest;
      while (in.has_word() && named.size() <= front.zones.size() + facets.size()) named.push_back(in.index());
      ranges::sort(named);
      ranges::set_intersection(c.live, named, std::back_inserter(own));
      ranges::set_difference(c.live, named, std::back_inserter(rest));
      return {[&c, own] { c.live = own; }, [&c, rest] { c.live = rest; }};
    }
    require(step == "split" || step == "sign" || step == "case" || step == "facet", "no such step");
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
    require(!facets.empty() && c.live.size() == 1 && c.unsigned_ratios == 0, "it needs one facet and signs");
    Form sum, bottom;
    for (std::size_t i = 0; i < problem.objectives; ++i) {
      const Function& own = problem.functions[i];
      if (own.top == Form()) continue;
      const Form before = std::exchange(bottom, own.bottom.combined(c.signs[i]));
      require(before == Form() || before == bottom, "the objectives have different denominators");
      sum = sum.combined(1, Number(facets[c.live[0]][i]) * c.signs[i], own.top);
    }
    return sum.combined(1, Number(facets[c.live[0]].back()), bottom);
  }

  Reader& in;
  Problem problem;
  bool skips_undefined;
  Front front{problem, {}};
  Signs signs = Signs(problem.functions.size());
  std::vector<Vector> generators = {}, facets = {};
};
}  // namespace paretio::checker
