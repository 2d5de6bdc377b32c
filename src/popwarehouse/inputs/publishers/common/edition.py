"""One publication of mid-year figures, on its own geography."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date

import pandas as pd

from popwarehouse.inputs.declared.editions import EDITION_INTERVALS, EDITIONS
from popwarehouse.inputs.declared.population import ANNUAL_COMPONENTS, MID_YEAR_ESTIMATES, MID_YEAR_TOTALS
from popwarehouse.inputs.faults import Note, listed
from popwarehouse.inputs.files.sheets import Sheet
from popwarehouse.inputs.publishers.common.download import Download

ROUNDING_ALLOWANCE = 100
"""People by which published parts may miss their total. Scotland and Northern Ireland round some figures."""


@dataclass
class Edition:
    """The frames hold the edition's lowest areas only, except for `parents_by_age` and `intervals`."""

    file: str
    names: dict[str, str]
    parents: dict[str, str | None]
    """Empty for a series that lists authorities alone."""
    by_age: pd.DataFrame = field(default_factory=MID_YEAR_ESTIMATES.no_rows)
    totals: pd.DataFrame = field(default_factory=MID_YEAR_TOTALS.no_rows)
    components: pd.DataFrame = field(default_factory=ANNUAL_COMPONENTS.no_rows)
    published: date | None = None
    notes: list[Note] = field(default_factory=list)
    parents_by_age: pd.DataFrame = field(default_factory=MID_YEAR_ESTIMATES.no_rows)
    remainders: set[str] = field(default_factory=set)
    is_series: bool = False
    intervals: pd.DataFrame = field(default_factory=EDITION_INTERVALS.no_rows)

    @property
    def year(self) -> int:
        return int(self.totals["year"].max())

    @property
    def lowest(self) -> list[str]:
        containers = set(self.parents.values())
        return [code for code in self.names if code not in containers]

    def set_ages(self, rows: pd.DataFrame) -> None:
        """From every area's people by sex and age, which also give the lowest areas' totals."""
        is_lowest = rows["area_code"].isin(self.lowest)
        self.by_age, self.parents_by_age = rows[is_lowest], rows[~is_lowest]
        how = {"population": "sum", "source_file": "first", "source_line": "first"}
        self.totals = self.by_age.groupby(["year", "area_code"], as_index=False).agg(how)

    def tables(self) -> dict[str, pd.DataFrame]:
        """The edition as declared rows. A table that it has no rows for is left out."""
        codes = pd.Series(list(self.names), dtype="str")
        areas = pd.DataFrame(
            {
                "area_code": codes,
                "area_name": list(self.names.values()),
                "parent_code": pd.Series([self.parents.get(code) for code in codes], dtype="str"),
                "is_lowest_area": codes.isin(self.lowest),
                "is_remainder": codes.isin(self.remainders),
                "is_series": self.is_series,
                "published": pd.Series(self.published, codes.index, "datetime64[s]"),
                "source_file": self.file,
                "source_line": 0,
            }
        )
        frames = (areas, pd.concat([self.by_age, self.parents_by_age]), self.totals, self.components, self.intervals)
        return {name: rows.assign(edition=self.file) for name, rows in zip(EDITIONS, frames, strict=True) if len(rows)}


def editions_from(read: Callable[[list[Sheet]], Edition | None], sign_in_text: str | None = None) -> Download:
    """The download of a module that reads mid-year publications."""

    def tables(sheets: list[Sheet]) -> dict[str, pd.DataFrame]:
        if (edition := read(sheets)) is None:
            return {}
        if edition.totals.empty:
            sheets[0].notes += edition.notes
            return {}
        parts = [name for name, rows in (("ages", edition.by_age), ("components", edition.components)) if len(rows)]
        message = f"read as official figures to mid-{edition.year}: {listed(parts or ['totals'])}"
        sheets[0].notes += [*edition.notes, Note("info", "edition", edition.file, message)]
        return edition.tables()

    return Download(tables, tuple(EDITIONS), sign_in_text)
