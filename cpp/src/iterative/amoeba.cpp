#include "iterative/amoeba.hpp"

#include <algorithm>
#include <utility>

namespace errorfloor {
namespace {

// The decoders work in single precision, so lengths that agree this closely cannot be ranked.
constexpr double kSettled = 1e-6;
// Lengths need only be known well enough to rank the vertices: to a small part of their spread.
constexpr double kSpreadOverTolerance = 30;
constexpr double kFinestTolerance = kSettled / 3;
constexpr double kCoarsestTolerance = 1e-3;
// In many dimensions a simplex flattens long before it arrives. So it is set up anew and smaller,
// after a number of rays that grows with its number of vertices.
constexpr int kRaysPerSimplex = 200;
constexpr int kRaysPerBit = 12;
constexpr double kNextSize = 0.6;

struct Vertex {
  Noise noise;  // On the boundary, where its ray has one.
  double size;
};

class Simplex {
 public:
  Simplex(Probe& probe, const Noise& start, double size) : probe_(&probe), sum_(start.size()) {
    vertices_.push_back({start, length(start)});
    for (const int bit : probe.graph().transmitted_bits()) {
      Noise corner = start;
      corner[bit] += size * length(start);
      vertices_.push_back(on_boundary(std::move(corner)));
    }
    restore_order();
  }

  [[nodiscard]] int rays() const { return rays_; }
  [[nodiscard]] const Noise& best() const { return vertices_.front().noise; }
  [[nodiscard]] double spread() const { return 1 - vertices_.front().size / vertices_.back().size; }

  void step() {
    tolerance_ = std::clamp(spread() / kSpreadOverTolerance, kFinestTolerance, kCoarsestTolerance);
    Vertex reflected = beyond_centroid(1);
    if (reflected.size < vertices_.front().size) {
      Vertex expanded = beyond_centroid(2);
      return replace_worst(std::move(expanded.size < reflected.size ? expanded : reflected));
    }
    if (reflected.size < vertices_[vertices_.size() - 2].size) {
      return replace_worst(std::move(reflected));
    }
    Vertex contracted = beyond_centroid(reflected.size < vertices_.back().size ? 0.5 : -0.5);
    if (contracted.size < std::min(reflected.size, vertices_.back().size)) {
      return replace_worst(std::move(contracted));
    }
    for (std::size_t index = 1; index < vertices_.size(); ++index) {
      Noise nearer = scaled(vertices_[index].noise, 0.5);
      add_multiple(nearer, 0.5, best());
      vertices_[index] = on_boundary(std::move(nearer));
    }
    restore_order();
  }

 private:
  Vertex on_boundary(Noise guess) {
    ++rays_;
    auto failure = probe_->shortest_failure(guess, tolerance_);
    if (!failure) return {std::move(guess), HUGE_VAL};
    const double size = length(*failure);
    return {*std::move(failure), size};
  }

  /// From the centroid of the others, `factor` times as far again as the worst vertex is.
  Vertex beyond_centroid(double factor) {
    const double share = (1 + factor) / static_cast<double>(vertices_.size() - 1);
    Noise point = scaled(sum_, share);
    add_multiple(point, -share - factor, vertices_.back().noise);
    return on_boundary(std::move(point));
  }

  void replace_worst(Vertex vertex) {
    add_multiple(sum_, -1, vertices_.back().noise);
    add_multiple(sum_, 1, vertex.noise);
    vertices_.pop_back();
    const auto place = std::ranges::upper_bound(vertices_, vertex.size, {}, &Vertex::size);
    vertices_.insert(place, std::move(vertex));
  }

  void restore_order() {
    std::ranges::stable_sort(vertices_, {}, &Vertex::size);
    std::ranges::fill(sum_, 0);
    for (const Vertex& vertex : vertices_) add_multiple(sum_, 1, vertex.noise);
  }

  Probe* probe_;
  std::vector<Vertex> vertices_;  // By ascending size.
  Noise sum_;
  double tolerance_ = kCoarsestTolerance;
  int rays_ = 0;
};

}  // namespace

Noise amoeba(Probe& probe, const Noise& start, double size, int rays) {
  Noise best = start;
  const int rays_per_simplex = kRaysPerSimplex + kRaysPerBit * probe.graph().bits();
  for (; rays > 0; size *= kNextSize) {
    Simplex simplex(probe, best, size);
    while (simplex.rays() < std::min(rays, rays_per_simplex) && simplex.spread() > kSettled) {
      simplex.step();
    }
    best = simplex.best();
    rays -= simplex.rays();
  }
  return best;
}

}  // namespace errorfloor
