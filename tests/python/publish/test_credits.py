"""Whose files are credited, and under which licence."""

import json

import pytest

from population.neighbourhoods import authorities
from popwarehouse.inputs.folder import InputFolder
from popwarehouse.inputs.publishers import READERS
from popwarehouse.publish.credits import credit_for, find_credits
from support import write_inputs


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
