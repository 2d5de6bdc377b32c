"""Households, pupils and other derived forecasts. Every expected figure is worked by hand."""

import pandas as pd
import pytest

from harness.compiled import compiled
from harness.replay import replay
from population.neighbourhoods import CITY, LOOKUP, SHARES, TOWN, authorities, small
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.orchestration.scaffold import create_project
from support import CASES, case_settings, write_inputs

NORTH, SOUTH = "E05000001", "E05000002"
FIRST, SECOND, THIRD, FOURTH = SHARES
HEADER = "measure,year,area_code,sex,age,rate,count,age_at,outside_communal"
RATES = (
    f"""{HEADER}
    care,2022,,,65+,0.1,,,
    care,2032,,,65+,0.2,,,
    workers,,,,16-64,0.4,,,
    workers,,T,Persons,16-64,0.6,,,
    workers,,Town,female,16-64,0.8,,,
    workers,2030,Town,male,16-64,0.7,,,
    workers,2022,{NORTH},,16-64,,1470,,
    retiring,,,,65,1,,1 September,
    lodgers,,,,20,0.5,,,true
    pupils,2021/22,{SOUTH},,Reception,,100,,
    pupils,2021/22,{SOUTH},,Year 1,,90,,
    pupils,2021/22,{SOUTH},,Year 2,,80,,
    pupils,2022/23,{SOUTH},,Reception,,110,,
    pupils,2022/23,{SOUTH},,Year 1,,120,,
    pupils,2022/23,{SOUTH},,Year 2,,81,,
    juniors,2021/22,Town,,primary,,1000,,
    juniors,2022/23,Town,,primary,,1210,,
    juniors,2015/16,Town,,primary,,900,,
    patients,2022,EAST,,0+,,910,,
    patients,2022,WEST,,0+,,4,,
    clinic,2022,BOTH,,0+,,3640,,
    infants,2022,PLAN,,Year 2,,50,,
    infants,2022,PLAN,,Year 3,,0,,
    infants,2022,PLAN,,Year 1,,70,,
    patchy,,{CITY},,0-9,0.1,,,
    patchy,,{TOWN},,0-4,0.1,,,
""".rstrip()
    + "".join(
        f"\n{measure},{2019 + at},,,0,{rate},,,"
        for measure, rates in {"rising": (0.01, 0.02, 0.04, 0.08), "jumpy": (0.04, 0.08, 0.04, 0.08)}.items()
        for at, rate in enumerate(rates)
    )
)
GROUPS = f"""geography,group_code,group_name,area_code,share
    Practice,EAST,East,{FIRST},1
    Practice,EAST,East,{SECOND},0.5
    Practice,WEST,West,{SECOND},0.5
    Practice,WEST,West,{THIRD},1
    Practice,WEST,West,{FOURTH},1
    Partnership,BOTH,Both,{CITY},1
    Partnership,BOTH,Both,{TOWN},1
    Planning area,PLAN,Plan,{NORTH},1
"""
CENSUS = f"""GEOGRAPHY_NAME,GEOGRAPHY_CODE,C2021_HH_1_NAME,MEASURES_NAME,OBS_VALUE
    Ely,{CITY},Number of households,Value,8000
    Ely,{CITY},Number of households,Percent,100
    Town,{TOWN},Number of households,Value,7000
    a,{FIRST},Number of households,Value,2000
    b,{SECOND},Number of households,Value,2000
    c,{THIRD},Number of households,Value,2000
    d,{FOURTH},Number of households,Value,2000
"""
# There are 100 people of each sex and age, and from 65 there are 10 more each year.
AGEING = "update int_principal_cohorts set population = 100 + (age >= 65)::integer * 10 * (year - 2022)"


def town(folder, **tables):
    return write_inputs(folder, **authorities(), small_area_estimates=small((2021, 2022)), download=LOOKUP, **tables)


@pytest.fixture(scope="module")
def case(tmp_path_factory):
    folder = town(
        tmp_path_factory.mktemp("case"),
        derived_rates=RATES,
        area_groups=GROUPS,
        census=CENSUS,
        vacancy=f"area_code,vacancy_rate,dwellings,year\n,0.2,,\n{TOWN},,14000,2022",
        communal_population=f"year,area_code,sex,age,population\n2021,{TOWN},male,20,60",
    )
    settings = {"project_to": 2034, "estimate_to": "2022-Q2", "draws": 100}
    warehouse = replay("+derived_notes", folder, damage={"int_principal_cohorts": AGEING}, **settings)
    assert warehouse.failing_tests() == []
    return warehouse


