"""Keeps NumPy's matrix products on the thread that asks for them."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager
from functools import cache

from threadpoolctl import ThreadpoolController

_lock = threading.Lock()
_shared_limit = ExitStack()
_holders = 0


@contextmanager
def one_blas_thread() -> Iterator[None]:
    """Workers already fill the cores, and the rounding of a product may depend on its threads.

    Most builds of BLAS have one setting for the process, so only the last holder to leave restores
    it. Some have one per thread, so each holder also sets its own.
    """
    global _holders
    with _lock:
        if _holders == 0:
            _shared_limit.enter_context(_limit_from_another_thread())
        _holders += 1
    try:
        with _limit():
            yield
    finally:
        with _lock:
            _holders -= 1
            if _holders == 0:
                _shared_limit.close()


@contextmanager
def _limit_from_another_thread() -> Iterator[None]:
    """Only the thread that set a limit can lift it, and the first holder may not be the last."""
    is_set, may_lift = threading.Event(), threading.Event()

    def hold() -> None:
        try:
            with _limit():
                is_set.set()
                may_lift.wait()
        finally:
            is_set.set()

    thread = threading.Thread(target=hold, name="errorfloor-blas", daemon=True)
    thread.start()
    try:
        is_set.wait()
        yield
    finally:
        may_lift.set()
        thread.join()


def _limit() -> AbstractContextManager[object]:
    limit: AbstractContextManager[object] = _controller().limit(limits=1, user_api="blas")
    return limit


@cache
def _controller() -> ThreadpoolController:
    return ThreadpoolController()
