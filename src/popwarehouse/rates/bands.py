"""The age bands that a file of counts can fill: five-year ones, wherever its own do not cross them."""

from dataclasses import dataclass
from itertools import pairwise

import pandas as pd

from popwarehouse.inputs.faults import InputError, refuse
from popwarehouse.rates import Request
from popwarehouse.rates.counts import OLDEST, UNSTATED, Counts
from popwarehouse.rates.totals import has_all_ages

TOP = 90
MOTHERS = (15, 49)
Spans = set[tuple[int, int]]


@dataclass(frozen=True)
class Bands:
    edges: tuple[int, ...]
    """The first age of each band."""
    has_infants: bool
    """Whether age 0 can be told from ages 1 to 4, as a life table prefers."""
    has_ages: bool

    @property
    def cut_the_standard(self) -> bool:
        return any(edge % 5 and edge != 1 for edge in self.edges)

    @property
    def are_narrow(self) -> bool:
        return all(upper - lower <= 10 for lower, upper in pairwise(self.edges))

    @property
    def suit_a_life_table(self) -> bool:
        return self.edges[-1] >= 80 and self.are_narrow


def spans_of(rows: pd.DataFrame) -> Spans:
    return set(zip(rows["age_from"].tolist(), rows["age_to"].fillna(OLDEST).tolist(), strict=True))


def settle_bands(
    counts: Counts, rows: pd.DataFrame, request: Request, top_age: int, open_age: int | None, of_people: Spans
) -> tuple[pd.DataFrame, Bands, list[str]]:
    """For the rows of one value of --by: those that are used, their bands, and any warnings.

    `top_age` is the population's open age, and `open_age` one that the counts have without saying so. `of_people` has the
    bands of a user's own population.
    """
    youngest, oldest = request.ages
    everyone = rows.loc[rows["is_counted"], "events"].sum()

    def share(where: pd.Series) -> str:
        events = rows.loc[where & rows["is_counted"], "events"].sum()
        return f"{events:,.10g} events ({events / everyone:.1%})" if events else ""

    unstated = share(rows["age_from"] == UNSTATED)
    rows, warnings = read_bare_ages(rows[rows["age_from"] != UNSTATED], open_age)
    if unstated:
        warnings.append(f"{unstated} have no stated age and are left out, so the rates are that much too low.")
    is_whole = has_all_ages(rows)
    rows["is_ageless"] = is_whole & (rows["events"] > 0).fillna(False) & ~is_whole.all()
    rows = as_mothers(rows) if request.are_births else rows
    # Beside rows that have ages, a total of nothing or of an unknown number says the same of each age.
    told = rows[~is_whole | is_whole.all()]
    refuse_cuts(counts, pd.concat([told, rows[rows["is_ageless"]]]), request, top := min(top_age, TOP))
    spans = spans_of(told) | of_people

    def is_inside_a_band(edge: int) -> bool:
        return any(first < edge <= end for first, end in spans)

    # OHID's first band is 0 to 4. ONS parts infants from it, and so do counts that come in ONS's bands.
    usual = {*range(0, top, 5), top} | ({1} if (1, 4) in spans else set())
    crossing = [(first, end) for first, end in spans if any(first < edge <= end for edge in usual)]
    own = {edge for first, end in crossing for edge in (first, end + 1) if edge <= top}
    edges = tuple(sorted(edge for edge in usual | own | cuts(request) if not is_inside_a_band(edge)))
    rows.loc[is_whole, "age_from"] = youngest
    if outside := share(~rows["age_from"].between(youngest, OLDEST if oldest is None else oldest)):
        hint = " If they are births, --births counts them in the fertility rates." * (
            request.ages in ((15, 44), MOTHERS)
        )
        warnings.append(f"{outside} are at ages outside --ages, and are left out.{hint}")
    reached, highest, lowest = told["age_to"].fillna(OLDEST).max(), told["age_from"].max(), told["age_from"].min()
    if len(told) and reached < min(edges[-1], OLDEST if oldest is None else oldest - 4) and not request.are_births:
        warnings.append(
            f"No row is for an age above {reached}, so older people count as having no events. If {highest} stands for "
            f"{highest} and over, write {highest}+. For a rate among younger people only, give a range such as --ages 0-74."
        )
    if len(told) and lowest >= youngest + 15:
        warnings.append(
            f"No row is for an age below {lowest}, so younger people count as having no events. "
            f"For a rate among older people only, give a range such as --ages {lowest}+."
        )
    return rows, Bands(edges, not is_inside_a_band(1), len(edges) > 1 and not is_whole.all()), warnings


