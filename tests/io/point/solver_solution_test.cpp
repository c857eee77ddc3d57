#include <sstream>

#include "support/compare.hpp"

namespace paretio {
namespace {

using namespace oracle;
using Values = std::vector<Assignment>;

Model model_of_solvers() {
  return parse(
      "Max\n gain: 3 a + 5 b&c(1,2) + f - z\nst\n cap: 2 a + 3 b&c(1,2) + z <= 7\nBounds\n f = 3\nGen\n a "
      "b&c(1,2)");
}

TEST(SolverSolutions, GiveTheValuesOfTheVariables) {
  for (const char* text : {
           "solution status: optimal solution found\nobjective value:   14\na   2 \t(obj:3)\nb&c(1,2)  1 "
           "\t(obj:5)\n",
           "SCIP Status : solved\n\nprimal solution (original space):\n====\n\nobjective value: 14\n"
           "a 2 (obj:3)\nb&c(1,2) 1 (obj:5)\n\nStatistics\n====\n",
           "=obj= 14\na 2\nb&c(1,2) 1\n",
           "Model status\r\nOptimal\r\n\r\n# Primal solution values\r\nFeasible\r\nObjective 14\r\n# Columns "
           "3\r\n"
           "a 2\r\nb&c(1,2) 1\r\nz 0\r\n# Rows 1\r\ncap 7\r\n\r\n# Dual solution values\r\nFeasible\r\n# "
           "Columns 1\r\n"
           "a -1\r\n\r\n# Basis\r\nHiGHS_basis_file v2\r\nValid\r\n# Columns 1\r\na 0\r\n",
           "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 14\n# Columns -2 sparse\n"
           "a 2 0\nb&c(1,2) 1 1\n",
           "Columns\n Index Status Lower Upper Primal Dual Type Name\n 0  0 inf 2  Integer a\n"
           " 1 BS -inf 4 1 -0 Integer b&c(1,2)\nRows\n Index Status Lower Upper Primal Dual Name\n"
           " 0 -inf 7 7 cap\n\nModel status: Optimal\n",
           "Optimal - objective value 14.00000000\n      0 a    2    3\n**    1 b&c(1,2)  1  5\n",
           "Stopped on time - objective value 14\n 0 cap 7 -0\n 0 a 2 3\n 1 b&c(1,2) 1 5\n 3 z 0 -1\n",
           "Optimal - objective value 14\n 0 cap 7 -0\n 1 a 2 3\n 2 b&c(1,2) 1 5\n",
           "<?xml version = \"1.0\"?>\n<CPLEXSolution version=\"1.2\">\n<header\n writeLevel=\"1\"/>\n"
           "<!-- <variable name='z' value='1'/> -->\n<constraint name=\"cap\" slack=\"0\"/>\n<variables>\n"
           "<variable name=\"a\" index=\"0\" value=\"2\"/>\n<variable value='1' name='b&amp;c(1,2)'/>\n"
           "</variables>\n</CPLEXSolution>\n",
           "CPLEX> display solution variables -\nIncumbent solution\nVariable Name      Solution Value\n"
           "a      2.000000\nb&c(1,2)    1.000000\nAll other variables in the range 1-4 are 0.\nCPLEX> "
           "quit\n",
           "# Solution for model gain\n# Objective value = 1.4e+01\na 2\nb&c(1,2) 1\nz -0\n",
           R"j({"SolutionInfo": {"SolCount": 2}, "Vars": [{"VarName": "a", "X": 2, "Xn": [2, 3]},
               {"VarName": "b&c(1,2)", "X": "1"}]})j",
           "Problem:\nStatus:  INTEGER OPTIMAL\n\n No. Row name Activity\n--- ---\n 1 cap 7 7\n\n"
           " No. Column name Activity\n--- ---\n 1 a * 2 0\n 2 b&c(1,2)\n   * 1 0\n\nEnd of output\n",
       }) {
    EXPECT_EQ(parse_point(model_of_solvers(), text), (Values{{0, 2}, {1, 1}})) << text;
  }
  for (const char* zeros :
       {"objective value: 3\n", "Optimal - objective value 3\n", "All variables in the range 1-4 are 0.\n"})
    EXPECT_EQ(parse_point(model_of_solvers(), zeros), Values{}) << zeros;
}

