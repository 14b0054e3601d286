import pytest

import errorfloor as ef


def test_tanner(tanner, tanner_spectrum):
    bounds = ef.lower_bounds(tanner)
    assert bounds.fractional_distance == pytest.approx(156 / 19)
    assert bounds.awgn_source == "max-fractional distance"
    assert not bounds.bracket(tanner_spectrum).is_closed


def test_the_bracket_closes_on_a_projective_plane(tanner_spectrum):
    code = ef.codes.projective_plane(4)
    bounds = ef.lower_bounds(code)
    bracket = bounds.bracket(ef.search(code, trials=100, seed=1))
    assert bounds.eigenvalue == pytest.approx(6)
    assert (bracket.low, bracket.high) == pytest.approx((6, 6))
    assert bracket.is_closed
    with pytest.raises(ValueError, match="another matrix"):
        bounds.bracket(tanner_spectrum)


def test_what_is_not_settled_in_time_is_not_claimed():
    bounds = ef.lower_bounds(ef.codes.random_regular(3000, 3, 6, seed=1), seconds=0.3)
    assert not bounds.is_complete
    assert bounds.fractional_distance is bounds.max_fractional_distance is None
    assert bounds.awgn == 1
