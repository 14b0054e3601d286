"""The largest sizes that a file may state. They are checked before any memory is allocated."""

# Some 60 times the longest standard code, DVB-S2's 64,800 bits, with four ones to a bit.
MAX_BITS = MAX_CHECKS = 2**22
MAX_ONES = 2**24
# A file is read whole, so this bounds the memory that its text takes.
MAX_BYTES = 2**28
# A compressed file must be unpacked this far before it can be refused, so this bounds that wait.
MAX_UNPACKED_BYTES = 2**27


def check_size(checks: int, bits: int, ones: int = 0) -> None:
    """Raise `ValueError` unless a matrix of this shape and weight is within the limits."""
    if bits < 1 or checks < 1:
        raise ValueError(f"a code needs a check and a bit, but the matrix is {checks}x{bits}")
    for count, limit, unit in (
        (bits, MAX_BITS, "bits"),
        (checks, MAX_CHECKS, "checks"),
        (ones, MAX_ONES, "ones"),
    ):
        if count > limit:
            raise ValueError(f"a matrix with {count:,} {unit} is beyond the limit of {limit:,}")


def check_bytes(count: int, what: str) -> None:
    """Raise `ValueError` if `what`, which takes at least `count` bytes, is too large."""
    if count > MAX_BYTES:
        raise ValueError(f"{what} is larger than the limit of {MAX_BYTES >> 20} MiB")


def check_unpacked_bytes(count: int) -> None:
    """Raise `ValueError` if a compressed file unpacks to too much."""
    if count > MAX_UNPACKED_BYTES:
        raise ValueError(
            f"the content is beyond the limit of {MAX_UNPACKED_BYTES >> 20} MiB "
            "for a compressed file"
        )
