"""Rules of the small areas' inputs that span rows or inputs."""

from collections.abc import Iterator

from popwarehouse.inputs.faults import Fault
from popwarehouse.inputs.guards.ages import bands_meet, is_open, only_top_age_is_open
from popwarehouse.inputs.guards.area_codes import lowest_areas
from popwarehouse.inputs.guards.checks.population import has_ages
from popwarehouse.inputs.guards.grid import full_grid
from popwarehouse.inputs.values.hierarchy import OFFICIAL_CODE, above, parents_of
from popwarehouse.inputs.values.table import Check, Table


def has_both_sexes(table: Table) -> Iterator[Fault]:
    for year, sexes in table.rows.dropna(subset="sex").groupby("year")["sex"].unique().items():
        if len(lacking := {"female", "male"} - set(sexes)) == 1:
            yield Fault(
                table.file, f"no rows for year {year}, sex {lacking.pop()}; a missing row is never read as zero"
            )


def has_one_parent(table: Table) -> Iterator[Fault]:
    pairs = table.rows.dropna(subset="parent_code").drop_duplicates(["year", "area_code", "parent_code"])
    problem = "expected the parent_code that this area has on its first line of the year"
    yield from table.faults(pairs.duplicated(["year", "area_code"]), "parent_code", problem)


def lies_in_an_estimated_area(table: Table) -> Iterator[Fault]:
    """An official code may be another year's or another country's, which the build settles. Any other is a slip."""
    lowest, areas, changes = lowest_areas(table), table.other("areas"), table.other("area_changes")
    if lowest is None or areas is None or changes is None:
        return
    higher = above(lowest, parents_of(areas))
    firsts = table.rows.drop_duplicates("area_code")
    problem = "which has a mid-year estimate of its own; give only the areas inside it"
    yield from table.faults(firsts["area_code"].isin([*lowest, *higher]), "area_code", problem)
    known = {*lowest, *changes["old_code"], *changes["new_code"]}
    for row, parent in table.rows["parent_code"].dropna().drop_duplicates().items():
        if parent in higher or not (parent in known or OFFICIAL_CODE.fullmatch(parent)):
            rows = table.rows[table.rows["parent_code"] == parent]
            year = rows["year"].max()
            yield table.fault(
                row,
                "parent_code",
                f"expected one of the lowest areas of mid_year_estimates; its small areas have "
                f"{rows.loc[rows['year'] == year, 'population'].sum():,.0f} people in mid-{year}, and no such area has any",
            )


def deciles_are_all_or_none(table: Table) -> Iterator[Fault]:
    yield from table.gaps("decile", "expected a decile, as other rows have one")


def deciles_follow_ranks(table: Table) -> Iterator[Fault]:
    rows = table.rows.dropna(subset=["rank", "decile"]).sort_values(["rank", "decile"])
    problem = "but a more deprived rank has a higher decile; expected 1 to be the most deprived in both columns"
    yield from table.faults(rows["decile"] < rows["decile"].cummax(), "decile", problem)


def names_estimated_places(table: Table) -> Iterator[Fault]:
    lowest, own, sheets = lowest_areas(table), table.other("small_area_estimates"), table.other("small_area_sheets")
    if lowest is not None and own is not None and sheets is not None:
        codes = table.rows["area_code"].dropna().drop_duplicates()
        is_known = codes.isin([*lowest, *own["area_code"].unique(), *sheets["area_code"].unique()])
        problem = "expected one of the lowest areas of mid_year_estimates, or a small area that has an estimate"
        yield from table.faults(~is_known, "area_code", problem)


def counts_each_age_once(table: Table) -> Iterator[Fault]:
    rows = table.rows.dropna(subset=table.key).sort_values("age")
    yield from table.faults(rows["age_to"] < rows["age"], "age_to", "expected the row's age or more")
    reach = rows["age_to"].fillna(rows["age"]).groupby([rows["year"], rows["area_code"], rows["sex"]]).shift()
    yield from table.faults(rows["age"] <= reach, "age", "which the band of another row holds too")
    if (estimates := table.supplied("mid_year_estimates")) is not None:
        top_age = estimates["age"].max()
        is_cut_short = is_open(table, "age") & table.blank("age_to") & (table.rows["age"] < top_age)
        yield from table.faults(is_cut_short, "age", f"but the estimates go on to {top_age}; give that in age_to")


CHECKS: dict[str, tuple[Check, ...]] = {
    "small_area_estimates": (
        full_grid("area_code", "sex", "age", within="year"),
        has_both_sexes,
        has_one_parent,
        lies_in_an_estimated_area,
        only_top_age_is_open,
        has_ages,
        bands_meet,
    ),
    "deprivation": (deciles_are_all_or_none, deciles_follow_ranks),
    "communal_population": (names_estimated_places, counts_each_age_once),
}
