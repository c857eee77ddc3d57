#include <algorithm>
#include <filesystem>

#include "../../fuzz/exercise.hpp"
#include "io/text/text.hpp"
#include "support/compare.hpp"
#include "support/polyhedron.hpp"

namespace paretio {
namespace {

using namespace oracle;

std::filesystem::path inputs() { return PARETIO_SOURCE "/fuzz/inputs"; }

Values dense(const Affine& affine, std::size_t size) {
  Values values(size + 1);
  for (const auto& [j, coefficient] : affine.terms) values.at(j) += mpq_class(coefficient.to_string());
  values.back() = mpq_class(affine.constant.to_string());
  return values;
}

/// One entry for each function, side of a row and bound, in a form that does not depend on how it was
/// written.
std::vector<Values> facts_of(const Model& model) {
  const std::size_t size = model.variables.size();
  std::vector<Values> facts;
  const auto add = [&](int kind, const Ratio& function, const std::optional<Rational>& limit) {
    if (!limit) return;
    Values top = dense(function.numerator, size);
    Values bottom = dense(function.denominator, size);
    const mpq_class divisor =
        std::ranges::count(bottom.begin(), bottom.end() - 1, 0) == std::ssize(model.variables) ? bottom.back()
                                                                                               : 1;
    for (std::size_t j = 0; j <= size; ++j) {
      top[j] = (top[j] - mpq_class(limit->to_string()) * bottom[j]) / divisor;
      top.emplace_back(bottom[j] / divisor);
    }
    top.emplace_back(kind);
    facts.push_back(top);
  };
  for (const Objective& each : model.objectives) add(each.sense == Sense::maximize ? 0 : 1, each.function, 0);
  for (const Objective& each : model.preferences)
    add(each.sense == Sense::maximize ? 2 : 3, each.function, 0);
  for (const Constraint& row : model.constraints) {
    add(4, row.function, row.lower);
    add(5, row.function, row.upper);
  }
  for (std::size_t j = 0; j < size; ++j) {
    const Variable& variable = model.variables[j];
    add(6, {{{{j, 1}}}}, variable.lower);
    add(7, {{{{j, 1}}}}, variable.upper);
    facts.push_back({variable.integer ? 1 : 0});
  }
  return facts;
}

/// A random model, without what the format refuses.
Model draw_for(std::string_view ending, unsigned seed) {
  constexpr ModelKind kKinds[] = {ModelKind::plain, ModelKind::long_decimals, ModelKind::open,
                                  ModelKind::far_bounds, ModelKind::ties};
  const bool is_continuous = ending == ".vlp" || seed % 3 == 0;
  Model model = parse((is_continuous ? draw_continuous(kContinuousKinds[seed % 5], seed)
                                     : draw_model(kKinds[seed % 5], seed, 1))
                          .text());
  if (ending.starts_with(".lp")) return model;
  model.preferences.clear();
  for (Objective& objective : model.objectives) {
    if (ending != ".mof.json") objective.function.denominator = {{}, 1};
    if (!ending.starts_with(".mps")) objective.sense = model.objectives[0].sense;
    if (ending == ".vlp") objective.function.numerator.constant = 0;
  }
  for (Constraint& row : model.constraints) {
    if (ending != ".mof.json") row.function.denominator = {{}, 1};
    if (seed % 7 == 0) row.lower = row.upper = std::nullopt;
  }
  return model;
}

TEST(Formats, KeepModelsExactly) {
  for (const std::string ending : {".lp", ".lp.gz", ".mps", ".mps.gz", ".mps.bz2", ".vlp", ".mof.json"}) {
    unsigned kept = 0;
    for (unsigned seed = 0; seed < seeds(200) && !HasFailure(); ++seed) {
      const Model model = draw_for(ending, seed);
      std::string bytes;
      const std::string refusal = error_of([&] { bytes = encode(model, ending).bytes; });
      if (bytes.empty()) {
        if (contains(refusal, "always zero")) continue;
        EXPECT_TRUE(!ending.starts_with(".lp") && (contains(refusal, "which no decimal states") ||
                                                   contains(refusal, "lower limit is above")))
            << refusal;
        continue;
      }
      const Model copy = parse(bytes);
      EXPECT_EQ(facts_of(copy), facts_of(model)) << bytes;
      EXPECT_TRUE(ending == ".vlp" ||
                  std::ranges::equal(copy.variables, model.variables, {}, &Variable::name, &Variable::name));
      ++kept;
    }
    EXPECT_GT(kept, seeds(200) / 3) << ending;
  }
}

TEST(Formats, RefuseWhatTheyCannotHoldAndWarnOfNames) {
  const auto complaint = [](const char* text, const char* name) {
    return error_of([&] { encode(parse(text, "m.lp"), name); });
  };
  EXPECT_EQ(complaint("Max\n a: x / (y + 1)", "m.mps"),
            "m.lp:2:2: MPS cannot hold ratios, such as objective 'a'; convert to .lp instead");
  EXPECT_TRUE(contains(complaint("Max\n x / 1001", "m.mop"), "the number 1/1001"));
  EXPECT_TRUE(contains(complaint("Max\n x\nBin\n x", "m.vlp"), "integer variables, such as 'x'"));
  EXPECT_TRUE(contains(complaint("Max\n x\nMin\n y", "m.mof.json"), "both maximised and minimised"));
  EXPECT_TRUE(contains(complaint("Max\n x\nPrefer Min\n y", "m.mps"), "preferences"));
  EXPECT_TRUE(contains(complaint("Max\n x", "m.xlsx"), "names no format"));
  const Encoded file = encode(read(inputs() / "mps" / "fixed"), "m.lp");
  EXPECT_TRUE(contains(file.warnings.at(0), "'big oak' becomes 'big_oak'"));
  EXPECT_EQ(points_of(front(parse(file.bytes))), "43/2 -3; 37/2 -2; 31/2 -1");
}

Rational first_factor(const Model& model) {
  return model.objectives.at(0).function.numerator.terms.at(0).coefficient;
}

TEST(Formats, TakeComputedNumbersForShortOnesUnlessExact) {
  const std::string computed = "0.30000000000000004";
  for (const char* ending : {".lp", ".mps", ".vlp", ".mof.json"}) {
    std::string text = encode(parse("Max\n 0.75 x"), ending).bytes;
    EXPECT_FALSE(parse(text).has_shortened_numbers);
    text.replace(text.find("0.75"), 4, computed);
    const Model model = parse(text);
    const Model exact = parse(text, "m", {.exact = true});
    EXPECT_EQ(first_factor(model), Rational(3, 10)) << ending;
    EXPECT_EQ(first_factor(exact), Rational::parse(computed)) << ending;
    EXPECT_TRUE(model.has_shortened_numbers && !exact.has_shortened_numbers) << ending;
  }
  for (const bool exact : {false, true}) {
    Model model = parse("Max\n x\nst\n max(x," + computed + ") <= 9\nGen\n x", "m", {.exact = exact});
    add_constraint(model, computed + " x <= 0.9");
    EXPECT_EQ(model.extrema.at(0).parts.at(1).constant == Rational(3, 10), !exact);
    EXPECT_EQ(points_of(front(model, {.exact = exact})), exact ? "2" : "3");
  }
}

TEST(Formats, WriteNumbersThatReadBackAsTheyWere) {
  for (const char* ending : {".lp", ".mps", ".vlp", ".mof.json"}) {
    for (const char* number :
         {"1/3", "-100/7", "0.30000000000000004", "0.3333333333333333", "1.2345678901234567"}) {
      Model model = parse("Max\n x");
      model.objectives[0].function.numerator.terms[0].coefficient = Rational::parse(number);
      EXPECT_EQ(first_factor(parse(encode(model, ending).bytes)), first_factor(model)) << ending << number;
    }
    const Model exact = parse("Max\n 0.3333333333333333 x", "m", {.exact = true});
    EXPECT_EQ(first_factor(parse(encode(exact, ending).bytes, "m", {.exact = true})), first_factor(exact));
  }
  EXPECT_TRUE(contains(encode(parse("Max\n x / 3"), ".lp").bytes, " 0.33333333333333333 x"));
  const Model third = parse("Max\n x / 3", "m", {.exact = true});
  EXPECT_TRUE(contains(encode(third, ".lp").bytes, "(1/3) x"));
  EXPECT_TRUE(contains(error_of([&] { encode(third, ".mps"); }), "the number 1/3"));
}

TEST(Formats, PickObjectivesByNameWithTheirRanks) {
  const std::string text = "Max\n a: Priority=1\n x\n b: Priority=2\n y\n c: x + y\nst\n c <= 3\n b <= 2";
  const auto pick = [&](std::vector<std::string> names) {
    return parse(text, "m", {.objectives = std::move(names)});
  };
  EXPECT_EQ(points_of(best(pick({"a", "b"}))), "1 2");
  EXPECT_EQ(points_of(best(pick({"c", "a"}))), "3 3");
  EXPECT_TRUE(contains(error_of([&] { pick({"A"}); }), "no objective of the model; the nearest is 'a'"));
  EXPECT_TRUE(contains(error_of([&] { pick({"a", "a"}); }), "twice"));
}

/// The choice of best(), or its refusal, which each conversion must keep.
std::string choice_in(const std::string& text) {
  const auto choice = [](const Model& model) {
    std::string points;
    const std::string refusal = error_of([&] { points = points_of(best(model)); });
    return points.empty() ? refusal.substr(refusal.find(' ')) : points;
  };
  const Model model = parse(text);
  EXPECT_NO_THROW(front(model));
  for (const char* ending : {".lp", ".mps"})
    EXPECT_EQ(choice(parse(encode(model, ending).bytes)), choice(model)) << ending;
  return choice(model);
}

// The values for Gurobi and CPLEX are those that versions 14 and 22.2 give.
TEST(Formats, TakeTolerancesAsTheirWriterMeansThem) {
  const std::string gurobi = "\\ LP format - for model browsing.\n";
  const std::string cplex = "\\ENCODING=ISO-8859-1\n";
  const auto file = [](const std::string& a, const std::string& b, const std::string& integers = "x y") {
    return "Min multi-objectives\n a: Priority=2 " + a + "\n x\n b: Priority=2 " + b +
           "\n y\n c: Priority=1 AbsTol=9\n - x\nst\n 100 <= x <= 1000\n y = 300\nGen\n " + integers +
           "\nEnd";
  };
  EXPECT_EQ(choice_in(gurobi + file("Weight=3 RelTol=0.1", "")), "120 300 -120");
  EXPECT_EQ(choice_in(cplex + file("Weight=3 RelTol=0.1", "")), "115 300 -115");
  EXPECT_EQ(choice_in(gurobi + file("AbsTol=5", "AbsTol=7")), "107 300 -107");
  EXPECT_EQ(choice_in(cplex + file("AbsTol=5", "AbsTol=7")), "112 300 -112");
  EXPECT_EQ(choice_in("\\ Tolerances as in CPLEX\n" + file("AbsTol=5", "AbsTol=7")), "112 300 -112");
  EXPECT_TRUE(contains(choice_in(file("AbsTol=5", "AbsTol=7")), "does not say who wrote it"));
  EXPECT_TRUE(contains(choice_in(file("RelTol=0.1", "")), "does not say who wrote it"));
  EXPECT_EQ(choice_in(file("RelTol=0.1", "RelTol=0.1")), "140 300 -140");
  EXPECT_EQ(choice_in(file("AbsTol=1e-06", "AbsTol=1e-06")), "100 300 -100");
  EXPECT_EQ(choice_in(gurobi + file("AbsTol=1e-06", "AbsTol=1e-06", "")), "100 300 -100");
  EXPECT_TRUE(contains(choice_in(gurobi + file("AbsTol=5", "", "")), "--allow"));
  EXPECT_TRUE(contains(choice_in(gurobi + file("RelTol=0.1", "", "")), "--allow"));
  EXPECT_EQ(choice_in(cplex + file("AbsTol=5", "", "")), "105 300 -105");
  EXPECT_EQ(choice_in(file("AbsTol=5", "", "")), "105 300 -105");
  const std::string unmarked =
      "ROWS\n N a 2 1 5 0\n N b 1 1 0 0\nCOLUMNS\n x a 1 b -1\nBOUNDS\n UP B x 9\nENDATA";
  EXPECT_TRUE(contains(choice_in(unmarked), "--allow"));
  EXPECT_EQ(choice_in("* ENCODING=ISO-8859-1\n" + unmarked), "5 -5");
}

TEST(Formats, RefuseAnAddedConstraintOnANameWithTwoMeanings) {
  Model model = parse("Min\n cost: cost + 2 x");
  EXPECT_TRUE(contains(error_of([&] { add_constraint(model, "cost <= 5"); }), "rename one of them"));
}

Model mps(const std::string& rows, const std::string& rest) {
  return parse("ROWS\n N z\n" + rows + "COLUMNS\n" + rest + "ENDATA", "m.mps");
}

std::string limits_of(const auto& thing) {
  return (thing.lower ? thing.lower->to_string() : "") + ".." + (thing.upper ? thing.upper->to_string() : "");
}

TEST(MpsReader, TakesRangesAndBoundsAsTheFormatDefinesThem) {
  std::string found;
  const Model ranged =
      mps(" L a\n G b\n E c\n E d\n", " x z 1\nRHS\n a 5 b 5\n c 5 d 5\nRANGES\n R a -2 b -2\n R c 2 d -2\n");
  for (const Constraint& row : ranged.constraints) found += limits_of(row) + " ";
  EXPECT_EQ(found, "3..5 5..7 5..7 3..5 ");
  const Model bounded = mps(
      "",
      " M 'MARKER' 'INTORG'\n a z 1\n b z 1\n M 'MARKER' 'INTEND'\nc z 1\n d z 1\n e z 1\n f z 1\n g z 1\n"
      "BOUNDS\n LO b 2\n up c -1\n MI c\n BV d\n UI e 1e30\n MI f\n FX g 1.5D1\n");
  found.clear();
  for (const Variable& variable : bounded.variables)
    found += (variable.integer ? "i" : "") + limits_of(variable) + " ";
  EXPECT_EQ(found, "i0..1 i2.. ..-1 i0..1 i0.. .. 15..15 ");
}

TEST(MpsReader, NamesThePlaceAndTheCause) {
  const auto complaint = [](const char* rest) { return error_of([&] { mps("", rest); }); };
  EXPECT_EQ(complaint(" x w 1\n"), "m.mps:4:4: there is no row 'w' under ROWS");
  EXPECT_TRUE(contains(complaint(" x z 1,5\n"), "m.mps:4:6: '1,5' is not a number"));
  EXPECT_TRUE(contains(complaint(" x z 1\n y z 1\n x z 2\n"), "two coefficients"));
  EXPECT_TRUE(contains(complaint(" x z 1\nQUADOBJ\n"), "m.mps:5:1: quadratic terms"));
  EXPECT_TRUE(contains(complaint(" x z 1\nBOUNDS\n SC B x 4\n"), "m.mps:6:2: semi-continuous"));
  EXPECT_TRUE(contains(complaint(" x z 1\nBOUNDS\n UP A x 4\n LO B x 1\n"), "second set"));
}

TEST(MofReader, ReadsNodesAndDecimalsExactly) {
  const std::string text = read_bytes(inputs() / "mof" / "nodes");
  EXPECT_EQ(points_of(front(parse(text))), "1/5 0; 1/20 1");
  const auto complaint = [&](const std::string& from, const std::string& to) {
    return error_of([&] { parse(std::string(text).replace(text.find(from), from.size(), to), "m.json"); });
  };
  EXPECT_TRUE(contains(complaint("ZeroOne", "SOS1"), "m.json:12:"));
  EXPECT_TRUE(contains(complaint("ZeroOne", "Semicontinuous"), "semi-continuous"));
  EXPECT_TRUE(contains(complaint("\"*\"", "\"exp\""), "the operator 'exp'"));
  EXPECT_TRUE(contains(complaint("\"index\": 1", "\"index\": 3"), "holds itself"));
  EXPECT_TRUE(contains(complaint("0.1", "0,1"), "m.json:4:"));
  EXPECT_TRUE(contains(complaint("0.1", std::string(1'000'000, '[')), "nested more than"));
}

TEST(Formats, TieHelperVariablesToWholeValues) {
  EXPECT_EQ(points_of(front(
                parse("Max\n x + 2 one\nst\n x + range = 3\nBounds\n one = 1\n 0.5 <= range <= 2\nGen\n x"))),
            "4");
  EXPECT_TRUE(front(parse("Max\n x\nst\n x + 2 half = 3\nGen\n x")).continuous);
}

TEST(Formats, StandTheFuzzersSeedsAndFindings) {
  std::size_t count = 0;
  for (const auto& file : std::filesystem::recursive_directory_iterator(inputs())) {
    if (!file.is_regular_file()) continue;
    EXPECT_NO_THROW(fuzz::exercise(file.path().parent_path().filename().string(), read_bytes(file)))
        << file.path();
    ++count;
  }
  EXPECT_GT(count, 10);
}

}  // namespace
}  // namespace paretio
