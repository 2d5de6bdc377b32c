"""`make install` up to the point where it has an environment. Installing into it is left to tests/install."""

import os
import runpy
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.specifiers import SpecifierSet

from harness import ROOT

PYTHON = Path(sys.base_prefix, "bin", "python3")
VERSION = "{}.{}".format(*sys.version_info)


@pytest.fixture
def machine(tmp_path):
    """A checkout on a machine whose only Python says that it is 3.15."""
    for name in ("Makefile", "install.py", "requirements.txt", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin" / "sitecustomize.py").write_text("import sys\nsys.version_info = (3, 15, 0, 'final', 0)\n")
    # The script is told of this launcher as its own interpreter, as it would be of a real 3.15.
    launcher = tmp_path / "bin" / "python3"
    with (tmp_path / "bin" / "sitecustomize.py").open("a") as pretence:
        pretence.write(f"sys.executable = {str(launcher)!r}\n")
    add(tmp_path, "python3", f'PYTHONPATH="{tmp_path}/bin" exec "{PYTHON}" "$@"')
    return tmp_path


def add(machine, name, script):
    (machine / "bin" / name).write_text(f"#!/bin/sh\n{script}\n")
    (machine / "bin" / name).chmod(0o755)


def make(machine, *arguments):
    recipe = "environment: ; @$(INSTALL) --empty"
    command = [shutil.which("make"), "-f", "Makefile", "-f", "-", "environment", *arguments]
    environment = {"PATH": str(machine / "bin"), "HOME": str(machine)}
    return subprocess.run(command, input=recipe, cwd=machine, env=environment, capture_output=True, text=True)


def test_a_python_that_works_is_found_and_replaces_a_broken_environment(machine):
    add(machine, f"python{VERSION}", f'unset PYTHONPATH; exec "{PYTHON}" "$@"')
    (machine / ".venv" / "bin").mkdir(parents=True)
    shutil.copy(machine / "bin" / "python3", machine / ".venv" / "bin" / "python")
    done = make(machine)
    assert done.returncode == 0, done.stderr
    made = subprocess.check_output([machine / ".venv" / "bin" / "pip", "--version"], text=True)
    assert f"(python {VERSION})" in made


def test_failing_that_uv_is_asked_for_one(machine):
    add(machine, "uv", 'echo "$@" > asked')
    assert make(machine).returncode == 0
    asked = (machine / "asked").read_text().split()
    wanted = SpecifierSet(asked[asked.index("--python") + 1])
    assert list(wanted.filter(["3.10.9", "3.11.0", "3.14.7", "3.15.0"])) == ["3.11.0", "3.14.7"]


@pytest.mark.parametrize("arguments", [[], ["PYTHON=python3"]])
def test_failing_that_it_says_what_to_install(machine, arguments):
    done = make(machine, *arguments)
    assert done.returncode and "needs Python 3.11 to 3.14" in done.stderr and "brew install python@3.14" in done.stderr
    assert "Traceback" not in done.stderr and not (machine / ".venv").exists()


def test_with_no_python_at_all(machine):
    os.remove(machine / "bin" / "python3")
    assert "Install Python 3.14, or uv" in make(machine).stderr


def test_the_package_accepts_the_same_versions():
    accepted = SpecifierSet(tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["requires-python"])
    searched = runpy.run_path(ROOT / "install.py")["VERSIONS"]
    assert tuple(accepted.filter(f"3.{minor}" for minor in range(6, 20))) == searched
    assert (ROOT / ".python-version").read_text().strip() == searched[-1]
