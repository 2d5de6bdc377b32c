"""The chance that a household responds, from the census characteristics of its neighbourhood."""

import warnings

import numpy as np
import pandas as pd
import statsmodels.api as sm

from popwarehouse.methods.frames import MethodError, stack
from popwarehouse.methods.labour.calibration import independent_controls

_TYPES = {"period_end": "datetime64[s]", "characteristic": "str", "coefficient": "float64", "standard_error": "float64"}
# Odds beyond a million to one mean that the likelihood has no maximum.
_LARGEST_LOG_ODDS = 14


def fit_response(neighbourhoods: pd.DataFrame) -> pd.DataFrame:
    """A logistic regression for each period. A row is one characteristic of a neighbourhood that was sampled."""
    parts = []
    for period, rows in neighbourhoods.groupby("period_end"):
        try:
            parts.append(_fit(period, rows).assign(period_end=period))
        except MethodError as error:
            parts.append(pd.DataFrame({"period_end": [period], "problem": str(error)}))
    return stack(parts, _TYPES | {"problem": "str"})


def _fit(period: pd.Timestamp, rows: pd.DataFrame) -> pd.DataFrame:
    design = rows.pivot(index="neighbourhood_code", columns="characteristic", values="value")
    counts = rows.groupby("neighbourhood_code")[["responded", "issued"]].first().astype(float)
    if counts["responded"].sum() == counts["issued"].sum():
        raise MethodError(f"lfs_issued_sample: every household for {period:%Y-%m} responded; add those that did not")
    # Constants, and one of a full set of classes or shares, add nothing to the intercept.
    design = design.loc[:, design.nunique() > 1]
    if len(design.columns):
        centred = (design - design.mean()).to_numpy()
        design = design.iloc[:, independent_controls(centred.T @ centred)]
    design.insert(0, "(intercept)", 1.0)
    outcome = np.column_stack([counts["responded"], counts["issued"] - counts["responded"]])
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        fit = sm.GLM(outcome, design, family=sm.families.Binomial()).fit(tol=1e-10)
    log_odds = (design @ fit.params).abs()
    if not fit.converged or log_odds.max() > _LARGEST_LOG_ODDS:
        raise MethodError(
            f"lfs_issued_sample: response for {period:%Y-%m} cannot be modelled, because all or none responded in "
            f"neighbourhoods like {log_odds.idxmax()}; remove the characteristic that singles them out"
        )
    return pd.DataFrame({"characteristic": design.columns, "coefficient": fit.params, "standard_error": fit.bse})
