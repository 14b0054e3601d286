"""The weakest noise at which an iterative decoder, or a user's own, fails."""

from .job import SCHEMA
from .result import DecoderInstanton
from .search import find_instantons, replayer

__all__ = ["SCHEMA", "DecoderInstanton", "find_instantons", "replayer"]
