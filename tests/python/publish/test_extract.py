"""`popwarehouse extract`, on a release whose figures are worked out by hand."""

import openpyxl
import pytest

from popwarehouse.cli import main
from popwarehouse.publish import ReleaseError
from popwarehouse.publish.extract import pack
from popwarehouse.publish.extract.names import find_area
from popwarehouse.publish.extract.released import opened
from publish.made_release import CODES, ENGLAND, NAMES, write_release
from publish.sheets import read_sheets


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    return write_release(tmp_path_factory.mktemp("release"))


@pytest.fixture(scope="module")
def connection(release):
    with opened(release) as (connection, _):
        yield connection


def extracted(release, folder, *area):
    assert main(["extract", *area, "--from", str(release), "--out", str(folder / "area.xlsx")]) == 0
    return read_sheets(folder / "area.xlsx")


@pytest.mark.parametrize(
    ("typed", "code"),
    [
        ("e06000002", CODES[1]),
        ("City of Bristol", CODES[1]),
        ("bristol city council", CODES[1]),
        ("Saint Albans", CODES[2]),
        ("Ynys Mon", CODES[4]),
        ("Kings Lynn & West Norfolk", CODES[5]),
        ("england", ENGLAND),
        ("Birmingham", CODES[0]),
        ("birmingham (itl3)", "TLG31"),
        ("Durham", CODES[3]),
    ],
)
def test_an_area_is_found_as_people_type_it_and_an_authority_before_its_namesakes(connection, typed, code):
    assert find_area(connection, typed)[0].code == code


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("General", r"could be General \(Catchment, H1\).* or General \(Catchment, H2\)"),
        ("Birmingam", r"did you mean Birmingham \(E06000001\)"),
        ("E07000163", r"gave way to North Yorkshire \(E06000065\)"),
        ("'; drop table areas; --", "no area with the code or name"),
    ],
)
def test_a_name_that_fits_no_one_area_is_refused_with_the_likely_ones(connection, typed, message):
    with pytest.raises(ReleaseError, match=message):
        find_area(connection, typed)


def test_an_authority_s_workbook_has_its_figures_and_its_ten_nearest(release, tmp_path):
    sheets = extracted(release, tmp_path, "St", "Albans")
    points = " ".join(sheets["Main_points"]["Point"])
    assert "2,200 people on 30 June 2024 (95% interval 2,193 to 2,209), up 200 (10.0%) on a year earlier" in points
    # England's 14 authorities have 2 x 10 x 105 children among 30,800 people.
    assert "60 people were aged 0 to 15, which is 2.7% of everyone, against 6.8% in England" in points
    assert sheets["History"][["Mid-year", "Population", "Change (%)"]].values.tolist() == [
        [2023, 2000, "[x]"],
        [2024, 2200, 10],
    ]
    assert sheets["Ages"]["Persons"].tolist() == [60, 1400, 740]
    old_men = sheets["Denominators"].query("Sex == 'male' and `Age band` == '65+'").iloc[-1]
    assert old_men[["Population", "Lower 95% bound", "Upper 95% bound"]].tolist() == [370, 363, 379]
    assert sheets["Components"][["Births", "Deaths", "Closing population"]].values.tolist() == [[120, 80, 2200]]
    # Only the share of children tells them apart, and St Albans is the third.
    similar = sheets["Similar_authorities"]["Area code"].tolist()
    assert similar[0] == CODES[3] and set(similar) == set(CODES[:11]) - {CODES[2]}
    assert not {"Projections", "Small_areas", "Sources", "Quality_findings"} & sheets.keys()


def test_a_group_s_ages_are_its_members_shares(release, tmp_path):
    sheets = extracted(release, tmp_path, "H1")
    assert sheets["Ages"]["Persons"].tolist() == [20 + 40 / 2, 1400 * 1.5, 780 + 760 / 2]
    assert sheets["Similar_areas"]["Area code"].tolist() == ["H2"]


def test_a_hidden_figure_is_marked_and_is_in_no_sum_or_sentence(tmp_path):
    hide = f"set population = null, is_suppressed = true where area_code = '{CODES[0]}' and age_to = 15"
    release = write_release(
        tmp_path / "release",
        f"update population_estimates {hide} and sex = 'male'; update population_denominators {hide}",
    )
    for area, females in ((CODES[0], 10), ("H1", 20)):
        children = extracted(release, tmp_path, area)["Ages"].iloc[0]
        assert children[["Persons", "Share of people (%)", "Females", "Males"]].tolist() == [
            "[c]",
            "[c]",
            females,
            "[c]",
        ]
    assert "aged 0 to 15" not in " ".join(extracted(release, tmp_path, CODES[0])["Main_points"]["Point"])