def cuts(request: Request) -> set[int]:
    youngest, oldest = request.ages
    return {youngest} | (set() if oldest is None else {oldest + 1})


def refuse_cuts(counts: Counts, rows: pd.DataFrame, request: Request, top: int) -> None:
    hint = ". If the events are births, give --births in its place" * (request.ages in ((15, 44), MOTHERS))
    for limit in sorted(cuts(request)):
        is_cut = (rows["age_from"] < limit) & (rows["age_to"].fillna(OLDEST) >= limit)
        refuse(counts.faults(rows.index[is_cut].unique()[:1], "age", f"a band that --ages cuts{hint}"))
        if limit > top:
            raise InputError.at(counts.file, f"--ages cannot cut the oldest band, which is {top} and over")


def as_mothers(rows: pd.DataFrame) -> pd.DataFrame:
    """As ONS does, this sets Under 20 over women of 15 to 19, 40+ over those of 40 to 44, and 45+ over those of 45 to 49."""
    last = rows["age_to"].mask(rows["age_to"].isna() & rows["age_from"].between(1, 44), 44).fillna(OLDEST)
    return rows.assign(age_from=rows["age_from"].clip(*MOTHERS), age_to=last.clip(*MOTHERS))


def read_bare_ages(rows: pd.DataFrame, open_age: int | None = None) -> tuple[pd.DataFrame, list[str]]:
    """Bare numbers that run 0, 5, 10 and so on are the starts of bands."""
    rows, warnings = rows.copy(), []
    is_bare = rows["is_bare_age"] == 1
    bare = set(rows.loc[is_bare, "age_from"])
    if len(bare) >= 5 and all(age % 5 == 0 or age == 1 for age in bare):
        width = 10 if bare == set(range(0, max(bare) + 1, 10)) else 5
        ends = {age: 0 if age == 0 and 1 in bare else age // 5 * 5 + width - 1 for age in bare}
        rows.loc[is_bare, "age_to"] = rows.loc[is_bare, "age_from"].map(ends)
        if all(age % 10 == 0 for age in bare):
            warnings.append(
                f"Every age is a multiple of ten, and each is taken to start a band of {width} years. "
                "If that is wrong, write the bands in full, such as 20-29."
            )
    is_open = is_bare & (rows["age_from"] == (open_age or -1))
    if is_open.any():
        rows.loc[is_open, "age_to"] = None
        warnings.append(
            f"The ages stop at {open_age}, which is taken to mean {open_age} and over. Write {open_age}+ to confirm it, "
            f"or add a row of 0 events at age {TOP}."
        )
    return rows, warnings


def refuse_overlaps(counts: Counts, rows: pd.DataFrame) -> None:
    key = ["year", "area_code", "sex", *counts.by]
    bands = rows.assign(last=rows["age_to"].fillna(OLDEST)).query(f"age_from != {UNSTATED}")
    bands = bands.drop_duplicates([*key, "age_from", "last"]).sort_values(["age_from", "last"])
    reach = bands.assign(reach=bands.groupby(key)["last"].cummax()).groupby(key)["reach"].shift()
    overlapping = bands.index[(bands["age_from"] <= reach).fillna(False)]
    problem = "which overlaps another age of the same year, area and sex, so it would count twice"
    refuse(counts.faults(overlapping, "age", problem))
