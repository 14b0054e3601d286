"""Reads the examples of the manual, runs them, and compares their output with the page's.

A `console` block holds lines `$ command`, each followed by its whole standard output, in which
`...` stands for any text. Each command has a shell of its own. A `pycon` block is a doctest.
The comment `<!-- varies -->` before a block lets its numbers differ. `<!-- slow -->` does so too,
and leaves the block to `make test-manual`. `<!-- file NAME -->` saves the block under that name.
"""

import doctest
import re
import subprocess
import sys
import textwrap
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]

BLOCK = re.compile(r"(?:<!-- ([\w. ]+) -->\s*)?^( *)```(\w*)[^\n]*\n(.*?)^\2```$", re.M | re.S)
COMMAND = re.compile(
    r"""^\$[ ](
        (?:.*\\\n)*                                  # lines that a backslash continues
        (?:.*<<-?[ ]?['"]?(\w+).*\n(?:.*\n)*?\2|.*)  # the last line, with its here-document
    )\n((?:(?!\$[ ]).*\n)*)""",
    re.M | re.X,
)
NUMBER = re.compile(r"\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+)?")
ANYTHING = "..."
# How far a number may lie from the one shown, in a block that varies.
FACTOR = 3


class Block(NamedTuple):
    language: str
    text: str
    mark: str


def blocks(page):
    found = BLOCK.findall(page.read_text(encoding="utf-8"))
    return [Block(language, textwrap.dedent(text), mark) for mark, _, language, text in found]


def commands(block):
    """The commands of a console block, each with the output that is shown for it."""
    assert block.text.startswith("$ "), f"A console block starts with a command:\n{block.text}"
    return [(command, shown) for command, _, shown in COMMAND.findall(block.text)]


def agrees(shown, printed, *, loosely=False):
    """Whether `printed` is what the page shows. The amount of white space does not matter."""
    # Each word has its own two spaces, so that a lone ellipsis can stand for no word at all.
    shown, printed = ("".join(f" {word} " for word in text.split()) for text in (shown, printed))
    token, same = (f"{NUMBER.pattern}|.", _is_near) if loosely else (".", str.__eq__)
    actual = re.findall(token, printed)
    # The places in `actual` up to which the tokens so far can have matched.
    places = {0}
    for wanted in re.findall(rf"\.\.\.|{token}", shown.replace(" ... ", ANYTHING)):
        if wanted == ANYTHING and places:
            places = set(range(min(places), len(actual) + 1))
        else:
            places = {i + 1 for i in places if i < len(actual) and same(wanted, actual[i])}
    return len(actual) in places


def _is_near(wanted, actual):
    if not (NUMBER.fullmatch(wanted) and NUMBER.fullmatch(actual)):
        return wanted == actual
    low, high = sorted(float(number.replace(",", "")) for number in (wanted, actual))
    return high <= FACTOR * low


def run_examples(page, *, slow=False):
    """Runs a page's examples in order in the working directory, and fails at the first bad one."""
    names = {"__name__": "__main__"}
    for block in blocks(page):
        if block.mark.startswith("file "):
            Path(block.mark.removeprefix("file ")).write_text(block.text, encoding="utf-8")
            continue
        assert block.mark in ("", "varies", "slow"), f"Unknown mark: {block.mark}"
        if block.mark == "slow" and not slow:
            continue
        if block.language == "console":
            _run_console(block)
        elif block.language == "pycon":
            names = _run_pycon(block, names)


def _run_console(block):
    for command, shown in commands(block):
        done = subprocess.run(
            ["bash", "-e", "-o", "pipefail", "-c", command],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
        )
        # A command may fail only where the page shows its error message.
        is_refusal = "errorfloor: error: " in shown
        printed = done.stdout + done.stderr if is_refusal else done.stdout
        story = f"$ {command}\nShown:\n{shown}\nPrinted:\n{done.stdout}\nErrors:\n{done.stderr}"
        assert (done.returncode != 0) == is_refusal, f"Status {done.returncode} from\n{story}"
        assert agrees(shown, printed, loosely=bool(block.mark)), story


def _run_pycon(block, names):
    class Checker(doctest.OutputChecker):
        def check_output(self, want, got, optionflags):
            return agrees(want.replace("<BLANKLINE>", ""), got, loosely=bool(block.mark))

    test = doctest.DocTestParser().get_doctest(block.text, names, "the page", None, 0)
    assert test.examples, f"A pycon block needs a prompt:\n{block.text}"
    story = []
    runner = doctest.DocTestRunner(Checker(), verbose=False, optionflags=doctest.FAIL_FAST)
    assert not runner.run(test, out=story.append, clear_globs=False).failed, "".join(story)
    return test.globs


if __name__ == "__main__":
    run_examples(Path(sys.argv[1]))
