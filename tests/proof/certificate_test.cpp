// Each model of the property tests that has a front, or is infeasible, gets a certificate that checks.
#include <array>

#include "support/elimination.hpp"
#include "support/guarantee.hpp"
#include "support/scratch.hpp"

namespace paretio {
namespace {

using namespace oracle;

/// The text of the certificate, or nothing where the model has no front.
std::string expect_certified(const std::string& text, Options options = {}) {
  const Scratch file;
  const Model model = parse(text);
  std::string warning;
  options.certificate = file.name();
  options.on_warning = [&](std::string_view last) { warning = last; };
  Result found;
  if (error_of([&] { found = front(model, options); }) != "no error" || found.status == Status::unbounded)
    return {};
  EXPECT_TRUE(found.is_certified) << warning << "\n" << text;
  Result proved;
  EXPECT_EQ(error_of([&] { proved = verify(model, file.name(), options); }), "no error") << text;
  EXPECT_EQ(proved.status, found.status);
  EXPECT_EQ(proved.tolerance, found.tolerance);
  EXPECT_EQ(proved.rays, found.rays);
  EXPECT_TRUE(std::ranges::equal(proved.solutions, found.solutions, [](const Solution& a, const Solution& b) {
    return a.objectives == b.objectives && a.preferences == b.preferences && a.x == b.x;
  }));
  return file.read();
}

/// Takes each way to a proof in turn: lists alone, the dense tree with and without them, branch and cut, both
/// trees by turns, and exact arithmetic alone.
std::string expect_certified_in_turn(const std::string& text, unsigned turn, Options options = {}) {
  constexpr std::array kMethods{"auto", "zones", "zones", "sparse", "zones", "zones"};
  const std::size_t way = turn % kMethods.size();
  SCOPED_TRACE("way " + std::to_string(way));
  Switches switches = way == 4 ? in_short_turns() : Switches();
  switches.tuning.proves_by_lists = way < 2;
  switches.tuning.proves_in_doubles = way != 5;
  options.switches = &switches;
  options.method = kMethods[way];
  options.threads = static_cast<int>(1 + turn / kMethods.size() % 2);
  return expect_certified(text, options);
}

class CertifiedFront : public EachKind {};

TEST_P(CertifiedFront, Checks) {
  const unsigned count = seeds(GetParam() == ModelKind::open ? 400 : affordable_seeds(GetParam()));
  unsigned certified = 0;
  for (unsigned seed = 0; seed < count && !HasFailure(); ++seed) {
    const std::string text = draw_model(GetParam(), seed, seed % 5 == 0 ? 1 : 0).text();
    certified += expect_certified_in_turn(text, seed).empty() ? 0 : 1;
    if (seed % 7 == 1) expect_certified_in_turn(text, seed, {.tolerance = parse_tolerance("20%")});
    if (seed % 7 == 2)
      expect_certified_in_turn(text, seed, {.relax = Rational(1, 10), .skip_undefined = true});
    if (seed % 7 == 3) expect_certified(text, {.points = 2});
  }
  EXPECT_GT(8 * certified + 8, count);
}

INSTANTIATE_TEST_SUITE_P(, CertifiedFront, testing::ValuesIn(kFiniteKinds), kind_name);
INSTANTIATE_TEST_SUITE_P(Open, CertifiedFront, testing::Values(ModelKind::open), kind_name);

class CertifiedContinuum : public testing::TestWithParam<ContinuousKind> {};

TEST_P(CertifiedContinuum, Checks) {
  const unsigned count = seeds(GetParam() == ContinuousKind::hairline ? 12 : 48);
  unsigned certified = 0;
  for (unsigned seed = 0; seed < count && !HasFailure(); ++seed) {
    const Options within{.tolerance = parse_tolerance("12.5%")};
    const std::string continuous = draw_continuous(GetParam(), seed).text();
    for (const std::string& proof :
         {expect_certified(continuous), expect_certified_in_turn(continuous, seed, within),
          expect_certified_in_turn(draw_mixed(GetParam(), seed).text(), seed, within)})
      certified += proof.empty() ? 0 : 1;
  }
  EXPECT_GT(2 * certified + 2, count);
}

INSTANTIATE_TEST_SUITE_P(, CertifiedContinuum, testing::ValuesIn(kContinuousKinds),
                         [](const auto& each) { return name_of(each.param); });

TEST(Certificate, DerivesTheCutsOfMixedModels) {
  unsigned with_cuts = 0;
  for (unsigned seed = 0; seed < seeds(40) && !HasFailure(); ++seed) {
    const std::string proof = expect_certified(draw_structured(seed, true).text(),
                                               {.method = "sparse", .tolerance = parse_tolerance("5%")});
    with_cuts += proof.find("\nsplit 1000") != std::string::npos ? 1 : 0;
  }
  EXPECT_TRUE(with_cuts > 0 || seeds(40) < 40);
}

TEST(Certificate, SplitsThinAndOpenRegions) {
  for (const char* text :
       {"Max\n x\nst\n x - 2 y = 0\n x - 2 z = 1\nGen\n x y z",
        "Max\n x\nst\n x - 2 y = 0\n x - 2 z = 1\nBounds\n x <= 1e9\nGen\n x y z",
        "Max\n 2 x + 2 y + z\nst\n 2 x + 2 y + 3 z <= 2e20 + 1\nGen\n x y z",
        "Min\n x + y\nst\n 1000 x - 1001 y = 1\nGen\n x y",
        "Max\n a: x + y\n b: w\nst\n 3 x + 7 y + 1e19 w <= 3e19\nBin\n w\nGen\n x y",
        "Max\n r\n b: s\nst\n 6 k + r = 4 m + s\nBounds\n k free\n m free\n r <= 5\n s <= 2\nGen\n k m r s",
        "Min\n a: y\n b: - y\nst\n 6 k - 4 m + y = 1\nBounds\n y <= 0.5\nGen\n k m"})
    EXPECT_FALSE(expect_certified(text).empty()) << text;
}

TEST(Certificate, ProvesAModelInfeasibleThatWouldDivideByZero) {
  EXPECT_TRUE(contains(expect_certified("Max\n x / (0 x)\nst\n 2 x = 1\nGen\n x"), "claim infeasible"));
}

TEST(Certificate, ShowsWhichContinuousVariablesAreWhole) {
  for (const char* text : {"Min\n cost: c\n load: 4 - x\nst\n c = 3 x + 2 y\n x + y >= 3\n x <= 4\nGen\n x y",
                           "Min\n most: t\n cost: 2 x + y\nst\n t >= x\n t >= y\n x + y >= 5\nGen\n x y",
                           "Max\n a: x + 2.5 one\n b: - x\nBounds\n one = 1\n x <= 3\nGen\n x",
                           "Min\n a: max(x / 2, y / 3)\n b: x\nst\n x + y >= 5\nGen\n x y"}) {
    for (unsigned turn = 0; turn < 6; ++turn)
      EXPECT_TRUE(contains(expect_certified_in_turn(text, turn), "\nwhole "));
  }
}

TEST(Certificate, ChoosesThePartsOfExtrema) {
  const char* text =
      "Max\n far: abs(x - 2) + max(y, 3 - y)\nMin\n cost: min(x + y, 4)\nBounds\n x <= 5\n y <= 4\nGen\n x y";
  for (unsigned turn = 0; turn < 6; ++turn)
    EXPECT_TRUE(contains(expect_certified_in_turn(text, turn), "\ncase "));
  EXPECT_TRUE(contains(expect_certified("Min\n a: abs(x - 2)\n b: - x"), "claim corners"));
}

}  // namespace
}  // namespace paretio
