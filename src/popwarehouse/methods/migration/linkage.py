"""Linking border and RAPID persons with Splink. Identifying fields go in, and only pairs of identifiers come out."""

import logging

import duckdb
import pyarrow as pa

from popwarehouse.methods.frames import MethodError

FEWEST_PERSONS = 200
ASSUMED_EXACT_RECALL = 0.7
"""The share of true links that agree on every field. It only sets the prior odds of a link."""
CANDIDATES = pa.schema(
    [
        ("border_person_id", pa.string()),
        ("rapid_person_id", pa.string()),
        ("probability", pa.float64()),
        ("problem", pa.string()),
    ]
)
_STANDARDISED = """
    person_id as unique_id, min(sex) as sex, min(birth_date) as birth_date,
    min(nullif(regexp_replace(lower(strip_accents(given_name)), '[^\\pL]', '', 'g'), '')) as given_name,
    min(nullif(regexp_replace(lower(strip_accents(family_name)), '[^\\pL]', '', 'g'), '')) as family_name
"""


def standardised(persons: duckdb.DuckDBPyRelation) -> pa.Table:
    """One row per person in a fixed order, with names reduced to their letters."""
    return persons.aggregate(_STANDARDISED, "person_id").order("unique_id").to_arrow_table()


def candidate_links(border: pa.Table, rapid: pa.Table, seed: int) -> pa.Table:
    """Every pair with at least a 1% chance of being one person."""
    sides = [border, rapid]
    if not all(sides):
        return CANDIDATES.empty_table()
    try:
        return _link(sides, seed)
    except MethodError as error:
        return pa.Table.from_pylist(
            [{"problem": f"border_persons and rapid_persons cannot be linked: {error}; supply person_links"}],
            CANDIDATES,
        )


def _link(sides: list[pa.Table], seed: int) -> pa.Table:
    if min(map(len, sides)) < FEWEST_PERSONS:
        raise MethodError(f"training needs at least {FEWEST_PERSONS} people in each")
    # Splink takes a second to import, and most builds have nothing to link.
    from splink import DuckDBAPI, Linker, SettingsCreator, block_on
    from splink import comparison_library as compare
    from splink.internals.exceptions import SplinkException

    names, birth = block_on("given_name", "family_name"), block_on("birth_date")
    model = SettingsCreator(
        link_type="link_only",
        comparisons=[
            compare.JaroWinklerAtThresholds("given_name", [0.88]),
            compare.JaroWinklerAtThresholds("family_name", [0.88]),
            compare.CustomComparison(
                [
                    {"sql_condition": "birth_date_l is null or birth_date_r is null", "is_null_level": True},
                    {"sql_condition": "birth_date_l = birth_date_r"},
                    {
                        "sql_condition": "damerau_levenshtein(cast(birth_date_l as varchar), cast(birth_date_r as varchar)) <= 1"
                    },
                    {"sql_condition": "else"},
                ],
                "birth_date",
            ),
            *([compare.ExactMatch("sex")] if all(side["sex"].null_count < len(side) for side in sides) else []),
        ],
        blocking_rules_to_generate_predictions=[
            names,
            block_on("birth_date", "substr(given_name, 1, 1)"),
            block_on("birth_date", "substr(family_name, 1, 1)"),
        ],
    )
    # One thread, because the order of a sum would otherwise move the last digits of the training.
    with duckdb.connect(config={"threads": 1}) as connection:
        engine = DuckDBAPI(connection)
        tables = [
            engine.register(side, dataset_display_name=name)
            for side, name in zip(sides, ("border", "rapid"), strict=True)
        ]
        try:
            linker = Linker(tables, model, log_level=logging.ERROR)
            exact = block_on("given_name", "family_name", "birth_date")
            linker.training.estimate_probability_two_random_records_match([exact], ASSUMED_EXACT_RECALL)
            linker.training.estimate_u_using_random_sampling(max_pairs=500_000, seed=seed % 2**31, num_chunks=1)
            for rule in (names, birth):
                linker.training.estimate_parameters_using_expectation_maximisation(
                    rule, estimate_without_term_frequencies=True
                )
        except (SplinkException, ValueError) as error:
            raise MethodError(f"too few people agree for training ({str(error).splitlines()[0]})") from None
        pairs = linker.inference.predict(threshold_match_probability=0.01).as_duckdbpyrelation()
        return (
            pairs.select("unique_id_l, unique_id_r, match_probability, null::varchar")
            .to_arrow_table()
            .rename_columns(CANDIDATES.names)
        )
