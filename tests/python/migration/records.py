"""RAPID files from a few figures per person."""

import pandas as pd


def registrations(dates):
    rows = [(who, "eu", arrived, registered) for who, (arrived, registered) in dates.items()]
    return pd.DataFrame(rows, columns=["person_id", "nationality", "arrival_date", "registration_date"])


def activity(weeks):
    rows = [(who, year, count) for who, years in weeks.items() for year, count in years.items()]
    others = ["self_employed", "out_of_work_benefit", "in_work_benefit", "housing_benefit", "pension"]
    return pd.DataFrame(rows, columns=["person_id", "tax_year_ending", "weeks_employed"]).assign(
        **{f"weeks_{name}": 0 for name in others}, has_uk_address=True, pension_paid_abroad=False
    )