def figure(warehouse, measure, code, year, column="value", scenario="principal"):
    rows = warehouse.query(f"""
        select {column} from derived_forecasts
        where (measure, area_code, year, scenario) = ('{measure}', '{code}', {year}, '{scenario}')
    """)
    return rows.iloc[0, 0] if len(rows) else None


def notes(warehouse, table="derived_notes"):
    return "\n".join(warehouse.query(f"from {table}")["message"])


@pytest.mark.parametrize(
    ("measure", "code", "year", "expected"),
    [
        # 26 ages and two sexes. The rate is on a line to 2032, and then holds.
        ("care", CITY, 2022, 52 * 100 * 0.1),
        ("care", CITY, 2030, 52 * 180 * 0.18),
        ("care", "T", 2034, 2 * 52 * 220 * 0.2),
        ("care", NORTH, 2030, 0.3 * 52 * 180 * 0.18),
        # The ward's count, and the top area's rate for the other 70% of the city's 9,800.
        ("workers", NORTH, 2025, 1470),
        ("workers", FIRST, 2025, 490),
        ("workers", CITY, 2025, 1470 + 6860 * 0.6),
        ("workers", TOWN, 2029, 4900 * 0.8 + 4900 * 0.6),
        ("workers", TOWN, 2030, 4900 * 0.8 + 4900 * 0.7),
        # In 63 days, that part of those aged 64 turn 65, and as much of those aged 65 turn 66.
        ("retiring", CITY, 2030, 2 * (180 * 302 + 100 * 63) / 365),
        ("lodgers", TOWN, 2030, (100 + 40) * 0.5),
        # Year 1 was 120/100 of the reception before it, and year 2 was 81/90 of year 1.
        ("pupils", SOUTH, 2022, 110 + 120 + 81),
        ("pupils_reception", SOUTH, 2024, 110),
        ("pupils_year_1", SOUTH, 2023, 110 * 1.2),
        ("pupils_year_2", SOUTH, 2023, 120 * 0.9),
        ("pupils_year_2", SOUTH, 2024, 110 * 1.2 * 0.9),
        # The roll grew 1.21 times while the children did not, and half of that comes again.
        ("juniors", TOWN, 2023, 1210 * 1.1),
        ("juniors_primary", TOWN, 2022, 1210),
        ("juniors_reception", TOWN, 2030, 1210 * 1.1 / 7),
        # Two groups share a neighbourhood, and each gets its own count back.
        ("patients", "EAST", 2022, 910),
        ("patients", "WEST", 2022, 4),
        ("patients", CITY, 2022, 914),
        ("clinic", TOWN, 2022, 1820),
        # With one year's rolls a cohort keeps its rate, but a year group that nobody teaches stays empty.
        ("infants_year_2", "PLAN", 2023, 70),
        ("infants_year_3", "PLAN", 2023, 0),
        ("rising", CITY, 2024, 200 * 0.08 * 2 ** (0.8 + 0.64)),
        ("jumpy", CITY, 2024, 200 * 0.08),
        # England's rates sum to 40.66 over ages, of which 17.58 is from 65.
        ("households", CITY, 2022, 8000),
        ("households", CITY, 2032, 8000 * (40.66 + 17.58) / 40.66),
        ("households", FIRST, 2022, 2000),
        ("dwellings_needed", CITY, 2022, 8000 / 0.8),
        ("dwellings_needed", "T", 2022, 10_000 + 14_000),
    ],
)
def test_the_worked_case(case, measure, code, year, expected):
    assert figure(case, measure, code, year) == pytest.approx(expected, rel=1e-6)


def test_a_change_is_split_into_growth_ageing_and_rates(case):
    growth = 520 * (52 * 80) / 18_200
    parts = [figure(case, "care", CITY, 2030, f"change_from_{cause}") for cause in ("growth", "ageing", "rates")]
    assert parts == pytest.approx([growth, 936 - 520 - growth, 1684.8 - 936])
    assert figure(case, "care", CITY, 2030, "change") == pytest.approx(1684.8 - 520)


def test_household_size_leaves_out_communal_people(case):
    assert figure(case, "households", TOWN, 2022, "average_household_size") == pytest.approx((18_200 - 60) / 7000)
    assert "nobody is known to live in communal establishments in Ely, City of," in notes(case)


