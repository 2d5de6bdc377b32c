"""Trials of the derived forecasts on real figures. Outcomes are read without the project's readers."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

from harness import REAL_FILES, ROOT
from harness.editions import gather
from harness.projections import ons_2018_based, outcomes
from harness.replay import replay

WORKBOOK = REAL_FILES / "households" / "2018basedhhpsprincipalprojection.xlsx"
CENSUS = REAL_FILES / "households" / "census2021_ts041_households_by_lad.csv"


@cache
def ons_table(sheet: str) -> pd.DataFrame:
    """By authority of 2023, and year."""
    rows = pd.read_excel(WORKBOOK, sheet_name=sheet, header=4, index_col=0, engine="calamine").iloc[:, 1:]
    changes = pd.read_csv(ROOT / "seeds" / "common" / "area_successors.csv").query("2019 <= year <= 2023")
    merged = dict(zip(changes["old_code"], changes["new_code"], strict=True))
    rows = rows[rows.index.str.match("E0[6-9]", na=False)].astype(float)
    return rows.rename(index=merged).rename(index=merged).groupby(level=0).sum()


def census_households() -> pd.Series:
    return pd.read_csv(CENSUS, index_col="GEOGRAPHY_CODE")["OBS_VALUE"].filter(like="E0")


def households(folder: Path, people: pd.Series, years: Sequence[int]) -> pd.DataFrame:
    """int_households from those years' people and ONS's workbook, with no census count."""
    folder.mkdir(parents=True)
    estimates = people.loc[list(years)].rename("population").reset_index()
    estimates.to_csv(folder / "mid_year_estimates.csv", index=False)
    areas = estimates[["area_code"]].drop_duplicates().assign(area_name=lambda rows: rows["area_code"])
    areas.assign(parent_code=None).to_csv(folder / "areas.csv", index=False)
    (folder / WORKBOOK.name).symlink_to(WORKBOOK)
    return replay("+int_households", folder).query("from int_households").set_index("area_code")


def at_rates(rates: pd.Series, people: pd.Series) -> pd.Series:
    by_age = people.groupby(["area_code", "age"]).sum().unstack().loc[rates.index]
    return (by_age * np.stack(list(rates))).sum(axis="columns")


def household_trials(folder: Path) -> dict[str, tuple[pd.Series, pd.Series]]:
    """Each estimate with its outcome."""
    rates = households(folder / "ons", ons_2018_based(), [2018, 2019])["rates"]
    census = census_households()
    sizes = households(folder / "rebased", outcomes(), range(2011, 2022))["households"]
    return {
        "ONS's people, against its households of 2043": (
            at_rates(rates, ons_2018_based()[2043]),
            ons_table("406")[2043],
        ),
        "The same rates on the rebased people, against the census": (at_rates(rates, outcomes()[2021]), census),
        "ONS's household size on the rebased people, against the census": (sizes, census),
        "ONS's own projection, against the census": (ons_table("406")[2021], census),
    }


def pupil_errors(folder: Path) -> pd.DataFrame:
    """Relative errors for 2023/24, from the rolls of 2022/23 and the editions up to mid-2022."""
    cards = pd.read_csv(REAL_FILES / "pupils" / "school_places_scorecards.csv", index_col="area_code")
    before, after = (cards[cards["school_year"] == year] for year in ("2022/23", "2023/24"))
    before = before[before.index.isin(after.index)]
    rolls = before.rename(columns=lambda name: name.removesuffix("_pupils"))[["primary", "secondary"]]
    rolls = rolls.rename_axis(columns="age").stack().rename("count").reset_index()
    rolls.assign(measure="pupils", year="2022/23").to_csv(gather([2022], folder) / "derived_rates.csv", index=False)
    forecasts = replay("+derived_forecasts", folder, project_to=2023, draws=200).query("""
        select area_code, replace(measure, 'pupils_', '') as phase, value, lower_95, upper_95 from derived_forecasts
        where year = 2023 and measure in ('pupils_primary', 'pupils_secondary')
    """)
    parts = []
    for phase in ("primary", "secondary"):
        own, outcome = forecasts[forecasts["phase"] == phase].set_index("area_code"), after[f"{phase}_pupils"]
        own = own.reindex(outcome.index)
        errors = {"here": own["value"] / outcome - 1, "councils": after[f"{phase}_error_1_year"]}
        errors["no_change"] = before[f"{phase}_pupils"] / outcome - 1
        is_held = outcome.between(own["lower_95"], own["upper_95"])
        parts.append(pd.DataFrame(errors).dropna().assign(phase=phase, is_held=is_held))
    return pd.concat(parts)
