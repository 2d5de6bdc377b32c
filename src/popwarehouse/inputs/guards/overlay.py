"""A user's own file laid over what publishers' downloads supply for the same input."""

import pandas as pd

from popwarehouse.inputs.declaration import Input
from popwarehouse.inputs.declared.editions import DERIVED
from popwarehouse.inputs.faults import InputError, Note, listed
from popwarehouse.inputs.values.hierarchy import above, parents_of


def overlay(supplied: pd.DataFrame, published: pd.DataFrame, declaration: Input) -> tuple[pd.DataFrame, Note]:
    """The user's rows win: whole years of ages, whole groups or indicators, single rows of what else editions give, or else the whole input."""
    file = supplied["source_file"].iloc[0]
    if declaration.name == "area_groups":
        kept = published[~published["group_code"].isin(supplied["group_code"])]
    elif declaration.name == "local_indicators":
        kept = published[~published["indicator"].isin(supplied["indicator"])]
    elif declaration not in DERIVED:
        kept = published.iloc[:0]
    else:
        unit = [name for name in declaration.key if name not in declaration.optional_key]
        unit = ["year"] if declaration.name == "mid_year_estimates" else unit
        kept = published[~pd.MultiIndex.from_frame(published[unit]).isin(pd.MultiIndex.from_frame(supplied[unit]))]
    rows = pd.concat([supplied, kept], ignore_index=True)
    if declaration.name == "areas":
        lowest = set(published["area_code"]) - set(published["parent_code"].dropna())
        if split := sorted(lowest & above(list(supplied["area_code"]), parents_of(rows))):
            problem = f"puts areas inside {listed(split)}, which the ONS workbooks do not split"
            raise InputError.at(file, f"{problem}; give them in small_area_estimates alone")
    if declaration.name == "mid_year_estimates" and len(kept):
        if differing := sorted(set(supplied["area_code"]) ^ set(kept["area_code"])):
            raise InputError.at(file, f"expected the same areas as the ONS workbooks; only one has {listed(differing)}")
        if supplied["age"].max() != kept["age"].max():
            raise InputError.at(file, f"expected ages to end at {kept['age'].max()}, as in the ONS workbooks")
    message = f"replaces {len(published) - len(kept):,} rows from downloads, and keeps {len(kept):,}"
    return rows, Note("info", "supplied input", file, message)
