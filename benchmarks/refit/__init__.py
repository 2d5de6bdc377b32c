"""The code behind every seed that was fitted. `make refit` runs each module's `refit`, and rewrites the seeds."""

import pandas as pd

Fits = dict[str, float | pd.DataFrame]
"""Rows of fitted_constants by name, and whole seeds by theirs."""
