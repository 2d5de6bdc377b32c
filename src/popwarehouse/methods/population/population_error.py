"""Errors in the base and in each flow, drawn and carried through the roll."""

from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import sparse
from scipy.optimize import brentq

from popwarehouse.fitted import fitted
from popwarehouse.methods.frames import stack
from popwarehouse.methods.streams import stream

COLUMNS = {"data_to": "datetime64[s]", "quarter_end": "datetime64[s]", "area_code": "str"}
COLUMNS |= dict.fromkeys(("below", "above", "revision_below", "revision_above"), "float64")
_BOUNDS = [0.025, 0.975]
_PUBLISHED = "published"
REGIONAL = fitted("regional_shared_variance")


def error_table(
    terms: pd.DataFrame, containing: pd.DataFrame, draws: int, seed: int, groups: pd.DataFrame | None = None
) -> pd.DataFrame:
    """How far below and above each estimate its interval reaches.

    A term adds `size` times a standard normal to an area in a quarter. Terms of one area and `error` share their normal,
    and `shared` is the part of its variance that all areas have in common. A term that `is_new_base` ends the area's
    earlier errors. `groups` have a `share` of each of their parts. They sum the last vintage's draws, and change none.

    A term whose error is "published" gives the whole standard error of an area at any level. The draws are stretched to it.
    """
    areas, wholes = (pd.Index(sorted(set(containing[name]))) for name in ("part_code", "area_code"))
    places = wholes.get_indexer(containing["area_code"]), areas.get_indexer(containing["part_code"])
    summing = sparse.csr_array((np.ones(len(containing)), places), (len(wholes), len(areas)))
    # All errors' draws together would be most of a large build's memory, so they wait on disk.
    with TemporaryDirectory() as folder:
        files: dict[str, Path] = {}
        for error, normals in _normals(terms[terms["error"] != _PUBLISHED], areas, wholes, summing, draws, seed):
            np.save(files.setdefault(error, Path(folder, f"{len(files)}.npy")), normals)
        return _bounds(terms, areas, wholes, summing, groups, draws, lambda error: np.load(files[error]))


def _normals(
    terms: pd.DataFrame, areas: pd.Index, wholes: pd.Index, summing: sparse.csr_array, draws: int, seed: int
) -> Iterator[tuple[str, NDArray[np.float32]]]:
    """Each error's standard normals, by area and draw."""
    own_streams = [stream(seed, "population error", code) for code in areas]
    is_region = (summing.sum(axis=1) > 1) & (summing.sum(axis=1) <= len(areas) / 4)
    regions, within = wholes[is_region], summing[np.flatnonzero(is_region)]
    memberships, forecasts = within.sum(axis=0)[:, None], set(terms.loc[terms["is_forecast"], "error"])
    for error, shared in terms.groupby("error")["shared"].max().items():
        own = np.array([random.standard_normal(draws, np.float32) for random in own_streams])
        if error in forecasts and len(regions):
            nearby = np.array([stream(seed, "regional error", error, code).standard_normal(draws) for code in regions])
            own = np.sqrt(1 - REGIONAL * (memberships > 0)) * own + np.sqrt(REGIONAL / np.maximum(memberships, 1)) * (
                within.T @ nearby
            )
        common = stream(seed, "shared error", error).standard_normal(draws)
        yield error, (np.sqrt(1 - shared) * own + np.sqrt(shared) * common).astype(np.float32)


