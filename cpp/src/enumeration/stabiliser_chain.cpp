#include "enumeration/stabiliser_chain.hpp"

#include <algorithm>
#include <cmath>

#include "random/random.hpp"

namespace errorfloor {
namespace {

// Far below the logarithm of the least factor by which an incomplete chain can fall short.
constexpr double kLogOrderError = 1e-8;
// About every second random element extends an incomplete chain.
constexpr int kMostIdleElements = 300;

void follow_with(const int* second, Permutation& first) {
  for (int& bit : first) bit = second[bit];
}

Permutation inverse_of(const Permutation& permutation) {
  Permutation inverse(permutation.size());
  for (int bit = 0; bit < std::ssize(permutation); ++bit) inverse[permutation[bit]] = bit;
  return inverse;
}

/// Generators come in pairs of a permutation and its inverse.
void extend_orbit(std::span<Stabiliser> chain) {
  Stabiliser& group = chain.front();
  for (std::size_t next = 0; next < group.orbit.size(); ++next) {
    for (const Stabiliser& subgroup : chain) {
      for (std::size_t index = 0; index < subgroup.generators.size(); ++index) {
        const int image = subgroup.generators[index][group.orbit[next]];
        if (group.place[image] >= 0) continue;
        group.place[image] = static_cast<int>(group.orbit.size());
        group.orbit.push_back(image);
        group.step_back.push_back(subgroup.generators[index ^ 1].data());
      }
    }
  }
}

/// Divides out what the chain already holds, and adds the rest. False if nothing was left.
bool sift(Permutation element, std::vector<Stabiliser>& chain) {
  std::size_t level = 0;
  for (; level < chain.size(); ++level) {
    const Stabiliser& group = chain[level];
    int place = group.place[element[group.orbit[0]]];
    for (; place > 0; place = group.place[element[group.orbit[0]]]) {
      follow_with(group.step_back[place], element);
    }
    if (place < 0) break;
  }
  if (level == chain.size()) {
    int moved = 0;
    while (moved < std::ssize(element) && element[moved] == moved) ++moved;
    if (moved == std::ssize(element)) return false;
    chain.push_back({{}, {moved}, std::vector<int>(element.size(), -1), {nullptr}});
    chain.back().place[moved] = 0;
  }
  chain[level].generators.push_back(inverse_of(element));
  chain[level].generators.push_back(std::move(element));
  for (std::size_t above = 0; above <= level; ++above)
    extend_orbit(std::span(chain).subspan(above));
  return true;
}

}  // namespace

std::vector<Stabiliser> stabiliser_chain(std::span<const Permutation> generators, double log_order,
                                         std::size_t most_bits, const Stop& stop) {
  std::vector<Stabiliser> chain;
  double log_missing = log_order;
  const auto add = [&](const Permutation& element) {
    stop.throw_if_requested();
    if (!sift(element, chain)) return false;
    std::size_t bits = 0;
    log_missing = log_order;
    for (const Stabiliser& group : chain) {
      bits += group.orbit.size();
      log_missing -= std::log(static_cast<double>(group.orbit.size()));
    }
    if (bits > most_bits) throw GroupTooLarge();
    return true;
  };
  for (const Permutation& generator : generators) add(generator);

  // Multiplying the members of a pool by each other soon makes them random elements.
  std::vector<Permutation> pool(generators.begin(), generators.end());
  Random random(0, 0);
  for (int idle = 0; log_missing > kLogOrderError && !pool.empty() && idle < kMostIdleElements;) {
    Permutation element = pool[random.bits() % pool.size()];
    for (const Permutation& factor : pool) {
      if (random.bits() % 2 == 0) follow_with(factor.data(), element);
    }
    idle = add(element) ? 0 : idle + 1;
    if (pool.size() < 2 * generators.size() + 8) {
      pool.push_back(std::move(element));
    } else {
      pool[generators.size() + random.bits() % (pool.size() - generators.size())] = element;
    }
  }
  if (std::abs(log_missing) > kLogOrderError) {
    throw std::invalid_argument("the symmetries do not generate a group of the stated order");
  }
  return chain;
}

}  // namespace errorfloor
