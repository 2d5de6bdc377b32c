"""Step 1: bytes to a grid of cells. Encodings, formats, limits, and finding the header."""
