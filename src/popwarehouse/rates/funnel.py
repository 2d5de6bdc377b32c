"""The funnel plot: each area's events over those expected, against the limits of chance for its size."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import pandas as pd

from popwarehouse.rates.warehouse import Warehouse

# A count is on a limit where its own interval just reaches the number expected, so the plot agrees with the comparisons.
_LIMITS = """
    with counts as (select distinct round(pow(1.1, step)) as events from range(250) as steps (step))

    select name as "limit", expected as expected_events, events / expected as ratio
    from (
        select events, {{ count_limits('events', dispersion ~ '::double * events', 1) }},
            {{ count_limits('events', dispersion ~ '::double * events', 1, '99_8') }}
        from counts
    )
    unpivot (expected for name in (lower_99_8 as 'Upper 99.8%', lower_95 as 'Upper 95%', upper_95 as 'Lower 95%', upper_99_8 as 'Lower 99.8%'))
    where expected between {{ fewest * 0.8 }} and {{ most * 1.25 }}
    order by all
"""


class Funnel(NamedTuple):
    title: str
    points: pd.DataFrame
    limits: pd.DataFrame

    def draw(self, workbook: Any, header_rows: Mapping[str, int]) -> None:
        def cells(sheet: str, table: pd.DataFrame, rows: pd.Index) -> dict[str, list[Any]]:
            first, last = (header_rows[sheet] + 1 + int(row) for row in (rows[0], rows[-1]))
            places = {"categories": table.columns.get_loc("expected_events"), "values": table.columns.get_loc("ratio")}
            return {name: [sheet, first, column, last, column] for name, column in places.items()}

        chart = workbook.add_chart({"type": "scatter"})
        for name, rows in self.limits.groupby("limit", sort=False):
            line = {"color": "#595959", "width": 1.25, "dash_type": "dash" if "95" in name else "solid"}
            style = {"name": name, "line": line, "marker": {"type": "none"}}
            chart.add_series(cells("Funnel_limits", self.limits, rows.index) | style)
        marker = {"type": "circle", "size": 6, "fill": {"color": "#12436D"}, "border": {"none": True}}
        chart.add_series(cells("Funnel", self.points, self.points.index) | {"name": "Areas", "marker": marker})
        chart.set_title({"none": True})
        chart.set_x_axis({"name": "Expected events", "num_format": "#,##0"})
        chart.set_y_axis({"name": "Events over expected events", "major_gridlines": {"visible": False}})
        chart.set_size({"width": 860, "height": 520})
        about = {"description": f"{self.title}. The table on this sheet has its points."}
        workbook.get_worksheet_by_name("Funnel").insert_chart(
            header_rows["Funnel"], self.points.shape[1] + 1, chart, about
        )


def make_funnel(rows: pd.DataFrame, by: list[str], warehouse: Warehouse) -> Funnel | None:
    """Of the areas that the file names, in the last period, for the sex and value with the most events."""
    rows = rows[rows["area_code"].isin(warehouse.rows("from named")["area_code"]) & rows["comparison_95"].notna()]
    if rows.empty:
        return None
    series = rows[rows["year"] == rows["year"].iloc[-1]].groupby(["year", "sex", *by], sort=False)
    labels, rows = max(series, key=lambda pair: (pair[1]["events"].sum(), pair[0][1] == "persons"))
    events, expected = rows["events"], rows["funnel_expected"]
    points = rows[["area_code", "area_name", "events"]].assign(expected_events=expected, ratio=events / expected)
    dispersion = float(rows["funnel_variance"].sum() / events.sum()) if events.sum() else 1
    limits = warehouse.rows(_LIMITS, dispersion=dispersion, fewest=float(expected.min()), most=float(expected.max()))
    points = points.join(rows.filter(like="comparison_")).reset_index(drop=True)
    return Funnel(f"Funnel plot for {', '.join(filter(None, labels))}", points, limits) if len(limits) else None
