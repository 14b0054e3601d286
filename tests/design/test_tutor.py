from types import SimpleNamespace

import pytest

from errorfloor.design.layout import layout_of
from errorfloor.design.objective import Objective
from errorfloor.design.prices import Prices
from errorfloor.design.survey import Survey
from errorfloor.design.tutor import Tutor


@pytest.mark.parametrize(("fer", "takes_over"), [(1e-5, False), (1e-7, True)])
def test_the_measured_rate_outweighs_a_slightly_better_list(tanner, fer, takes_over):
    layout, rates = layout_of(tanner), iter([1e-6, fer])
    subject = SimpleNamespace(
        ebn0_db=5,
        snr=lambda code: 2.5,
        rate=lambda *arguments, **options: SimpleNamespace(fer=next(rates), causes=[]),
    )
    tutor = Tutor(subject, layout, Objective(Prices.around(16), layout.size))
    holder, challenger = (Survey(layout.start, {(5, 3): count}, None, []) for count in (155, 124))
    assert tutor.choose(holder, holder, 1, 0) is holder
    assert tutor.choose(holder, challenger, 1, 0) is (challenger if takes_over else holder)
