"""A reader who tries to work out blanked figures. It has the released Parquet files and the methods' documentation.

It shares no code and no list of sums with the suppressor, and it solves by another route: dense elimination, then bounds.
"""

from collections import defaultdict
from functools import cache

import networkx as nx
import numpy as np
import pandas as pd
from scipy.linalg import svd
from scipy.optimize import linprog

FLOW = ["period_end", "direction", "nationality"]
GROSS = ["births", "deaths", "internal_in", "internal_out", "international_in", "international_out"]


class Reader:
    """A figure is named by its table, its column and its row's place in the file."""

    def __init__(self, folder):
        self.tables = {path.stem: pd.read_parquet(path) for path in sorted(folder.glob("*.parquet"))}
        self.parents = self.tables["areas"].set_index("area_code")["parent_code"].dropna().to_dict()
        self.sums = []
        for subject in (self._population, self._flows, self._migration, self._records, self._labour, self._census):
            subject()

    def rows(self, table, query=None):
        rows = self.tables[table].query(query) if query else self.tables[table]
        return [row | {"at": at, "table": table} for at, row in zip(rows.index, rows.to_dict("records"), strict=True)]

    def state(self, *parts):
        """These (weight, row, column) sum to zero. A null in a row that is not suppressed has no source."""
        weights, known = defaultdict(float), 0.0
        for weight, row, column in parts:
            if pd.notna(row[column]):
                known += weight * row[column]
            elif row.get("is_suppressed"):
                weights[row["table"], column, row["at"]] += weight
            else:
                return
        if weights:
            self.sums.append((dict(weights), -known))

    def total(self, whole, column, parts, part_column=None):
        if parts:
            self.state((-1, whole, column), *((1, part, part_column or column) for part in parts))

    def totals(self, rows, column, keys, dimension, whole, parts=None):
        for group in grouped(rows, *keys).values():
            for row in (row for row in group if row[dimension] == whole):
                others = [each for each in group if each is not row and (not parts or each[dimension] in parts)]
                self.total(row, column, others)

    def over_areas(self, rows, column, *keys):
        children = grouped([row | {"parent": self.parents.get(row["area_code"])} for row in rows], "parent", *keys)
        for row in rows:
            self.total(row, column, children.get((row["area_code"], *(row[key] for key in keys))))

    def _population(self):
        rows, ages = self.rows("population_components"), self.rows("population_estimates")
        nets = ["net_internal_migration", "net_international_migration", "other_change"]
        for column in ["opening_population", "closing_population", "births", "deaths", *GROSS[4:], *nets]:
            self.over_areas(rows, column, "quarter_end")
        self.over_areas(ages, "population", "quarter_end", "sex", "age_from")
        by_age = grouped(ages, "area_code", "quarter_end")
        for row in rows:
            gains = [(1, row, column) for column in ("opening_population", "births", *nets)]
            self.state(*gains, (-1, row, "deaths"), (-1, row, "closing_population"))
            for flow in ("internal", "international")[not row["is_lowest_area"] :]:
                self.state((1, row, f"{flow}_in"), (-1, row, f"{flow}_out"), (-1, row, f"net_{flow}_migration"))
            for column, back in (("closing_population", 0), ("opening_population", 3)):
                self.total(row, column, by_age.get((row["area_code"], earlier(row["quarter_end"], back))), "population")
        for year in grouped(map(with_year, rows), "area_code", "year").values():
            for row in year[1:]:
                self.total(row, "other_change", year[:1])
                self.total(row, "opening_population", [year[year.index(row) - 1]], "closing_population")
        components = grouped(rows, "area_code", "quarter_end")
        for row in self.rows("population_intervals"):
            self.total(row, "population", components[row["area_code"], row["quarter_end"]], "closing_population")
        for row in self.rows("population_account", "year > year.min()"):
            signs = {"opening_population": 1, "births": 1, "deaths": -1, "moves_in": 1, "moves_out": -1}
            self.state((-1, row, "closing_population"), *((sign, row, column) for column, sign in signs.items()))

    def _flows(self):
        flows = [with_year(row) for row in self.rows("population_flows")]
        components = grouped(self.rows("population_components"), "area_code", "quarter_end")
        for (area, quarter, flow, direction), parts in grouped(
            flows, "area_code", "quarter_end", "flow", "direction"
        ).items():
            self.total(components[area, quarter][0], flow if flow in GROSS else f"{flow}_{direction}", parts, "people")
        # Seasonal shares are the same in every area, so one that is shown gives them.
        spread = [row for row in flows if row["basis"] == "annual_total"]
        for areas in grouped(spread, "flow", "direction", "year").values():
            years = grouped(areas, "area_code").values()
            shown = next((year for year in years if all(row["people"] > 0 for row in year)), None)
            for year in years if shown else ():
                for row, model in zip(year[1:], shown[1:], strict=True):
                    self.state((1, row, "people"), (-model["people"] / shown[0]["people"], year[0], "people"))
        series = grouped(flows, "area_code", "component", "direction", "quarter_end")
        for row in self.rows("population_forecasts", "component != 'internal' and step == 1"):
            if (row["model"], row["frequency"]) in (("seasonal_naive", "quarterly"), ("naive", "annual")):
                for back in (0, 3, 6, 9):
                    key, past = (row["area_code"], row["component"], row["direction"]), row["last_known_period"]
                    for later in series.get((*key, earlier(past, back - 12)), []):
                        if later["basis"].endswith("forecast"):
                            self.total(later, "people", series.get((*key, earlier(past, back))))

    def _migration(self):
        for table in ("migration_estimates", "migration_headline"):
            rows = self.rows(table)
            self.totals(rows, "estimate", ["period_type", "period_end", "direction"], "nationality", "total")
            self.totals(rows, "estimate", ["period_type", "period_end", "nationality"], "direction", "in")
            months = grouped([row for row in rows if row["period_type"] == "month"], *FLOW)
            for row in (row for row in rows if row["period_type"] != "month"):
                backs = range(3 if row["period_type"] == "quarter" else 12)
                flow = row["direction"], row["nationality"]
                self.total(row, "estimate", [months[earlier(row["period_end"], back), *flow][0] for back in backs])
        estimates = grouped(self.rows("migration_estimates"), "period_type", *FLOW, "source")
        for row in self.rows("migration_headline", "period_type == 'month' and method not in ('model', 'mixed')"):
            source = row["method"].replace("classifier", "border")
            self.total(row, "estimate", estimates.get(("month", *(row[key] for key in FLOW), source)))
        years = grouped(self.rows("migration_estimates", "period_type == 'year'"), *FLOW)
        steps = self.rows("migration_waterfall")
        self.totals(steps, "people", ["period_end", "direction", "step"], "nationality", "total")
        self.totals(steps, "people", ["period_end", "nationality", "step"], "direction", "in")
        for flow, parts in grouped(steps, *FLOW).items():
            self.total(years[flow][0], "estimate", parts, "people")
            for row in parts:
                before = [part for part in parts if part["step_order"] <= row["step_order"]]
                self.total(row, "running_total", before, "people")
                self.total(row, "estimate", years[flow])
        cells, profiles = self.rows("migration_breakdown"), self.rows("migration_profiles")
        for key, parts in (grouped(profiles, *FLOW, "dimension") | grouped(cells, *FLOW)).items():
            self.total(years[key[:3]][0], "estimate", parts, "people")
        for dimension in ("reason", "sex", "age_group", "area_code"):
            parts = grouped(cells, *FLOW, dimension)
            for row in (row for row in profiles if row["dimension"] == dimension):
                self.total(row, "people", parts[*(row[key] for key in FLOW), row["category"]])

    def _records(self):
        for table, key, columns in (
            ("migration_dual_system", "nationality", ["in_border", "in_rapid", "in_both"]),
            ("migration_coverage", "direction", ["border_non_eu", "rapid_non_eu", "rapid_eu"]),
        ):
            for column in columns:
                self.totals(self.rows(table), column, ["tax_year_ending", key], "sex", "total")
        for row in self.rows("migration_back_test"):
            self.state((1, row, "known"), (1, row, "miss"), (-1, row, "estimate"))
        for row in self.rows("migration_provisional"):
            self.state((1, row, "by_rule"), (1, row, "by_model"), (-1, row, "estimate"))

    def _labour(self):
        levels = self.rows("labour_market_estimates", "measure in ('employed', 'unemployed', 'inactive')")
        keys = {"period_end", "sex", "age_group", "area_code", "country_of_birth", "measure"}
        bands = {row["age_group"] for row in levels} - {"16+", "16-64"}
        is_by_age = [row for row in levels if row["area_code"] == row["country_of_birth"] == "all"]
        for column in ("estimate", "respondents"):
            for rows, dimension, whole, parts in (
                (levels, "sex", "all", None),
                (levels, "country_of_birth", "all", ("uk", "non_uk")),
                (levels, "country_of_birth", "non_uk", ("eu", "non_eu")),
                (levels, "area_code", "all", {row["area_code"] for row in levels} - set(self.parents)),
                (is_by_age, "age_group", "16+", bands),
                (is_by_age, "age_group", "16+", ("16-64", "65+")),
            ):
                self.totals(rows, column, sorted(keys - {dimension}), dimension, whole, parts)
            self.over_areas(levels, column, *sorted(keys - {"area_code"}))
        births = self.rows("labour_population_by_birth")
        self.over_areas(births, "population", "period_end", "country_of_birth")
        for whole, parts in (("total", ("uk", "non_uk")), ("non_uk", ("eu", "non_eu"))):
            self.totals(births, "population", ["period_end", "area_code"], "country_of_birth", whole, parts)
        series = grouped(births, "area_code", "country_of_birth", "period_end")
        for row in births:
            for last in series.get((row["area_code"], row["country_of_birth"], earlier(row["period_end"], 12)), []):
                self.state((1, row, "population"), (-1, last, "population"), (-1, row, "annual_change"))

    def _census(self):
        at_risk = ["continuing_at_risk", "first_found_at_risk", "immigrants_at_risk", "births_at_risk"]
        lost = ["continuing_attrition", "first_found_attrition", "immigrant_attrition", "birth_attrition"]
        rates = self.rows("census_attrition_rates")
        self.totals(rates, "at_risk", ["census_year", "sex"], "age_group", "all")
        by_group = grouped(rates, "census_year", "sex", "age_group")
        for row in self.rows("census_attrition"):
            members = [(1, row, column) for column in at_risk]
            self.state(*members, (-1, by_group[row["census_year"], row["sex"], row["age_group"]][0], "at_risk"))
            self.state(*members, *((-1, row, column) for column in lost), (-1, row, "expected_members"))
        ratios = grouped(self.rows("census_sex_ratios"), "source", "year", "age")
        for row in self.rows("census_implied_migration"):
            column = "men" if row["sex"] == "male" else "women"
            self.total(row, "closing_population", ratios.get((row["stock_source"], row["year_to"], row["age"])), column)
            signs = {"closing_population": 1, "opening_population": -1, "deaths": 1, "implied_net_migration": -1}
            self.state(*((sign, row, name) for name, sign in signs.items()))

    def solve(self):
        """Prepare `value`. The sums fall into groups that share no unknown."""
        graph, self._places = nx.Graph(), {}
        for at, (weights, _) in enumerate(self.sums):
            graph.add_edges_from((at, cell) for cell in weights)
        for group in nx.connected_components(graph):
            cells = {cell: at for at, cell in enumerate(sorted(node for node in group if isinstance(node, tuple)))}
            sums = [self.sums[at] for at in sorted(node for node in group if isinstance(node, int))]
            matrix, right = np.zeros((len(sums), len(cells))), np.array([known for _, known in sums])
            for row, (weights, _) in enumerate(sums):
                matrix[row, [cells[cell] for cell in weights]] = list(weights.values())
            left, sizes, across = svd(matrix, full_matrices=len(sums) < len(cells))
            rank = (sizes > 1e-9 * sizes[0]).sum()
            solution = across[:rank].T @ (left[:, :rank].T @ right / sizes[:rank])
            assert np.allclose(matrix @ solution, right, atol=1e-3), f"the solver's sums are wrong near {min(cells)}"
            system = (cells, solution, across[rank:].T)
            self._places |= dict.fromkeys(cells, system)
        return self

    def value(self, *parts):
        """A sum of (weight, table, column, row), if it can be read or worked out, and otherwise None."""
        known, freedoms = 0.0, {}
        for weight, *cell in parts:
            table, column, at = cell
            if pd.notna(shown := self.tables[table].at[at, column]):
                known += weight * shown
            elif tuple(cell) not in self._places:
                return None
            else:
                cells, solution, freedom = self._places[tuple(cell)]
                known += weight * solution[cells[tuple(cell)]]
                freedoms[id(freedom)] = freedoms.get(id(freedom), 0) + weight * freedom[cells[tuple(cell)]]
        return None if any(np.abs(each).sum() > 1e-7 for each in freedoms.values()) else known

    def bounds(self, table, column, at):
        """The range left to a blanked count by the sums, and by no count being negative."""
        cells, solution, freedom = self._places[table, column, at]
        counts = [place for (_, name, _), place in cells.items() if not name.startswith(("net_", "other_"))]
        place = cells[table, column, at]
        if not freedom.size:
            return [solution[place]] * 2
        ends = [
            linprog(way * freedom[place], -freedom[counts], solution[counts], bounds=(None, None)) for way in (1, -1)
        ]
        return [
            solution[place] + way * end.fun if end.success else way * -np.inf
            for way, end in zip((1, -1), ends, strict=True)
        ]


def grouped(rows, *keys):
    groups = defaultdict(list)
    for row in rows:
        groups[tuple(row[key] for key in keys)].append(row)
    return dict(groups)


@cache
def earlier(day, months):
    return (pd.Period(day, "M") - months).end_time.date()


def with_year(row):
    return row | {"year": row["quarter_end"].year + (row["quarter_end"].month > 6)}
