"""Inputs that once gave a wrong figure or a needless refusal. The right results are worked from the files."""

import shutil

import pandas as pd
import pytest

from harness.replay import replay
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from support import FAULTS, write_inputs

FOLDERS = FAULTS / "population"


def build(name, failing=()):
    warehouse = replay("tag:population", FOLDERS / name if isinstance(name, str) else name)
    assert warehouse.failing_tests() == list(failing)
    return warehouse


def read(name, file):
    return pd.read_csv(FOLDERS / name / f"{file}.csv")


def changed(name, folder, **tables):
    return write_inputs(shutil.copytree(FOLDERS / name, folder / name), **tables)


def notes(warehouse):
    return "\n".join(
        warehouse.query("select message from population_notes union select message from input_notes")["message"]
    )


def components(warehouse, column, area, day):
    return warehouse.value(
        f"select {column} from population_components where area_code = '{area}' and quarter_end = '{day}'"
    )


def test_growth_over_eleven_years_is_not_one_years():
    warehouse = build("eleven_year_growth")
    assert components(warehouse, "closing_population", "W06000001", "2023-06-30") == pytest.approx(
        111_020 + 11_000 / 11
    )
    assert "average from mid-2011 to mid-2022" in notes(warehouse)


def test_an_area_with_unknown_flows_leaves_the_others_their_intervals():
    warehouse = build("null_intervals")
    known = warehouse.query(
        "select area_code from population_intervals where quarter_end = '2024-06-30' and lower_95 < upper_95"
    )
    assert set(known["area_code"]) == {"W06000001", "W06000002", "W92000004"}
    assert "no interval from 2022-Q3 for Northtown" in notes(warehouse)


def test_own_components_may_cover_part_of_the_uk():
    warehouse = build("own_components_part_of_uk")
    assert components(warehouse, "closing_population", "W06000001", "2024-06-30") == pytest.approx(111_202 + 200)
    assert components(warehouse, "net_internal_migration", "S12000005", "2024-06-30") is None
    assert "has no rows for Northtown" in notes(warehouse)


def test_quarterly_figures_may_leave_out_a_country_but_not_part_of_one(tmp_path):
    births = "quarter,area_code,sex,occurrences\n2023-Q3,W06000001,f,150\n2023-Q3,W06000001,m,160"
    with pytest.raises(InputError, match="no rows for area_code W06000002"):
        InputFolder(changed("null_intervals", tmp_path / "a", births=births)).table("births")
    births += "\n2023-Q3,W06000002,f,150\n2023-Q3,W06000002,m,150"
    warehouse = build(changed("null_intervals", tmp_path / "b", births=births))
    assert components(warehouse, "births", "W92000004", "2023-09-30") == 610


def test_the_time_series_gives_ages():
    rows = InputFolder(FOLDERS / "myeb_ages_ignored").rows("mid_year_estimates")
    assert len(rows) == 364 and rows.groupby("year")["population"].sum().to_dict() == {2023: 111_020, 2024: 111_202}


def test_an_error_cell_is_refused_by_name():
    with pytest.raises(InputError, match='line 5, column parent_code: found "#REF!"'):
        InputFolder(FOLDERS / "excel_error_cell").table("areas")


@pytest.mark.parametrize(
    ("name", "check", "severity"),
    [
        ("one_year_in_thousands", "units", "error"),
        ("deaths_exceed_cohort", "cohort_runs_out", "error"),
        ("ages_stop_at_64", "open_age", "warning"),
        ("part_of_a_quarter", "part_period", "warning"),
    ],
)
def test_an_impossible_or_doubtful_figure_is_a_finding(name, check, severity):
    warehouse = build(name, ["population_is_plausible"] if severity == "error" else [])
    assert warehouse.value(f"select min(severity) from quality_findings where check_name = '{check}'") == severity


