"""Rules of the population inputs that span rows or inputs."""

import difflib
from collections.abc import Iterator
from itertools import pairwise

import pandas as pd

from popwarehouse.inputs.faults import Fault, Note
from popwarehouse.inputs.guards.ages import age_column, bands_meet, if_aged, is_open, one_open_age, only_top_age_is_open
from popwarehouse.inputs.guards.area_codes import covers_every_branch
from popwarehouse.inputs.guards.grid import blanks_only_at_the_end, full_grid
from popwarehouse.inputs.values import cells
from popwarehouse.inputs.values.hierarchy import ancestors, parents_of
from popwarehouse.inputs.values.table import Check, Table, show
from popwarehouse.runtime.project import read_seed

SHARE_ROUNDING = 0.005
NEXT_QUARTER = pd.offsets.QuarterEnd()


def has_ages(table: Table) -> Iterator[Fault]:
    if (table.rows["age"] == 0).all():
        yield Fault(table.file, "the only age is 0; expected single years of age, or five-year bands")


def reaches_the_top_age(table: Table) -> Iterator[Fault]:
    """A last age that is not marked as open-ended may only be where the file was cut short."""
    name = age_column(table)
    estimates, highest = table.supplied("mid_year_estimates"), table.rows[name].max()
    if estimates is None or pd.isna(highest) or highest >= (top_age := estimates["age"].max()):
        return
    if not is_open(table, name)[table.rows[name].eq(highest).fillna(False)].all():
        problem = f"ages stop at {highest}; expected every age to {top_age}, as in the base"
        yield Fault(table.file, f"{problem}. If the last row holds all older people too, write its age as {highest}+")


def ends_at_the_top_age(table: Table) -> Iterator[Fault]:
    estimates = table.supplied("mid_year_estimates")
    if estimates is not None and table.rows["age"].max() < estimates["age"].max():
        yield Fault(table.file, f"expected every age to {estimates['age'].max()}, as in the base")


def at_most_one_age(table: Table) -> Iterator[Fault]:
    if {"age_at_quarter_end", "age_at_death"} <= set(table.key):
        yield Fault(table.file, "expected figures in only one of the columns age_at_quarter_end and age_at_death")


def ages_come_with_sexes(table: Table) -> Iterator[Fault]:
    if "age" in table.key and "sex" not in table.key:
        yield Fault(table.file, "expected the column sex too, as there are ages")


def months_have_no_registrations(table: Table) -> Iterator[Fault]:
    if table.period == "month" and table.rows["registered_in_quarter"].notna().any():
        yield Fault(table.file, "expected blanks, as the rows are months", column="registered_in_quarter")


def controls_are_usable(table: Table) -> Iterator[Fault | Note]:
    rows, areas, flows = table.rows, table.other("areas"), table.other("migration_flows")
    yield from table.faults(
        rows["last_month"] < rows["first_month"], "last_month", "expected no earlier than first_month"
    )
    is_vital = rows["component"].isin(["births", "deaths"])
    yield from table.faults(
        ~is_vital & table.blank("direction"), "direction", "expected in or out; a net flow cannot be scaled"
    )
    yield from table.faults(is_vital & ~table.blank("direction"), "direction", "expected a blank for births and deaths")
    if areas is None or flows is None:
        return
    components = {"births", "deaths", "internal", "international", *flows["component"].unique()}
    yield from table.unlisted("component", components, f"expected one of {', '.join(sorted(components))}")
    is_wider = (rows["component"] == "international") & rows["area_code"].isin(
        read_seed("uk_codes").query("kind in ('kingdom', 'union', 'country')")["code"]
    )
    unlisted = rows["area_code"].notna() & ~rows["area_code"].isin(areas["area_code"]) & ~is_wider
    yield from table.faults(unlisted, "area_code", "expected an area_code listed in areas")
    # A move between two parts of an area leaves one and enters the other, but is no flow of the area's.
    is_parent = rows["area_code"].isin(areas["parent_code"]) & (rows["component"] == "internal")
    if is_parent.any():
        yield Note("warning", "controls", table.file, "a parent's internal flow is read as the sum of its parts' flows")


