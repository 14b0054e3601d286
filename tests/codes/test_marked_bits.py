import pickle

import numpy as np
import pytest

import errorfloor as ef

HAMMING = [[1, 1, 0, 1, 1, 0, 0], [1, 0, 1, 1, 0, 1, 0], [0, 1, 1, 1, 0, 0, 1]]
STANDARDS = [
    *("wifi-648-1/2", "wifi-1944-5/6", "wimax-576-2/3a", "wimax-2304-5/6", "nr-bg1-16"),
    *("nr-bg2-10", "nr-293-400", "dvbs2-16200-8/9", "ccsds-tc-128", "ccsds-tc-512"),
    *("ar4ja-1024-1/2", "ar4ja-1024-4/5", "10gbase-t"),
]


@pytest.mark.parametrize("name", STANDARDS)
def test_a_standard_s_information_bits_fix_the_whole_codeword(name):
    code = ef.load(name)
    assert code.information == tuple(range(code.k))
    assert ef.Code(code.H[:, code.k :]).k == 0


def test_the_near_earth_code_leaves_two_free_bits_unused():
    code = ef.load("ccsds-c2")
    assert code.information == tuple(range(7154))
    assert ef.Code(code.H[:, 7154:]).k == 2


def test_information_bits_are_unknown_unless_given(tanner):
    assert tanner.information is None
    assert ef.load("tanner155", information="5,0-2").information == (0, 1, 2, 5)
    assert ef.load("wifi-648-1/2", information="none").information is None


def test_shortening_lowers_the_rate_and_keeps_the_numbers():
    whole = ef.load("wifi-648-5/6")
    code = ef.load("wifi-648-5/6", shortened="0-17")
    assert (code.n, code.k, code.rate) == (648, 522, 522 / 630)
    assert code.information == tuple(range(18, 540))
    assert code.transmitted.tolist() == list(range(18, 648))
    assert code.with_bits(shortened="none").information == whole.information
    assert code.with_punctured("647").shortened == code.shortened


def test_shortening_changes_a_code_and_information_bits_do_not():
    codes = [ef.Code(HAMMING, **bits) for bits in ({}, {"punctured": 0}, {"shortened": 0})]
    assert len(set(codes)) == 3
    assert ef.Code(HAMMING, information="0-3") == codes[0]


@pytest.mark.parametrize(
    ("bits", "cause"),
    [
        ({"shortened": 7}, "shortened names bit 7, but the code has bits 0 to 6"),
        ({"information": "0-x"}, "as information bits"),
        ({"shortened": "0-2", "punctured": "2-3"}, "the bits 2 are both"),
        ({"shortened": "0-3", "punctured": "4-6"}, "nothing is transmitted"),
        ({"shortened": "0-3", "information": "1-2"}, "carries no data"),
        ({"punctured": "zeros:1,1,0"}, "3 entries, which do not divide the 7 bits"),
        ({"punctured": "ones:0,2"}, "must list 0 and 1"),
    ],
)
def test_bad_bits_are_refused(bits, cause):
    with pytest.raises(ValueError, match=cause):
        ef.Code(HAMMING, **bits)


@pytest.mark.parametrize("keyword", ["punctured", "shortened", "information"])
@pytest.mark.parametrize(
    "pattern",
    [
        *("1,1,1,1,1,1,0", "1 1 1 1 1 1 0", "1111110", "0000001", "[1 1 1 1 1 1 0]"),
        *([1, 1, 1, 1, 1, 1, 0], np.array([1.0, 1, 1, 1, 1, 1, 0])),
    ],
)
def test_a_pattern_is_not_taken_for_positions(keyword, pattern):
    with pytest.raises(ValueError, match=f"looks like a pattern.*block column.*--{keyword} zeros:"):
        ef.Code(HAMMING, **{keyword: pattern})


def test_the_advice_on_a_pattern_works(command, tmp_path):
    ef.Code(HAMMING).save(path := tmp_path / "ham.txt")
    status, _, error = command("info", path, "--punctured", "1,1,1,1,1,1,0")
    assert status == 2
    advice = error.partition("(--punctured ")[2].partition(")")[0]
    assert ef.load(path, punctured=advice).punctured == (6,)
    assert ef.load("tanner155", shortened="ones:0,1,0,0,0").shortened == tuple(range(31, 62))
    assert ef.load("tanner155", punctured="1,0,100").punctured == (0, 1, 100)


@pytest.mark.parametrize("name", ["code.mtx", "code.npz", "run.jsonl", "pickle"])
def test_the_bits_are_stored(name, tmp_path):
    code = ef.Code(HAMMING, punctured=6, shortened=1, information="0-3")
    if name == "pickle":
        again = pickle.loads(pickle.dumps(code))
    else:
        path = tmp_path / name
        ef.search(code, trials=4, out=path) if name == "run.jsonl" else code.save(path)
        again = ef.load(path)
    assert again.marked_bits == {"punctured": (6,), "shortened": (1,), "information": (0, 1, 2, 3)}


def test_a_format_that_loses_the_shortening_says_so(tmp_path):
    with pytest.warns(ef.MatrixNotice, match="cannot hold the shortening.*--shortened 1-2"):
        ef.Code(HAMMING, shortened="1-2").save(tmp_path / "code.alist")


def test_info_shows_the_bits(command):
    _, out, _ = command("info", "wifi-648-5/6", "--shortened", "0-17", "--no-girth")
    facts = dict(line.split("  ", 1) for line in out.splitlines())
    assert facts["Shortened"].strip() == "0-17 (630 bits are transmitted)"
    assert facts["Information"].strip() == "18-539"
    assert facts["Rate"].strip() == "0.8286 (522/630)"
