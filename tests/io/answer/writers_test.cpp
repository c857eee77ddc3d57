#include <sstream>

#include "support/compare.hpp"

namespace paretio {
namespace {

using namespace oracle;

Result sample() {
  Result result;
  result.variables = {"@x", "y,\"1\""};
  result.objectives = {{"=ratio", Sense::maximize}, {"cost", Sense::minimize}};
  result.solutions = {{{Rational(83, 47), 12}, {}, {{1, -2}}, true}, {{Rational(1, 4), 3}, {}, {}, false}};
  result.status = Status::partial;
  result.stats.method = "zones";
  return result;
}

std::string written(const Result& result, Format format) {
  std::ostringstream out;
  write(out, result, format);
  return out.str();
}

TEST(Table, ShowsDecimalsAndWhatIsProved) {
  EXPECT_EQ(written(sample(), Format::table),
            "#     =ratio (max)  cost (min)  efficient  solution\n"
            "1  1.76596 (83/47)          12  proved     y,\"1\"=-2\n"
            "2  0.25                      3  not yet    (all 0)\n"
            "\n"
            "Partial: stopped with 2 points, 1 proved efficient. More may exist. (zones, 0.000 s)\n");
}

TEST(Table, TellsCloseValuesApart) {
  Result result = sample();
  result.solutions[0].objectives[0] = Rational(1'000'000'001, 1'000'000'002);
  result.solutions[1].objectives[0] = Rational(1'000'000'000, 1'000'000'001);
  EXPECT_TRUE(contains(written(result, Format::table), "~0.999999999000000002 "));
  EXPECT_TRUE(contains(written(result, Format::table), "~0.999999999000000001 "));
}

TEST(Csv, KeepsNamesAsText) {
  EXPECT_EQ(written(sample(), Format::csv),
            "'=ratio,cost,'@x,\"y,\"\"1\"\"\",'=ratio (exact),cost (exact),status,proved_efficient\n"
            "1.7659574468085106,12,0,-2,83/47,12,\"partial\",true\n"
            "0.25,3,0,0,1/4,3,\"partial\",false\n");
}

TEST(Json, HoldsExactStrings) {
  EXPECT_TRUE(contains(
      written(sample(), Format::json),
      R"({"objectives": ["83/47", "12"], "preferences": [], "x": {"y,\"1\"": "-2"}, "proved_efficient": true})"));
}

}  // namespace
}  // namespace paretio
