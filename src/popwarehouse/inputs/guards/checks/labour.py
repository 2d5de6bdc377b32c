"""Rules of the labour inputs that span rows or inputs."""

from collections.abc import Iterator

from popwarehouse.inputs.declared.labour import BIRTH_GROUPS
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
    rows, codes = table.other(other), table.rows[column]
    if rows is not None and len(rows):
        yield from table.faults(
            codes.notna() & ~codes.isin(rows[column].unique()), column, f"expected a code that {other} has"
        )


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


def counts_one_thing(table: Table) -> Iterator[Fault]:
    is_jobs = table.rows["counts"] == "jobs"
    if is_jobs.any():
        yield from table.faults(~is_jobs, "counts", "expected jobs, as in other rows; the two cannot be mixed")


def weights_are_complete(table: Table) -> Iterator[Fault]:
    if all(table.blank(name).all() for name in ("design_weight", "previous_weight")):
        yield Fault(table.file, "expected weights in the column design_weight or previous_weight")
    for name in ("period_end", "design_weight", "previous_weight"):
        if not table.blank(name).all():
            yield from table.faults(table.blank(name), name, "expected a value, because other rows have one")


def ages_rise(table: Table) -> Iterator[Fault]:
    return table.faults(table.rows["age_to"] < table.rows["age_from"], "age_to", "expected at least age_from")


def shares_sum_to_one(table: Table) -> Iterator[Fault]:
    if not table.blank("period_end").all():
        yield from table.faults(table.blank("period_end"), "period_end", "expected a period, as in other rows")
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
    "population_by_birth": (same_rows_each_period, has_labels("country_of_birth", *BIRTH_GROUPS)),
    "net_migration_by_birth": (same_rows_each_period, areas_are_those_of("population_by_birth")),
    "natural_change": (areas_are_those_of("population_by_birth"),),
    "lfs_responses": (weights_are_complete,),
    "lfs_controls": (ages_rise,),
    "tenure_shares": (shares_sum_to_one,),
    "lfs_issued_sample": (neighbourhoods_are_described,),
    "neighbourhoods": (full_grid("neighbourhood_code", "characteristic"),),
}
