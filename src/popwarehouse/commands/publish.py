"""`popwarehouse publish`: the last build as a release."""

import os
from collections.abc import Callable
from pathlib import Path

from popwarehouse.runtime.postgres import is_address


def default_warehouse() -> Path:
    return Path(os.environ.get("POPWAREHOUSE_DB") or "popwarehouse.duckdb")


def release(folder: Path, target: str | None = None, *, server: str | None = None) -> int:
    make_release(folder, target, server, print)
    return 0


def make_release(
    folder: Path, target: str | None, server: str | None, say: Callable[[str], None], built: Path | None = None
) -> Path:
    """`built` is a warehouse that has just been built, whose own record of its input folder therefore holds."""
    # The chart and workbook libraries take seconds to import, and only this command needs them.
    from popwarehouse.publish.release import publish

    address = None
    if server:
        from popwarehouse.publish.formats.postgres.delivery import deliver, reachable

        address = reachable(server)
    inputs = None if built else os.environ.get("POPWAREHOUSE_INPUTS")
    warehouse = built or default_warehouse()
    link, manifest, is_new = publish(warehouse, folder, Path(inputs).expanduser() if inputs else None, target)
    label = f"release {manifest['release']}" + (" (simulated data)" if manifest["data_origin"] == "simulated" else "")
    if link.parent != folder:
        say(f"{manifest['target']} is not the production target, so {folder / 'current'} is left as it was.")
    say(f"Published {label} at {link}" if is_new else f"Nothing has changed since {label}, at {link}")
    if link.name != "current" and link.parent == folder:
        say(f"{folder / 'current'} holds real figures, so it was left as it was.")
    if address:
        schema = deliver(link, address, is_production=link.parent == folder)
        say(f"Delivered {label} to the schema {schema} at {address}")
    return link


def destinations(to: str | None) -> tuple[Path, str | None]:
    """The folder, and the server if there is one. A release to a server has a folder too, for its history."""
    named = [text for text in (to, os.environ.get("POPWAREHOUSE_PUBLISHED")) if text]
    folder = next((text for text in named if not is_address(text)), "published")
    return Path(folder), named[0] if named and is_address(named[0]) else None
