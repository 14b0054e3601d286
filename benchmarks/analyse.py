"""How long `errorfloor analyse` takes beside its time limit, and how long it is ever silent.

Each row runs the command as a user would, in a new folder. All rows take about 15 minutes.
"""

from __future__ import annotations

import argparse
import json
import subprocess
import sys
import tempfile
import time

from measuring import print_table

CHIP = "--decoder min-sum --schedule layered --fixed-point 6,6,8 --step 0.5 --offset 0.5"
# The codes, and the time limit if there is one.
STUDIES = [
    ("wifi-1944-5/6", None),
    ("nr-1000-2000", None),
    ("dvbs2-16200-1/2", None),
    ("wifi-1944-5/6", 10),
    ("wifi-1944-5/6", 60),
    ("nr-1000-2000", 60),
    ("nr-8448-16896", 60),
    ("dvbs2-64800-1/2", 60),
    ("wifi-648-1/2 wimax-576-1/2 tanner155", 60),
]


def measured(codes: str, seconds: int | None) -> list[str]:
    limit = [] if seconds is None else ["--seconds", str(seconds)]
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "errorfloor", "analyse", *codes.split(), *CHIP.split()]
        command += [*limit, "--seed", "1", "--json", "--out", folder]
        began = last = time.monotonic()
        silence, line = 0.0, b""
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as child:
            assert child.stdout is not None
            for line in child.stdout:  # noqa: B007
                now = time.monotonic()
                silence, last = max(silence, now - last), now
        took = time.monotonic() - began
    ratio = f"{took / seconds:.2f}" if seconds else ""
    figures = [str(seconds or "none"), f"{took:.0f}", ratio, f"{silence:.1f}"]
    return [f"`{codes}`", *figures, json.loads(line)["verdict"]]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", help="run the rows whose codes hold this text")
    only = parser.parse_args().only
    head = ["Codes", "Limit", "Seconds", "Times the limit", "Longest silence", "Verdict"]
    print_table("analyse", head, (measured(*study) for study in STUDIES if only in study[0]))


if __name__ == "__main__":
    main()
