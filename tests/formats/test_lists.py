"""Lists of indices, triplets and DVB address tables."""

import itertools
import json
import re

import numpy as np
import pytest

from errorfloor.codes import load
from errorfloor.codes.standards.reading import read_table
from errorfloor.formats import reading
from formats.samples import HAMMING, SHIFTS, index_lists, lifted, matlab, rows_of, table, triplets

H = lifted(SHIFTS, 5)
# One more one makes the lists of the checks differ in length too.
H[3][7] = 1
TRANSPOSED = np.transpose(H).tolist()
DVB = read_table("dvbs2")


def offered(read, content, **options):
    with pytest.raises(ValueError, match="format='") as caught:
        read(content, **options)
    return re.findall("format='([^']+)'", str(caught.value))


@pytest.mark.parametrize(("origin", "padding"), [(0, None), (0, -1), (1, None), (1, 0), (1, -1)])
@pytest.mark.parametrize(("kind", "matrix"), [("check-lists", H), ("bit-lists", TRANSPOSED)])
class TestIndexLists:
    def test_the_first_offer_gives_the_matrix(self, read, kind, matrix, origin, padding):
        text = table(index_lists(matrix, origin, padding))
        assert offered(read, text)[0] == kind
        assert rows_of(read(text, format=kind)) == H
        assert rows_of(read(text, format=f"{kind}-from-{origin}")) == H

    @pytest.mark.parametrize("header", ["20 10\n", "10 20\n", "20\n10\n"])
    def test_sizes_prove_the_meaning(self, read, kind, matrix, origin, padding, header):
        text = header + table(index_lists(matrix, origin, padding))
        assert rows_of(read(text, notice="20 bits and 10 checks")) == H
        assert rows_of(read(text, format=kind)) == H

    @pytest.mark.parametrize("header", ["20 10\n", ""])
    def test_a_second_half_proves_it(self, read, kind, matrix, origin, padding, header):
        halves = [index_lists(half, origin, padding) for half in (matrix, np.transpose(matrix))]
        text = header + table(halves[0]) + "\n" + table(halves[1])
        assert rows_of(read(text, notice="20 bits and 10 checks")) == H
        assert rows_of(read(text, format=kind)) == H

    def test_in_source(self, read, kind, matrix, origin, padding):
        text = f"Nm = {index_lists(matrix, origin, padding)}"
        assert rows_of(read(text, format=offered(read, text)[0])) == H


def test_counts_and_labels_in_front_of_the_lists(read):
    lists = index_lists(H, 0)
    counted = table([len(row), *row] for row in lists)
    labelled = table([f"{number}:", *row] for number, row in enumerate(lists))
    for text in (counted, labelled):
        assert rows_of(read(text, format=offered(read, text)[0])) == H


def test_a_dict_of_lists(read):
    text = json.dumps(dict(enumerate(index_lists(H, 0))), indent=1)
    assert rows_of(read(text, format=offered(read, text)[0])) == H


def test_lists_are_not_lifted(read):
    assert "bit-lists" in offered(read, table(index_lists(TRANSPOSED, 1, 0)), lifting=5)


def test_lists_in_a_matlab_file(read):
    content = matlab({"Nm": index_lists(H, 1, 0)})
    assert rows_of(read(content, format=offered(read, content)[0])) == H


def test_an_empty_list_keeps_its_place(read):
    code = read("Mn = [[0], [], [0, 1], [1]]", format="bit-lists", notice="1 of the bits")
    assert rows_of(code) == [[1, 0, 1, 0], [0, 0, 1, 1]]


def test_a_header_with_the_degree_is_no_qc_header(read):
    text = "20 10 4\n" + table(index_lists(H, 1, 0))
    assert rows_of(read(text, notice="lists of indices")) == H


def test_a_header_of_length_and_dimension_could_also_mean_lost_lists(read):
    text = table([[7, 4], *index_lists(HAMMING, 1)])
    code = read(text, format=offered(read, text)[0], notice="length and dimension")
    assert rows_of(code) == HAMMING