def _bounds(
    terms: pd.DataFrame,
    areas: pd.Index,
    wholes: pd.Index,
    summing: sparse.csr_array,
    groups: pd.DataFrame | None,
    draws: int,
    normals: Callable[[str], NDArray[np.float32]],
) -> pd.DataFrame:
    parts = []
    for data_to, vintage in terms.assign(at=areas.get_indexer(terms["area_code"])).groupby("data_to"):
        # An area has no error, and no interval, before its first base.
        measured, forecast = np.full((len(areas), draws), np.nan), np.zeros((len(areas), draws))
        if groups is not None and len(groups) and data_to == terms["data_to"].max():
            rows, codes = pd.factorize(groups["area_code"], sort=True)
            places = rows, areas.get_indexer(groups["part_code"])
            shares = sparse.csr_array((groups["share"], places), (len(codes), len(areas)))
            summing, wholes = sparse.vstack([summing, shares], format="csr"), wholes.append(codes)
        places_of = _places(summing)
        for quarter_end, rows_of_quarter in vintage.groupby("quarter_end"):
            is_published = rows_of_quarter["error"] == _PUBLISHED
            quarter, published = rows_of_quarter[~is_published], rows_of_quarter[is_published]
            measured[quarter.loc[quarter["is_new_base"], "at"]] = 0
            for (error, is_forecast, sums_to_zero), rows in quarter.groupby(["error", "is_forecast", "sums_to_zero"]):
                sizes = np.bincount(rows["at"], rows["size"].to_numpy(float, na_value=np.nan), len(areas))[:, None]
                change = sizes * normals(error)
                # An area whose flow is unknown may make up any imbalance, and must not pass its null to the rest.
                if sums_to_zero and sizes.any() and not np.isnan(sizes).any():
                    change -= sizes**2 / (sizes**2).sum() * change.sum(axis=0)
                (forecast if is_forecast else measured)[:] += change
            own, reach = wholes.get_indexer(published["area_code"]), 1.96 * published["size"].to_numpy(float)
            if len(published):
                measured = _stretched(measured + forecast, summing[own], reach) - forecast
            if quarter["is_reported"].any():
                bounds = [
                    *np.quantile(summing @ (measured + forecast), _BOUNDS, axis=1, overwrite_input=True),
                    *np.quantile(summing @ forecast, _BOUNDS, axis=1, overwrite_input=True),
                ]
                # A place may have a second code, as Bristol has an ITL code, and its published interval goes with both.
                given = np.full(len(wholes), np.nan)
                given[places_of[own]] = reach
                given = given[places_of]
                given[own] = reach
                is_given = ~np.isnan(given)
                bounds[0][is_given], bounds[1][is_given] = -given[is_given], given[is_given]
                # With no flow for the next edition to revise, nothing is known of how it may differ.
                is_blank = bounds[2] == bounds[3]
                bounds[2][is_blank] = bounds[3][is_blank] = np.nan
                table = pd.DataFrame(dict(zip(list(COLUMNS)[3:], bounds, strict=True)))
                parts.append(table.assign(data_to=data_to, quarter_end=quarter_end, area_code=wholes))
    return stack(parts, COLUMNS)


def _places(summing: sparse.csr_array) -> NDArray[np.intp]:
    """A number for each row, which rows with the same shares of the same parts have in common."""
    rows = summing.tolil()
    return pd.factorize(pd.Series([(*parts, *shares) for parts, shares in zip(rows.rows, rows.data, strict=True)]))[0]


def _half_widths(errors: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.diff(np.quantile(errors, _BOUNDS, axis=-1), axis=0)[0] / 2


def _stretched(errors: NDArray[np.float64], parts: sparse.csr_array, reach: NDArray[np.float64]) -> NDArray[np.float64]:
    """The areas' draws with these half-widths. Each row of `parts` marks the areas that one half-width is for.

    They keep their direction, so errors that last go on growing from there. If the half-width of a sum of areas is given
    too, its parts are made to move together by as much as that needs.
    """
    sizes, wanted = parts.sum(axis=1), np.full(len(errors), np.nan)
    wanted[parts[np.flatnonzero(sizes == 1)].indices] = reach[sizes == 1]
    is_given = ~np.isnan(wanted) & (errors.std(axis=1) > 0)
    own = errors[is_given] / errors[is_given].std(axis=1, keepdims=True)
    inside = (parts[[int(sizes.argmax())]].toarray()[0] > 0)[is_given]
    if sizes.max() > 1 and inside.sum() == sizes.max():
        common = wanted[is_given][inside] @ own[inside]
        common = np.outer(inside, common / common.std())

        def excess(weight: float) -> float:
            moved = (own + weight * common)[inside]
            summed = wanted[is_given][inside] / 1.96 / moved.std(axis=1) @ moved
            return float(_half_widths(summed) - reach[sizes.argmax()])

        own += common * (0 if excess(0) >= 0 else 10 if excess(10) <= 0 else brentq(excess, 0, 10, xtol=1e-4))
    stretched = errors.copy()
    stretched[is_given] = own * (wanted[is_given] / _half_widths(own))[:, None]
    return stretched
