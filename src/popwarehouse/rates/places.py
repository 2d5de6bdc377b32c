"""Matching the areas that a user names to those of the build."""

import difflib
import re
from collections import defaultdict

from popwarehouse.inputs.faults import InputError, listed, refuse
from popwarehouse.inputs.values import cells
from popwarehouse.inputs.values.hierarchy import ancestors
from popwarehouse.rates.counts import Counts

_OFFICIAL_CODE = re.compile(r"[EKNSW]\d{8}", re.IGNORECASE)


class Places:
    def __init__(self, places: list[tuple[str, str, str, str]], changes: list[tuple[str, str]]) -> None:
        """Each area's code, name, kind and parts, with groups last, and each former code with its successor."""
        self.names = {code: name for code, name, *_ in places}
        self.kinds = {code: kind for code, _, kind, _ in places}
        self._codes = {code.upper(): code for code in self.names}
        self._named: dict[str, list[str]] = defaultdict(list)
        # A lookup repeats many areas as groups. Namesakes with the same parts are the same people, so the first will do.
        for (name, _), code in {(cells.slug(name), parts): code for code, name, _, parts in reversed(places)}.items():
            self._named[name].append(code)
        self._successor = dict(changes)
        self._predecessors: dict[str, list[str]] = defaultdict(list)
        for old, new in sorted(self._successor.items()):
            self._predecessors[new].append(old)
        self.ranked: set[str] = set()
        """Small areas with a rank of deprivation."""
        self.ranked_nation: str | None = None
        """The area that those make up, if they are all of a nation's."""

    def find(self, text: str) -> str | None:
        """By its code, its name if no other has it, or the code that it had before or after a change."""
        if text in self.names or text.upper() in self._codes:
            return text if text in self.names else self._codes[text.upper()]
        if len(named := self._named.get(cells.slug(text), [])) == 1:
            return named[0]
        if len(earlier := self._predecessors.get(text.upper(), [])) == 1 and earlier[0] in self.names:
            return earlier[0]
        return next((code for code in self._later(text.upper()) if code in self.names), None)

    def _later(self, code: str) -> list[str]:
        return [new for new in ancestors(code, self._successor) if new != code]

    def problem(self, text: str) -> str:
        if named := self._named.get(cells.slug(text)):
            return f"which is the name of {listed(sorted(named))}, and they differ; give the code"
        near = difflib.get_close_matches(cells.slug(text), self._named, n=1, cutoff=0.85)
        hint = f"; did you mean {self.names[self._named[near[0]][0]]}?" if near else ""
        return f"which is no area, small area or group of the last build{hint}"

    def of_option(self, option: str, text: str) -> str:
        if code := self.find(text):
            return code
        raise InputError.at(option, self.problem(text), value=text)

    def settle(self, counts: Counts) -> None:
        """Put the build's codes on the rows. As in other inputs, an official code with no estimate is only left out."""
        typed = counts.rows["area_code"]
        found = {text: self.find(text) for text in typed.unique()}
        unknown = sorted(text for text, code in found.items() if code is None)
        outside = [text for text in unknown if _OFFICIAL_CODE.fullmatch(text) or text.lower() == "elsewhere"]
        wrong = unknown if len(unknown) == len(found) else sorted(set(unknown) - set(outside))
        # One line for each code, and few searches for a near name, since there may be thousands.
        is_first = ~typed.duplicated()
        refuse(
            fault
            for text in wrong[:50]
            for fault in counts.faults(is_first & (typed == text), "area_code", self.problem(text))
        )
        if outside:
            counts.warnings.append(f"The build has no population for {listed(outside)}, so those rows are left out.")
        counts.rows = counts.rows.assign(area_code=typed.map(found))[~typed.isin(unknown)]
        self._check_mergers(counts, {text for text, code in found.items() if code in self._later(text.upper())})

    def _check_mergers(self, counts: Counts, former: set[str]) -> None:
        """Former areas stand for their successor only if all of them are there, and it has no rows of its own."""
        rows, codes = counts.rows, {text.upper() for text in former}
        is_former = rows["typed_area_code"].isin(former)
        is_twice = is_former & (~is_former).groupby([rows["year"], rows["area_code"]]).transform("any")
        problem = "a former code, in a year in which its successor has rows too; give those events one code"
        refuse(counts.faults(is_twice & ~rows.duplicated(["year", "typed_area_code"]), "area_code", problem))

        def lacking(code: str) -> list[str]:
            earlier = [old for old in self._predecessors.get(code, []) if code not in self._later(code)]
            return [] if code in codes else [gap for old in earlier for gap in lacking(old)] if earlier else [code]

        successors = sorted(set(rows.loc[is_former, "area_code"]))
        for code in successors:
            if gaps := lacking(code):
                rows.loc[is_former & (rows["area_code"] == code), "events"] = None
                counts.warnings.append(
                    f"{self.names[code]} also took in {listed(gaps)}, for which there are no rows, so its rates are blank "
                    "in the years that use former codes. Add a row of 0 if there were no events."
                )
        if whole := [self.names[code] for code in successors if not lacking(code)]:
            counts.warnings.append(f"Rows under former codes are counted in {listed(whole)}, as the population is.")
