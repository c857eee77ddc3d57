#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/text/digit_budget.hpp"
#include "io/text/model_formats.hpp"
#include "io/text/text.hpp"
#include "io/text/words.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

constexpr std::size_t kMostColumns = 2'000'000;
constexpr std::size_t kMostRows = 1'000'000'000;
constexpr std::size_t kMostObjectives = 1000;

using Line = std::vector<Word>;

/// Skips comments. Empty at the end.
const Line& next_record(WordReader& words) {
  while (true) {
    const Line& line = words.next_line();
    if (line.empty() || line.front().text.find_first_of("cC#") != 0) return line;
  }
}

bool is_problem_line(const Line& line) {
  return line.size() > 1 && lower_case(line[0].text) == "p" && lower_case(line[1].text) == "vlp";
}

struct Limits {
  std::optional<Rational> lower = {};
  std::optional<Rational> upper = {};
};

/// A row or an objective, with the place of each term.
struct Terms {
  std::vector<std::pair<Term, Place>> entries;
  std::optional<Limits> limits;
  Place place;
};

class VlpReader {
 public:
  VlpReader(std::string_view text, Model& model) : words_(text), model_(model), digits_(model.source) {
    digits_.shorten_for(model);
  }

  void read(std::string_view text) {
    read_problem_line();
    if (!has_line(text, "e") && !has_line(text, "end")) throw cut_short(text, model_.source, "e");
    bool has_end = false;
    for (const Line* line = &next_record(words_); !line->empty(); line = &next_record(words_)) {
      if (has_end) throw error(line->front(), "this line stands after the 'e' that ends the file");
      const std::string kind = lower_case(line->front().text);
      if (kind == "a" || kind == "o") {
        read_coefficient(*line, kind == "o");
      } else if (kind == "i") {
        read_row_limits(*line);
      } else if (kind == "j") {
        read_column_limits(*line);
      } else if (kind == "e" || kind == "end") {
        has_end = true;
      } else if (kind == "k") {
        throw error(line->front(), kNoCones);
      } else {
        throw error(line->front(),
                    fmt::format("a line starts with c, i, j, a, o or e here, not '{}'", line->front().text));
      }
    }
    finish();
    digits_.count_common_denominators(model_);
  }

 private:
  static constexpr std::string_view kNoCones =
      "ordering cones are not supported: objectives are compared one by one. Multiply them by the generators "
      "of the dual cone first";

  /// One kind of index, with the count that the problem line gives for it.
  struct Range {
    std::string_view noun;
    std::size_t most;
    std::size_t declared = 0;
  };

  void read_problem_line() {
    constexpr std::string_view kShape = "p vlp min|max ROWS COLUMNS ENTRIES OBJECTIVES ENTRIES";
    const Line& line = next_record(words_);
    if (!is_problem_line(line))
      throw error(line.empty() ? Word{} : line[0],
                  fmt::format("a VLP file starts with the line '{}'", kShape));
    if (line.size() > 8 && lower_case(line[8].text).ends_with("cone")) throw error(line[8], kNoCones);
    expect_words(line, 8, kShape);
    const std::string sense = lower_case(line[2].text);
    if (sense != "min" && sense != "max")
      throw error(line[2], fmt::format("expected min or max, but found '{}'", line[2].text));
    sense_ = sense == "max" ? Sense::maximize : Sense::minimize;
    rows_range_.declared = count(line[3]);
    columns_range_.declared = count(line[4]);
    objectives_range_.declared = count(line[6]);
    count(line[5]);
    count(line[7]);
    if (objectives_range_.declared > kMostObjectives) throw too_many(line[6], objectives_range_);
    objectives_.resize(objectives_range_.declared, {{}, {}, line[6].place});
  }

  void read_coefficient(const Line& line, bool is_objective) {
    expect_words(line, 4, is_objective ? "o OBJECTIVE COLUMN VALUE" : "a ROW COLUMN VALUE");
    const std::size_t owner = index(line[1], is_objective ? objectives_range_ : rows_range_);
    if (is_objective && owner >= objectives_.size()) objectives_.resize(owner + 1);
    Terms& terms = is_objective ? objectives_[owner] : rows_[owner];
    if (terms.entries.empty() && !terms.limits) terms.place = line[0].place;
    terms.entries.push_back({{column(line[2]), number(line[3])}, line[0].place});
  }

  void read_row_limits(const Line& line) {
    const Limits limits = read_limits(line);
    Terms& row = rows_[index(line[1], rows_range_)];
    if (row.limits)
      throw error(line[1],
                  fmt::format("row {} has its limits on line {} already", line[1].text, row.place.line));
    row.limits = limits;
    row.place = line[0].place;
  }

  void read_column_limits(const Line& line) {
    const Limits limits = read_limits(line);
    const std::size_t j = column(line[1]);
    Variable& variable = model_.variables[j];
    if (is_described_[j])
      throw error(line[1], fmt::format("column {} has its bounds on line {} already", line[1].text,
                                       variable.place.line));
    is_described_[j] = true;
    variable = {variable.name, false, limits.lower, limits.upper, line[0].place};
  }

