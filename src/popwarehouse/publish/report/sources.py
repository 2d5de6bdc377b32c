"""Whose figure each one is."""

from typing import get_args

from popwarehouse.inputs.faults import listed
from popwarehouse.publish.credits import Credit
from popwarehouse.publish.report.parts import Query, Whose

OWN_WORK = "Worked out here"
_SHORT_NAMES = {"Office for National Statistics": "ONS"}
_HAS_EDITIONS = "from duckdb_columns() where table_name = 'population_official' and column_name = 'edition'"


def whose_words(query: Query, sources: list[Credit], is_simulated: bool) -> dict[Whose, str]:
    """A publisher is named only if every file of population estimates is known to be a publisher's."""
    if is_simulated:
        return dict.fromkeys(get_args(Whose), "Simulated input") | {"own": OWN_WORK}
    editions = query("select distinct edition from population_official")["edition"] if len(query(_HAS_EDITIONS)) else []
    by_file = {file: _SHORT_NAMES.get(each.publisher, each.publisher) for each in sources for file in each.files}
    # A user's own estimates or totals replace a publisher's.
    own = query("select file from input_notes where topic = 'supplied input' and regexp_matches(file, '(?i)mid.?year')")
    publishers = {by_file.get(file, "") for file in [*editions, *own["file"]]}
    official = f"Published by {listed(sorted(publishers))}" if publishers and all(publishers) else "As supplied"
    return {
        "own": OWN_WORK,
        "official": official,
        "official with interval": official,
        "ons": "Published by ONS",
        "supplied": "As supplied",
    }
