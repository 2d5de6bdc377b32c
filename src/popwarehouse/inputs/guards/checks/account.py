"""Rules of the account inputs that span rows or inputs."""

from collections.abc import Iterator

from popwarehouse.inputs.declared.account import FLOWS
from popwarehouse.inputs.faults import Fault, listed
from popwarehouse.inputs.guards.grid import full_grid
from popwarehouse.inputs.values.table import Check, Table, describe

_CELL = ["area_code", "sex", "age"]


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
    if rows.empty:
        return
    for each in range(rows["year"].min(), rows["year"].max() + 1):
        sources = rows[rows["year"] == each].groupby("flow")["source"].nunique()
        if absent := [flow for flow in FLOWS if flow not in sources]:
            yield Fault(table.file, f"no rows for {listed(absent)} in {each}")
        if twice := [flow for flow in ("births", "deaths") if sources.get(flow, 0) > 1]:
            yield Fault(table.file, f"{listed(twice)} are held fixed, so {each} can have only one source of them")
    stocks = table.other("account_stocks")
    if stocks is not None and (outside := sorted(set(stocks["year"]) - {rows["year"].min() - 1, *rows["year"]})):
        yield Fault(table.file, f"no flows lead to or from {listed(outside)}, which account_stocks has")


CHECKS: dict[str, tuple[Check, ...]] = {
    "admin_population": (full_grid("year", *_CELL), one_census_year),
    "account_stocks": (stocks_are_whole,),
    "account_flows": (flows_are_whole,),
}
