"""Each value of --by is worked out as if it were alone. Values that need the same bands share one run of the SQL."""

from bisect import bisect
from collections import defaultdict
from dataclasses import dataclass, field

import pandas as pd

from popwarehouse.inputs.faults import listed
from popwarehouse.rates import Request
from popwarehouse.rates.bands import Bands, Spans, refuse_overlaps, settle_bands
from popwarehouse.rates.counts import Counts
from popwarehouse.rates.warehouse import Warehouse

SEXES = ("persons", "female", "male")


@dataclass
class Batch:
    bands: Bands
    sexes: list[str]
    kinds: set[str]
    """Of areas. A value that is given only for wards takes nothing from another's rows for their authority."""
    parts: list[pd.DataFrame] = field(default_factory=list)


class Remarks:
    """Warnings about some of the values. Each is said once, with the values that it is about."""

    def __init__(self, counts: Counts, request: Request, columns: list[str]) -> None:
        """Numbers the values, in the column `value`."""
        counts.rows["value"] = counts.rows.groupby(columns).ngroup() if columns else 0
        headings = dict(zip(request.by_columns, request.by, strict=True))
        self._labels = {
            row["value"]: ", ".join(f'{headings[name]} "{row[name]}"' for name in columns if row[name])
            for row in counts.rows.drop_duplicates("value").to_dict("records")
        }
        self._values: dict[str, set[int]] = defaultdict(set)

    def add(self, value: int, *warnings: str) -> None:
        for warning in warnings:
            self._values[warning].add(value)

    def lines(self) -> list[str]:
        return [
            warning
            if len(values) == len(self._labels)
            else f"For {listed([self._labels[value] or 'the blank value' for value in sorted(values)], 4)}: {warning}"
            for warning, values in self._values.items()
        ]


def make_batches(
    counts: Counts, request: Request, warehouse: Warehouse, of_people: Spans, remarks: Remarks, most: int
) -> list[Batch]:
    """None has more than `most` values."""
    refuse_overlaps(counts, counts.rows)
    warehouse.connection.register("typed_ages", counts.rows[["value", "age_from", "events"]])
    open_ages = (
        warehouse.rows(
            "select value, {{ unmarked_open_age('(from typed_ages where typed_ages.value = one.value)', age='age_from') }} as age "
            "from (select distinct value from typed_ages) as one"
        )
        .dropna()
        .set_index("value")["age"]
    )
    batches: list[Batch] = []
    for value, own in sorted(counts.rows.groupby("value"), key=lambda pair: -len(pair[1])):
        rows, bands, warnings = settle_bands(counts, own, request, warehouse.top_age, open_ages.get(value), of_people)
        remarks.add(value, *warnings)
        sexes, kinds = _sexes(own), set(own["kind"])
        # A life table or a fertility rate needs every band. Other figures are the same however the ages with no events are banded.
        is_strict = request.are_deaths or counts.is_headed_deaths or request.are_births
        used = set(bands.edges if is_strict else rows["age_from"].tolist())
        with_room = (each for each in batches if (each.sexes, each.kinds) == (sexes, kinds) and len(each.parts) < most)
        batch = next((each for each in with_room if _are_alike(each.bands, bands, used)), None)
        if batch is None:
            batches.append(batch := Batch(bands, sexes, kinds))
        batch.parts.append(rows)
    return batches


def _are_alike(first: Bands, second: Bands, ages: set[int]) -> bool:
    def band(edges: tuple[int, ...], age: int) -> tuple[int, ...]:
        return edges[bisect(edges, age) - 1 :][:2]

    is_alike = (first.has_ages, first.has_infants) == (second.has_ages, second.has_infants)
    return is_alike and all(band(first.edges, age) == band(second.edges, age) for age in ages)


def _sexes(rows: pd.DataFrame) -> list[str]:
    """One sex alone gives no rate for persons, whose other half was not counted."""
    given = set(rows["sex"])
    has_everyone = {"female", "male"} <= given or given == {"unstated"}
    return [sex for sex in SEXES if sex in given or (sex == "persons" and has_everyone)]
