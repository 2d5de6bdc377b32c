"""Publishers' downloads that are recognised by content. Mid-year editions, which revise each other, are in `ons`."""

from collections.abc import Callable
from dataclasses import dataclass

import pandas as pd

from popwarehouse.inputs import infoshare
from popwarehouse.inputs.declaration import Input
from popwarehouse.inputs.faults import Fault, InputError
from popwarehouse.inputs.ons import birth_summary, census_table
from popwarehouse.inputs.ons.life_tables import read_life_tables
from popwarehouse.inputs.ons.payrolls import read_payrolls
from popwarehouse.inputs.sheets import Sheet


@dataclass(frozen=True)
class Download:
    read: Callable[[list[Sheet]], dict[str, pd.DataFrame]]
    """Guarded rows for each input that the file gives, and nothing if the file is not this download."""
    gives: tuple[str, ...]
    sign_in_text: str | None = None
    """For a text file, a pattern in its first lines, in lower case. Other text files are not opened to find out."""


DOWNLOADS = (
    Download(read_life_tables, ("life_table",)),
    Download(read_payrolls, ("rti_employees",)),
    Download(census_table.read_census_table, ("census_estimates",), census_table.SIGN),
    Download(birth_summary.read_birth_summary, ("birth_sex_ratios",), birth_summary.SIGN),
    Download(infoshare.read_infoshare, ("ips_monthly", "border_monthly"), infoshare.TITLE),
)


def merge_downloads(found: list[pd.DataFrame], declaration: Input) -> pd.DataFrame:
    """Several downloads may overlap only where they agree."""
    key = list(declaration.key)
    rows = pd.concat(found, ignore_index=True).drop_duplicates([column.name for column in declaration.columns])
    if len(clash := rows[rows.duplicated(key, keep=False)].sort_values(key)):
        problem = f"{clash['source_file'].iloc[1]} has other figures for the same rows of {declaration.name}; keep one"
        raise InputError([Fault(clash["source_file"].iloc[0], problem)])
    return rows
