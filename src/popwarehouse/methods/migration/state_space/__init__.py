"""The multivariate state space model of migration, and its fit."""
