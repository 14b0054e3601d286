#include <array>
#include <string_view>

#include "errorfloor/errorfloor.h"
#include "testing.hpp"

using namespace errorfloor::testing;

namespace {

constexpr std::array kStarts{0, 2, 4};
constexpr std::array kIndices{0, 1, 1, 2};

}  // namespace

TEST(c_errors_come_with_a_code_and_a_cause) {
  ef_code* code = nullptr;
  CHECK(ef_code_create(2, 2, kStarts.data(), kIndices.data(), 0, nullptr, &code) ==
        EF_INVALID_ARGUMENT);
  CHECK(code == nullptr &&
        std::string_view(ef_last_error()).find("bit 2") != std::string_view::npos);
  CHECK(ef_code_create(3, 2, kStarts.data(), nullptr, 0, nullptr, &code) == EF_INVALID_ARGUMENT);
  CHECK(ef_decode(nullptr, nullptr, 0, nullptr, nullptr, nullptr) == EF_INVALID_ARGUMENT);
  CHECK(ef_spectrum_get(nullptr, 0, nullptr, nullptr, 0, nullptr) == EF_INVALID_ARGUMENT);
}

TEST(c_decoding_sees_a_small_difference_beside_a_huge_llr) {
  constexpr std::array kTwoParts{0, 2, 3};
  constexpr std::array kBits{0, 1, 2};
  ef_code* code = nullptr;
  ef_decoder* decoder = nullptr;
  CHECK(ef_code_create(3, 2, kTwoParts.data(), kBits.data(), 0, nullptr, &code) == EF_OK);
  CHECK(ef_lp_decoder_create(code, &decoder) == EF_OK);
  for (const double huge : {4e6, 1e300, -1e300}) {
    for (const double second : {-4.99, -5.0}) {
      std::array<double, 3> x{};
      double objective = 1;
      const std::array llr{5.0, second, huge};
      CHECK(ef_decode(decoder, llr.data(), 3, x.data(), &objective, nullptr) == EF_OK);
      CHECK(objective == 0 && x[0] == (second == -5 ? 1 : 0));
    }
  }
  ef_decoder_free(decoder);
  ef_code_free(code);
}

TEST(c_handles_outlive_their_code) {
  ef_code* code = nullptr;
  ef_decoder* decoder = nullptr;
  ef_spectrum* spectrum = nullptr;
  CHECK(ef_code_create(3, 2, kStarts.data(), kIndices.data(), 0, nullptr, &code) == EF_OK);
  CHECK(ef_lp_decoder_create(code, &decoder) == EF_OK);
  const ef_progress cancel = [](int64_t, double, void*) { return 1; };
  CHECK(ef_search(code, "lp", "bsc", 10, 1, 1, 1, cancel, nullptr, &spectrum) == EF_CANCELLED);
  ef_code_free(code);

  std::array<double, 3> x{};
  const std::array llr{800.0, -900.0, 50.0};
  CHECK(ef_decode(decoder, llr.data(), 3, x.data(), nullptr, nullptr) == EF_OK);
  CHECK(x == std::array{1.0, 1.0, 1.0});
  double weight = 0;
  CHECK(ef_spectrum_get(spectrum, 0, &weight, x.data(), 3, nullptr) == EF_OK && near(weight, 3));
  CHECK(ef_spectrum_get(spectrum, 1, &weight, x.data(), 3, nullptr) == EF_INVALID_ARGUMENT);
  ef_decoder_free(decoder);
  ef_spectrum_free(spectrum);
}
