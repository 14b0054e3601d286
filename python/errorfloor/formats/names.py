"""The names of the formats. Importing them loads no reader or writer."""

#: What ``format=`` takes when a file is read.
READ_FORMATS = ("alist", "qc", "base", "nr", "dense", "mtx", "octave", "npz", "npy", "mat", "pchk")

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
