"""The labour and census methods on the real downloads. `make test-real` runs it, and skips it without them.

They check published figures. The only later outcome is ONS's net migration, which scores the population by birthplace.
"""

import shutil

import numpy as np
import pandas as pd
import pytest

from harness import REAL_FILES, ROOT
from harness.replay import replay
from popwarehouse.inputs.folder import InputFolder
from support import FAULTS, needs_real_files

pytestmark = needs_real_files
PAYROLLS, MID_YEARS = "labour/nuts1*", ("ons_2020/ukpopestimatesmid2020*", "ons_2021/*")


def gather(folder, *patterns):
    for pattern in patterns:
        shutil.copy(next(REAL_FILES.glob(pattern)), folder)
    return folder


def test_the_downloads_alone_give_the_population_by_birthplace(tmp_path):
    folder = gather(tmp_path, PAYROLLS, *MID_YEARS, "labour/emp06*", "labour/populationby*")
    warehouse = replay("tag:labour", folder)
    assert warehouse.failing_tests() == []
    uk = warehouse.query("from labour_population_by_birth where area_code = 'K02000001'")
    uk = uk.set_index(["country_of_birth", "period_end"]).sort_index()
    known = uk.xs("2016-06-30", level="period_end")["population"]
    assert known[["uk", "eu", "non_eu"]].tolist() == pytest.approx([55_562_000, 3_384_000, 5_514_000], abs=3000)
    assert warehouse.value("select max(employed) from stg_employment_by_birth") == 27_170_658
    assert uk.loc["total", "population"][:"2022-06"].between(64e6, 67e6).all()
    # The paper's Table 4.
    changes = uk.loc["non_uk", "annual_change"][["2020-03-31", "2020-06-30", "2020-09-30", "2020-12-31"]]
    assert changes.tolist() == pytest.approx([301_756, 264_622, 214_376, 112_044], abs=50_000)
    last = uk.xs("2022-12-31", level="period_end").eval("upper_95 - lower_95")
    assert max(last["eu"], last["non_eu"]) < last["non_uk"] < last["eu"] + last["non_eu"]
    assert uk.loc["uk", "basis"][["2020-06-30", "2021-06-30"]].str[:7].tolist() == ["derived", "extrapo"]
    # ONS gives the non-UK-born ±138,000 at the start, and the estimates are never surer than that.
    widths = uk.loc["non_uk"].eval("(upper_95 - lower_95) / 2")
    assert widths.iloc[0] == pytest.approx(138_000, rel=0.15) and (widths.diff()[1:] > 0).all()
    growth = warehouse.query("from labour_survey_growth where period_end = '2019-12-31'").set_index("country_of_birth")
    assert growth.loc[["eu", "non_eu"], "nationals_employment_growth"].round(3).tolist() == [0.016, 0.038]

    (tmp_path / "later").mkdir()
    official = InputFolder(gather(tmp_path / "later", "migration/may2026*")).rows("official_migration")
    net = official.query("direction == 'net' and published == published.max()").set_index(["nationality", "period_end"])
    ends, errors = pd.to_datetime(["2020-12-31", "2021-12-31", "2022-12-31"]), []
    for group in ("eu", "non_eu"):
        base, later = uk.loc[group].loc["2019-12-31"], uk.loc[group].loc[ends]
        truth = base["population"] + net.loc[group].loc[ends, "estimate"].cumsum()
        assert truth.between(later["lower_95"], later["upper_95"]).all()
        steady = base["population"] * (1 + base["growth_rate"]) ** np.arange(1, 4)
        errors.append([(later["population"] - truth).abs().mean(), (steady - truth).abs().mean()])
    assert np.mean(errors, axis=0) == pytest.approx([200_000, 288_000], abs=2000)


def test_monthly_deaths_bring_the_uk_born_close_to_table_4(tmp_path):
    more = ("ons_2020/MYEB3*", "recent_layouts/data_death*", "scotland/monthly*")
    folder = gather(tmp_path, PAYROLLS, *MID_YEARS, "labour/emp06*", "labour/populationby*", *more)
    changes = replay("+labour_population_by_birth", folder).query("""
        select annual_change from labour_population_by_birth
        where area_code = 'K02000001' and country_of_birth = 'uk' and year(period_end) = 2020 and month(period_end) % 3 = 0
        order by period_end
    """)
    assert changes["annual_change"].tolist() == pytest.approx([95_776, 33_727, 15_886, -1_983], abs=17_000)


def test_a_population_in_thousands_stops_the_build(tmp_path):
    shutil.copy(FAULTS / "survey" / "thousands" / "population_by_birth.csv", gather(tmp_path, PAYROLLS, *MID_YEARS))
    warehouse = replay("tag:labour", tmp_path)
    assert "labour_is_plausible" in warehouse.failing_tests()
    assert "in thousands" in warehouse.value(
        "select min(advice) from quality_findings where check_name = 'labour_units'"
    )


def test_table_2_follows_from_table_a2_and_todays_growth_of_uk_nationals(tmp_path):
    """So the gap between Table 2 and today's file is the vintage of its foreign payrolls, and not the estimator."""
    table_a2 = {"eu": [0.026, 0.005, -0.027, -0.046], "non_eu": [0.084, 0.071, 0.043, 0.024]}
    payrolls = InputFolder(gather(tmp_path, PAYROLLS)).rows("rti_employees").query("nationality == 'uk'")
    months = pd.date_range("2018-10", "2020-09", freq="MS")
    foreign = [
        pd.DataFrame({"month": months, "area_code": "E12000001", "nationality": group, "counts": "people"}).assign(
            employees=1e6 * (1 + np.r_[np.zeros(12), np.repeat(growth, 3)])
        )
        for group, growth in table_a2.items()
    ]
    rows = replay("+labour_rti_growth", {"rti_employees": pd.concat([payrolls, *foreign], ignore_index=True)}).query(
        "from labour_rti_growth where rti_area = 'all' and estimator = 'adjusted'"
    )
    quarters = ["2020-03-31", "2020-06-30", "2020-09-30"]
    ours = rows.pivot(index="period_end", columns="nationality", values="growth_adjustment").loc[quarters]
    table_2 = pd.read_csv(ROOT / "seeds" / "labour" / "ons_rti_adjustments.csv", index_col=0).loc[quarters]
    np.testing.assert_allclose(ours, table_2, atol=0.0025)


def test_the_census_is_compared_with_its_own_ground_and_a_rebasing_is_no_migration(tmp_path):
    history = ("population/birthsummary*", "population/finalref*", "population/ukpopulationestimates*")
    warehouse = replay("tag:census", gather(tmp_path, *MID_YEARS, *history, "population/TS009*"))
    assert warehouse.failing_tests() == []
    stocks = warehouse.query(
        "select coverage, sum(men + women) as people from census_sex_ratios group by source, year, 1"
    )
    assert list(stocks["coverage"]) == ["England and Wales"] * 3 and stocks["people"].between(59e6, 59.3e6).all()
    implied = warehouse.query("from census_implied_migration")
    assert set(implied["series_break"]) == {"census_base"} and implied["implied_net_migration"].isna().all()
    # The paper's Figure 1 covers 2019, and stays near 105 until mortality tells, from about 50.
    natural = warehouse.query("from census_natural_sex_ratio where year = 2019 order by age")["natural_sex_ratio"]
    assert (
        len(natural.dropna()) == 101 and natural[:46].between(103, 106.5).all() and (natural[65:].diff()[1:] < 0).all()
    )
