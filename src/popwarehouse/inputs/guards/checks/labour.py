"""Rules of the labour inputs that span rows or inputs."""

from collections.abc import Iterator

from popwarehouse.inputs.declared.labour import BIRTH_GROUPS, DEFAULT_MEASURES
from popwarehouse.inputs.faults import Fault
from popwarehouse.inputs.guards.checks.population import SHARE_ROUNDING
from popwarehouse.inputs.guards.grid import full_grid
from popwarehouse.inputs.values.table import Check, Table, describe


def has_labels(column: str, *labels: str) -> Check:
    def check(table: Table) -> Iterator[Fault]:
        for label in labels:
            if not (table.rows[column] == label).any():
                yield Fault(table.file, f"no rows for {column} {label}; a missing row is never read as zero")

    return check


def _known_to(table: Table, column: str, other: str) -> Iterator[Fault]:
    if (rows := table.supplied(other)) is not None:
        yield from table.unlisted(column, rows[column].unique(), f"expected a code that {other} has")


def areas_are_those_of(other: str) -> Check:
    return lambda table: _known_to(table, "area_code", other)


def neighbourhoods_are_described(table: Table) -> Iterator[Fault]:
    return _known_to(table, "neighbourhood_code", "neighbourhoods")


def same_rows_each_period(table: Table) -> Iterator[Fault]:
    """Periods may be months, quarters or years apart, but each is whole."""
    keys = table.rows[table.key].dropna().drop_duplicates()
    present = keys.assign(present=True).set_index(table.key)["present"]
    grid = present.unstack("country_of_birth").unstack("area_code").stack(["area_code", "country_of_birth"])
    for key in grid.index[grid.isna()]:
        cell = describe(dict(zip(table.key, key, strict=True)))
        yield Fault(table.file, f"no row for {cell}; a missing row is never read as zero")


def errors_cover_their_period(table: Table) -> Iterator[Fault]:
    has_errors = table.rows["standard_error"].notna().groupby(table.rows["period_end"]).transform("any")
    problem = "expected a figure, as other rows of this period have one"
    return table.faults(has_errors & table.blank("standard_error"), "standard_error", problem)


def counts_one_thing(table: Table) -> Iterator[Fault]:
    is_jobs = table.rows["counts"] == "jobs"
    if is_jobs.any():
        yield from table.faults(~is_jobs, "counts", "expected jobs, as in other rows; the two cannot be mixed")


def weights_are_complete(table: Table) -> Iterator[Fault]:
    if all(table.blank(name).all() for name in ("design_weight", "previous_weight")):
        yield Fault(table.file, "expected weights in the column design_weight or previous_weight")
    for name in ("period_end", "person_id", "household_id", "stratum", "cluster", "design_weight", "previous_weight"):
        yield from table.gaps(name, "expected a value, because other rows have one")


def ages_rise(table: Table) -> Iterator[Fault]:
    return table.faults(table.rows["age_to"] < table.rows["age_from"], "age_to", "expected at least age_from")


def bands_rise(table: Table) -> Iterator[Fault]:
    return table.faults(table.rows["age_to"] < table.rows["age"], "age_to", "expected at least age")


def controls_have_one_amount(table: Table) -> Iterator[Fault]:
    no_total, no_share, of_people = table.blank("total"), table.blank("share"), table.blank("total_of")
    yield from table.faults(no_total & no_share, "total", "expected a total, or else a share")
    yield from table.faults(~no_total & ~no_share, "share", "expected a total or a share, not both")
    yield from table.faults(~no_share & ~of_people, "total_of", "expected a blank, because a share is of people")
    yield from table.gaps("period_end", "expected a period, as in other rows")
    for _, totals in table.rows[of_people].groupby("period_end", dropna=False)["total"]:
        if 0 < totals.max() <= 1:
            problem = "and no total of this period is over 1; if they are shares, head the column share"
            yield table.fault(totals.idxmax(), "total", problem)


def one_column_is_the_weight(table: Table) -> Iterator[Fault]:
    roles = table.rows["role"]
    return table.faults(roles.str.endswith("_weight") & roles.duplicated(), "role", "expected one column in this role")


def measures_are_defined(table: Table) -> Iterator[Fault]:
    rows, has = table.rows, table.rows.notna()
    statistic, is_default = rows["statistic"], table.blank("statistic") & rows["measure"].isin(DEFAULT_MEASURES)
    for is_wrong, column, problem in (
        (~has["statistic"] & ~is_default, "statistic", "expected total, mean, proportion or ratio"),
        (is_default & has["variable"], "statistic", "expected one, because the row names a variable"),
        (statistic.isin(["mean", "proportion", "ratio"]) & ~has["variable"], "variable", "expected a column's name"),
        (has["category"] & ~has["variable"], "variable", "expected the column that has this category"),
        ((statistic == "mean") & has["category"], "category", "expected a blank; a category has a proportion"),
        ((statistic == "ratio") != has["denominator"], "denominator", "expected one for a ratio, and only then"),
        (has["denominator_category"] & ~has["denominator"], "denominator", "expected the column that has the category"),
        (has["among"] != has["among_category"], "among_category", "expected both among and among_category, or neither"),
    ):
        yield from table.faults(is_wrong, column, problem)
    definitions = rows.drop(columns=["breakdown", "source_file", "source_line"]).drop_duplicates()
    problem = "which an earlier row defines in another way; rows of one measure may differ only in their breakdown"
    yield from table.faults(definitions["measure"].duplicated(), "measure", problem)


def shares_sum_to_one(table: Table) -> Iterator[Fault]:
    yield from table.gaps("period_end", "expected a period, as in other rows")
    for _, rows in table.rows.groupby("period_end", dropna=False):
        if abs((total := rows["share"].sum(skipna=False)) - 1) > SHARE_ROUNDING:
            yield table.fault(rows.index[0], None, f"this period's shares sum to {total:.4g}; expected 1")


CHECKS: dict[str, tuple[Check, ...]] = {
    "rti_employees": (
        full_grid("month", "area_code", "nationality"),
        has_labels("nationality", *BIRTH_GROUPS),
        counts_one_thing,
    ),
    "rti_area_groups": (areas_are_those_of("rti_employees"),),
    "population_by_birth": (
        same_rows_each_period,
        has_labels("country_of_birth", *BIRTH_GROUPS),
        errors_cover_their_period,
    ),
    "employment_by_birth": (has_labels("country_of_birth", *BIRTH_GROUPS),),
    "net_migration_by_birth": (same_rows_each_period, areas_are_those_of("population_by_birth")),
    "natural_change": (areas_are_those_of("population_by_birth"),),
    "lfs_responses": (weights_are_complete, bands_rise),
    "lfs_controls": (ages_rise, controls_have_one_amount),
    "survey_design": (one_column_is_the_weight,),
    "survey_measures": (ages_rise, measures_are_defined),
    "tenure_shares": (shares_sum_to_one,),
    "lfs_issued_sample": (neighbourhoods_are_described,),
    "neighbourhoods": (full_grid("neighbourhood_code", "characteristic"),),
}
