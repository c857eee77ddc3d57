#include "support/compare.hpp"

namespace paretio {
namespace {

using oracle::contains;
using oracle::error_of;
using oracle::points_of;

std::string head() { return "c a comment\np vlp max 2 3 9 2 9\n"; }
constexpr const char* kBody =
    "a 1 1 1\na 1 2 2\na 1 3 -5\na 2 1 7\no 1 1 1\no 2 2 0.5\ni 1 u 4\nj 1 d 0 3\nj 2 l 0\n";

TEST(VlpReader, FixesColumnsAndFreesRowsThatHaveNoLimits) {
  const Model model = parse(head() + kBody + "e ");
  EXPECT_EQ(points_of(front(model)), "3 1/4; 0 1");
}

TEST(VlpReader, TakesEveryKindOfLimitAndWrongCounts) {
  const Model model = parse(
      "\xEF\xBB\xBFP VLP MIN 1 1 0 1 0\r\n\r\nj 1 f\r\nj\t2 s 2\r\nj 3 d -inf 5\r\no 1 1 1\r\no 2 3 -1\r\n"
      "a 2 1 1\r\na 2 2 1\r\ni 2 l \u22121e1\r\ne");
  EXPECT_EQ(points_of(front(model)), "-12 -5");
}

TEST(VlpReader, NamesThePlaceAndTheCause) {
  const auto complaint = [](const std::string& text) {
    return error_of([&] { parse(text + "\ne", "m.vlp"); });
  };
  EXPECT_TRUE(contains(error_of([] { parse(head() + kBody); }), "11:1: the file ends without the line 'e'"));
  EXPECT_TRUE(
      contains(complaint(head() + kBody + "a 1 4 1"), "m.vlp:12:5: the problem line counts only 3 columns"));
  EXPECT_TRUE(contains(complaint(head() + kBody + "a 3 1 1"), "number 3 has no 'i' line"));
  EXPECT_TRUE(contains(complaint(head() + kBody + "o 4 1 1"), "number 3 has no 'o' line"));
  EXPECT_TRUE(contains(complaint("a 1 1 1"), "m.vlp:1:1: a VLP file starts with"));
  EXPECT_TRUE(contains(complaint("p vlp min 1 1 1 2 2 cone 2 4"), "m.vlp:1:21: ordering cones"));
  EXPECT_TRUE(contains(complaint("p vlp best 1 1 1 2 2"), "m.vlp:1:7: expected min or max"));
  EXPECT_TRUE(contains(complaint(head() + "k 1 1 1"), "m.vlp:3:1: ordering cones"));
  EXPECT_TRUE(contains(complaint(head() + "a 0 1 1"), "m.vlp:3:3: indices start at 1"));
  EXPECT_TRUE(contains(complaint(head() + "a 1 99999999999999999999999 1"), "at most 2000000 columns"));
  EXPECT_TRUE(contains(complaint(head() + "a 1 1 1,5"), "m.vlp:3:7: "));
  EXPECT_TRUE(contains(complaint(head() + "i 1 d 1"), "must read 'i INDEX d LOWER UPPER'"));
  EXPECT_TRUE(contains(complaint(head() + "j 1"), "expected an index and then"));
  EXPECT_TRUE(
      contains(complaint(head() + kBody + "a 1 2 2"), "m.vlp:12:1: this coefficient is given on line 4"));
  EXPECT_TRUE(contains(complaint(head() + kBody + "j 2 f"), "column 2 has its bounds on line 11"));
  EXPECT_TRUE(contains(complaint(head() + "e\n" + kBody), "m.vlp:4:1: this line stands after"));
}

}  // namespace
}  // namespace paretio
