"""Projections against what happened, and against ONS's own. benchmarks/bench_projections.py runs every base year."""

import pandas as pd
import pytest

from harness import projections as trials
from harness.editions import gather
from harness.replay import replay
from popwarehouse.inputs.folder import InputFolder
from support import needs_real_files

pytestmark = needs_real_files
WORKBOOK = trials.OFFICIAL / "en_ppp_opendata2018.xls"


def as_published(year, workbook=WORKBOOK):
    sheet = pd.read_excel(workbook, "Population", engine="calamine").rename(columns=str)
    ages = sheet["Age"].astype(str).str.extract(r"(\d+)", expand=False).astype(int).clip(upper=90)
    sexes = sheet["Sex"].map({1: "male", 2: "female", "Males": "male", "Females": "female"})
    return sheet[str(year)].groupby([sexes.rename("sex"), ages.rename("age")]).sum()


def england(warehouse, year):
    rows = warehouse.query(f"from int_projected_cells where year = {year} and area_code like 'E%'")
    return rows.groupby(["sex", rows["age"].clip(upper=90)])["population"].sum()


@pytest.mark.parametrize(
    ("name", "year"),
    [
        (WORKBOOK.name, 2043),
        ("ONS_population_projection_2022_EN.xlsx", 2047),
        ("ONS_population_projection_2022_WA.xlsx", 2047),
    ],
)
def test_the_national_workbook_alone_is_reproduced(name, year, tmp_path):
    (tmp_path / name).with_stem("download").symlink_to(trials.OFFICIAL / name)
    rows = replay("+int_projected_cells", tmp_path, project_to=year).query(
        f"from int_projected_cells where year = {year}"
    )
    own = rows.groupby(["sex", rows["age"].clip(upper=90)])["population"].sum()
    official = as_published(year, trials.OFFICIAL / name)
    assert own.sum() == pytest.approx(official.sum(), rel=0.0005)
    assert (own / official - 1).drop(90, level="age").abs().max() < 0.002


def test_the_national_workbook_steers_the_authorities(tmp_path):
    (gather([2017, 2018], tmp_path) / WORKBOOK.name).symlink_to(WORKBOOK)
    warehouse = replay("+int_projected_cells +int_principal_years", tmp_path, project_to=2033)
    own, official = england(warehouse, 2033), as_published(2033)
    assert own.sum() == pytest.approx(official.sum(), rel=0.01)
    tens = own.index.get_level_values("age") // 10
    assert (own.groupby(tens).sum() / official.groupby(tens).sum() - 1).abs().max() < 0.04
    net = pd.read_excel(WORKBOOK, "International_migration", engine="calamine").query("Flow == 'Net'")["2032 - 2033"]
    years = warehouse.query("from int_principal_years where year = 2033")
    assert years.query("area_code < 'F'").eval("international_in - international_out").sum() == pytest.approx(net.sum())
    assert years.eval("internal_in - internal_out").sum() == pytest.approx(0, abs=1e-3)


def test_a_later_base_year_beats_both_baselines_and_its_intervals_hold():
    warehouse = trials.from_base(2013, "+population_projection_bands")
    projected = trials.cells(warehouse)
    for years, most in [(5, 3.2), (10, 6.1)]:
        own, line, cohorts = (
            trials.errors(estimate, 2013 + years)
            for estimate in (
                projected[2013 + years],
                trials.straight_line(2013, years),
                trials.cohort_change(2013, years),
            )
        )
        assert own["ages"] < min(most, cohorts["ages"]) and own["totals"] < line["totals"]
    held = trials.coverage(warehouse, 2013).query("years >= 5")[["within_80", "within_95"]].mean()
    assert 0.7 < held["within_80"] < 0.92 and 0.9 < held["within_95"] < 0.995


def test_from_the_editions_to_2018_it_does_as_well_as_ons_in_sample(tmp_path):
    """Some constants were set with these editions and their outcome in view, which ONS did not have."""
    own, official = (
        trials.errors(each, 2023) for each in (trials.from_editions(tmp_path), trials.ons_2018_based()[2023])
    )
    assert own["ages"] <= official["ages"] and own["totals"] <= official["totals"]


def test_the_other_downloads_are_read(tmp_path):
    for path in [*trials.OFFICIAL.glob("*.[ct]sv"), *trials.OFFICIAL.glob("*.ods")]:
        (tmp_path / path.name).symlink_to(path)
    folder = InputFolder(tmp_path)
    projected = folder.rows("subnational_projections").set_index(["area_code", "sex", "year", "age"])["population"]
    assert projected["E06000023", "persons", 2039].sum() == pytest.approx(545_616.696, abs=0.1)
    assert projected["E06000005", "male", 2014, 0] == 637
    assert folder.rows("completed_dwellings").set_index(["area_code", "year"])["dwellings"]["E09000033", 2020] == 1110
