"""The rate macros and `popwarehouse rates`. Expected values are published examples, or are worked here from flat populations."""

import shutil
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import pytest
from scipy.stats import chi2

from harness import ROOT
from harness.dbt_run import build, dbt
from population.neighbourhoods import CITY, TOWN
from population.rated import NEIGHBOURHOODS, run_rates, saved
from popwarehouse.rates.warehouse import open_warehouse
from popwarehouse.runtime.project import macro_environment
from support import grid

FAULTS = ROOT / "tests" / "faults" / "rates"
LIMITS = ["", "_lower_95", "_upper_95"]
STANDARD = np.array([50, 55, 55, 55, 60, 60, 65, 70, 70, 70, 70, 65, 60, 55, 50, 40, 25, 15, 10]) / 1000
# The example of phe_life_expectancy in PHEindicatormethods.
LIFE = pd.DataFrame(
    {
        "age_from": [0, 1, *range(5, 95, 5)],
        "age_to": [0, *range(4, 90, 5), None],
        "population": map(int, "7060 35059 46974 48489 43219 38561 46009 57208 61435 55601 50209 56416 46411 39820 37978 37039 33288 23306 11936 11936".split()),  # noqa: SIM905
        "events": [17, 9, 4, 8, 20, 15, 24, 33, 50, 71, 100, 163, 263, 304, 536, 872, 1390, 1605, 1936, 1937],
    }
)  # fmt: skip


def macro(call, **tables):
    with duckdb.connect() as connection:
        for name, rows in tables.items():
            connection.register(name, pd.DataFrame(rows))
        return connection.sql(f"from ({MACROS.from_string('{{ ' + call + ' }}').render()}) order by all").df()


MACROS = macro_environment()


def figures(rows, name, where="true"):
    (row,) = duckdb.sql(f"from rows where {where}").df().to_dict("records")
    return [row[name + limit] for limit in LIMITS]


def poisson_limits(events):
    return np.array([chi2.ppf(0.025, 2 * events), chi2.ppf(0.975, 2 * events + 2)]) / 2


@pytest.fixture(scope="module")
def faulty(tmp_path_factory):
    return saved(tmp_path_factory.mktemp("faulty"), FAULTS / "population")


def test_life_expectancy_is_that_of_pheindicatormethods():
    rows = macro("life_expectancies('life')", life=LIFE).set_index("age_from")
    assert rows.loc[[0, 65, 90], ["life_expectancy", "lower_95", "upper_95"]].values == pytest.approx(
        np.array(
            [
                [80.16960813, 79.88268548, 80.45653078],
                [18.76856852, 18.57570352, 18.96143352],
                [6.16210635, 5.887683386, 6.436529314],
            ]
        ),
        abs=1e-5,
    )


def test_an_unsound_life_expectancy_is_withheld_with_its_reason():
    is_last = LIFE["age_from"] == 90
    cases = {
        "5,000 person-years": LIFE.assign(population=250, events=1),
        "no people": LIFE.assign(population=LIFE["population"].mask(LIFE["age_from"] == 20, 0)),
        "more deaths than people": LIFE.assign(events=LIFE["events"].mask(is_last, 20000)),
        "no deaths": LIFE.assign(events=LIFE["events"].mask(is_last, 0)),
        "over 20 years wide": LIFE.assign(events=LIFE["events"].mask(is_last, 2)),
        "missing": LIFE.assign(events=LIFE["events"].mask(is_last)),
    }
    life = pd.concat([rows.assign(reason=reason) for reason, rows in cases.items()])
    rows = macro("life_expectancies('life', ['reason'])", life=life).query("age_from == 0")
    assert len(rows) == 6 and rows["life_expectancy"].isna().all()
    assert all(reason in problem for reason, problem in zip(rows["reason"], rows["problem"], strict=True))
    with pytest.raises(duckdb.Error, match="open-ended"):
        macro("life_expectancies('life')", life=LIFE.head(16))


def test_the_slope_index_is_low_and_low_s_regression_with_its_simulated_interval():
    """The first area in the example of phe_sii, put through the regression and the draws that its manual describes."""
    people = np.array([7291, 7997, 6105, 7666, 5790, 6934, 5918, 5974, 7147, 7534])
    value = np.array([75.9, 78.3, 83.8, 83.6, 80.5, 81.1, 81.7, 84.2, 80.6, 86.3])
    error = np.array([1.64, 1.58, 1.51, 1.78, 1.7, 1.56, 1.37, 1.4, 2.43, 1.57])
    share = people / people.sum()
    drawn = np.c_[value, np.random.default_rng(1).normal(value, error, (200_000, 10)).T]
    slopes = np.polyfit(share.cumsum() - share / 2, drawn, 1, w=np.sqrt(share))[0]
    deciles = pd.DataFrame({"quantile": range(1, 11), "population": people, "value": value, "standard_error": error})
    (row,) = macro("slope_indices('deciles')", deciles=deciles[::-1]).to_dict("records")
    assert row["slope_index"] == pytest.approx(slopes[0])
    assert [row["lower_95"], row["upper_95"]] == pytest.approx(np.quantile(slopes, [0.025, 0.975]), abs=0.03)
    assert macro("slope_indices('deciles')", deciles=deciles.replace(75.9, np.nan))["slope_index"].isna().all()


