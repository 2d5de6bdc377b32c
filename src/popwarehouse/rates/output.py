"""A table of rates as CSV, or as an accessible workbook."""

from pathlib import Path
from typing import Any

import duckdb

from popwarehouse.inputs.faults import Fault, InputError
from popwarehouse.publish.credits import find_credits
from popwarehouse.publish.formats.files import copy_to_csv
from popwarehouse.rates.table import Rates

_DECIMALS = 6
_MOST_ROWS_IN_A_SHEET = 1_048_000


def check_destination(out: Path, counts: Path) -> None:
    if out.suffix.lower() not in (".csv", ".xlsx") or out.is_dir():
        raise InputError([Fault("--out", "expected a file that ends in .csv or .xlsx", value=str(out))])
    if out.exists() and counts.exists() and out.samefile(counts):
        raise InputError([Fault("--out", "which is the file of counts; name another", value=str(out))])


def write_rates(rates: Rates, out: Path, run: dict[str, Any]) -> None:
    out.parent.mkdir(parents=True, exist_ok=True)
    if out.suffix.lower() == ".xlsx":
        return _write_workbook(rates, out, run)
    rows = rates.rows.round(_DECIMALS)
    if (rows["events"].dropna() % 1 == 0).all():
        rows = rows.astype({"events": "Int64"})
    with duckdb.connect() as connection:
        connection.from_df(rows).create("rates")
        copy_to_csv(connection, "rates", out)


def _write_workbook(rates: Rates, out: Path, run: dict[str, Any]) -> None:
    # The workbook's libraries take a second to import.
    from popwarehouse.publish.formats.accessible import NOT_AVAILABLE, Cover, Page, write_pages

    if len(rates.rows) > _MOST_ROWS_IN_A_SHEET:
        raise InputError([Fault("--out", f"{len(rates.rows):,} rows are too many for a worksheet; name a .csv file")])
    label = " (simulated data)" if rates.is_simulated else ""
    lines = [f"This worksheet contains one table. {NOT_AVAILABLE} is not available."]
    rows = rates.rows.assign(note=rates.rows["note"].astype("str").fillna("None"))
    figures = rows.select_dtypes("float").columns
    of_rates = 1 if rows["crude_rate"].median() >= 10 else 4
    rows = rows.round({name: 3 if "ratio" in name else of_rates if "rate" in name else 1 for name in figures})
    slopes = rows.filter(like="slope_index").columns
    pages = {"Rates": Page(f"Rates{label}", lines, rows.drop(columns=slopes))}
    if len(rates.slopes):
        kept = [*rows.columns[: rows.columns.get_loc("ages") + 1], *slopes]
        table = rows.loc[rates.slopes.index, kept].drop(columns="area_code").rename(columns={"area_name": "groups"})
        table["groups"] = rates.slopes["groups"]
        pages["Inequality"] = Page(f"Slope indices of inequality{label}", lines, table)
    # A build of a selection does not record its files.
    is_credited = "folder" in run and not rates.is_simulated
    sources = find_credits(Path(run["folder"]), run["hashes"], run.get("readers") or {}) if is_credited else []
    about = [
        *rates.methods,
        "These figures have no disclosure control, so check small counts before you pass them on.",
        *(f"{each.attribution} The licence is at {each.licence_url}" for each in sources if not each.is_boundaries),
    ]
    origin = (
        "The population is simulated, and describes no real place." if rates.is_simulated else "Rates from your counts."
    )
    write_pages(out, Cover(f"Rates{label}", [origin, *rates.warnings], about), pages)
