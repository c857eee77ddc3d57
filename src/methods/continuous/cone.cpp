#include "methods/continuous/cone.hpp"

#include <algorithm>
#include <bit>
#include <unordered_map>

#include "exact/arithmetic.hpp"
#include "simd/kernels.hpp"

namespace paretio {
namespace {

/// The cuts of some rays, as rows of bits over only the cuts that occur.
class Incidences {
 public:
  Incidences(const std::vector<Cone::Ray>& rays, const Cone::Ids& chosen) {
    std::unordered_map<Cone::Id, std::size_t> places;
    for (const Cone::Id id : chosen) {
      for (const Cone::Id cut : rays[id].cuts) places.try_emplace(cut, places.size());
    }
    words_ = places.size() / 64 + 1;
    bits_.resize(chosen.size() * words_);
    for (std::size_t at = 0; at < chosen.size(); ++at) {
      for (const Cone::Id cut : rays[chosen[at]].cuts) {
        const std::size_t place = places[cut];
        bits_[at * words_ + place / 64] |= std::uint64_t{1} << place % 64;
      }
    }
  }

  std::span<const std::uint64_t> all() const { return bits_; }
  std::span<const std::uint64_t> row(std::size_t at) const { return all().subspan(at * words_, words_); }

  std::size_t count_common(std::size_t a, std::size_t b) const {
    std::size_t count = 0;
    for (std::size_t word = 0; word < words_; ++word) count += std::popcount(row(a)[word] & row(b)[word]);
    return count;
  }

  /// Whether c lies on every cut that both a and b lie on.
  bool covers(std::size_t c, std::size_t a, std::size_t b) const {
    for (std::size_t word = 0; word < words_; ++word) {
      if ((row(a)[word] & row(b)[word] & ~row(c)[word]) != 0) return false;
    }
    return true;
  }

 private:
  std::size_t words_;
  std::vector<std::uint64_t> bits_;
};

/// The ray between two on which the cut is 0, from its positive value on one and its negative one on the
/// other.
Cone::Ray between(const Cone::Ray& outer, const Integer& outer_value, const Cone::Ray& inner,
                  const Integer& inner_value) {
  Cone::Ray ray;
  ray.direction.reserve(outer.direction.size());
  for (std::size_t i = 0; i < outer.direction.size(); ++i) {
    ray.direction.push_back(eliminate(outer_value, inner.direction[i], inner_value, outer.direction[i], 1));
  }
  make_primitive(ray.direction);
  ray.cuts.reserve(std::min(outer.cuts.size(), inner.cuts.size()));
  std::ranges::set_intersection(outer.cuts, inner.cuts, std::back_inserter(ray.cuts));
  return ray;
}

}  // namespace

Cone::Cone(std::vector<std::vector<Integer>> directions, SolveMonitor& monitor)
    : meter_(monitor), dimension_(directions.size()), cuts_(static_cast<Id>(dimension_)) {
  for (Id id = 0; id < dimension_; ++id) {
    Ids others;
    for (Id other = 0; other < dimension_; ++other) {
      if (other != id) others.push_back(other);
    }
    make_primitive(directions[id]);
    add({std::move(directions[id]), others, others});
  }
}

Cone::Id Cone::add(Ray ray) {
  if (free_.empty()) {
    free_.push_back(static_cast<Id>(rays_.size()));
    rays_.emplace_back();
  }
  const Id id = free_.back();
  free_.pop_back();
  ray.birth = ++births_;
  waiting_.push_back({id, ray.birth});
  rays_[id] = std::move(ray);
  return id;
}

void Cone::remove(Id id) {
  rays_[id] = {};
  free_.push_back(id);
}

std::optional<Cone::Ticket> Cone::next() {
  while (!waiting_.empty()) {
    const Ticket ticket = waiting_.front();
    waiting_.pop_front();
    if (holds(ticket)) return ticket;
  }
  return std::nullopt;
}

void Cone::cut(std::span<const Integer> normal, Id broken) {
  // The rays that break a cut are connected, and each ray on it has one of them for a neighbour.
  std::unordered_map<Id, Integer> values{{broken, dot(normal, rays_[broken].direction)}};
  Ids outside{broken};
  Ids rim;
  std::vector<Ray> fresh;
  for (std::size_t at = 0; at < outside.size(); ++at) {
    const Ray& outer = rays_[outside[at]];
    const Integer& outer_value = values[outside[at]];
    for (const Id id : outer.neighbours) {
      meter_.spend(dimension_ * (20 + bit_length(outer_value)));
      const auto [entry, is_new] = values.try_emplace(id);
      if (is_new) entry->second = dot(normal, rays_[id].direction);
      const int side = entry->second.sign();
      if (is_new && side > 0) outside.push_back(id);
      if (is_new && side == 0) rim.push_back(id);
      if (side >= 0) continue;
      std::erase(rays_[id].neighbours, outside[at]);
      fresh.push_back(between(outer, outer_value, rays_[id], entry->second));
      fresh.back().neighbours.reserve(dimension_ - 1);
      fresh.back().neighbours.push_back(id);
    }
  }
  for (const Id id : rim) {
    std::erase_if(rays_[id].neighbours, [&](Id other) {
      const auto entry = values.find(other);
      return entry != values.end() && entry->second.sign() >= 0;
    });
  }
  for (const Id id : outside) remove(id);
  for (Ray& ray : fresh) {
    const Id inner = ray.neighbours.front();
    rim.push_back(add(std::move(ray)));
    rays_[inner].neighbours.push_back(rim.back());
  }
  for (const Id id : rim) rays_[id].cuts.push_back(cuts_);
  ++cuts_;
  link(rim);
}

void Cone::link(const Ids& rim) {
  const Incidences incidences(rays_, rim);
  const simd::Kernels& kernels = simd::kernels();
  Ids near(rim.size());
  std::vector<std::pair<std::size_t, Id>> ranked;
  Ids closest;
  for (std::size_t a = 0; a < rim.size(); ++a) {
    // Neighbours share at least dimension - 2 cuts.
    const std::size_t count =
        kernels.overlapping(incidences.all(), incidences.row(a), dimension_ - 2, near.data());
    ranked.clear();
    for (const Id b : std::span(near).first(count)) {
      if (b != a) ranked.emplace_back(incidences.count_common(a, b), b);
    }
    // A face of more than two rays has an edge at this one, whose other end shares more cuts with it.
    std::ranges::sort(ranked, std::greater());
    closest.clear();
    for (const auto& entry : ranked) {
      const auto lies_between = [&](Id c) { return incidences.covers(c, a, entry.second); };
      if (std::ranges::none_of(closest, lies_between)) closest.push_back(entry.second);
    }
    meter_.spend(incidences.all().size() + count * closest.size());
    for (const Id b : closest) rays_[rim[a]].neighbours.push_back(rim[b]);
  }
}

}  // namespace paretio
