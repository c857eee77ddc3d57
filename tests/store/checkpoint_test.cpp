#include <fmt/format.h>

#include "store/checkpoint_file.hpp"
#include "support/guarantee.hpp"
#include "support/scratch.hpp"

namespace paretio {
namespace {

using namespace oracle;

using Ask = Result (*)(const Model&, const Options&);

/// Stops the question again and again, a little later each time, on one thread and two in turn.
Result in_instalments(Ask ask, const Model& model, Options options, double seconds, int* stops = nullptr) {
  const Scratch file;
  options.checkpoint = file.name();
  options.checkpoint_interval = seconds / 3;
  for (options.threads = 1;; seconds *= 1.2, options.threads = 3 - options.threads) {
    options.time_limit = seconds;
    Result result = ask(model, options);
    if (result.status != Status::partial) return result;
    if (stops) ++*stops;
  }
}

std::vector<std::vector<Assignment>> solutions_of(const Result& result) {
  std::vector<std::vector<Assignment>> all;
  all.reserve(result.solutions.size());
  for (const Solution& solution : result.solutions) all.push_back(solution.x);
  return all;
}

TEST(Stopping, AndGoingOnGivesTheSameFront) {
  const Model model = parse(generate("assign-n121-m11-k3-s4"));
  const Result whole = front(model, {.all = true, .threads = 1});
  int stops = 0;
  EXPECT_EQ(solutions_of(in_instalments(front, model, {.all = true}, whole.stats.seconds / 20, &stops)),
            solutions_of(whole));
  const Result near =
      in_instalments(front, model, {.tolerance = parse_tolerance("1%")}, whole.stats.seconds / 20, &stops);
  EXPECT_EQ(near.status, Status::approximate);
  expect_guarantee(near, merits_of(whole));
  EXPECT_GT(stops, 0);
}

TEST(Stopping, AndGoingOnGivesTheSameBest) {
  for (unsigned seed = 1; seed <= seeds(12); ++seed) {
    const Model model = parse(
        generate((seed % 2 == 0 ? "twopref-n60-m5-k3-s" : "onepref-n100-m5-k3-s") + std::to_string(seed)));
    for (const bool common : {false, true}) {
      const Options options{.all = true, .common = common, .method = "zones"};
      const Result whole = best(model, options);
      EXPECT_EQ(solutions_of(in_instalments(best, model, options, whole.stats.seconds / 10)),
                solutions_of(whole))
          << seed;
    }
  }
}

class Checkpoints : public EachKind {};

TEST_P(Checkpoints, TakeAnApproximationOnToTheFront) {
  for_each_model(GetParam(), affordable_seeds(GetParam()) / 6, 0,
                 [](const RandomModel& drawn, const Enumeration& listed) {
                   if (listed.divides_by_zero || listed.feasible.empty()) return;
                   const Scratch file;
                   const Model model = model_of(drawn);
                   const std::vector<Values> whole = merits_of(front(model));
                   for (const char* tolerance : {"50%", "5%", "20%"}) {
                     expect_guarantee(
                         front(model, {.tolerance = parse_tolerance(tolerance), .checkpoint = file.name()}),
                         whole);
                   }
                   for (int time = 0; time < 2; ++time) {
                     expect_exactly(front(model, {.checkpoint = file.name()}), drawn,
                                    efficient(drawn, listed), by_objectives);
                   }
                 });
}

INSTANTIATE_TEST_SUITE_P(, Checkpoints, testing::ValuesIn(kFiniteKinds), kind_name);

TEST(CheckpointFile, GoesToTheRunThatSavesFirst) {
  const Scratch file;
  CheckpointFile late(file.name());
  {
    CheckpointFile early(file.name());
    early.replace("first");
    EXPECT_THROW(late.replace("other"), ModelError);
    EXPECT_THROW(CheckpointFile{file.name()}, ModelError);
    early.replace("second");
    EXPECT_THROW(CheckpointFile{file.name()}, ModelError);
  }
  EXPECT_THROW(late.replace("other"), ModelError);
  EXPECT_EQ(file.read(), "second");
  EXPECT_TRUE(CheckpointFile(file.name()).exists());
}

TEST(CheckpointFile, ClearsAwayOnlyItsOwnDrafts) {
  const Scratch scratch;
  const std::filesystem::path folder = scratch.name() + ".folder";
  std::filesystem::create_directory(folder);
  const auto draft_of = [&](const std::string& name) {
    return folder / fmt::format(".paretio-{:x}-0123abcd", std::hash<std::string>()(name));
  };
  for (const auto& file : {folder / "saved", draft_of("saved"), draft_of("other")})
    std::ofstream(file) << "bytes";
  EXPECT_TRUE(CheckpointFile(folder / "saved").exists());
  EXPECT_FALSE(exists(draft_of("saved")));
  EXPECT_EQ(std::filesystem::remove_all(folder), 3);
}

TEST(CheckpointFile, SparesTheWorkThatItHolds) {
  const Scratch file;
  const Model model = parse(generate("budget-n40-m2-k2-s1"));
  EXPECT_GT(front(model, {.checkpoint = file.name()}).stats.nodes, 0);
  EXPECT_EQ(front(model, {.checkpoint = file.name()}).stats.nodes, 0);
}

TEST(CheckpointFile, ThatIsCompleteSparesAnApproximationItsSearch) {
  const Model model = parse(generate("budget-n40-m2-k3-s1"));
  const Result whole = front(model);
  for (const char* first : {"0", "5%"}) {
    const Scratch file;
    front(model, {.tolerance = parse_tolerance(first), .checkpoint = file.name()});
    const Result near = front(model, {.tolerance = parse_tolerance("5%"), .checkpoint = file.name()});
    EXPECT_EQ(near.status, Status::approximate);
    EXPECT_EQ(near.stats.nodes, 0);
    EXPECT_LT(near.solutions.size(), whole.solutions.size());
    expect_guarantee(near, merits_of(whole));
  }
}

TEST(CheckpointFile, ThinsAFinerAnswer) {
  const Scratch file;
  const Model model = parse(generate("budget-n40-m2-k3-s1"));
  const Result fine = front(model, {.tolerance = parse_tolerance("1%"), .checkpoint = file.name()});
  const Result coarse = front(model, {.tolerance = parse_tolerance("20%"), .checkpoint = file.name()});
  expect_guarantee(coarse, merits_of(front(model)));
  EXPECT_LT(5 * coarse.solutions.size(), fine.solutions.size());
}

TEST(CheckpointFile, IsRefusedWithAnyByteChangedOrMissing) {
  const Scratch file;
  const Model model = parse("Max\n a: x / (y + 1)\n b: y\nst\n x + y <= 3\nGen\n x y");
  const Options options{.tolerance = parse_tolerance("10%"), .checkpoint = file.name()};
  front(model, options);
  const std::string good = file.read();
  const auto complaint = [&](const std::string& bytes) {
    file.write(bytes);
    std::string error = error_of([&] { front(model, options); });
    EXPECT_EQ(file.read(), bytes);
    return error;
  };
  for (std::size_t at = 1; at < good.size(); ++at) {
    ASSERT_TRUE(contains(complaint(good.substr(0, at)), "cut short"));
    std::string changed = good;
    changed[at] ^= 0x10;
    ASSERT_TRUE(contains(complaint(changed), at < 19   ? "not a checkpoint"
                                             : at < 27 ? "newer release"
                                             : at < 35 ? "left as it is"
                                                       : "damaged"));
  }
}

TEST(CheckpointFile, NeverGivesAnInfeasibleSolutionWhateverItsChecksum) {
  const Scratch file;
  const Model model = parse("Max\n a: x / (y + 1)\n b: y\nst\n x + y <= 3\nGen\n x y");
  const Options options{.all = true, .checkpoint = file.name()};
  front(model, options);
  const CheckpointContents good = unpack_checkpoint(file.read());
  std::mt19937 random(1);
  int refusals = 0;
  for (unsigned round = 0; round < seeds(1000); ++round) {
    CheckpointContents bad = good;
    std::string& bytes =
        std::next(bad.stages.begin(), static_cast<int>(random() % bad.stages.size()))->second;
    bytes[random() % bytes.size()] = static_cast<char>(random() % (round % 2 == 0 ? 16 : 256));
    file.write(pack_checkpoint(bad));
    const std::string error = error_of([&] {
      for (const Solution& solution : front(model, options).solutions)
        ASSERT_NO_THROW(check(model, solution.x));
    });
    refusals += contains(error, "damaged") ? 1 : 0;
  }
  EXPECT_GT(refusals, 0);
}

}  // namespace
}  // namespace paretio
