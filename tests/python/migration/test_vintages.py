import numpy as np
import pandas as pd
import pytest

from harness.replay import replay
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.methods.migration.revision_error import revised
from popwarehouse.publish.report import revisions
from support import grid, write_inputs

MARTS = "+migration_headline +migration_revision_triangle"


def export(folder, name, last_month, updated, change=0):
    """An Infoshare export with 1,000 of each group a month, and `change` more foreign arrivals in its last three."""
    months = pd.period_range("2021-01", last_month, freq="M")
    lines = [
        '"Estimated migration by direction and country of citizenship, 12/16-month rule (Monthly)"',
        ",Arrivals,,Departures,",
        ",New Zealand,Non-New Zealand,New Zealand,Non-New Zealand",
        ",Estimate,Estimate,Estimate,Estimate",
        *(f"{month.strftime('%YM%m')},1000,{1000 + change * (month in months[-3:])},1000,1000" for month in months),
        *(["Table information:", "Last updated:", f"{updated} 10:45am"] if updated else []),
    ]
    (folder / name).write_text("\n".join(lines) + "\n")
    return folder


@pytest.fixture(scope="module")
def two_exports(tmp_path_factory):
    folder = export(tmp_path_factory.mktemp("exports"), "z.csv", "2024-09", "13 November 2024", change=100)
    return replay(MARTS, export(folder, "a.csv", "2024-12", "14 February 2025"))


def headline(warehouse, period_type="month", direction="in", nationality="non_new_zealand"):
    rows = warehouse.query(f"from migration_headline where period_type = '{period_type}' and direction = '{direction}'")
    return rows[rows["nationality"] == nationality].set_index("period_end").sort_index()


def test_the_latest_export_wins_and_is_given_as_it_is(two_exports):
    months = headline(two_exports)
    assert len(months) == 48 and set(months["estimate"]) == {1000} and set(months["method"]) == {"published"}
    assert months["status"].tolist() == ["final"] * 32 + ["provisional"] * 16
    assert two_exports.failing_tests() == []


def test_the_triangle_has_each_vintages_sums(two_exports):
    rows = two_exports.query("""
        select published::varchar, age_in_months, estimate, revision, revision_to_latest, is_latest
        from migration_revision_triangle
        where period_type = 'year' and period_end = '2024-09-30' and direction = 'net' and nationality = 'total'
        order by published
    """)
    assert rows.fillna(-1).to_numpy().tolist() == [
        ["2024-11-13", 0, 300, -1, -300, False],
        ["2025-02-14", 3, 0, -300, 0, True],
    ]


def test_only_figures_as_young_as_the_revised_ones_get_an_interval(two_exports):
    months = headline(two_exports)
    reach = np.exp(1.96 * 100 / 1050)
    np.testing.assert_allclose(months[["lower_95", "upper_95"]][-3:], [[1000 / reach, 1000 * reach]] * 3, rtol=0.03)
    assert months["lower_95"][32:-3].isna().all() and (months["lower_95"][:32] == 1000).all()
    # The three months moved together, so their errors add up.
    year = headline(two_exports, "year", "net", "total").iloc[-1]
    assert year["upper_95"] == pytest.approx(3000 * (reach - 1), rel=0.15)


def test_the_report_leads_with_the_largest_revision(two_exports):
    connection = two_exports.connection
    connection.execute("""
        create temporary table release_info as select null::integer as previous_release;
        create temporary table dim_area as select '' as area_code, '' as area_name, 0 as level;
        create temporary table report_leading as select '' as area_code;
        create temporary table revisions (mart varchar, measure varchar, figure varchar, period date, area_code varchar,
            earlier_release integer, earlier_value double, value double, revision double, earlier_status varchar, cause varchar)
    """)
    assert revisions.section(two_exports.query).leads[0].text == (
        "Long-term immigration in the year to September 2024 is revised down by 300 (1.2%), from 24,300 to 24,000. "
        "The publisher changed it between November 2024 and February 2025."
    )


@pytest.mark.parametrize("updated", ["14 February 2025", None])
def test_exports_that_their_dates_do_not_order_go_by_their_last_month(updated, tmp_path):
    export(export(tmp_path, "z.csv", "2024-09", updated, change=100), "a.csv", "2024-12", updated)
    dates = InputFolder(tmp_path).rows("ips_monthly").groupby("source_file")["published"].max()
    assert dates["z.csv"] == dates["a.csv"] - pd.DateOffset(months=3)


def test_two_exports_that_nothing_orders_are_refused(tmp_path):
    export(export(tmp_path, "z.csv", "2024-12", "1 May 2025", change=100), "a.csv", "2024-12", "1 May 2025")
    with pytest.raises(InputError, match="neither is the later"):
        InputFolder(tmp_path).rows("ips_monthly")