@pytest.mark.parametrize(
    ("name", "old", "listed"),
    [("new_code_2025", "E08000038", "E08000016"), ("old_code_2013", "E07000097", "E07000242")],
)
def test_a_recoded_authority_is_read_under_its_listed_code(name, old, listed):
    folder = InputFolder(FOLDERS / name)
    assert folder.rows("births").query(f"area_code == '{listed}'")["occurrences"].tolist() == [150] * 12
    assert f"{old} counted as {listed}" in [note.message for note in folder.notes()]


def test_an_unknown_official_code_gets_advice_that_works_and_no_look_alike(tmp_path):
    folder = changed(
        "new_code_2025", tmp_path, births=read("new_code_2025", "births").replace("E08000038", "E08000018")
    )
    with pytest.raises(InputError, match="give it as old_code in area_changes") as error:
        InputFolder(folder).table("births")
    assert "nearest" not in str(error.value)
    write_inputs(folder, area_changes="old_code,new_code\nE08000018,E08000016")
    assert InputFolder(folder).table("births").num_rows == 24


def test_a_merged_authority_needs_all_its_parts_and_each_only_once(tmp_path):
    areas = "area_code,area_name,parent_code\nE07000244,East Suffolk,"
    rows = [
        "quarter,area_code,sex,occurrences",
        "2020-Q3,E07000205,f,3",
        "2020-Q3,E07000206,f,4",
        "2020-Q3,E07000244,f,7",
    ]
    assert InputFolder(write_inputs(tmp_path, areas=areas, births="\n".join(rows[:3]))).rows("births")[
        "occurrences"
    ].tolist() == [7]
    for wrong in (rows[:2], rows):
        with pytest.raises(InputError, match="a matching row for each of E07000205 and E07000206"):
            InputFolder(write_inputs(tmp_path, births="\n".join(wrong))).table("births")


def test_two_areas_in_one_row_share_it_by_population(tmp_path):
    people = read("combined_areas", "mid_year_estimates")
    people.loc[people["area_code"] == "E06000052", "population"] *= 4
    folder = InputFolder(changed("combined_areas", tmp_path, mid_year_estimates=people))
    shares = folder.rows("births").groupby("area_code")["occurrences"].mean()
    assert shares.to_dict() == pytest.approx({"E06000026": 150, "E06000052": 120, "E06000053": 30})
    assert any("shared between E06000052 and E06000053" in note.message for note in folder.notes())


def test_deaths_at_a_lower_open_age_are_spread_by_the_life_table(tmp_path):
    rates = pd.DataFrame(
        [(sex, age, 0.1 if age < 90 else 0.2) for sex in "fm" for age in range(91)], columns=["sex", "age", "mx"]
    )
    warehouse = build(changed("deaths_85plus", tmp_path, life_table=rates))
    people = read("base", "mid_year_estimates").query(
        "year == 2021 and area_code == 'A1' and sex == 'male' and age >= 85"
    )
    weights = people["population"].to_numpy() * [1, 1, 1, 1, 1, 2]
    spread = warehouse.query(
        "from int_death_occurrences where quarter_end = '2021-09-30' and area_code = 'A1' and sex = 'male' and age >= 85 order by age"
    )
    assert spread["occurrences"].tolist() == pytest.approx(list(59.31 * weights / weights.sum()), rel=0.001)
    assert "deaths at 85+ are spread" in notes(warehouse)


def test_deaths_of_unstated_age_are_kept_and_spread():
    warehouse, deaths = build("age_not_stated"), read("age_not_stated", "deaths")
    total = deaths.query("quarter == '2021-Q3' and area_code == 'A1'")["occurrences"].sum()
    assert components(warehouse, "deaths", "A1", "2021-09-30") == pytest.approx(total)
    assert "age is not stated" in notes(warehouse)


