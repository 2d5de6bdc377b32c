"""People are moved between hidden cells, and everything is built and released again. No column is named.

A figure that is shown both times may change by one in its last digit, as rounding can make any figure do. A whole number
may change by two, since a total can lose the person, whose record stands for up to two people. Any other change means
that the figure is fine enough to tell the two sets of hidden cells apart.
"""

import json
import re
import shutil
from decimal import Decimal
from pathlib import Path

import duckdb
import openpyxl
import pandas as pd
import pytest

from harness.replay import replay
from popwarehouse.publish.disclosure import rounding
from popwarehouse.publish.release import publish
from publish.warehouses import change_settings, put_marts, rebuilt
from support import write_inputs

pytestmark = pytest.mark.slow

NUMBER = re.compile(r"-?\d+(?:,\d{3})*(?:\.\d+)?(?:e-?\d+)?")
DATA = re.compile(r'(?s)<script type="application/json"[^>]*>(.*?)</script>')


def edit(model, *updates):
    """SQL to run after a model. A staging view cannot be updated, so it gives way to a table."""
    as_table = f"create table staging.copied as from {model}; drop view {model}; alter table copied rename to {model};"
    return {model: as_table * model.startswith("stg_") + "".join(f"update {model} set {each};" for each in updates)}


def sex_changed(model, where):
    """People of 65 and over are in hidden cells of either sex."""
    person = f"select min(person_id) from {model} where birth_year < 1944 and {where}"
    return edit(model, f"sex = if(sex = 'male', 'female', 'male') where person_id = ({person})")


def one_row(model, change, where):
    return f"{change} where rowid = (select rowid from {model} as each where {where} order by each limit 1)"


# Two respondents who are alike, even in weight, change places, so that no total that is shown gains or loses a person.
RESPONDENTS = """
    select unnest([eu.person_id, other.person_id]) from (
        select eu, other from int_lfs_weights as eu inner join int_lfs_weights as other using (period_end, sex, area_code)
        where period_end = '2020-09-30' and [eu.age < end_age for end_age in [25, 35, 50, 65]]
            = [other.age < end_age for end_age in [25, 35, 50, 65]]
            and (eu.country_of_birth, eu.economic_activity) = ('eu', 'unemployed')
            and (other.country_of_birth, other.economic_activity) = ('non_eu', 'inactive')
        order by abs(eu.weight - other.weight), eu.person_id, other.person_id limit 1
    )
"""
LINKED, HELD_OUT, EVENTS = "int_linked_arrivals", "int_provisional_held_out", "int_border_events"
AN_EMIGRANT = (
    "direction = 'out' and nationality = 'non_eu' and step = 'raw' and people = 1 and year(month + 190) = 2020"
)
IN_RECORDS = {
    **sex_changed("stg_visas", "visa_type = 'work' and year(end_date) = 2019 and year(start_date) = 2016"),
    **sex_changed("stg_rapid_registrations", "nationality = 'eu' and year(arrival_date + 270) = 2017"),
    **edit(EVENTS, one_row(EVENTS, "area_code = 'SIM04'", f"{AN_EMIGRANT} and area_code = 'SIM03'")),
    **edit(
        LINKED,
        one_row(
            LINKED,
            "is_long_term_in_rapid = false",
            "is_settled and is_long_term_in_rapid and not is_long_term_at_border",
        ),
        one_row(
            LINKED,
            "departure_tax_year = null",
            "is_departure_observable and is_long_term_in_rapid and departure_tax_year > visa_end_year",
        ),
    ),
    **edit(
        "stg_lfs_responses",
        f"economic_activity = if(economic_activity = 'inactive', 'unemployed', 'inactive') "
        f"where period_end = '2020-09-30' and person_id in ({RESPONDENTS})",
    ),
}


