// Each kind of step is one function, which reads the rest of its line, and one row of kSteps.
#include "verify/steps.hpp"

#include <algorithm>
#include <array>
#include <string_view>

#include "verify/context.hpp"
#include "verify/listing.hpp"
#include "verify/sum.hpp"

namespace paretio::checker {
namespace {

/// What the steps work on. A branch that waits refers to it until the proof ends.
struct Proof {
  const Task& task;
  Budget& budget;
  const Problem& problem = task.problem;
  Context context{problem, task.front.zones.size() + task.facets.size(), budget};
  Sum sum{problem, task.front, context, budget};
  bool is_finished = false;
};

/// branch J <= V, or branch J >= V
void check_branch(Reader& reader, Proof& proof) {
  const std::size_t variable = reader.index(proof.problem.variables());
  const std::string relation = reader.word();
  require(proof.problem.whole[variable], "the variable of a branch is not whole");
  require(relation == "<=" || relation == ">=", "a branch needs <= or >=");
  const Number value = reader.integer();

  Context& context = proof.context;
  const auto at_most = [&context, variable](const Number& bound) {
    return [&context, variable, bound] { context.assume_at_most(variable, bound); };
  };
  const auto at_least = [&context, variable](const Number& bound) {
    return [&context, variable, bound] { context.assume_at_least(variable, bound); };
  };
  if (relation == "<=") {
    context.branch({at_most(value), at_least(value + 1)});
  } else {
    context.branch({at_least(value), at_most(value - 1)});
  }
}

/// split R FORM
void check_split(Reader& reader, Proof& proof) {
  const std::size_t name = reader.name();
  const Form form = reader.form(proof.problem.variables());
  const auto above_zero = [&proof, name, form] { proof.context.assume_row(name, form, true); };
  const auto at_most_zero = [&proof, name, form] { proof.context.assume_row(name + 1, -form); };
  proof.context.branch({above_zero, at_most_zero});
}

/// zones Z1 Z2 ...
void check_zones(Reader& reader, Proof& proof) {
  // A line that goes on beyond this has too many words.
  const std::size_t most = proof.task.front.zones.size() + proof.task.facets.size() + 1;
  std::vector<std::uint32_t> named;
  while (reader.has_word() && named.size() < most) named.push_back(static_cast<std::uint32_t>(reader.name()));
  proof.context.branch_on_zones(std::move(named));
}

void assume_nonzero_denominator(Proof& proof, std::size_t name, std::size_t ratio, int sign) {
  proof.context.assume_sign(ratio, sign);
  proof.context.assume_row(name, sign * proof.problem.functions[ratio].denominator, true);
  proof.context.assume_limits(name + 2, ratio);
}

void assume_zero_denominator(Proof& proof, std::size_t name, std::size_t ratio, int sign_of_numerator) {
  const Function& function = proof.problem.functions[ratio];
  proof.context.assume_row(name, function.denominator);
  proof.context.assume_row(name + 1, -function.denominator);
  proof.context.assume_row(name + 2, sign_of_numerator * function.numerator, proof.task.skips_undefined);
}

/// sign R F
void check_sign(Reader& reader, Proof& proof) {
  const std::size_t name = reader.name();
  const std::size_t ratio = reader.index(proof.problem.functions.size());
  require(proof.context.sign(ratio) == 0, "this denominator has its sign already");
  proof.context.branch({[&proof, name, ratio] { assume_nonzero_denominator(proof, name, ratio, -1); },
                        [&proof, name, ratio] { assume_zero_denominator(proof, name, ratio, -1); },
                        [&proof, name, ratio] { assume_zero_denominator(proof, name, ratio, 1); },
                        [&proof, name, ratio] { assume_nonzero_denominator(proof, name, ratio, 1); }});
}

/// case R H
void check_case(Reader& reader, Proof& proof) {
  const std::size_t name = reader.name();
  const std::size_t helper = reader.index(proof.problem.gaps.size());
  std::vector<Context::Branch> branches;
  branches.reserve(proof.problem.gaps[helper].size());
  for (const Form& gap : proof.problem.gaps[helper])
    branches.emplace_back([&proof, name, &gap] { proof.context.assume_row(name, -gap); });
  proof.context.branch(std::move(branches));
}

/// facet R
void check_facet(Reader& reader, Proof& proof) {
  const std::size_t name = reader.name();
  Context& context = proof.context;
  require(!proof.task.facets.empty() && context.open().size() == 1 && context.has_all_signs(),
          "it needs one facet and signs");
  const Vector& facet = proof.task.facets[context.open().front()];

  Form numerators;
  std::optional<Form> common_denominator;
  for (std::size_t objective = 0; objective < proof.problem.objectives; ++objective) {
    const Function& function = proof.problem.functions[objective];
    if (function.numerator == Form()) continue;
    const int sign = context.sign(objective);
    const Form denominator = sign * function.denominator;
    if (!common_denominator) common_denominator = denominator;
    require(denominator == *common_denominator, "the objectives have different denominators");
    numerators = numerators + sign * Number(facet[objective]) * function.numerator;
  }
  context.assume_row(name, numerators + Number(facet.back()) * common_denominator.value_or(Form()), true);
}

/// sum R1 M1 R2 M2 ... : W1 ... Wk
void check_sum(Reader& reader, Proof& proof) {
  proof.sum.read(reader);
  proof.sum.apply(/*wants_prices=*/false);
}

/// list R1 M1 R2 M2 ... : W1 ... Wk
void check_list(Reader& reader, Proof& proof) {
  proof.sum.read(reader);
  proof.sum.apply(/*wants_prices=*/true);
  if (proof.context.is_closed()) return;
  check_all_points(proof.problem, proof.task.front, proof.context, proof.sum, proof.budget);
  proof.context.close_all();
}

/// end
void check_end(Reader& /*reader*/, Proof& proof) { proof.is_finished = !proof.context.next_branch(); }

struct Step {
  std::string_view keyword;
  void (*check)(Reader&, Proof&);
};

constexpr auto kSteps = std::to_array<Step>({
    {"branch", check_branch},
    {"split", check_split},
    {"zones", check_zones},
    {"sign", check_sign},
    {"case", check_case},
    {"facet", check_facet},
    {"sum", check_sum},
    {"list", check_list},
    {"end", check_end},
});

}  // namespace

void check_steps(Reader& reader, const Task& task, Budget& budget) {
  Proof proof{task, budget};
  while (!proof.is_finished) {
    require(!reader.keyword().empty(), "the file ends before the proof does");
    const auto* step = std::ranges::find(kSteps, reader.keyword(), &Step::keyword);
    require(step != kSteps.end(), "no such step");
    step->check(reader, proof);
    reader.next_line();
  }
}

}  // namespace paretio::checker
