"""`popwarehouse rates`: a file of counts over the last build's population."""

from collections.abc import Iterator
from pathlib import Path

import duckdb

from popwarehouse.commands.publish import default_warehouse
from popwarehouse.publish import ReleaseError
from popwarehouse.rates import Request
from popwarehouse.rates.counts import read_counts
from popwarehouse.rates.output import check_destination, write_rates
from popwarehouse.rates.table import Rates, work_out
from popwarehouse.rates.warehouse import open_warehouse

_MOST_SLOPES, _MOST_WARNINGS = 6, 30


def rates(path: Path, out: Path, request: Request, target: str | None) -> int:
    check_destination(out, [Path(each) for each in (path, request.population, request.reference) if each])
    try:
        with open_warehouse(default_warehouse(), target) as warehouse:
            counts = read_counts(path, request)
            found = work_out(counts, request, warehouse)
        write_rates(found, out, warehouse.run)
    except (MemoryError, duckdb.OutOfMemoryException):
        raise ReleaseError(f"There is too little memory for {path.name}; split it by year or by value") from None
    rows, areas = found.rows, found.rows["area_code"].nunique()
    label = ", over a simulated population" if found.is_simulated else ""
    print(f"Wrote {len(rows):,} row{'s' * (len(rows) > 1)} for {areas:,} area{'s' * (areas > 1)} to {out}{label}.")
    lines = [*found.methods, *_slopes(found, request)]
    if (blank := int(rows["standardised_rate"].isna().sum())) and any("standardised_rate is" in line for line in lines):
        lines.append(f"There is no standardised rate in {blank:,} of the rows, and the column note says why.")
    if not (request.are_deaths or counts.is_headed_deaths or counts.knows_people or (rows["ages"] != "all").any()):
        lines.append("If these are deaths from all causes, --deaths adds life expectancy. If births, give --births.")
    print(*(f"  {line}" for line in lines), sep="\n")
    if found.warnings:
        print("\nWarnings", *(f"  {line}" for line in found.warnings[:_MOST_WARNINGS]), sep="\n")
    if (more := len(found.warnings) - _MOST_WARNINGS) > 0:
        print(f"  There are {more:,} more, which the cover of a workbook lists.")
    return 0


def _slopes(found: Rates, request: Request) -> Iterator[str]:
    """Those of life expectancy across deciles in the last period, if they are few enough to read."""
    name = "life_expectancy_slope_index"
    if name not in found.slopes or request.by:
        return
    slopes = found.slopes.dropna(subset=name)
    slopes = slopes[slopes["family"].str.endswith("D") & (slopes["year"] == found.rows["year"].iloc[-1])]
    for _, row in slopes.iterrows() if len(slopes) <= _MOST_SLOPES else ():
        yield (
            f"{row['groups']}, {row['sex']}, {row['year']}: the slope index of life expectancy is {row[name]:.1f} years "
            f"({row[name + '_lower_95']:.1f} to {row[name + '_upper_95']:.1f})."
        )
