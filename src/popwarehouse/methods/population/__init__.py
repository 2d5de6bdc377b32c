"""Forecasts, age corrections, errors and the account."""
