"""Multilevel splitting, which reaches rare failures without knowing any instanton."""

from typing import TYPE_CHECKING

from ..._moved import moved_names

if not TYPE_CHECKING:
    __getattr__ = moved_names(__name__)
