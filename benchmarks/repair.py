"""Repair codes for some minutes each, and count the errors of the results independently.

Run ``python benchmarks/repair.py FOLDER``, with ERRORFLOOR_CORPUS naming the folder of the
matrices. It takes about half an hour on two cores, and keeps its runs in FOLDER. A count goes on
from there when it is given more time.
"""

import argparse
import warnings
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

import errorfloor as ef
from errorfloor.rates import Point
from interval_coverage import code_named
from known_rates import FIXED, KNOWN
from low_rates import rate_text
from measuring import print_table

COUNTED_ERRORS = 50


class Case(NamedTuple):
    code: str
    ebn0_db: float
    seconds: float = 300
    #: The bits and odd checks up to which no set should be left.
    listed: tuple[int, int] | None = None


CASES = {
    "wran": Case("wran_480_360.alist", 5.5),
    "wimax": Case("wimax_576_288_crlf.alist", 4),
    "mackay": Case("mackay_1008_504.alist", 4, listed=(10, 2)),
    "wifi": Case("wifi-1944-5/6", 5, 120),
    "nr": Case("nr-1000-2000", 3, 120),
    "dvb": Case("dvbs2-16200-1/2", 2, 120),
}


def known_rate(case: Case) -> float | None:
    wanted = case.code, case.ebn0_db, FIXED
    known = (each for each in KNOWN if (each.file, each.ebn0_db, each.make) == wanted)
    return next((each.errors / each.frames for each in known), None)


def repaired(case: Case, run: Path, seconds: float) -> ef.Repair:
    code = code_named(case.code)
    errors_in = "information" if code.information else "all"
    return ef.repair(
        code, seconds, decoder=FIXED, ebn0_db=case.ebn0_db, errors_in=errors_in, seed=1, out=run
    )


def counted(code: ef.Code, ebn0_db: float, run: Path, seconds: float) -> Point:
    count = partial(ef.simulate, errors=COUNTED_ERRORS, seconds=seconds, seed=2, out=run)
    return count(FIXED(code), ebn0_db=ebn0_db).points[0]


def rows(name: str, options: argparse.Namespace) -> Iterator[list[object]]:
    case = CASES[name]
    found = repaired(case, options.folder / f"{name}.jsonl", options.seconds or case.seconds)
    yield from (list(row.values()) for row in found.table())
    if case.listed:
        counts = (
            sum(ef.trapping_sets(code, *case.listed, kind="absorbing").counts.values())
            for code in (found.original, found.code)
        )
        yield ["absorbing sets up to ({}, {})".format(*case.listed), *counts]
    yield ["changes", "", len(found.changes)]
    if loss := found.waterfall_loss_db:
        yield ["waterfall, dB worse", "", "{:.3f} ± {:.3f}".format(*loss)]
    if (known := known_rate(case)) and options.counting:
        run = options.folder / f"{name}-count.jsonl"
        point = counted(found.code, case.ebn0_db, run, options.counting)
        yield ["counted", f"{known:.2e}", f"{rate_text(point)}, {point.errors} errors"]
    for note in found.notes:
        yield ["note", "", note]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--cases", nargs="+", choices=CASES, default=list(CASES))
    parser.add_argument("--seconds", type=float, help="for each repair")
    parser.add_argument("--counting", type=float, default=180, help="seconds for each count")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    warnings.simplefilter("ignore")
    for name in options.cases:
        print_table(CASES[name].code, ["", "Before", "After"], rows(name, options))


if __name__ == "__main__":
    main()
