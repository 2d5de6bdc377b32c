"""The downloads that users have today, and one with ONS's own misprints."""

import pytest

from harness import REAL_FILES
from harness.editions import gather
from harness.replay import replay
from popwarehouse.inputs.folder import InputFolder
from support import needs_real_files

pytestmark = needs_real_files
# Each sheet's own row for England and Wales.
DEATHS = {2012: 498_281, 2014: 500_314, 2015: 528_507, 2016: 523_857, 2017: 532_130}
DEATHS |= {2018: 540_265, 2019: 529_553, 2020: 607_099, 2021: 585_484, 2022: 576_027}


@pytest.mark.parametrize(("edition", "authorities", "first_year"), [(2013, 348, 2012), (2023, 318, 2014)])
def test_monthly_deaths_reach_every_authority_once(edition, authorities, first_year, tmp_path):
    for pattern in ("recent_layouts/data*", "monthly_deaths/*2012*"):
        [path] = REAL_FILES.glob(pattern)
        (tmp_path / path.name).symlink_to(path)
    years = replay("+int_monthly_downloads", gather([edition], tmp_path)).query(f"""
        select year(month) as year, sum(people) as deaths, count(*) as cells from int_monthly_downloads
        where year(month) >= {first_year} group by all
    """)
    expected = {year: deaths for year, deaths in DEATHS.items() if year >= first_year}
    assert dict(years[["year", "deaths"]].values) == pytest.approx(expected, abs=1e-3)
    assert set(years["cells"]) == {12 * authorities}


def test_the_2025_lookup_and_the_nomis_api():
    inputs = InputFolder(REAL_FILES / "recent_layouts")
    regions = inputs.rows("area_groups").query("geography == 'ITL1'")
    assert (regions["group_code"].nunique(), len(regions)) == (12, 361)
    assert any("lacks males and females, and ages from 80" in note.message for note in inputs.notes())


def test_mye2_saved_as_csv():
    sexes = InputFolder(REAL_FILES / "rates").rows("mid_year_estimates").groupby("sex")["population"].sum()
    assert sexes.to_dict() == {"female": 32_803_000, "male": 31_793_752}


def test_the_second_release_of_mid_2015():
    inputs = InputFolder(REAL_FILES / "ons_2015_second_release")
    assert inputs.rows("mid_year_estimates")["population"].sum() == 65_110_034
    components = inputs.rows("annual_components")
    assert components.query("year == 2015")["births"].sum() == 775_473 and components["year"].min() == 2002
