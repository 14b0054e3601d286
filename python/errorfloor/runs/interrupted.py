"""How a job answers Ctrl-C."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import Any


class Interrupted(KeyboardInterrupt):
    """A `KeyboardInterrupt` that carries what the job had found."""

    def __init__(self, make_partial: Callable[[], Any] | None = None) -> None:
        super().__init__()
        self._make_partial = make_partial

    @cached_property
    def partial(self) -> Any:
        """The job's result so far, or None if it had none."""
        return self._make_partial() if self._make_partial else None
