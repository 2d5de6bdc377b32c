"""The facts, dimensions and catalogue of the simulated country, and of a release with suppressed cells."""

import json
import re

import duckdb
import pandas as pd
import pytest

from harness import ROOT
from harness.dbt_run import manifest
from popwarehouse.publish.formats.files import write_csv
from popwarehouse.publish.release import publish
from popwarehouse.publish.star.facts import add_facts
from publish.sheets import read_sheets

pytestmark = pytest.mark.slow

TOP = "area_code in (select area_code from areas where parent_code is null)"
FLOWS = {"immigration": "in", "emigration": "out", "net_migration": "net"}
COMPONENTS = ("births", "deaths", "net_internal_migration", "net_international_migration", "other_change")
POPULATION = {
    ("fact_population", "population"): f"select quarter_end, closing_population from population_components where {TOP}",
    **{
        ("fact_population_change", name): f"select quarter_end, {name} from population_components where {TOP}"
        for name in COMPONENTS
    },
}
HEADLINES = POPULATION | {
    **{
        ("fact_migration", name): "select period_end, estimate from migration_headline "
        f"where period_type = 'month' and nationality = 'total' and direction = '{direction}'"
        for name, direction in FLOWS.items()
    },
    ("fact_labour_population_by_birth", "population"): "select period_end, population from labour_population_by_birth "
    f"where {TOP} and country_of_birth = 'total'",
    **{
        (
            "fact_labour_market",
            name,
        ): "select period_end, estimate from labour_market_estimates where age_group = '16+' "
        f"and sex = 'all' and area_code = 'all' and country_of_birth = 'all' and measure = '{name}'"
        for name in ("employed", "unemployed", "inactive")
    },
}
DIMENSIONS = {
    "dim_area.area_code": ["area_code", "group_code", "parent_code"],
    "dim_period.period_end": ["period_end", "quarter_end"],
    "dim_period.month": ["month"],
    "dim_age.age_group": ["age_group", "band"],
    "dim_nationality.nationality": ["nationality", "country_of_birth"],
}


@pytest.fixture(scope="module")
def release(simulated_release):
    with duckdb.connect(simulated_release / "release.duckdb", read_only=True) as connection:
        yield connection


def assert_sums(release, fact, measure):
    headline = {day: figure for day, figure in release.sql(HEADLINES[fact, measure]).fetchall() if figure is not None}
    sums = dict(release.sql(f"select period_end, sum({measure}) from {fact} group by all").fetchall())
    assert len(headline) > 1 and {day: sums[day] for day in headline} == headline


@pytest.mark.parametrize(("fact", "measure"), HEADLINES)
def test_a_fact_summed_with_no_filter_gives_the_headline(release, fact, measure):
    assert_sums(release, fact, measure)
    # Otherwise the unallocated row could be making up for totals among the rest.
    code = release.table(fact).columns[1]
    ((rest, rows),) = release.sql(f"""
        select max(abs({measure})) filter ({code} = 'unallocated'), count(*) / count(distinct period_end) from {fact}
        where period_end not in (select period_end from {fact} where is_suppressed)
    """).fetchall()
    # The survey hides cells, and a respondent stands for about 40 people, so its estimates are in hundreds.
    assert (rest or 0) <= rows / 2 * (100 if fact == "fact_labour_market" else 1)


def test_every_fact_with_rows_is_summed_above(release):
    facts = release.sql("select table_name from catalogue where kind = 'fact' and has_rows").fetchall()
    assert {name for (name,) in facts} == {fact for fact, _ in HEADLINES}


def test_suppression_and_coarse_rounding_leave_the_sums_right(warehouse, change, tmp_path):
    change(release_rounding=10)
    with duckdb.connect(publish(warehouse, tmp_path / "published")[0] / "release.duckdb", read_only=True) as release:
        for fact, measure in POPULATION:
            assert_sums(release, fact, measure)
        births = "select births from {} where area_code = 'A3' and {} = '2021-12-31'"
        assert release.sql(births.format("fact_population_change", "period_end")).fetchall() == [(None,)]
        catalogue = release.sql("from catalogue").df().set_index("table_name")
    assert (
        catalogue.at["population_estimates", "has_rows"]
        and not catalogue.query("subject == 'labour' and kind == 'fact'")["has_rows"].any()
    )


def test_one_level_of_the_workbook_counts_everyone_once_and_its_denominators_are_the_release_s(warehouse, tmp_path):
    link, manifest, _ = publish(warehouse, tmp_path / "published")
    sheets = read_sheets(link / "tables.xlsx")
    people = sheets["Population"].groupby("Level")["Closing population"].sum()
    assert people["Local area"] == pytest.approx(people["Whole area"], abs=2)
    released = pd.read_parquet(link / "parquet" / "population_denominators.parquet").astype({"period_end": str})
    both = (
        sheets["Denominators"]
        .query("Period == 'Mid-year'")
        .merge(
            released.query("period_type == 'mid_year'").dropna(subset="lower_95"),
            left_on=["Area code", "Period end", "Sex", "Age band"],
            right_on=["area_code", "period_end", "sex", "band"],
        )
    )
    assert len(both) > 20 and (both["Population"] == both["population"]).all()
    assert (both["Lower 95% bound"] == both["lower_95"]).all()
    assert manifest["sources"] == [] and "Sources" not in sheets and "Crown" not in " ".join(sheets["Cover"]["text"])


