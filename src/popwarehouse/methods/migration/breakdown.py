"""A total broken down by what its records carry, and by iterative proportional fitting to margins for the rest."""

from functools import reduce

import numpy as np
import pandas as pd

from popwarehouse.methods.frames import Floats, MethodError, stack

DIMENSIONS = {"reason": "reason_basis", "sex": "sex_basis", "age_from": "age_basis", "area_code": "area_basis"}
COLUMNS = {
    "year": "int32",
    "direction": "str",
    "nationality": "str",
    "reason": "str",
    "sex": "str",
    "age_from": "Int32",
}
COLUMNS |= {"area_code": "str", "people": "float64", "problem": "str"} | dict.fromkeys(DIMENSIONS.values(), "str")
_OWNER = ["year", "direction", "nationality"]
_MOST_ROUNDS = 2_000
_NEGLIGIBLE = 1e-9

Levels = dict[str, pd.Index]


def breakdown_table(totals: pd.DataFrame, cells: pd.DataFrame, margins: pd.DataFrame) -> pd.DataFrame:
    cells_of, margins_of = (dict(list(frame.groupby(_OWNER))) for frame in (cells, margins))
    parts = []
    for *owner, total in totals.loc[totals["people"] > 0, [*_OWNER, "people"]].itertuples(index=False):
        try:
            fitted = break_down(total, cells_of.get(tuple(owner), cells[:0]), margins_of.get(tuple(owner), margins[:0]))
        except MethodError as error:
            fitted = pd.DataFrame({"problem": [f"migration_margins, {owner[2]} {owner[1]} in {owner[0]}: {error}"]})
        parts.append(fitted.assign(**dict(zip(_OWNER, owner, strict=True))))
    return stack(parts, COLUMNS)


def break_down(total: float, cells: pd.DataFrame, margins: pd.DataFrame) -> pd.DataFrame:
    carried = [name for name in DIMENSIONS if cells.loc[cells["is_record"] & (cells["people"] > 0), name].notna().any()]
    levels, basis = {}, {}
    for name, column in DIMENSIONS.items():
        found = pd.Index((cells if name in carried else margins)[name].dropna().unique()).sort_values()
        levels[name] = found if len(found) else pd.Index([None])
        basis[column] = "records" if name in carried else "margins" if len(found) else "unknown"
    recorded = _fill_blanks(cells, carried, levels)
    targets = [(recorded / recorded.sum(), "the records")]
    for name, rows in margins.groupby("margin"):
        if added := [dimension for dimension in name.split(" and ") if dimension not in carried]:
            targets.insert(0, (_given_records(_array(rows, name.split(" and "), levels), added, targets[-1][0]), name))
    shares = proportional_fit(tuple(map(len, levels.values())), targets)
    table = pd.MultiIndex.from_product(list(levels.values()), names=list(levels)).to_frame(index=False)
    table = table.assign(people=shares.ravel(), **basis)
    table = table[table["people"] > _NEGLIGIBLE]
    return table.assign(people=total * table["people"] / table["people"].sum())


def _array(rows: pd.DataFrame, names: list[str], levels: Levels) -> Floats:
    """The rows summed over the named dimensions, with length 1 on the others. Rows at other levels are left out."""
    array = np.zeros([len(levels[name]) if name in names else 1 for name in DIMENSIONS])
    at = np.array(
        [levels[name].get_indexer(rows[name]) if name in names else [0] * len(rows) for name in DIMENSIONS], int
    )
    is_inside = (at >= 0).all(axis=0)
    np.add.at(array, tuple(at[:, is_inside]), rows["people"].to_numpy(float)[is_inside])
    return array


def _sum_to(array: Floats, shape: tuple[int, ...]) -> Floats:
    return array.sum(axis=tuple(axis for axis, length in enumerate(shape) if length == 1), keepdims=True)


def _ratio(numerator: Floats, denominator: Floats) -> Floats:
    return numerator / np.where(denominator > 0, denominator, np.inf)


def _fill_blanks(cells: pd.DataFrame, carried: list[str], levels: Levels) -> Floats:
    """People with a blank are spread like the complete records that match them, or else like all records."""
    if not carried:
        return np.ones([1] * len(DIMENSIONS))
    # A record cannot be one of the children whom the records miss.
    patterns = {True: _pattern(cells[cells["is_record"]], carried, levels), False: _pattern(cells, carried, levels)}
    filled = np.zeros(patterns[True].shape)
    for (is_record, *has), rows in cells.groupby([cells["is_record"], *(cells[name].notna() for name in carried)]):
        partial = _array(rows, [name for name, is_known in zip(carried, has, strict=True) if is_known], levels)
        filled += partial * _ratio(patterns[is_record], _sum_to(patterns[is_record], partial.shape))
    return np.maximum(filled, 0)


def _pattern(cells: pd.DataFrame, carried: list[str], levels: Levels) -> Floats:
    sizes = cells.assign(people=cells["people"].abs())
    one_way = [_array(sizes, [name], levels) for name in carried]
    return _array(sizes, carried, levels) + _NEGLIGIBLE * reduce(np.multiply, [part / part.sum() for part in one_way])


def _given_records(margin: Floats, added: list[str], recorded: Floats) -> Floats:
    """Records win: a margin only splits each of their cells. Where it has nobody, its overall split is used."""
    added_shape = tuple(length if name in added else 1 for name, length in zip(DIMENSIONS, margin.shape, strict=True))
    shared_shape = tuple(1 if name in added else length for name, length in zip(DIMENSIONS, margin.shape, strict=True))
    padded = margin + _NEGLIGIBLE * _sum_to(margin, added_shape)
    return _ratio(padded, _sum_to(padded, shared_shape)) * _sum_to(recorded, shared_shape)


def proportional_fit(shape: tuple[int, ...], targets: list[tuple[Floats, str]]) -> Floats:
    """The table nearest to independence that has all these named margins."""
    table = np.ones(shape)
    for _ in range(_MOST_ROUNDS):
        for target, _name in targets:
            table *= _ratio(target, _sum_to(table, target.shape))
        gap, name = max((np.abs(_sum_to(table, target.shape) - target).sum(), name) for target, name in targets)
        if gap < _NEGLIGIBLE:
            return table
    # Margins that were rounded for publication never agree exactly.
    if gap > 0.005:
        raise MethodError(f"the margin by {name} disagrees with the others by {gap / 2:.1%} of migrants")
    return table
