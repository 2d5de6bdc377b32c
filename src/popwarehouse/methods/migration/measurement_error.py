"""A latent-variable model of arrival dates: each indicator is the true date, plus its own bias, plus independent error.

The true date cancels in the difference between two indicators, whose variance is therefore the sum of their error
variances. Three indicators give three such sums, which is why fewer cannot be told apart.
"""

import numpy as np
import pandas as pd
from scipy.optimize import nnls

from popwarehouse.methods.frames import Floats, stack

FEWEST_PEOPLE = 30
COLUMNS = {"indicator": "str", "problem": "str"} | dict.fromkeys(
    ("bias_days", "error_days", "standard_error_days", "misfit"), "float64"
)
_SUMS = ["people", "total", "squares"]


def _solve(sums: Floats, pairs: Floats) -> tuple[Floats, Floats, float]:
    """Error standard deviations, biases about their mean, and the relative misfit, from [pair, sum]."""
    count, total, squares = sums.T
    variances = np.maximum((squares - total**2 / count) / (count - 1), 1e-9)
    # A variance is known to within about itself over the root of the count.
    weights = np.sqrt(count) / variances
    fitted = nnls(np.abs(pairs) * weights[:, None], variances * weights)[0]
    biases = np.linalg.lstsq(pairs * np.sqrt(count)[:, None], total / np.sqrt(count))[0]
    return np.sqrt(fitted), biases, float(np.abs(np.abs(pairs) @ fitted / variances - 1).max())


def error_table(differences: pd.DataFrame) -> pd.DataFrame:
    """From sums of the differences in days, by pair of indicators and random group of people."""
    if differences.empty:
        return stack([], COLUMNS)
    names = sorted({*differences["first"], *differences["second"]})
    totals = (
        differences.groupby(["first", "second"])[_SUMS].sum().query(f"people >= {FEWEST_PEOPLE} and first != second")
    )
    pairs = np.array([[(name == first) - (name == second) for name in names] for first, second in totals.index], float)
    if totals.empty or np.linalg.matrix_rank(np.abs(pairs)) < len(names):
        problem = (
            f"arrival_indicators: expected three or more indicators, with at least {FEWEST_PEOPLE} people in each pair"
        )
        return stack([pd.DataFrame({"problem": [problem]})], COLUMNS)
    errors, biases, misfit = _solve(totals.to_numpy(float), pairs)
    groups = [
        rows.set_index(["first", "second"])[_SUMS].reindex(totals.index, fill_value=0)
        for _, rows in differences.groupby("replicate")
    ]
    jackknife = np.array([_solve((totals - group).to_numpy(float), pairs)[0] for group in groups])
    table = {"indicator": names, "bias_days": biases - biases[errors.argmin()], "error_days": errors, "misfit": misfit}
    return stack(
        [pd.DataFrame(table).assign(standard_error_days=jackknife.std(axis=0) * np.sqrt(len(groups) - 1))], COLUMNS
    )
