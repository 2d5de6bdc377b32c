"""A table of rates as CSV, or as an accessible workbook."""

import os
from pathlib import Path
from typing import Any

import duckdb

from popwarehouse.inputs.faults import InputError
from popwarehouse.publish.credits import find_credits
from popwarehouse.publish.formats.aside import check_file, written_aside
from popwarehouse.publish.formats.files import copy_to_csv
from popwarehouse.rates.table import INEQUALITY, Rates

_DECIMALS = 6
_HEADINGS = {
    "comparison_95": "comparison at 95%",
    "comparison_99_8": "comparison at 99.8%",
    **{f"standardised_ratio_{end}_99_8": f"standardised_ratio_{end} 99.8% bound" for end in ("lower", "upper")},
}
_MOST_ROWS_IN_A_SHEET = 1_048_000


def check_destination(out: Path, inputs: list[Path]) -> None:
    if out.suffix.lower() not in (".csv", ".xlsx") or out.is_dir():
        raise InputError.at("--out", "expected a file that ends in .csv or .xlsx", value=str(out))
    if out.exists() and any(os.path.exists(each) and out.samefile(each) for each in inputs):
        raise InputError.at("--out", "which is one of the files to read; name another", value=str(out))
    check_file(out)


def write_rates(rates: Rates, out: Path, run: dict[str, Any]) -> None:
    with written_aside(out) as draft:
        if out.suffix.lower() == ".xlsx":
            _write_workbook(rates, draft, run)
        else:
            _write_csv(rates, draft)


def _write_csv(rates: Rates, out: Path) -> None:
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
        raise InputError.at("--out", f"{len(rates.rows):,} rows are too many for a worksheet; name a .csv file")
    label = " (simulated data)" if rates.is_simulated else ""
    lines = [f"This worksheet contains one table. {NOT_AVAILABLE} is not available."]
    rows = rates.rows.assign(note=rates.rows["note"].astype("str").fillna("None"))
    figures = rows.select_dtypes("float").columns
    of_rates = 1 if rows["crude_rate"].median() >= 10 else 4
    rows = rows.round(
        {
            name: 3 if "ratio" in name or "total_fertility" in name else of_rates if "rate" in name else 1
            for name in figures
        }
    )
    slopes = rows.filter(regex=INEQUALITY).columns
    pages = {"Rates": Page(f"Rates{label}", lines, rows.drop(columns=slopes).rename(columns=_HEADINGS))}
    if len(rates.slopes):
        kept = [*rows.columns[: rows.columns.get_loc("ages") + 1], *slopes]
        table = rows.loc[rates.slopes.index, kept].drop(columns="area_code").rename(columns={"area_name": "groups"})
        table["groups"] = rates.slopes["groups"]
        pages["Inequality"] = Page(f"Inequality by deprivation{label}", lines, table)
    if funnel := rates.funnel:
        beside = [f"This worksheet contains one table, with a chart to its right. {NOT_AVAILABLE} is not available."]
        pages["Funnel"] = Page(funnel.title + label, beside, funnel.points.rename(columns=_HEADINGS), funnel.draw)
        pages["Funnel_limits"] = Page(f"The limits of the funnel plot{label}", lines, funnel.limits)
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
