"""Matrix files that hold stored arrays, with one reader per format."""
