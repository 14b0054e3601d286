#pragma once

#include "simd/word_math.hpp"

namespace errorfloor::simd {

/// Several words that go through the same operations in turn. A processor looks only a few dozen
/// instructions ahead, so a long formula keeps it busy only if it is interleaved with others.
template <class Word, int kSize>
struct Bundle {
  Word parts[kSize];

  Bundle() = default;
  Bundle(float value) : Bundle(of([&](int /*part*/) { return broadcast<Word>(value); })) {}

  // GCC would copy the whole in small pieces through memory.
  Bundle(const Bundle& other) { *this = other; }
  Bundle& operator=(const Bundle& other) {  // NOLINT: copying a part onto itself does no harm.
#pragma GCC unroll 8
    for (int part = 0; part < kSize; ++part) parts[part] = other.parts[part];
    return *this;
  }

  template <class Make>
  static Bundle of(const Make& make) {
    Bundle bundle;
#pragma GCC unroll 8
    for (int part = 0; part < kSize; ++part) bundle.parts[part] = make(part);
    return bundle;
  }

  /// Applies a function of words to the same part of each argument.
  template <class Function, class... Others>
  friend Bundle each(const Function& function, const Bundle& first, const Others&... others) {
    return of([&](int part) { return function(first.parts[part], others.parts[part]...); });
  }

  friend Bundle operator+(const Bundle& a, const Bundle& b) {
    return each([](Word x, Word y) { return x + y; }, a, b);
  }
  friend Bundle operator-(const Bundle& a, const Bundle& b) {
    return each([](Word x, Word y) { return x - y; }, a, b);
  }
  friend Bundle operator*(const Bundle& a, const Bundle& b) {
    return each([](Word x, Word y) { return x * y; }, a, b);
  }
  friend Bundle operator/(const Bundle& a, const Bundle& b) {
    return each([](Word x, Word y) { return x / y; }, a, b);
  }
  friend Bundle fused(const Bundle& a, const Bundle& b, const Bundle& c) {
    return each([](Word x, Word y, Word z) { return fused(x, y, z); }, a, b, c);
  }
  friend Bundle min(const Bundle& a, const Bundle& b) {
    return each([](Word x, Word y) { return min(x, y); }, a, b);
  }
  friend Bundle max(const Bundle& a, const Bundle& b) {
    return each([](Word x, Word y) { return max(x, y); }, a, b);
  }
  friend Bundle flip(const Bundle& a, const Bundle& signs) {
    return each([](Word x, Word y) { return flip(x, y); }, a, signs);
  }
  friend Bundle sign_product(const Bundle& a, const Bundle& b) {
    return each([](Word x, Word y) { return sign_product(x, y); }, a, b);
  }
  friend Bundle magnitude(const Bundle& a) {
    return each([](Word x) { return magnitude(x); }, a);
  }
};

}  // namespace errorfloor::simd
