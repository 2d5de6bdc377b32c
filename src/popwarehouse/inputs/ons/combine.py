"""Editions brought together as the standard inputs. For each area and year, the newest edition wins."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from itertools import combinations

import pandas as pd

from popwarehouse.inputs.declaration import Input
from popwarehouse.inputs.declared.geography import AREAS
from popwarehouse.inputs.declared.population import ANNUAL_COMPONENTS, MID_YEAR_ESTIMATES, MID_YEAR_TOTALS
from popwarehouse.inputs.faults import Fault, InputError, Note, listed
from popwarehouse.inputs.ons.edition import Edition
from popwarehouse.inputs.ons.geography import Geography, Transfer, known_successors, newest_geography, trace

DERIVED = (AREAS, MID_YEAR_ESTIMATES, MID_YEAR_TOTALS, ANNUAL_COMPONENTS)
_AREA_YEAR = ["year", "area_code"]


@dataclass
class Combined:
    inputs: dict[str, pd.DataFrame]
    notes: list[Note]


def combine(editions: list[Edition], changes: Mapping[str, str]) -> Combined:
    editions = sorted(sorted(editions, key=lambda edition: edition.file), key=_recency, reverse=True)
    if faults := list(_conflicts(editions)):
        raise InputError(faults)
    notes = [note for edition in editions for note in edition.notes]
    geography = newest_geography(editions, changes)
    by_age, totals, components = (declaration.no_rows() for declaration in DERIVED[1:])
    for edition in editions:
        transfers: list[Transfer] = []
        if geography.parents:
            restated = totals[totals["year"] == edition.year].set_index("area_code")["population"]
            transfers, traced = trace(edition, geography, restated)
            notes += traced
        later = by_age.sort_values("year").drop_duplicates(["area_code", "sex", "age"])
        ages = _move(_with_census_base(edition), MID_YEAR_ESTIMATES, transfers, geography, later)
        if len(replaced := ages.merge(by_age[_AREA_YEAR].drop_duplicates())):
            message = f"a newer edition replaces mid-{edition.year} for {replaced['area_code'].nunique():,} areas"
            notes.append(Note("info", "edition", edition.file, message))
        by_age = _fill(by_age, ages)
        totals = _fill(totals, _move(edition.totals, MID_YEAR_TOTALS, transfers, geography, later))
        components = _fill(components, _move(edition.components, ANNUAL_COMPONENTS, transfers, geography, later))
        parts = [name for name, frame in (("ages", edition.by_age), ("components", edition.components)) if len(frame)]
        notes.append(
            Note("info", "edition", edition.file, f"read as ONS figures to mid-{edition.year}: {listed(parts)}")
        )

    if len(by_age):
        by_age = _pool_top_ages(by_age)
        by_age, appeared = _carry_back_new_areas(by_age, totals, geography)
        by_age, revised = _rebase(by_age, totals)
        notes += [*appeared, *revised, *_gaps(by_age, components)]
    areas = pd.DataFrame(
        [(code, geography.names[code], parent, "ONS workbooks", 0) for code, parent in geography.parents.items()],
        columns=AREAS.schema.names,
    )
    frames = zip(DERIVED, (areas, by_age, totals, components), strict=True)
    return Combined(
        {part.name: frame[part.schema.names].astype(part.no_rows().dtypes) for part, frame in frames}, notes
    )


def _recency(edition: Edition) -> tuple[int, bool, date, int]:
    """Latest year; then a workbook before a series; then the cover's date; then the newer set of area codes."""
    retired = len(known_successors().keys() & edition.names.keys())
    return edition.year, len(edition.by_age) > 0, edition.published or date.min, -retired


def _conflicts(editions: list[Edition]) -> Iterator[Fault]:
    for first, second in combinations(editions, 2):
        both = first.totals.merge(second.totals, on=_AREA_YEAR) if _recency(first) == _recency(second) else None
        if both is not None and len(differing := both[both["population_x"] != both["population_y"]]):
            problem = f"disagrees with {second.file} on {listed(differing['area_code'].unique(), limit=3)}"
            yield Fault(first.file, f"{problem}, and neither says that it is newer; remove the one that is out of date")


def _with_census_base(edition: Edition) -> pd.DataFrame:
    """Scotland held its census in 2022, a year after the rest of the UK."""
    latest_census = edition.by_age["area_code"].str.startswith("S").map({True: 2022, False: 2021})
    return edition.by_age.assign(census_base=latest_census.where(latest_census <= edition.year, 2011))


