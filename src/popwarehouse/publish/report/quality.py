from popwarehouse.publish.report.parts import Query, Section, table


def section(query: Query) -> Section:
    figures = [
        *table(
            "Methods",
            "A method is skipped when its lead input is absent.",
            query("select subject, method, status from build_status order by all"),
        ),
        *table(
            "Production notes",
            "What is not yet firm, and what the build warned of.",
            query("select mart, topic, note from production_notes"),
        ),
        *table(
            "Revisions",
            "Age 0 is a figure's first estimate.",
            query("select * exclude (data_origin) from revision_summary"),
        ),
        *table(
            "Reading the files",
            "What the reader decided.",
            query("select severity, file, message from input_notes order by severity desc, 2, 3"),
        ),
        *table(
            "Migration records",
            "What became of them.",
            query("select source, measure, records from migration_quality where records > 0"),
        ),
    ]
    return Section("Quality", figures)
