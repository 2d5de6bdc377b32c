"""Sizes past which the command refuses at once, before it can exhaust the memory of an ordinary laptop."""

from contextlib import suppress
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.files.sheets import TEXT_SUFFIXES, file_format, parquet_parts

MOST_MEGABYTES, MOST_ROWS, MOST_VALUES, MOST_CELLS = 200, 2_000_000, 1_000, 10_000_000
_CELLS_AT_A_TIME = 1_500_000


def check(file: str, size: float, most: int, what: str, advice: str) -> None:
    if size > most:
        raise InputError.at(file, f"has {size:,.0f} {what}, and the limit is {most:,}; {advice}")


def check_file(path: Path) -> None:
    advice = "sum the rows by year, area, sex and age band first, or split the file"
    parts = parquet_parts(path) if path.is_dir() else [path]
    check(path.name, sum(part.stat().st_size for part in parts) / 2**20, MOST_MEGABYTES, "megabytes", advice)
    if file_format(path) == "parquet":
        # A file that cannot be opened is left for its reader to report.
        with suppress(pa.ArrowException):
            check(path.name, sum(pq.read_metadata(part).num_rows for part in parts), MOST_ROWS, "rows", advice)
    elif path.suffix.lower() in TEXT_SUFFIXES:
        check(path.name, path.read_bytes().count(b"\n") - 1, MOST_ROWS, "rows", advice)


def check_cells(file: str, rows: pd.DataFrame, by: list[str], places: int) -> int:
    """`places` is the number of areas, times that of years in all the periods. Gives the values to take at a time."""
    values = len(rows.drop_duplicates(by)) if by else 1
    check(file, values, MOST_VALUES, "values for --by", "group them, or split the file")
    sexes, bands = 1 if rows["sex"].nunique() == 1 else 3, 19 if rows["age_from"].any() else 1
    what = "figures to work out, over its values, areas, years, sexes and bands"
    check(file, values * places * sexes * bands, MOST_CELLS, what, "split the file by year or by value")
    return max(_CELLS_AT_A_TIME // (places * sexes * bands), 1)
