"""What becomes of a bit that the decoder cannot decide, such as one with a posterior of 0."""

from ..options import Option
from ..records import Record

TIES = ("error", "random")
TIES_OPTION = Option(
    str,
    "error: a bit that the decoder cannot decide is wrong. random: each frame is a random "
    "codeword, so half of such bits are right.",
)


def ties_setting(ties: str) -> Record:
    """The default is left out of a run's settings, so that they match those of earlier files."""
    return {} if ties == "error" else {"ties": ties}