def between_strata(release):
    """From a pooled stratum to one with its own coverage, which is the move that a total's interval shows."""
    hidden = f"(from '{release}/parquet/migration_coverage.parquet' where rapid_non_eu is null and sex <> 'total')"
    (year, direction, small, large), *_ = duckdb.sql(f"""
        select tax_year_ending, direction, (small.sex, small.age_from), (large.sex, large.age_from)
        from {hidden} as small inner join {hidden} as large using (tax_year_ending, direction)
        where small.is_pooled and not large.is_pooled order by all
    """).fetchall()
    change = f"((sex, age_from) = {large})::int - ((sex, age_from) = {small})::int"
    return edit(
        "int_coverage_strata", f"rapid_non_eu = rapid_non_eu + {change} where (year, direction) = {year, direction}"
    )


def between_bands(release):
    """An open case, from one hidden band of chance to another."""
    (year, first, second), *_ = duckdb.sql(f"""
        select year, min(chance_from), max(chance_from) from '{release}/parquet/migration_provisional_calibration.parquet'
        where is_suppressed and direction = 'in' group by year
    """).fetchall()
    case = f"direction = 'in' and year = {year} and base = 1 and chance - {second} between 0 and 0.1"
    return edit(HELD_OUT, one_row(HELD_OUT, f"chance = {first} + 0.05", case))


def is_telling(one, other):
    """Of two cells, or of two texts that differ only in their figures."""
    if pd.isna(one) or pd.isna(other) or NUMBER.sub("", str(one)) != NUMBER.sub("", str(other)):
        return False
    for pair in zip(NUMBER.findall(str(one)), NUMBER.findall(str(other)), strict=True):
        first, second = (Decimal(each.replace(",", "")).normalize() for each in pair)
        last_digit = min(first.as_tuple().exponent, second.as_tuple().exponent)
        if abs(first - second) > (Decimal(1).scaleb(last_digit) if last_digit else 2):
            return True
    return False


def tables_of(release):
    described = json.loads((release / "manifest.json").read_text())["tables"]
    return {
        name: pd.read_parquet(release / "parquet" / f"{name}.parquet").set_index(table["key"])
        for name, table in described.items()
        # These hold a hash of the other tables, and their numbers of rows.
        if name not in ("release_info", "catalogue")
    }


def leaves(value, path):
    if isinstance(value, dict | list):
        for name, each in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(each, (*path, name))
    else:
        yield path, value


def data_and_lines(release):
    """The report's data by place, and its lines with the workbook's rows."""
    book = openpyxl.load_workbook(release / "tables.xlsx", read_only=True)
    page = (release / "report.html").read_text()
    data = [json.loads(found) for found in DATA.findall(page)]
    lines = [*(f"workbook {sheet.title} {row}" for sheet in book for row in sheet.values)]
    lines += [f"report {line}" for line in DATA.sub("", page).splitlines()]
    assert len(data) >= 2
    return dict(leaves(data, ())), [line for line in lines if "rows have suppressed" not in line]


def changed_lines(lines, others):
    """Those that the other release lacks, by their words and their order among lines with the same words."""
    found = {}
    for line in (line for line in lines if line not in others):
        found.setdefault(NUMBER.sub("", line), []).append(line)
    return {(words, at): line for words, alike in found.items() for at, line in enumerate(alike)}


def telling(one, other):
    """Where two releases differ too finely, each place with an example."""
    pairs, later = [], tables_of(other)
    for name, rows in tables_of(one).items():
        before, after = rows.align(later[name], join="inner")
        if name.startswith("fact_"):
            # Such a row is a released total less its released parts, so it adds up the rounding of cells checked here.
            is_part = ~before.index.to_frame().eq("unallocated").any(axis="columns")
            before, after = before[is_part], after[is_part]
        for column in before:
            differs = (before[column] != after[column]).fillna(False)
            cells = zip(before[column][differs].tolist(), after[column][differs].tolist(), strict=True)
            pairs += [(f"{name}.{column}", *pair) for pair in cells]
    (data, lines), (later_data, later_lines) = data_and_lines(one), data_and_lines(other)
    pairs += [("report data", data[place], later_data[place]) for place in data.keys() & later_data.keys()]
    lines, later_lines = changed_lines(lines, set(later_lines)), changed_lines(later_lines, set(lines))
    pairs += [(place[0].split()[0], lines[place], later_lines[place]) for place in lines.keys() & later_lines.keys()]
    return {place: (first, second) for place, first, second in pairs if first != second and is_telling(first, second)}


