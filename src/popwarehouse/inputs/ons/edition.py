"""One publication of mid-year figures, on its own geography."""

from dataclasses import dataclass, field
from datetime import date

import pandas as pd

from popwarehouse.inputs.declared.population import ANNUAL_COMPONENTS, MID_YEAR_ESTIMATES, MID_YEAR_TOTALS
from popwarehouse.inputs.faults import Note

ROUNDING_ALLOWANCE = 100
"""People by which published parts may miss their total. Scotland and Northern Ireland round some figures."""


@dataclass
class Edition:
    """The frames hold the edition's lowest areas only."""

    file: str
    names: dict[str, str]
    parents: dict[str, str | None]
    """Empty for a series that lists authorities alone."""
    by_age: pd.DataFrame = field(default_factory=MID_YEAR_ESTIMATES.no_rows)
    totals: pd.DataFrame = field(default_factory=MID_YEAR_TOTALS.no_rows)
    components: pd.DataFrame = field(default_factory=ANNUAL_COMPONENTS.no_rows)
    published: date | None = None
    notes: list[Note] = field(default_factory=list)

    @property
    def year(self) -> int:
        return int(self.totals["year"].max())

    @property
    def lowest(self) -> list[str]:
        containers = set(self.parents.values())
        return [code for code in self.names if code not in containers]
