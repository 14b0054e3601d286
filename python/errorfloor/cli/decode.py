"""``errorfloor decode``."""

from dataclasses import fields
from typing import Annotated, Any

import numpy as np
import typer

from ..decoders import Decoded
from ..decoders.makers import MakeDecoder
from ..formats.text.llr_frames import read_llr_frames
from .code_options import AsJson, CodeSource
from .decoder_options import decoder_flags
from .groups import with_groups
from .output import print_json, print_paragraphs

Frames = Annotated[
    str | None,
    typer.Argument(
        metavar="[LLRS]",
        help="A text or .npy file with one frame per row; by default standard input. "
        "A positive LLR favours 0.",
    ),
]
Llr = Annotated[str | None, typer.Option(help="One frame, such as '1.5,-0.2,3', or a file.")]


@with_groups
def decode(
    source: CodeSource,
    frames: Frames = None,
    *,
    llr: Llr = None,
    decoder: Annotated[MakeDecoder, decoder_flags("lp")],
    as_json: AsJson = False,
) -> None:
    """Decode frames of LLRs."""
    code = source.load()
    chosen = decoder(code)
    if frames is not None and llr is not None:
        raise ValueError("give the LLRs either as a file or with --llr, not both")
    results = chosen.decode_batch(read_llr_frames(frames or llr or "-", code.n))
    if as_json:
        documents = [_document(result) for result in results]
        print_json(
            {"n": code.n, **(documents[0] if len(documents) == 1 else {}), "frames": documents}
        )
        return
    for number, result in enumerate(results):
        print_paragraphs(f"Frame {number}: {_verdict(result)}")
        print(" ".join(f"{entry:.6g}" for entry in result.x))


def _document(result: Decoded) -> dict[str, Any]:
    return {
        field.name: np.asarray(getattr(result, field.name)).tolist() for field in fields(result)
    }


def _verdict(result: Decoded) -> str:
    facts = _document(result)
    words = ["a codeword" if result.is_codeword else "not a codeword, so decoding failed"]
    if facts.get("ml_certificate"):
        words.append("proved maximum-likelihood")
    elif "ml_certificate" in facts and result.is_codeword:
        words.append("not proved maximum-likelihood")
    if "objective" in facts:
        words.append(f"objective {facts['objective']:.6g}")
    if "iterations" in facts:
        words.append(f"stopped after iteration {facts['iterations']}")
    return "; ".join(words)
