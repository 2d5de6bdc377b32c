"""Writes dbt's sources and the input reference from the declarations. Run it with `make docs`."""

from pathlib import Path

import yaml

from popwarehouse.inputs.declaration import Areas, Column, Input
from popwarehouse.inputs.declared import INPUTS, METHODS, TABLES
from popwarehouse.inputs.declared.derived import SCHOOL_AGES
from popwarehouse.inputs.faults import listed
from popwarehouse.inputs.selection import selectors
from popwarehouse.inputs.sources import REPORTS
from popwarehouse.runtime.schema import SOURCE_SCHEMA

_NOTICE = "Written by `make docs` from src/popwarehouse/inputs/declared."


def sources() -> str:
    tables = [{"name": name, "description": declaration.description} for name, declaration in TABLES.items()]
    tables += [{"name": name, "description": report.__doc__ or ""} for name, report in REPORTS.items()]
    source = {
        "name": "inputs",
        "schema": SOURCE_SCHEMA,
        "config": {"meta": {"plugin": "popwarehouse"}},
        "tables": tables,
    }
    return f"# {_NOTICE}\n" + yaml.safe_dump({"sources": [source]}, sort_keys=False, width=110)


def _row(column: Column, declaration: Input) -> str:
    is_checked = column.name == "area_code" and declaration.areas is not Areas.UNCHECKED
    holds = declaration.areas.value if is_checked else column.expected
    key = "yes" if column.name in declaration.key else ""
    return f"| `{column.name}` | {key} | {column.need.value} | {holds} | {column.description} |"


def _section(declaration: Input) -> list[str]:
    reasons = list(declaration.impossible)
    return [
        f"### {declaration.name}\n",
        f"{declaration.description}\n",
        *([f"A record is also impossible when {listed(reasons, last='or')}.\n"] if reasons else []),
        "| Column | Key | Need | Holds | Meaning |\n|---|---|---|---|---|",
        *(_row(column, declaration) for column in declaration.columns),
        "",
    ]


def manual() -> str:
    lines = [
        f"<!-- {_NOTICE} -->\n# Input reference\n",
        "Name each file after its input, such as `births.csv`. [Files](files.md) covers formats and errors.",
        "An input has one row for each combination of the columns that are marked as its key.\n",
        "## What each method needs\n",
        "A method runs when its lead input is present, and is skipped otherwise.\n",
        "| Method | Lead input | Also needs |\n|---|---|---|",
    ]
    for method in METHODS:
        needs = [
            " or ".join(name if " " in name else f"`{name}`" for name in (need, *others))
            for need, others in method.companions.items()
        ]
        leads = " or ".join(f"`{name}`" for name in (method.lead, *method.other_leads))
        leads = f"the var {leads}" if method.is_led_by_var else leads
        lines.append(f"| `{method.name}` | {leads} | {'; '.join(needs) or 'nothing'} |")
    lines.append("")
    for subject in dict.fromkeys(declaration.subject for declaration in INPUTS.values()):
        lines.append(f"## {subject.capitalize()} inputs\n")
        lines += [line for each in INPUTS.values() if each.subject == subject for line in _section(each)]
    return "\n".join(lines)


def _spark_column(column: Column) -> dict[str, object]:
    kind = {"int32": "int", "date32[day]": "date", "bool": "boolean"}.get(
        str(column.kind.arrow_type), str(column.kind.arrow_type)
    )
    spellings = {other: label for label, others in column.labels.items() for other in (label, *others)}
    return {
        "name": column.name,
        "kind": column.kind.name.lower(),
        "type": kind,
        "need": column.need.value,
        "spellings": spellings,
    }


def record_macros() -> str:
    """What SQL needs to know of the record inputs: why a row is impossible, and on Spark how to read one."""
    records = {name: declaration for name, declaration in INPUTS.items() if declaration.is_records}
    lines = [f"{{#- {_NOTICE} -#}}", "{% macro impossible_because(name) -%}"]
    checked = {name: each.reject_reason for name, each in records.items() if each.reject_reason.startswith("case")}
    for later, (name, reason) in enumerate(checked.items()):
        lines += [f"{{% {'elif' if later else 'if'} name == '{name}' %}}", reason]
    lines += ["{% else %}", "cast(null as string)", "{% endif %}", "{%- endmacro %}\n\n"]
    lines += ["{% macro record_columns(name) %}", "{% do return({"]
    for name, declaration in records.items():
        lines += [
            f"    '{name}': [",
            *(f"        {_spark_column(column)}," for column in declaration.columns),
            "    ],",
        ]
    return "\n".join([*lines, "}[name]) %}", "{% endmacro %}\n"])


def school_ages() -> str:
    rows = ",".join(f"\n        {(part, *ages)}" for part, ages in SCHOOL_AGES.items())
    query = f"select * from (values{rows}\n    ) as parts (part, age_from, age_to)"
    return f"{{#- {_NOTICE} -#}}\n{{% macro school_ages() -%}}\n    {query}\n{{%- endmacro %}}\n"


GENERATED = {
    Path("macros/population/school_ages.sql"): school_ages,
    Path("macros/records/declared.sql"): record_macros,
    Path("models/staging/_sources.yml"): sources,
    Path("docs/inputs.md"): manual,
    Path("selectors.yml"): selectors,
}

if __name__ == "__main__":
    for path, write in GENERATED.items():
        path.write_text(write())
