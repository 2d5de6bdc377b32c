"""What dbt was asked to do. This is the one module that reaches into dbt, which hands a plugin only its own settings."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from dbt.adapters.duckdb.connections import DuckDBConnectionManager
from dbt.adapters.factory import get_adapter_by_type
from dbt.config.profile import read_profile
from dbt.config.renderer import DbtProjectYamlRenderer, ProfileRenderer
from dbt.flags import get_flags
from dbt_common.exceptions import DbtRuntimeError


@dataclass(frozen=True)
class Invocation:
    command: str
    """For `dbt retry`, the command that is retried."""
    target: str
    marts_schema: str
    warehouse: Path
    packages: Path
    named_folder: Path | None
    """From --vars, or else POPWAREHOUSE_INPUTS."""
    project_folder: Path | None
    """From dbt_project.yml."""
    replace_with_simulated: bool
    production_target: str
    production_warehouse: Path | None
    set_vars: frozenset[str] = frozenset()
    """The vars that have a value."""

    @property
    def is_production(self) -> bool:
        return self.target == self.production_target

    @property
    def builds_models(self) -> bool:
        return self.command in ("build", "run")


def current_invocation(profile_folder: str = "") -> Invocation:
    """Of the command that is running, or that last ran in this process. Older profiles pass the input folder on."""
    config: Any = get_adapter_by_type("duckdb").config
    declared = config.vars.to_dict()
    declared = declared | (declared.get("popwarehouse") or {})
    render = DbtProjectYamlRenderer(config, config.cli_vars).render_value
    given, standing = (render(each.get("input_folder")) for each in (config.cli_vars, declared))
    production, production_warehouse = _production(
        config, render((declared | config.cli_vars).get("production_target"))
    )
    named = given or profile_folder or os.environ.get("POPWAREHOUSE_INPUTS")
    return Invocation(
        command=getattr(get_flags(), "WHICH", None) or "",
        target=config.target_name,
        marts_schema=config.credentials.schema,
        warehouse=Path(config.credentials.path).resolve(),
        packages=Path(config.project_root, config.packages_install_path),
        named_folder=Path(str(named)).expanduser() if named else None,
        project_folder=config.project_root / Path(str(standing)).expanduser() if standing else None,
        replace_with_simulated=config.cli_vars.get("replace_with_simulated") is True,
        production_target=production,
        production_warehouse=production_warehouse,
        set_vars=frozenset(name for name, value in (declared | config.cli_vars).items() if value is not None),
    )


def log_file() -> Path | None:
    """None if dbt stopped at its arguments, before it opened one."""
    folder = getattr(get_flags(), "LOG_PATH", None)
    return Path(os.path.relpath(Path(folder, "dbt.log"))) if folder else None


def release_warehouse() -> None:
    """dbt keeps the file open after a command, for the next one in the same process."""
    if DuckDBConnectionManager._ENV is not None:
        DuckDBConnectionManager._ENV.close()
    DuckDBConnectionManager.close_all_connections()


def _production(config: Any, chosen: str | None) -> tuple[str, Path | None]:
    """The production target and its file. Names come before the profile's `target:`, which people often point at dev."""
    profile = read_profile(get_flags().PROFILES_DIR).get(config.profile_name, {})
    outputs, render = profile.get("outputs", {}), ProfileRenderer(config.cli_vars).render_value
    usual = next((name for name in ("duckdb", "prod") if name in outputs), None)
    name = chosen or usual or render(profile.get("target", "default"))
    try:
        return name, Path(render(outputs[name]["path"])).resolve()
    except (KeyError, DbtRuntimeError):
        # A developer's profile may lack that target, or the variables that it needs.
        return name, None
