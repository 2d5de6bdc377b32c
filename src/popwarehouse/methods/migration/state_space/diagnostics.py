"""Tests of the standardised one-step errors, as in Durbin and Koopman's section 2.12."""

import numpy as np
import pandas as pd
from scipy import stats
from statsmodels.stats.diagnostic import acorr_ljungbox
from statsmodels.tsa.stattools import breakvar_heteroskedasticity_test

from popwarehouse.methods.frames import Floats

MOST_LAGS = 24
FEWEST_ROWS = 8


def univariate(errors: Floats) -> pd.DataFrame:
    count = len(errors)
    skewness, kurtosis = stats.skew(errors), stats.kurtosis(errors, fisher=False)
    box = acorr_ljungbox(errors, lags=min(MOST_LAGS, count - 2))
    rows = [
        ("skewness", skewness, 2 * stats.norm.sf(abs(skewness) / np.sqrt(6 / count)), None),
        ("kurtosis", kurtosis, 2 * stats.norm.sf(abs(kurtosis - 3) / np.sqrt(24 / count)), None),
        ("normality", *stats.jarque_bera(errors), None),
        ("heteroscedasticity", *breakvar_heteroskedasticity_test(errors, count // 3), None),
        ("ljung_box", *box.iloc[-1], ", ".join(map(str, box.index[box["lb_pvalue"] < 0.05]))),
    ]
    return pd.DataFrame(rows, columns=["test", "statistic", "p_value", "significant_lags"]).assign(residuals=count)


def doornik_hansen(errors: Floats) -> tuple[float, float]:
    """The omnibus test of multivariate normality and its p-value, from [month, series]."""
    n, series = errors.shape
    sizes, directions = np.linalg.eigh(np.atleast_2d(np.corrcoef(errors.T)))
    whitened = stats.zscore(errors) @ (directions / np.sqrt(sizes) @ directions.T)
    squared_skew, kurtosis = stats.skew(whitened) ** 2, stats.kurtosis(whitened, fisher=False)
    # Kurtosis, given skewness, is close to a gamma variable, whose cube root is close to normal.
    scale = (n + 5) * (n + 7) / (6 * (n - 3) * (n + 1) * (n**2 + 15 * n - 4))
    shape = scale * ((n - 2) * (n**2 + 27 * n - 70) + squared_skew * (n - 7) * (n**2 + 2 * n - 5))
    gamma = scale * (n**3 + 37 * n**2 + 11 * n - 313) * (kurtosis - 1 - squared_skew)
    kurtosis_scores = (np.cbrt(gamma / (2 * shape)) - 1 + 1 / (9 * shape)) * np.sqrt(9 * shape)
    statistic = float((stats.skewtest(whitened).statistic ** 2 + kurtosis_scores**2).sum())
    return statistic, float(stats.chi2.sf(statistic, 2 * series))


def diagnose(errors: pd.DataFrame, total: pd.Series | None = None) -> list[pd.DataFrame]:
    """From a column per series, null where it is unobserved or still diffuse."""
    tables = [univariate(errors[name].dropna().to_numpy()).assign(series=name) for name in errors]
    # The total's errors follow from the groups', so they have no place in the joint test.
    if total is not None and total.count() >= FEWEST_ROWS:
        tables.append(univariate(total.dropna().to_numpy()).assign(series="total"))
    if len(shared := errors.dropna()) >= max(FEWEST_ROWS, errors.shape[1] + 2):
        joint = pd.DataFrame([doornik_hansen(shared.to_numpy())], columns=["statistic", "p_value"])
        tables.append(joint.assign(series="all", test="doornik_hansen", residuals=len(shared)))
    return tables
