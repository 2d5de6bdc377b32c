"""One geography for all editions: the newest, with each older area traced to its successor."""

import csv
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from importlib.resources import files
from itertools import combinations

import pandas as pd

from popwarehouse.inputs import cells
from popwarehouse.inputs.faults import Fault, InputError, Note, listed
from popwarehouse.inputs.hierarchy import above, ancestors
from popwarehouse.inputs.ons.edition import Edition
from popwarehouse.inputs.ons.nesting import container_kinds, nest

_MOST_AREAS_TO_COMBINE = 16

Transfer = tuple[tuple[str, ...], tuple[str, ...]]
"""Old areas, and the current areas that cover the same ground."""


def known_successors() -> dict[str, str]:
    """Reorganisations of UK local government since 2015."""
    with files(__package__).joinpath("successors.csv").open(encoding="utf-8") as stream:
        return {row["old_code"]: row["new_code"] for row in csv.DictReader(stream)}


@dataclass
class Geography:
    successors: Mapping[str, str]
    """Each old code's newest successor among the editions supplied."""
    names: dict[str, str] = field(default_factory=dict)
    parents: dict[str, str | None] = field(default_factory=dict)

    @property
    def lowest(self) -> list[str]:
        containers = set(self.parents.values())
        return [code for code in self.parents if code not in containers]


def newest_geography(editions: list[Edition], changes: Mapping[str, str]) -> Geography:
    """Each country as its newest workbook has it, with any later mergers that a series shows. Newest edition first."""
    names = {code: name for edition in reversed(editions) for code, name in edition.names.items()}
    changes = {**known_successors(), **changes}
    successors = {
        old: later[-1] for old in changes if (later := [new for new in ancestors(old, changes) if new in names])
    }
    parents: dict[str, str | None] = {}
    lowest: list[str] = []
    for edition in editions:
        if len(edition.by_age):
            covered = {code[0] for code in lowest}
            lowest += [code for code in edition.lowest if code[0] not in covered]
            parents = {code: parent for code, parent in edition.parents.items() if code[0] not in covered} | parents
    parents |= nest([code for code in parents if code[0] == "K" or code[1:3] == "92"])
    for old in lowest:
        if (new := successors.get(old, old)) not in parents:
            parents[new] = next((code for code in ancestors(old, parents) if code[:3] in container_kinds(new)), None)
    current = {successors.get(code, code) for code in lowest}
    kept = current | above(current, parents)
    return Geography(successors, {code: names[code] for code in kept}, {code: parents[code] for code in sorted(kept)})


def trace(edition: Edition, geography: Geography, restated: pd.Series) -> tuple[list[Transfer], list[Note]]:
    """Where the edition's former areas went. `restated` holds newer editions' totals for the same year."""
    current = set(geography.lowest)
    merged: dict[str, list[str]] = defaultdict(list)
    untraced: list[str] = []
    for code in edition.lowest:
        if code not in current:
            successor = geography.successors.get(code)
            (merged[successor] if successor in current else untraced).append(code)
    arrivals = sorted(current - set(edition.lowest) - set(merged))
    for code in list(untraced):
        namesakes = [new for new in arrivals if cells.slug(geography.names[new]) == cells.slug(edition.names[code])]
        if len(namesakes) == 1:
            merged[namesakes[0]].append(code)
            untraced.remove(code)
            arrivals.remove(namesakes[0])
    transfers: list[Transfer] = [(tuple(old), (new,)) for new, old in merged.items()]

    notes = []
    by_container: dict[str | None, list[str]] = defaultdict(list)
    for code in untraced:
        chain = [
            code,
            *ancestors(code, edition.parents),
            *(area for area in geography.parents if area[:3] == f"{code[0]}92"),
        ]
        by_container[next((area for area in chain if area in geography.parents and area[0] == code[0]), None)].append(
            code
        )
    if outside := by_container.pop(None, None):
        message = f"no estimates are made for {listed(outside)}, because no workbook gives their ages"
        notes.append(Note("warning", "area change", edition.file, message))
    totals = edition.totals[edition.totals["year"] == edition.year].set_index("area_code")["population"]
    # The narrowest container goes first, so that a county's new districts are not offered to the whole region.
    for container, old in sorted(
        by_container.items(), key=lambda item: -len(ancestors(str(item[0]), geography.parents))
    ):
        within = [code for code in sorted(current) if container in (code, *ancestors(code, geography.parents))]
        new = [code for code in within if code in arrivals]
        inferred = _infer(old, new, within, totals, restated)
        if not inferred:
            problem = f"{listed(old)} are in no newer edition; say which areas took them over in area_changes"
            raise InputError([Fault(edition.file, problem)])
        arrivals = [code for code in arrivals if code not in new]
        transfers += inferred

    for old_codes, new_codes in transfers:
        was = listed([f"{edition.names[code]} ({code})" for code in old_codes], limit=20)
        now = listed([f"{geography.names[code]} ({code})" for code in new_codes], limit=20)
        if len(new_codes) == 1:
            notes.append(Note("info", "area change", edition.file, f"{was} counted as {now}"))
        else:
            message = (
                f"{was} shared between {now} by their later populations; if whole areas merged, say so in area_changes"
            )
            notes.append(Note("warning", "area change", edition.file, message))
    return transfers, notes


def _infer(old: list[str], new: list[str], within: list[str], totals: pd.Series, restated: pd.Series) -> list[Transfer]:
    """Mergers that the totals prove, then what is left as one pool."""
    transfers: list[Transfer] = []
    old, unexplained = list(old), list(new)
    # An area that keeps its code while it absorbs a neighbour shows a rise in its restated total.
    for code in (*new, *(code for code in within if code not in new)):
        gain = restated.get(code, 0) - totals.get(code, 0)
        if gain <= 0 or len(old) > _MOST_AREAS_TO_COMBINE:
            continue
        sizes = {area: totals[area] for area in old}
        subsets = (subset for count in range(1, len(old) + 1) for subset in combinations(old, count))
        exact = [subset for subset in subsets if abs(sum(sizes[area] for area in subset) - gain) < 0.5]
        if len(exact) == 1:
            transfers.append((exact[0], (code,)))
            old = [area for area in old if area not in exact[0]]
            unexplained = [area for area in unexplained if area != code]
    if old and not unexplained:
        return []
    return [*transfers, (tuple(old), tuple(unexplained))] if old else transfers
