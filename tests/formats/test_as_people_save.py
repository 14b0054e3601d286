"""Every text format reads the same after an editor, a spreadsheet or a person has been at it."""

import gzip
import re

import pytest

from formats.samples import HAMMING, binary_samples, rows_of, text_samples

SAMPLES = text_samples()


def on_numbers(change):
    return lambda text: re.sub(r"(?m)^[-0-9].*$", lambda line: change(line[0]), text)


CHANGES = {
    "clean": lambda text: text,
    **{
        encoding: lambda text, encoding=encoding: f"Prüfmatrix\n{text}".encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    },
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "no final newline": str.strip,
    "blank lines": lambda text: "\n" + text.replace("\n", "\n \n"),
    "title": lambda text: f"Hamming [7,4,3], saved 2011-01-10\n=====\n{text}",
    "footer": lambda text: f"{text}\nEnd of file\n",
    "comments": on_numbers(lambda line: f"% 1 2 3\n{line} # row 1 // really"),
    "tabs": on_numbers(lambda line: line.replace(" ", "\t")),
    "semicolons": on_numbers(lambda line: line.replace(" ", ";") + ";;"),
    "no-break spaces": on_numbers(lambda line: line.replace(" ", "\N{NO-BREAK SPACE}")),
    "typeset minus": lambda text: text.replace("-1", "\N{MINUS SIGN}1"),
    "full-width": on_numbers(lambda line: line.replace("1", "\N{FULLWIDTH DIGIT ONE}")),
    "gzip": lambda text: gzip.compress(text.encode("utf-16")),
}


@pytest.mark.parametrize("change", CHANGES)
@pytest.mark.parametrize("sample", SAMPLES)
def test_text_reads_like_a_clean_file(read, sample, change):
    text, options, matrix = SAMPLES[sample]
    assert rows_of(read(CHANGES[change](text), **options)) == matrix


@pytest.mark.parametrize("sample", sorted(SAMPLES.keys() - {"packed"}))
def test_whole_numbers_may_have_decimals(read, sample):
    text, options, matrix = SAMPLES[sample]
    decimals = on_numbers(lambda line: line.replace(" ", ".0 ") + ".0")
    assert rows_of(read(decimals(text), **options)) == matrix


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("sample", binary_samples())
def test_binary_files_plain_and_gzipped(read, sample, pack):
    assert rows_of(read(pack(binary_samples()[sample]))) == HAMMING
