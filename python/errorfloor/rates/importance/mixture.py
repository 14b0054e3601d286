"""The distribution that importance sampling draws its noise from."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...channels import Floats, TiltableNoise
from ..job import PointJob, Sent
from .blas import one_blas_thread
from .guides import Guides
from .orbit import Orbit

# A batch's noise takes 2 MB, within these limits on its frames.
_BITS_PER_BATCH = 2**18
_BATCH_SIZES = 128, 1000
# This share of the frames is a safeguard against failures near no known instanton.
_BROAD_SHARE = 0.25


def batch_size(job: PointJob) -> int:
    """Each batch makes all the images anew, which takes enough frames to be worth it."""
    return int(np.clip(_BITS_PER_BATCH // job.length, *_BATCH_SIZES))


class Failures(NamedTuple):
    """The frames of a batch on which the decoder failed, one per row."""

    noise: Floats
    #: The same noise before it was permuted, as it lies around its component's means.
    aligned: Floats
    components: NDArray[np.intp]
    #: The log of the channel's density over the mixture's.
    log_weights: Floats
    sent: Sent


@dataclass(frozen=True, eq=False)
class Mixture:
    """Copies of the channel with other means, each spread evenly over its symmetric images.

    The first component is the channel itself, which bounds every weight. A few worse channels
    follow, for failures near no known instanton, and then one component per chosen instanton.
    """

    means: Floats
    shares: Floats
    orbits: list[Orbit]

    @classmethod
    def around(cls, channel: TiltableNoise, guides: Guides, chosen: list[int]) -> Mixture:
        lowest = guides.instantons[0]
        broad = [
            np.full_like(lowest, mean) for mean in (channel.mean, *channel.broad_means(lowest))
        ]
        means = np.array(broad + [channel.means_near(guides.instantons[each]) for each in chosen])
        shares = [_BROAD_SHARE / len(broad)] * len(broad)
        shares += [(1 - _BROAD_SHARE) / len(chosen)] * len(chosen)
        return cls.with_orbits(means, np.array(shares), guides, chosen)

    @classmethod
    def with_orbits(
        cls, means: Floats, shares: Floats, guides: Guides, chosen: list[int]
    ) -> Mixture:
        """The last components belong to the chosen guides, and those before have no images."""
        broad = [Orbit.trivial(means.shape[1])] * (len(means) - len(chosen))
        return cls(means, shares, broad + [guides.orbits[each] for each in chosen])

    def failures(
        self, job: PointJob, rng: np.random.Generator, errors_in: str | None = None
    ) -> Failures:
        """Draw and decode one batch. By default the bits that count are the job's."""
        counts = rng.multinomial(batch_size(job), self.shares)
        components = np.repeat(np.arange(len(counts)), counts)
        aligned = job.tiltable.draw(rng, self.means[components], (len(components), job.length))
        permutations = [
            orbit.permutations[rng.integers(len(orbit), size=count)]
            for orbit, count in zip(self.orbits, counts, strict=True)
        ]
        noise = np.take_along_axis(aligned, np.concatenate(permutations), axis=1)
        sent = job.draw_sent(rng, len(noise))
        failed = job.fails(noise, sent, errors_in)
        log_weights = -self.log_density_ratio(job.tiltable, noise[failed])
        return Failures(
            noise[failed], aligned[failed], components[failed], log_weights, sent[failed]
        )

    def log_density_ratio(self, channel: TiltableNoise, noise: Floats) -> Floats:
        """Return for each row the log of the mixture's density over the channel's."""
        frames = noise.astype(np.float32)
        total = np.full(len(noise), -np.inf)
        with one_blas_thread():
            for means, share, orbit in zip(self.means, self.shares, self.orbits, strict=True):
                slope, offset = channel.tilt(means)
                log_mean = _log_mean_exp(orbit.products(slope, frames))
                total = np.logaddexp(total, log_mean + (math.log(share) - offset))
        return total


def _log_mean_exp(values: NDArray[np.float32]) -> Floats:
    """Reduce the columns in place, which is several times as fast as SciPy's `logsumexp`."""
    largest = values.max(axis=0)
    values -= largest
    np.maximum(values, -60, out=values)  # Denormal results would be slow.
    np.exp(values, out=values)
    return np.asarray(largest.astype(np.float64) + np.log(values.mean(axis=0)))
