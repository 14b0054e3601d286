"""One self-contained HTML page about the results of any jobs."""

from .page import report_html, save_report

__all__ = ["report_html", "save_report"]