def test_bands_are_graduated_keep_their_totals_and_are_labelled():
    warehouse, bands = build("five_year_bands"), read("five_year_bands", "mid_year_estimates")
    june = warehouse.query(
        "from population_estimates where is_lowest_area and quarter_end = '2021-06-30' order by area_code, sex, age_from"
    )
    assert june["population"].tolist() == pytest.approx(bands.query("year == 2021")["population"].tolist())
    assert set(june["basis"]) == {"graduated"}
    single = warehouse.query("from int_mid_year_population order by year, area_code, sex, age")["population"]
    truth = read("base", "mid_year_estimates")["population"]
    even = truth.groupby([truth.index // 91, truth.index % 91 // 5]).transform("mean")
    assert (single - truth).abs().sum() < (even - truth).abs().sum() / 4


def test_bands_may_be_written_out_but_must_meet(tmp_path):
    bands = read("five_year_bands", "mid_year_estimates")
    written = bands.assign(age=[f"Aged {age} to {age + 4}" if age < 90 else "90+" for age in bands["age"]])
    folder = changed("five_year_bands", tmp_path, mid_year_estimates=written)
    assert InputFolder(folder).rows("mid_year_estimates")["age"].tolist() == bands["age"].tolist()
    write_inputs(folder, mid_year_estimates=written.replace("Aged 5 to 9", "5-8"))
    with pytest.raises(InputError, match="expected a band that ends at 9"):
        InputFolder(folder).table("mid_year_estimates")


def test_totals_may_differ_by_what_rounding_allows_and_no_more(tmp_path):
    assert len(InputFolder(FOLDERS / "rounded_to_100").rows("mid_year_estimates")) == 728
    folder = changed(
        "rounded_to_100",
        tmp_path,
        mid_year_estimates=read("rounded_to_100", "mid_year_estimates").replace(48_600, 53_500),
    )
    with pytest.raises(InputError, match="expected this total to equal the sum of its parts, 48,800"):
        InputFolder(folder).table("mid_year_estimates")


def test_footnote_marks_change_nothing():
    marked, clean = (InputFolder(FOLDERS / name).table("annual_components") for name in ("footnote_marks", "base"))
    assert marked == clean


def test_an_empty_area_has_zeros():
    warehouse = build("empty_zone")
    assert set(warehouse.query("from population_estimates where area_code = 'A3'")["population"]) == {0}
    assert components(warehouse, "closing_population", "T", "2022-06-30") == pytest.approx(2 * 97_134)
    assert warehouse.value("select count(*) from quality_findings") == 0


def test_two_years_of_estimates_are_enough(tmp_path):
    people = read("base", "mid_year_estimates").astype({"population": float})
    people.loc[people["year"] == 2021, "population"] *= 1.01
    warehouse = build(write_inputs(tmp_path, areas=read("base", "areas"), mid_year_estimates=people))
    assert components(warehouse, "closing_population", "A1", "2022-06-30") == pytest.approx(97_134 * 1.02)


def test_deaths_with_no_ages_leave_a_steady_population_steady(tmp_path):
    """A life table's own population, with the births and deaths that keep it as it is."""
    rates = [min(0.00005 * 1.093**age, 0.5) for age in range(126)]
    alive, lived = 1000.0, []
    for rate in rates:
        lived.append(alive * (1 - 2.718281828**-rate) / rate)
        alive *= 2.718281828**-rate
    cells = [(sex, age) for sex in "fm" for age in range(91)]
    people = pd.DataFrame([(2020, "A", sex, age, lived[age] if age < 90 else sum(lived[90:])) for sex, age in cells])
    folder = write_inputs(
        tmp_path,
        areas="area_code,area_name,parent_code\nA,A,",
        mid_year_estimates=people.set_axis(["year", "area_code", "sex", "age", "population"], axis=1),
        life_table=pd.DataFrame(
            [(sex, age, rates[age]) for sex in "fm" for age in range(126)], columns=["sex", "age", "mx"]
        ),
        annual_components="year,area_code,births,deaths,internal_in,internal_out,international_in,international_out\n2021,A,2000,2000,0,0,0,0",
    )
    oldest = build(folder).value(
        "select sum(population) from population_estimates where age_from = 90 and quarter_end = '2021-06-30'"
    )
    assert oldest == pytest.approx(2 * sum(lived[90:]), rel=0.001)
