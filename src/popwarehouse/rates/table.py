"""From counts to one table of rates, with what its reader should know."""

from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from popwarehouse.inputs.faults import Fault, InputError, listed, refuse
from popwarehouse.inputs.files.text import slug
from popwarehouse.publish import ReleaseError, base_label
from popwarehouse.rates import Request, cautions, limits
from popwarehouse.rates.bands import MOTHERS, spans_of
from popwarehouse.rates.batches import SEXES, Batch, Remarks, make_batches
from popwarehouse.rates.counts import OLDEST, Counts
from popwarehouse.rates.funnel import Funnel, make_funnel
from popwarehouse.rates.places import Places
from popwarehouse.rates.splits import Splits, join_spellings, settle_splits, with_gaps
from popwarehouse.rates.supplied import own_people, published_rates
from popwarehouse.rates.totals import settle_totals
from popwarehouse.rates.warehouse import Warehouse

_LAST_DAYS = {"mid_year": "6, 30", "calendar_year": "12, 31", "financial_year": "3, 31"}
INEQUALITY = "slope_index|deprivation_ratio"
_LACKING = "The file of populations lacks a year, area, sex, value or age that is needed."
_CHANGES = """
    select old_code, new_code from {{ ref('area_successors') }}
    {% if load_relation(ref('stg_area_changes')) %}
        anti join {{ ref('stg_area_changes') }} using (old_code)
        union all select old_code, new_code from {{ ref('stg_area_changes') }}
    {% endif %}
    order by all
"""
_RANKED_NATION = """
    select area_code from {{ ref('int_population_members') }} where not is_group group by all
    having list(part_code order by part_code) = (
        select list(distinct parent_code order by parent_code) from {{ ref('int_small_area_members') }} where group_code like 'IMD-%'
    )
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
    funnel: Funnel | None

    @property
    def is_simulated(self) -> bool:
        return bool((self.rows["data_origin"] == "simulated").any())


def work_out(counts: Counts, request: Request, warehouse: Warehouse) -> Rates:
    places = _places(warehouse)
    join_spellings(counts)
    settle_totals(counts, places)
    request = _for_births(counts, request)
    places.settle(counts)
    people = own_people(counts, request, warehouse, places)
    splits = settle_splits(counts, request, places, people.by if people else [])
    counts.rows["kind"] = counts.rows["area_code"].map(places.kinds)
    remarks = Remarks(counts, request, splits.independent)
    years = sorted(set(counts.rows["year"]))
    pools = _pools(years, request.pool, counts.file)
    rated = published_rates(counts, request, warehouse, places)
    reference = places.of_option("--reference", request.reference) if request.reference and not rated else None
    covered = [places.of_option("--covers", area) for area in request.covers]
    warehouse.put(
        pools=pools,
        reference=pd.DataFrame({"area_code": [reference or ""]}),
        covered=pd.DataFrame({"area_code": [*covered, ""]}),
        months=splits.months,
    )
    _find_sources(counts.rows, warehouse)
    if reference and warehouse.rows("from sources semi join reference using (area_code) limit 1").empty:
        problem = f"the counts do not cover all of {places.names[reference]}; add its rows to {counts.file}"
        raise InputError.at("--reference", f"{problem}, or name a file of its rates")
    areas = warehouse.rows("select count(distinct area_code) from sources where area_code <> ''").iloc[0, 0]
    most = limits.check_cells(counts.file, counts.rows, counts.by, areas * len(pools))

    batches = make_batches(counts, request, warehouse, spans_of(people.rows) if people else set(), remarks, most)
    facts = {"rated": rated, "has_reference": bool(reference), "own_by": people.by if people else None}
    rows = pd.concat([_run(each, counts, request, warehouse, splits, remarks, facts) for each in batches])
    _find_sources(counts.rows, warehouse)
    warehouse.put(all_rates=rows[["area_code", "area_name", "denominator_problem"]].astype("str"))
    missing = cautions.missing_denominators(warehouse, request)
    if rows["population"].isna().all():
        raise ReleaseError("\n".join(["No rate could be worked out, so nothing was written.", *missing]))
    # What a user's own populations lack is told for each value.
    missing = [] if people else missing
    if rated:
        missing += cautions.of_reference(rows, request)
    warnings = [*missing, *counts.warnings, *remarks.lines(), *cautions.assumptions(warehouse, years, request)]
    if splits.deprivation:
        rows[splits.deprivation[0]] = rows["area_code"].map(splits.deprivation[1]).astype("str").fillna("")
    rows = _laid_out(rows, pools, request, counts, warehouse)
    funnel = make_funnel(rows, _headings(request, splits), warehouse)
    slopes = rows.dropna(subset="family").drop_duplicates(["year", "sex", "family", *_headings(request, splits)])
    slopes = slopes.assign(groups=slopes["area_name"].str.replace(" 1 (most deprived)", "s"))
    rows = rows.drop(columns=rows.filter(regex="^family$|^funnel_" + f"|{INEQUALITY}" * slopes.empty).columns)
    if not people and len(warehouse.rows("from {{ ref('int_population_totals') }} where basis = 'indicated' limit 1")):
        rows[base_label.COLUMN] = base_label.LABEL
        warnings.insert(0, base_label.ADJUSTED)
    name = f"{rated.file}, read as per {request.per:,}" if rated else places.names.get(reference or "")
    bands = [each.bands for each in batches]
    return Rates(
        rows, warnings, cautions.methods(rows, request, counts, bands, name, splits.months is not None), slopes, funnel
    )


def _for_births(counts: Counts, request: Request) -> Request:
    if not (request.are_births or (counts.is_headed_births and request.ages in ((0, None), (15, 44), MOTHERS))):
        return request
    if request.are_deaths or request.ages not in ((0, None), (15, 44), MOTHERS):
        raise InputError.at("--births", "fertility rates need all the births; leave out --ages and --deaths")
    if (counts.rows["sex"] == "male").any():
        counts.warnings.append("The sex is taken to be the baby's, so the sexes are added together and set over women.")
    counts.rows = counts.rows[counts.rows["is_counted"]].assign(sex="female")
    return replace(request, are_births=True, ages=MOTHERS)


def _find_sources(rows: pd.DataFrame, warehouse: Warehouse) -> None:
    """Unless they were last found for the same areas and years."""
    covered = rows[["year", "area_code"]].drop_duplicates()
    if not covered.equals(warehouse.covered):
        warehouse.put(counts=covered)
        warehouse.run_file("sources")
        warehouse.covered = covered


def _run(
    batch: Batch,
    counts: Counts,
    request: Request,
    warehouse: Warehouse,
    splits: Splits,
    remarks: Remarks,
    facts: dict[str, Any],
) -> pd.DataFrame:
    bands, (youngest, oldest) = batch.bands, request.ages
    alike = counts.rows[counts.rows["kind"].isin(batch.kinds)]
    _find_sources(alike, warehouse)
    given = with_gaps(pd.concat(batch.parts).assign(is_gap=False), alike, counts.by, splits)
    warehouse.put(counts=given.fillna({"age_from": youngest}))
    wants_life = request.are_deaths or counts.is_headed_deaths
    has_life_table = wants_life and request.ages == (0, None) and bands.suit_a_life_table
    joins_infants = has_life_table and bands.has_infants and 1 not in bands.edges
    for name in ("cells", "measures", "checks"):
        warehouse.run_file(
            name,
            **facts,
            by=request.by_columns,
            last_day=_LAST_DAYS[request.period_type],
            period_type=request.period_type,
            per=request.per,
            slope=request.slope,
            are_births=request.are_births,
            is_once_only=wants_life or request.are_births,
            knows_people=counts.knows_people,
            lacking=_LACKING,
            month=None if splits.months is None else splits.months.columns[1],
            sexes=batch.sexes,
            edges=sorted([*bands.edges, 1] if joins_infants else bands.edges),
            joins_infants=joins_infants,
            youngest=youngest,
            oldest=OLDEST if oldest is None else oldest,
            has_ages=bands.has_ages,
            is_standardised=facts["rated"].has_ages if facts["rated"] else bands.has_ages,
            cuts_standard=bands.cut_the_standard,
            has_life_table=has_life_table,
            has_fertility_bands=bands.has_ages and bands.are_narrow,
        )
    doubts = warehouse.connection.sql("from doubts order by all").fetchall()
    refuse(Fault(counts.file, message, line) for _, line, message in doubts if line is not None)
    for value, _, message in doubts:
        remarks.add(value, message)
    rows = warehouse.rows("from rates").assign(one=1)
    rows = rows.merge(given[["value", *splits.independent]].drop_duplicates().assign(one=1)).drop(columns="one")
    parts = []
    for value, own in rows.groupby("value") if wants_life else ():
        if doubt := cautions.life_table(own, request):
            remarks.add(value, doubt)
        # A heading alone does not say that the deaths are of all causes.
        parts.append(_without_life_table(own) if doubt and has_life_table and not request.are_deaths else own)
    return pd.concat(parts or [rows]).drop(columns="value")


def _places(warehouse: Warehouse) -> Places:
    if (
        not warehouse.find("int_population_members")
        or warehouse.rows("from {{ ref('int_population_members') }} limit 1").empty
    ):
        raise ReleaseError("The last build has no population; add mid-year estimates to its inputs and build again")
    warehouse.run_file("places")
    named = warehouse.connection.sql(
        "select area_code, area_name, geography, parts from places order by is_group, area_code"
    )
    places = Places(named.fetchall(), list(warehouse.rows(_CHANGES).itertuples(index=False, name=None)))
    if warehouse.find("int_small_area_groups") and warehouse.find("int_small_area_errors"):
        ranked = "select area_code from {{ ref('int_small_area_groups') }} where geography like '% deprivation %'"
        places.ranked = set(warehouse.rows(ranked)["area_code"])
        places.ranked_nation = next(iter(warehouse.rows(_RANKED_NATION)["area_code"]), None)
    return places


def _pools(years: list[int], length: int, file: str) -> pd.DataFrame:
    rolling = [list(range(first, first + length)) for first in years]
    runs = [run for run in rolling if set(run) <= set(years)] if length else [years]
    if not runs:
        raise InputError.at(file, f"--pool {length} needs {length} years in a row, and these are {listed(years)}")
    return pd.DataFrame(
        [(run[0], run[-1], year) for run in runs for year in run], columns=["first_year", "last_year", "year"]
    )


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
    rows = rows.assign(place=in_order, rank=rows["sex"].map(SEXES.index))
    rows = rows.sort_values(
        ["first_year", "place", *request.by_columns, "rank"], ignore_index=True, key=_numbers_in_order
    )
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
        raise InputError.at("--by", f"the rates have a column {listed(sorted(taken))}; rename yours")
    return rows.rename(columns=dict(zip(request.by_columns, _headings(request), strict=True)))


def _numbers_in_order(column: pd.Series) -> pd.Series:
    """Month 10 follows month 9."""
    return column.mask(column.str.isdecimal(), column.str.zfill(10)) if str(column.name).startswith("by_") else column


def _headings(request: Request, splits: Splits | None = None) -> list[str]:
    """With `splits`, only those that tell apart the rows of one area."""
    skipped = splits.deprivation[0] if splits and splits.deprivation else None
    return [slug(heading) for name, heading in zip(request.by_columns, request.by, strict=True) if name != skipped]
