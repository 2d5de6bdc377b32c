"""The inputs of the population's uncertainty and of the demographic account."""

from collections.abc import Iterator

from popwarehouse.inputs.declaration import Areas, Column, Input, Kind, Method, Need
from popwarehouse.inputs.declared.columns import AREA, SEX, age, people, year
from popwarehouse.inputs.faults import Fault, listed
from popwarehouse.inputs.grid import full_grid
from popwarehouse.inputs.table import Table, describe

FLOWS = {"births": (), "deaths": (), "in": ("inflow", "immigration"), "out": ("outflow", "emigration")}
_CELL = ["area_code", "sex", "age"]
_SOURCE = Column("source", Kind.NAME, "Name of the source.")


def _error(description: str, need: Need = Need.EVERY_ROW) -> Column:
    return Column("standard_error", Kind.NUMBER, description, need, minimum=0.001, maximum=10**10)


def one_census_year(table: Table) -> Iterator[Fault]:
    rows = table.rows
    years = rows.loc[rows["census_population"].notna(), "year"]
    if years.empty:
        yield Fault(table.file, "expected figures in a census year, to compare with", column="census_population")
    partial = rows["year"].isin(years) & table.blank("census_population")
    yield from table.faults(partial, "census_population", "expected a figure, as other rows of this year have one")


def _whole_tables(table: Table, owners: list[str]) -> Iterator[Fault]:
    """Each source's year covers the same cells as the stocks do."""
    stocks = table.rows if table.declaration.name == "account_stocks" else table.other("account_stocks")
    if stocks is None or stocks.empty or table.rows[_CELL].isna().any(axis=None):
        return
    areas, top_age = stocks["area_code"].unique(), stocks["age"].max()
    for key, rows in table.rows.groupby(owners):
        ages = 1 if key[-1] == "births" else top_age + 1
        inside = rows["area_code"].isin(areas) & (rows["age"] < ages)
        yield from table.faults(~inside, None, "expected an area and age that account_stocks has, and age 0 for births")
        if inside.sum() < (cells := len(areas) * 2 * ages):
            owner = describe(dict(zip(owners, key, strict=True)))
            yield table.fault(
                rows.index[0],
                None,
                f"{owner} has {inside.sum()} of its {cells} rows; a missing row is never read as zero",
            )


def stocks_are_whole(table: Table) -> Iterator[Fault]:
    yield from _whole_tables(table, ["source", "year"])


def flows_are_whole(table: Table) -> Iterator[Fault]:
    yield from _whole_tables(table, ["source", "year", "flow"])
    rows = table.rows.dropna(subset=["year", "flow"])
    is_fixed = rows["flow"].isin(["births", "deaths"])
    yield from table.faults(
        ~is_fixed & table.blank("standard_error")[rows.index], "standard_error", "expected a figure for migration"
    )
    for each in range(rows["year"].min(), rows["year"].max() + 1) if len(rows) else ():
        sources = rows[rows["year"] == each].groupby("flow")["source"].nunique()
        if absent := [flow for flow in FLOWS if flow not in sources]:
            yield Fault(table.file, f"no rows for {listed(absent)} in {each}")
        if twice := [flow for flow in ("births", "deaths") if sources.get(flow, 0) > 1]:
            yield Fault(table.file, f"{listed(twice)} are held fixed, so {each} can have only one source of them")
    stocks = table.other("account_stocks")
    if (
        stocks is not None
        and len(rows)
        and (outside := sorted(set(stocks["year"]) - {rows["year"].min() - 1, *rows["year"]}))
    ):
        yield Fault(table.file, f"no flows lead to or from {listed(outside)}, which account_stocks has")


CENSUS_ERRORS = Input(
    "census_errors",
    "population",
    "The census's own error in each area. An area that is left out takes the var `census_error`.",
    (AREA, Column("relative_error", Kind.NUMBER, "Standard error over the estimate.", minimum=0, maximum=0.5)),
    key=("area_code",),
    areas=Areas.ANY,
)

ADMIN_POPULATION = Input(
    "admin_population",
    "population",
    "Population counted from administrative records, with the census's figures beside it in a census year.",
    (
        year("Mid-year."),
        AREA,
        SEX,
        age("age", "Single year of age. The highest is open-ended."),
        people("population", "The administrative count."),
        people("census_population", "The census's figure. The latest year that has one is used.", Need.HEADING),
    ),
    key=("year", *_CELL),
    checks=(full_grid("year", *_CELL), one_census_year),
)

ACCOUNT_STOCKS = Input(
    "account_stocks",
    "population",
    "Independent measures of the mid-year population. A source need not cover every year.",
    (
        _SOURCE,
        year("Mid-year."),
        AREA,
        SEX,
        age("age", "The highest is open-ended."),
        people("people", "The source's figure."),
        _error("Of that figure."),
    ),
    key=("source", "year", *_CELL),
    checks=(stocks_are_whole,),
)

ACCOUNT_FLOWS = Input(
    "account_flows",
    "population",
    "Births, deaths, and all moves into and out of each area, by cohort.",
    (
        _SOURCE,
        year("The year that ends on 30 June."),
        Column("flow", Kind.LABEL, "Births and deaths are held fixed.", labels=FLOWS),
        AREA,
        SEX,
        age("age", "The age reached, or that would have been, by the year's end. 0 for births."),
        people("people", "The source's figure."),
        _error("Needed for in and out.", Need.HEADING),
    ),
    key=("source", "year", "flow", *_CELL),
    checks=(flows_are_whole,),
)

INPUTS = (CENSUS_ERRORS, ADMIN_POPULATION, ACCOUNT_STOCKS, ACCOUNT_FLOWS)
METHODS = (
    Method("admin_population_intervals", "population", lead="admin_population", companions={}),
    Method("population_account", "population", lead="account_stocks", companions={"account_flows": ()}),
)
