"""Writes dbt's sources and the input reference from the declarations. Run it with `make docs`."""

from pathlib import Path

import yaml

from popwarehouse.inputs.declaration import Areas, Input
from popwarehouse.inputs.declared import INPUTS, METHODS
from popwarehouse.inputs.faults import listed
from popwarehouse.inputs.reports import REPORTS

_NOTICE = "Written by `make docs` from src/popwarehouse/inputs/declared."


def sources() -> str:
    tables = [{"name": name, "description": declaration.description} for name, declaration in INPUTS.items()]
    tables += [{"name": name, "description": report.__doc__ or ""} for name, report in REPORTS.items()]
    source = {"name": "inputs", "config": {"meta": {"plugin": "popwarehouse"}}, "tables": tables}
    return f"# {_NOTICE}\n" + yaml.safe_dump({"sources": [source]}, sort_keys=False, width=110)


def _section(declaration: Input) -> list[str]:
    areas = "" if declaration.areas is Areas.UNCHECKED else f" `area_code` names {declaration.areas.value}."
    reasons = list(declaration.impossible)
    return [
        f"### {declaration.name}\n",
        f"{declaration.description}\n",
        f"One row per {listed([f'`{name}`' for name in declaration.key], limit=20)}.{areas}\n",
        *([f"A record is also impossible when {listed(reasons, last='or')}.\n"] if reasons else []),
        "| Column | Need | Holds | Meaning |\n|---|---|---|---|",
        *(
            f"| `{column.name}` | {column.need.value} | {column.expected} | {column.description} |"
            for column in declaration.columns
        ),
        "",
    ]


def manual() -> str:
    lines = [
        f"<!-- {_NOTICE} -->\n# Input reference\n",
        "Name each file after its input, such as `births.csv`. [Files](files.md) covers formats and errors.\n",
        "## What each method needs\n",
        "A method runs when its lead input is present, and is skipped otherwise.\n",
        "| Method | Lead input | Also needs |\n|---|---|---|",
    ]
    for method in METHODS:
        needs = [" or ".join(f"`{name}`" for name in (need, *others)) for need, others in method.companions.items()]
        leads = " or ".join(f"`{name}`" for name in (method.lead, *method.other_leads))
        lines.append(f"| `{method.name}` | {leads} | {'; '.join(needs) or 'nothing'} |")
    lines.append("")
    for subject in dict.fromkeys(declaration.subject for declaration in INPUTS.values()):
        lines.append(f"## {subject.capitalize()} inputs\n")
        lines += [line for each in INPUTS.values() if each.subject == subject for line in _section(each)]
    return "\n".join(lines)


def reject_reasons() -> str:
    branches = [
        f"{{% elif name == '{name}' %}}\n{declaration.reject_reason}\n"
        for name, declaration in INPUTS.items()
        if declaration.is_records
    ]
    head = f"{{#- {_NOTICE} -#}}\n{{% macro reject_reason(name) -%}}\n{{% if not name %}}\n"
    return head + "".join(branches) + "{% endif %}\n{%- endmacro %}\n"


GENERATED = {
    Path("macros/records/reject_reason.sql"): reject_reasons,
    Path("models/staging/_sources.yml"): sources,
    Path("docs/inputs.md"): manual,
}

if __name__ == "__main__":
    for path, write in GENERATED.items():
        path.write_text(write())
