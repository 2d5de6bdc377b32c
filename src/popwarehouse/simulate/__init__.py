"""A simulated country: its people, and the files that its sources would produce. Shares no code with the estimators."""
