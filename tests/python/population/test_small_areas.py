"""Small areas, on figures that can be worked by hand."""

import duckdb
import pandas as pd
import pytest

from harness.replay import replay
from population.neighbourhoods import CITY, LOOKUP, SHARES, TOWN, authorities, moved, small
from popwarehouse.inputs.faults import InputError
from popwarehouse.inputs.folder import InputFolder
from support import assert_same_tables, shuffled, write_inputs

EVERYTHING = (
    "+int_small_area_ages +small_area_population +small_areas +small_area_notes +population_denominators +area_groups"
)
EVERYTHING += " +population_notes"


def build(rows, select="+int_small_area_ages +small_area_notes +int_small_area_findings", **more):
    settings = {name: more.pop(name) for name in ("my_areas", "project_to", "age_groups", "threads") if name in more}
    return replay(select, authorities() | {"small_area_estimates": rows} | more, draws=100, **settings)


def people(warehouse, where):
    return warehouse.value(f"select sum(population) from int_small_area_ages where {where}")


def share(warehouse, where):
    return people(warehouse, f"{where} and area_code = 'E01000001'") / people(warehouse, where)


def notes(warehouse):
    return "\n".join(warehouse.query("select severity || ': ' || message as note from small_area_notes")["note"])


def worst_misfit(warehouse, years):
    return warehouse.value(f"""
        select max(abs(small.population - parent.population))
        from (select year, parent_code as area_code, area_type, sex, age, sum(population) as population
            from int_small_area_ages where year in {years} group by all) as small
        inner join (select *, year(quarter_end) as year from int_population_by_age where month(quarter_end) = 6) as parent
            using (year, area_code, sex, age)
    """)


UNEVEN = moved(moved(moved(small(), "age == 19", 30), "age == 60", 30), "age >= 80", 10)


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    folder = write_inputs(
        tmp_path_factory.mktemp("small"),
        **authorities(),
        small_area_estimates=UNEVEN,
        download=LOOKUP,
        area_groups=f"""
            geography,group_code,group_name,area_code,share
            Locality,L1,Harbour,E05000001,
            Locality,L1,Harbour,E01000003,0.5
            Locality,L2,Hills,E01000003,0.5
            Locality,L3,Lost,E01000003,0.1
            Locality,L3,Lost,E01000099,
            Twice,L4,All of it,{CITY},
            Twice,L4,All of it,E01000001,
        """,
        deprivation="area_code,rank,decile\nE01000001,9,1\nE01000002,4000,2\nE01000008,30000,9",
        small_area_changes="""
            old_code,new_code
            E01000007,E01000001
            E01000007,E01000002
            E01000008,E01000004
            E01000009,E01000004
        """,
    )
    warehouse = replay(EVERYTHING, folder, draws=100)
    assert warehouse.failing_tests() == []
    return warehouse


def denominator(warehouse, code, band="all", period="period_type = 'mid_year' and year(period_end) = 2022"):
    return warehouse.value(
        f"select sum(population) from population_denominators where area_code = '{code}' and band = '{band}' and sex = 'persons' and {period}"
    )


def test_published_years_stay_and_later_ones_sum_to_the_parent(whole):
    key = ["area_code", "sex", "age"]
    kept = whole.query("from int_small_area_ages where year = 2022").sort_values(key)
    assert kept["population"].tolist() == UNEVEN.sort_values(key)["population"].tolist()
    assert whole.query("select distinct year from int_small_area_ages order by 1")["year"].tolist() == [
        *range(2022, 2026)
    ]
    assert worst_misfit(whole, (2023, 2024, 2025)) < 1e-9


def test_students_are_replaced_and_the_middle_aged_grow_older():
    """Holding each area's total would move every age a little, so it is turned off."""
    unheld = {"fitted_constants": "update fitted_constants set value = 0 where name = 'small_area_total_hold'"}
    rolled = replay("+int_small_area_ages", authorities() | {"small_area_estimates": UNEVEN}, damage=unheld, draws=100)
    for age, expected in {19: 0.4, 20: 0.1 + 0.1 * 0.3, 60: 0.1 + 0.11 * 0.3}.items():
        assert share(rolled, f"year = 2023 and age = {age}") == pytest.approx(expected)
    assert share(rolled, "year = 2023 and age = 61") == pytest.approx(0.1 + 0.892 * 0.3, rel=0.001)


