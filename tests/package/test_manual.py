import os
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import pytest

from package.manual import PAGES, agrees, blocks, run_examples

# The embedding page needs an installed core, so embedding.sh runs it.
WITH_EXAMPLES = [
    page
    for page in PAGES
    if page.name != "embedding.md" and {"console", "pycon"} & {b.language for b in blocks(page)}
]


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.setenv("MPLBACKEND", "agg")
    monkeypatch.delenv("COLUMNS", raising=False)
    yield
    plt.close("all")


@pytest.mark.parametrize("page", WITH_EXAMPLES, ids=lambda page: page.name)
def test_a_page_shows_what_is_printed(page):
    run_examples(page, slow=bool(os.environ.get("ERRORFLOOR_SLOW_EXAMPLES")))


@pytest.mark.parametrize(
    ("shown", "printed", "exactly", "loosely"),
    [
        ("a  b\nc\n", "a b  \n\nc", True, True),
        ("a\n...\nb", "a\nb", True, True),
        ("a\n...\nb", "a\nb\nc\nb", True, True),
        ("16.40...", "16.4037", True, True),
        ("weight 16.4037", "weight 16.4038", False, True),
        ("1,200 frames, 2.0e-09", "900 frames, 8e-10", False, True),
        ("... 5 sets", "12 sets", False, True),
        ("rate 2.0e-09", "rate 2.0e-08", False, False),
        ("10 errors", "31 errors", False, False),
        ("0 errors", "1 errors", False, False),
        ("-1", "1", False, False),
        ("proved", "not proved", False, False),
        ("a", "a\nb", False, False),
        ("a b", "ab", False, False),
        ("a ... b ... c", "a c b", False, False),
        ("", "a", False, False),
    ],
)
def test_the_comparison(shown, printed, exactly, loosely):
    assert agrees(shown, printed) == exactly
    assert agrees(shown, printed, loosely=True) == loosely


def written(text):
    page = Path("page.md")
    page.write_text(text, encoding="utf-8")
    return page


def test_blocks_share_their_folder_and_their_names():
    text = """
<!-- file shown.txt -->
```text
7
```
```console
$ cat shown.txt
7
$ cat > a.txt <<'END'
$ 4
END
$ echo 5 \\
    6 >> a.txt
$ echo 'errorfloor: error: no' >&2; false
errorfloor: error: no
```
```pycon
>>> words = open("a.txt").read().split()
```
<!-- varies -->
```pycon
>>> len(words)
5
>>> _ = open("b.txt", "w").write("".join(words))
```
"""
    run_examples(written(text))
    assert Path("b.txt").read_text() == "$456"


@pytest.mark.parametrize(
    "text",
    [
        "```console\n$ echo 1\n1\n$ echo 2\n3\n```",
        "- In a list:\n\n    ```console\n    $ echo 2\n    3\n    ```",
        "```console\n$ false\n...\n```",
        "```console\necho 1\n```",
        "```pycon\n>>> 1 + 1\n3\n```",
        "```pycon\n>>> print(1 / 0)\n1...\n```",
        "```pycon\n1 + 1\n```",
        "<!-- varies -->\n```console\n$ echo 2\n7\n```",
        "<!-- varies -->\n```sh\n```\n```console\n$ echo 2\n3\n```",
        "<!-- slwo -->\n```console\n$ true\n```",
    ],
)
def test_a_wrong_example_fails(text):
    with pytest.raises(AssertionError):
        run_examples(written(text))


def test_slow_blocks_run_only_on_request():
    page = written("<!-- slow -->\n```console\n$ touch ran\n```")
    run_examples(page)
    assert not Path("ran").exists()
    run_examples(page, slow=True)
    assert Path("ran").exists()
