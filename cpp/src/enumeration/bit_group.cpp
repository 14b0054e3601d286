#include "enumeration/bit_group.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "random/random.hpp"

namespace errorfloor {
namespace {

// Half a gigabyte. The largest 5G code needs a thirteenth of it.
constexpr std::size_t kMostTableEntries = std::size_t{1} << 27;

void require_permutation(int bits, Permutation generator) {
  std::ranges::sort(generator);
  Permutation identity(bits);
  std::iota(identity.begin(), identity.end(), 0);
  if (generator != identity) throw std::invalid_argument("a symmetry must permute the bits");
}

/// Each permutation takes one bit of the orbit to the first.
std::vector<int> coset_images(const Stabiliser& group, const Stop& stop) {
  const std::size_t count = group.orbit.size();
  const std::size_t bits = group.place.size();
  std::vector<int> images(bits * count);
  for (std::size_t bit = 0; bit < bits; ++bit) images[bit * count] = static_cast<int>(bit);
  for (std::size_t coset = 1; coset < count; ++coset) {
    stop.throw_if_requested();
    const int* step = group.step_back[coset];
    const int earlier = group.place[step[group.orbit[coset]]];
    for (std::size_t bit = 0; bit < bits; ++bit) {
      images[bit * count + coset] = images[step[bit] * count + earlier];
    }
  }
  return images;
}

std::vector<std::uint64_t> orbit_labels(int bits, std::span<const Stabiliser> chain) {
  std::vector<std::uint64_t> labels(bits);
  std::vector<int> pending;
  for (int first = 0; first < bits; ++first) {
    if (labels[first] != 0) continue;
    labels[first] = Random(0, first).bits() | 1;
    for (pending = {first}; !pending.empty();) {
      const int bit = pending.back();
      pending.pop_back();
      for (const Stabiliser& group : chain) {
        for (const Permutation& generator : group.generators) {
          if (std::exchange(labels[generator[bit]], labels[first]) == 0) {
            pending.push_back(generator[bit]);
          }
        }
      }
    }
  }
  return labels;
}

}  // namespace

BitGroup::BitGroup(int bits, std::vector<Permutation> generators, double log_order,
                   const Stop& stop)
    : generators_(std::move(generators)) {
  for (const Permutation& generator : generators_) require_permutation(bits, generator);
  const auto chain = stabiliser_chain(generators_, log_order, kMostTableEntries / bits, stop);
  for (std::size_t level = 0; level < chain.size(); ++level) {
    chain_.push_back({.count = chain[level].orbit.size(),
                      .images = coset_images(chain[level], stop),
                      .labels = orbit_labels(bits, std::span(chain).subspan(level + 1))});
  }
}

// Every element of the group is a product of one permutation from each level. The rest of the
// product cannot change the sum of a level's labels, so only the images with the least sum go on.
// Each carries the share of the group that leads to it, which in the end is one over the images.
SymmetryClass BitGroup::class_of(std::span<const int> bits, const Stop& stop) const {
  std::vector<int> image(bits.begin(), bits.end());
  std::ranges::sort(image);
  std::map<std::vector<int>, double> shares{{image, 1.0}};
  std::vector<std::uint64_t> sums;
  for (const Cosets& cosets : chain_) {
    std::map<std::vector<int>, double> next;
    std::uint64_t least = std::numeric_limits<std::uint64_t>::max();
    for (const auto& [set, share] : shares) {
      if (shares.size() > 1) stop.throw_if_requested();
      sums.assign(cosets.count, 0);
      for (const int bit : set) {
        const int* images = &cosets.images[bit * cosets.count];
        for (std::uint64_t& sum : sums) sum += cosets.labels[*images++];
      }
      if (const std::uint64_t sum = std::ranges::min(sums); sum < least) {
        least = sum;
        next.clear();
      }
      for (std::size_t coset = 0; coset < cosets.count; ++coset) {
        if (sums[coset] != least) continue;
        std::ranges::transform(set, image.begin(),
                               [&](int bit) { return cosets.images[bit * cosets.count + coset]; });
        std::ranges::sort(image);
        next[image] += share / static_cast<double>(cosets.count);
      }
    }
    shares = std::move(next);
  }
  return {.bits = shares.begin()->first, .images = std::round(1 / shares.begin()->second)};
}

}  // namespace errorfloor
