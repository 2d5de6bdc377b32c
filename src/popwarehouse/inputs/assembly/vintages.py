"""Putting downloads of one series in order, where their dates alone do not."""

from itertools import combinations

import pandas as pd

from popwarehouse.inputs.declaration import Input
from popwarehouse.inputs.faults import Note


def dated_apart(found: list[pd.DataFrame], declaration: Input) -> tuple[list[pd.DataFrame], list[Note]]:
    """Of two downloads that bear one date and disagree, the one that ends sooner is the earlier by as many months."""
    if "published" not in declaration.optional_key:
        return found, []
    dated, notes = sorted(found, key=lambda rows: rows["month"].max()), []
    names = [column.name for column in declaration.columns]
    for shorter, longer in reversed(list(combinations(range(len(dated)), 2))):
        rows, later = dated[shorter], dated[longer]
        months = (later["month"].max().to_period("M") - rows["month"].max().to_period("M")).n
        if months and pd.concat([rows, later]).drop_duplicates(names).duplicated(list(declaration.key)).any():
            day = later["published"].max() - pd.DateOffset(months=months)
            dated[shorter] = rows.assign(published=day.as_unit("s"))
            message = f"has the date of {later['source_file'].iloc[0]}, but other figures and fewer months, "
            message += f"so it is taken to be a vintage of {day:%B %Y}"
            notes.append(Note("warning", "edition", rows["source_file"].iloc[0], message))
    return dated, notes