def test_zeros_that_could_be_either_need_the_origin(read):
    text = "3 1 0\n4 2 5\n5 1 3\n"
    assert {"check-lists-from-0", "check-lists-from-1"} <= set(offered(read, text))
    assert offered(read, text, format="check-lists") == ["check-lists-from-0", "check-lists-from-1"]
    assert [read(text, format=f"check-lists-from-{origin}").n for origin in (0, 1)] == [6, 5]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("20 10\n" + table(index_lists(H, 1)[:7]), "seems to give the sizes"),
        ("1 2 3\n2 4 4\n3 4 5", "line 2: the list holds 4 twice"),
        ("1,2,3\n2,,4\n3,4,", "line 2: .*empty cell"),
        ("1 2 3\n2 -1 4\n3 4 5", "line 2: -1 is neither"),
        ("0 1 99\n2 3 99\n4 5 99\n6 7 8", "99 .* may be padding"),
        ("3 2\n1\n1 2\n2\n1 2\n1 3", "halves disagree"),
    ],
)
def test_damaged_lists(read, text, message):
    with pytest.raises(ValueError, match=message):
        read(text, format="check-lists")


ONES = int(np.sum(H))
TRIPLETS = {
    "from 1": table(triplets(H, 1)),
    "from 0": table(triplets(H, 0), ","),
    "by column": table(sorted(triplets(H, 1), key=lambda entry: entry[1])),
    "pairs from 0": table(entry[:2] for entry in triplets(H, 0)),
    "pairs from 1": table(entry[:2] for entry in triplets(H, 1)),
    "falling pairs": table(entry[:2] for entry in triplets(H, 1)[::-1]),
    "pairs with sizes": "10 20\n" + table(entry[:2] for entry in triplets(H, 1)),
    "sizes": "20 10\n" + table(triplets(H, 0)),
    "sizes and count": f"10 20 {ONES}\n" + table(triplets(H, 1)),
    "spconvert": table([*triplets(H, 1), (10, 20, 0)], " ", "{:.7e}"),
    "heading": "row,col,value\n" + table(triplets(H, 0), ","),
    "columns first": "col,row\n" + table(((j, i) for i, j, _ in triplets(H, 0)), ","),
    "on their side": table(zip(*triplets(H, 1), strict=True)),
    "printed by scipy": "".join(f"  ({i}, {j})\t1\n" for i, j, _ in triplets(H, 0)),
    "python": f"edges = {[entry[:2] for entry in triplets(H, 0)]}",
}


@pytest.mark.parametrize("name", TRIPLETS)
def test_triplets_are_offered_and_read(read, name):
    assert "triplets" in offered(read, TRIPLETS[name])
    assert rows_of(read(TRIPLETS[name], format="triplets")) == H


def test_triplets_of_shifts(read):
    text = table((i, j, shift) for (i, j), shift in np.ndenumerate(SHIFTS) if shift >= 0)
    assert offered(read, text, lifting=5) == ["triplets", "base"]
    assert "triplets" in offered(read, text)
    assert rows_of(read(text, format="triplets", lifting=5)) == lifted(SHIFTS, 5)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 1 1\n1 2 1\n1 1 1", "line 3 repeats"),
        ("1 1 1\n1 2 3\n2 2 1", "line 2: .* is 3"),
        ("3 4 6\n1 1 1\n1 2 1\n2 2 1", "ends early"),
        ("2 2\n1 1 1\n1 3 1", "line 1 .* as sizes they would not hold indices up to 1 and 3"),
        ("1 1 1\n1 2 1\n2", "line 3: expected"),
        ("1 1 1\n2000000000 2 1", "limit"),
    ],
)
def test_damaged_triplets(read, text, message):
    with pytest.raises(ValueError, match=message):
        read(text, format="triplets")


