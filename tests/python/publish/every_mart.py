"""The small simulated country, with whatever else it takes to give every mart rows. A new mart's inputs go here."""

import shutil

import pandas as pd

from support import write_inputs

SETTINGS = {"release_threshold": 10, "release_rounding": 0, "project_to": 2027, "draws": 100}
ISLANDS, GROUP = "SIM04", "H1"
"""The islands have 204 people, and the group holds them and the capital."""


def write_every_input(folder, small_country):
    shutil.copytree(small_country, folder, ignore=shutil.ignore_patterns("truth", "mid_year_estimates.csv"))
    people = pd.read_csv(small_country / "mid_year_estimates.csv")
    ages = people["age"].astype(str).replace("90", "90+")
    pd.DataFrame(
        [["Immigration", "YE Jun 19", 1000, 100, 200, 700], ["Emigration", "YE Jun 19", 500, 100, 200, 200]],
        columns=["Flow", "Period", "All Nationalities", "British", "EU+", "Non-EU+"],
    ).to_excel(folder / "migration.xlsx", index=False)
    capital = people.query("area_code == 'SIM05' and year > 2021").rename(columns={"area_code": "parent_code"})
    survey, proportions = (pd.read_csv(folder / f"{name}.csv") for name in ("ips_monthly", "migration_proportions"))
    totals = people.groupby(["year", "area_code"], as_index=False)["population"].sum()
    few = capital["population"] // 20
    return write_inputs(
        folder,
        # As an edition, which population_official repeats.
        nomis=people.assign(age="Age " + ages).set_axis(
            ["date", "geography_code", "sex_name", "age_name", "obs_value"], axis=1
        ),
        ons_projection=people.assign(age="Age " + ages)
        .query("area_code == 'SIM05'")
        .assign(population=100)
        .set_axis(["projected_year", "geography_code", "gender_name", "c_age_name", "obs_value"], axis=1),
        small_area_estimates=pd.concat(
            capital.assign(area_code=code, population=part)
            for code, part in {"W1": few, "W2": 5 * few, "W3": capital["population"] - 6 * few}.items()
        ),
        area_groups=f"""
            geography,group_code,group_name,area_code
            Health,{GROUP},Health one,{ISLANDS}
            Health,{GROUP},Health one,SIM05
            Locality,L1,Locality one,W1
            Locality,L1,Locality one,W3
        """,
        projection_scenarios=f"""
            scenario,area_code,component,factor,adjustment
            doubled,{ISLANDS},international_out,2,
            added,{ISLANDS},international_in,,50
        """,
        ips_monthly=pd.concat(
            [
                survey.assign(published="2025-06-01"),
                survey.assign(published="2025-01-01", estimate=survey["estimate"] + 1),
            ]
        ),
        ssm_votes="round,scenario,expert,vote\n1,ons_2021,a,agree",
        migration_proportions=pd.concat([proportions, proportions.head(1).assign(nationality="british")]),
        local_indicators=totals.assign(indicator="dwellings", count=(totals["population"] * 0.4 + 7).round()).drop(
            columns="population"
        ),
        household_counts=f"year,area_code,households\n2022,{ISLANDS},83",
        vacancy="vacancy_rate\n0.03",
        derived_rates=f"""
            measure,year,area_code,age,rate,count
            care,,,65+,0.0437,
            pupils,2023,{ISLANDS},5-15,,7
            pupils,2023,SIM05,5-15,,911
        """,
        planned_dwellings="year,area_code,dwellings\n2026,W1,90",
    )
