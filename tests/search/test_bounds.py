import pytest

import errorfloor as ef
from errorfloor.runs import Progress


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


@pytest.mark.parametrize(
    ("late_phase", "max_fractional"),
    [("max-fractional", None), ("checks", 156 / 19), ("facets", 156 / 19)],
)
def test_what_is_not_settled_in_time_is_not_claimed(
    tanner, clock, monkeypatch, late_phase, max_fractional
):
    def begin(self, phase, *_, **__):
        clock.hours += late_phase in phase

    monkeypatch.setattr(Progress, "begin", begin)
    bounds = ef.lower_bounds(tanner, seconds=1800)
    assert not bounds.is_complete
    assert bounds.fractional_distance is None
    assert bounds.max_fractional_distance == pytest.approx(max_fractional)
    assert bounds.awgn == pytest.approx(max_fractional or 1)
