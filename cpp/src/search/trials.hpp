#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "descent/pilot.hpp"
#include "errorfloor/search.hpp"
#include "lp/cone_layout.hpp"
#include "search/candidate.hpp"
#include "search/cutoffs.hpp"
#include "search/finishing.hpp"

namespace errorfloor {

/// The outcome of consecutive trials.
struct Batch {
  std::int64_t first = 0;
  std::vector<double> weights;
  std::vector<int> steps;
  std::vector<Candidate> candidates;  // Those below the cutoff, in trial order.
};

/// The work of one search. Each trial is a pure function of these arguments and its own number.
/// Any number of threads may share one object.
class Trials {
 public:
  Trials(const Graph& graph, Channel channel, Method method, std::uint64_t seed);

  [[nodiscard]] Pilot pilot(const Stop& stop) const;
  [[nodiscard]] Batch run(std::int64_t first, int count, const Pilot& pilot, const Cutoffs& cutoffs,
                          const Stop& stop) const;

  [[nodiscard]] Finishing finishing() const { return {*channel_, layout_}; }
  [[nodiscard]] const ChannelModel& channel() const { return *channel_; }

 private:
  void run_paper_search(Batch& batch, int count, const Cutoffs& cutoffs, const Stop& stop) const;
  void run_descents(Batch& batch, int count, const Pilot& pilot, const Cutoffs& cutoffs,
                    const Stop& stop) const;

  Graph graph_;
  std::unique_ptr<const ChannelModel> channel_;
  Method method_;
  std::uint64_t seed_;
  ConeLayout layout_;
};

}  // namespace errorfloor
