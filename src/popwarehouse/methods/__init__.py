"""Fits and solvers. Nothing here knows about dbt or files."""

import scipy.linalg  # noqa: F401
from threadpoolctl import threadpool_limits

# One thread keeps the last digits the same on any machine. It is set for good, and after SciPy has loaded its own
# library, because dbt runs models side by side and one that restored the limit would lift it for the other.
threadpool_limits(1)
