"""Releases are unrounded here, which is the solver's best case. What is small comes from the warehouse, by plain SQL."""

import shutil
from dataclasses import replace

import duckdb
import numpy as np
import pandas as pd
import pytest
from scipy.linalg import null_space

from harness.replay import replay
from popwarehouse.publish import ReleaseError
from popwarehouse.publish.build import Table, load_build
from popwarehouse.publish.disclosure import control, policy
from popwarehouse.publish.disclosure.identities import Counts, Prose
from popwarehouse.publish.disclosure.policy.defaults import complete
from popwarehouse.publish.formats.files import write_parquet
from popwarehouse.publish.release import publish
from popwarehouse.runtime.project import read_seed
from publish.solver import GROSS, Reader
from publish.warehouses import put_marts
from support import grid, write_inputs

pytestmark = pytest.mark.slow

A3_BIRTHS = "area_code == 'A3' and quarter_end.astype('str') == '2021-12-31'"
POPULATION = {"population_components": GROSS, "population_flows": ["people"], "population_forecasts": ["forecast"]}
_STEPS = "step in ('raw', 'early_leavers', 'indefinite_leave') and direction <> 'net'"
FLOWS_FROM_RECORDS = [
    ("migration_estimates", "estimate", "direction <> 'net' and source = 'border'"),
    ("migration_waterfall", "people", f"{_STEPS} and nationality in ('eu', 'non_eu')"),
]
FROM_RECORDS = [
    ("migration_breakdown", "people", "sex_basis = 'records'"),
    ("migration_profiles", "people", "basis = 'records'"),
    *(("migration_dual_system", column, "true") for column in ("in_border", "in_rapid", "in_both")),
    *(("migration_coverage", column, "true") for column in ("border_non_eu", "rapid_non_eu", "rapid_eu")),
    ("migration_classification_agreement", "people", "true"),
    ("migration_departure_agreement", "people", "true"),
    ("migration_provisional_calibration", "cases", "true"),
    ("labour_market_estimates", "respondents", "true"),
]


class Marts:
    """The true marts, in a release's order, and releases of them."""

    def __init__(self, built, folder, source=None):
        self.truth, self.folder = duckdb.connect(), folder
        build = load_build(self.truth, built, None)
        self.tables, self.settings = build.tables, build.settings | {"release_rounding": 0, "release_threshold": 0}
        held = set(source.query("show tables")["name"]) if source else ()
        for name in self.tables.keys() & held:
            self.truth.register("rows", source.connection.table(name).to_arrow_table())
            self.truth.execute(
                f"create or replace table {name} as from rows order by {', '.join(self.tables[name].key)}"
            )

    def release(self, before="", is_controlled=True, **settings):
        connection = duckdb.connect()
        for name in self.tables:
            connection.from_arrow(self.truth.table(name).to_arrow_table()).create(name)
        connection.execute(before)
        if is_controlled:
            control(connection, self.tables, self.settings | settings)
        for name in self.tables:
            write_parquet(connection, name, self.folder)
        return self.folder / "parquet"

    def small(self, table, column, where="true", under=5):
        query = f"select rowid from {table} where abs({column}) between 1e-5 and {under} - 1e-5 and {where}"
        return [at for (at,) in self.truth.sql(query).fetchall()]

    def recovered(self, reader, counts, under):
        cells = [
            (table, column, at) for table, column, where in counts for at in self.small(table, column, where, under)
        ]
        assert cells
        return [cell for cell in cells if reader.value((1, *cell)) is not None]


def population_counts():
    return [(table, column, "true") for table, columns in POPULATION.items() for column in columns]


@pytest.fixture
def marts(built, tmp_path):
    return Marts(built, tmp_path)


@pytest.fixture(scope="module")
def country(simulated_warehouse, tmp_path_factory):
    return Marts(simulated_warehouse, tmp_path_factory.mktemp("country"))


