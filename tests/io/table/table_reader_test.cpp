#include <random>

#include "paretio/table.hpp"
#include "support/compare.hpp"

namespace paretio {
namespace {

using namespace oracle;
using Texts = std::vector<std::string>;
using Cases = std::vector<std::pair<std::string, std::string>>;

std::string titled(const std::string& rows) { return "project,cost,value\n" + rows; }

Model table_with(const std::string& text, TableQuestion question) {
  question.aims = {{"value"}, {"cost", Sense::minimize}};
  return parse_table(text, question, "t");
}

Model table(const std::string& text, const Texts& limits = {}, const std::string& name = "") {
  return table_with(text, {.constraints = limits, .name_column = name});
}

std::string refusal(const std::string& text, const Texts& limits = {}) {
  return error_of([&] { table(text, limits); });
}

Texts names(const Model& model) {
  Texts all;
  for (const Variable& variable : model.variables) all.push_back(variable.name);
  return all;
}

/// Such as "1 0 2", with one coefficient for each row.
std::string coefficients(const Model& model, const Ratio& function) {
  std::vector<Rational> values(model.variables.size());
  for (const Term& term : function.numerator.terms) values[term.variable] += term.coefficient;
  std::string text;
  for (const Rational& value : values) text += (text.empty() ? "" : " ") + value.to_string();
  return text;
}

std::string costs(const Model& model) { return coefficients(model, model.objectives[1].function); }

TEST(TableRows, ThatArePlainlyNoChoicesAreLeftOut) {
  const std::string a = "a,12,31\n";
  const std::string b = "b,45,7\n";
  const std::string c = "c,30,41\n";
  const Texts tables{
      a + b + c + "Total,87,79",
      a + b + c + "\nGRAND TOTAL:,87,",
      a + b + c + "Total général,88,79",
      a + b + c + "Total projects,87,79",
      a + b + c + "ИТОГО,87,26.3",
      "Total (2030),87,79\n" + a + b + c,
      a + "\n" + b + "\n" + c + "\nSumme,87,79",
      a + b + "East total,57,38\n\n" + c + "Sub-total,30,41\nTotal,87,79",
      ",EUR,points\n" + a + b + c + "-----",
      "Unit,(€),(%)\n" + a + b + c,
      a + b + titled(c),
      a + b + c + "\nSource: the treasury,,",
      a + b + c + "Source: a; b\nNote: c; d\nNote: e; f",
      a + b + c + "\n* estimated\n(1) net of tax\nNotes:\nIn euros",
  };
  for (const std::string& rows : tables) {
    const Model model = table("Plans for 2030\n\n" + titled(rows));
    EXPECT_EQ(names(model), (Texts{"a", "b", "c"})) << rows;
    EXPECT_EQ(costs(model), "12 45 30");
    EXPECT_TRUE(model.warnings.empty());
  }
  const std::string pivot = "East,a,1,3\nEast,b,2,5\nEast,Total,3,8\nWest,c,1,1\nWest Total,,1,1";
  EXPECT_EQ(names(table("region,project,cost,value\n" + pivot)), (Texts{"a", "b", "c"}));
  const std::string grouped = "a,East,1,3\nb,East,2,5\nTotal East,,3,8\nc,West,1,1\nTotal West,,1,1";
  EXPECT_EQ(names(table("project,region,cost,value\n" + grouped)), (Texts{"a", "b", "c"}));
  EXPECT_EQ(names(table("id,project,cost,value\n7,a,1,3\n8,b,2,5\n9,Total,3,8")), (Texts{"7", "8"}));
}

TEST(TableRows, InDoubtAreRefusedUntilTheQuestionSettlesThem) {
  const Cases cases{
      {"Total,99,79", "named like a total"},
      {"Total Energies,20,25", "named like a total"},
      {"Average,29,26", "named like a total"},
      {"Budget 2030,50,0", "named like a total or a limit"},
      {"Spending limit,50,0", "named like a total or a limit"},
      {"Fund,87,79", "is the total of the rows above"},
      {"Fund,88,80", "is the total of the rows above"},
      {"\nFunds,50,0", "stands apart"},
      {"\nDam,50,", "stands apart"},
      {"Dam,,", "has no numbers"},
      {"All prices exclude tax", "has no numbers"},
  };
  for (const auto& [row, cause] : cases) {
    const std::string text = titled("a,12,31\nb,45,7\nc,30,41\n" + row);
    const std::size_t start = row.find_first_not_of('\n');
    const std::string name = row.substr(start, row.find(',') - start);
    const std::string message = refusal(text);
    EXPECT_TRUE(contains(message, cause));
    EXPECT_TRUE(
        contains(message, "say --skip-row \"" + name + "\", or give the rows of the choices: --rows 2:4."));
    EXPECT_EQ(names(table_with(text, {.skipped_rows = {name}})), (Texts{"a", "b", "c"}));
    EXPECT_EQ(names(table_with(text, {.rows = {{2, 4}}})), (Texts{"a", "b", "c"}));
    EXPECT_EQ(names(table_with(text, {.rows = {{2, 6}}, .is_blank_zero = true})),
              (Texts{"a", "b", "c", name}));
  }
}

TEST(TableRows, InDoubtAreAllNamedAtOnce) {
  const Cases cases{
      {"East,5,7\na,2,4\nb,3,3\nWest,6,9\nc,1,6\nd,5,3", "--rows 3:4,6:7."},
      {"a,2,4\nb,3,3\nEast,5,7\n\nc,1,6\nd,5,3\nWest,6,9\nFund,11,16", "--rows 2:3,6:7."},
      {"a,2,4\nb,3,3\nEast,5,7\nc,4,4\nMid,4,4\nd,1,6\ne,5,3\nWest,6,9", "--rows 2:3,5:5,7:8."},
      {"c,4,9\nMid,4,9\nd,1,6\ne,5,3\nWest,6,9", "--rows 2:2,4:5."},
      {"a,120,315\nb,45,72\n,165,387\nc,33,94", "--rows 2:3,5:5."},
      {"a,1234,3150\nb,4521,728\nc,3077,4163\nFund,8800,8000", "--rows 2:4."},
      {"a,120,315\nb,45,72\nFund,216,731\nc,33,94\nd,18,250", "--rows 2:3,5:6."},
      {"East\na,1,3\nb,2,5\n\nWest\nc,7,1\nd,4,2", "--rows 3:4,7:8."},
      {"a,1,3\nb,2,5\nTotal,3,8\nFunds,2,0", "--rows 2:3."},
      {"a,1,3\nb,2,5\nc,9,1\nAverage,4,3\nFunds,2,0", "--rows 2:4."},
      {"a,1,3\nb,,\nc,9,1", "--rows 2:2,4:4."},
      {"a,1,3\nb,2,5\n-----\nFunds,2,0", "--rows 2:3."},
      {"a,1,3\nb,2,5\n\nitem,price,score\nc,7,1", "t:5:1: this row starts a second table"},
      {"Shell,1,3\nBP,2,5\nTotal Energies,3,8", "'Total Energies' may be no choice"},
      {"(a) Ferry,1,3\n(b) Mill,,", "'(b) Mill' has no numbers"},
      {"a,1,3\nb,2,5\n\nproject,value,cost\nc,7,1", "t:5:1: this row starts a second table\nGive the rows"},
  };
  for (const auto& [rows, advice] : cases) EXPECT_TRUE(contains(refusal(titled(rows)), advice)) << rows;
  EXPECT_TRUE(contains(refusal(titled("a,1,3\n\nproject,cost,value,note\nb,2,5,x")), "second table"));
}

TEST(TableRows, WithOrdinaryNamesAndGapsAreChoices) {
  for (const char* rows : {"a,1,3\nb,2,5\n\nc,7,1\nd,4,2", "\na,1,3\n\nb,2,5\n\nc,7,1\n\nd,4,2",
                           "Budget hotel,1,3\nTotally new,2,5\nSource water,7,1\nSummer camp,4,2"})
    EXPECT_EQ(costs(table(titled(rows))), "1 2 7 4") << rows;
}

TEST(TableRows, AreGivenAsASpreadsheetNumbersThem) {
  const std::string text = titled("\"a\nx\",1,3\nb,2,5\nTotal,3,8\n\nproject,value,cost\nc,7,1\nd,4,2");
  EXPECT_EQ(names(table_with(text, {.rows = parse_row_ranges("2:4")})), (Texts{"a x", "b"}));
  EXPECT_EQ(costs(table_with(text, {.rows = parse_row_ranges("7, 8:99")})), "1 2");
  EXPECT_TRUE(contains(error_of([&] { table_with(text, {.rows = {{1, 3}}}); }), "below the header"));
  for (const char* range : {"", "3:2", "2-5", "2:", "2:5,"})
    EXPECT_TRUE(contains(error_of([&] { parse_row_ranges(range); }), "no range of rows"));
}

TEST(TableRows, MayBeSkippedThoughTheTotalTakesThem) {
  const std::string text = titled("a,1,3\nMühle,2,5\nc,7,1\nTotal,10,9");
  EXPECT_EQ(names(table_with(text, {.skipped_rows = {"MÜHLE"}})), (Texts{"a", "c"}));
  EXPECT_TRUE(
      contains(error_of([&] { table_with(text, {.skipped_rows = {"Müle"}}); }), "nearest is 'Mühle'"));
}

TEST(TableRows, ThatShareTheNameOfAHeadingAreNotSkippedWithIt) {
  const Model model = table_with(titled("Paris\nParis,1,3\nLyon,2,5"), {.skipped_rows = {"Paris"}});
  EXPECT_EQ(names(model), (Texts{"Paris", "Lyon"}));
}

TEST(TableRows, AreRarelyDoubtedByChance) {
  std::mt19937 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the tables must be the same in each run.
  int refusals = 0;
  for (const int rows : {3, 4, 6, 10, 30, 300}) {
    for (int round = 0; round < 100; ++round) {
      std::string text = titled("");
      for (int row = 0; row < rows; ++row) {
        const auto cost = 1 + random() % 100;
        const auto value = 1 + random() % 100 + (round % 2 == 0 ? 0 : 2 * cost);
        text += "p" + std::to_string(row) + ',' + std::to_string(cost) + ',' + std::to_string(value) + '\n';
      }
      try {
        EXPECT_EQ(std::ssize(table(text).variables), rows);
      } catch (const ModelError&) {
        ++refusals;
      }
    }
  }
  EXPECT_LE(refusals, 6);
}

TEST(TableFaults, AreListedUpToTwentyWithThoseThatNeedAnEditFirst) {
  std::string text = titled("");
  for (int row = 0; row < 30; ++row)
    text += "p" + std::to_string(row) + ",," + std::to_string(row + 50) + '\n';
  const std::string message = refusal(text + "late,soon,1\nBudget,5,0");
  EXPECT_TRUE(contains(message, "t:19:2: in column 'cost', the cell of row 'p17' is empty\nt:32:2: "));
  EXPECT_TRUE(contains(message, "'soon' of row 'late' is not a number\nt:33:1: 'Budget' may be no choice"));
  EXPECT_TRUE(contains(message, "The table has 12 more faults.\nFill in the empty cells, or say --blank 0"));
}

TEST(TableCells, ThatAreEmptyMayBeZeroOrNoOrInNoGroup) {
  const Model model =
      table_with("project,region,cost,value,green\na,,,3,\nb,East,2,5,yes\nc,East,7,,no",
                 {.constraints = {"green >= 1", "count <= 1 per region"}, .is_blank_zero = true});
  EXPECT_EQ(costs(model), "0 2 7");
  ASSERT_EQ(model.constraints.size(), 2U);
  EXPECT_EQ(coefficients(model, model.constraints[0].function), "0 1 0");
  EXPECT_EQ(coefficients(model, model.constraints[1].function), "0 1 1");
}

TEST(TableCells, MayHoldAnyOneCurrency) {
  for (const char* rows : {"a,12 Kč,3\nb,CZK 45,5", "a,₫12,3\nb,45,5", "a,HK$12,3\nb,45 HKD,5",
                           "a,12 руб.,3\nb,45 ₽,5", "a,kr. 12,3\nb,45 kr,5", "a,12 €,3\nb,EUR45,5"})
    EXPECT_EQ(costs(table(titled(rows))), "12 45") << rows;
  EXPECT_EQ(costs(table(titled("a,$.50,3\nb,($2),5\nc,-$3,9"))), "1/2 -2 -3");
  EXPECT_TRUE(contains(refusal(titled("a,12 Ft,3\nb,45 zł,5")), "is in PLN, and a cell above it in HUF"));
  EXPECT_TRUE(contains(refusal(titled("a,12 k€,3\nb,45,5")), "is not a number"));
}

TEST(TableCells, OfMoneyWithThreeDecimalsNeedTheirMark) {
  const std::string text = titled("a,95 €,3\nb,1.200 €,5");
  EXPECT_TRUE(contains(refusal(text), "--decimal point"));
  EXPECT_TRUE(
      contains(refusal("project,cost,value,fee (€)\na,1,3,1.200", {"fee (€) <= 5"}), "--decimal point"));
  EXPECT_EQ(costs(table_with(text, {.decimal_mark = ','})), "95 1200");
  EXPECT_EQ(costs(table(titled("a,9.5 €,3\nb,1.200 €,5"))), "19/2 6/5");
  EXPECT_EQ(costs(table(titled("a,95,3\nb,1.200,5"))), "95 6/5");
}

TEST(TableCells, AndTextsMeanTheShortNumberUnlessExact) {
  const std::string plain = titled("a,0.3,3\nb,1,5");
  const Texts limits{"0.30000000000000004 cost <= 0.6666666666666666"};
  EXPECT_EQ(costs(table(titled("a,0.30000000000000004,3\nb,-0.3333333333333333,5"))), "3/10 -1/3");
  EXPECT_EQ(costs(table(titled("a,7.000000000000001%,3\nb,33.333333333333336%,5"))), "7/100 1/3");
  EXPECT_TRUE(table(titled("a,0.30000000000000004,3")).has_shortened_numbers);
  EXPECT_FALSE(table(plain).has_shortened_numbers);
  const Model model = table(plain, limits);
  EXPECT_TRUE(model.has_shortened_numbers);
  EXPECT_EQ(coefficients(model, model.constraints[0].function), "9/100 3/10");
  EXPECT_EQ(model.constraints[0].upper, Rational(2, 3));
  const Model exact = table_with(titled("a,0.30000000000000004,3"), {.constraints = limits, .exact = true});
  EXPECT_FALSE(exact.has_shortened_numbers);
  EXPECT_EQ(costs(exact), "7500000000000001/25000000000000000");
  EXPECT_EQ(exact.constraints[0].upper, Rational::parse("0.6666666666666666"));
}

TEST(TableLimits, DoNotAddTwoCurrencies) {
  const std::string text = "project,cost,value,fee (SEK)\na,€1,3,20\nb,€2,5,50";
  for (const char* limit : {"cost + fee (SEK) <= 9", "cost <= fee (SEK)"})
    EXPECT_TRUE(contains(refusal(text, {limit}), "'cost' is in EUR, and 'fee (SEK)' in SEK"));
  const Model model = table(text, {"cost + 0.1 fee (SEK) <= 9"});
  EXPECT_EQ(coefficients(model, model.constraints[0].function), "3 7");
}

TEST(TableLimits, TakeAPercentageOnlyWhereItIsANumber) {
  const std::string text = "project,region,cost,value,risk,share\na,E,10,3,150%,0.1\nb,W,2,5,5%,0.7";
  for (const char* limit :
       {"cost >= 20%", "20 % <= cost <= 90%", "cost >= 20% per region", "count >= 20%", "cost <= 9 + 20%"})
    EXPECT_TRUE(contains(refusal(text, {limit}), "% is a share of nothing")) << limit;
  for (const char* limit : {"risk <= 20%", "share <= 20%", "value / cost <= 20%", "cost / 500 <= 20%",
                            "cost <= 20% * 1", "cost <= 1 * 20%", "20% cost <= 0.2", "cost <= 20e-2"})
    EXPECT_EQ(table(text, {"count >= 1", limit}).constraints[1].upper, Rational(1, 5)) << limit;
}

TEST(TableLimits, NameGroupsAndColumnsInAnyCaseAndSpelling) {
  const Model model = table("project,Région,cost,value\na,Zürich,1,3\nb,ZU\u0308RICH,2,5\nc,Bern,7,1",
                            {"count <= 1 per RE\u0301GION"});
  ASSERT_EQ(model.constraints.size(), 2U);
  EXPECT_EQ(coefficients(model, model.constraints[1].function), "1 1 0");
}

TEST(TableLimits, RefuseALabelThatIsAlsoAColumn) {
  const auto with = [](const std::string& aim) {
    return parse_table(titled("a,1,3"), {{{aim}}, {"cost <= 5"}});
  };
  EXPECT_EQ(with("cost: cost").constraints.size(), 1U);
  EXPECT_TRUE(
      contains(error_of([&] { with("cost: cost / 1000"); }), "names an objective, and also a column"));
}

TEST(TableNotes, MayMarkCells) {
  const Model model =
      table("project,cost*,value\na†,10*,3\nb,20 [1],5\nc,7²,1\n\n* planned\n[1] net\n² old", {"a <= 0"});
  EXPECT_EQ(coefficients(model, model.objectives[1].function), "10 20 7");
  EXPECT_EQ(coefficients(model, model.constraints[0].function), "1 0 0");
  EXPECT_TRUE(contains(error_of([] { table(titled("a,10²,3\nb,1,1")); }), "is not a number"));
}

TEST(TableColumns, MayHoldYesAndNo) {
  const auto with = [](const std::string& yes, const std::string& no) {
    return table("project,cost,value,green\na,1,3," + yes + "\nb,2,5," + no, {"green >= 1"});
  };
  for (const auto& [yes, no] :
       Cases{{"Yes", "NO"}, {"TRUE", "False"}, {"y", "n"}, {"ja", "nein"}, {"✓", "✗"}, {"1", "no"}}) {
    const Model model = with(yes, no);
    EXPECT_EQ(coefficients(model, model.constraints[0].function), "1 0");
  }
  EXPECT_TRUE(contains(error_of([&] { with("yes", ""); }), "is empty"));
  EXPECT_TRUE(contains(error_of([&] { with("yes", "maybe"); }), "is neither yes nor no"));
  EXPECT_TRUE(contains(error_of([&] { with("5", "n"); }), "is not a number"));
}

TEST(TableNames, ComeFromTheRightColumn) {
  const Cases cases{
      {",project,cost,value\n0,a,1,3\n1,b,2,5", "a"},
      {",green,project,cost,value\n1,yes,a,1,3\n2,no,b,2,5", "a"},
      {"region,year,project,cost,value\nEast,2030,a,1,3\nEast,2031,b,2,5", "a"},
      {"region,project,cost,value\nEast,a,1,3\n,b,2,5", "a"},
      {"id,project,cost,value\n1,a,1,3\n2,b,2,5", "1"},
      {",project,cost,value\n101,a,1,3\n205,b,2,5", "101"},
      {",cost,value\n0,1,3\n1,2,5", "0"},
      {"cost,value,region,project\n1,3,East,a\n2,5,East,b", "a"},
      {"cost,value\n1,3\n2,5", "row 2"},
  };
  for (const auto& [text, first] : cases) EXPECT_EQ(names(table(text)).at(0), first) << text;
  EXPECT_EQ(names(table("region,project,cost,value\nE,a,1,3\nW,b,2,5", {"count <= 1 per region"})),
            (Texts{"a", "b"}));
  EXPECT_EQ(names(table(titled("Project A,1,3"), {"Project A <= 1"})), Texts{"Project A"});
  EXPECT_EQ(names(table(cases[4].first, {}, "Project")), (Texts{"a", "b"}));
  EXPECT_TRUE(contains(error_of([&] { table(cases[4].first, {}, "title"); }), "no column 'title'"));
  EXPECT_TRUE(contains(error_of([&] { table(cases[2].first, {}, "region"); }), "already names row 2"));
}

TEST(TableNames, KeepTheRowNumbersForPoints) {
  const Model model = table(",project,cost,value\n0,Tram,1,3\n1,Saw mill,2,5");
  for (const char* point :
       {"1=1", "Saw mill=1; Tram=0", "variable,value\n1,1",
        R"({"solutions": [{"x": {"1": "1"}, "proved_efficient": true}]})",
        "value,cost,0,1,value (exact),cost (exact),proved_efficient\n5,2,0,1,5,2,true",
        "value,cost,Tram,Saw mill,value (exact),cost (exact),proved_efficient\n5,2,0,1,5,2,true"})
    EXPECT_EQ(parse_point(model, point), (std::vector<Assignment>{{1, 1}})) << point;
  EXPECT_TRUE(contains(error_of([&] { parse_point(model, "0=1,Tram=1"); }), "given twice"));
}

TEST(TableNames, StandForTheirRowsInLimits) {
  const std::string text =
      ",project,region,cost,value\n0,Saw mill,East,1,30\n1,Kim's 5% plan,East,20,5\n2,Cost,West,7,11\n"
      "3,cost - value,West,4,2\n4,2030,West,9,50\n";
  const Cases cases{{"saw mill + 2 Kim's 5% plan <= 1", "1 2 0 0 0"},
                    {"\"Saw mill\" <= '2030'", "1 0 0 0 -1"},
                    {"'1' + [Saw mill] = 1", "1 1 0 0 0"},
                    {"Cost <= 5 Saw mill", "-4 20 7 4 9"},
                    {"cost - value <= 0", "-29 15 -4 2 -41"}};
  for (const auto& [limit, row] : cases) {
    const Model model = table(text, {limit});
    EXPECT_EQ(coefficients(model, model.constraints.at(0).function), row) << limit;
  }
  const Model groups = table(text, {"Saw mill + '2030' <= 1 per region"});
  EXPECT_EQ(coefficients(groups, groups.constraints.at(0).function), "1 0 0 0 0");
  EXPECT_EQ(coefficients(groups, groups.constraints.at(1).function), "0 0 0 0 1");
  EXPECT_TRUE(contains(refusal(text, {"Saw mill + 2030 <= 1"}), "2030 is a number, and also names a row"));
  EXPECT_EQ(table(text, {"Saw mill + 2030 * 1 <= 1"}).constraints[0].function.numerator.constant, 2030);
  EXPECT_TRUE(contains(error_of([&] { table(text, {"Sawmill <= 0"}); }), "No row has that name"));
  EXPECT_EQ(parse_table(text, {{{"count"}}, {"Saw mill <= 0"}}).variables.size(), 5U);
}

}  // namespace
}  // namespace paretio
