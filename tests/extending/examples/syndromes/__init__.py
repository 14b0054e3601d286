"""An example of a job: how many checks do random errors leave unsatisfied?"""

from dataclasses import dataclass, field
from functools import partial
from typing import ClassVar

import numpy as np

from errorfloor.codes import Code
from errorfloor.files import replace_file
from errorfloor.jobs import Job, Picture, Summary
from errorfloor.options import Option
from errorfloor.results import Verification
from errorfloor.runs import Header, Journal, Runner, Schema, Task

SCHEMA = Schema(revision=1, settings=("flips", "seed"), limits=(), records={"trial": ("weight",)})


@dataclass
class Syndromes:
    """The result, which also serves as the reader of its run file."""

    code: Code
    settings: dict
    weights: list = field(default_factory=list)

    kind: ClassVar = "syndromes"

    def replay(self, record):
        self.weights.append(int(record["weight"]))

    def result(self):
        return self

    def save_csv(self, path):
        replace_file(path, "".join(f"{each}\n" for each in ["weight", *self.weights]).encode())


def syndrome_weight(code, trial, *, flips, seed):
    bits = np.random.default_rng([seed, trial]).choice(code.n, flips, replace=False)
    return int((code.H[:, bits].sum(axis=1) % 2).sum())


def sample_syndromes(code, *, flips=2, trials=10, seed=None, threads=None, executor=None, out=None):
    with (
        Runner(threads=threads, executor=executor, seconds=None) as runner,
        Journal(out) as journal,
    ):
        found = Syndromes(code, {"flips": flips, "seed": journal.choose_seed(seed)})
        journal.begin(Header(found.kind, code, found.settings), SCHEMA, found.replay)

        def absorb(weight):
            found.weights.append(weight)
            journal.append(lambda: {"record": "trial", "weight": weight})

        tasks = (
            Task(partial(syndrome_weight, code, trial, **found.settings), absorb)
            for trial in range(len(found.weights), trials)
        )
        runner.run(lambda: next(tasks, None))
    return found


def recheck(found):
    flaws = [
        f"trial {trial} is wrong"
        for trial, weight in enumerate(found.weights)
        if weight != syndrome_weight(found.code, trial, **found.settings)
    ]
    return Verification(len(found.weights), flaws, "by counting again.")


def histogram(results, new_axes):
    ax = new_axes()
    ax.hist(results[0].weights)
    ax.set_xlabel("Unsatisfied checks")
    return ax


PICTURES = {"histogram": Picture(histogram)}

JOB = Job(
    run=sample_syndromes,
    help="Count the checks that random errors leave unsatisfied.",
    options={"flips": Option(int, "The number of wrong bits.")},
    schema=SCHEMA,
    reader=lambda header: Syndromes(header.code, header.settings),
    verifier=recheck,
    summary=lambda found, quickly: Summary(
        f"{len(found.weights)} random errors", [{"fewest_checks": min(found.weights)}], []
    ),
    document=lambda found, quickly: {"weights": found.weights},
)