@pytest.fixture(scope="module")
def default_release(country):
    return Reader(country.release()).solve()


def blanked(table, columns, where):
    """SQL for suppression that looks no further than these cells."""
    blanks = ", ".join(f"{column} = null" for column in columns.split())
    return f"""
        alter table {table} add if not exists is_suppressed boolean default false;
        update {table} set {blanks}, is_suppressed = true where {where};
    """


def only(marts, *prefixes):
    """SQL that empties the other subjects' marts, so that no cover is sought for them."""
    others = tuple({"population", "migration", "labour", "survey", "census"} - set(prefixes))
    return "".join(f"delete from {name};" for name in marts.tables if name.startswith(others))


def test_the_solver_finds_births_that_are_hidden_behind_other_change(marts):
    where = "area_code in ('A2', 'A3') and quarter_end = '2021-12-31'"
    naive = blanked("population_components", "births other_change", where) + blanked(
        "population_flows", "people", where
    )
    naive += "delete from population_forecasts"
    reader = Reader(marts.release(naive, is_controlled=False)).solve()
    (at,) = reader.tables["population_components"].query(A3_BIRTHS).index
    assert reader.value((1, "population_components", "births", at)) == pytest.approx(4)


@pytest.mark.usefixtures("parquet_only")
def test_the_fault_s_small_counts_can_be_neither_read_nor_solved_for(marts, warehouse, change, tmp_path):
    change(release_rounding=0)
    link = publish(warehouse, tmp_path / "published")[0]
    reader = Reader(link / "parquet").solve()
    assert marts.recovered(reader, population_counts(), under=10) == []
    (at,) = reader.tables["population_components"].query(A3_BIRTHS).index
    lowest, highest = reader.bounds("population_components", "births", at)
    assert lowest < 1 and highest >= 10
    totals = reader.tables["population_components"].query("area_code == 'C'")
    assert not totals["is_suppressed"].any() and reader.tables["population_estimates"]["population"].notna().all()


def test_a_quarter_is_not_given_away_by_its_share_of_the_year(built, fault, tmp_path):
    annual = pd.DataFrame(
        [
            [2022, "A1", 400, 380, 900, 800, 500, 300],
            [2022, "A2", 250, 260, 500, 560, 200, 150],
            [2022, "A3", 120, 110, 200, 240, 30, 90],
        ],
        columns=["year", "area_code", *GROSS],
    )
    inputs = write_inputs(
        tmp_path / "inputs", annual_components=annual, seasonal_profile=read_seed("default_seasonal_profile")
    )
    for name in ("areas.csv", "mid_year_estimates.csv"):
        shutil.copy(fault / name, inputs)
    marts = Marts(built, tmp_path, replay("tag:population", inputs))
    # 30 immigrants a year are 12.3 from July to September, and about 6 in each other quarter.
    where = "area_code in ('A2', 'A3') and month(quarter_end) <> 9"
    naive = blanked("population_flows", "people", where) + blanked(
        "population_components", "international_in international_out", where
    )
    counts = [("population_components", "international_in", "true")]
    assert len(marts.recovered(Reader(marts.release(naive, is_controlled=False)).solve(), counts, under=10)) == 6
    assert marts.recovered(Reader(marts.release(release_threshold=10)).solve(), population_counts(), under=10) == []


def test_no_count_from_records_can_be_solved_for(country, default_release):
    assert [counts for counts in FROM_RECORDS if not country.small(*counts)] == []
    assert country.recovered(default_release, FROM_RECORDS, under=5) == []


def test_a_small_country_s_flows_cannot_be_solved_for(built, small_country, tmp_path):
    small = Marts(
        built,
        tmp_path,
        replay("+migration_estimates +migration_headline +migration_waterfall", small_country, draws=100),
    )
    assert [counts for counts in FLOWS_FROM_RECORDS if not small.small(*counts)] == []
    assert small.recovered(Reader(small.release()).solve(), FLOWS_FROM_RECORDS, under=5) == []