def test_a_name_stays_text_every_table_is_marked_up_and_the_bytes_repeat(release, tmp_path):
    extracted(release, tmp_path, CODES[6])
    first, book = (tmp_path / "area.xlsx").read_bytes(), openpyxl.load_workbook(tmp_path / "area.xlsx")
    assert book["Cover"]["A1"].value == book.properties.title == f"Population of {NAMES[6]}"
    assert book["Contents"]["B4"].value == f"Main points for {NAMES[6]}"
    for sheet in book.worksheets[1:]:
        (table,) = sheet.tables.values()
        assert all(cell.value is not None and cell.data_type != "f" for row in sheet[table.ref] for cell in row)
        assert table.ref.endswith(str(sheet.max_row)) and not sheet.merged_cells.ranges
    extracted(release, tmp_path, CODES[6])
    assert (tmp_path / "area.xlsx").read_bytes() == first


def test_with_no_area_each_of_my_areas_gets_a_workbook_that_says_if_it_is_simulated(tmp_path, monkeypatch):
    settings = {"release_rounding": 1, "my_areas": ["Bristol", CODES[2]]}
    write_release(tmp_path / "published" / "current", settings=settings, data_origin="simulated")
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("POPWAREHOUSE_PUBLISHED", raising=False)
    assert main(["extract"]) == 0
    paths = sorted(tmp_path.glob("*.xlsx"))
    assert [path.stem for path in paths] == ["E06000002_Bristol_City_of_simulated", "E06000003_St_Albans_simulated"]
    titles = [sheet["A1"].value for sheet in openpyxl.load_workbook(paths[0]) if sheet.title != "Contents"]
    assert all(title.endswith("(simulated data)") for title in titles)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["Bristol", "--from", "nowhere"], "There is no release in nowhere"),
        (["--from", "{release}"], "Name an area"),
        (["Bristol", "--from", "{release}", "--out", "a.csv"], "end in .xlsx"),
        (["Bristol", "--from", "{release}", "--out", "{release}/tables.xlsx"], "inside a release"),
    ],
)
def test_a_mistake_writes_nothing(release, tmp_path, monkeypatch, capsys, arguments, message):
    monkeypatch.chdir(tmp_path)
    assert main(["extract", *(each.format(release=release) for each in arguments)]) == 1
    assert message in capsys.readouterr().err and not [*tmp_path.iterdir(), *release.glob("*.xlsx")]


def test_an_extract_is_written_in_its_own_folder_and_keeps_the_earlier_one_s_mode(release, tmp_path, monkeypatch):
    """On Windows and shared drives, a file that is made in a private folder stays private when it is moved."""
    folders, write = [], pack.write_pages
    monkeypatch.setattr(pack, "write_pages", lambda path, *rest: [folders.append(path.parent), write(path, *rest)])
    (tmp_path / "area.xlsx").touch(0o640)
    assert extracted(release, tmp_path, "Birmingham") and folders == [tmp_path]
    assert [path.stat().st_mode & 0o777 for path in tmp_path.iterdir()] == [0o640]


@pytest.mark.parametrize(
    ("as_at", "expected"),
    [("2024-12-15", "about 2,310 on 31 December 2024 (95% interval 2,110 to 2,520)"), ("2031-01-01", "31 March 2025")],
)
def test_main_points_give_the_official_figure_and_then_this_quarter_s(tmp_path, as_at, expected):
    later = f"""
        insert into population_denominators by name
        select 'quarter' as period_type, unnest(['2024-09-30', '2024-12-31', '2025-03-31'])::date as period_end,
            '{CODES[2]}' as area_code, 'persons' as sex, 'all' as band, 0 as age_from, 2312 as population, 2107 as lower_95,
            2519 as upper_95, 'forecast' as status, 'rolled_forward' as basis
    """
    release = write_release(tmp_path / "release", later, settings={"release_rounding": 1, "as_at": as_at})
    first, second, *_ = extracted(release, tmp_path, CODES[2])["Main_points"]["Point"]
    assert first.startswith("The latest official estimate for St Albans is 2,200") and expected in second
