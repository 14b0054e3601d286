import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
import threadpoolctl

import errorfloor as ef


def blas_threads():
    libraries = threadpoolctl.threadpool_info()
    return min(each["num_threads"] for each in libraries if each["user_api"] == "blas")


class Held(ef.MinSum):
    """Decodes only once it is released."""

    def __init__(self):
        super().__init__(ef.Code([[1, 1]]))
        self.has_begun, self.release = threading.Event(), threading.Event()

    def fails(self, llrs):
        self.has_begun.set()
        self.release.wait()
        return super().fails(llrs)


def test_overlapping_simulations_give_blas_its_threads_back():
    simulate, decoders = ef.simulate, [Held(), Held()]
    usual = blas_threads()
    if usual == 1:
        pytest.skip("BLAS has one thread anyway")
    with ThreadPoolExecutor(2) as pool:
        runs = []
        for decoder in decoders:
            runs.append(pool.submit(simulate, decoder, ebn0_db=0, frames=10, threads=1))
            decoder.has_begun.wait()
        seen = [blas_threads()]
        for decoder, run in zip(decoders, runs, strict=True):
            decoder.release.set()
            run.result()
            seen.append(blas_threads())
    assert seen == [1, 1, usual]
