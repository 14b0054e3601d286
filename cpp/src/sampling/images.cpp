#include "sampling/images.hpp"

#include <algorithm>
#include <stdexcept>
#include <unordered_set>
#include <utility>

#include "random/random.hpp"

namespace errorfloor {
namespace {

constexpr std::size_t kImagesPerPoll = 4096;
// A group with more generators than this meets each image so often that fewer can be listed.
constexpr std::size_t kVisitsPerImage = 8;

void require_bits(std::span<const int> bits, std::size_t count) {
  const auto is_bit = [&](int bit) { return bit >= 0 && std::cmp_less(bit, count); };
  if (!std::ranges::all_of(bits, is_bit)) throw std::invalid_argument("a bit is not in the code");
}

}  // namespace

ImageFinder::ImageFinder(std::vector<int> generators, std::vector<int> kinds)
    : generators_(std::move(generators)), kinds_(std::move(kinds)), hashes_(kinds_.size()) {
  require_bits(generators_, kinds_.size());
  if (kinds_.empty() || generators_.size() % kinds_.size() != 0) {
    throw std::invalid_argument("a permutation must have one entry for each bit");
  }
  Random random(0, 0);
  for (std::uint64_t& hash : hashes_) hash = random.bits();
}

Images ImageFinder::images_of(std::span<const int> bits, std::span<const int> labels,
                              std::size_t most_images, const Stop& stop) const {
  require_bits(bits, kinds_.size());
  if (bits.empty() || labels.size() != bits.size()) {
    throw std::invalid_argument("a structure needs bits, and a label for each");
  }
  const std::size_t size = bits.size();
  std::vector<std::uint64_t> factors(size);
  for (std::size_t entry = 0; entry < size; ++entry) {
    factors[entry] = Random(kinds_[bits[entry]], labels[entry]).bits() | 1;
  }
  Images images{.bits = {}, .key = ~std::uint64_t{0}};
  std::vector<int> visited;
  std::unordered_set<std::uint64_t> seen;
  const auto visit = [&](std::span<const int> image) {
    std::uint64_t hash = 0;
    for (std::size_t entry = 0; entry < size; ++entry)
      hash += hashes_[image[entry]] * factors[entry];
    if (!seen.insert(hash).second) return;
    visited.insert(visited.end(), image.begin(), image.end());
    const auto kind = [&](int bit) { return kinds_[bit]; };
    if (!std::ranges::equal(image, bits, {}, kind, kind)) return;
    images.bits.insert(images.bits.end(), image.begin(), image.end());
    images.key = std::min(images.key, hash);
  };
  visit(bits);
  std::vector<int> image(size);
  for (std::size_t next = 0; next < visited.size() && images.is_complete; next += size) {
    if (next / size % kImagesPerPoll == 0) stop.throw_if_requested();
    for (std::size_t first = 0; first < generators_.size(); first += kinds_.size()) {
      std::transform(&visited[next], &visited[next] + size, image.begin(),
                     [&](int bit) { return generators_[first + bit]; });
      visit(image);
    }
    const std::size_t visits = next / size * (generators_.size() / kinds_.size());
    images.is_complete = seen.size() <= most_images && visits <= kVisitsPerImage * most_images;
  }
  return images;
}

}  // namespace errorfloor
