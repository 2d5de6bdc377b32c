"""Codes as a reader would say them."""

import re

_LABELS = {
    "all": "All",
    "british": "British",
    "eu": "EU",
    "non_eu": "Non-EU",
    "uk": "UK",
    "non_uk": "Non-UK",
    "in": "Immigration",
    "out": "Emigration",
    "net": "Net migration",
    "unallocated": "Not allocated",
    "ons_2007": "ONS's 2007 method",
    "cohort": "Cohorts",
    "smoothed": "Smoothed corrections",
    "raw": "Count from the source",
    "disaggregation": "Split into months",
    "border": "Border records",
    "rapid": "Tax and benefit records",
    "census_base": "a new census",
    "boundary": "a new boundary",
}
_WORDS = {
    "eu": "EU",
    "uk": "UK",
    "ons": "ONS",
    "rti": "payroll",
    "lfs": "labour survey",
    "rapid": "RAPID",
    "ls": "study",
}


def label(code: str) -> str:
    if code in _LABELS:
        return _LABELS[code]
    words = " ".join(_WORDS.get(word, word) for word in in_words(code).replace("mid_year", "mid-year").split("_"))
    return words[:1].upper() + words[1:]


def in_words(text: str) -> str:
    """A message, less the codes that no reader has typed."""
    return re.sub(r"(?<![a-z])non_(eu|uk)\b", lambda found: f"non-{found[1].upper()}", text).replace(
        "ons_2007", _LABELS["ons_2007"]
    )
