// The test program is a host that runs the same HiGHS as the library.
#include <interfaces/highs_c_api.h>

#include <future>
#include <vector>

#include "errorfloor/errorfloor.hpp"
#include "testing.hpp"

using namespace errorfloor;
using namespace errorfloor::testing;

namespace {

/// Minimises -x - y with x + y <= 1.
class HostModel {
 public:
  HostModel() {
    const std::vector columns{0, 1};
    const std::vector ones{1.0, 1.0};
    Highs_setBoolOptionValue(highs_, "output_flag", 0);
    Highs_setStringOptionValue(highs_, "presolve", "off");
    for (int column = 0; column < 2; ++column) Highs_addCol(highs_, -1, 0, 1, 0, nullptr, nullptr);
    Highs_addRow(highs_, 0, 1, 2, columns.data(), ones.data());
  }
  ~HostModel() { Highs_destroy(highs_); }
  HostModel(const HostModel&) = delete;
  HostModel& operator=(const HostModel&) = delete;

  bool runs_with(int threads) {
    Highs_clearSolver(highs_);
    Highs_setIntOptionValue(highs_, "threads", threads);
    return Highs_run(highs_) == kHighsStatusOk && near(Highs_getObjectiveValue(highs_), -1);
  }
  void call_at_each_pivot(HighsCCallbackType callback, void* data) {
    Highs_setCallback(highs_, callback, data);
    Highs_startCallback(highs_, kHighsCallbackSimplexInterrupt);
  }

 private:
  void* highs_ = Highs_create();
};

bool library_works() {
  const LpResult result = LpDecoder(hamming()).decode(std::vector<double>{1, 1, 1, -2, 3, 3, 3});
  return near(result.objective, -0.5) && refine(hamming(), std::vector(7, 0.9)).has_value();
}

/// A new thread has no scheduler of HiGHS yet.
template <class Work>
void on_new_thread(const Work& work) {
  std::async(std::launch::async, work).get();
}

}  // namespace

TEST(a_host_chooses_its_threads_while_a_decoder_lives) {
  on_new_thread([] {
    const std::vector<double> llr{1, 1, 1, -2, 3, 3, 3};
    LpDecoder decoder(hamming());
    for (const int threads : {2, 3, 1}) {
      const LpResult before = decoder.decode(llr);
      HostModel host;
      CHECK(host.runs_with(threads));
      CHECK(decoder.decode(llr).x == before.x);
    }
  });
}

TEST(a_host_keeps_its_scheduler) {
  for (const int threads : {1, 2}) {
    on_new_thread([threads] {
      HostModel host;
      CHECK(host.runs_with(threads));
      CHECK(library_works());
      CHECK(!host.runs_with(threads + 1));  // Only a scheduler that is still running refuses this.
      CHECK(host.runs_with(threads));
    });
  }
}

TEST(a_host_may_decode_inside_its_own_run) {
  on_new_thread([] {
    int successes = 0;
    HostModel host;
    host.call_at_each_pivot(
        [](int, const char*, const HighsCallbackDataOut*, HighsCallbackDataIn*, void* count) {
          *static_cast<int*>(count) += library_works() ? 1 : 0;
        },
        &successes);
    CHECK(host.runs_with(1) && successes > 0);
    CHECK(!host.runs_with(2));
  });
}
