"""Recognising and reading downloads from the Office for National Statistics, by their content."""
