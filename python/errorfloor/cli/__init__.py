"""The command line: one module per command."""

from .dispatch import main

__all__ = ["main"]