def moved_unseen(warehouse, moved, release):
    """The tables in which a cell that the release hides has changed."""
    described, found = json.loads((release / "manifest.json").read_text()), set()
    with duckdb.connect() as connection:
        connection.execute(f"attach '{warehouse}' as one (read_only); attach '{moved}' as other (read_only)")
        for name in described["suppressed_rows"]:
            key = described["tables"][name]["key"]
            same_row = " and ".join(f"changed.{column} is not distinct from shown.{column}" for column in key)
            if connection.sql(f"""
                from (from one.{name} except from other.{name}) as changed
                semi join '{release}/parquet/{name}.parquet' as shown on {same_row} and shown.is_suppressed
            """).fetchall():
                found.add(name)
    return found


def with_marts(built, folder, replayed, prefix=""):
    folder.mkdir()
    put_marts(warehouse := Path(shutil.copy(built, folder)), replayed, prefix)
    return warehouse


def released(warehouse, name="published"):
    return publish(warehouse, warehouse.with_name(name))[0]


def test_no_figure_tells_where_a_migrant_or_a_respondent_is(
    simulated, simulated_warehouse, simulated_release, tmp_path
):
    edits = IN_RECORDS | between_strata(simulated_release) | between_bands(simulated_release)
    replayed = rebuilt(simulated_warehouse, simulated, tmp_path / "replayed", edits)
    moved = with_marts(simulated_warehouse, tmp_path / "moved", replayed)
    hiding = json.loads((simulated_release / "manifest.json").read_text())["suppressed_rows"]
    assert moved_unseen(simulated_warehouse, moved, simulated_release) == set(hiding)
    assert telling(simulated_release, released(moved)) == {}


def test_no_figure_tells_where_a_lost_study_member_is(built, simulated, simulated_warehouse, tmp_path):
    warehouses = []
    for younger, older in ((3, 3), (4, 2)):
        lost = f"immigrants_lost = if(age_from = 30, {younger}, {older})"
        edits = edit("stg_ls_counts", f"{lost} where census_year = 1981 and sex = 'male' and age_from in (30, 35)")
        replayed = rebuilt(simulated_warehouse, simulated, tmp_path / f"replayed{older}", edits)
        warehouses.append(with_marts(built, tmp_path / str(older), replayed, "census_"))
        change_settings(warehouses[-1], release_threshold=0)
    first, second = map(released, warehouses)
    assert "census_attrition" in moved_unseen(*warehouses, first)
    assert telling(first, second) == {}


def test_no_figure_tells_where_a_birth_is_unless_ratios_keep_their_digits(warehouse, fault, tmp_path, monkeypatch):
    """A death moves with it, so that the areas' totals stay as they are."""
    events = {name: pd.read_csv(fault / f"{name}.csv") for name in ("births", "deaths")}
    for rows in events.values():
        most = rows.query("quarter == '2021-Q4' and sex == 'male'").groupby("area_code")["occurrences"].idxmax()
        rows.loc[most[["A2", "A3"]], "occurrences"] += [-1, 1]
    inputs = write_inputs(shutil.copytree(fault, tmp_path / "inputs"), **events)
    moved = with_marts(
        warehouse, tmp_path / "moved", replay("tag:population", inputs, release_threshold=10), "population_"
    )
    first, second = released(warehouse), released(moved)
    assert "population_components" in moved_unseen(warehouse, moved, first)
    assert telling(first, second) == {}

    monkeypatch.setattr(rounding, "coarsen", lambda *_: None)
    assert telling(released(warehouse, "fine"), released(moved, "fine"))