def test_an_interval_is_that_of_the_people_most_like_the_measure(case):
    width = case.value(f"""
        select upper_95 / population from population_projection_bands
        where (year, area_code, sex, band) = (2030, '{CITY}', 'persons', '65+')
    """)
    assert width > 1 and figure(case, "care", CITY, 2030, "upper_95") == pytest.approx(1684.8 * width)


def test_a_missing_rate_is_never_zero(case):
    assert figure(case, "patchy", CITY, 2022) == pytest.approx(200)
    assert [figure(case, "patchy", code, 2022) for code in (TOWN, "T")] == [None, None]
    assert figure(case, "pupils", CITY, 2022) is None
    for told in ("patchy has no figure for Town,", "pupils has no figure for Ely, City of,", "Town in 2015 are not"):
        assert told in notes(case)


def test_a_small_area_has_no_year_groups_and_a_small_count_marks_all_that_rests_on_it(case):
    assert figure(case, "pupils", THIRD, 2022) and figure(case, "pupils_reception", THIRD, 2022) is None
    marked = case.query("select distinct measure, area_code from derived_forecasts where smallest_count < 5")
    assert set(marked["measure"]) == {"patients"}
    assert {"WEST", CITY, SECOND} <= set(marked["area_code"]) and not {"EAST", FIRST} & set(marked["area_code"])


@pytest.fixture(scope="module")
def planned(tmp_path_factory):
    """The city has built 20 homes a year. It plans 60 for 2024, and none for 2025."""
    folder = town(
        tmp_path_factory.mktemp("planned"),
        household_counts=f"year,area_code,households\n2022,{CITY},9100\n2022,{TOWN},7000",
        vacancy=f"area_code,vacancy_rate\n{TOWN},0.2",
        # The stock of the count's year leaves a tenth of the city's dwellings with no household.
        local_indicators=f"indicator,year,area_code,count\ndwellings,2021,{CITY},9500\ndwellings,2022,{CITY},{9100 / 0.9}",
        completed_dwellings=pd.DataFrame(
            {"year": range(2013, 2020), "area_code": CITY, "dwellings": [99] * 2 + [20] * 5}
        ),
        planned_dwellings=f"year,area_code,dwellings\n2024,{CITY},60\n2025,{CITY},0",
    )
    select = "+derived_notes +population_projection_notes +population_projection_components"
    warehouse = replay(
        select, folder, project_to=2027, draws=100, migration_years=5, internal_migration_system="closed"
    )
    assert warehouse.failing_tests() == []
    return warehouse


def test_in_dwelling_constrained_households_fill_the_homes_and_people_come_from_the_other_areas(planned):
    for year, built in {2023: 20, 2024: 80, 2025: 80, 2027: 120}.items():
        assert figure(planned, "dwellings_needed", CITY, year, "change", "dwelling_constrained") == pytest.approx(built)
    wards = [figure(planned, "households", code, 2027, scenario="dwelling_constrained") for code in (NORTH, SOUTH)]
    assert sum(wards) == pytest.approx(9100 + 120 * 0.9)
    moves = planned.query("from population_projection_components where year = 2024")
    moves = moves.pivot(index="area_code", columns="scenario", values="net_internal_migration")
    gains = moves["dwelling_constrained"] - moves["principal"]
    assert abs(gains[CITY]) > 10 and gains[TOWN] == pytest.approx(-gains[CITY])
    assert "miss the planned homes" not in notes(planned)


def test_in_housing_led_half_of_the_extra_homes_bring_households_of_the_areas_own_size(planned):
    totals = planned.query(f"from int_projected_years where year = 2024 and area_code = '{CITY}'")
    totals = totals.set_index("scenario")["closing_population"]
    assert totals["housing_led"] - totals["principal"] == pytest.approx(40 * 0.5 * 18_200 / 9100)


