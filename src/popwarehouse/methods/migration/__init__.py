"""Adjustments, draws, linkage and the state space model."""
