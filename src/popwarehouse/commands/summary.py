"""The last screen of `popwarehouse build`. Figures come from the release, so disclosure control has seen them."""

import json
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import duckdb

from popwarehouse.inputs.faults import listed
from popwarehouse.publish.store import MANIFEST
from popwarehouse.publish.today import main_points_today

MOST_LINES_OF_CAUSE = 40
# Blank lines, and the stack of macros that dbt puts after a cause.
_NOISE = re.compile(r"\s*($|> in macro |> called by )")
_NOTES = "select concat_ws(' ', note, advice) from production_notes where topic = ? order by position"


class BuildError(Exception):
    """dbt failed. The arguments are the causes, and the file that holds its log."""


def _section(title: str, lines: Sequence[str], most: int, rest: str) -> list[str]:
    shown = [f"  {' '.join(line.split())}" for line in lines[:most]]
    more = [f"  ... and {len(lines) - most:,} more in {rest}"] if len(lines) > most else []
    return ["", title, *shown, *more] if lines else []


def success(link: Path, outcome: Sequence[str]) -> str:
    manifest = json.loads((link / MANIFEST).read_text(encoding="utf-8"))
    with duckdb.connect(link / "release.duckdb", read_only=True) as connection:
        findings, warnings = (
            [note for (note,) in connection.execute(_NOTES, [topic]).fetchall()] for topic in ("finding", "warning")
        )
    is_simulated = manifest["data_origin"] == "simulated"
    read = "a simulated country, not real statistics" if is_simulated else listed(sorted(manifest["inputs"]), limit=8)
    methods = sorted(name.replace("_", " ") for name, status in manifest["methods"].items() if status != "skipped")
    lines = [
        "",
        f"Read {read}",
        f"Ran {listed(methods, limit=len(methods))}. The table build_status says what each other method needs."
        if "skipped" in manifest["methods"].values()
        else "Ran every method.",
        *_section("Main points", main_points_today(manifest), 8, "the report"),
        *_section("Doubtful figures", findings, 6, "quality_findings"),
        *_section("Warnings, with the weightiest first", warnings, 6, "production_notes"),
        "",
        *outcome,
        f"The report is {link / 'report.html'}",
    ]
    return "\n".join(lines)


def causes(outcome: Any, remarks: Sequence[str], last_error: str) -> list[str]:
    """Why dbt failed. A failed test of plausibility is explained by the findings that its hook logged."""
    if isinstance(outcome.exception, AttributeError) and last_error:
        return [last_error]
    if outcome.exception or not hasattr(outcome.result, "results"):
        return [str(outcome.exception)]
    failed = [result for result in outcome.result.results if result.status in ("error", "fail")]
    messages = [
        each.message if each.status == "error" else f"The test {each.node.name} failed. {each.message}"
        for each in failed
    ]
    return [*messages, *(line for line in remarks if line.lstrip().startswith(("Error [", "An error stops")))]


def failure(reasons: Sequence[str], log: Path | None = Path("logs", "dbt.log")) -> str:
    lines = [line for reason in dict.fromkeys(reasons) for line in reason.splitlines() if not _NOISE.match(line)]
    cut = (
        f" The first {MOST_LINES_OF_CAUSE} of {len(lines):,} lines follow." if len(lines) > MOST_LINES_OF_CAUSE else ""
    )
    where = f" The whole log is {log}." if log else ""
    return "\n".join(["", f"Nothing was released.{where}{cut}", "", *lines[:MOST_LINES_OF_CAUSE]])
