"""A release of a few tables whose every figure can be worked out by hand, made with no build."""

import json
from pathlib import Path

import duckdb

from popwarehouse.publish.format_1_marts import add_stand_ins

ENGLAND = "E92000001"
NAMES = [
    "Birmingham", "Bristol, City of", "St Albans", "County Durham", "Isle of Anglesey", "King's Lynn and West Norfolk",
    "=1+1 [a](b) $$c$$", "North Yorkshire", *(f"Place {number}" for number in range(9, 15)),
]  # fmt: skip
CODES = [f"E06{65 if name == 'North Yorkshire' else number:06}" for number, name in enumerate(NAMES, start=1)]
GROUPS = [
    ("ITL3", "TLG31", "Birmingham", CODES[0], 1.0),
    ("ITL3", "TLC14", "DURHAM", CODES[3], 1.0),
    ("ITL2", "TLC1", "Durham", CODES[3], 1.0),
    ("Catchment", "H1", "General", CODES[0], 1.0),
    ("Catchment", "H1", "General", CODES[1], 0.5),
    ("Catchment", "H2", "General", CODES[1], 0.5),
]
# Every authority has 2,000 people in 2023 and 2,200 in 2024. The nth has 10n children of each sex, and as many fewer old.
_TABLES = f"""
    create table areas as
    select area_code, area_name, '{ENGLAND}' as parent_code, 1 as level, true as has_no_parts, true as is_my_area
    from (select unnest($codes) as area_code, unnest($names) as area_name)
    union all select '{ENGLAND}', 'ENGLAND', null, 0, false, true
"""
_FIGURES = f"""
    create table population_estimates as
    with cells as (
        select make_date(year, 6, 30) as quarter_end, area_code, sex, age_group, age_from, age_to,
            case age_from when 0 then 10 * nth when 16 then 600 + 100 * (year - 2023) else 400 - 10 * nth end::double as people
        from (select area_code, list_position({CODES}, area_code) as nth from areas where has_no_parts),
            range(2023, 2025) as years (year), (values ('female'), ('male')) as sexes (sex),
            (values ('0-15', 0, 15), ('16-64', 16, 64), ('65+', 65, null)) as ages (age_group, age_from, age_to)
    )
    select *, 'observed' as status, 'official' as basis, false as is_suppressed
    from (
        select * exclude (people), people as population from cells
        union all by name select * exclude (people, area_code), '{ENGLAND}' as area_code, sum(people) as population from cells group by all
    );
    create table population_denominators as
    with members as (select area_code as code, area_code, 1 as share from areas union all select group_code, area_code, share from area_groups),
        bands as (select age_group as band, age_from, age_to from population_estimates union select 'all', 0, null)
    select 'mid_year' as period_type, quarter_end as period_end, code as area_code, code as area_name, coalesce(sex, 'persons') as sex,
        band, bands.age_from, bands.age_to, sum(share * people) as population, population - 7 as lower_95,
        population + 9 as upper_95, 'observed' as status, 'official' as basis, null::varchar as series_break, false as is_suppressed
    from (select * rename (population as people) from population_estimates) as cells inner join members using (area_code)
    inner join bands on band in ('all', age_group)
    group by grouping sets ((cells.sex), ()), quarter_end, code, band, bands.age_from, bands.age_to;
    create table population_components as
    select last_day(date '2023-06-30' + to_months(3 * step::integer)) as quarter_end, area_code, 'observed' as status,
        'official' as basis, parts * (1950.0 + 50 * step)::double as opening_population, 30.0::double * parts as births,
        20.0::double * parts as deaths, 0::double as net_internal_migration, 40.0::double * parts as net_international_migration,
        0::double as other_change, opening_population + 50 * parts as closing_population, null::double as internal_in,
        null::double as internal_out, null::double as international_in, null::double as international_out, false as is_suppressed
    from (select area_code, if(has_no_parts, 1, {len(CODES)}) as parts from areas), range(1, 5) as steps (step);
    create table migration_headline as
    select '' as period_type, null::date as period_end, '' as direction, '' as nationality, 0 as estimate, 0 as lower_95,
        0 as upper_95, '' as status where false
"""


def marts(change: str = "") -> duckdb.DuckDBPyConnection:
    connection = duckdb.connect(config={"threads": 1})
    connection.execute(_TABLES, {"codes": CODES, "names": NAMES})
    connection.execute(
        "create table area_groups (geography text, group_code text, group_name text, area_code text, share double)"
    )
    connection.executemany("insert into area_groups values (?, ?, ?, ?, ?)", GROUPS)
    return connection.execute(f"{_FIGURES}; {change}")


def table_names(connection: duckdb.DuckDBPyConnection) -> list[str]:
    return [name for (name,) in connection.sql("select table_name from duckdb_tables()").fetchall()]


def with_stand_ins(connection: duckdb.DuckDBPyConnection) -> duckdb.DuckDBPyConnection:
    add_stand_ins(connection, table_names(connection))
    return connection


def write_release(folder: Path, change: str = "", **facts: object) -> Path:
    connection = marts(change)
    (folder / "parquet").mkdir(parents=True)
    tables = {}
    for name in table_names(connection):
        connection.table(name).write_parquet(str(folder / "parquet" / f"{name}.parquet"))
        tables[name] = {
            "description": "",
            "key": [],
            "columns": dict.fromkeys(connection.table(name).columns, ("", "")),
        }
    manifest = {"format_version": 2, "release": 3, "data_origin": "supplied", "settings": {"release_rounding": 1}}
    (folder / "manifest.json").write_text(json.dumps(manifest | {"tables": tables} | facts))
    return folder
