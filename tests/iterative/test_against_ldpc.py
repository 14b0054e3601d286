import numpy as np
import pytest
from scipy import sparse

from errorfloor.decoders import decoder_from_record

ldpc = pytest.importorskip("ldpc")


@pytest.mark.parametrize(
    ("record", "options"),
    [
        ({"decoder": "min-sum"}, {"bp_method": "minimum_sum", "ms_scaling_factor": 1.0}),
        (
            {"decoder": "min-sum", "scale": 0.75},
            {"bp_method": "minimum_sum", "ms_scaling_factor": 0.75},
        ),
        ({"decoder": "sum-product"}, {"bp_method": "product_sum"}),
    ],
)
def test_the_same_frames_fail(tanner, record, options):
    deviation = 0.87
    llrs = np.random.default_rng(1).normal(1, deviation, (600, tanner.n)) * 2 / deviation**2
    peer = ldpc.BpDecoder(
        sparse.csr_matrix(tanner.H, copy=True),
        error_rate=0.1,
        max_iter=12,
        input_vector_type="received_vector",
        **options,
    )
    expected = []
    for llr in llrs:
        peer.update_channel_probs(1 / (1 + np.exp(np.abs(llr))))
        expected.append(peer.decode((llr < 0).astype(np.uint8)).any())
    failed = decoder_from_record(tanner, record | {"iterations": 12}).fails(llrs)
    assert sum(expected) > 50
    assert np.count_nonzero(failed != expected) <= 2  # Single precision may tip a frame.