@pytest.mark.parametrize("source", ["in_border", "in_rapid"])
def test_people_in_only_one_source_cannot_be_had_by_subtraction(country, default_release, source):
    table = "migration_dual_system"
    rows = country.small(table, f"{source} - in_both")
    # This only shows that there is something to hide. How many small groups the simulator makes is chance.
    assert len(rows) > 5
    assert [default_release.value((1, table, source, at), (-1, table, "in_both", at)) for at in rows] == [None] * len(
        rows
    )


def test_respondents_over_64_cannot_be_had_by_subtraction(country, default_release):
    table = "labour_market_estimates"
    pairs = country.truth.sql(f"""
        select adults.rowid, younger.rowid from {table} as adults
        inner join {table} as younger using (period_end, sex, area_code, country_of_birth, measure)
        where adults.age_group = '16+' and younger.age_group = '16-64'
            and adults.respondents - younger.respondents between 1 and 4
    """).fetchall()
    assert pairs
    for adults, younger in pairs:
        assert default_release.value((1, table, "respondents", adults), (-1, table, "respondents", younger)) is None


def test_a_share_does_not_give_a_small_count(country, default_release):
    assert country.small("migration_provisional_calibration", "cases * observed_share", "cases >= 5")
    bands = default_release.tables["migration_provisional_calibration"].dropna()
    assert len(bands) and not (bands["cases"] * bands["observed_share"]).between(0.5, 4.5).any()


def test_a_total_s_coverage_is_too_coarse_to_search_for_its_strata(default_release):
    """Even here, where the settings round nothing."""
    rows = default_release.tables["migration_coverage"]
    hides = rows["rapid_non_eu"].isna().groupby([rows["tax_year_ending"], rows["direction"]]).transform("any")
    totals = rows[hides & (rows["sex"] == "total")]
    assert len(totals) and totals[["coverage_lower_95", "coverage_upper_95"]].isna().all(axis=None)
    assert (totals[["eu_estimate", "lower_95", "upper_95"]] % 1 == 0).all(axis=None)
    assert totals["coverage"].tolist() == pytest.approx(
        (totals["rapid_non_eu"] / totals["border_non_eu"]).round(3).tolist()
    )


def test_a_release_that_hides_nothing_keeps_every_digit(country):
    rows = pd.read_parquet(country.release(record_threshold=0, release_rounding=1) / "migration_coverage.parquet")
    assert (
        rows["coverage_upper_95"].tolist()
        == country.truth.table("migration_coverage").df()["coverage_upper_95"].tolist()
    )


def test_ordinary_figures_are_shown_by_default(default_release):
    tables = default_release.tables
    assert tables["migration_headline"].query("period_type != 'month'")["estimate"].notna().all()
    assert tables["labour_market_headline"]["estimate"].notna().all()
    for name in (name for name in tables if name.startswith(("population", "census"))):
        assert "is_suppressed" not in tables[name] or not tables[name]["is_suppressed"].any(), name


def test_a_threshold_covers_every_subject(country):
    counts = [
        *population_counts(),
        *FLOWS_FROM_RECORDS,
        *FROM_RECORDS,
        ("population_estimates", "population", "true"),
        *(("population_account", column, "true") for column in ("births", "deaths", "moves_in", "moves_out")),
        ("migration_headline", "estimate", "direction <> 'net'"),
        ("migration_breakdown", "people", "true"),
        ("census_implied_migration", "deaths", "deaths > 0"),
        ("census_area_adjustment", "estimated_men", "true"),
    ]
    assert country.recovered(Reader(country.release(release_threshold=10)).solve(), counts, under=10) == []


def test_a_small_population_by_birth_is_not_in_next_year_s_change(country):
    ((least,),) = country.truth.sql("select min(population) from labour_population_by_birth").fetchall()
    reader = Reader(country.release(only(country, "labour", "survey"), release_threshold=least + 1)).solve()
    assert country.recovered(reader, [("labour_population_by_birth", "population", "true")], under=least + 1) == []


