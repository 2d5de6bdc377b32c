"""The report's sentences, from a few rows worked by hand."""

from types import SimpleNamespace

import duckdb
import pandas as pd
import pytest

from popwarehouse.publish.report import migration, population_revisions, projections
from popwarehouse.publish.today import total_in_words

# The base rose by 280,000 and migration fell by 700,000, in two quarters. One quarter's migration is before the base.
REVISED = """
    create table release_info as select 1 as previous_release;
    create table areas as select 'K' as area_code;
    create table small_codes as select 'W' as area_code;
    create table dim_area as from (values ('K', 'United Kingdom'), ('W', 'Abbey')) as names (area_code, area_name);
    create table report_quarters as
    select * replace (period_end::date as period_end), 0.98 * population as lower_95, 1.02 * population as upper_95 from (values
        ('K', '2024-06-30', 'Official', 69281437), ('K', '2024-12-31', 'Forecast', 69383923),
        ('W', '2024-06-30', 'Official', 5010), ('W', '2030-06-30', 'Projection', 5500)
    ) as figures (area_code, period_end, status, population);
    create view earlier_totals as select 'W' as area_code, * replace (period_end::date as period_end)
    from (values ('2024-06-30', 5000, 'observed'), ('2030-06-30', 5800, 'forecast')) as figures (period_end, population, status);
    create table revisions as
    select 1 as earlier_release, 'population_components' as mart, 'K' as area_code, * replace (period::date as period),
        value - earlier_value as revision, 'forecast' as earlier_status
    from (values
        ('closing_population', '2024-06-30', 69001437, 69281437), ('closing_population', '2024-12-31', 69800000, 69383923),
        ('net_international_migration', '2024-06-30', 0, 280000), ('net_international_migration', '2024-09-30', 400000, 0),
        ('net_international_migration', '2024-12-31', 400000, 100000), ('deaths', '2024-12-31', 103923, 100000)
    ) as changes (measure, period, earlier_value, value)
"""


def querying(tables):
    connection = duckdb.connect().execute(tables)
    return lambda sql: connection.sql(sql).df()


@pytest.mark.parametrize(
    ("status", "figures", "expected"),
    [
        ("Forecast", (201_021, 167_286, 235_252), "at about 201,000 on 30 June 2027 (95% interval 167,000 to 235,000), down 4.3% on"),
        ("Forecast", (201_021, 200_616, 201_430), "at about 201,020 on 30 June 2027 (95% interval 200,620 to 201,430)"),
        ("Forecast", (201_621, None, None), "at about 202,000 on 30 June 2027, down"),
        ("Forecast", (47, 0, 900), "at about 47 on"),
        ("Official", (201_021, 167_286, 235_252), "unadjusted estimate for Ely is 201,021 people on 30 June 2027 (95% interval 167,286"),
    ],
)  # fmt: skip
def test_only_a_forecast_is_rounded_and_only_as_far_as_its_interval(status, figures, expected):
    row = SimpleNamespace(status=status, period_end=pd.Timestamp("2027-06-30"), earlier=210_000, series_break=None)
    row.population, row.lower_95, row.upper_95 = figures
    assert expected in total_in_words("Ely", row, "unadjusted")


def test_a_revision_is_given_its_real_cause_and_a_forecast_is_called_one():
    assert [text for _, text in population_revisions.for_profiles(querying(REVISED))] == [
        "The official estimate of the population of the United Kingdom on 30 June 2024, 69,281,437, is about 280,000 (0.4%) "
        "above the last release's forecast.",
        "The forecast of the population of the United Kingdom on 31 December 2024 is revised down by about 420,000 (0.6%), "
        "from 69,800,000 to 69,380,000. The official estimate for June 2024, which it starts from, is about 280,000 higher "
        "than the last release's figure. Since June 2024, net international migration is about 700,000 lower.",
        "The population of Abbey on 30 June 2024 is revised up by 10 (0.2%), from 5,000 to 5,010. A newer official estimate "
        "gives that figure.",
        "The projection of the population of Abbey on 30 June 2030 is revised down by about 300 (5.2%), from 5,800 to 5,500. "
        "New figures for its authority, and for its share of that, take away about 310.",
    ]


def test_a_projection_s_revision_has_its_base_and_its_own_flows():
    """The quarterly estimates' revised flows are in those of the projection's first year, and are not counted again."""
    query = querying(f"""{REVISED};
        create table report_areas as from areas;
        create view earlier_projection as select 'principal' as scenario, 'K' as area_code, year, 600000 as births,
            600000 as deaths, 0 as net_internal_migration, 500000 as net_international_migration,
            69001437 + 500000 * (year - 2024) as closing_population
        from range(2025, 2027) as years (year);
        create table population_projection_components as select * replace (
            550000 as births, 200000 as net_international_migration, 69281437 + 150000 * (year - 2024) as closing_population
        ) from earlier_projection
    """)
    assert [text for _, text in population_revisions.for_profiles(query) if "2026" in text] == [
        "The projection of the population of the United Kingdom on 30 June 2026 is revised down by about 420,000 (0.6%), "
        "from 70,000,000 to 69,580,000. The official estimate for June 2024, which it starts from, is about 280,000 higher "
        "than the last release's figure. Since June 2024, net international migration is about 600,000 lower and births "
        "are about 100,000 lower."
    ]


def test_a_flow_that_a_release_hides_is_not_taken_to_be_unchanged():
    query = querying(f"{REVISED}; delete from revisions where measure = 'net_international_migration'")
    text = population_revisions.for_profiles(query)[1][1]
    assert text.endswith("last release's figure. Births, migration and other changes together take away about 700,000.")


def test_two_figures_for_net_migration_are_explained_only_where_they_differ():
    (found,) = migration.two_figures(
        querying("""
            create table dim_area as select 'K' as area_code, 'United Kingdom' as area_name;
            create table years as select make_date(year, 6, 30) as period_end, * from (values
                (2023, 'official', 924300, 924000), (2024, 'official', 738698, 649000), (2025, 'rolled_forward', 5, 219000)
            ) as years (year, basis, net_international_migration, estimate);
            create table population_indicators as select 'K' as area_code, 'observed' as components_status, * exclude (year, estimate) from years;
            create table migration_official as select period_end, estimate, date '2026-05-01' as published,
                true as is_latest_publication, 'net' as direction, 'total' as nationality from years
        """)
    )
    assert found[:2] == ("K", 2024) and "hold 738,698" in found[2] and "of May 2026 has 649,000" in found[2]


def test_other_nations_assumptions_are_left_out():
    section = projections.section(
        querying("""
            create table areas as from (values ('E', 'ENGLAND'), ('S', 'SCOTLAND')) as names (area_code, area_name);
            create table dim_area as from areas;
            create table report_areas as select 'E' as area_code;
            create table report_leading as from report_areas;
            create table population_projection_bands as select 'principal' as scenario, 2030 as year, 'E' as area_code,
                'persons' as sex, 0 as age_from, null::integer as age_to, 5 as population, 4 as lower_95, 6 as upper_95;
            create table population_projection_assumptions as select 'principal' as scenario, 'fertility' as topic,
                unnest(['England', 'Scotland', 'All']) as applies_to, '' as assumption, '' as source
        """)
    )
    assert section.figures[-1].table["applies_to"].tolist() == ["All", "England"]
