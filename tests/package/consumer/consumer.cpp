// Calls the public C++ functions across the library's boundary, and catches its exceptions by type.
#include <cstdio>
#include <errorfloor/errorfloor.hpp>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace ef = errorfloor;

namespace {

template <class Error, class Work>
bool throws(const Work& work) {
  try {
    work();
  } catch (const Error&) {
    return true;
  }
  return false;
}

void require(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

}  // namespace

int main() try {
  const std::string version = std::to_string(ERRORFLOOR_VERSION_MAJOR) + "." +
                              std::to_string(ERRORFLOOR_VERSION_MINOR) + "." +
                              std::to_string(ERRORFLOOR_VERSION_PATCH);
  require(version == ERRORFLOOR_VERSION_STRING && version == PACKAGE_VERSION, "version");

  const ef::Graph code(3, {{0, 1}, {1, 2}});
  const std::vector<double> ones(3, 1);
  const std::vector<double> llr{2, -4, 1};
  require(code.rank() == 2 && code.is_codeword(ones), "graph");
  require(ef::Graph::from_rows(2, std::vector{0, 2}, std::vector{0, 1}).edges() == 2, "rows");
  require(ef::pseudo_weight(code, ef::channel_named("awgn"), ones) == 3, "weight");
  require(ef::refine(code, ones)->values == ef::PseudoCodeword::of(ones, 3).values, "refine");
  require(ef::cone_certificate(code, ones).front() > 0, "certificate");
  require(!ef::available_simd().empty() && !ef::active_simd().empty(), "simd");

  const ef::IterativeDecoder min_sum(code);
  require(min_sum.fails(llr).front() == min_sum.decode(llr).is_codeword.front(), "min-sum");
  ef::LpDecoder first(code);
  ef::LpDecoder decoder(std::move(first));
  decoder = ef::LpDecoder(code);
  require(decoder.fails(llr).front() == 1, "LP decoder");

  const ef::Stop at_once([] { return true; });
  require(throws<ef::Stopped>([&] { decoder.decode(llr, at_once); }), "Stopped");
  require(throws<std::invalid_argument>([] { ef::channel_named("fog"); }), "invalid_argument");
} catch (const std::exception& error) {
  std::fprintf(stderr, "failed: %s\n", error.what());
  return 1;
}
