#include <map>

#include "support/compare.hpp"

namespace paretio {
namespace {

using namespace oracle;

std::string spelled(const Model& model, const Affine& affine) {
  std::map<std::size_t, Rational> sums;
  for (const Term& term : affine.terms) sums[term.variable] += term.coefficient;
  std::string text;
  for (const auto& [variable, sum] : sums) {
    text += sum.to_string() + "*" + model.variables[variable].name + " ";
  }
  return text + affine.constant.to_string();
}

std::string spelled(const Model& model, const Ratio& ratio) {
  const std::string bottom = spelled(model, ratio.denominator);
  return spelled(model, ratio.numerator) + (bottom == "1" ? "" : " over " + bottom);
}

std::string spelled(const std::optional<Rational>& lower, const std::optional<Rational>& upper) {
  return "[" + (lower ? lower->to_string() : "") + "," + (upper ? upper->to_string() : "") + "]";
}

std::string objective(const std::string& text) {
  const Model model = parse("Maximize\n" + text);
  return spelled(model, model.objectives.at(0).function);
}

std::string rows(const std::string& text) {
  const Model model = parse("Subject To\n" + text);
  std::string all;
  for (const Constraint& row : model.constraints) {
    all += spelled(model, row.function) + " " + spelled(row.lower, row.upper) + ";";
  }
  return all;
}

std::string bounds(const std::string& text) {
  const Variable variable = parse("Bounds\n" + text).variables.at(0);
  return spelled(variable.lower, variable.upper);
}

TEST(LpReader, ReadsFunctions) {
  EXPECT_EQ(objective("2x + 0.5 y - x\n - 3"), "1*x 1/2*y -3");
  EXPECT_EQ(objective("z: 2e3x + 2e + - 3 * y"), "2000*x 2*e -3*y 0");
  EXPECT_EQ(objective("(x + 1)\n / (2 y - 1)"), "1*x 1 over 2*y -1");
  EXPECT_EQ(objective("-3 x / 2 y"), "-3*x 0 over 2*y 0");
  EXPECT_EQ(objective("100 (x + y) / w"), "100*x 100*y 0 over 1*w 0");
  EXPECT_EQ(objective("x / 4 + (1/3) y"), "1/4*x 1/3*y 0");
  EXPECT_EQ(objective("(x(1,2) + x[-3])/(x_(a,_b))"), "1*x(1,2) 1*x[-3] 0 over 1*x_(a,_b) 0");
  EXPECT_EQ(objective("2 caf\u00E9\u00A0\u2212 3\u00D7y"), "2*caf\u00E9 -3*y 0");
}

TEST(LpReader, ReadsRows) {
  EXPECT_EQ(rows("x + 2 < 3\n - y => -1\n c: x\n + y\n = 1/2"),
            "1*x 2 [,3];-1*y 0 [-1,];1*x 1*y 0 [1/2,1/2];");
  EXPECT_EQ(rows("-1 <= x + y <= 5\n 3 >= x"), "1*x 1*y 0 [-1,5];1*x 0 [,3];");
  EXPECT_EQ(rows("r: 1 <= x +\n y <= 5"), "1*x 1*y 0 [1,5];");
  EXPECT_EQ(rows("x <= 2 y + 1\n y \u2265 1"), "1*x -2*y 0 [,1];1*y 0 [1,];");
  EXPECT_EQ(rows("x / y <= 1.5 next: -inf <= x <= 2\n empty: >= -1"),
            "1*x 0 over 1*y 0 [,3/2];1*x 0 [,2];0 [-1,];");
  EXPECT_EQ(rows("bounds: bin + max <= 1\n max + end >= 0"), "1*bin 1*max 0 [,1];1*max 1*end 0 [0,];");
}

TEST(LpReader, ReadsBounds) {
  EXPECT_EQ(bounds("x FREE"), "[,]");
  EXPECT_EQ(bounds("-4 <= x <= 3\n x <= 2"), "[-4,2]");
  EXPECT_EQ(bounds("-Infinity <= x <= 1e30"), "[,]");
  EXPECT_EQ(bounds("x = -0.5"), "[-1/2,-1/2]");
  EXPECT_EQ(bounds("7 >= x"), "[0,7]");
  EXPECT_EQ(bounds("x >= 1\nBinary\n x"), "[1,1]");
}

TEST(LpReader, KeepsTheOrderAndSenseOfObjectives) {
  const Model model = parse(
      "MIN a: x + 1\n b: 2\nprefer max\n y\nMaximise multi-objectives\n c: Priority=2 Weight=-1\n x\n d:\n "
      "y\nEnd");
  std::string seen;
  for (const Objective& function : model.objectives) {
    seen += function.name + (function.sense == Sense::maximize ? "+" : "-");
  }
  EXPECT_EQ(seen, "a-b-c-d+");
  EXPECT_EQ(model.preferences.at(0).name, "f1");
  EXPECT_EQ(model.ranks.at(2), (Rank{2, 1}));
}

TEST(LpReader, TakesAColonAfterAHeading) {
  const Model model =
      parse("Max:\n a: x\nMin:\n b: y\nSubject To:\n x <= 3\nBounds:\n -2 <= x\nGeneral:\n x");
  EXPECT_EQ(model.objectives.at(1).sense, Sense::minimize);
  EXPECT_EQ(model.constraints.size(), 1);
  EXPECT_EQ(model.variables.at(0).lower, -2);
}

TEST(LpReader, WarnsOfWhatTheAnswerShows) {
  const auto warning = [](const char* text) { return parse(text).warnings.at(0); };
  EXPECT_TRUE(contains(warning("Max\n a:\n b: x"), "this function is empty"));
  EXPECT_TRUE(contains(warning("Bounds\n 2 <= x <= 1"), "the bounds of 'x' cross"));
}

TEST(LpReader, DecodesWhatEditorsSave) {
  const std::string plain = "Max\r\n caf\xE9";
  std::string little = "\xFF\xFE";
  for (const char byte : plain) little += {byte, '\0'};
  for (const std::string& bytes :
       {little, "\\ENCODING=ISO-8859-1\n" + plain + "\nEnd", std::string("\xEF\xBB\xBFMax\r caf\xC3\xA9")}) {
    EXPECT_EQ(parse(bytes).variables.at(0).name, "caf\u00E9");
  }
  EXPECT_EQ(parse(plain, "m", {.encoding = "windows-1252"}).variables.at(0).name, "caf\u00E9");
}

TEST(LpReader, NamesThePlaceAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"x + y", "m:1:1: expected a section"},
      {"Max\n x + y / w + 1", "m:2:8: a ratio cannot be part of a sum"},
      {"Max\n x / y + w / y", "m:2:12: a ratio cannot be part of a sum"},
      {"Max\n \u00E9 * y", "m:2:4: a product of variables is not linear"},
      {"Max\n x y", "m:2:4: expected '+' or '-'"},
      {"Max\n x\n y", "m:2:3: expected '+' or '-', the 'name:' of another objective"},
      {"Max\n 1/3 x", "m:2:3: this can be read in two ways"},
      {"st\n 2/3 (x + y) <= 4", "m:2:3: this can be read in two ways"},
      {"Max\n 2/(-3) x", "m:2:3: this can be read in two ways"},
      {"Max\n a: x\nMinimize: y", "m:3:1: this name says the opposite of its section"},
      {"Max\n x + y;", "m:2:7: unexpected ';'"},
      {"st\n c: 2 <= x + y\n -x + z <= 5", "m:3:2: this line may go on with the constraint above"},
      {"Max\n x / y / w", "m:2:8: both parts of a ratio must be linear"},
      {"Max\n x / 0", "m:2:4: the denominator is always zero"},
      {"Max\n (x + 1\nst", "m:2:8: expected ')', but found 'st' on line 3"},
      {"Max\n x + [ x ^ 2 ] / 2", "m:2:6: quadratic terms are not supported"},
      {"Max\n 1e999999 x", "m:2:2: the exponent"},
      {"Max\n " + std::string(200, '('), "nested more than 100 deep"},
      {"st\n x + y\n c: x <= 1", "m:2:7: expected '<=', '>=' or '='"},
      {"st\n x <= 1,5", "m:2:8: unexpected ','"},
      {"st\n x <= 1 000", "m:2:9: expected the end of the constraint's line"},
      {"st\n x <= y\n - x <= 1", "m:3:2: this line may go on with the constraint above"},
      {"st\n x / y <= w", "m:2:11: a ratio can only be compared with a number"},
      {"st\n 1 <= x >= 2", "m:2:9: a range needs"},
      {"st\n b = 1 -> x <= 1", "m:2:8: indicator constraints"},
      {"st\nBounds: x <= 2\n -2 <= y", "m:2:1: this would be the name of a constraint"},
      {"Bounds\n x <= -1", "m:2:2: 'x' has a negative upper bound"},
      {"Max\n a: x\n b:", "m:3:4: expected the terms of this function"},
      {"Bounds\n x <= -inf", "m:2:7: no value can meet"},
      {"General\n x, y", "m:2:2: separate names with spaces"},
      {"SOS\n s1: S1:: x:1", "m:1:1: SOS constraints are not supported"},
      {"End\n x <= 1", "m:2:2: there is more text after End"},
      {"\x1F\x8B", "m: this compressed file is damaged or cut short"},
  };
  for (const auto& each : cases) {
    EXPECT_TRUE(contains(error_of([&] { parse(each.first, "m"); }), each.second));
  }
}

}  // namespace
}  // namespace paretio
