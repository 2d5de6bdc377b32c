"""Records at national size, in bounded memory: one simulated block, repeated with new identifiers and shifted dates."""

from pathlib import Path

import duckdb

from popwarehouse.inputs.assembly.inventory import SIMULATED_MARKER
from popwarehouse.inputs.records.raw import literal
from popwarehouse.simulate import border, migrants, rapid
from popwarehouse.simulate.country import DEFAULT_SEED
from popwarehouse.simulate.lives import immigrants_alone

IMMIGRANTS_PER_YEAR = 15_000
"""In one block, which has about a million crossings."""
ROWS_PER_FILE = 5_000_000
_SHIFTED = {"visas": ("start_date", "end_date"), "border_crossings": ("crossing_date",)}


def write_records(folder: Path, crossings: int = 0, person_years: int = 0, seed: int = DEFAULT_SEED) -> None:
    """At least this many crossings with their visas, and years of activity with their registrations."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / SIMULATED_MARKER).write_text(f"Simulated data, not real statistics (seed {seed}).\n")
    people = migrants.migrants(immigrants_alone(seed, IMMIGRANTS_PER_YEAR), seed)
    wanted = [
        (border, crossings, ("border_crossings", "visas")),
        (rapid, person_years, ("rapid_activity", "rapid_registrations")),
    ]
    with duckdb.connect(config={"memory_limit": "2GB"}) as connection:
        for source, rows, names in wanted:
            tables = source.observe(people, seed) if rows else {}
            for name in names if rows else ():
                copies = -(-rows // len(tables[names[0]]))
                connection.register("frame", tables[name].drop(columns="area_code", errors="ignore"))
                connection.execute("create or replace table block as from frame")
                _repeat(connection, folder / name, copies)


def _repeat(connection: duckdb.DuckDBPyConnection, folder: Path, copies: int) -> None:
    folder.mkdir()
    block = connection.table("block")
    shift = "cast(copy % 28 as integer)" if folder.name in _SHIFTED else "0"
    dates = "".join(f", cast({name} as date) + {shift} as {name}" for name in block.columns if name.endswith("_date"))
    step = max(ROWS_PER_FILE // len(block), 1)
    for first in range(0, copies, step):
        connection.execute(f"""
            copy (
                select block.* replace ('P' || (person_id * {copies} + copy) as person_id{dates})
                from block cross join range({first}, {min(first + step, copies)}) as copies (copy)
            ) to {literal(folder / f"part-{first:05}.parquet")}
        """)
