"""What a user sees of a result, as plain data. The stored expectations were made with it."""

import math

import errorfloor as ef

# Named here, so that a later release may add fields.
POINT_FIELDS = (
    "value fer low high ber ber_low ber_high frames errors effective_samples asymptote union"
)
BOUND_FIELDS = (
    "fractional_distance max_fractional_distance eigenvalue awgn awgn_source bsc laplace bec "
    "is_complete"
)


def describe(thing):
    """Return JSON data for a spectrum, a curve, lower bounds, a code or a decoder."""
    if isinstance(thing, ef.Code):
        return {
            **_fields(thing, "name n m k fingerprint"),
            "punctured": list(thing.punctured),
            "starts": thing.H.indptr.tolist(),
            "bits": thing.H.indices.tolist(),
        }
    head = {"type": type(thing).__name__, "code": describe(thing.code)}
    if isinstance(thing, ef.Spectrum):
        return head | _spectrum(thing)
    if isinstance(thing, ef.Curve):
        return head | _curve(thing)
    if isinstance(thing, ef.LowerBounds):
        return head | _fields(thing, BOUND_FIELDS)
    if isinstance(thing, ef.BeliefLP):
        return head | {"A_eq": thing.A_eq.toarray().tolist(), "b_eq": thing.b_eq.tolist()}
    return head | {"settings": dict(thing.settings)}


def _spectrum(spectrum):
    return {
        **_fields(spectrum, "kind runs trials seed method channel min_weight"),
        **{name: getattr(spectrum, name).tolist() for name in ("weights", "exact", "steps")},
        "hits": spectrum.hits(),
        "results": [_result(result) for result in spectrum.results],
        "lowest": [result.trial for result in spectrum.lowest(len(spectrum.results))],
    }


def _result(result):
    facts = {
        "type": type(result).__name__,
        **_fields(result, "trial weight is_end_point"),
        "history": list(result.history),
        "instanton": result.instanton.tolist(),
        "trapping_set": list(result.trapping_set),
    }
    if isinstance(result, ef.PseudoCodeword):
        facts |= {"vector": result.vector.tolist(), "is_codeword": result.is_codeword}
    return facts


def _curve(curve):
    return {
        **_fields(curve, "method channel seed"),
        "axis": curve.axis.name,
        "decoder": describe(curve.decoder),
        "points": [
            _fields(point, POINT_FIELDS) | {"doubts": list(point.doubts)} for point in curve.points
        ],
    }


def _fields(thing, names):
    """NaN and infinity become text, since JSON has neither and NaN does not equal itself."""
    values = {name: getattr(thing, name) for name in names.split()}
    return {
        name: str(float(value)) if isinstance(value, float) and not math.isfinite(value) else value
        for name, value in values.items()
    }