def test_groups_are_sums_of_small_areas_and_a_split_authority_is_shared_by_age(whole):
    first = 182 * 10 + 2 * (30 + 30 + 110)
    assert denominator(whole, "E05000001") == first + 182 * 20
    assert denominator(whole, "L1") == first + 182 * 35
    assert denominator(whole, "L4") == 18_200
    assert denominator(whole, "E54000001", "85+") == 12 * (100 + 20)
    assert denominator(whole, "E54000001", "0 to 15") == 32 * (100 + 10)
    assert denominator(whole, "E05000003") is None


def test_groups_that_share_the_authorities_sum_to_them_in_every_kind_of_period(whole):
    for period in ("mid_year", "calendar_year", "financial_year"):
        where = f"period_type = '{period}' and year(period_end) = 2024"
        for band in ("all", "65+"):
            boards = sum(denominator(whole, code, band, where) for code in ("E54000001", "E54000002"))
            assert boards == pytest.approx(denominator(whole, "T", band, where), rel=1e-12)


def test_gaps_and_lost_groups_are_named_once(whole):
    assert "Locality has a gap: its groups leave out all or part of E01000004" in notes(whole)
    assert "Locality has no figures for L3, because there is no estimate for E01000099" in notes(whole)
    assert whole.value("select count(*) from population_notes where topic like '%groups%'") == 0


def test_the_other_censuss_areas_are_converted_and_marked_where_that_is_a_guess(whole):
    assert denominator(whole, "E01000007") == denominator(whole, "E05000001")
    assert denominator(whole, "E01000008") == denominator(whole, "E01000004") / 2
    guessed = whole.query(
        "select distinct group_code from area_groups where is_approximate and geography = 'Older LSOA'"
    )
    assert set(guessed["group_code"]) == {"E01000008", "E01000009"}
    assert denominator(whole, f"{CITY}-IMD-Q1") == denominator(whole, "E05000001")
    assert denominator(whole, f"{CITY}-IMD-D9") == denominator(whole, "E01000008")


def test_intervals_widen_with_the_roll_and_narrow_with_size(whole):
    widths = whole.query("""
        select year(period_end) as year, area_code, upper_95 / population - 1 as width from population_denominators
        where period_type = 'mid_year' and band = 'all' and sex = 'persons'
    """).set_index(["area_code", "year"])["width"]
    assert widths["E01000002"].sort_index().is_monotonic_increasing
    assert widths["E01000002", 2025] > widths["E05000002", 2025] > widths["L4", 2025]
    assert widths["L4", 2025] == pytest.approx(widths[CITY, 2025], rel=0.1)


def test_deciles_are_national_and_local():
    shares = {f"N{number:02}": 0.05 for number in range(20)}
    ranks = pd.DataFrame({"area_code": [*shares, *(f"M{number:02}" for number in range(20))], "rank": range(1, 41)})
    others = small(shares={code.replace("N", "M"): part for code, part in shares.items()}, parent=TOWN)
    rows = pd.concat([small(shares=shares), others])
    groups = build(rows, "+int_small_area_groups", deprivation=ranks).query("from int_small_area_groups")
    members = groups.groupby("group_code")["area_code"].agg(sorted)
    assert members["IMD-D1"] == members[f"{CITY}-IMD-D1"] == ["N00", "N01", "N02", "N03"]
    assert members[f"{TOWN}-LOCAL-D1"] == ["M00", "M01"] and members[f"{TOWN}-LOCAL-Q5"] == ["M16", "M17", "M18", "M19"]
    extract = build(rows, "+int_small_area_groups", deprivation=ranks[20:]).query("from int_small_area_groups")
    assert set(extract["geography"]) == {"Local deprivation decile", "Local deprivation quintile"}
    mine = build(rows, "+int_small_area_groups", deprivation=ranks, my_areas="ely")
    assert set(mine.query("from int_small_area_groups")["group_code"].str[:9]) == {CITY}
    assert mine.value("select count(*) from int_small_area_parents") == 40


def test_spare_areas_go_as_ohid_gives_them_and_one_authority_is_no_nation():
    """OHID's phe_quantile gives floor(11 - ceiling((n + 1 - rank) / (n / 10))), and so 2 of 13 to deciles 1, 4 and 7."""
    shares = {f"N{number:02}": 1 / 13 for number in range(13)}
    ranks = pd.DataFrame({"area_code": list(shares), "rank": range(1, 14)})
    warehouse = build(small(shares=shares), "+small_area_notes +int_small_area_groups", deprivation=ranks)
    groups = warehouse.query("from int_small_area_groups")
    sizes = groups["group_code"].value_counts()
    assert [sizes[f"{CITY}-LOCAL-D{decile}"] for decile in range(1, 11)] == [2, 1, 1, 2, 1, 1, 2, 1, 1, 1]
    assert groups["geography"].str.startswith("Local").all() and "does not rank a whole nation" in notes(warehouse)


