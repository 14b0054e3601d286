#include "errorfloor/pseudo_codeword.hpp"

namespace errorfloor {

std::vector<double> PseudoCodeword::vector(int length) const {
  std::vector<double> dense(length);
  for (int index = 0; index < std::ssize(bits); ++index) dense.at(bits[index]) = values.at(index);
  return dense;
}

PseudoCodeword PseudoCodeword::of(std::span<const double> vector, double weight) {
  PseudoCodeword found;
  found.weight = weight;
  for (int bit = 0; bit < std::ssize(vector); ++bit) {
    if (vector[bit] == 0) continue;
    found.bits.push_back(bit);
    found.values.push_back(vector[bit]);
  }
  return found;
}

}  // namespace errorfloor
