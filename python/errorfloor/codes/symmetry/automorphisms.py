"""Asks igraph for the automorphisms of a coloured graph, within a time limit.

igraph cannot be given a limit, so a large graph goes to a child process, which runs this file.
"""

from __future__ import annotations

import pickle
import subprocess
import sys
import warnings
from typing import Any

import numpy as np
from numpy.typing import NDArray

Group = tuple[int, NDArray[np.int32]]

# Up to here even a symmetric group takes only a moment.
_MOST_NODES_IN_PROCESS = 400
_CHILD = (
    "import pickle, runpy, sys; sys.path[:] = pickle.load(sys.stdin.buffer); "
    "runpy.run_path(sys.argv[1], run_name='__main__')"
)


def find(
    edges: NDArray[Any], colourings: list[NDArray[Any]], seconds: float, *, generators: bool
) -> list[Group]:
    """Return each colouring's group order, with generators if wanted; nothing if it is too slow."""
    if not colourings:
        return []
    if all(len(colours) <= _MOST_NODES_IN_PROCESS for colours in colourings):
        return _ask_igraph(edges, colourings, generators)
    if not sys.executable:  # An embedded interpreter may not know a program to start.
        return _without_child("this interpreter names no program in sys.executable")
    try:
        child = subprocess.run(
            [sys.executable, "-I", "-S", "-c", _CHILD, __file__],
            input=pickle.dumps(sys.path) + pickle.dumps((edges, colourings, generators)),
            capture_output=True,
            timeout=seconds,
            check=True,
        )
        groups: list[Group] = pickle.loads(child.stdout)
    except subprocess.TimeoutExpired:
        return []
    except OSError as error:
        return _without_child(f"{sys.executable}: {error.strerror}")
    except subprocess.CalledProcessError as error:
        last_line = error.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        return _without_child(last_line or f"it ended with status {error.returncode}")
    except (pickle.UnpicklingError, EOFError):
        return _without_child(f"{sys.executable} does not answer as Python does")
    return groups


def _without_child(cause: str) -> list[Group]:
    warnings.warn(
        f"the process that finds a code's symmetries could not run ({cause}), so multiplicities "
        "count cyclic shifts at most; it needs a Python with igraph in sys.executable",
        stacklevel=1,
    )
    return []


def _ask_igraph(
    edges: NDArray[Any], colourings: list[NDArray[Any]], generators: bool
) -> list[Group]:
    import igraph

    graph = igraph.Graph(n=len(colourings[0]), edges=edges)
    groups = []
    for colours in colourings:
        order = int(graph.count_automorphisms(color=colours.tolist()))
        found = graph.automorphism_group(color=colours.tolist()) if generators and order > 1 else []
        groups.append((order, np.array(found, np.int32).reshape(-1, len(colours))))
    return groups


if __name__ == "__main__":
    sys.modules["matplotlib"] = None  # type: ignore[assignment]  # igraph would load it, slowly.
    sys.set_int_max_str_digits(0)
    sys.stdout.buffer.write(pickle.dumps(_ask_igraph(*pickle.load(sys.stdin.buffer))))
