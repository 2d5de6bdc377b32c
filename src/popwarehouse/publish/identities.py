"""The vocabulary of disclosure control: which cells are counts, and which sums tie them together."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Counts:
    """Cells that are hidden when they are small."""

    table: str
    columns: str
    where: str = "true"
    from_records: bool = False
    """Counted from person-level records, so var record_threshold applies as well as release_threshold."""
    size: str | None = None
    """The column that is compared with the threshold, if it is not the cell itself."""


@dataclass(frozen=True)
class Term:
    """Cells on one side of an identity. Cells of any term that agree on `key` make one equation."""

    table: str
    column: str
    key: str
    sign: str = "1"
    where: str = "true"
    sum_is_public: bool = False
    """The cells' sum is in no column of the release, but readers may know it."""


@dataclass(frozen=True)
class Echo:
    """Rows that would give away a suppressed row of `source`, and are blanked with it. They match on `match`."""

    table: str
    source: str
    match: str
    """Columns that both have, or a condition on `echo` and `source`."""
    keep: str = ""

    @property
    def condition(self) -> str:
        return (
            self.match
            if "." in self.match
            else " and ".join(f"echo.{name} = source.{name}" for name in self.match.split())
        )


Identity = tuple[Term, ...]


def equal(key: str, *cells: tuple[str, str]) -> Identity:
    """The first table's column, summed over the key, equals the second's."""
    (table, column), (other_table, other_column) = cells
    return Term(table, column, key), Term(other_table, other_column, key, "-1")


def within_row(table: str, key: str, formula: str) -> Identity:
    """A formula such as "a + b - c", which is zero in every row."""
    words = ["+", *formula.split()]
    return tuple(Term(table, column, key, f"{sign}1") for sign, column in zip(words[::2], words[1::2], strict=True))


def has_total(table: str, column: str, key: str, is_total: str, where: str = "true") -> Identity:
    return (Term(table, column, key, f"case when {is_total} then -1 else 1 end", where),)


def over_areas(table: str, column: str, key: str) -> Identity:
    parent = "(select parent_code from areas where areas.area_code = cells.area_code)"
    return Term(table, column, f"{key}, area_code", "-1"), Term(table, column, f"{key}, {parent}")


def over_flows(table: str, column: str, key: str) -> list[Identity]:
    """Nationalities sum to their total, and in less out is net."""
    return [
        has_total(table, column, f"{key}, direction", "nationality = 'total'"),
        has_total(table, column, f"{key}, nationality", "direction <> 'in'"),
    ]


def over_periods(table: str, column: str, key: str) -> list[Identity]:
    """Months sum to quarters, and quarters to rolling years."""

    def parts(kind: str, whole: str, end: str, *more_ends: str) -> Identity:
        terms = [Term(table, column, f"{key}, {each}", where=f"period_type = '{kind}'") for each in (end, *more_ends)]
        return (Term(table, column, f"{key}, period_end", "-1", f"period_type = '{whole}'"), *terms)

    return [
        parts("month", "quarter", "last_day(date_trunc('quarter', period_end) + interval 2 month)"),
        parts("quarter", "year", *(f"last_day(period_end + interval {ahead} month)" for ahead in (0, 3, 6, 9))),
    ]
