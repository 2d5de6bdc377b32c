"""The cross-check on real homes and payrolls. Its form was chosen with the 2021 census in view, as the manual says."""

import pytest

from harness import REAL_FILES, indicators
from harness.editions import gather
from harness.replay import replay
from support import needs_real_files

pytestmark = needs_real_files


@pytest.fixture(scope="module")
def errors(tmp_path_factory):
    folder = indicators.with_indicators(gather([2020], tmp_path_factory.mktemp("2020")), 2020)
    return indicators.mid_2020(replay("+population_cross_check", folder))


def test_mid_2020_comes_nearer_to_the_rebased_figures(errors):
    scores = indicators.by_nation(errors)
    assert scores.at["EW", "areas"] > 300 and scores.at["EW", "official"] > 2.1
    assert scores.at["EW", "indicated"] <= 1.6 and scores.at["EW", "indicated_rms"] <= 2.3
    assert (scores["indicated"] <= 1.25 * scores["official"]).all()
    assert 0.93 <= errors["is_held"].mean() <= 0.97


def test_the_record_that_a_finding_quotes_is_eight_out_of_eight(errors):
    signals = errors[errors["is_signal"]]
    assert ((signals["indicated"] - signals["official"]) * signals["official"] < 0).tolist() == [True] * 8


def test_mhclgs_own_tables_serve_as_well_as_council_tax(tmp_path):
    for name in ("indicators/LT_125.xlsx", "indicators/rti_sa.xlsx", "projections/Live_Table_122.ods"):
        (tmp_path / name.partition("/")[2]).symlink_to(REAL_FILES / name)
    warehouse = replay("+population_cross_check", gather([2020], tmp_path))
    assert indicators.by_nation(indicators.mid_2020(warehouse)).at["EW", "indicated"] <= 1.6
    assert (
        warehouse.value("select count(*) from int_indicator_counts where indicator = 'dwellings' and year = 2021") > 300
    )


def test_indicators_sharpen_a_years_growth_even_where_the_edition_has_no_flows(tmp_path):
    scores = indicators.a_year_ahead(2022, tmp_path)
    assert all(scores[f"{series}, with"] < 0.95 * scores[f"{series}, without"] for series in ("published", "rebased"))
