"""Two authorities with 100 people of each sex and age, and four neighbourhoods in the first."""

import pandas as pd

from support import grid

SEXES, AGES = ["female", "male"], range(91)
SHARES = {"E01000001": 0.1, "E01000002": 0.2, "E01000003": 0.3, "E01000004": 0.4}
CITY, TOWN = "E06000001", "E06000002"


def authorities(years=(2021, 2022)):
    flows = dict.fromkeys(("internal_in", "internal_out", "international_in", "international_out"), 300)
    return {
        "areas": pd.DataFrame(
            {
                "area_code": ["T", CITY, TOWN],
                "area_name": ["Top", "Ely, City of", "Town"],
                "parent_code": [None, "T", "T"],
            }
        ),
        "mid_year_estimates": grid(year=years, area_code=[CITY, TOWN], sex=SEXES, age=AGES).assign(population=100.0),
        "annual_components": grid(year=years, area_code=[CITY, TOWN]).assign(births=200, deaths=200, **flows),
    }


def small(years=(2022,), shares=SHARES, parent=CITY):
    rows = grid(year=years, area_code=shares, sex=SEXES, age=AGES)
    return rows.assign(parent_code=parent, population=100 * rows["area_code"].map(shares))


def moved(rows, where, people, out_of="E01000004", into="E01000001"):
    """The same parent, with some of its people in another neighbourhood."""
    change = rows["area_code"].map({into: people, out_of: -people}).fillna(0)
    return rows.assign(population=rows["population"] + change * rows.eval(where))


LOOKUP = f"""
    LSOA21CD,LSOA21NM,WD24CD,WD24NM,ICB23CD,ICB23NM,LAD24CD,LAD24NM
    E01000001,a,E05000001,North,E54000001,Coast,{CITY},Ely
    E01000002,b,E05000001,North,E54000002,Inland,{CITY},Ely
    E01000003,c,E05000002,South,E54000002,Inland,{CITY},Ely
    E01000004,d,E05000002,South,E54000002,Inland,{CITY},Ely
    E01000005,e,E05000003,East,E54000001,Coast,{TOWN},Town
    E01000006,f,E05000004,West,E54000001,Coast,{TOWN},Town
"""