@pytest.mark.parametrize(
    ("later", "message"), [("eu,5,", "line 3.*published"), ("eu27,5,2020-04-01", "eu27 where an earlier one has eu")]
)
def test_vintages_must_be_dated_and_keep_their_groups(later, message, tmp_path):
    rows = f"month,direction,nationality,estimate,published\n2020-01,in,eu,4,2020-03-01\n2020-01,in,{later}"
    with pytest.raises(InputError, match=message):
        InputFolder(write_inputs(tmp_path, ips_monthly=rows)).rows("ips_monthly")


def test_a_vintage_of_a_few_months_leaves_the_others_standing(tmp_path):
    first = grid(month=pd.date_range("2020-01", "2020-12", freq="MS"), direction=["in"], nationality=["total"])
    both = pd.concat(
        [first.assign(estimate=10, published="2021-02-01"), first[-1:].assign(estimate=17, published="2021-03-01")]
    )
    warehouse = replay(MARTS, write_inputs(tmp_path, ips_monthly=both))
    assert headline(warehouse, "year", nationality="total")["estimate"].tolist() == [127]
    years = "from migration_revision_triangle where period_type = 'year' and nationality = 'total' order by published"
    assert warehouse.query(years)["estimate"].tolist() == [120, 127]


def test_a_figure_with_a_sampling_error_is_not_taken_as_published():
    survey = grid(month=pd.date_range("2020-01", periods=3, freq="MS"), direction=["in"], nationality=["eu"])
    warehouse = replay(MARTS, {"ips_monthly": survey.assign(estimate=[9.0, 0, 9], standard_error=[2.0, 0, 0])})
    assert headline(warehouse, nationality="eu").index.tolist() == [pd.Timestamp("2020-03-31")]


def test_a_modelled_month_shares_the_last_months_revision():
    draws = grid(month=pd.date_range("2020-01", periods=3, freq="MS"), nationality=["a", "b"], draw=[1])
    draws = draws.assign(direction="in", people=10.0)
    assert revised(draws, "people", draws[2:3].assign(factor=2.0))["people"].tolist() == [10, 10, 20, 10, 20, 10]


@pytest.mark.parametrize(("vintages", "gap"), [(2, 1), (2, 8), (12, 1)])
def test_intervals_cover_the_revisions_that_are_still_to_come(vintages, gap):
    """Each of a publisher's monthly editions moves its 16 open months, in part together, and always a little down."""
    random, groups, months = np.random.default_rng(vintages + gap), 100, 48
    ages = np.arange(months + 16)[:, None] - np.arange(months)
    noise = 0.7 * (random.normal(size=(groups, len(ages), 1)) + random.normal(size=(groups, *ages.shape))) - 0.3
    figures = 1000 * np.exp(np.cumsum(noise * 0.02 * np.where((ages > 0) & (ages <= 16), 1 - ages / 20, 0), axis=1))
    days = pd.date_range("2020-01", periods=months, freq="MS")
    given = pd.concat(
        grid(nationality=map(str, range(groups)), month=days[: last + 1]).assign(
            direction="in", published=days[last], estimate=figures[:, last, : last + 1].ravel()
        )
        for last in months - 1 - gap * np.arange(vintages)
    ).reset_index(drop=True)
    draws = replay("+int_revision_draws", {"ips_monthly": given}, draws=200).query("from int_revision_draws")
    group, month = draws["nationality"].astype(int), days.get_indexer(draws["month"])
    draws = draws.assign(drawn=draws["factor"] * figures[group, months - 1, month], final=figures[group, -1, month])
    years = (
        draws[month >= months - 12].groupby(["nationality", "draw"])[["drawn", "final"]].sum().groupby("nationality")
    )
    lower, upper = (years["drawn"].quantile(share) for share in (0.025, 0.975))
    assert years["final"].first().between(lower, upper).mean() >= 0.85 and ((upper - lower) / 24000).median() < 0.15


def test_onss_revisions_widen_its_provisional_figures():
    published = ["2025-05-01", "2025-05-01", "2025-11-01", "2025-11-01", "2025-11-01"]
    ends = ["2024-06-30", "2024-12-31", "2024-06-30", "2024-12-31", "2025-06-30"]
    figures = pd.DataFrame({"published": pd.to_datetime(published), "period_end": pd.to_datetime(ends)}).assign(
        edition="a", direction="net", nationality="total", estimate=[100.0, 100, 130, 60, 50], is_provisional=True
    )
    rows = replay("+migration_official", {"official_migration": figures}).query(
        "select with_revisions_upper_95 - estimate as reach from migration_official order by published, period_end"
    )
    # A new figure has both revisions ahead of it, and one of six months only the second.
    np.testing.assert_allclose(rows["reach"], [np.nan, np.nan, np.nan, 1.96 * 30, 1.96 * 50])
