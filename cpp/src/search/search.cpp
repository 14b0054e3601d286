// The search for C++ callers. Python drives the same Trials and Shortlist through its own runner,
// which adds run files and clusters, and gets the same result.
#include "errorfloor/search.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <deque>
#include <future>
#include <stdexcept>
#include <thread>

#include "search/shortlist.hpp"
#include "search/trials.hpp"

namespace errorfloor {
namespace {

// Often enough for a progress bar, and for cancelling to feel immediate.
constexpr std::chrono::milliseconds kProgressInterval(50);
// Each batch gets a thread of its own. This many descents fill the widest vectors four times.
constexpr std::int64_t kDescentsPerBatch = 64;

class Search {
 public:
  Search(const Graph& graph, const SearchOptions& options)
      : options_(options),
        trials_(graph, options.channel, options.method, options.seed),
        shortlist_(options.keep) {}

  SearchResult run() && {
    try {
      run_trials();
      finish_candidates();
    } catch (const Stopped&) {
      result_.cancelled = true;
    }
    std::vector<Candidate> distinct;
    for (const Candidate& result : shortlist_.results()) {
      if (std::ranges::any_of(distinct, [&](auto& seen) { return seen.resembles(result); })) {
        continue;
      }
      distinct.push_back(result);
      result_.lowest.push_back(result.found);
    }
    if (distinct.empty()) {
      std::vector<PseudoCodeword> leader = shortlist_.unfinished_leaders(1);
      leader.resize(1);  // Without any trial, the empty vector leads to a stopping set.
      result_.lowest = trials_.finishing().fallbacks(leader, {});
    }
    return std::move(result_);
  }

 private:
  void run_trials() {
    Pilot pilot;
    in_order(
        1, [&](std::int64_t) { return [&] { return trials_.pilot(stop_); }; },
        [&](const Pilot& found) { pilot = found; });
    const std::int64_t size = options_.method == Method::fast ? kDescentsPerBatch : 1;
    const auto make_task = [&](std::int64_t number) {
      const auto count = static_cast<int>(std::min(size, options_.trials - number * size));
      return [=, this, cutoffs = shortlist_.cutoffs()] {
        return trials_.run(number * size, count, pilot, cutoffs, stop_);
      };
    };
    in_order((options_.trials - 1) / size + 1, make_task, [&](const Batch& batch) {
      for (const Candidate& candidate : batch.candidates) shortlist_.offer(candidate);
      result_.weights.insert(result_.weights.end(), batch.weights.begin(), batch.weights.end());
      lowest_ = std::min(lowest_, std::ranges::min(batch.weights));
    });
  }

  void finish_candidates() {
    for (auto wanted = shortlist_.to_finish(); !wanted.empty(); wanted = shortlist_.to_finish()) {
      const Finishing finishing = trials_.finishing();
      const std::int64_t size = finishing.group_size(wanted.front());
      const auto make_task = [&](std::int64_t number) {
        const std::int64_t count = std::min<std::int64_t>(size, std::ssize(wanted) - number * size);
        return [&, group = std::span(wanted).subspan(number * size, count)] {
          return finishing.step(group, stop_);
        };
      };
      in_order((std::ssize(wanted) - 1) / size + 1, make_task, [&](const auto& results) {
        for (const Candidate& result : results) shortlist_.add_result(result);
      });
    }
  }

  /// Runs `make_task(0)` and so on, a thread each, and hands their results to `take` in order.
  template <class MakeTask, class Take>
  void in_order(std::int64_t count, const MakeTask& make_task, const Take& take) {
    const std::size_t threads =
        options_.threads > 0 ? options_.threads : std::max(std::thread::hardware_concurrency(), 1U);
    std::deque<std::future<decltype(make_task(0)())>> running;
    try {
      for (std::int64_t next = 0; next < count || !running.empty(); running.pop_front()) {
        while (next < count && running.size() < threads) {
          running.push_back(std::async(std::launch::async, make_task(next++)));
        }
        do {
          report_progress();
        } while (running.front().wait_for(kProgressInterval) != std::future_status::ready);
        take(running.front().get());
      }
    } catch (...) {
      abandoned_ = true;  // The futures wait for their threads as they are destroyed.
      throw;
    }
  }

  void report_progress() {
    const auto now = std::chrono::steady_clock::now();
    if (!options_.progress || now < next_report_) return;
    next_report_ = now + kProgressInterval;
    if (!options_.progress({.trials = std::ssize(result_.weights), .lowest = lowest_})) {
      throw Stopped();
    }
  }

  const SearchOptions& options_;
  Trials trials_;
  Shortlist shortlist_;
  SearchResult result_;
  double lowest_ = kInfinity;
  std::chrono::steady_clock::time_point next_report_;
  std::atomic<bool> abandoned_ = false;
  Stop stop_{[this] { return abandoned_.load(); }};
};

}  // namespace

SearchResult search(const Graph& graph, const SearchOptions& options) {
  if (options.trials < 1) throw std::invalid_argument("trials must be at least 1");
  if (options.threads < 0) throw std::invalid_argument("threads must not be negative");
  return Search(graph, options).run();
}

}  // namespace errorfloor
