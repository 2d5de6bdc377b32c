"""Draws for the Longitudinal Study."""
