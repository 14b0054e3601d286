"""The min-sum decoder and its hardware variants."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, ClassVar

from .. import _core
from ..arguments import positive_number
from ..codes import Code
from ..options import Option, flag_of
from .fixed_point import FIXED_POINT_OPTION, clips_of
from .iterative import DEFAULT_ITERATIONS, IterativeDecoder


class MinSum(IterativeDecoder):
    """A check sends the least magnitude of its other inputs, times `scale`, less `offset`.

    Parameters
    ----------
    code : Code
    iterations : int
        The limit; without `early_stop`, the exact number.
    early_stop : bool
        Stop after the first iteration that gives a codeword.
    schedule : {"flooding", "layered"}
        All checks at once, or one after another in the order of the matrix's rows.
    layer_order : list of int, optional
        Another order for the layered schedule. The checks are split into as many equal layers as
        it has entries, so it can list the block rows or the single checks, counted from 0.
    scale : float
        Above 0 and at most 1.
    offset : float
        In LLR units. A magnitude never falls below 0.
    clip : float, optional
        The largest magnitude of a message, and by default of a finite channel LLR.
    channel_clip : float, optional
        The largest magnitude of a finite channel LLR, in place of `clip`.
    posterior_clip : float, optional
        The magnitude at which posteriors saturate. By default they never do.
    step : float, optional
        Round channel LLRs and messages to multiples of this, ties to even. `fixed_point` sets the
        three clips from numbers of bits.

    Examples
    --------
    >>> result = MinSum(Code([[1, 1, 0], [0, 1, 1]])).decode([2, -4, 1])
    >>> result.x, result.posterior, result.iterations
    (array([1, 1, 1], dtype=uint8), array([-2., -1., -3.]), 1)
    """

    keywords: ClassVar[Mapping[str, Option]] = {
        **IterativeDecoder.keywords,
        "scale": Option(float, "Min-sum: multiply the checks' messages by this."),
        "offset": Option(float, "Min-sum: subtract this from their magnitudes."),
        "clip": Option(float, "Min-sum: the largest magnitude of LLRs and messages."),
        "step": Option(float, "Min-sum: round them to multiples of this."),
        "channel_clip": Option(float, "Min-sum: another limit than --clip for the channel's LLRs."),
        "posterior_clip": Option(float, "Min-sum: the magnitude at which posteriors saturate."),
    }
    shorthands: ClassVar[Mapping[str, Option]] = {"fixed_point": FIXED_POINT_OPTION}

    def __init__(
        self,
        code: Code,
        *,
        iterations: int = DEFAULT_ITERATIONS,
        early_stop: bool = True,
        schedule: str = "flooding",
        scale: float = 1.0,
        offset: float = 0.0,
        clip: float | None = None,
        step: float | None = None,
        channel_clip: float | None = None,
        posterior_clip: float | None = None,
        layer_order: Iterable[int] | None = None,
    ) -> None:
        super().__init__(
            code,
            iterations=iterations,
            early_stop=early_stop,
            schedule=schedule,
            layer_order=layer_order,
        )
        options = {"scale": scale, "offset": offset, "clip": clip, "step": step}
        # Leaving out what changes nothing gives equal decoders equal settings.
        options["channel_clip"] = None if channel_clip == clip else channel_clip
        options["posterior_clip"] = posterior_clip
        plain = {"scale": 1, "offset": 0}
        self._arithmetic = {
            name: positive_number(name, value)
            for name, value in options.items()
            if value != plain.get(name)
        }
        self.compiled()  # Refuses values that do not fit together.

    @classmethod
    def fixed_point(
        cls,
        code: Code,
        *,
        channel_bits: int,
        message_bits: int,
        posterior_bits: int | None = None,
        step: float = 0.5,
        **options: Any,
    ) -> MinSum:
        """Make the decoder of a chip, whose numbers are whole multiples of `step`.

        A number of b bits reaches ``(2**(b - 1) - 1) * step`` on both sides of zero, and saturates
        there. Without `posterior_bits` the posteriors are unlimited. The other `options` are those
        of `MinSum`, such as `schedule` and `offset`.

        Examples
        --------
        >>> code = Code([[1, 1, 0], [0, 1, 1]])
        >>> chip = MinSum.fixed_point(code, channel_bits=4, message_bits=4, posterior_bits=5)
        >>> chip.decode([2.2, 9, 9]).posterior, chip.lane_bits
        (array([5.5, 7.5, 7. ]), 8)
        """
        clips = clips_of(channel_bits, message_bits, posterior_bits, step)
        if repeated := sorted(clips.keys() & options.keys()):
            raise ValueError(
                f"the widths of a fixed-point decoder set {repeated[0]} ({flag_of(repeated[0])}): "
                "give only one of the two"
            )
        return cls(code, step=step, **clips, **options)

    @property
    def settings(self) -> dict[str, Any]:
        return super().settings | self._arithmetic

    @property
    def is_scale_invariant(self) -> bool:
        return self._arithmetic.keys() <= {"scale"}

    def compiled(self) -> _core.IterativeDecoder:
        return self._compile(_core.CheckRule.min_sum, **self._arithmetic)