def follows_the_base(table: Table) -> Iterator[Fault]:
    """No quarter after the latest mid-year estimate may fall before a series begins, unless annual figures cover it."""
    estimates = table.supplied("mid_year_estimates")
    if estimates is None:
        return
    base_year = int(estimates["year"].max())
    if "year" in table.key:
        if pd.notna(first := table.rows["year"].min()) and first > base_year + 1:
            yield Fault(table.file, f"no rows for year {base_year + 1}, which follows the latest mid-year estimate")
        return
    annual = table.other("annual_components")
    if annual is None or len(annual):
        return
    needed = pd.Timestamp(base_year, 9, 30)
    series = table.rows.get("component", pd.Series(table.declaration.name, index=table.rows.index))
    for name, first in table.rows[table.period].groupby(series).min().items():
        if first > needed:
            yield Fault(
                table.file, f"{name} starts in {show(first)}; expected rows from {show(needed)}, after the base"
            )


def bands_cover_all_ages(table: Table) -> Iterator[Fault]:
    starts = sorted(table.rows["age_from"].dropna().unique())
    if starts and starts[0] != 0:
        yield Fault(table.file, f"the lowest band starts at {starts[0]}; expected a band that starts at 0")
    for start, following in pairwise(starts):
        wrong = (table.rows["age_from"] == start) & (table.rows["age_to"].fillna(-1) != following - 1)
        yield from table.faults(wrong, "age_to", f"expected {following - 1}, as the next band starts at {following}")
    if starts:
        closed = (table.rows["age_from"] == starts[-1]) & (table.rows["age_to"] < 110)
        yield from table.faults(closed, "age_to", "expected a blank, as the last band is open-ended")
    # Bands are checked over the whole file, so every quarter needs all of them.
    for quarter, count in table.rows.groupby("quarter")["age_from"].nunique().items():
        if count < len(starts) and table.rows["age_from"].notna().all():
            yield Fault(table.file, f"{show(quarter)} has {count} of the file's {len(starts)} age bands")


def registrations_continue_deaths(table: Table) -> Iterator[Fault]:
    """Registrations may skip quarters that have final counts, but no others."""
    deaths, estimates = table.other("deaths"), table.supplied("mid_year_estimates")
    known = table.rows.dropna(subset=["quarter", "registrations"])
    if deaths is None or estimates is None or known.empty:
        return
    final = deaths.dropna(subset="occurrences")
    final = final.assign(quarter=final["quarter"].fillna(final["month"] + pd.offsets.QuarterEnd(0)))
    first = final["quarter"].max() + NEXT_QUARTER if len(final) else known["quarter"].min()
    for quarter in pd.date_range(first, known["quarter"].max(), freq="QE").difference(table.rows["quarter"].dropna()):
        yield Fault(table.file, f"no rows for quarter {show(quarter)}, which has no final deaths either")
    if final.empty:
        yield from follows_the_base(table)
    elif (final["area_code"] == "elsewhere").any() != (known["area_code"] == "elsewhere").any():
        yield Fault(table.file, "expected rows for the area elsewhere in both this file and deaths, or in neither")


def components_make_sense(table: Table) -> Iterator[Fault | Note]:
    rows = table.rows
    names = sorted(rows["component"].dropna().unique())
    for name in names:
        first_row = rows.index[rows["component"] == name][0]
        if name in ("births", "deaths", "other_change", "net"):
            yield table.fault(first_row, "component", "expected a kind of migration")
        elif name != "internal" and (
            name.startswith("internal_") or difflib.SequenceMatcher(None, name, "internal").ratio() > 0.8
        ):
            yield table.fault(first_row, "component", "which would count as international; did you mean internal?")
        elif name.startswith("migrant_switcher"):
            note = Note("warning", "migration", table.file, f"the component {name} is added to migration")
            yield note.advising("to subtract switchers, use the column migrant_switchers")
    if "international" in names and len(set(names) - {"internal"}) > 1:
        message = "the component international is added to the other international components"
        yield Note("warning", "migration", table.file, message).advising("it must not be their total")
    series = ["component", "area_code", "direction"]
    never_known = table.blank("count").groupby([rows[name] for name in series]).transform("all")
    yield from table.faults(
        never_known & ~rows.duplicated(series), "count", "expected a figure in at least one quarter"
    )


