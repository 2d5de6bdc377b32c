"""The age bands that a file of counts can fill: five-year ones, wherever its own do not cross them."""

from dataclasses import dataclass
from itertools import pairwise

import pandas as pd

from popwarehouse.inputs.faults import Fault, InputError
from popwarehouse.rates import Request
from popwarehouse.rates.counts import OLDEST, Counts

_TOP = 90


@dataclass(frozen=True)
class Bands:
    edges: list[int]
    """The first age of each band."""
    has_infants: bool
    """Whether age 0 can be told from ages 1 to 4, as a life table prefers."""

    @property
    def cut_the_standard(self) -> bool:
        return any(edge % 5 and edge != 1 for edge in self.edges)

    @property
    def suit_a_life_table(self) -> bool:
        return self.edges[-1] >= 80 and all(upper - lower <= 10 for lower, upper in pairwise(self.edges))


def settle_bands(counts: Counts, request: Request, top_age: int, open_age: int | None) -> Bands:
    """`top_age` is the population's open age, and `open_age` one that the counts have without saying so."""
    rows = counts.rows = _with_bare_bands(counts, open_age)
    last = rows["age_to"].fillna(OLDEST)
    _refuse_overlaps(counts, request, last)
    spans = set(zip(rows["age_from"], last, strict=True))
    youngest, oldest = request.ages
    limits = {youngest} | (set() if oldest is None else {oldest + 1})
    top = min(top_age, _TOP)
    for limit in limits:
        if faults := counts.faults((rows["age_from"] < limit) & (last >= limit), "age", "a band that --ages cuts"):
            raise InputError(faults[:1])
        if limit > top:
            raise InputError([Fault(counts.file, f"--ages cannot cut the oldest band, which is {top} and over")])

    def is_inside_a_band(edge: int) -> bool:
        return any(first < edge <= end for first, end in spans)

    # OHID's first band is 0 to 4. ONS parts infants from it, and so do counts that come in ONS's bands.
    usual = {*range(0, top, 5), top} | ({1} if (1, 4) in spans else set())
    crossing = [(first, end) for first, end in spans if any(first < edge <= end for edge in usual)]
    own = {edge for first, end in crossing for edge in (int(first), int(end) + 1) if edge <= top}
    edges = sorted(edge for edge in usual | own | limits if not is_inside_a_band(edge))
    if (reached := last.max()) < min(edges[-1], OLDEST if oldest is None else oldest - 4):
        highest = rows["age_from"].max()
        counts.warnings.append(
            f"No row is for an age above {reached}, so older people count as having no events. If {highest} stands for "
            f"{highest} and over, write {highest}+. For a rate among younger people only, give a range such as --ages 0-74."
        )
    if (lowest := rows["age_from"].min()) >= youngest + 15:
        counts.warnings.append(
            f"No row is for an age below {lowest}, so younger people count as having no events. "
            f"For a rate among older people only, give a range such as --ages {lowest // 5 * 5}+."
        )
    return Bands(edges, not is_inside_a_band(1))


def _with_bare_bands(counts: Counts, open_age: int | None) -> pd.DataFrame:
    """Bare numbers that run 0, 5, 10 and so on are the starts of bands."""
    rows = counts.rows.copy()
    is_bare = rows["is_bare_age"] == 1
    bare = set(rows.loc[is_bare, "age_from"])
    if len(bare) >= 5 and all(age % 5 == 0 or age == 1 for age in bare):
        width = 10 if bare == set(range(0, max(bare) + 1, 10)) else 5
        ends = {age: 0 if age == 0 and 1 in bare else age // 5 * 5 + width - 1 for age in bare}
        rows.loc[is_bare, "age_to"] = rows.loc[is_bare, "age_from"].map(ends)
        if all(age % 10 == 0 for age in bare):
            counts.warnings.append(
                f"Every age is a multiple of ten, and each is taken to start a band of {width} years. "
                "If that is wrong, write the bands in full, such as 20-29."
            )
    is_open = is_bare & (rows["age_from"] == (open_age or -1))
    if is_open.any():
        rows.loc[is_open, "age_to"] = None
        counts.warnings.append(
            f"The ages stop at {open_age}, which is taken to mean {open_age} and over. Write {open_age}+ to confirm it, "
            f"or add a row of 0 events at age {_TOP}."
        )
    return rows


def _refuse_overlaps(counts: Counts, request: Request, last: pd.Series) -> None:
    key = ["year", "area_code", "sex", *request.by_columns]
    bands = counts.rows.assign(last=last).drop_duplicates([*key, "age_from", "last"]).sort_values(["age_from", "last"])
    reach = bands.assign(reach=bands.groupby(key)["last"].cummax()).groupby(key)["reach"].shift()
    overlapping = bands.index[(bands["age_from"] <= reach).fillna(False)]
    problem = "which overlaps another age of the same year, area and sex, so its events would count twice"
    if faults := counts.faults(counts.rows.index.to_series().isin(overlapping), "age", problem):
        raise InputError(faults)
