"""The pictures of single results: their noise, their steps and their part of the graph."""

from dataclasses import replace

import numpy as np
import pytest
from matplotlib import pyplot
from scipy import sparse
from scipy.spatial.distance import cdist, pdist

import errorfloor as ef
from errorfloor.plots import noise_configurations, tanner_subgraph, weight_against_step
from errorfloor.plots.figures import offscreen_axes
from errorfloor.plots.subgraph import carrying_subgraph

PICTURES = (noise_configurations, weight_against_step, tanner_subgraph)


def stems(ax, row):
    return {int(bit): top - base for (bit, base), (_, top) in ax.collections[row].get_segments()}


def node_counts(ax):
    return {each.get_label(): len(each.get_offsets()) for each in ax.collections[2:]}


def texts(ax):
    return [text.get_text() for text in ax.texts]


def test_each_row_is_one_instanton(ax, tanner_spectrum):
    assert noise_configurations(tanner_spectrum, count=3, ax=ax) is ax
    assert len(ax.collections) == 3
    assert texts(ax)[0] == "weight 16.4037"
    for row, result in enumerate(tanner_spectrum.lowest(3)):
        assert stems(ax, row) == pytest.approx(
            {bit: result.instanton[bit] for bit in result.support}
        )


def test_each_line_is_one_history(ax, lp_spectrum):
    assert weight_against_step(lp_spectrum, count=2, ax=ax) is ax
    for line, result in zip(ax.lines, lp_spectrum.lowest(2), strict=True):
        assert line.get_xydata().tolist() == [[*step] for step in enumerate(result.history, 1)]


def test_the_graph_shows_the_trapping_set(ax, tanner_spectrum):
    best = tanner_spectrum.lowest(1)[0]
    assert tanner_subgraph(tanner_spectrum, ax=ax) is ax
    counts = node_counts(ax)
    assert (counts["dominant bit"], counts["other bit"], counts["unsatisfied check"]) == (5, 48, 3)
    assert sorted(map(int, texts(ax))) == best.dominant_bits.tolist()
    assert sum(len(each.get_segments()) for each in ax.collections[:2]) == 3 * 53


def test_drawn_edges_are_ones_of_the_matrix(tanner, tanner_spectrum):
    part = carrying_subgraph(tanner_spectrum.lowest(1)[0])
    bits, checks = part.bits[part.edges[:, 0]], part.checks[part.edges[:, 1] - len(part.bits)]
    assert tanner.H.toarray()[checks, bits].all()


@pytest.mark.parametrize("channel", ["awgn", "bsc", "laplace", "bec"])
def test_every_channel_of_a_punctured_code(tanner, channel):
    code = tanner.with_punctured("0-30")
    spectrum = ef.search(code, channel=channel, trials=16, keep=1, seed=1, threads=1)
    best = spectrum.lowest(1)[0]
    noise, steps, graph = (draw(spectrum, ax=offscreen_axes()) for draw in PICTURES)
    assert sorted(stems(noise, 0)) == np.flatnonzero(best.instanton).tolist()
    assert "punctured" in noise.get_xlabel()
    assert steps.lines[0].get_ydata()[-1] == pytest.approx(best.weight)
    assert node_counts(graph)["dominant bit"] == best.trapping_set[0]
    assert node_counts(graph)["punctured bit"] > 0


def test_a_long_code_with_noise_everywhere_gives_bounded_pictures(noise_result):
    n = 100_000
    code = ef.Code(sparse.eye(n - 1, n) + sparse.eye(n - 1, n, k=1))
    noise = np.random.default_rng(1).uniform(-0.2, 1, n)
    result = noise_result(code, noise)
    drawn = stems(noise_configurations(result, ax=offscreen_axes()), 0)
    assert len(drawn) <= 3000
    assert {noise.argmax(), noise.argmin()} <= set(drawn)
    graph = tanner_subgraph(result, ax=offscreen_axes())
    assert sum(node_counts(graph).values()) <= 550
    assert "the largest 150 of 100,000 entries" in graph.get_title()


def test_separate_pieces_get_separate_places(tanner, noise_result):
    noise = np.zeros(tanner.n)
    noise[[0, 1, 2]] = 1
    part = carrying_subgraph(noise_result(tanner, noise))
    assert pdist(part.positions).min() > 0.5
    nearest_bits = cdist(part.positions[part.edges[:, 1]], part.positions[:3]).argmin(axis=1)
    assert nearest_bits.tolist() == part.edges[:, 0].tolist()


def test_a_bit_without_checks(ax):
    spectrum = ef.search(ef.Code([[1, 1, 0]]), trials=16, seed=1, threads=1)
    assert node_counts(tanner_subgraph(spectrum, ax=ax)) == {"dominant bit": 1}


def test_a_run_cut_short_says_so(cut_short):
    noise, steps, graph = (draw(cut_short, ax=offscreen_axes()) for draw in PICTURES)
    for text in (texts(noise)[0], steps.lines[0].get_label(), graph.get_title()):
        assert "not an end point" in text


@pytest.mark.parametrize("draw", PICTURES)
def test_no_results_and_bad_arguments(draw, cut_short):
    ax = draw(replace(cut_short, results=[]))
    assert texts(ax) == ["No failure of the decoder was found."]
    assert pyplot.gca() is ax
    pyplot.close(ax.figure)
    with pytest.raises(ValueError, match="not str"):
        draw("run.jsonl")