def switchers_fit_their_flow(table: Table) -> Iterator[Fault]:
    rows = table.rows
    yield from table.faults(
        rows["migrant_switchers"] > rows["count"], "migrant_switchers", "expected no more than count"
    )
    has_switchers = rows["migrant_switchers"].notna().groupby([rows["component"], rows["direction"]]).transform("any")
    missing = has_switchers & rows["count"].notna() & table.blank("migrant_switchers")
    yield from table.faults(missing, "migrant_switchers", "expected a figure, as other rows of this component have one")


def asylum_figures_are_usable(table: Table) -> Iterator[Fault]:
    rows = table.rows
    for name in ("dependants", "removals_within_year"):
        if table.blank(name).all():
            yield Fault(
                table.file, "expected a figure in at least one quarter, to estimate the others from", column=name
            )
    too_many = rows["removals_within_year"] > rows["applications"] + rows["dependants"]
    yield from table.faults(too_many, "removals_within_year", "expected no more than applications plus dependants")
    flows = table.supplied("migration_flows")
    if flows is None:
        return
    if not set(flows["component"]) - {"internal", "asylum"}:
        problem = "asylum flows alone would stand for all international migration; add the rest to migration_flows"
        yield Fault(table.file, problem)
    supplied = flows[flows["component"] == "asylum"].dropna(subset="count")
    if supplied.empty:
        yield from follows_the_base(table)
    elif (needed := supplied.groupby(["area_code", "direction"])["quarter"].max().min() + NEXT_QUARTER) < rows[
        "quarter"
    ].min():
        yield Fault(
            table.file, f"no row for quarter {show(needed)}, where the asylum component of migration_flows stops"
        )


def _grid_dated_or_not(table: Table, period: str, *axes: str) -> Iterator[Fault | Note]:
    if is_dated := table.rows[period].notna().any():
        yield from table.faults(table.blank(period), period, f"expected a {period}, because other rows have one")
    yield from full_grid(*axes, within=period if is_dated else None)(table)


def asylum_shares_are_complete(table: Table) -> Iterator[Fault | Note]:
    yield from _grid_dated_or_not(table, "quarter", "area_code")
    for quarter, total in table.rows.groupby("quarter", dropna=False)["share"].sum().items():
        if total > 1 + SHARE_ROUNDING:
            when = "" if pd.isna(quarter) else f" in {show(quarter)}"
            yield Fault(table.file, f"shares sum to {total:.4g}{when}; expected 1 or less", column="share")


def overrides_are_unambiguous(table: Table) -> Iterator[Fault]:
    rows = table.rows
    unclear = table.blank("count") == table.blank("adjustment")
    yield from table.faults(unclear, None, "expected a figure in exactly one of count and adjustment")
    flows, annual, areas = table.other("migration_flows"), table.other("annual_components"), table.other("areas")
    if flows is None or annual is None or areas is None:
        return
    components = {*flows["component"].unique(), *(("internal", "international") if len(annual) else ())}
    if table.supplied("asylum_shares") is not None:
        components.add("asylum")
    problem = f"expected a series that is forecast: {', '.join(sorted(components))}"
    yield from table.unlisted("component", components, problem)
    parents = parents_of(areas)
    for _, series in rows.groupby(["quarter", "component", "direction"]):
        for row, code in series["area_code"].items():
            if wider := sorted(set(ancestors(code, parents)) & set(series["area_code"])):
                yield table.fault(
                    row, "area_code", f"but another row overrides the same flow for {wider[0]}, its parent"
                )