def _move(
    frame: pd.DataFrame, declaration: Input, transfers: list[Transfer], geography: Geography, later: pd.DataFrame
) -> pd.DataFrame:
    """The frame on the current areas. Figures that several areas inherit are shared by their later populations."""
    if not geography.parents or frame.empty:
        return frame
    cell = [name for name in declaration.key if name != "area_code"]
    how = {name: "sum" if name in declaration.counts else "first" for name in frame if name not in declaration.key}
    moved = [frame]
    for old, new in transfers:
        sources = [*old, *(code for code in new if (frame["area_code"] == code).any())]
        groups = frame[frame["area_code"].isin(sources)].groupby(cell)
        # A year that lacks one of the old areas cannot be added up.
        pooled = groups.agg(how)[groups.size() == len(sources)].reset_index()
        moved[0] = moved[0][~moved[0]["area_code"].isin(sources)]
        if len(new) == 1:
            moved.append(pooled.assign(area_code=new[0]))
            continue
        by = [name for name in cell if name != "year"]
        # Half a person keeps a cell that later stood empty from losing its share.
        sizes = later[later["area_code"].isin(new)].assign(size=lambda rows: rows["population"] + 0.5, everyone=0)
        sizes = sizes.groupby(["area_code", "everyone", *by], as_index=False)["size"].sum()
        sizes["share"] = sizes["size"] / sizes.groupby(["everyone", *by])["size"].transform("sum")
        shared = pooled.assign(everyone=0).merge(sizes, on=["everyone", *by])
        moved.append(
            shared.assign(**{name: shared[name] * shared["share"] for name in declaration.counts})[frame.columns]
        )
    together = pd.concat(moved, ignore_index=True)
    return together[together["area_code"].isin(geography.lowest)]


def _fill(newer: pd.DataFrame, older: pd.DataFrame) -> pd.DataFrame:
    known = pd.MultiIndex.from_frame(older[_AREA_YEAR]).isin(pd.MultiIndex.from_frame(newer[_AREA_YEAR]))
    return pd.concat([newer, older[~known]], ignore_index=True)


def _pool_top_ages(by_age: pd.DataFrame) -> pd.DataFrame:
    top_ages = by_age.groupby(_AREA_YEAR)["age"].max()
    if top_ages.nunique() == 1:
        return by_age
    how = {"population": "sum", "census_base": "first", "source_file": "first", "source_line": "first"}
    capped = by_age.assign(age=by_age["age"].clip(upper=top_ages.min()))
    return capped.groupby(list(MID_YEAR_ESTIMATES.key), as_index=False).agg(how)


def _carry_back_new_areas(
    by_age: pd.DataFrame, totals: pd.DataFrame, geography: Geography
) -> tuple[pd.DataFrame, list[Note]]:
    """An area with no predecessor takes its first known ages for the earlier years whose total is restated."""
    years = by_age.groupby("area_code")["year"].unique()
    years_of_country = by_age.groupby(by_age["area_code"].str[0])["year"].unique()
    has_total = set(zip(totals["year"], totals["area_code"], strict=True))
    frames, notes = [by_age], []
    for code, own in years.items():
        if earlier := sorted(year for year in years_of_country[code[0]] if year < min(own)):
            first = by_age[(by_age["area_code"] == code) & (by_age["year"] == min(own))]
            restated = [year for year in earlier if (year, code) in has_total]
            frames += [first.assign(year=year) for year in restated]
            message = f"{geography.names[code]} ({code}) first appears in mid-{min(own)}; "
            if restated:
                message += f"for {listed(restated)} its ages are carried back and scaled to its restated totals"
            else:
                message += "its estimates, and those of the areas that contain it, start there"
            notes.append(Note("warning", "area change", first["source_file"].iloc[0], message))
    return pd.concat(frames, ignore_index=True), notes


def _rebase(by_age: pd.DataFrame, totals: pd.DataFrame) -> tuple[pd.DataFrame, list[Note]]:
    """Scale an earlier year's ages to the total that a newer edition gives for it."""
    stated = by_age.groupby(_AREA_YEAR, as_index=False)["population"].sum()
    compared = totals.merge(stated, on=_AREA_YEAR, suffixes=("", "_before"))
    revised = compared[(compared["population"] - compared["population_before"]).abs() > 1e-6]
    notes = []
    for (file, year), rows in revised.groupby(["source_file", "year"]):
        change = rows["population"].sum() - rows["population_before"].sum()
        message = (
            f"revises mid-{year} for {len(rows):,} areas ({change:+,.0f} people in all); their ages are scaled to match"
        )
        notes.append(Note("warning", "revised base", file, message))
        notes += [
            Note("info", "revised base", file, f"mid-{year}, {code}: {before:,.0f} becomes {after:,.0f}")
            for code, before, after in rows[["area_code", "population_before", "population"]].itertuples(index=False)
        ]
    factors = revised.assign(factor=revised["population"] / revised["population_before"])[[*_AREA_YEAR, "factor"]]
    scaled = by_age.merge(factors, how="left", on=_AREA_YEAR)
    return scaled.assign(population=scaled["population"] * scaled["factor"].fillna(1)), notes


def _gaps(by_age: pd.DataFrame, components: pd.DataFrame) -> Iterator[Note]:
    years = by_age.groupby("area_code")["year"].unique().map(lambda own: tuple(sorted(own)))
    for own, codes in years.groupby(years).groups.items():
        if missing := sorted(set(range(own[0], own[-1])) - set(own)):
            message = f"no workbook for mid-{listed(missing)}, so the estimates of {len(codes):,} areas start at"
            yield Note("warning", "edition", "ONS workbooks", f"{message} mid-{missing[-1] + 1}")
    if without := sorted(set(years.index) - set(components["area_code"])):
        message = f"no components of change (MYE3 or MYEB3) for {len(without):,} areas"
        yield Note("info", "components", "ONS workbooks", message)