@pytest.mark.parametrize(
    ("statuses", "weakest"),
    [(["final", "modelled", "provisional"], "modelled"), (["provisional", "final", "final"], "provisional")],
)
def test_a_fact_s_status_is_the_weakest_of_its_rows(simulated_release, statuses, weakest):
    connection = duckdb.connect()
    for path in (simulated_release / "parquet").glob("[!f]*.parquet"):
        connection.read_parquet(str(path)).create_view(path.stem)
    connection.execute(f"""
        create or replace view migration_headline as
        select * replace ({statuses}[list_position(['in', 'out', 'net'], direction)] as status)
        from '{simulated_release}/parquet/migration_headline.parquet'
    """)
    add_facts(connection)
    assert connection.sql("select distinct status from fact_migration where nationality = 'eu'").fetchall() == [
        (weakest,)
    ]


def test_every_code_in_any_table_is_in_its_dimension(release):
    columns = release.sql(
        "select table_name, column_name from duckdb_columns() where not internal and table_name <> 'periods'"
    ).fetchall()
    strays = [
        (table, column, code)
        for target, names in DIMENSIONS.items()
        for table, column in columns
        if column in names
        for (code,) in release.sql(
            f"select {column} from {table} except select {target} from {target.split('.')[0]}"
        ).fetchall()
        if code is not None
    ]
    assert strays == []
    assert release.sql("select area_name from dim_area where area_code = 'all'").fetchall() == [("All areas",)]
    assert ("non_eu", "Non-EU", "Non-UK") in release.sql(
        "select nationality, nationality_label, broad_group from dim_nationality"
    ).fetchall()
    ages = release.sql("select age_label, ten_year_group, broad_group from dim_age where age_group = '5-9'").fetchall()
    assert ages == [("Aged 5 to 9", "Aged 0 to 9", "Aged under 65")]


def test_a_level_s_column_gives_that_level_s_areas(release):
    summed = release.sql("""
        select level_1_code, sum(births) from fact_population_change inner join dim_area using (area_code)
        where period_end = '2022-06-30' and level_1_code <> 'unallocated' group by all
    """).fetchall()
    parents = release.sql("""
        select area_code, births from population_components semi join (from areas where level = 1) using (area_code)
        where quarter_end = '2022-06-30'
    """).fetchall()
    assert len(parents) > 1 and dict(summed) == pytest.approx(dict(parents), abs=2)


def test_keys_are_declared_and_the_catalogue_is_true(release, simulated_release):
    keys = release.sql("""
        select constraint_type, constraint_column_names, referenced_table from duckdb_constraints()
        where table_name = 'fact_population' and constraint_type like '%KEY' order by all
    """).fetchall()
    assert keys == [
        ("FOREIGN KEY", ["age_group"], "dim_age"),
        ("FOREIGN KEY", ["area_code"], "dim_area"),
        ("FOREIGN KEY", ["period_end"], "dim_period"),
        ("PRIMARY KEY", ["period_end", "area_code", "sex", "age_group"], None),
    ]
    counts = {name: len(release.table(name)) for (name,) in release.sql("show tables").fetchall()}
    assert dict(release.sql("select table_name, row_count from catalogue").fetchall()) == counts
    assert release.sql("select release, previous_release, format_version from release_info").fetchall() == [
        (1, None, 2)
    ]
    assert json.loads((simulated_release / "manifest.json").read_text())["tables"].keys() == counts.keys()


def test_no_label_in_a_csv_file_looks_like_a_date(simulated_release):
    for path in (simulated_release / "csv").iterdir():
        assert not re.search(r"(?m)(^|,)\d{1,2}-\d{1,2}(,|$)", path.read_text()), path.name
    facts, ages = (pd.read_csv(simulated_release / "csv" / f"{name}.csv") for name in ("fact_population", "dim_age"))
    assert len(facts.merge(ages, on="age_group", validate="many_to_one")) == len(facts)


@pytest.mark.parametrize("rows", [1, 30_000])
def test_a_csv_file_guards_text_however_long_it_is(tmp_path, rows):
    connection = duckdb.connect()
    cells = {
        "age_group": "5-9",
        "area_code": "10-12",
        "band": "1/4",
        "ward": "Mar-5",
        "note": " =1",
        "name": "Stoke-on-Trent",
    }
    connection.execute(
        f"create table t as select {', '.join(f'{text!r} as {name}' for name, text in cells.items())} from range({rows})"
    )
    write_csv(connection, "t", tmp_path)
    assert (tmp_path / "csv" / "t.csv").read_text().splitlines()[
        -1
    ] == "5-9 years,'10-12,'1/4,'Mar-5,' =1,Stoke-on-Trent"


@pytest.mark.parametrize(
    ("name", "files"),
    [
        ("report", "report/*.py"),
        ("workbook", "formats/headlines.py"),
        ("workbook", "formats/sheets/*.sql"),
        ("release", "star/**/*.sql"),
    ],
)
def test_an_exposure_names_every_mart_that_it_reads(name, files):
    project = manifest()
    marts = {node.name for node in project.nodes.values() if node.resource_type == "model" and "marts" in node.fqn}
    source = "".join(path.read_text() for path in (ROOT / "src/popwarehouse/publish").glob(files))
    read = marts & set(re.findall(r"(?:from|join) (\w+)", source))
    assert read and read <= {ref.name for ref in project.exposures[f"exposure.popwarehouse.{name}"].refs}
