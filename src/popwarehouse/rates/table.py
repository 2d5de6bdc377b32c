"""From counts to one table of rates, with what its reader should know."""

from dataclasses import dataclass

import pandas as pd

from popwarehouse.inputs.faults import Fault, InputError, listed
from popwarehouse.inputs.files.text import slug
from popwarehouse.publish import ReleaseError
from popwarehouse.rates import Request, cautions
from popwarehouse.rates.bands import Bands, settle_bands
from popwarehouse.rates.counts import OLDEST, Counts
from popwarehouse.rates.places import Places
from popwarehouse.rates.warehouse import Warehouse

_LAST_DAYS = {"mid_year": "6, 30", "calendar_year": "12, 31", "financial_year": "3, 31"}
_SEXES = ("persons", "female", "male")
_CHANGES = """
    select old_code, new_code from {{ ref('area_successors') }}
    {% if load_relation(ref('stg_area_changes')) %}
        anti join {{ ref('stg_area_changes') }} using (old_code)
        union all select old_code, new_code from {{ ref('stg_area_changes') }}
    {% endif %}
    order by all
"""


@dataclass
class Rates:
    rows: pd.DataFrame
    warnings: list[str]
    methods: list[str]
    """How these figures were made, in sentences."""
    slopes: pd.DataFrame
    """One row for each set of deciles or quintiles."""

    @property
    def is_simulated(self) -> bool:
        return bool((self.rows["data_origin"] == "simulated").any())


def work_out(counts: Counts, request: Request, warehouse: Warehouse) -> Rates:
    places = _places(warehouse)
    places.settle(counts)
    bands = _bands(counts, request, warehouse)
    years = sorted(set(counts.rows["year"]))
    pools = _pools(years, request.pool, counts.file)
    reference = request.reference and places.of_option("--reference", request.reference)
    covered = [places.of_option("--covers", area) for area in request.covers]
    for name, frame in {
        "counts": counts.rows,
        "pools": pools,
        "reference": pd.DataFrame({"area_code": [reference or ""]}),
        "covered": pd.DataFrame({"area_code": [*covered, ""]}),
    }.items():
        warehouse.connection.from_df(frame).create(name)
    warehouse.run_file("sources")
    if reference and warehouse.rows("from sources semi join reference using (area_code) limit 1").empty:
        problem = f"the counts do not cover all of {places.names[reference]}; add its rows to {counts.file}"
        raise InputError([Fault("--reference", problem)])

    wants_life = request.are_deaths or counts.is_headed_deaths
    has_life_table = wants_life and request.ages == (0, None) and bands.suit_a_life_table
    joins_infants = has_life_table and bands.has_infants and 1 not in bands.edges
    shared = {"by": request.by_columns, "last_day": _LAST_DAYS[request.period_type]}
    warehouse.run_file(
        "cells",
        **shared,
        period_type=request.period_type,
        sexes=_sexes(counts),
        edges=sorted([*bands.edges, 1]) if joins_infants else bands.edges,
        joins_infants=joins_infants,
        youngest=request.ages[0],
        oldest=OLDEST if request.ages[1] is None else request.ages[1],
    )
    warehouse.run_file(
        "measures",
        **shared,
        per=request.per,
        has_ages=len(bands.edges) > 1,
        cuts_standard=bands.cut_the_standard,
        has_life_table=has_life_table,
        has_reference=bool(reference),
    )
    rows = warehouse.rows("from rates")
    missing = cautions.missing_denominators(warehouse, request)
    if rows["population"].isna().all():
        raise ReleaseError("\n".join(["No rate could be worked out, so nothing was written.", *missing]))
    warnings = [*missing, *counts.warnings, *cautions.assumptions(warehouse, years, request)]
    if wants_life and (doubt := cautions.life_table(rows, request)):
        warnings.append(doubt)
        # A heading alone does not say that the deaths are of all causes.
        rows = rows if request.are_deaths or not has_life_table else _without_life_table(rows)
    rows = _laid_out(rows, pools, request, counts, warehouse)
    slopes = rows.dropna(subset="family").drop_duplicates(["year", "sex", "family", *_headings(request)])
    slopes = slopes.assign(groups=slopes["area_name"].str.replace(" 1 (most deprived)", "s"))
    rows = rows.drop(columns=["family", *(rows.filter(like="slope_index") if slopes.empty else ())])
    methods = cautions.methods(rows, request, counts, bands, places.names.get(reference or ""))
    return Rates(rows, warnings, methods, slopes)