def test_a_few_lost_study_members_are_not_in_any_decade_s_rates(country):
    cohort = "sex = 'male' and age_from = 30"
    few = f"""
        update census_attrition set immigrant_attrition = 3, expected_members = expected_members + immigrant_attrition - 3
        where is_base_decade and {cohort}
    """
    reader = Reader(country.release(few + ";" + only(country, "census"))).solve()
    rows = reader.tables["census_attrition"].query("sex == 'male' and age_from == 30")
    assert rows[["immigrant_attrition", "immigrant_rate", "expected_members"]].isna().all(axis=None)
    assert reader.value((1, "census_attrition", "immigrant_attrition", rows.query("is_base_decade").index[0])) is None
    assert reader.tables["census_attrition"]["is_suppressed"].sum() == len(rows)


def test_an_adjustment_that_scales_up_a_hidden_member_is_too_coarse_to_show_him(country):
    """With 200 times the men, each member of the study stands for about 100, as in England and Wales."""
    larger = f"""
        update census_attrition set immigrant_attrition = 3 where is_base_decade and sex = 'male' and age_from = 30;
        update census_sex_ratio_adjustment set estimated_men = 200 * estimated_men, male_adjustment = 200 * male_adjustment;
        update census_area_adjustment set male_adjustment = 200 * male_adjustment; {only(country, "census")}
    """
    folder = country.release(larger, release_rounding=1)
    national, areas = (pd.read_parquet(folder / f"census_{name}_adjustment.parquet") for name in ("sex_ratio", "area"))
    true = 200 * country.truth.table("census_sex_ratio_adjustment").df()["male_adjustment"]
    assert national["male_adjustment"].tolist() == true.round(-3).tolist()
    summed = areas.groupby(areas["age"].clip(upper=85) // 5)["male_adjustment"].sum()
    assert summed.tolist() == pytest.approx(national["male_adjustment"].tolist(), abs=20) != true.tolist()


def test_notes_do_not_quote_small_counts_from_records(warehouse, tmp_path):
    with duckdb.connect(warehouse) as connection:
        for count in (3, 30):
            message = f"{count} people in 2021-03 lack tenure"
            connection.execute(
                "insert into labour_notes (severity, topic, message, cause) values ('warning', 'answers', $1, $1)",
                [message],
            )
    link = publish(warehouse, tmp_path / "published")[0]
    for name in ("csv/labour_notes.csv", "csv/production_notes.csv", "report.html"):
        text = (link / name).read_text()
        assert "[c] people in 2021-03" in text and "30 people in" in text and "3 people in" not in text


def add_table(marts, name, query, key, is_users_own=False, **units):
    marts.truth.execute(f"create table {name} as {query}")
    columns = {column: ("", units.get(column, "label")) for column in marts.truth.table(name).columns}
    marts.tables[name] = Table("", key, columns, is_users_own=is_users_own)


def test_a_mart_with_no_policy_is_refused_until_it_has_one(marts, monkeypatch):
    query = (
        "from (values ('A1', 3, 'A1 has 3, not 1,250.5'), ('A2', 30, 'A2 has 30')) as t (area_code, people, message)"
    )
    add_table(marts, "findings", query, ["area_code"], people="people")
    with pytest.raises(ReleaseError, match="findings counts people but has no disclosure policy"):
        marts.release()
    monkeypatch.setattr(policy, "RULES", [*policy.RULES, Counts("findings", "people"), Prose("findings", "message")])
    rows = pd.read_parquet(marts.release(release_threshold=10) / "findings.parquet")
    assert rows["people"].isna().tolist() == [True, False]
    assert rows["message"].tolist() == ["A1 has [c], not [c]", "A2 has 30"]


@pytest.mark.parametrize(
    ("word", "is_users_own", "shown"),
    [("record_count", False, [30]), ("count", False, [3, 30]), ("not_count", True, [1, 3, 30]), ("ours", True, [30])],
)
def test_a_column_s_meta_is_its_rule(marts, word, is_users_own, shown):
    add_table(
        marts,
        "rolls",
        "select n as id, n as pupils from unnest([1, 3, 30]) as t (n)",
        ["id"],
        is_users_own,
        pupils="people",
    )
    marts.tables["rolls"] = replace(marts.tables["rolls"], disclosure={"pupils": word})
    assert pd.read_parquet(marts.release(release_threshold=2) / "rolls.parquet")["pupils"].dropna().tolist() == shown


def test_a_misspelt_rule_in_a_mart_is_refused(marts):
    marts.tables["population_flows"] = replace(marts.tables["population_flows"], disclosure={"people": "counts"})
    with pytest.raises(ReleaseError, match=r'population_flows.people is "counts"; expected count, record_count'):
        marts.release()


def test_a_warehouse_that_recorded_no_rules_gets_the_same_ones(marts):
    assert marts.tables["migration_coverage"].disclosure["rapid_eu"] == "record_count"
    unrecorded = {name: replace(table, disclosure=None) for name, table in marts.tables.items()}
    assert complete(policy.RULES, unrecorded) == complete(policy.RULES, marts.tables)


def test_a_new_column_of_people_is_protected_without_a_word(marts):
    table = "population_components"
    marts.truth.execute(
        f"alter table {table} add twins double default 50; update {table} set twins = 2 where rowid = 0"
    )
    marts.tables[table].columns["twins"] = ("", "people")
    rows = pd.read_parquet(marts.release(release_threshold=3) / f"{table}.parquet")
    # One other area is hidden as cover, and the rest stand.
    assert pd.isna(rows["twins"][0]) and rows.loc[rows["twins"].isna(), "area_code"].nunique() == 2


def test_a_user_s_model_is_protected_without_a_policy(marts):
    query = """
        select *, boys + girls as pupils, boys / pupils as share
        from (values ('A1', 40, 50), ('A2', 20, 30), ('A3', 2, 25), ('C', 62, 105)) as t (area_code, boys, girls)
    """
    add_table(
        marts, "pupils", query, ["area_code"], True, boys="people", girls="people", pupils="people", share="fraction"
    )
    rows = pd.read_parquet(marts.release() / "pupils.parquet").set_index("area_code")
    assert rows.index[rows["is_suppressed"]].tolist() == ["A2", "A3"]
    assert rows.loc[["A2", "A3"], ["boys", "girls", "pupils", "share"]].isna().all(axis=None)


@pytest.mark.parametrize("is_users_own", [True, False])
def test_a_new_table_s_group_less_its_other_area_is_no_hidden_count(marts, is_users_own):
    marts.truth.execute("insert into area_groups (group_code, area_code, share) values ('G', 'A1', 1), ('G', 'A3', 1)")
    query = "from (values ('A1', 40), ('A2', 20), ('A3', 2), ('C', 62), ('G', 42)) as t (area_code, pupils)"
    add_table(marts, "rolls", query, ["area_code"], is_users_own, pupils="people")
    marts.tables["rolls"] = replace(marts.tables["rolls"], disclosure={"pupils": "record_count"})
    shown = set(pd.read_parquet(marts.release() / "rolls.parquet").dropna()["area_code"])
    assert shown and "A3" not in shown and not {"A1", "G"} <= shown and not {"A1", "A2", "C"} <= shown


def test_a_user_s_copy_does_not_show_the_cover(marts):
    query = "select quarter_end, area_code, deaths as died from population_components"
    add_table(marts, "copied", query, ["quarter_end", "area_code"], True, died="people")
    folder = marts.release(release_threshold=10)
    deaths = pd.read_parquet(folder / "population_components.parquet")["deaths"]
    assert deaths.isna().any() and deaths.isna().equals(pd.read_parquet(folder / "copied.parquet")["died"].isna())


def components(link):
    return pd.read_parquet(link / "parquet" / "population_components.parquet")


def triple(warehouse, tables):
    with duckdb.connect(warehouse) as connection:
        for name in (name for name in tables if name.startswith("population")):
            if changes := [f"{column} = 3 * {column}" for column in tables[name].with_unit("people")]:
                connection.execute(f"update {name} set {', '.join(changes)}")


@pytest.mark.parametrize("has_ledger", [True, False])
@pytest.mark.usefixtures("parquet_only")
def test_a_cell_stays_hidden_while_its_value_stands(marts, warehouse, change, tmp_path, has_ledger):
    store, ledger = tmp_path / "published", tmp_path / "warehouse.duckdb.suppressed"
    first = components(publish(warehouse, store)[0])
    if not has_ledger:
        shutil.rmtree(ledger)
    change(release_threshold=0, release_rounding=0)
    link, manifest, _ = publish(warehouse, store)
    assert manifest["release"] == 2 and components(link).isna().equals(first.isna())
    assert marts.recovered(Reader(link / "parquet").solve(), population_counts(), under=10) == []
    assert not publish(warehouse, store)[2]

    triple(warehouse, marts.tables)
    link, manifest, _ = publish(warehouse, store)
    assert components(link).query(A3_BIRTHS)["births"].tolist() == [12] and manifest["suppressed_rows"] == {}


def test_the_published_folder_holds_nothing_of_the_hidden_values(warehouse, tmp_path):
    """Two warehouses that differ only in what is hidden give the same bytes."""
    other = tmp_path / "other" / warehouse.name
    other.parent.mkdir()
    with duckdb.connect(shutil.copy(warehouse, other)) as connection:
        shift = "case area_code when 'A3' then 1 when 'A2' then -1 else 0 end"
        connection.execute(f"""
            update population_components set births = births + {shift}, deaths = deaths + {shift} where month(quarter_end) = 12;
            update population_flows set people = people + {shift} where month(quarter_end) = 12 and flow in ('births', 'deaths')
        """)
    contents = []
    for each in (warehouse, other):
        store = publish(each, each.parent / "published")[0].parent
        contents.append({path.relative_to(store): path.read_bytes() for path in store.rglob("*") if path.is_file()})
    assert contents[0].keys() == contents[1].keys()
    assert [path for path in contents[0] if contents[0][path] != contents[1][path]] == []


@pytest.mark.usefixtures("parquet_only")
def test_a_figure_that_was_released_before_is_no_cover(built, warehouse, change, fault, tmp_path, caplog):
    """A3's births are corrected from 40 to 4, and the reader fills in what is unchanged from the first release."""
    store, inputs = tmp_path / "published", shutil.copytree(fault, tmp_path / "inputs")
    births = pd.read_csv(inputs / "births.csv")
    births.loc[(births["area_code"] == "A3") & (births["quarter"] == "2021-Q4"), "occurrences"] = 20
    put_marts(warehouse, replay("tag:population", write_inputs(inputs, births=births)), "population_")
    change(release_rounding=0)
    first = components(publish(warehouse, store)[0])
    shutil.copy(built, warehouse)
    change(release_rounding=0)
    both = shutil.copytree(publish(warehouse, store)[0], tmp_path / "both")

    truth = Marts(built, tmp_path).truth.table("population_components").df()
    figures = truth.select_dtypes("float").columns
    known = components(both).fillna(first[figures].where(first[figures] == truth[figures]))
    (both / "parquet" / "population_components.parquet").unlink()
    known.to_parquet(both / "parquet" / "population_components.parquet")
    (at,) = known.query(A3_BIRTHS).index
    assert first["births"][at] == 40 and "give away" not in caplog.text
    assert Reader(both / "parquet").solve().value((1, "population_components", "births", at)) is None


@pytest.mark.usefixtures("parquet_only")
def test_the_publisher_is_told_when_an_earlier_release_showed_a_small_figure(warehouse, change, tmp_path, caplog):
    change(release_threshold=0)
    publish(warehouse, tmp_path / "published")
    change(release_threshold=10)
    link = publish(warehouse, tmp_path / "published")[0]
    assert components(link).query(A3_BIRTHS)["births"].isna().all()
    assert "Earlier releases give away" in caplog.text


PARENTS = {"T": None, "N": "T", "S": "T", "N1": "N", "N2": "N", "N3": "N", "S1": "S", "S2": "S"}
LOWEST = ["N1", "N2", "N3", "S1", "S2"]
GROUPS = {"G1": {"N1": 1, "S1": 1}, "G2": {"N2": 0.5, "N3": 1}, "G3": {"S1": 1, "S2": 0.25}}
CELLS = grid(area_code=LOWEST, sex=["female", "male"], age=range(91))


@pytest.fixture(scope="module")
def villages(built, tmp_path_factory):
    """N1 has 3 girls of 15, in an age group that is not small, and 4 men of 90 and over."""
    folder = tmp_path_factory.mktemp("villages")
    people = CELLS.assign(population=40.0 + CELLS["area_code"].map(LOWEST.index) * 10 + CELLS["age"] % 7)
    people.loc[people.eval("area_code == 'N1' and sex == 'female' and age == 15"), "population"] = 3
    people.loc[people.eval("area_code == 'N1' and sex == 'male' and age == 90"), "population"] = 4
    flows = dict.fromkeys(GROSS, 400) | {"births": 100, "deaths": 90}
    inputs = write_inputs(
        folder / "inputs",
        areas=pd.DataFrame({"area_code": list(PARENTS), "area_name": list(PARENTS), "parent_code": PARENTS.values()}),
        mid_year_estimates=pd.concat([people.assign(year=year) for year in (2020, 2021)]),
        annual_components=grid(year=[2021], area_code=LOWEST).assign(**flows),
        area_groups=pd.DataFrame(
            [("Own", code, code, *part) for code, parts in GROUPS.items() for part in parts.items()],
            columns=["geography", "group_code", "group_name", "area_code", "share"],
        ),
    )
    return Marts(built, folder, replay("tag:population", inputs, release_threshold=10))


def people_in(area_code, sex, age_from, age_to):
    """A figure, as weights on every lowest area's single ages."""
    parts = GROUPS.get(area_code) or {code: 1 for code in LOWEST if area_code in ("T", code, code[0])}
    is_counted = CELLS["age"].between(age_from, 90 if pd.isna(age_to) else age_to) & (
        (CELLS["sex"] == sex) | (sex == "persons")
    )
    return (CELLS["area_code"].map(parts).fillna(0) * is_counted).to_numpy(float)


def solvable_figures(estimates, denominators, figures):
    """Those that mid-2021's shown rows fix, when every single age is unknown."""
    shown = pd.concat([estimates.rename(columns={"quarter_end": "period_end"}), denominators])
    shown = shown[pd.to_datetime(shown["period_end"]) == "2021-06-30"].dropna(subset="population")
    freedom = null_space(np.array([people_in(*row) for row in shown[list(FIGURE)].itertuples(index=False)]))
    return [figure for figure in figures if np.abs(people_in(*figure) @ freedom).max() < 1e-8]


FIGURE = ("area_code", "sex", "age_from", "age_to")
GIRLS, OLD_MEN = ("N1", "female", 15, 15), ("N1", "male", 90, 90)


def released(folder, *names):
    return [pd.read_parquet(folder / f"population_{name}.parquet") for name in names]


def test_overlapping_bands_and_groups_tell_no_small_or_hidden_figure(villages):
    estimates, denominators = released(villages.release(release_threshold=10), "estimates", "denominators")
    hidden = estimates.query("is_suppressed and quarter_end.astype('str') == '2021-06-30'")
    figures = [GIRLS, OLD_MEN, *hidden[list(FIGURE)].itertuples(index=False)]
    unprotected = villages.truth.sql("from population_denominators").df()
    assert GIRLS in solvable_figures(estimates, unprotected, figures)
    assert len(hidden) >= 4 and solvable_figures(estimates, denominators, figures) == []
    assert "smallest_slice" not in denominators
    assert not denominators.query("area_code in ('T', 'S', 'S1', 'S2', 'G3')")["is_suppressed"].any()
    assert denominators.query("band == 'all' and sex == 'persons'")["population"].notna().all()
    girls = denominators.query("area_code == 'N1' and sex != 'male' and band == '0 to 15' and period_type != 'quarter'")
    assert girls.query("period_end.astype('str') <= '2022-03-31'")[["population", "upper_95"]].isna().all(axis=None)


def test_bands_do_not_tell_a_single_age_that_is_hidden_as_issued(villages):
    """With a threshold of 2 no slice is small, so only the edition's own hidden cells are at stake."""
    issued = """
        insert into population_official by name
        select 'e' as edition, 2021 as year, 'S1' as area_code, 'male' as sex, age, true as is_newest_edition,
            if(age = 19, 1, 30) as population
        from range(15, 20) as ages (age)
    """
    (denominators,) = released(villages.release(issued, release_threshold=2), "denominators")
    hidden = denominators.query(
        "is_suppressed and period_type == 'mid_year' and period_end.astype('str') == '2021-06-30'"
    )
    assert set(hidden["band"]) == {"0 to 15", "0 to 17", "16 to 64", "18+"}
    assert set(hidden["area_code"]) == {"S1", "G1", "G3"} and set(hidden["sex"]) == {"male", "persons"}


def test_indicators_tell_nothing_that_their_tables_hide(villages):
    few = """
        update population_components set births = births - 23, other_change = other_change + 23
        where area_code in ('N1', 'N', 'T') and quarter_end = '2020-12-31'
    """
    indicators, components = released(
        villages.release(few, release_threshold=10, release_rounding=100), "indicators", "components"
    )
    year = indicators.query("period_end.astype('str') == '2021-06-30'").set_index("area_code")
    assert components.query("area_code == 'N1' and quarter_end.astype('str') == '2020-12-31'")["births"].isna().all()
    lost = ["births", "natural_change_rate", "median_age", "child_dependency_ratio", "dependency_ratio"]
    assert year.loc[["N1", "G1"], lost].isna().all(axis=None) and year.loc["T", lost].notna().all()
    # T had 500 births and 450 deaths, which round alike or 100 apart.
    assert round(year.at["T", "natural_change_rate"] * year.at["T", "opening_population"], 6) in (0, 100)


def test_a_band_of_one_age_is_withheld_like_an_age_group_of_one(villages):
    infants = "update population_denominators set age_to = 0 where band = '0 to 15'"
    (rows,) = released(villages.release(infants), "denominators")
    assert rows["population"].isna().equals(rows.eval("band == '0 to 15' and basis != 'official'"))
    assert released(villages.release(infants, release_single_ages=True), "denominators")[0]["population"].notna().all()


def test_a_release_of_my_areas_hides_what_would_tell_another_area_s_small_count(
    warehouse, change, tmp_path, parquet_only
):
    """A3's small count is the country's less A1's and A2's, whether or not A3 is released."""
    whole = publish(warehouse, tmp_path / "whole")[0]
    with duckdb.connect(warehouse) as connection:
        connection.execute("update areas set is_my_area = area_code <> 'A3'")
    change(release_scope='"my_areas"')
    narrowed = publish(warehouse, tmp_path / "narrowed")[0]
    every, mine = (pd.read_parquet(each / "parquet" / "population_components.parquet") for each in (whole, narrowed))
    assert mine.equals(every.query("area_code != 'A3'").reset_index(drop=True))
    assert mine.loc[mine["quarter_end"].astype(str) == "2021-12-31", "births"].isna().any()
