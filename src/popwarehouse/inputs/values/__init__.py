"""Step 2: cells to values. Numbers, dates, labels and codes."""
