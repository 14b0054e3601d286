"""Tables in C, MATLAB, Python and JSON source, which is scanned and never executed."""
