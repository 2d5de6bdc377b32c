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
    """What is compared with the threshold, if it is not the cell itself."""
    is_share: bool = False
    """A modelled share of a count. No sum gives it away, but its whole count is not hidden for its sake."""


@dataclass(frozen=True)
class NotCounts:
    """Columns in people that are never hidden for their own size: differences, errors, and copies under an `Echo`."""

    table: str
    columns: str = "*"


@dataclass(frozen=True)
class Implied:
    """A figure that is in no column, but that a reader can work out. Other rules use it as they would a column."""

    table: str
    name: str
    expression: str


@dataclass(frozen=True)
class Known:
    """Cells that readers may know from elsewhere, so that hiding them protects nothing."""

    table: str
    column: str
    where: str = "true"


@dataclass(frozen=True)
class Withheld:
    """Cells that are too rough to release, unless the setting says otherwise."""

    table: str
    column: str
    where: str
    unless: str


@dataclass(frozen=True)
class Prose:
    """Text that may quote figures. It loses them all in a suppressed row."""

    table: str
    column: str = "message cause"
    """One column or several. A note's message repeats its cause, so by default the rule covers both."""
    count: str | None = None
    """A pattern whose first group is a count from records, which is struck out if it is small."""
    source: str | None = None
    """The table that the count comes from. If any of it is suppressed, the count is struck out whatever its size."""


@dataclass(frozen=True)
class Term:
    """Cells on one side of an identity. Cells of any term that agree on `key` make one equation."""

    table: str
    column: str
    key: str
    sign: str = "1"
    """SQL for the cell's weight in the sum: 1 for a part, -1 for the total, or any known multiple."""
    where: str = "true"
    sum_is_public: bool = False
    """The cells' sum is in no column of the release, but readers may know it."""
    from_method: bool = False
    """The identity is no plain sum, but follows from how the figures are made."""
    join: str = ""
    """A join to `cells`, for a cell that is in many of the identity's equations."""


@dataclass(frozen=True)
class Echo:
    """Rows that would give away a suppressed row of `source`, and are blanked with it. They match on `match`."""

    table: str
    source: str
    match: str
    """Columns that both have, or a condition on `echo` and `source`."""
    keep: str = ""
    only: str = ""
    """The columns to blank, if not every figure."""

    @property
    def condition(self) -> str:
        return (
            self.match
            if "." in self.match
            else " and ".join(f"echo.{name} = source.{name}" for name in self.match.split())
        )


@dataclass(frozen=True)
class ScaledUp:
    """Estimates from a sample, in which one record moves a figure by many people.

    While `table` hides a cell, they are rounded to the power of ten that is nearest to that number.
    """

    table: str
    estimates: str
    """The tables that hold them."""
    people_per_record: str
    """A query for one number."""
    restated_by: str | None = None
    """A .sql file that is given the power of ten as `step`, for figures that add up to the estimates."""


Identity = tuple[Term, ...]
Rule = Counts | NotCounts | Implied | Known | Withheld | Prose | Echo | ScaledUp | Identity


def equal(key: str, *cells: tuple[str, str]) -> Identity:
    """The first table's column, summed over the key, equals the second's."""
    (table, column), (other_table, other_column) = cells
    return Term(table, column, key), Term(other_table, other_column, key, "-1")


def within_row(table: str, key: str, formula: str) -> Identity:
    """A formula such as "a + b - c", which is zero in every row."""
    words = ["+", *formula.split()]
    return tuple(Term(table, column, key, f"{sign}1") for sign, column in zip(words[::2], words[1::2], strict=True))


def difference(table: str, key: str, name: str, formula: str) -> list[Rule]:
    """A formula over a row's counts from records that is itself a group of people, such as those in only one source."""
    return [
        Implied(table, name, formula),
        Counts(table, name, from_records=True),
        within_row(table, key, f"{formula} - {name}"),
    ]


def with_share(table: str, column: str, share: str) -> list[Counts]:
    """A count from records, beside a share that tells how many of them are in a group and how many are not."""
    parts = ("1", share, f"(1 - {share})")
    return [Counts(table, column, from_records=True, size=f"round({column} * {part})") for part in parts]


def in_step(table: str, column: str, series: str, order: str, where: str = "true", ratio_of: str = "1") -> Identity:
    """Each cell of a series tells the next: by a known difference, or by the known ratio of their `ratio_of`."""
    window = f"over (partition by {series}, ({where}) order by {order})"
    place, following = f"row_number() {window}", f"lead({ratio_of}) {window}"
    return (
        Term(table, column, f"{series}, {place}", f"{following} / ({ratio_of})", where, True, from_method=True),
        Term(table, column, f"{series}, {place} - 1", "-1", where),
    )


def has_total(table: str, column: str, key: str, is_total: str, where: str = "true") -> Identity:
    return (Term(table, column, key, f"case when {is_total} then -1 else 1 end", where),)


def over_areas(table: str, column: str, key: str) -> Identity:
    parent = "(select parent_code from areas where areas.area_code = cells.area_code)"
    return Term(table, column, f"{key}, area_code", "-1"), Term(table, column, f"{key}, {parent}")


def over_groups(table: str, column: str, key: str) -> Identity:
    members = (
        "select distinct area_code as member_code, group_code as holder_code, share as member_share from area_groups"
    )
    join = f"inner join ({members}) on member_code = cells.area_code"
    return Term(table, column, f"{key}, area_code", "-1"), Term(
        table, column, f"{key}, holder_code", "member_share", join=join
    )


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