def test_deciles_that_contradict_their_ranks_are_refused(tmp_path):
    write_inputs(tmp_path, deprivation="area_code,rank,decile\nA1,1,10\nA2,2,8")
    with pytest.raises(InputError, match=r"line 3, column decile: .* a more deprived rank has a higher decile"):
        InputFolder(tmp_path).rows("deprivation")


def test_an_area_that_grew_goes_on_growing_and_a_missing_year_lies_between():
    rows = moved(small([2020, 2022]), "year == 2022", 2)
    warehouse = build(rows)
    assert share(warehouse, "year = 2021") == pytest.approx(0.11)
    # A point a year was missed, and 0.26 and 0.14 of that are expected again.
    assert share(warehouse, "year = 2023") == pytest.approx(0.12 + 0.4 * 0.01)
    assert share(warehouse, "year = 2024") == pytest.approx(0.12 + 1.86 * 0.4 * 0.01)
    assert worst_misfit(warehouse, (2021, 2023)) < 1e-9
    assert_same_tables(warehouse, build(shuffled({"rows": rows})["rows"], threads=4), ["int_small_area_ages"])
    estimates = authorities()["mid_year_estimates"].assign(census_base=2021)
    assert share(build(rows, mid_year_estimates=estimates), "year = 2023") == pytest.approx(0.12)


def test_bands_and_persons_are_split_as_the_parent_is():
    parents = authorities()["mid_year_estimates"]
    parents["population"] *= 1 + 2 * parents.eval("sex == 'female' and age == 3")
    rows = small().assign(age=lambda rows: (rows["age"] // 5 * 5).clip(upper=85))
    rows = rows.groupby(["year", "area_code", "parent_code", "age"], as_index=False)["population"].sum()
    warehouse = build(rows, mid_year_estimates=parents)
    first = "year = 2022 and area_code = 'E01000001'"
    assert people(warehouse, f"{first} and age < 5") == pytest.approx(100)
    assert people(warehouse, f"{first} and age = 3 and sex = 'female'") == pytest.approx(100 * 300 / 1200)
    assert people(warehouse, f"{first} and age = 90") == pytest.approx(20)
    assert worst_misfit(warehouse, (2023, 2025)) < 1e-9


def test_ages_past_the_parents_are_pooled_and_an_empty_area_stays_empty():
    parents = authorities()["mid_year_estimates"].query("age <= 85")
    parents = parents.assign(population=parents["population"].mask(parents["age"] == 85, 600))
    warehouse = build(small(shares=SHARES | {"E01000005": 0}), mid_year_estimates=parents)
    assert people(warehouse, "year = 2022 and area_code = 'E01000001' and age = 85") == 120
    assert people(warehouse, "area_code = 'E01000005'") < 0.001


def test_new_areas_take_over_from_old_ones_with_years_before_the_parents_first():
    old = small([2018], {"A": 0.5, "B": 0.5})
    warehouse = build(pd.concat([old, small([2022], {"A": 0.4, "C": 0.6})]))
    held = warehouse.query(
        "select year, string_agg(distinct area_code, '' order by area_code) as codes from int_small_area_ages group by all"
    )
    assert held.set_index("year")["codes"].to_dict() == {
        year: "AB" if year < 2022 else "AC" for year in range(2018, 2026)
    }
    assert people(warehouse, "year = 2019") == pytest.approx(18_200)
    assert people(warehouse, "year = 2025 and area_code = 'A'") == pytest.approx(0.4 * people(warehouse, "year = 2025"))


@pytest.mark.parametrize(("official", "expected"), [(18_200, 18_000), (15_000, 18_200)], ids=["alike", "rebased"])
def test_a_year_with_only_a_total_takes_it_if_it_is_on_the_same_footing(official, expected):
    totals = pd.DataFrame({"year": [2018, 2019], "area_code": CITY, "population": [official - 200, official]})
    assert people(build(small([2017, 2019]), mid_year_totals=totals), "year = 2018") == pytest.approx(expected)


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (lambda rows: rows.assign(population=(rows["population"] + rows["age"] % 3 * 0.4 - 0.4).round()), None),
        (
            lambda rows: rows.assign(population=rows["population"] * 1.01),
            "info: .* has 18,200 people and its small areas 18,382",
        ),
        (
            lambda rows: rows.query("area_code != 'E01000001'"),
            "warning: .* 18,200 people and its small areas 16,380. They are short",
        ),
        (
            lambda rows: rows.assign(population=rows["population"] * 1.1),
            "warning: .* 18,200 people and its small areas 20,020",
        ),
    ],
    ids=["rounded", "revised", "an area lost", "too many"],
)
def test_sums_that_differ_from_the_parent(change, expected):
    warehouse = build(change(small()))
    said = pd.Series([note for note in notes(warehouse).splitlines() if "do not sum" in note], dtype=str)
    assert said.str.match(expected).tolist() == [True] if expected else said.empty
    assert warehouse.value("select count(*) from int_small_area_findings") == 0


