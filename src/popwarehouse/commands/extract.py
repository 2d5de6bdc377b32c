"""`popwarehouse extract`: one area's workbook, from a release."""

import re
from pathlib import Path

from popwarehouse.commands.publish import destinations
from popwarehouse.inputs.faults import listed
from popwarehouse.publish import ReleaseError
from popwarehouse.publish.extract.names import Area, find_area
from popwarehouse.publish.extract.pack import write_extract
from popwarehouse.publish.extract.released import find_release, opened
from popwarehouse.publish.formats.aside import written_aside
from popwarehouse.publish.scope import is_narrowed


def extract(typed: str | None, out: Path | None, source: Path | None) -> int:
    """With no area, each of those in the var my_areas gets a workbook."""
    release = find_release(source or destinations(None)[0])
    with opened(release) as (connection, manifest):
        mine = manifest["settings"].get("my_areas") or []
        mine = mine if isinstance(mine, list) else [mine]
        if not (wanted := [typed] if typed else mine):
            raise ReleaseError("Name an area by its code or name, as in: popwarehouse extract Leeds")
        try:
            found = [find_area(connection, str(each)) for each in wanted]
        except ReleaseError as error:
            if is_narrowed(manifest["settings"]):
                raise ReleaseError(f"The var release_scope keeps this release to {listed(mine)}. {error}") from None
            raise
        is_simulated = manifest["data_origin"] == "simulated"
        paths = [_path(out or Path(), area, len(found), is_simulated) for area, _ in found]
        for (area, namesakes), path in zip(found, paths, strict=True):
            with written_aside(path) as draft:
                remarks = write_extract(connection, manifest, area, draft)
            label = f"release {manifest['release']}" + (" (simulated data)" if is_simulated else "")
            print(f"Wrote {path} for {area}, from {label}")
            if namesakes and typed:
                print(f"That name also fits {listed(namesakes, limit=4)}. For another, give its code.")
            for remark in remarks:
                print(remark + (f" The var my_areas is {listed(mine)}." if mine else ""))
    return 0


def _path(out: Path, area: Area, areas: int, is_simulated: bool) -> Path:
    if out.is_dir() or not out.suffix:
        words = re.findall(r"[^\W_]+", f"{area.code} {area.name[:60]} {'simulated' if is_simulated else ''}")
        out = out / f"{'_'.join(dict.fromkeys(words))}.xlsx"
    elif out.suffix.lower() != ".xlsx":
        raise ReleaseError(f"An extract is a workbook, so --out must be a folder or end in .xlsx, which {out} does not")
    elif areas > 1:
        raise ReleaseError(f"The var my_areas has {areas} areas; name one of them, or give --out a folder")
    if any((folder / "manifest.json").is_file() and (folder / "parquet").is_dir() for folder in out.resolve().parents):
        raise ReleaseError(f"{out} is inside a release, and a release never changes; give --out another folder")
    return out
