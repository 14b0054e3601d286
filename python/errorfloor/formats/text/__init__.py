"""Matrix files that are rows of numbers, with one reader per format."""

from typing import TYPE_CHECKING

from ..._moved import moved_names

if not TYPE_CHECKING:
    __getattr__ = moved_names(__name__)
