"""One self-contained HTML page about a run."""

from .page import report_html, save_report

__all__ = ["report_html", "save_report"]