TEST(SolverSolutions, SayWhyTheyCannotBeUsed) {
  const std::string xml =
      "<CPLEXSolution><header writeLevel='2'/><variables><variable name='a' value='1'/></variables>";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"solution status: infeasible\nno solution available\n", "p:2:1: this file holds no solution"},
      {"Model status\nInfeasible\n\n# Primal solution values\nNone\n", "no solution"},
      {"Columns\nIndex Status Lower Upper Primal Dual Type Name\n0 0 inf Integer a\nRows\n", "no solution"},
      {"Infeasible - objective value 5\n 0 a 20 0\n", "no solution"},
      {"Stopped on time (no integer solution - continuous used) - objective value 1\n 0 a 1 0",
       "no solution"},
      {"<CPLEXSolution><header solutionStatusString='integer infeasible'/>", "no solution"},
      {R"({"SolutionInfo": {"Status": 3, "SolCount": 0}})", "no solution"},
      {"Problem:\nStatus: INTEGER EMPTY\n", "no solution"},
      {"# Primal solution values\nFeasible\n# Columns 2\na 1\n", "the file ends before"},
      {xml, "the file ends before"},
      {xml + "<variable name='z", "not valid XML"},
      {xml + "</CPLEXSolution>", "only the integer variables, and no value for 'z'"},
      {"<CPLEXSolutions>" + xml + "</CPLEXSolution><CPLEXSolution>", "several solutions"},
      {"objective value: 1\na 1\nobjective value: 2\nz 1\n", "p:3:1: this file holds several solutions"},
      {"objective value: 1\nq 1 (obj:0)\n", "p:2:1: the model has no variable 'q'"},
      {"Optimal - objective value 1\n 0 a 1.2345679e+08 0\n", "has rounded this value"},
      {"c Problem:\ns mip 1 4 o 14\nj 1 2\n", "has no names"},
  };
  for (const auto& each : cases)
    EXPECT_TRUE(contains(error_of([&] { parse_point(model_of_solvers(), each.first, "p"); }), each.second));
}

TEST(SolverSolutions, AreNotRoundedInSilence) {
  const Model model = model_of_solvers();
  const auto complaint = [&](const char* point) {
    return error_of([&] { check(model, parse_point(model, point)); });
  };
  EXPECT_TRUE(contains(complaint("a 0.9999999999"), "write 1 if you mean that"));
  EXPECT_TRUE(contains(complaint("a 1e-13"), "write 0 if you mean that"));
  EXPECT_TRUE(contains(complaint("z 7.0000000001"), "--relax"));
}

TEST(FixedVariables, TakeTheirValueWhenLeftOut) {
  const Model model = model_of_solvers();
  const Result result = check(model, {{0, 2}, {1, 1}});
  EXPECT_EQ(result.efficient, true);
  EXPECT_EQ(result.checked.value().objectives.at(0), 14);
  EXPECT_EQ(check(model, parse_point(model, R"({"a": 1})")).checked.value().objectives.at(0), 6);

  // In an answer of ours, what is left out is 0.
  Model earlier = model;
  earlier.variables[2].lower = earlier.variables[2].upper = 0;
  std::ostringstream answer;
  write(answer, front(earlier), Format::json);
  for (const std::string& point : {std::string("a=2,f=0"), answer.str()})
    EXPECT_TRUE(
        contains(error_of([&] { check(model, parse_point(model, point)); }), "'f' is 0, which is 3 below"));
}

}  // namespace
}  // namespace paretio
