"""Random numbers that depend only on the seed and on what they are for."""

import hashlib

import numpy as np


def stream(seed: int, *stratum: object) -> np.random.Generator:
    """Each stratum has its own stream, so adding, removing or reordering strata changes no other's draws."""
    digest = hashlib.sha256("\x1f".join(map(str, stratum)).encode()).digest()
    return np.random.default_rng([seed, int.from_bytes(digest[:16])])
