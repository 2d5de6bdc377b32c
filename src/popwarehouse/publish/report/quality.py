from popwarehouse.publish.report import warnings
from popwarehouse.publish.report.parts import Query, Section, readable, table


def section(query: Query) -> Section:
    methods = query("select subject, method from build_status where status <> 'skipped' order by all")
    notes = warnings.notes(query).query("topic not in ('finding', 'warning')").rename(columns={"mart": "about"})
    files = query(
        "select severity, file, message from input_notes where topic <> 'caveat' order by severity desc, 2, 3"
    )
    records = query("select source, measure, records from migration_quality where records > 0")
    figures = [
        *table("Methods used", "A method runs when its inputs are supplied.", readable(methods, "subject", "method")),
        *table("Production notes", "What is not yet firm.", readable(notes.drop(columns="codes"), "about", "topic")),
        *table("How the files were read", "What the reader decided.", readable(files, "severity")),
        *table("Migration records", "What became of them.", readable(records, "source", "measure")),
    ]
    return Section("About this release", figures)
