"""Writing a simulated country as a folder of inputs."""

import hashlib
import tempfile
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path

import pandas as pd

from popwarehouse.inputs.assembly.inventory import SIMULATED_MARKER
from popwarehouse.inputs.declared import INPUTS
from popwarehouse.simulate import (
    account_sources,
    census_sources,
    labour_survey,
    migrants,
    migration_sources,
    payrolls,
    population_sources,
)
from popwarehouse.simulate.country import DEFAULT_PEOPLE, DEFAULT_SEED
from popwarehouse.simulate.flaws import MODEST, Flaws
from popwarehouse.simulate.lives import live


def write_simulation(
    folder: Path, seed: int = DEFAULT_SEED, people: int = DEFAULT_PEOPLE, flaws: Flaws = MODEST
) -> None:
    (folder / "truth").mkdir(parents=True, exist_ok=True)
    # The marker goes first, so that even a half-written folder says what it is.
    (folder / SIMULATED_MARKER).write_text(
        f"Simulated data, not real statistics (seed {seed}, {people} people at the start).\n"
        "While this file is here, every build from this folder is labelled simulated.\n"
    )
    lives = live(seed, people)
    _write(folder, population_sources.observe(lives, seed))
    _write(folder / "truth", population_sources.truth(lives))
    _write(folder, account_sources.observe(*account_sources.true_account(lives), seed))
    movers = migrants.migrants(lives.events, seed)
    _write(folder, migration_sources.observe(movers, seed, flaws))
    _write(folder / "truth", {"migration": migrants.true_months(movers)})
    regions = payrolls.stocks(lives)
    residents = {period: labour_survey.residents(lives, regions, period, seed) for period in labour_survey.PERIODS}
    _write(folder, payrolls.observe(regions, seed) | labour_survey.observe(residents, seed))
    truth = {"population_by_birth": payrolls.truth(regions), "labour_market": labour_survey.truth(residents)}
    _write(folder / "truth", truth)
    _write(folder, census_sources.observe(lives, seed))


def _write(folder: Path, tables: Mapping[str, pd.DataFrame]) -> None:
    for name, table in tables.items():
        if name in INPUTS and INPUTS[name].is_records:
            table.to_parquet(folder / f"{name}.parquet", index=False)
        else:
            table.to_csv(folder / f"{name}.csv", index=False, lineterminator="\n")


def default_inputs(cache: Path, progress: Callable[[str], None]) -> Path:
    """The default country, simulated on first use. Its folder is named after the code, so none goes stale."""
    code = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
    folder = cache / hashlib.sha256(code).hexdigest()[:12]
    if not folder.exists():
        progress("No input folder is set, so a simulated country is being generated")
        cache.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=cache) as scratch:
            write_simulation(Path(scratch, "inputs"))
            # Another build may have finished the same folder first.
            with suppress(OSError):
                Path(scratch, "inputs").rename(folder)
    return folder
