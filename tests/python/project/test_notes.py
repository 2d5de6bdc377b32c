"""A warning names its places, and reaches only the releases that it concerns."""

import duckdb
import pytest

from popwarehouse.publish.sql import render
from popwarehouse.runtime.project import macro_environment

TOWNS = [f"E{number}" for number in range(1, 8)]
AREAS = [
    ("K02000001", "UNITED KINGDOM", None),
    ("E92000001", "ENGLAND", "K02000001"),
    ("S92000003", "SCOTLAND", "K02000001"),
    ("N92000002", "NORTHERN IRELAND", "K02000001"),
    ("S1", "Angus", "S92000003"),
    ("S2", "Fife {0}", "S92000003"),
    ("N1", "Belfast", "N92000002"),
    *((code, f"Town {code}", "E92000001") for code in TOWNS),
]


def warned(codes):
    """A connection with one warning about these areas, in the table some_notes."""
    jinja, connection = macro_environment(ref=str), duckdb.connect()
    connection.execute("create table int_areas (area_code varchar, area_name varchar, parent_code varchar)")
    connection.executemany("insert into int_areas values (?, ?, ?)", AREAS)
    connection.execute("create table lacking as select unnest(?) as area_code", [codes])
    sql = """
        create table int_area_ancestors as {% include 'models/intermediate/common/int_area_ancestors.sql' %};
        create table notes as
        select {{ warning('history', of='area_code') }}, 'no data for {{ places() }}; see above' as cause, 'add it' as advice
        from lacking;
        create table some_notes as {{ worded('notes') }}
    """
    return connection.execute(jinja.from_string(sql).render())


@pytest.mark.parametrize(
    ("codes", "names", "area_codes"),
    [
        (["S2", "S1", "E1"], "Scotland and Town E1", "E1;S1;S2;S92000003"),
        (["S2", "N1", "W9"], "Belfast, Fife {0} and W9", "N1;S2;W9"),
        (TOWNS[:6], "Town E1, Town E2, Town E3, Town E4 and 2 more", "E1;E2;E3;E4;E5;E6"),
        ([*TOWNS, "S1", "S2", "N1"], "the United Kingdom", None),
    ],
)
def test_a_whole_country_goes_by_its_name(codes, names, area_codes):
    assert warned(codes).sql("select message, area_codes from some_notes").fetchall() == [
        (f"no data for {names}; see above; add it", area_codes)
    ]


@pytest.mark.parametrize(
    ("codes", "released"),
    [(["S1", "S2"], []), (["S1", "E1"], [("No data for Angus and Town E1; see above.", "Add it.", "E1;S1")])],
)
def test_a_warning_about_other_areas_alone_is_not_a_production_note(codes, released):
    connection = warned(codes).execute("""
        create table areas as select area_code, area_code in ('E1', 'E92000001', 'K02000001') as is_my_area from int_areas;
        create table population_estimates as select 2024 as base_year
    """)
    notes = render("warning_notes.sql", marts=["some_notes"])
    assert connection.sql(f"select note, advice, area_codes from ({notes})").fetchall() == released