@pytest.mark.parametrize(
    ("file", "rows", "expected"),
    [
        ("age_999.csv", 3, [33.319, 22.449, 47.602]),
        ("age_with_fraction.csv", 4, [39.841]),
        ("ends_at_85.csv", 18, [489.477, 443.904, 538.447]),
        ("year_without_events.csv", 8, [8.667, 4.461, 15.159]),
    ],
)
def test_reported_faults_in_the_macros_and_the_command(faulty, tmp_path, file, rows, expected):
    counts = pd.read_csv(FAULTS / file, parse_dates=["period_end"]).head(rows)
    with open_warehouse(faulty, None) as warehouse:
        warehouse.connection.register("counts", counts)
        found = warehouse.rows(
            "from ({{ standardised_rates(with_population('counts', 'mid_year'), ['area_code']) }}) order by all"
        )
    assert found.iloc[-1][["rate", "lower_95", "upper_95"]].tolist()[: len(expected)] == pytest.approx(
        expected, abs=1e-3
    )
    run = run_rates(faulty, tmp_path, counts, "--pool")
    assert figures(run.rows.tail(1), "standardised_rate")[: len(expected)] == pytest.approx(expected, abs=1e-3)
    assert ("85 and over" in run.said) == (file == "ends_at_85.csv")
    assert ("no rows for Area A2 in 2001" in run.said) == (file == "year_without_events.csv")


def test_an_age_of_999_is_refused(faulty, tmp_path):
    assert 'age_999.csv, line 5, column age: found "999"' in run_rates(faulty, tmp_path, FAULTS / "age_999.csv").said
    with open_warehouse(faulty, None) as warehouse, pytest.raises(duckdb.Error, match="An age is 999"):
        warehouse.rows("from {{ with_population(counts, 'mid_year') }}", counts=f"read_csv('{FAULTS / 'age_999.csv'}')")


def test_the_macro_keeps_a_sex_without_events_and_a_period_to_its_own_pool(city):
    counts = """(
        select day::date as period_end, * from (values
            ('2021-06-30', 'E06000001', 'male', 1, 1, 'first'), ('2021-06-30', 'E06000002', 'female', 1, 1, 'first'),
            ('2022-06-30', 'E01000001', 'male', 1, 1, 'second'), ('2019-06-30', 'E06000001', 'male', 1, 1, 'third')
        ) as typed (day, area_code, sex, age, events, pool)
    )"""
    with open_warehouse(city, None) as warehouse:
        rows = warehouse.rows(
            "select pool, area_code, sum(population), max(denominator_problem) "
            "from {{ with_population(counts, 'mid_year', ['pool']) }} group by all order by all",
            counts=counts,
        )
    assert rows.iloc[:3, 2].tolist() == pytest.approx([364_000, 364_000, 9100])
    assert len(rows) == 4 and "Add the mid-2019 edition" in rows.iloc[3, 3]


