"""A lookup from ONS's Open Geography Portal: a code and a name for each geography, such as LAD23CD and LAD23NM."""

import re

import pandas as pd

from popwarehouse.inputs.declared.geography import AREA_GROUPS
from popwarehouse.inputs.declared.headings import LOOKUP_HEADING
from popwarehouse.inputs.declared.small_areas import SMALL_AREA_CHANGES
from popwarehouse.inputs.faults import InputError, Note, listed
from popwarehouse.inputs.files.sheets import Sheet
from popwarehouse.inputs.files.text import SPREADSHEET_ERRORS
from popwarehouse.inputs.publishers.common.download import Download, note_near_miss, transcribe
from popwarehouse.inputs.values import cells

SIGN = r'\d\d(cd|nm)"?\s*[,;\t|]\s*"?[a-z]+\d{2,3}(cd|nm)'
NEEDS_SMALL_AREAS = "split authorities"
_PORTALS_OWN = re.compile(r"|f?id|objectid_?\d*|globalid|chgind|bng_[en]|lat|long|[xy]|shape_\w+")
# ONS's code for "in no such area".
_PSEUDO_CODE = r"[A-Z]9{8}"
_GEOGRAPHIES = {
    "cauth": "Combined authority",
    "csp": "Community safety partnership",
    "ctry": "Country",
    "cty": "County",
    "ctyua": "County or unitary authority",
    "fra": "Fire and rescue authority",
    "icb": "Integrated care board",
    "lad": "Local authority district",
    "lhb": "Local health board",
    "nhser": "NHS England region",
    "pcon": "Parliamentary constituency",
    "pfa": "Police force area",
    "rgn": "Region",
    "sicbl": "Sub-ICB location",
    "utla": "Upper tier local authority",
    "wd": "Ward",
}
_AUTHORITIES = ("lad", "ltla")
_SMALL_AREAS = ("oa", "lsoa", "msoa")


def read_lookup(sheets: list[Sheet]) -> dict[str, pd.DataFrame]:
    for sheet in sheets:
        for header, row in enumerate(sheet.rows[:20]):
            slugs = [cells.slug(heading) if isinstance(heading, str) else "" for heading in row]
            codes = [slug for slug in slugs if LOOKUP_HEADING.fullmatch(slug) and slug.endswith("cd")]
            if len(codes) < 2:
                continue
            if figures := [
                cells.text(row[at]) for at, slug in enumerate(slugs) if _holds_figures(sheet, header, at, slug)
            ]:
                note_near_miss(
                    sheet, "a lookup", f"it also has figures, under {listed(figures)}; remove them to use it"
                )
                break
            rows = _rows(sheet, header, slugs)
            if len(vintages := sorted(code for code in codes if code[:-4] == codes[0][:-4])) == 2 and (
                codes[0][:-4] in _SMALL_AREAS
            ):
                return {SMALL_AREA_CHANGES.name: _changes(sheet, rows, *vintages)}
            return {AREA_GROUPS.name: _groups(sheet, rows, codes)}
    return {}


def _holds_figures(sheet: Sheet, header: int, at: int, slug: str) -> bool:
    """Figures make it someone's own table, which may list only some of each group's areas."""
    if LOOKUP_HEADING.fullmatch(slug) or _PORTALS_OWN.fullmatch(slug):
        return False
    return any(cells.is_number(row[at]) for _, row in sheet.below(header) if at < len(row))


def _rows(sheet: Sheet, header: int, slugs: list[str]) -> pd.DataFrame:
    filled = {line: texts for line, row in sheet.below(header) if sum(map(bool, texts := [*map(cells.text, row)])) > 1}
    if not filled:
        raise InputError.at(sheet.place, "the file has no rows; download it again")
    rows = pd.DataFrame([dict(zip(slugs, texts, strict=False)) for texts in filled.values()], list(filled), slugs)
    return rows.loc[:, ~rows.columns.duplicated()].fillna("")