def _places(warehouse: Warehouse) -> Places:
    if (
        not warehouse.find("int_population_members")
        or warehouse.rows("from {{ ref('int_population_members') }} limit 1").empty
    ):
        raise ReleaseError("The last build has no population; add mid-year estimates to its inputs and build again")
    warehouse.run_file("places")
    places = warehouse.connection.sql("select area_code, area_name, is_group from places order by all").fetchall()
    return Places(places, list(warehouse.rows(_CHANGES).itertuples(index=False, name=None)))


def _bands(counts: Counts, request: Request, warehouse: Warehouse) -> Bands:
    warehouse.connection.register("typed_ages", counts.rows[["age_from", "events"]])
    top_age, open_age = warehouse.rows(
        "select min(top_age), {{ unmarked_open_age('typed_ages', age='age_from') }} from {{ ref('int_mid_year_totals') }}"
    ).iloc[0]
    return settle_bands(counts, request, int(top_age), None if pd.isna(open_age) else int(open_age))


def _pools(years: list[int], length: int, file: str) -> pd.DataFrame:
    rolling = [list(range(first, first + length)) for first in years]
    runs = [run for run in rolling if set(run) <= set(years)] if length else [years]
    if not runs:
        raise InputError([Fault(file, f"--pool {length} needs {length} years in a row, and these are {listed(years)}")])
    return pd.DataFrame(
        [(run[0], run[-1], year) for run in runs for year in run], columns=["first_year", "last_year", "year"]
    )


def _sexes(counts: Counts) -> list[str]:
    """One sex alone gives no rate for persons, whose other half was not counted."""
    given = set(counts.rows["sex"])
    has_everyone = {"female", "male"} <= given or given == {"unstated"}
    return [sex for sex in _SEXES if sex in given or (sex == "persons" and has_everyone)]


def _without_life_table(rows: pd.DataFrame) -> pd.DataFrame:
    notes = rows["note"].astype("str").str.replace(r" ?There is no life expectancy[^.]*\.", "", regex=True).str.strip()
    return rows.drop(columns=rows.filter(like="life_expectancy")).assign(note=notes.mask(notes == ""))


def _laid_out(
    rows: pd.DataFrame, pools: pd.DataFrame, request: Request, counts: Counts, warehouse: Warehouse
) -> pd.DataFrame:
    def label(year: int) -> str:
        if request.period_type == "financial_year":
            return f"{year - 1}/{year}"
        return f"{year}/{year + 1}" if counts.has_financial_years else str(year)

    periods = {
        first: label(first) if first == last else f"{label(first)} to {label(last)}"
        for first, last in zip(pools["first_year"], pools["last_year"], strict=True)
    }
    youngest, oldest = request.ages
    # Decile 10 follows decile 9.
    in_order = rows["area_code"].str.replace(r"(?<=-[DQ])(\d)$", r"0\1", regex=True)
    rows = rows.assign(place=in_order, rank=rows["sex"].map(_SEXES.index))
    rows = rows.sort_values(["first_year", "place", *request.by_columns, "rank"], ignore_index=True)
    origin = warehouse.rows("select {{ data_origin() }}").iloc[0, 0]
    rows = rows.assign(
        year=rows["first_year"].map(periods),
        ages=f"{youngest} to {oldest}" if oldest is not None else f"{youngest}+" if youngest else "all",
        period_type=request.period_type,
        data_origin=origin,
    ).drop(columns=["first_year", "place", "rank", "denominator_problem"])
    first = ["year", "area_code", "area_name", "geography", "sex", *request.by_columns, "ages"]
    last = ["period_type", "population_status", "note", "data_origin"]
    rows = rows[[*first, *(name for name in rows if name not in first + last), *last]]
    if taken := set(_headings(request)) & set(rows):
        raise InputError([Fault("--by", f"the rates have a column {listed(sorted(taken))}; rename yours")])
    return rows.rename(columns=dict(zip(request.by_columns, _headings(request), strict=True)))


def _headings(request: Request) -> list[str]:
    return [slug(heading) for heading in request.by]
