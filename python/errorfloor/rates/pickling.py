"""How the parts of a simulation travel to a worker."""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import Any


@dataclass(frozen=True, eq=False)
class PickledByFields:
    """Leaves out the core's objects that it has cached, which a worker makes again."""

    def __getstate__(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}