def test_half_an_authority_is_an_error():
    found = build(small().query("area_code < 'E01000003'")).query("from int_small_area_findings")
    assert found[["severity", "breakdown"]].values.tolist() == [["error", "LSOA: 5,460 people against 18,200"]]


def test_a_recoded_parent_is_followed_and_an_unknown_one_is_named():
    stray = small(shares={"E01000009": 1}, parent="W06000001")
    changes = pd.DataFrame({"old_code": ["E07000001"], "new_code": [CITY]})
    warehouse = build(pd.concat([small(parent="E07000001"), stray]), area_changes=changes)
    assert warehouse.value("select string_agg(distinct parent_code) from int_small_area_ages") == CITY
    assert "has no people for W06000001, whose 1 small areas have 18,200 in mid-2022" in notes(warehouse)
    with pytest.raises(duckdb.Error, match="no people for W06000001"):
        build(stray)


@pytest.mark.parametrize(
    ("year", "bases", "scottish", "expected"),
    [
        (2021, (2011, 2021), False, 10),
        (2022, (2021, 2021), False, 1),
        (2020, (None, None), False, 9),
        (2021, (None, None), True, 10),
        (2020, (2022, 2022), True, 9),
    ],
)
def test_years_from_the_census_that_a_figure_rests_on(year, bases, scottish, expected):
    code = "S12000005" if scottish else CITY
    inputs = {name: rows.replace(CITY, code) for name, rows in authorities().items()}
    inputs["mid_year_estimates"]["census_base"] = inputs["mid_year_estimates"]["year"].map(
        dict(zip((2021, 2022), bases, strict=True))
    )
    warehouse = replay(
        "+int_small_area_steps", inputs | {"small_area_estimates": small([year], parent=code)}, draws=100
    )
    assert warehouse.value("select distinct years_from_census from int_small_area_steps") == expected


def test_projected_years_sum_to_the_principal_projection_of_my_areas():
    select = (
        "+int_small_area_ages +population_projections +population_projection_bands +population_projection_components"
    )
    warehouse = build(UNEVEN, select, project_to=2030, my_areas=[CITY])
    misfit = warehouse.query("""
        select year, max(abs(small.population - parent.population)) as worst
        from (select year, parent_code as area_code, sex, age, sum(population) as population from int_small_area_ages group by all) as small
        inner join population_projections as parent using (year, area_code, sex, age) group by all order by 1
    """)
    assert misfit["year"].tolist() == [*range(2022, 2031)] and misfit["worst"][1:].max() < 1e-9
    for mart in ("population_projections", "population_projection_bands", "population_projection_components"):
        assert set(warehouse.query(f"select distinct area_code from {mart}")["area_code"]) == {CITY, "T"}
    whole = "select sum(population) from {} where year = 2030 and {}"
    assert warehouse.value(whole.format("population_projections", "area_code = 'T'")) == pytest.approx(
        warehouse.value(whole.format("int_projected_cells", "true"))
    )


def test_my_areas_takes_codes_or_names_and_refuses_others():
    def mine(wanted):
        return set(replay("+int_my_areas", authorities(), my_areas=wanted).query("from int_my_areas")["area_code"])

    assert mine([TOWN.lower()]) == {TOWN, "T"} and mine("Top") == {CITY, TOWN, "T"}
    with pytest.raises(duckdb.Error, match=r"my_areas has \"Tow'n2\".*the nearest name is Town"):
        mine(["Tow'n2"])
