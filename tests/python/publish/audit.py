"""Which of a release's hidden figures can be had: `python tests/python/publish/audit.py RELEASE WAREHOUSE`.

It knows no disclosure rule and no list of marts. It proposes sums from the release's keys and lookups, finds copies and
further sums in the true figures, keeps those that hold in the warehouse, and asks which blanks they fix together.
"""

import json
import re
import sys
from itertools import combinations, product
from pathlib import Path
from typing import NamedTuple

import duckdb
import networkx as nx
import numpy as np
import pandas as pd
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import lsmr

_NOT_COUNTED = ("year", "years", "years of age", "position", "index", "code", "label", "fraction", "ratio", "rate")
# Figures that agree are taken for a rule, and not for chance, once their logarithms add up to this.
_EVIDENCE = 20
_MOST_MEMBERS = 13


class Mart(NamedTuple):
    keys: pd.DataFrame
    cells: pd.DataFrame
    """The number of each row's cell in each column, or -1 where the warehouse has no figure."""
    released: pd.DataFrame


class Audit:
    def __init__(self, release, warehouse):
        self.marts, figures, count = {}, [], 0
        described = json.loads((Path(release) / "manifest.json").read_text())["tables"]
        with duckdb.connect(warehouse, read_only=True) as connection:
            for name in sorted(described.keys() & {name for (name,) in connection.sql("show tables").fetchall()}):
                key, released = described[name]["key"], duckdb.read_parquet(f"{release}/parquet/{name}.parquet").df()
                true = released[key].merge(connection.table(name).df(), "left", key) if len(released) else released
                columns = [
                    column
                    for column in true.select_dtypes("number")
                    if column in released and column not in key
                    if described[name]["columns"][column][1] not in _NOT_COUNTED
                ]
                cells = pd.DataFrame(index=released.index)
                for column in columns:
                    value, shown = true[column].astype(float), released[column].astype(float)
                    cells[column] = np.where(value.notna(), count + cells.index, -1)
                    # A figure that is rounded to more than a person is not known exactly, even where it happens to be right.
                    is_rough = ((shown - value).abs() > 0.5).groupby(
                        true.get("area_code", cells.index * 0), dropna=False
                    )
                    facts = {
                        "value": value,
                        "is_hidden": shown.isna() & value.notna(),
                        "is_rough": is_rough.transform("any"),
                    }
                    unit = described[name]["columns"][column][1]
                    figures.append(pd.DataFrame(facts).assign(mart=name, column=column, unit=unit, row=cells.index))
                    count += len(cells)
                self.marts[name] = Mart(released[key], cells, released)
        self.figures = pd.concat(figures, ignore_index=True)
        # The last value is that of cell -1.
        self.values = np.append(self.figures["value"].fillna(0), 0)

    def recovered(self):
        """Each hidden figure that the release fixes: its mart, column, unit, true value and `key`."""
        sums = [*self._copies()]
        for mart in (mart for mart in self.marts.values() if mart.cells.size):
            for find in (self._over_areas, self._over_ages, self._over_labels, self._between_scenarios):
                sums += find(mart)
        is_unknown = np.append(self.figures["is_hidden"] | self.figures["is_rough"], False)
        is_fixed = np.zeros_like(is_unknown)
        is_fixed[is_unknown] = _fixed(sparse.vstack([each[:, is_unknown] for each in sums], format="csr"))
        found = self.figures[self.figures["is_hidden"] & is_fixed[:-1]]
        keys = {name: self.marts[name].keys.astype(str).values.tolist() for name in set(found["mart"])}
        key = [" ".join(map(str, keys[name][row])) for name, row in zip(found["mart"], found["row"], strict=True)]
        return found[["mart", "column", "unit", "value"]].assign(key=key)

    def _true(self, sums, cells, weights, known=0):
        """The sums, of these weights on these cells, that do come to `known`."""
        sums, cells, weights = np.broadcast_arrays(sums, cells, weights)
        shape = (sums.max(initial=-1) + 1, len(self.values))
        matrix = sparse.csr_array((weights.ravel().astype(float), (sums.ravel(), cells.ravel() % shape[1])), shape)
        return self._holding(matrix, known)

    def _holding(self, matrix, known=0):
        matrix.eliminate_zeros()
        return matrix[np.abs(matrix @ self.values - known) <= 1e-7 + 1e-11 * (abs(matrix) @ np.abs(self.values))]

    def _totals(self, mart, dimension, terms):
        """`terms` gives each sum's weight on some members of a dimension. Each is tried on every line along it."""
        others = [name for name in mart.keys if name not in dimension]
        rows = mart.released[dimension].assign(row=mart.keys.index, line=_groups(mart.keys, others)).merge(terms)
        sums = _groups(rows, ["line", "sum"])
        # Where a sum has one term, the others are not zero but absent.
        rows = rows.assign(sum=sums)[np.bincount(sums)[sums] > 1]
        for column in mart.cells:
            yield self._true(rows["sum"].values, mart.cells[column].values[rows["row"]], rows["weight"].values)

    def _over_areas(self, mart):
        """Any released table of areas with a parent or a group is a lookup."""
        for lookup, whole in product(self.marts.values(), ("parent_code", "group_code")):
            if "area_code" in mart.keys and {"area_code", whole} <= set(lookup.released):
                links = lookup.released.assign(sum=lookup.released[whole], weight=lookup.released.get("share", 1.0))
                links = links[["sum", "area_code", "weight"]].dropna().drop_duplicates()
                wholes = links.drop_duplicates("sum").assign(area_code=links["sum"], weight=-1.0)
                yield from self._totals(mart, ["area_code"], pd.concat([links, wholes]))

    def _over_ages(self, mart):
        """Bands are steps from one age to another, and any round trip sums to nothing."""
        if "band" in mart.keys and {"age_from", "age_to"} <= set(mart.released):
            bands = mart.released.drop_duplicates("band").astype({"age_to": float}).fillna({"age_to": 999})
            steps = {(row.age_from, row.age_to + 1): row.band for row in bands.itertuples()}
            trips = nx.simple_cycles(nx.Graph(list(steps)))
            terms = [
                (number, steps[min(step), max(step)], np.sign(step[1] - step[0]))
                for number, trip in zip(range(200), trips, strict=False)
                for step in nx.utils.pairwise(trip, cyclic=True)
            ]
            if terms:
                yield from self._totals(mart, ["band"], pd.DataFrame(terms, columns=["sum", "band", "weight"]))

    def _over_labels(self, mart):
        """Sums and differences among a row's columns, and among the members of any short dimension."""
        grids = [mart.cells.values]
        for name in mart.keys.columns.drop("area_code", errors="ignore"):
            lines, members = _groups(mart.keys, mart.keys.columns.drop(name)), _groups(mart.keys, [name])
            if members.max() < _MOST_MEMBERS:
                grid = np.full((mart.cells.shape[1], lines.max() + 1, members.max() + 1), -1)
                grid[:, lines, members] = mart.cells.values.T
                grids += list(grid)
        for grid in grids:
            for signs in _patterns(self.values[grid]):
                yield self._true(np.arange(len(grid))[:, None], grid, signs)

    def _between_scenarios(self, mart):
        """A scenario's figure may be another's, or differ from it by a number that the release gives for that scenario."""
        if "scenario" not in mart.keys:
            return
        stated = pd.concat(
            each.released for each in self.marts.values() if "scenario" in each.keys and each.cells.empty
        )
        lines = _groups(mart.keys, mart.keys.columns.drop("scenario"))
        rows = dict(list(pd.Series(mart.keys.index, lines).groupby(mart.keys["scenario"].values)))
        for (scenario, own), (_, other) in product(rows.items(), repeat=2):
            words = stated[stated["scenario"] == scenario].select_dtypes(exclude="number").to_csv(sep="\t", index=False)
            numbers = {float(each.replace(",", "")) for each in re.findall(r"\b\d[\d,]*(?:\.\d+)?", words)}
            pairs = np.stack([mart.cells.values[each].ravel() for each in own.align(other, "inner")], axis=1)
            pairs = pairs[(self.values[pairs] != 0).all(axis=1) & (own is not other)]
            for factor, known in [(1, 0), *(way for each in numbers for way in ((each, 0), (1, each), (1, -each)))]:
                fits = pairs[np.abs(self.values[pairs] @ [1, -factor] - known) < 1e-7]
                yield self._true(np.arange(len(fits))[:, None], fits, np.array([1, -factor]), known)

    def _copies(self):
        """Figures and subtotals, of any mart, that agree all along a dimension: in every area, say, or every month."""
        areas = self.marts["areas"].released
        lowest = set(areas["area_code"]) - set(areas["parent_code"])
        sums, found, count, line_count = [], [], 0, 0
        for mart in (mart for mart in self.marts.values() if mart.cells.size):
            for keys, rows, parts in _subtotals(mart.keys.apply(_as_labels)):
                axes = [(_groups(keys, keys.columns.drop(name)), _weights(keys[name], lowest)) for name in keys]
                for column in mart.cells:
                    cells = mart.cells[column].values[rows] % len(self.values)
                    sums.append(sparse.csr_array((np.ones(len(rows)), (parts, cells)), (len(keys), len(self.values))))
                    value = sums[-1] @ self.values
                    # Many digits seldom agree by chance, unless the figure is a few records times one weight.
                    is_plain = (np.abs(value * 3600 - np.round(value * 3600)) < 1e-4) | (np.abs(value) < 5)
                    evidence = np.log1p(np.abs(value)) + _EVIDENCE / 3 * ~is_plain
                    distinct = pd.factorize(value.round(6))[0]
                    for lines, weights in axes:
                        is_new = (weights > 0) & ~pd.Index(lines * len(value) + distinct).duplicated()
                        is_kept = (np.bincount(lines, evidence * is_new) >= _EVIDENCE)[lines] & (weights > 0)
                        marks = [np.bincount(lines, weights**power * value)[lines] for power in (1, 2)]
                        facts = [weights, count + np.arange(len(keys)), line_count + lines, evidence * is_new]
                        found.append(np.c_[*marks, *facts][is_kept])
                        line_count += len(keys)
                    count += len(keys)
        # Lines with the same two weighted sums are the same line, and each member is tied to its like.
        found = np.concatenate(found)
        found = found[np.argsort(found[:, 0])]
        marks = found[:, :2].T
        alike = np.cumsum((np.abs(np.diff(marks, prepend=0)) > 1e-12 * np.abs(marks)).any(axis=0))
        order = np.lexsort((found[:, 4], found[:, 2], alike))
        member, number, line, evidence = found[order, 2:].T
        at = np.flatnonzero((np.diff(alike[order]) == 0) & (np.diff(member) == 0))
        ties, pairs = pd.factorize(number[at].astype(int) * count + number[at + 1].astype(int))
        sums = sparse.vstack(sums, format="csr")
        first, second = sums[pairs // count], sums[pairs % count]
        # Sums that overlap, as rolling years do, share their digits, so their agreeing is no evidence for the rest of a line.
        shared, sizes = first.multiply(second).sum(axis=1), np.array([first.sum(axis=1), second.sum(axis=1)])
        is_telling = (shared == 0) | ((shared == sizes.min(axis=0)) & (shared < sizes.max(axis=0)))
        both_lines = pd.factorize(line[at].astype(int) * line_count + line[at + 1].astype(int))[0]
        is_shown = np.bincount(both_lines, evidence[at] * is_telling[ties])[both_lines] >= _EVIDENCE
        yield self._holding((first - second)[is_telling & (np.bincount(ties, is_shown) > 0)])


def _fixed(system):
    """The unknowns that no change can move while every sum stays true. Plain copies and lone unknowns go first, for speed."""
    random, stands_for = np.random.default_rng(1), sparse.eye_array(system.shape[1], format="csr")
    while True:
        system.eliminate_zeros()
        system = system[np.unique(np.abs(system @ random.normal(size=system.shape[1])), return_index=True)[1]]
        terms = np.diff(system.indptr)
        lone, copies = system[terms == 1].indices, system[(terms == 2) & (system.sum(axis=1) == 0)]
        if not len(lone) + copies.nnz:
            break
        labels = connected_components(copies.T @ copies)[1]
        merged = sparse.csr_array((~np.isin(labels, labels[lone]) * 1.0, (np.arange(len(labels)), labels)))
        system, stands_for = system @ merged, stands_for @ merged
    system = system[terms > 0]
    system = sparse.diags_array(system.power(2).sum(axis=1) ** -0.5) @ system
    system = system @ sparse.diags_array(np.maximum(system.power(2).sum(axis=0), 0.1) ** -0.5)
    change = random.normal(size=system.shape[1])
    fitted, ending = lsmr(system, system @ change, atol=1e-12, btol=1e-12, conlim=0, maxiter=50_000)[:2]
    assert ending != 7, "the solver did not converge"
    return stands_for @ np.abs(change - fitted) < 1e-7


def _as_labels(column):
    return column.astype("category") if pd.api.types.is_string_dtype(column) else column


def _groups(rows, names):
    groups = np.zeros(len(rows), int)
    for name in names:
        codes, members = pd.factorize(rows[name], use_na_sentinel=False)
        groups = groups * len(members) + codes
    return pd.factorize(groups)[0]


def _weights(members, lowest):
    """An arbitrary number for each member, the same in every mart. Only the lowest areas count, since all marts have those."""
    codes, distinct = pd.factorize(members, use_na_sentinel=False)
    members = pd.Series(distinct, name=members.name)
    if pd.api.types.is_datetime64_any_dtype(members):
        members = members.dt.year * 12 + members.dt.month
    elif members.name == "year":
        members = members * 12 + 6
    weights = 1 + pd.util.hash_array(members.astype(str).to_numpy(object)) / 2**64
    return (weights * (members.isin(lowest).values if members.name == "area_code" else 1))[codes]


def _subtotals(keys):
    """The cells, and their sums over other keys, years and age groups: each one's keys, and the rows in each of them."""
    dates = list(keys.select_dtypes("datetime"))
    free = [name for name in keys if name not in dates and name != "year"]
    views = [
        keys.drop(columns=list(names))
        for size in {0, 1, 2, max(len(free) - 2, 0)}
        for names in combinations(free, size)
    ]
    views += [view.assign(age=view["age"] // 5) for view in views if "age" in view]
    for view, name in product(views[:], dates):
        quarter = view[name] + pd.offsets.QuarterEnd(0)
        years = [view.assign(**{name: quarter + pd.offsets.QuarterEnd(ahead)}) for ahead in (1, 2, 3)]
        views += [view.assign(**{name: quarter}), pd.concat([view.assign(**{name: quarter}), *years])]
    for view in views:
        parts = _groups(view, view.columns)
        yield view.iloc[np.unique(parts, return_index=True)[1]], view.index.values, parts


def _patterns(values):
    """The fewest rows of signs under which most lines of a grid sum to nothing. A midpoint has a weight of 2."""
    used = np.flatnonzero(np.abs(values).sum(axis=0))[:_MOST_MEMBERS]
    if len(used) < 2:
        return []
    signs = np.indices([3] * len(used), np.int8).reshape(len(used), -1).T[3 ** len(used) // 2 + 1 :] - 1
    unit = np.eye(len(used), dtype=np.int8)
    signs = np.vstack([signs, *(unit[a] + unit[b] - 2 * unit for a, b in combinations(range(len(used)), 2))])
    lines = values[:, used]
    fullest = np.lexsort((np.abs(lines).sum(axis=1), (lines != 0).sum(axis=1)))[::-1]
    is_likely = np.zeros(len(signs), bool)
    for line in lines[fullest[[0, len(lines) // 8, len(lines) // 3]]]:
        is_likely |= np.abs(signs @ line) <= 1e-10 * np.abs(line).sum() - (not line.any())
    kept = np.zeros((0, len(used)))
    free = np.eye(len(used))
    for each in sorted(signs[is_likely], key=np.count_nonzero):
        if np.abs(each @ free).max() > 1e-9:
            tried = lines[(np.abs(lines[:, each != 0]) > 1).all(axis=1)]
            holds = np.abs(tried @ each) < 1e-6
            if (
                holds.sum() >= 0.95 * len(tried)
                and np.log1p(np.abs(tried[holds][:, each != 0]).min(axis=1)).sum() > _EVIDENCE
            ):
                kept = np.vstack([kept, each])
                free = np.eye(len(used)) - np.linalg.pinv(kept) @ kept
    return kept @ np.eye(values.shape[1])[used]


if __name__ == "__main__":
    print(Audit(*sys.argv[1:]).recovered().to_csv(index=False), end="")