def test_rates_and_ratios_of_areas_their_parent_and_a_group(rates):
    counts = grid(year=[2021, 2022], area_code=[CITY, TOWN], sex=["F", "Males"], age=range(0, 91, 5))
    counts["events"] = np.where(counts["area_code"] == CITY, 3, 1) * (counts["age"] // 5 + 1)
    rows = rates(counts, "--pool").rows
    by_band, people = 4 * np.arange(1, 20), np.array([*[40_000] * 18, 8000])
    town = f"area_code = '{TOWN}' and sex = 'persons' and year = '2021 to 2022'"
    assert figures(rows, "crude_rate", town) == pytest.approx(np.r_[760, poisson_limits(760)] / 7.28, rel=1e-5)
    rate, spread = STANDARD @ (by_band / people), np.sqrt(STANDARD**2 @ (by_band / people**2) / 760)
    assert figures(rows, "standardised_rate", town) == pytest.approx(
        1e5 * (rate + spread * (np.r_[760, poisson_limits(760)] - 760)), rel=1e-5
    )
    assert figures(rows, "standardised_ratio", town) == pytest.approx(np.r_[760, poisson_limits(760)] / 1520, rel=1e-5)
    persons = rows.query("sex == 'persons'").set_index("area_code")
    assert persons["events"].to_dict() == {CITY: 2280, TOWN: 760, "H": 2660, "T": 3040}
    assert persons.loc["H", "area_name"] == "'=Hospital" and "share" in persons.loc["H", "note"]
    against_town = rates(counts.sample(frac=1, random_state=1), "--reference", "town", "--ages", "0-74").rows
    first = against_town.query(f"area_code == '{CITY}' and sex == 'male' and year == '2021'").iloc[0]
    assert first[["standardised_ratio", "events", "population"]].tolist() == [3, 360, 150_000]


def test_a_parent_needs_all_its_parts_and_is_not_counted_twice(rates):
    head = "year,area_code,age,events\n2022,E06000001,50,30\n"
    assert rates(head).rows["area_code"].tolist() == [CITY]
    assert (
        "no rows for the other" in rates("year,area_code,sex,age,events\n2022,Town,f,50,30\n2022,E06000001,m,50,3").said
    )
    assert rates(head, "--covers", "T").rows.set_index("area_code").loc["T", ["events", "population"]].tolist() == [
        30,
        728_000,
    ]
    rows = rates(head + "2022,E06000002,50,10\n2022,T,50,40").rows.set_index("area_code")
    assert rows.loc["T", "events"] == 40 and rows.loc[CITY, "standardised_ratio"] == 1.5
    merged = rates(head + "2021,OLD1,50,4\n2021,OLD2,50,5\n2022,Town,50,6", "--pool").rows.set_index("area_code")
    assert merged.loc[TOWN, "events"] == 15
    short = rates(head + "2021,OLD1,50,4\n2022,Town,50,6", "--pool")
    assert "also took in OLD2" in short.said and short.rows.query(f"area_code == '{TOWN}'")["crude_rate"].isna().all()


def test_deaths_by_neighbourhood_give_deciles_life_expectancy_and_its_slope(rates):
    counts = grid(year=[2021, 2022], area_code=NEIGHBOURHOODS[:-1], age=range(91))
    deprivation = 2 - counts["area_code"].str[-2:].astype(int) / 20
    counts["deaths"] = (200 * deprivation * (2e-5 * np.exp(0.1 * counts["age"]) + 0.005 * (counts["age"] == 0))).round()
    run = rates(counts, "--pool")
    deciles = run.rows.query("geography == 'Local deprivation decile'")
    assert deciles["population"].tolist() == [72_800] * 10 and "no rows for E01000020" in run.said
    poorest = counts[counts["area_code"].isin(NEIGHBOURHOODS[:2])]
    deaths = poorest.groupby(pd.cut(poorest["age"], [*LIFE["age_from"], 99], right=False))["deaths"].sum().values
    life = LIFE.assign(events=deaths, population=800 * np.array([1, 4, *[5] * 17, 1]))
    assert figures(deciles.head(1), "life_expectancy") == pytest.approx(
        macro("life_expectancies('life')", life=life).loc[0, ["life_expectancy", "lower_95", "upper_95"]].tolist()
    )
    for name in ("life_expectancy", "standardised_rate"):
        slope = np.polyfit(np.arange(0.05, 1, 0.1), deciles[name], 1)[0]
        assert deciles[f"{name}_slope_index"].tolist() == pytest.approx([slope] * 10, rel=1e-5)
    sheets = pd.read_excel(rates(counts, "--pool", out="rates.xlsx").path, None, header=None, engine="calamine")
    assert round(deciles["life_expectancy_slope_index"].iloc[0], 1) in sheets["Inequality"].values
    assert len(sheets["Rates"]) > len(run.rows)


def test_small_areas_person_years_are_those_of_the_denominators(rates, city):
    rows = rates("year,area_code,age,events\n2021/22,E01000001,50,1", "--period", "financial")
    assert rows.code == 1 and "Add the mid-2020 edition of the small-area estimates" in rows.said
    rows = rates("year,area_code,age,events\n2022/23,E01000001,50,1", "--period", "financial").rows
    with duckdb.connect(city, read_only=True) as connection:
        ((expected,),) = connection.sql("""
            select population from intermediate.int_small_area_denominators
            where period_end = '2023-03-31' and area_code = 'E01000001' and sex = 'persons' and band = 'all'
        """).fetchall()
    assert rows.loc[0, ["year", "population"]].tolist() == ["2022/2023", pytest.approx(expected)]


def test_people_with_several_events_widen_the_intervals_as_in_calculate_dsr(rates):
    """Its variance is the sum, over frequencies, of the frequency squared times the variance of those people's rate."""
    people = pd.DataFrame({"age": [20, 20, 70, 70], "events_per_person": [1, 3, 1, 5], "people": [40, 10, 20, 8]})
    weight = np.array([0.06, 0.06, 0.05, 0.05]) / 20_000 * 1e5
    events = people["people"] * people["events_per_person"]
    spread = np.sqrt((weight**2 * people["people"] * people["events_per_person"] ** 2).sum() / 130)
    expected = weight @ events + spread * (np.r_[130, poisson_limits(130)] - 130)
    records = people.loc[people.index.repeat(people["people"])].reset_index(drop=True)
    records = records.loc[records.index.repeat(records["events_per_person"]), ["age"]].reset_index(names="person_id")
    for counts in (people, people.drop(columns="people").assign(events=events), records):
        rows = rates(counts.assign(year=2022, area_code=TOWN)).rows
        assert figures(rows, "standardised_rate") == pytest.approx(expected, rel=1e-4)
    assert figures(rows, "crude_rate")[2] == pytest.approx(
        (130 + np.sqrt(350 / 130) * (poisson_limits(130)[1] - 130)) / 3.64, rel=1e-4
    )


def test_bands_that_cut_the_standard_totals_and_blanks(rates):
    run = rates(
        """
        Admissions by cause
        Year;Area code;Age group;Events;Main cause
        2022;E06000002;Under 16;64;falls
        2022;E06000002;16 to 64;196;falls
        2022;E06000002;65 and over;520;falls
        2022;E06000002;All ages;780;falls
        2022;E06000002;16 to 64;[c];burns
        """,
        *("--by", "Main cause"),
    )
    rows = run.rows.set_index("main_cause")
    assert rows.loc["falls", "standardised_rate"] == pytest.approx(17_100 * 0.001 + 63_400 * 0.001 + 19_500 * 0.005)
    assert pd.isna(rows.loc["burns", "crude_rate"]) and "line 7: the count is blank" in run.said


@pytest.mark.parametrize(
    ("rows", "options", "said"),
    [
        ("2021,Town,f,5,9\n2022,Town,f,5,9", "--pool --period calendar_year", "Add the mid-2020 edition"),
        ("2040,Town,f,5,9", "", "Add the mid-2040 edition"),
        ("2022,Twon,f,5,9\n2022,T,f,5,9", "", 'line 2, column area_code: found "Twon"'),
        ("2022,Town,1,5,9", "", "line 2, column sex"),
        ("2022,Town,f,5,-9", "", "line 2, column events"),
        ("2020-22,Town,f,5,9", "", "line 2, column year"),
        ("2022,Town,f,0-15,9\n2022,Town,f,10-19,9", "", "line 3, column age"),
        ("2022,Town,f,5,9\n2022,Town,f,Total,10", "", "line 3: this total is 10"),
        ("2022,Town,f,65+,9", "--ages 0-74", "a band that --ages cuts"),
        ("2022,Town,f,5,9", "--pool 3", "needs 3 years in a row"),
        ("2022,Town,f,5,9", "--reference T", "do not cover all of Top"),
    ],
)
def test_what_is_refused(rates, rows, options, said):
    run = rates("year,area_code,sex,age,events\n" + rows, *options.split())
    assert run.code == 1 and said in run.said


@pytest.mark.slow
def test_after_a_real_build_dbt_s_log_and_the_command_name_the_missing_edition(tmp_path: Path):
    run = build(tmp_path, FAULTS / "population")
    assert run.success, run.log
    warehouse = tmp_path / "warehouse.duckdb"
    with duckdb.connect(warehouse) as connection:
        connection.execute(
            f"create table counts as select * replace ('1998-12-31'::date as period_end) from '{FAULTS / 'ends_at_85.csv'}'"
        )
    counts = "api.Relation.create(target.database,'main','counts')"
    shown = dbt(
        f"show --inline {{{{popwarehouse.crude_rates(popwarehouse.with_population({counts},'calendar_year'))}}}}",
        tmp_path,
    )
    assert shown.success and "Add the mid-1997 edition" in shown.log, shown.log
    rows = run_rates(warehouse, tmp_path, FAULTS / "ends_at_85.csv").rows
    assert rows["standardised_rate"].tolist() == pytest.approx([489.477], abs=1e-3)


def test_rates_over_an_adjusted_base_say_so(city, rates, tmp_path):
    counts = f"year,area_code,events\n2022,{CITY},40"
    assert "base_adjustment" not in rates(counts).rows
    with duckdb.connect(warehouse := shutil.copy(city, tmp_path)) as connection:
        connection.execute("update intermediate.int_population_totals set basis = 'indicated' where basis = 'official'")
    run = run_rates(warehouse, tmp_path, counts)
    assert "not official" in run.rows["base_adjustment"].item() and "are not the official estimates" in run.said
