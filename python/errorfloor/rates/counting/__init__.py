"""Monte Carlo simulation: decode the noise of the channel itself, and count the errors."""

from typing import TYPE_CHECKING

from ..._moved import moved_names

if not TYPE_CHECKING:
    __getattr__ = moved_names(__name__)
