"""What a journal asks of every picture: its size, its words and its fonts."""

from dataclasses import replace
from itertools import combinations

import matplotlib
import pytest
from matplotlib import pyplot
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

import errorfloor as ef
from errorfloor.jobs import JOB_KINDS
from errorfloor.plots.figures import offscreen_axes, rendered
from errorfloor.plots.wrapping import text_width, wrapped

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

LONG_NAME = "projects/modem/" + "WIDE_MATRIX_" * 4 + "final.alist"
KINDS = ("spectrum", "noise", "steps", "graph", "set", "base", "rates")


@pytest.fixture(scope="module")
def draw(lp_spectrum, make_curve):
    """Draws any kind of picture for a code with a long name."""
    code = ef.Code(lp_spectrum.code.H, name=LONG_NAME)
    results = [replace(result, code=code) for result in lp_spectrum.results]
    spectrum = replace(lp_spectrum, code=code, results=results)
    curve = make_curve(ef.MinSum(code, schedule="layered", offset=0.5))

    def draw(kind, **options):
        result = curve if kind == "rates" else spectrum
        return JOB_KINDS[result.kind].pictures[kind].draw([result], offscreen_axes, **options)

    return draw


def assert_words_fit(ax):
    ax.figure.draw_without_rendering()
    words = [
        ax.title,
        *(axis.label for each in ax.figure.axes for axis in (each.xaxis, each.yaxis)),
    ]
    boxes = [text.get_window_extent() for text in words if text.get_text()]
    boxes += [ax.get_legend().get_window_extent()] if ax.get_legend() else []
    assert Bbox.union([*boxes, ax.figure.bbox]).bounds == ax.figure.bbox.bounds
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
    assert ax.bbox.height > 0.25 * ax.figure.bbox.height


@pytest.mark.parametrize("kind", ["spectrum", "graph", "base", "rates"])
def test_a_long_name_fits_one_column(draw, kind):
    ax = draw(kind, size=(3.5, 2.6))
    assert ax.figure.get_size_inches().tolist() == [3.5, 2.6]
    assert LONG_NAME in ax.get_title().replace("\n", "")
    assert_words_fit(ax)


@pytest.mark.parametrize(("kind", "entries"), [*zip(KINDS, (1, 5, 5, 4, 3, 3, 1), strict=True)])
def test_the_users_words_replace_ours(draw, kind, entries):
    labels = [f"my own rather long name for entry {number} of it" * 2 for number in range(entries)]
    labels = [label[-20:] for label in labels] if kind == "noise" else labels
    ax = draw(kind, size=3.5, title="", xlabel="$x$", ylabel="up", label=labels)
    assert (ax.get_title(), ax.get_xlabel(), ax.get_ylabel()) == ("", r"\$x\$", "up")
    assert ax.axison
    texts = ax.texts if kind == "noise" else ax.get_legend().get_texts()
    for label, text in zip(labels, texts, strict=False):
        assert text.get_text().replace("\n", " ").startswith(label)
    assert len(texts) >= entries
    assert ax.figure.get_figwidth() == 3.5
    assert_words_fit(ax)


def test_a_figure_without_a_layout_engine_still_shows_its_legend(lp_spectrum):
    ax = Figure((3.5, 3.5)).add_subplot()
    ef.plots.base_matrix(lp_spectrum, ax=ax)
    assert ax.figure.get_size_inches().tolist() == [3.5, 3.5]
    assert_words_fit(ax)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"size": (350, 260)}, "1.5 to 40 inches"),
        ({"size": "3.5x2"}, "1.5 to 40 inches"),
        ({"size": float("nan")}, "1.5 to 40 inches"),
        ({"size": (1.5, 1.5), "title": "line\n" * 12}, "leave no room"),
        ({"label": "ab"}, "a list of 1 labels"),
    ],
)
@pytest.mark.filterwarnings("ignore:constrained_layout")
def test_bad_options(draw, options, message):
    with pytest.raises(ValueError, match=message):
        draw("spectrum", **options)


def test_a_misspelt_keyword_is_refused(lp_spectrum):
    with pytest.raises(TypeError, match="'titel'"):
        ef.plots.trapping_set(lp_spectrum, titel="x")


def test_lines_break_between_phrases_and_keep_every_letter():
    assert (
        wrapped("one two, (5, 3) set", 10, text_width("one two, (5,", 10)) == "one two,\n(5, 3) set"
    )
    lines = wrapped(r"\$" * 30, 10, 50).split("\n")
    assert "".join(lines) == r"\$" * 30
    assert all(line.endswith("$") and text_width(line, 10) <= 50 for line in lines)


def test_no_pdf_has_type_3_fonts(lp_spectrum, tmp_path):
    ax = ef.plots.trapping_set(lp_spectrum)
    pyplot.close(ax.figure)
    with matplotlib.rc_context({"pdf.fonttype": 3}):
        ax.figure.savefig(tmp_path / "own.pdf")
        files = [(tmp_path / "own.pdf").read_bytes(), rendered(ax, "pdf")]
        assert matplotlib.rcParams["pdf.fonttype"] == 3
        with PdfPages(tmp_path / "pages.pdf") as pages:
            pages.savefig(ax.figure)
    for file in files:
        assert b"/CIDFontType2" in file
        assert b"/Type3" not in file
    # These pages are the user's, and so follow the user's setting.
    assert b"/Type3" in (tmp_path / "pages.pdf").read_bytes()