def profiles_sum_to_one(table: Table) -> Iterator[Fault]:
    for series, rows in table.rows.groupby("series"):
        total = rows["share"].sum(skipna=False)
        if len(rows) < 4:
            yield Fault(table.file, f"{series} has {len(rows)} rows; expected one for each of the four quarters")
        elif abs(total - 1) > 4 * SHARE_ROUNDING + 1e-9:
            yield table.fault(rows.index[0], None, f"the shares of {series} sum to {total:.4g}; expected 1")


def life_tables_are_complete(table: Table) -> Iterator[Fault | Note]:
    yield from _grid_dated_or_not(table, "year", "sex", "age")
    rows = table.rows
    is_top = rows["age"] == rows.groupby(["year", "sex"], dropna=False)["age"].transform("max")
    immortal = is_top & (rows["mortality_rate"] == 0)
    yield from table.faults(immortal, "mortality_rate", "expected a rate above 0 at the open-ended age")


def bands_are_usable(table: Table) -> Iterator[Fault | Note]:
    rows = table.rows
    yield from table.faults(rows["age_to"] < rows["age_from"], "age_to", "expected a blank, or age_from or more")
    if "age_to" in table.typed_as:
        is_open_ended = table.typed_as.loc[rows.index, "age_to"].map(cells.is_open_ended)
        rows["age_to"] = rows["age_to"].mask(is_open_ended)
    is_part = (rows["age_from"] > 0) | rows["age_to"].notna()
    yield from table.faults((rows["band"] == "all") & is_part, "band", "which is kept for the band of all ages")
    is_total = rows["band"].map(cells.slug, na_action="ignore").isin(["total", "totals", "subtotal", "grand_total"])
    problem = "which does not cover all ages; give the band another name, or remove the row"
    yield from table.faults(is_total & is_part, "band", problem)
    if (is_total := is_total & ~is_part.fillna(True)).any():
        yield Note("info", "total rows", table.file, "the total row is the band all")
        rows = rows.assign(band=rows["band"].mask(is_total, "all"))
        table.rows = rows[~(rows.duplicated("band") & (rows["band"] == "all"))]


CHECKS: dict[str, tuple[Check, ...]] = {
    "mid_year_estimates": (
        one_open_age,
        full_grid("year", "area_code", "sex", "age"),
        covers_every_branch,
        only_top_age_is_open,
        has_ages,
        bands_meet,
    ),
    "mid_year_totals": (full_grid("area_code", within="year"),),
    "births": (
        full_grid("quarter", "month", "area_code", "sex"),
        blanks_only_at_the_end("occurrences", "registered_in_quarter", together=("quarter", "month")),
        months_have_no_registrations,
        follows_the_base,
    ),
    "deaths": (
        full_grid("quarter", "month", "area_code", "sex", "age_at_quarter_end", "age_at_death"),
        blanks_only_at_the_end("occurrences", together=("quarter", "month")),
        at_most_one_age,
        if_aged(only_top_age_is_open, bands_meet, reaches_the_top_age),
        follows_the_base,
    ),
    "death_registrations": (
        full_grid("area_code", "sex", "age_from", within="quarter"),
        blanks_only_at_the_end("registrations", together=("quarter",)),
        bands_cover_all_ages,
        registrations_continue_deaths,
    ),
    "migration_flows": (
        full_grid("quarter", "area_code", "direction", within="component"),
        blanks_only_at_the_end("count"),
        components_make_sense,
        switchers_fit_their_flow,
        follows_the_base,
    ),
    "annual_components": (
        full_grid("year", "area_code", "sex", "age"),
        ages_come_with_sexes,
        if_aged(only_top_age_is_open, ends_at_the_top_age),
        follows_the_base,
    ),
    "flow_controls": (controls_are_usable,),
    "asylum_applications": (full_grid("quarter"), asylum_figures_are_usable),
    "asylum_shares": (asylum_shares_are_complete,),
    "forecast_overrides": (overrides_are_unambiguous,),
    "seasonal_profile": (profiles_sum_to_one,),
    "life_table": (life_tables_are_complete,),
    "age_bands": (bands_are_usable,),
}