  Limits read_limits(const Line& line) {
    const std::string type = line.size() > 2 ? lower_case(line[2].text) : "";
    const std::string shape = fmt::format("{} INDEX {}", line[0].text, type);
    if (type == "f") {
      expect_words(line, 3, shape);
      return {};
    }
    if (type == "d") {
      expect_words(line, 5, shape + " LOWER UPPER");
      return {limit(line[3], -1), limit(line[4], 1)};
    }
    if (type != "l" && type != "u" && type != "s") {
      throw error(line[std::min<std::size_t>(2, line.size() - 1)],
                  "expected an index and then f (free), l (lower), u (upper), d (both) or s (fixed)");
    }
    expect_words(line, 4, shape + " VALUE");
    if (type == "s") return {number(line[3]), number(line[3])};
    return type == "l" ? Limits{limit(line[3], -1)} : Limits{{}, limit(line[3], 1)};
  }

  /// The counts of public files are often wrong. But beyond one, an index that lacks its line is a slip.
  void require_counted(const Range& range, std::size_t at, Place place, char kind) const {
    if (at < range.declared) return;
    throw error({{}, place},
                fmt::format("the problem line counts only {} {}, and number {} has no '{}' line; "
                            "correct the index, or the count",
                            range.declared, range.noun, at + 1, kind));
  }

  void finish() {
    for (std::size_t i = 0; i < objectives_.size(); ++i) {
      if (objectives_[i].entries.empty())
        require_counted(objectives_range_, i, objectives_.back().place, 'o');
      model_.objectives.push_back(
          {fmt::format("z{}", i + 1), sense_, {sum_of(objectives_[i])}, objectives_[i].place});
    }
    for (auto& [i, row] : rows_) {
      if (!row.limits) require_counted(rows_range_, i, row.place, 'i');
      const Limits limits = row.limits.value_or(Limits{});
      model_.constraints.push_back(
          {fmt::format("r{}", i + 1), {sum_of(row)}, limits.lower, limits.upper, row.place});
    }
    for (std::size_t j = 0; j < is_described_.size(); ++j) {
      if (!is_described_[j]) require_counted(columns_range_, j, model_.variables[j].place, 'j');
    }
  }

  Affine sum_of(Terms& terms) const {
    std::ranges::sort(terms.entries, {},
                      [](const auto& entry) { return std::pair(entry.first.variable, entry.second.line); });
    Affine sum;
    for (std::size_t at = 0; at < terms.entries.size(); ++at) {
      auto& [term, place] = terms.entries[at];
      if (at > 0 && term.variable == terms.entries[at - 1].first.variable) {
        throw error({{}, place}, fmt::format("this coefficient is given on line {} already",
                                             terms.entries[at - 1].second.line));
      }
      sum.terms.push_back(std::move(term));
    }
    return sum;
  }

  std::size_t column(const Word& word) {
    const std::size_t j = index(word, columns_range_);
    while (model_.variables.size() <= j) {
      model_.variables.push_back({fmt::format("x{}", model_.variables.size() + 1), false, 0, 0, word.place});
    }
    is_described_.resize(model_.variables.size());
    return j;
  }

  std::size_t count(const Word& word) const {
    if (std::ranges::all_of(word.text, is_digit)) return to_index(word.text);
    throw error(word, fmt::format("expected a whole number, but found '{}'", word.text));
  }

  std::size_t index(const Word& word, const Range& range) const {
    const std::size_t value = count(word);
    if (value == 0) throw error(word, "indices start at 1");
    if (value > range.most) throw too_many(word, range);
    return value - 1;
  }

  Rational number(const Word& word) { return digits_.parse(word.text, word.place); }

  /// Nothing for an infinity on the side that the limit leaves open.
  std::optional<Rational> limit(const Word& word, int side) {
    return infinity_sign(word.text) == side ? std::nullopt : std::optional(number(word));
  }

  void expect_words(const Line& line, std::size_t words, std::string_view shape) const {
    if (line.size() != words)
      throw error(line[std::min(words, line.size() - 1)], fmt::format("this line must read '{}'", shape));
  }

  ModelError too_many(const Word& word, const Range& range) const {
    return error(word, fmt::format("a file may have at most {} {}", range.most, range.noun));
  }
  ModelError error(const Word& word, std::string_view cause) const {
    return error_at(model_.source, word.place, cause);
  }

  WordReader words_;
  Model& model_;
  DigitBudget digits_;
  Sense sense_ = Sense::minimize;
  Range rows_range_{"rows", kMostRows};
  Range columns_range_{"columns", kMostColumns};
  Range objectives_range_{"objectives", kMostObjectives};
  std::map<std::size_t, Terms> rows_;
  std::vector<Terms> objectives_;
  std::vector<bool> is_described_;
};

}  // namespace

bool looks_like_vlp(std::string_view text) {
  WordReader words(text);
  return is_problem_line(next_record(words));
}

void read_vlp(std::string_view text, Model& model) { VlpReader(text, model).read(text); }

}  // namespace paretio