def test_a_keyed_header_states_the_sizes_and_the_special_bits(tmp_path):
    header = f"nc: 20\nmc: 10\nnnz: {ONES}\npuncture [2]: 3 4\nshorten [1]: 0\n"
    text = header + table(entry[:2] for entry in triplets(H, 0))
    (path := tmp_path / "h.txt").write_text(text)
    stored = reading.read(path)
    assert stored.matrix.toarray().tolist() == H
    assert (stored.punctured, stored.shortened) == ((3, 4), (0,))
    path.write_text(text.rsplit("\n", 2)[0])
    with pytest.raises(ValueError, match="ends early"):
        reading.read(path)


@pytest.mark.parametrize(("n", "rate"), [(n, rate) for n in DVB for rate in DVB[n]])
def test_every_dvb_table_settles_its_frame_length(read, n, rate):
    rows = DVB[n][rate]
    code = read(table(rows, "\t"), notice=f"DVB address table, for {n} bits")
    assert (code.H != load(f"dvbs2-{n}-{rate}").H).nnz == 0
    assert f"dvb-{n}" in offered(read, table(rows[:-1]))


def test_a_dvb_table_follows_the_standards_rule(tmp_path):
    rows = DVB["16200"]["1/2"]
    (path := tmp_path / "table").write_text(table(rows))
    stored = reading.read(path, format="dvb")
    columns = stored.matrix.tocsc()
    for bit in (0, 1, 359, 360, 7199):
        checks = sorted((address + bit % 360 * 25) % 9000 for address in rows[bit // 360])
        assert sorted(columns[:, [bit]].indices) == checks
    assert stored.information == tuple(range(7200))


@pytest.mark.parametrize("rate", ["1/2", "8/9"])
def test_dvb_tables_as_programs_keep_them(read, rate):
    rows, expected = DVB["16200"][rate], load(f"dvbs2-16200-{rate}")
    width = len(rows[0])
    padded = [row + [0] * (width - len(row)) for row in rows]
    counted = [[len(row), *full] for row, full in zip(rows, padded, strict=True)]
    braced = str(counted).replace("[", "{").replace("]", "}")
    for text in (
        table(padded),
        table([[16200, 360 * len(rows)], *rows]),
        table([address + 1 for address in row] for row in rows),
        table(row + [-1] * (width - len(row)) for row in rows),
        table([len(row), *row] for row in rows),
        table(rows[:5]) + "\n" + table(rows[5:]),
        f"const int Encoder::table[{len(rows)}][{width + 1}] = {braced};",
        "struct T {\nstatic constexpr int POS[] = {\n" + table(rows, "\t", "{},") + "};\n};",
        f"TABLE = {tuple(map(tuple, rows))}",
    ):
        assert (read(text, notice="DVB address table").H != expected.H).nnz == 0


def test_a_stated_frame_length_is_checked_against_the_addresses(read):
    text = table(DVB["16200"]["1/2"])
    assert read(text, format="dvb-32400", notice="rows may be missing").m == 25200
    with pytest.raises(ValueError, match="leaves no check"):
        read(table(DVB["64800"]["1/2"]), format="dvb-16200")


@pytest.mark.parametrize("order", list(itertools.permutations(range(3))))
def test_a_heading_says_in_which_order_triplets_stand(tmp_path, order):
    rows = [("row", "col", "value"), (1, 1, 1), (1, 2, 1), (2, 2, 1), (2, 3, 1)]
    path = tmp_path / "code.csv"
    path.write_text("".join(",".join(str(row[place]) for place in order) + "\n" for row in rows))
    assert load(path, format="triplets").H.toarray().tolist() == [[1, 1, 0], [0, 1, 1]]


def test_a_first_triplet_that_lost_a_number_is_not_taken_for_the_sizes(tmp_path):
    (path := tmp_path / "code.csv").write_text("1,,1\n1,2,1\n2,2,1\n2,3,1\n")
    with pytest.raises(ValueError, match="line 1 has 2 numbers where the entries have 3"):
        load(path, format="triplets")
