"""Made-up names and dates for linkage, a checked sample of records, and rival records of arrival."""

import numpy as np
import pandas as pd

from popwarehouse.simulate.country import stream
from popwarehouse.simulate.migrants import dates

MISSPELT, WRONG_BIRTH_DATE = 0.06, 0.03
WRONG_FIELDS = {"sex": 0.01, "birth_year": 0.03, "arrival_date": 0.15}
ARRIVAL_RECORDS = {"self_reported": (0, 20), "first_payslip": (45, 35), "doctor": (90, 60)}
"""Each record's bias and error, in days."""
_SYLLABLES = np.array([first + second for first in "bdfgklmnprstvz" for second in "aeiou"])


def persons(records: dict[str, pd.DataFrame], seed: int) -> dict[str, pd.DataFrame]:
    """Names are runs of syllables, so that they belong to nobody."""
    random = stream(seed, "identities")
    sources = {"border_persons": records["visas"], "rapid_persons": records["rapid_registrations"]}
    everyone = pd.concat([rows[["person_id", "sex", "birth_year"]] for rows in sources.values()]).drop_duplicates(
        "person_id"
    )
    names = {}
    for name, size in (("given_name", 1_500), ("family_name", 6_000)):
        pool = ["".join(syllables) for syllables in random.choice(_SYLLABLES, (size, 4))]
        names[name] = random.choice(pool, len(everyone))
    born = dates((everyone["birth_year"] - 1970) * 365.25 + random.integers(2, 363, len(everyone)))
    everyone = everyone.drop(columns="birth_year").assign(**names, birth_date=born)
    tables = {}
    for source, rows in sources.items():
        table = everyone[everyone["person_id"].isin(rows["person_id"])]
        for name in names:
            table[name] = table[name].mask(
                random.random(len(table)) < MISSPELT / 2, table[name].str.slice_replace(3, 4, "y")
            )
        is_wrong = random.random(len(table)) < WRONG_BIRTH_DATE / 2
        tables[source] = table.assign(
            birth_date=table["birth_date"] + pd.to_timedelta(is_wrong * random.integers(1, 4, len(table)), "D")
        )
    return tables


def error_checks(registrations: pd.DataFrame, seed: int, sample_size: int = 1_000) -> dict[str, pd.DataFrame]:
    random = stream(seed, "error checks")
    sample = registrations.sample(min(sample_size, len(registrations)), random_state=random)
    is_wrong = {name: random.random(len(sample)) < share for name, share in WRONG_FIELDS.items()}
    checked = sample[["person_id", "nationality"]].assign(
        source="rapid",
        sex=sample["sex"].mask(is_wrong["sex"], sample["sex"].map({"male": "female", "female": "male"})),
        birth_year=sample["birth_year"] + is_wrong["birth_year"],
        arrival_date=sample["arrival_date"]
        - pd.to_timedelta(is_wrong["arrival_date"] * random.integers(1, 90, len(sample)), "D"),
    )
    indicators = [
        sample[["person_id"]]
        .assign(
            indicator=name,
            arrival_date=sample["arrival_date"] + pd.to_timedelta(random.normal(*error, len(sample)).round(), "D"),
        )
        .sample(frac=0.9, random_state=random)
        for name, error in ARRIVAL_RECORDS.items()
    ]
    return {"benchmark_sample": checked, "arrival_indicators": pd.concat(indicators, ignore_index=True)}
