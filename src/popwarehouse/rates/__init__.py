"""A user's counts as rates. The arithmetic is in macros/rates, and this package only prepares the counts and runs it."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Request:
    period_type: str = "mid_year"
    pool: int = 1
    """Years in each rolling period, or 0 for all of them in one."""
    are_deaths: bool = False
    ages: tuple[int, int | None] = (0, None)
    by: tuple[str, ...] = ()
    """Headings of further columns, whose values get rates of their own."""
    reference: str | None = None
    """An area, or a file of rates."""
    covers: tuple[str, ...] = ()
    per: int = 100_000
    population: Path | None = None
    are_births: bool = False
    slope: str = "linear"

    @property
    def by_columns(self) -> list[str]:
        """A user's headings stay out of SQL."""
        return [f"by_{place}" for place in range(len(self.by))]
