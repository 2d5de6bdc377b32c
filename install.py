"""Make .venv from the pinned versions, with a Python that dbt runs on. Any Python from 3.6 can run this.

python install.py [--python PATH] [--empty]
"""

import argparse
import os
import shutil
import subprocess
import sys
from pathlib import Path

# Oldest first, and the last is preferred. Keep requires-python in pyproject.toml the same.
VERSIONS = ("3.11", "3.12", "3.13", "3.14")
ROOT = Path(__file__).absolute().parent
VENV = ROOT / ".venv"
VENV_PYTHON = str(VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))
RANGE = f"Python {VERSIONS[0]} to {VERSIONS[-1]}"
ADVICE = f"""\
popwarehouse needs {RANGE}, with its venv module. Install one of these, and try again:
  any system      uv (https://docs.astral.sh/uv/), which then fetches Python {VERSIONS[-1]}
  Debian, Ubuntu  sudo apt install python3.X-venv, with whichever of {", ".join(VERSIONS)} your release has
  Fedora, RHEL    sudo dnf install python{VERSIONS[-1]}
  macOS           brew install python@{VERSIONS[-1]}
  Windows         winget install Python.Python.{VERSIONS[-1]}
If you have one somewhere else, name it: make install PYTHON=/path/to/python"""


def works(python: "list[str]", module: str) -> bool:
    probe = f"import sys, {module}; sys.exit('%d.%d' % sys.version_info[:2] not in {VERSIONS})"
    try:
        return subprocess.call([*python, "-c", probe], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) == 0
    except OSError:
        return False


def candidates(versions: "tuple[str, ...]" = VERSIONS) -> "list[list[str]]":
    pyenv = Path(os.environ.get("PYENV_ROOT") or Path.home() / ".pyenv", "versions")
    found = []
    for version in reversed(versions):
        found += [[sys.executable]] if version == "{}.{}".format(*sys.version_info) else []
        found += [[f"python{version}"], ["py", f"-{version}"]]
        found += [[str(path)] for path in sorted(pyenv.glob(f"{version}.*/bin/python"))]
    return found


def make_environment(named: str) -> None:
    # A name may be a command with arguments, such as `py -3.12`.
    given = [named] if shutil.which(named) else named.split()
    # Debian and Ubuntu ship Python without ensurepip, which venv needs.
    python = next((each for each in ([given] if named else candidates()) if works(each, "ensurepip")), None)
    if python:
        subprocess.check_call([*python, "-m", "venv", "--clear", str(VENV)])
        return
    if named:
        sys.exit(f"{named} will not do.\n{ADVICE}")
    wanted = f">={VERSIONS[0]},<={VERSIONS[-1]}.99"
    if not shutil.which("uv") or subprocess.call(["uv", "venv", "--clear", "--seed", "--python", wanted, str(VENV)]):
        sys.exit(ADVICE)


def main() -> None:
    parser = argparse.ArgumentParser(description="Make .venv from the pinned versions.")
    parser.add_argument("--python", default="", help=f"the interpreter to use, {RANGE}")
    parser.add_argument("--empty", action="store_true", help="make the environment, and install nothing")
    options = parser.parse_args()
    # An environment left by a Python that does not work is replaced.
    if options.python or not works([VENV_PYTHON], "pip"):
        make_environment(options.python)
    # The pins are complete. Under 3.14 they hold a newer mashumaro than dbt allows, which pip would refuse.
    pip = [VENV_PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-deps"]
    if not options.empty:
        subprocess.check_call([*pip, "-r", "requirements.txt"], cwd=ROOT)
        subprocess.check_call([*pip, "--editable", "."], cwd=ROOT)


if __name__ == "__main__":
    try:
        main()
    except subprocess.CalledProcessError as error:
        # The command has already said why.
        sys.exit(error.returncode)
