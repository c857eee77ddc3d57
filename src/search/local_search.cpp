#include "search/local_search.hpp"

#include <algorithm>
#include <cmath>

namespace paretio {
namespace {

constexpr std::size_t kLargestTable = 2'000'000;
constexpr std::size_t kBlockers = 8;
constexpr std::size_t kMostLowerings = 12;

/// Single moves cannot keep an equality row, and a second piece is too rare to plan for.
bool suits_moves(const std::vector<PreparedProblem>& prepared_pieces) {
  const Problem& problem = prepared_pieces.front().problem;
  return prepared_pieces.size() == 1 && prepared_pieces.front().subproblem && !problem.is_mixed() &&
         !has_equality(problem) && problem.rows.size() * problem.box.size() <= kLargestTable;
}

}  // namespace

LocalSearch::LocalSearch(const std::vector<PreparedProblem>& prepared_pieces, std::size_t objectives,
                         SolveMonitor& monitor)
    : objectives_(objectives), meter_(monitor) {
  if (!prepared_pieces.front().tuning().local_search || !suits_moves(prepared_pieces)) return;
  prepared_ = prepared_pieces.data();
  const Subproblem& subproblem = *prepared_->subproblem;
  idle_ = subproblem.width();
  stride_ = simd::padded(idle_ + 1, simd::kWordLanes);
  std::vector<double> dense(subproblem.stride());
  const auto add_line = [&](const Line& line, double sign, double constant) {
    std::ranges::fill(dense, 0);
    subproblem.add_line(dense.data(), sign, line);
    for (std::size_t j = 0; j < stride_; ++j) {
      table_.push_back(j < idle_ ? DominanceIndex::rounded(dense[j]) : 0);
    }
    constants_.push_back(constant);
  };
  for (const Line& row : std::span(subproblem.lines()).first(subproblem.rows())) {
    if (row.most > row.upper) add_line(row, 1, -row.upper);
    if (row.least < row.lower) add_line(row, -1, row.lower);
  }
  sides_ = constants_.size();
  for (const Line& form : std::span(subproblem.lines()).subspan(subproblem.rows(), 2 * objectives)) {
    add_line(form, 1, form.offset);
  }
  after_lowering_.resize(constants_.size());
  headroom_.resize(stride_);
  last_change_.resize(idle_);
  last_values_.resize(idle_);
  keys_.resize(objectives * stride_);
  query_.resize(objectives);
  raises_.resize(stride_);
  blockers_.resize(kBlockers * objectives);
}

void LocalSearch::explore(const Point& start, Archive::Handle handle, std::size_t centres,
                          Frontier& frontier) {
  if (!prepared_) return;
  pending_.clear();
  pending_.emplace_back(start, handle);
  for (std::size_t visited = 0; visited < centres && !pending_.empty();) {
    const std::pair<Point, Archive::Handle> centre = std::move(pending_.back());
    pending_.pop_back();
    if (!frontier.with_archive([&](Archive& archive) { return archive.holds(centre.second); })) continue;
    visit_neighbours(centre.first, frontier);
    ++visited;
  }
}

void LocalSearch::visit_neighbours(const Point& centre, Frontier& frontier) {
  centre_ = &centre;
  values_.assign(idle_, 0);
  at_centre_ = constants_;
  for (const auto& [j, value] : centre.x) {
    values_[j] = value.to_double();
    for (std::size_t line = 0; line < at_centre_.size(); ++line) {
      at_centre_[line] += values_[j] * table_[line * stride_ + j];
    }
  }
  const simd::BoxView box = prepared_->subproblem->box();
  for (std::size_t j = 0; j < idle_; ++j) headroom_[j] = values_[j] < box.upper[j] ? 1 : 0;
  headroom_[idle_] = 1;
  for (std::size_t at = 0; at < blockers_.size(); ++at) {
    blockers_[at] = DominanceIndex::rounded(centre.levels[at % objectives_].key());
  }

  try_raises(idle_, frontier);
  ++visits_;
  lowerings_.clear();
  for (std::uint32_t j = 0; j < idle_; ++j) {
    if (values_[j] != last_values_[j]) last_change_[j] = visits_;
    if (values_[j] > box.lower[j]) lowerings_.push_back(j);
  }
  last_values_ = values_;
  // Most columns keep their value over long stretches of the front.
  const auto count = std::min(lowerings_.size(), kMostLowerings);
  std::ranges::nth_element(lowerings_, lowerings_.begin() + static_cast<std::ptrdiff_t>(count),
                           std::greater(), [&](std::uint32_t j) { return last_change_[j]; });
  for (const std::uint32_t j : std::span(lowerings_).first(count)) try_raises(j, frontier);
}

void LocalSearch::try_raises(std::size_t lowered, Frontier& frontier) {
  meter_.spend(table_.size());
  for (std::size_t line = 0; line < at_centre_.size(); ++line) {
    const float value = DominanceIndex::rounded(at_centre_[line] - table_[line * stride_ + lowered]);
    after_lowering_[line] = line < sides_ ? -value : value;
  }
  const std::span<const float> state(after_lowering_);
  const simd::Raises raises{
      stride_,          table_.data(), state.first(sides_), &table_[sides_ * stride_], state.subspan(sides_),
      headroom_.data(), blockers_};
  const std::size_t count = kernels_.promising_raises(raises, keys_.data(), raises_.data());
  if (count == 0) return;
  // One lock serves them all, since another thread may want it as often.
  const std::size_t open = frontier.with_archive([&](Archive& archive) {
    std::size_t kept = 0;
    for (const std::uint32_t raised : std::span(raises_.data(), count)) {
      for (std::size_t i = 0; i < objectives_; ++i) query_[i] = keys_[i * stride_ + raised];
      if (raised == lowered || is_blocked()) continue;
      const std::span<const float> cover = archive.rough_cover(query_);
      if (cover.empty()) {
        raises_[kept++] = raised;
      } else {
        block(cover);
      }
    }
    return kept;
  });
  for (const std::uint32_t raised : std::span(raises_.data(), open)) {
    meter_.spend(open);
    const auto is_beaten_by = [&](std::uint32_t other) {
      bool is_beaten = other != raised;
      bool is_same = true;
      for (std::size_t i = 0; i < objectives_; ++i) {
        is_beaten &= keys_[i * stride_ + other] >= keys_[i * stride_ + raised];
        is_same &= keys_[i * stride_ + other] == keys_[i * stride_ + raised];
      }
      return is_beaten && (!is_same || other < raised);
    };
    if (std::ranges::none_of(std::span(raises_.data(), open), is_beaten_by))
      try_move(lowered, raised, frontier);
  }
}

/// By the point that covered the last neighbour, which the kernel may not have known.
bool LocalSearch::is_blocked() const {
  return std::ranges::equal(std::span(blockers_).subspan(next_blocker_ * objectives_, objectives_), query_,
                            std::greater_equal());
}

void LocalSearch::block(std::span<const float> keys) {
  next_blocker_ = next_blocker_ % (kBlockers - 1) + 1;
  std::ranges::copy(keys, &blockers_[next_blocker_ * objectives_]);
}

void LocalSearch::try_move(std::size_t lowered, std::size_t raised, Frontier& frontier) {
  meter_.spend(centre_->x.size() * constants_.size());
  SparseVector x;
  x.reserve(centre_->x.size() + 1);
  x.assign(centre_->x.begin(), centre_->x.end());
  for (const auto& [column, step] : {std::pair(lowered, -1), std::pair(raised, 1)}) {
    if (column == idle_) continue;
    const auto place = std::ranges::lower_bound(x, column, {}, &Entry::index);
    if (place == x.end() || place->index != column) {
      x.insert(place, {column, step});
    } else if (place->value == -step) {
      x.erase(place);
    } else {
      place->value += step;
    }
  }
  std::optional<Point> point = prepared_->point_at(std::move(x));
  if (Archive::Handle handle; point && frontier.offer(*point, &handle) == Archive::Standing::nondominated)
    pending_.emplace_back(std::move(*point), handle);
}

}  // namespace paretio
