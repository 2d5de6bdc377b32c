"""Printing results as Markdown, ready for the docs."""

import pandas as pd


def show(title: str, table: pd.DataFrame, decimals: int = 2) -> None:
    print(f"\n{title}\n")
    print("| " + " | ".join(table.columns) + " |\n" + "|---" * len(table.columns) + "|")
    for row in table.itertuples(index=False):
        print(
            "| " + " | ".join(f"{cell:,.{decimals}f}" if isinstance(cell, float) else str(cell) for cell in row) + " |"
        )
