import numpy as np
import pytest

import errorfloor as ef
from errorfloor.decoders import decoder_from_record
from iterative.plain_decoders import posteriors

METHODS = ["gradient", "evolution", "amoeba", "hybrid"]
REPETITION = ef.Code(np.eye(4, 5, dtype=int) + np.eye(4, 5, 1, dtype=int))


@pytest.fixture(scope="module")
def four_iterations(tanner):
    return ef.MinSum(tanner, iterations=4, early_stop=False)


def test_the_published_instantons_of_the_tanner_code(tanner, four_iterations):
    spectrum = ef.find_instantons(four_iterations, trials=400, seed=1)
    lowest = spectrum.lowest(3)
    assert [each.weight for each in lowest] == pytest.approx(
        [46**2 / 210, 10.203, 10.298], abs=5e-4
    )
    assert ef.verify(spectrum)
    for each in lowest:
        llrs = [each.llr(), each.llr(scale=0.999)]
        margins = posteriors(tanner, llrs, rule="min-sum", iterations=4).min(axis=1)
        assert margins[0] <= 0 < margins[1]
        assert each.multiplicity == len(each.images()) == 465


@pytest.mark.parametrize("schedule", ["flooding", "layered"])
@pytest.mark.parametrize(
    ("rule", "options"), [("sum-product", {}), ("min-sum", {"scale": 0.8, "offset": 0.2})]
)
def test_the_gradient_equals_finite_differences(tanner, rule, options, schedule):
    options = options | {"iterations": 3, "schedule": schedule}
    decoder = decoder_from_record(tanner, {"decoder": rule, "early_stop": False, **options})
    llr = np.random.default_rng(3).normal(2.5, 2.2, tanner.n)
    llrs = np.vstack([llr, llr + 1e-6 * np.eye(tanner.n)])
    margins = posteriors(tanner, llrs, rule=rule, **options).min(axis=1)
    _, gradient = decoder.compiled().margins(llr)
    np.testing.assert_allclose(gradient, (margins[1:] - margins[0]) / 1e-6, atol=1e-3)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("kind", [ef.MinSum, ef.SumProduct])
def test_on_a_tree_the_instanton_is_half_a_codeword(kind, method):
    decoder = kind(ef.Code(REPETITION.H, punctured=[2]), iterations=5, early_stop=False)
    spectrum = ef.find_instantons(decoder, ebn0_db=3, method=method, trials=4, seed=1)
    (only,) = spectrum.lowest()
    assert only.weight == pytest.approx(4, rel=1e-3)
    assert only.instanton == pytest.approx([0.5, 0.5, 0, 0.5, 0.5], abs=0.02)
    assert only.multiplicity == len(only.images()) == 1


def test_quantised_noise_ends_on_the_edges_of_its_cells():
    # A clean LLR is 4 and the levels must sum to 0, so all five stop just below 0.5.
    decoder = ef.MinSum(REPETITION, iterations=5, early_stop=False, step=1)
    spectrum = ef.find_instantons(decoder, ebn0_db=10 * np.log10(5), trials=16, seed=1)
    assert spectrum.min_weight == pytest.approx(5 * (3.5 / 4) ** 2, rel=1e-5)


@pytest.mark.parametrize("method", ["evolution", "amoeba", "hybrid"])
def test_verdicts_alone_come_close_on_the_tanner_code(four_iterations, method):
    trials = 16 if method == "evolution" else 3
    spectrum = ef.find_instantons(four_iterations, method=method, trials=trials, keep=1, seed=1)
    assert 10.076 < spectrum.min_weight < 11.5
    assert ef.verify(spectrum)


def test_early_stopping_nears_the_published_weight(tanner):
    decoder = ef.MinSum(tanner, iterations=20)
    best = ef.find_instantons(decoder, trials=16, keep=1, seed=1).lowest()[0]
    assert 11.3 < best.weight < 11.7
    assert decoder.fails([best.llr(scale=scale) for scale in (1, 1.0001, 1.005)]).all()


def test_fragile_failures_are_lower_where_decoding_is_chaotic(tanner):
    decoder = ef.MinSum(tanner, iterations=60)
    firm, fragile = (
        ef.find_instantons(decoder, fragile=fragile, trials=3, keep=1, seed=1)
        for fragile in (False, True)
    )
    assert fragile.min_weight < firm.min_weight
    assert ef.verify(fragile)


def test_a_function_is_examined(tmp_path):
    slope = np.array([3.0, 1, 0, 2, 2])
    out = tmp_path / "run.jsonl"
    spectrum = ef.find_instantons(lambda llrs: llrs @ slope <= 0, code=REPETITION, seed=1, out=out)
    assert spectrum.min_weight == pytest.approx(slope.sum() ** 2 / (slope @ slope), rel=1e-4)
    assert ef.verify(spectrum)
    stored = ef.load_run(out)
    assert stored.min_weight == spectrum.min_weight
    assert "cannot recheck" in ef.verify(stored).flaws[0]


@pytest.mark.parametrize(
    ("decoder", "options", "message"),
    [
        (ef.SumProduct(REPETITION), {}, "give ebn0_db"),
        (ef.MinSum(REPETITION, offset=0.5), {}, "give ebn0_db"),
        (ef.SumProduct(REPETITION), {"ebn0_db": [3, 4]}, "one number"),
        (ef.MinSum(REPETITION), {"method": "simplex"}, "gradient, evolution"),
        (ef.MinSum(REPETITION), {"channel": "bsc"}, "awgn"),
        (ef.MinSum(ef.Code(np.eye(3))), {}, "no instanton"),
        (ef.MinSum(ef.Code([[1, 1, 1]], punctured=[0, 1])), {}, "without noise"),
        (ef.LPDecoder(REPETITION), {}, "search"),
        (REPETITION, {}, "expected a decoder"),
        (np.any, {}, "give code"),
        (np.any, {"code": REPETITION}, "booleans"),
        (np.any, {"code": REPETITION, "method": "gradient"}, "choose evolution"),
    ],
)
def test_a_pointless_search_is_refused(decoder, options, message):
    with pytest.raises(ValueError, match=message):
        ef.find_instantons(decoder, **options)


def test_a_functions_own_error_reaches_the_caller():
    def fragile_decoder(llrs):
        if len(llrs) > 1:
            raise KeyError("mine")
        return [False]

    with pytest.raises(KeyError, match="mine"):
        ef.find_instantons(fragile_decoder, code=REPETITION)
