"""Areas' outlines as SVG paths, from any GeoJSON or TopoJSON among the inputs."""

import json
import logging
import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from popwarehouse.inputs.assembly.inventory import BOUNDARY_SUFFIXES

Floats = NDArray[np.float64]
Rings = dict[str, list[Floats]]
# Points snap to a grid this wide, which bounds the page's size however detailed the file is.
_GRID = 2_000
# The grid is up to this many times finer, until the smaller areas are enough steps across to bear zooming in on.
_FINEST, _STEPS_ACROSS = 5, 80
LARGEST_FILE = 400 * 10**6
# Where Northern Ireland lies on the British National Grid, with room to spare. The Irish grids put it elsewhere.
_NORTHERN_IRELAND = ((-20_000, 440_000), (210_000, 630_000))
_FAULTS = (OSError, ValueError, KeyError, IndexError, TypeError, AttributeError, RecursionError)


@dataclass
class Outlines:
    paths: dict[str, str] = field(default_factory=dict)
    files: list[str] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)


def read_outlines(
    folder: Path | None, files: Collection[str], codes: set[str], small_codes: Collection[str] = ()
) -> Outlines:
    """Where two files or layers have an area, the first is used. A file that cannot be used costs only the map.

    Small areas get a grid of their own, since on the whole country's each would be a dot.
    """
    outlines, layers = Outlines(), [codes, set(small_codes)]
    usable: list[list[tuple[str, str, Rings]]] = [[] for _ in layers]
    for name in sorted(files) if folder and codes else ():
        if "/" in name or Path(name).suffix.lower() not in BOUNDARY_SUFFIXES:
            continue
        outcome = _read_file(Path(folder or "", name), layers)
        if isinstance(outcome, str):
            outlines.problems.append(f"{name} is not on the map: {outcome}")
        else:
            for at, (system, found) in outcome.items():
                usable[at].append((name, system, found))
    for layer in usable:
        _draw(layer, outlines)
    for problem in outlines.problems:
        logging.getLogger(__name__).warning(problem)
    return outlines


def _draw(usable: list[tuple[str, str, Rings]], outlines: Outlines) -> None:
    rings: Rings = {}
    # The file with most areas sets the coordinates.
    main, main_system, _ = max(usable, key=lambda file: len(file[2]), default=("", "", {}))
    for name, system, found in usable:
        if system == main_system:
            outlines.files += [] if name in outlines.files else [name]
            rings = found | rings
        else:
            problem = f"its coordinates are not like those of {main}; download both in longitude and latitude"
            outlines.problems.append(f"{name} is not on the map: {problem}")
    outlines.paths |= _paths(rings) if rings else {}


def _read_file(path: Path, layers: list[set[str]]) -> dict[int, tuple[str, Rings]] | str:
    """For each set of codes that the file has, its system of coordinates and each area's rings. Else why it cannot be used."""
    advice = "use generalised boundaries, such as ONS's BGC or BUC"
    try:
        if (size := path.stat().st_size) > LARGEST_FILE:
            return f"it is {size / 1e6:,.0f} MB, and the limit is {LARGEST_FILE / 1e6:,.0f} MB; {advice}"
        with path.open("rb") as stream:
            encoding = json.detect_encoding(stream.read(4))
        document = json.loads(path.read_text(encoding), object_hook=_packed)
        found = {at: _read(document, codes) for at, codes in enumerate(layers) if codes}
        drawn = {at: (_system(document, rings), rings) for at, rings in found.items() if rings}
        return drawn or "none of its polygons has an area's code as a property"
    except MemoryError:
        return f"there is not enough memory to read it; {advice}"
    except _FAULTS as error:
        return f"it cannot be read as GeoJSON or TopoJSON ({error})"


def _packed(member: dict[str, Any]) -> dict[str, Any]:
    """Each polygon becomes arrays as soon as it is parsed. As lists, a file's points take ten times the memory."""
    if member.get("type") in ("Polygon", "MultiPolygon") and "coordinates" in member:
        polygons = [member["coordinates"]] if member["type"] == "Polygon" else member["coordinates"]
        return {"type": "Polygon", "coordinates": [_points(ring) for polygon in polygons for ring in polygon]}
    return member


