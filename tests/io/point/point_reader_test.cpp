#include <sstream>

#include "support/compare.hpp"

namespace paretio {
namespace {

using namespace oracle;

Model sample_model() {
  return parse("Max\n z: wind + x(1,2)\nBounds\n wind <= 2\n -5 <= x(1,2) <= -3\nGeneral\n wind x(1,2)");
}

TEST(PointReader, TakesEveryForm) {
  const Model model = sample_model();
  std::vector<std::string> forms{"wind=2,x(1,2)=-3",
                                 "# Objective value = -1\r\nx(1,2) \u22123\r\n\r\nwind 2.0 \\ two\r\n",
                                 "\uFEFFvariable;value\nwind;2\n\"x(1,2)\";-3\n;\n",
                                 "Objective value: -1\nvariable,value\nwind,2\nx(1,2),-3",
                                 "wind\tx(1,2)\n2\t-3",
                                 "Our plan\n\nValue,note,Name\n2,\"as agreed\",wind\n-3,new,x(1,2)",
                                 R"j({"wind": 2.0, "x(1,2)": "-3"})j"};
  for (const Format format : {Format::json, Format::csv}) {
    std::ostringstream out;
    write(out, front(model), format);
    forms.push_back(out.str());
  }
  for (const std::string& text : forms) {
    EXPECT_EQ(parse_point(model, text), (std::vector<Assignment>{{0, 2}, {1, -3}})) << text;
  }
  EXPECT_EQ(parse_point(model, "wind\n2"), (std::vector<Assignment>{{0, 2}}));
  EXPECT_EQ(parse_point(model, R"({"wind": 123456789012345678901})").at(0).value.to_string(),
            "123456789012345678901");
}

TEST(PointReader, TakesComputedValuesForShortOnesUnlessThatBreaksThePoint) {
  const auto value = [](const std::string& limit, bool exact) {
    const Model model = parse("Max\n x\nst\n " + limit, "m", {.exact = exact});
    return parse_point(model, "x 0.3333333333333333").at(0).value;
  };
  const Rational written = Rational::parse("0.3333333333333333");
  EXPECT_EQ(value("3 x = 1", false), Rational(1, 3));
  EXPECT_EQ(value("3 x <= 1", false), Rational(1, 3));
  EXPECT_EQ(value("3 x <= 1", true), written);
  EXPECT_EQ(value("1e16 x <= 3333333333333333", false), written);
}

TEST(PointReader, NamesThePlaceAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"x(1,2)=1, Wimd=2", "p:1:11: the model has no variable 'Wimd'; the nearest is 'wind'"},
      {"wind=1,wind=1", "p:1:8: 'wind' is given twice"},
      {"wind", "p:1:1: 'wind' has no value"},
      {"wind=two", "p:1:6: the value of 'wind' cannot be read"},
      {"wimd=two\nwind=1", "no variable 'wimd'"},
      {"Wind,one\nwind,1", "no variable 'Wind'"},
      {"variable,value", "no values below this header"},
      {"variable;value\nwind;1,5", "p:2:1: this row has 3 fields"},
      {"# nothing", "p: this holds no values"},
      {"wind;1,5", "p:1:8: expected a name, but found '5'"},
      {"wind,x(1,2)\n1,1\n2,2", "p:3:1: this table holds several solutions"},
      {"wind,x(1,2)\nabc,1", "p:2:1: the value of 'wind' cannot be read"},
      {"wind,x(1,2)\n1,abc", "p:2:3: the value of 'x(1,2)' cannot be read"},
      {"wind\nabc", "p:2:1: the value of 'wind' cannot be read"},
      {"wind,x(1,2)\n1,", "p:2:1: this row does not have one value for each name"},
      {R"({"solutions": [{"x": {}}, {"x": {}}]})", "this JSON holds 2"},
      {R"({"wind": )", "p:1:9: this is not valid JSON"},
  };
  for (const auto& each : cases) {
    EXPECT_TRUE(contains(error_of([&] { parse_point(sample_model(), each.first, "p"); }), each.second));
  }
}

}  // namespace
}  // namespace paretio
