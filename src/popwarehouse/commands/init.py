"""`popwarehouse init`: a dbt project of the user's own."""

from pathlib import Path

from popwarehouse.orchestration.scaffold import create_project


def init(path: Path) -> int:
    create_project(path)
    print(f"Made a project in {path}. There, `popwarehouse build` builds and releases a simulated country.")
    print("For your own data, put downloads or filled-in templates/ in inputs/, and run `popwarehouse build inputs`.")
    return 0