def _changes(sheet: Sheet, rows: pd.DataFrame, old: str, new: str) -> pd.DataFrame:
    """One census's areas against the next's. Most are unchanged, and need no row."""
    rows = rows.drop_duplicates([old, new])
    is_changed = (rows[old] != rows[new]) | rows.duplicated(old, keep=False) | rows.duplicated(new, keep=False)
    rows = rows[is_changed] if is_changed.any() else rows
    columns = {"old_code": old, "new_code": new, "old_name": f"{old[:-2]}nm", "new_name": f"{new[:-2]}nm"}
    changes = pd.DataFrame({name: rows[slug] for name, slug in columns.items() if slug in rows})
    changes = changes.assign(source_file=sheet.place, source_line=rows.index)
    return transcribe(changes.to_dict("list"), sheet, SMALL_AREA_CHANGES)


def _groups(sheet: Sheet, rows: pd.DataFrame, codes: list[str]) -> pd.DataFrame:
    # The smallest areas come first, unless someone has moved the authorities behind larger ones.
    finer = [code for code in codes if code[:-4] in _AUTHORITIES and rows[code].nunique() > rows[codes[0]].nunique()]
    codes = list(dict.fromkeys([*finer[:1], *codes]))
    # ONS's lookup to MSOAs starts from output areas, which only repeat their LSOAs.
    if len(codes) > 2 and (codes[0][:-4], codes[1][:-4]) == ("oa", "lsoa"):
        codes, rows = codes[1:], rows.drop_duplicates(codes[1:])
    groups = pd.concat([_geography(sheet, rows, codes, code) for code in codes[1:]])
    if groups.empty:
        raise InputError.at(sheet.place, "the lookup puts no area in just one group; is its first column the smallest?")
    return transcribe(groups.assign(source_file=sheet.place).to_dict("list"), sheet, AREA_GROUPS)


def _geography(sheet: Sheet, rows: pd.DataFrame, codes: list[str], code: str) -> pd.DataFrame:
    """The groups of one column. Their members are authorities where those nest in them, and else the first column's areas."""
    kind = code[:-4]
    geography = _GEOGRAPHIES.get(kind, kind.upper())
    names = rows.get(f"{code[:-2]}nm", rows[code])
    is_real = (rows[code] != "") & ~rows[code].str.fullmatch(_PSEUDO_CODE)
    groups = pd.DataFrame(
        {
            "geography": geography,
            "group_code": rows[code],
            "group_name": names.mask(names == "", rows[code]),
            "area_code": _members(sheet, rows, codes, code, geography),
            "source_line": rows.index,
        }
    )[is_real].drop_duplicates(["group_code", "area_code"])
    is_split = groups.duplicated("area_code", keep=False) & ~groups["area_code"].isin(["", *SPREADSHEET_ERRORS])
    if lost := sorted(set(groups.loc[is_split, "group_code"])):
        split = tuple(sorted(set(groups.loc[is_split, "area_code"])))
        message = (
            f"groups of {geography} divide {listed(split)}, in shares that the lookup does not give. "
            f"So {listed(lost)} are left out, unless area_groups gives them"
        )
        sheet.notes.append(Note("warning", "split areas", sheet.place, message, area_codes=split))
    return groups[~groups["group_code"].isin(lost)]


def _members(sheet: Sheet, rows: pd.DataFrame, codes: list[str], code: str, geography: str) -> pd.Series:
    for authority in (other for other in codes[1:] if other[:-4] in _AUTHORITIES and code[:-4] not in _AUTHORITIES):
        spread = rows.groupby(authority)[code].nunique()
        # Where most authorities are split, the groups are smaller than they are, as wards are.
        if 2 * len(split := sorted(spread.index[spread > 1])) > len(spread):
            continue
        cut = sorted(set(rows.loc[rows[authority].isin(split), code]) - {""})
        if cut:
            message = (
                f"groups of {geography} divide {listed(split)}, in shares that the lookup does not give. "
                f"So {listed(cut)} need estimates for each {codes[0][:-4].upper()}, or their shares in area_groups"
            )
            sheet.notes.append(Note("warning", NEEDS_SMALL_AREAS, sheet.place, message, area_codes=tuple(split)))
        return rows[authority].mask(rows[authority].isin(split), rows[codes[0]])
    return rows[codes[0]]


DOWNLOAD = Download(read_lookup, (AREA_GROUPS.name, SMALL_AREA_CHANGES.name), SIGN)
