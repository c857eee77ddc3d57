#include "cuts/separator.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_set>

namespace paretio {
namespace {

// These steer the search, and decide no result.
constexpr double kLeastEfficacy = 1e-3;
constexpr double kMostCosine = 0.9;
constexpr std::size_t kMostCliques = 100;

std::size_t most_terms(const Problem& problem) { return 100 + problem.box.size() / 7; }

}  // namespace

Separator::Separator(CutPool& pool, WorkMeter& meter)
    : pool_(pool),
      meter_(meter),
      point_(pool),
      rounder_(point_),
      paths_(point_),
      conflicts_(pool),
      sum_(pool.problem.box.size()),
      direction_(pool.problem.box.size()) {}

void Separator::begin(std::span<const double> x) {
  point_.move_to(x);
  meter_.spend(4 * x.size() + point_.rows.size());
  violated_.clear();
  proposals_.clear();
  chosen_.clear();
}

std::size_t Separator::search_pool() {
  for (auto id = static_cast<RowId>(pool_.problem.rows.size()); id < point_.rows.size(); ++id) {
    meter_.spend(4 + row(id).terms.size());
    if (const double violation = point_.violation(id); violation > kLeastEfficacy / 10)
      violated_.emplace_back(violation, id);
  }
  return violated_.size();
}

bool Separator::propose(const RowSum& sum, double sign, SumRounder::Origin origin) {
  std::optional<CutProposal> proposal = rounder_.propose(sum, sign, origin, kLeastEfficacy);
  meter_.spend(100 + 10 * rounder_.take_work());
  if (proposal) proposals_.push_back(std::move(*proposal));
  return proposal.has_value();
}

void Separator::search_paths() {
  if (pool_.is_full()) return;
  paths_.for_each_path([&](const RowSum& sum) { return propose(sum, 1, SumRounder::Origin::rows); });
}

void Separator::search_cliques() {
  if (pool_.is_full()) return;
  for (auto& [cut, derivation] : conflicts_.violated_cliques(point_, kMostCliques)) {
    const RowId id = pool_.add(std::move(cut), std::move(derivation));
    pool_.update(point_.rows);
    violated_.emplace_back((dot(row(id).terms, point_.x.data()) - row(id).upper) / row(id).length, id);
  }
  meter_.spend(2 * conflicts_.take_work());
}

void Separator::round_tableau_row(std::span<const Summand> summands) {
  if (pool_.is_full()) return;
  sum_.clear();
  for (const Summand& summand : summands) {
    sum_.add(summand, row(summand.row));
    meter_.spend(3 * row(summand.row).terms.size());
  }
  const auto is_present = [&](std::uint32_t j) { return sum_.coefficient(j) != 0; };
  if (static_cast<std::size_t>(std::ranges::count_if(sum_.variables(), is_present)) >
      3 * most_terms(pool_.problem))
    return;
  for (const double sign : {1.0, -1.0}) propose(sum_, sign, SumRounder::Origin::tableau);
}

bool Separator::is_useful(const PoolRow& cut) {
  const double value = dot(cut.terms, point_.x.data());
  if (!(std::max(value - cut.upper, cut.lower - value) > kLeastEfficacy / 10 * cut.length)) return false;
  for (const auto& [j, entry] : cut.terms) direction_[j] = entry * pool_.units[j] * pool_.units[j];
  const bool is_parallel = std::ranges::any_of(chosen_, [&](RowId other) {
    meter_.spend(row(other).terms.size());
    return std::abs(dot(row(other).terms, direction_.data())) > kMostCosine * cut.length * row(other).length;
  });
  for (const Nonzero& term : cut.terms) direction_[term.index] = 0;
  return !is_parallel;
}

std::optional<RowId> Separator::realize(const CutProposal& proposal) {
  Derivation derivation = proposal.finished(point_.rows);
  for (const Entry& parent : derivation.parents) meter_.spend(40 * point_.rows[parent.index]->terms.size());
  std::optional<Row> cut = derive(derivation, pool_.problem, point_.rows, pool_.units);
  const bool is_from_tableau =
      proposal.summands.size() > 1 && proposal.summands[1].cancels == Summand::kNoVariable;
  if (!cut || (is_from_tableau && cut->terms.size() > most_terms(pool_.problem))) return std::nullopt;
  PoolRow made(std::move(*cut), {}, pool_.problem, pool_.units);
  // Larger numbers could overflow in the safe bound.
  if (!(made.length < 0x1p90 && std::abs(made.upper) < 0x1p150) || !is_useful(made)) return std::nullopt;
  const RowId id = pool_.add(std::move(made.exact), std::move(derivation));
  pool_.update(point_.rows);
  return id;
}

std::vector<RowId> Separator::select(std::size_t most) {
  std::ranges::sort(violated_, std::greater());
  std::ranges::sort(proposals_, std::greater(), &CutProposal::efficacy);
  std::unordered_set<std::uint64_t> signatures;
  auto known = violated_.begin();
  auto proposal = proposals_.begin();
  for (std::size_t tries = 0; chosen_.size() < most && tries < 4 * most; ++tries) {
    const bool has_proposal = proposal != proposals_.end();
    if (known != violated_.end() && (!has_proposal || known->first >= 0.999 * proposal->efficacy)) {
      if (is_useful(row(known->second))) chosen_.push_back(known->second);
      ++known;
    } else if (has_proposal) {
      if (signatures.insert(proposal->signature).second) {
        if (const std::optional<RowId> id = realize(*proposal)) chosen_.push_back(*id);
      }
      ++proposal;
    }
  }
  return chosen_;
}

}  // namespace paretio
