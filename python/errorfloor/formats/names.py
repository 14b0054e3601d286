"""The names of the formats. Importing them loads no reader or writer."""

#: The formats that say what the numbers of a table mean, whatever kind of file holds the table.
LAYOUTS = (
    "alist",
    "qc",
    "base",
    "nr",
    "dense",
    "shift-lists",
    "triplets",
    "check-lists",
    "check-lists-from-0",
    "check-lists-from-1",
    "bit-lists",
    "bit-lists-from-0",
    "bit-lists-from-1",
    "dvb",
    "dvb-16200",
    "dvb-32400",
    "dvb-64800",
)

#: What ``format=`` takes when a file is read.
READ_FORMATS = (*LAYOUTS, "mtx", "octave", "npz", "npy", "mat", "pchk", "xlsx", "source")

#: What ``format=`` takes when a file is written, each with its usual extension.
WRITE_EXTENSIONS = {
    "alist": ".alist",
    "qc": ".qc",
    "mtx": ".mtx",
    "npz": ".npz",
    "dense": ".txt",
    "csv": ".csv",
}
WRITE_FORMATS = tuple(WRITE_EXTENSIONS)


def format_option(name: str) -> str:
    """Spell a format for a message, as Python and the command line take it."""
    return f"format='{name}' (--format {name})"
