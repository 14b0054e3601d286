"""Writes data/: run files, pickles, their expected results and the snapshot of the interface.

It is to be run with the release d31bb5e, from the root of a clone of that commit:

    PYTHONPATH=tests .venv/bin/python -m released.write_fixtures [NAME ...]

Never run it with a later version to make a test pass: the files stand for those that users hold.
The order of some records depends on the clock, so a second run gives other bytes.
"""

import json
import lzma
import pickle
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import errorfloor as ef
from released.describing import describe
from released.jobs import DATA, JOBS, PICKLED_CURVES, PICKLED_OBJECTS, PICKLED_SPECTRA
from released.surface import surface


class BusyMachine(ThreadPoolExecutor):
    """Starts each task so late that a short search gets trials, but no end point."""

    def submit(self, function, /, *arguments, **options):
        def late():
            time.sleep(0.4)
            return function(*arguments, **options)

        return super().submit(late)


def store(name, data):
    (DATA / f"{name}.xz").write_bytes(lzma.compress(data, preset=6 | lzma.PRESET_EXTREME))


def store_expected(name, thing):
    store(f"{name}.expected.json", json.dumps(describe(thing), allow_nan=False).encode())


def store_pickle(name, thing):
    data = pickle.dumps(thing, protocol=4)
    for trace in ("released", "__main__", tempfile.gettempdir(), sys.prefix, str(DATA.parent)):
        assert trace.encode() not in data, (name, trace)
    store(f"{name}.pickle", data)


def records(path):
    return [json.loads(line) for line in path.read_bytes().splitlines()]


def cut_off(path, where):
    """Leave what a killed process would: whole lines, and perhaps a torn one."""
    lines = path.read_bytes().splitlines(keepends=True)
    kinds = [record.get("record") for record in records(path)]
    if where == "no-end-point":
        path.write_bytes(b"".join(lines[: kinds.index("end_point")]))
        return
    if where == "finishing":
        last_trials = max(index for index, kind in enumerate(kinds) if kind == "trials")
        count = (last_trials + 1 + len(lines)) // 2
    else:
        count = 3 * len(lines) // 4
    path.write_bytes(b"".join(lines[:count]) + lines[count][: len(lines[count]) // 2])


def check_is_the_case(name, path, loaded):
    """A file must show what its name promises."""
    if name == "search-extended":
        stored = {each["trial"] for each in records(path) if each.get("record") == "end_point"}
        assert stored - {result.trial for result in loaded.results}
    if name == "search-target":
        assert any(record.get("at_target") for record in records(path))
    if name == "search-stopgap":
        assert records(path)[-1]["record"] == "stopgap"
    if JOBS[name].cut in ("no-end-point", "time"):
        assert loaded.trials
        assert [result.is_end_point for result in loaded.results] == [False]


def write_run(name, folder):
    job, path = JOBS[name], folder / f"{name}.jsonl"
    if job.earlier:
        job.run(path, job.earlier)
    if job.cut == "time":
        with BusyMachine(1) as executor:
            returned = job.run(path, job.limits, executor=executor)
    else:
        returned = job.run(path, job.limits)
    is_truncated = job.cut not in (None, "time")
    if is_truncated:
        cut_off(path, job.cut)
    loaded = ef.load_run(path)
    assert (describe(loaded) != describe(returned)) == is_truncated
    check_is_the_case(name, path, loaded)
    store(path.name, path.read_bytes())
    store_expected(name, loaded)
    if name in PICKLED_SPECTRA + PICKLED_CURVES:
        store_pickle(name, returned)


def main(names):
    DATA.mkdir(exist_ok=True)
    for name in names or [*JOBS, *PICKLED_OBJECTS, "interface"]:
        print(name, flush=True)
        if name in JOBS:
            with tempfile.TemporaryDirectory() as folder:
                write_run(name, Path(folder))
        elif name == "interface":
            (DATA / "interface.json").write_text(snapshot_text(), encoding="utf-8")
        else:
            thing = PICKLED_OBJECTS[name]()
            store_expected(name, thing)
            store_pickle(name, thing)


def snapshot_text():
    """A list of plain values stays on one line, which keeps the file readable."""

    def text(value, indent):
        items = value.values() if isinstance(value, dict) else value
        if not isinstance(value, dict | list) or not any(isinstance(x, dict | list) for x in items):
            return json.dumps(value)
        keys = [f"{json.dumps(key)}: " if isinstance(value, dict) else "" for key in value]
        inner = indent + " "
        lines = [f"{inner}{key}{text(x, inner)}" for key, x in zip(keys, items, strict=True)]
        opening, closing = "{}" if isinstance(value, dict) else "[]"
        return opening + "\n" + ",\n".join(lines) + f"\n{indent}{closing}"

    return text(surface(), "") + "\n"


if __name__ == "__main__":
    main(sys.argv[1:])
