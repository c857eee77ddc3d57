// The decisions of an answer in little room: what its solutions share, and what sets each apart.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/answer/writers.hpp"
#include "model/characters.hpp"
#include "model/printable.hpp"

namespace paretio {
namespace {

using Values = std::vector<Assignment>;
using Items = std::vector<std::string>;

constexpr std::size_t kLinesForOne = 40;
constexpr std::size_t kLinesForShared = 3;
constexpr std::size_t kLinesForEach = 3;
constexpr std::size_t kMostWrapped = 50;  // With more solutions, each keeps to one line.

struct Differences {
  std::string title;
  std::string remark = {};  // The lines below the table.
  std::vector<Items> rows =
      {};  // The lines of each solution. Empty where the only one is too long for its row.
};

/// The values of `a` that `b` has too, or those that it lacks.
Values filtered(const Values& a, const Values& b, bool is_in_both) {
  Values kept;
  auto other = b.begin();
  for (const Assignment& entry : a) {
    while (other != b.end() && other->variable < entry.variable) ++other;
    if ((other != b.end() && *other == entry) == is_in_both) kept.push_back(entry);
  }
  return kept;
}

class DecisionWriter {
 public:
  DecisionWriter(const Result& result, Terminal& terminal) : result_(result), terminal_(terminal) {
    are_all_one_ = !result.continuous && std::ranges::all_of(result.solutions, [](const Solution& solution) {
      return std::ranges::all_of(solution.x, [](const Assignment& entry) { return entry.value == 1; });
    });
    const auto has = [&](char sign) {
      return std::ranges::any_of(
          result.variables, [&](const std::string& name) { return name.find(sign) != std::string::npos; });
    };
    separator_ = !has(' ') ? " " : has(',') ? "; " : ", ";
  }

  Differences describe(std::size_t room) {
    const std::vector<Solution>& solutions = result_.solutions;
    Values shared = solutions.front().x;
    for (const Solution& solution : solutions) shared = filtered(shared, solution.x, true);
    if (auto whole = without({}, room, 1)) return std::move(*whole);
    if (solutions.size() == 1) return {{}, sentence("Solution: ", shared, kLinesForOne)};
    const std::string remark = shared.empty() ? "" : sentence("In all: ", shared, kLinesForShared);
    const std::size_t lines = solutions.size() <= kMostWrapped ? kLinesForEach : 1;
    if (auto own = without(shared, room, lines)) return {own->title, remark, std::move(own->rows)};
    Differences all{"change from above", remark};
    Values before = shared;
    for (const Solution& solution : solutions) {
      const Items items = changes(before, solution.x);
      all.rows.push_back(items.empty() ? Items{"(none)"} : fitted(items, room, lines));
      before = solution.x;
    }
    terminal_.note_omission();
    return all;
  }

 private:
  std::string item(std::size_t variable, const Rational& value) const {
    const std::string name = printable(result_.variables[variable]);
    return are_all_one_ ? name : name + "=" + terminal_.number(value);
  }

  Items items_of(const Values& x) const {
    Items items(x.size());
    std::ranges::transform(x, items.begin(),
                           [&](const Assignment& each) { return item(each.variable, each.value); });
    return items;
  }

  /// Each solution without these values. Nothing unless each fits in so many lines.
  std::optional<Differences> without(const Values& shared, std::size_t room, std::size_t lines) const {
    Differences all{shared.empty() ? "solution" : "what differs"};
    for (const Solution& solution : result_.solutions) {
      const Values own = filtered(solution.x, shared, false);
      if (own.size() > room * lines) return std::nullopt;
      const Items cells =
          !own.empty() ? wrapped(items_of(own), room) : Items{shared.empty() ? "(all 0)" : "(nothing more)"};
      const auto is_too_wide = [&](const std::string& cell) { return display_width(cell) > room; };
      if (cells.size() > lines || std::ranges::any_of(cells, is_too_wide)) return std::nullopt;
      all.rows.push_back(cells);
    }
    return all;
  }

  /// No item is broken.
  Items wrapped(const Items& items, std::size_t room) const {
    Items lines;
    for (const std::string& each : items) {
      const std::string text = fmt::format("{}{}", each, &each == &items.back() ? "" : mark());
      if (!lines.empty() && display_width(lines.back()) + 1 + display_width(text) <= room) {
        lines.back() += " " + text;
      } else {
        lines.push_back(text);
      }
    }
    return lines;
  }

  /// What is added or changed comes before what is dropped.
  Items changes(const Values& before, const Values& after) const {
    Items items = items_of(filtered(after, before, false));
    for (std::string& added : items) added.insert(0, are_all_one_ ? "+" : "");
    for (const auto& [variable, value] : before) {
      if (!std::ranges::binary_search(after, variable, {}, &Assignment::variable))
        items.push_back((are_all_one_ ? "-" : "") + item(variable, 0));
    }
    return items;
  }

  /// In so many lines, the last of which says how many items are left out.
  Items fitted(const Items& items, std::size_t room, std::size_t lines) const {
    Items cells;
    auto next = items.begin();
    while (cells.size() + 1 < lines) {
      auto end = next + 1;
      while (end != items.end() && wrapped({next, end + 1}, room - 1).size() == 1) ++end;
      if (end == items.end()) break;
      cells.push_back(terminal_.list({next, end}, separator_, room - 1).append(mark()));
      next = end;
    }
    cells.push_back(terminal_.list({next, items.end()}, separator_, room));
    return cells;
  }

  std::string sentence(const std::string& start, const Values& x, std::size_t lines) const {
    std::string text;
    for (const std::string& line : fitted(items_of(x), terminal_.width() - start.size(), lines))
      text += (text.empty() ? start : std::string(start.size(), ' ')) + line + '\n';
    return text;
  }

  /// The separator without its blank.
  std::string_view mark() const { return separator_.substr(0, separator_.size() - 1); }

  const Result& result_;
  Terminal& terminal_;
  bool are_all_one_ = false;  // A name alone then says that it is chosen.
  std::string_view separator_;
};

}  // namespace

void write_with_decisions(Terminal& terminal, const Result& result, std::vector<GridColumn> columns) {
  const auto [title, remark, rows] = DecisionWriter(result, terminal).describe(terminal.room_after(columns));
  if (!rows.empty()) {
    for (GridColumn& column : columns) {
      const Items cells = std::exchange(column.cells, {});
      for (std::size_t row = 0; row < cells.size(); ++row) {
        column.cells.push_back(cells[row]);
        column.cells.resize(column.cells.size() + rows[row].size() - 1);
      }
    }
    Items& cells = columns.emplace_back(GridColumn{title, {}, true}).cells;
    for (const Items& lines : rows) cells.insert(cells.end(), lines.begin(), lines.end());
  }
  terminal.write_grid(std::move(columns));
  terminal.write_text(remark);
}

}  // namespace paretio
