"""Whose files are credited, and under which licence."""

import json

import duckdb
import pandas as pd
import pytest

from population.neighbourhoods import authorities
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.inputs.publishers import READERS
from popwarehouse.publish.credits import credit_for, find_credits
from popwarehouse.publish.report import labour
from popwarehouse.publish.report.sources import whose_words
from support import grid, write_inputs


def test_every_reader_has_its_publisher_s_licence():
    licences = {reader: credit_for(reader).licence for reader in READERS}
    assert licences.pop("stats_nz_infoshare") == "CC BY 4.0"
    assert set(licences.values()) == {"Open Government Licence v3.0"}


@pytest.mark.parametrize("is_recorded", [True, False])
def test_downloads_are_credited_and_a_user_s_own_files_are_not(tmp_path, is_recorded):
    lookup = "LAD23CD,LAD23NM,PFA23CD,PFA23NM\nE06000001,Ely,E23000001,Fens\nE06000002,Town,E23000001,Fens"
    write_inputs(tmp_path, **authorities(), download=lookup)
    for name, key in (("theirs.geojson", "LAD23CD"), ("mine.geojson", "code")):
        (tmp_path / name).write_text(json.dumps({"features": [{"properties": {key: "E06000001"}}]}))
    (tmp_path / "empty.json").touch()
    folder = InputFolder(tmp_path)
    figures, boundaries = find_credits(tmp_path, folder.hashes, folder.readers if is_recorded else None)
    assert (figures.publisher, figures.files) == ("Office for National Statistics", ("download.csv",))
    assert boundaries.files == ("theirs.geojson",)
    assert boundaries.attribution.endswith("Contains OS data © Crown copyright and database right 2023.")


def querying(tables, **frames):
    connection = duckdb.connect()
    for name, rows in frames.items():
        connection.from_df(rows).create(name)
    connection.execute(tables)
    return lambda sql: connection.sql(sql).df()


@pytest.mark.parametrize(("has_own", "words"), [(False, "Published by ONS"), (True, "As supplied")])
def test_a_user_s_own_estimates_laid_over_ons_s_are_not_credited_to_ons(tmp_path, has_own, words):
    people = grid(year=[2024], area_code=["E06000001"], sex=["female", "male"], age=range(91)).assign(population=100)
    nomis = people.assign(age="Age " + people["age"].astype(str).replace("90", "90+"))
    nomis.columns = ["date", "geography_code", "sex_name", "age_name", "obs_value"]
    write_inputs(tmp_path, download=nomis, mid_year_estimates=people.assign(population=101) if has_own else None)
    folder = InputFolder(tmp_path)
    query = querying(
        "create table population_official as select 'download.csv' as edition",
        input_notes=pd.DataFrame([(note.topic, note.file) for note in folder.notes()], columns=["topic", "file"]),
    )
    whose = whose_words(query, find_credits(tmp_path, folder.hashes, folder.readers), is_simulated=False)
    assert (whose["official"], whose["official with interval"], whose["ons"]) == (words, words, "Published by ONS")


def test_a_known_population_by_birth_is_worked_out_here_and_not_as_supplied():
    section = labour.section(
        querying("""
            create table dim_area as select 'K' as area_code, 'United Kingdom' as area_name, 0 as level;
            create table labour_population_by_birth as
            select date '2019-12-31' as period_end, 'K' as area_code, unnest(['eu', 'non_uk']) as country_of_birth,
                900.0::double as population, 10.0::double as annual_change, population as lower_95, population as upper_95, 'known' as basis;
            create table labour_market_estimates as
            select period_end, country_of_birth, area_code, '' as measure, '' as age_group, '' as sex, 0 as estimate,
                0 as previous_estimate, 0 as standard_error, '' as nationality, '' as rti_model, '' as estimator, 0 as payroll_growth
            from labour_population_by_birth where false;
            create table labour_market_headline as from labour_market_estimates;
            create table labour_rti_growth as from labour_market_estimates
        """)
    )
    assert [(point.status, point.whose) for point in section.points] == [("Known", "own")]
    assert ["All are worked out here" in figure.caption for figure in section.figures] == [True]