def test_a_stale_past_rate_is_told_and_so_are_homes_for_fewer_households(tmp_path):
    folder = write_inputs(
        tmp_path,
        **authorities(),
        household_counts=f"year,area_code,households\n2022,{CITY},9100",
        completed_dwellings=pd.DataFrame({"year": range(2010, 2020), "area_code": CITY, "dwellings": 2000}),
        planned_dwellings=f"year,area_code,dwellings\n2023,{CITY},10",
    )
    warehouse = replay("+derived_notes +population_projection_notes", folder, project_to=2023, draws=100)
    assert "stale or thin for Ely, City of (10 years, to 2019)" in notes(warehouse, "population_projection_notes")
    assert "housing_led builds homes in Ely, City of while their households fall" in notes(warehouse)
    assert "no dwellings_needed for Ely, City of" in notes(warehouse)
    assert "no count of households can be used for Town" in notes(warehouse)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("flu,,,,65-74,0.1,,,\nflu,,,,70+,0.2,,,", r"line 3.*overlaps the ages on line 2"),
        ("flu,,,,65+,7.5,,,", r"line 2.*percentage"),
        ("flu,,,,65+,7.5%,,,\nflu,,Atlantis,,65+,0.1,,,", r"line 3.*Atlantis.*expected an area"),
        ("flu,,,,65+,,10,,", r"line 2.*a count needs its year"),
        ("flu,2022,,,65+,0.1,10,,", r"line 2.*either rate or count"),
        ("flu,,,,65+,,,,", r"line 2.*either rate or count"),
        ("flu,,,,95+,0.1,,,", r"line 2.*estimates end at 90 and over"),
        ("flu,,,,9-5,0.1,,,", r"line 2.*ends before it begins"),
        ("flu,,,,4,0.1,,31 March,\nflu,,,,year 1,0.1,,,", r"line 3.*different age_at"),
        ("flu,,,,primary,0.1,,,\nflu_reception,,,,4,0.1,,,", r"line 3.*part of another measure"),
        ("dwellings_needed,,,,16+,0.5,,,", r"line 2.*worked out from households"),
    ],
)
def test_bad_rates_are_refused_by_file_line_and_cause(tmp_path, rows, cause):
    folder = write_inputs(tmp_path, **authorities(), derived_rates=f"{HEADER}\n{rows}")
    with pytest.raises(InputError, match=f"derived_rates.csv, {cause}"):
        InputFolder(folder).rows("derived_rates")


def test_a_vacancy_typed_as_a_percentage_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"vacancy.csv, line 2.*0.03 for 3%"):
        InputFolder(write_inputs(tmp_path, **authorities(), vacancy="vacancy_rate\n3")).rows("vacancy")


def test_onss_workbook_is_read_by_its_titles(tmp_path):
    sheets = {"Notes": [["2018-based household projections for local authorities"]]}
    for number, title, figures in (
        (406, "Household projections", [40, 41]),
        (426, "Projected household population", [90, 91]),
    ):
        sheets[str(number)] = [
            [f"Table {number}: {title}", "", "", ""],
            ["Area code", "Area name", 2018, 2019],
            [CITY, "Ely", *figures],
        ]
    with pd.ExcelWriter(tmp_path / "any.xlsx") as book:
        for name, rows in sheets.items():
            pd.DataFrame(rows).to_excel(book, sheet_name=name, header=False, index=False)
    rows = InputFolder(tmp_path).rows("household_projections")
    assert rows.iloc[:, :5].values.tolist() == [[2018, 2018, CITY, 40, 90], [2018, 2019, CITY, 41, 91]]


@pytest.mark.parametrize(("measure", "last_age"), [("labour_force", 125), ("dementia", 125), ("pupils", 15)])
def test_a_template_is_read_once_its_rates_are_filled_in(tmp_path, measure, last_age):
    create_project(tmp_path)
    filled = pd.read_csv(tmp_path / "templates" / f"derived_rates_{measure}.csv").assign(rate=0.5)
    rows = InputFolder(write_inputs(tmp_path / "inputs", **authorities(), derived_rates=filled)).rows("derived_rates")
    assert len(rows) == len(filled) and rows["age_to"].max() == last_age


def test_the_surveys_activity_rates_can_serve(tmp_path):
    survey = replay(
        "+labour_market_estimates", CASES / "lfs_calibration" / "inputs", **case_settings("lfs_calibration")
    )
    name = "analysis.popwarehouse.activity_rates"
    rates = survey.query(compiled([name], {})[name])
    inactive = survey.value("""
        select estimate from labour_market_estimates
        where (measure, sex, age_group) = ('inactivity_rate', 'female', '25-34') order by period_end desc limit 1
    """)
    rows = InputFolder(write_inputs(tmp_path, **authorities(), derived_rates=rates)).rows("derived_rates")
    assert rows.query("sex == 'female' and age == 25")["rate"].tolist() == pytest.approx([1 - inactive])


def test_a_download_of_households_on_a_code_newer_than_the_estimates_is_used(tmp_path):
    folder = write_inputs(
        tmp_path,
        **authorities(),
        area_changes=f"old_code,new_code\n{TOWN},E06000099",
        census=CENSUS.replace(TOWN, "E06000099"),
    )
    rows = replay("+int_households", folder).query(f"from int_households where area_code = '{TOWN}'")
    assert rows["households"].tolist() == pytest.approx([7000])
