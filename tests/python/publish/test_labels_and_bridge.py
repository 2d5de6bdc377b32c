"""What a BI tool filters and joins on."""

from types import SimpleNamespace

import duckdb
import pytest

from popwarehouse.publish.base_label import with_base_label
from popwarehouse.publish.build import Table
from popwarehouse.publish.star.bridge import add_bridge
from popwarehouse.publish.star.dimensions import add_dimensions
from publish.made_release import CODES, marts, table_names, with_stand_ins

WARDS = f"""
    create table small_areas as
    from (values ('L1', 'L1', 'LSOA', '{CODES[0]}'), ('L2', 'L2', 'LSOA', '{CODES[0]}'), ('L3', 'L3', 'LSOA', '{CODES[2]}'))
        as rows (area_code, area_name, area_type, parent_code);
    insert into area_groups values
        ('Ward', 'W1', 'Abbey', 'L1', 1), ('Ward', 'W3', 'Abbey', 'L3', 1),
        ('Board', 'B1', 'Whole and part', '{CODES[0]}', 1), ('Board', 'B1', 'Whole and part', 'L3', 0.5),
        ('Board', 'B2', 'In no one fact', '{CODES[1]}', 1), ('Board', 'B2', 'In no one fact', 'L3', 0.5)
"""


def star(change=""):
    connection = marts(change)
    tables = {name: SimpleNamespace(columns=connection.table(name).columns) for name in table_names(connection)}
    add_dimensions(with_stand_ins(connection), tables, ["dim_area", "dim_age"])
    return connection


def test_every_label_is_unique_and_an_authority_keeps_its_name():
    connection = star(WARDS)
    labels = dict(connection.sql("select area_code, area_label from dim_area").fetchall())
    assert len({label.lower() for label in labels.values()}) == len(labels)
    assert [labels[code] for code in (CODES[0], "TLG31", "TLC14", "H2", "W3")] == [
        "Birmingham",
        "Birmingham (ITL3)",
        "DURHAM (ITL3)",
        "General (Catchment, H2)",
        "Abbey (Ward, St Albans)",
    ]
    wards = connection.sql("select ward_name, ward_label from dim_area where area_code = 'L1'").fetchall()
    assert wards == [("Abbey", "Abbey (Ward, Birmingham)")]


def test_the_bridge_has_a_group_whole_or_not_at_all():
    connection = star(f"{WARDS}; create table fact_small_area_population as select area_code from small_areas")
    add_bridge(connection)
    rows = "select group_code, area_code, share, fact_table from bridge_area_group where geography = 'Board'"
    assert connection.sql(rows).fetchall() == [
        ("B1", area, share, "fact_small_area_population") for area, share in (("L1", 1), ("L2", 1), ("L3", 0.5))
    ]
    assert connection.sql("""
        select group_code, sum(share * population) from population_estimates inner join bridge_area_group using (area_code)
        where geography = 'Catchment' and quarter_end = '2024-06-30' group by all order by all
    """).fetchall() == [("H1", 3300), ("H2", 1100)]


@pytest.mark.parametrize(
    ("edge", "stages"),
    [
        (16, ["Children (0 to 15)", "Working age (16 to 64)", "Older people (65 and over)"]),
        (15, ["Children (0 to 14)", "Working age (15 to 64)", "Older people (65 and over)"]),
        (30, ["Aged 0 to 29", "Aged 30 to 64", "Older people (65 and over)"]),
    ],
)
def test_a_life_stage_names_the_ages_that_it_really_holds(edge, stages):
    connection = star(f"""
        update population_estimates set age_group = '0-{edge - 1}', age_to = {edge - 1} where age_from = 0;
        update population_estimates set age_group = '{edge}-64', age_from = {edge} where age_from = 16
    """)
    query = "select life_stage from dim_age semi join population_estimates using (age_group) order by age_from"
    assert [stage for (stage,) in connection.sql(query).fetchall()] == stages
    assert connection.sql("select life_stage from dim_age where age_group = '0-15'").fetchall() == [
        ("Children (0 to 15)",)
    ]


@pytest.mark.parametrize("base", ["indicators", "none"])
def test_labour_figures_that_are_weighted_to_an_adjusted_base_say_so(base):
    weighted = ["labour_market_estimates", "labour_population_by_birth", "survey_estimates", "fact_labour_market"]
    names = [*weighted, "labour_rti_growth", "population_official", "migration_estimates"]
    connection = duckdb.connect()
    for name in names:
        connection.execute(f"create table {name} as select 1 as figure")
    tables = dict.fromkeys(names, Table("", [], {"figure": ("", "people_or_fraction")}))
    with_base_label(connection, tables, {"base_adjustment": base})
    labelled = [name for name in names if "base_adjustment" in connection.table(name).columns]
    assert labelled == (weighted if base == "indicators" else [])
