"""The whole study of a code, from the other jobs."""

from ..findings import Study
from .analysing import analyse

__all__ = ["Study", "analyse"]
