"""The weakest noise at which an iterative decoder, or a user's own, fails."""

from .result import DecoderInstanton
from .search import find_instantons, replayer

__all__ = ["DecoderInstanton", "find_instantons", "replayer"]
