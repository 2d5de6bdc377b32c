"""Trials of the cross-check on real files: against the figures rebased on the 2021 census, and a year ahead."""

from pathlib import Path

import numpy as np
import pandas as pd
from python_calamine import CalamineWorkbook

from harness import REAL_FILES
from harness.editions import gather
from harness.replay import Warehouse, replay

FOLDER = REAL_FILES / "indicators"
TOO_SMALL = ["E09000001", "E06000053"]
ORIGINS = (2016, 2017, 2018, 2019, 2021, 2022, 2023)


def with_indicators(folder: Path, last_year: int) -> Path:
    """HMRC's workbook as it was downloaded, and council tax properties as a user's own file."""
    homes = pd.read_csv(FOLDER / "council_tax_properties.csv").query("date <= @last_year")
    homes = homes.rename(columns={"geography_code": "area_code", "date": "year", "value": "count"})
    homes[["year", "area_code", "count"]].assign(indicator="dwellings").to_csv(
        folder / "local_indicators.csv", index=False
    )
    (folder / "rti_sa.xlsx").symlink_to(FOLDER / "rti_sa.xlsx")
    return folder


def rebased(year: int) -> pd.Series:
    """The mid-2024 edition's totals for an earlier year, read without the project's reader."""
    book = CalamineWorkbook.from_path(str(REAL_FILES / "ons_2024" / "mye24tablesuk.xlsx"))
    grid = book.get_sheet_by_name("MYE4", load_merged_cells=False).to_python()
    at = next(at for row in grid for at, cell in enumerate(row) if cell == f"Mid-{year}")
    return pd.Series({row[0]: row[at] for row in grid if isinstance(row[at], float)})


def mid_2020(warehouse: Warehouse) -> pd.DataFrame:
    """Each authority's errors, per cent. Those that merged in 2023 have no rebased figure of their own."""
    rows = warehouse.query("from population_cross_check where year = 2020 and is_lowest_area").set_index("area_code")
    rows = rows.join(rebased(2020).rename("truth"), how="inner")
    return rows.assign(
        nation=rows.index.str[0].map({"E": "EW", "W": "EW", "S": "S", "N": "N"}),
        official=100 * (rows["official_population"] / rows["truth"] - 1),
        indicated=100 * (rows["indicated_population"] / rows["truth"] - 1),
        is_held=rows["truth"].between(rows["lower_95"], rows["upper_95"]),
        is_signal=~rows["official_population"].between(rows["lower_95"], rows["upper_95"]),
    )


def by_nation(errors: pd.DataFrame) -> pd.DataFrame:
    def summary(rows: pd.DataFrame) -> pd.Series:
        sizes = rows[["official", "indicated"]].abs()
        others = {"held": rows["is_held"], "made_worse": sizes["indicated"] > sizes["official"]}
        return pd.concat(
            [
                pd.Series({"areas": len(rows)}),
                sizes.mean(),
                np.sqrt((sizes**2).mean()).add_suffix("_rms"),
                100 * pd.DataFrame(others).mean(),
            ]
        )

    return errors.drop(TOO_SMALL).groupby("nation").apply(summary)


def _growth(year: int) -> dict[str, pd.Series]:
    """In the year to June, by the last series on that year's census, and by the one rebased on the 2021 census."""
    growth = rebased(year) / rebased(year - 1) - 1
    if year > 2020:
        return {"published": growth, "rebased": growth}
    series = pd.read_csv(next((REAL_FILES / "ons_2020").glob("MYEB3*")), index_col=0)
    return {"published": series[f"population_{year}"] / series[f"population_{year - 1}"] - 1, "rebased": growth}


def a_year_ahead(origin: int, scratch: Path) -> dict[str, float]:
    """Mean error of English and Welsh authorities' growth in points, from the edition of that year."""
    editions = [origin - 1, origin] if origin > 2021 else [origin]
    folders = {
        "without": gather(editions, scratch / "without"),
        "with": with_indicators(gather(editions, scratch / "with"), origin + 1),
    }
    found: dict[str, float] = {}
    for name, folder in folders.items():
        forecast = replay("+int_population_totals", folder, estimate_to=f"{origin + 1}-Q2").query(f"""
            select area_code, arg_max(closing_population, quarter_end) / arg_min(opening_population, quarter_end) - 1 as growth
            from int_population_totals where year = {origin + 1} and area_code[1] in ('E', 'W') group by all
        """)
        forecast = forecast.set_index("area_code")["growth"].drop(TOO_SMALL)
        found |= {
            f"{series}, {name}": 100 * (forecast - truth).abs().mean() for series, truth in _growth(origin + 1).items()
        }
    return found
