"""Running a tutorial's commands as its reader would: in order, in one shell."""

import os
import re
import subprocess
from pathlib import Path

from harness import ROOT


def blocks(page: str, language: str) -> list[str]:
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / "docs" / page).read_text(encoding="utf-8"), re.M | re.S)


def follow(page: str, folder: Path, **settings: str) -> str:
    """What the commands printed. The first that fails is an error."""
    inherited = {
        name: value for name, value in os.environ.items() if not name.startswith(("POPWAREHOUSE", "PYTHONPATH", "DBT_"))
    }
    script = "".join(blocks(page, "sh"))
    done = subprocess.run(["bash", "-ec", script], cwd=folder, env=inherited | settings, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-4000:] + done.stderr[-2000:]
    return done.stdout
