#pragma once

namespace errorfloor {

/// A background adds log(1 - chance + chance × exp(slope × LLR - log_normaliser)) for each bit.
struct BackgroundTerm {
  float chance;
  float slope;
  float log_normaliser;
  float offset;
};

/// Each image of a guide adds slope × amplitude × LLR for each of its bits. It may add the
/// guides' background for each other bit.
struct GuideTerms {
  const int* bits;  // One image after another.
  const float* amplitudes;
  int size;
  int images;
  bool has_background;
  float slope;
  float offset;
};

/// The ratio of a mixture's density to the channel's, for one frame in each lane. It is a sum of
/// exponentials, one for each background and then one for each image.
struct DensityCall {
  int bits;
  const float* llrs;  // A row per bit.
  int background_count;
  const BackgroundTerm* backgrounds;
  BackgroundTerm of_guides;
  int guide_count;
  const GuideTerms* guides;
  float* scratch;  // A row per bit.
  float* largest;  // Out: the largest exponent.
  float* sums;     // Out: a row per term, with the sum up to it in units of the largest term.
};

}  // namespace errorfloor
