"""Pictures of results, drawn with matplotlib."""

from typing import TYPE_CHECKING

from .._moved import moved_names
from .base import base_matrix
from .bit_set import trapping_set
from .frequency import frequency_spectrum
from .graph import tanner_subgraph
from .noise import noise_configurations
from .panel import Appearance
from .rates import error_rates
from .steps import weight_against_step

__all__ = [
    "Appearance",
    "base_matrix",
    "error_rates",
    "frequency_spectrum",
    "noise_configurations",
    "report_html",
    "save_report",
    "tanner_subgraph",
    "trapping_set",
    "weight_against_step",
]

if TYPE_CHECKING:
    from ..report import report_html, save_report
else:
    __getattr__ = moved_names(__name__)