def _system(document: dict[str, Any], rings: Rings) -> str:
    """Degrees, or a grid's EPSG number. A grid that the file does not name is the British one, unless it cannot be."""
    if _is_in_degrees(rings):
        return "degrees"
    if named := re.search(r"EPSG\D+(\d+)", str(document.get("crs"))):
        return named[1]
    if all(re.fullmatch(r"N\d{8}", code) for code in rings):
        low, high = _extent(rings)
        if (low < _NORTHERN_IRELAND[0]).any() or (high > _NORTHERN_IRELAND[1]).any():
            return "Irish"
    return "27700"


def _extent(rings: Rings) -> tuple[Floats, Floats]:
    every = [ring for shape in rings.values() for ring in shape]
    return np.min([ring.min(axis=0) for ring in every], axis=0), np.max([ring.max(axis=0) for ring in every], axis=0)


def _read(document: dict[str, Any], codes: set[str]) -> Rings:
    is_topology = document["type"] == "Topology"
    arcs = _arcs(document) if is_topology else []
    layers = (
        [layer.get("geometries", [layer]) for layer in document["objects"].values()]
        if is_topology
        else [document.get("features", [document])]
    )
    found: Rings = {}
    for layer in layers:
        shapes = defaultdict(list)
        for code, feature in _coded(layer, codes):
            for ring in _rings(
                feature if is_topology else feature["geometry"], "arcs" if is_topology else "coordinates"
            ):
                points = (
                    np.concatenate([arcs[at] if at >= 0 else arcs[~at][::-1] for at in ring]) if is_topology else ring
                )
                shapes[code].append(points)
        found = shapes | found
    return found


def _points(positions: list[list[float]]) -> Floats:
    points = np.array([position[:2] for position in positions], float).reshape(len(positions), 2)
    if not np.isfinite(points).all():
        raise ValueError("a coordinate is not a number")
    return points


def _arcs(topology: dict[str, Any]) -> list[Floats]:
    arcs = [_points(arc) for arc in topology["arcs"]]
    if transform := topology.get("transform"):
        return [arc.cumsum(axis=0) * transform["scale"] + transform["translate"] for arc in arcs]
    return arcs


def _coded(features: list[dict[str, Any]], codes: set[str]) -> list[tuple[str, dict[str, Any]]]:
    """By the property that holds most of the codes, since another may hold the parent's."""
    matches = defaultdict(list)
    for feature in features:
        for name, value in [*(feature.get("properties") or {}).items(), (None, feature.get("id"))]:
            if isinstance(value, str | int) and str(value).strip() in codes:
                matches[name].append((str(value).strip(), feature))
    return max(matches.values(), key=lambda pairs: len({code for code, _ in pairs}), default=[])


def _rings(geometry: dict[str, Any] | None, member: str) -> Iterator[Any]:
    if not geometry:
        return
    for part in geometry.get("geometries", ()):
        yield from _rings(part, member)
    if geometry["type"] in ("Polygon", "MultiPolygon"):
        for polygon in [geometry[member]] if geometry["type"] == "Polygon" else geometry[member]:
            yield from filter(len, polygon)


def _is_in_degrees(rings: Rings) -> bool:
    return all((np.abs(ring).max(axis=0) <= (360, 90)).all() for shape in rings.values() for ring in shape)


def _paths(rings: Rings) -> dict[str, str]:
    """Degrees are flattened at the middle latitude. Anything else, such as the National Grid, is flat already."""
    low, high = _extent(rings)
    stretch = np.array([np.cos(np.radians(low[1] + high[1]) / 2) if _is_in_degrees(rings) else 1, -1])
    scale = stretch * _GRID / (np.abs((high - low) * stretch).max() or 1)
    small = np.quantile([np.ptp(np.concatenate(shape) * scale, axis=0).max() for shape in rings.values()], 0.05)
    scale *= min(np.ceil(_STEPS_ACROSS / max(small, 1)), _FINEST)
    paths = {}
    for code, shape in sorted(rings.items()):
        snapped = [np.rint((ring - (low[0], high[1])) * scale).astype(int) for ring in shape]
        steps = [np.diff(ring, axis=0) for ring in snapped]
        drawn = [
            f"M{ring[0, 0]} {ring[0, 1]}l{' '.join(map(str, step[step.any(axis=1)].ravel().tolist()))}z"
            for ring, step in zip(snapped, steps, strict=True)
            if step.any()
        ]
        paths[code] = "".join(drawn).replace(" -", "-") or f"M{snapped[0][0, 0]} {snapped[0][0, 1]}h1v1h-1z"
    return paths
