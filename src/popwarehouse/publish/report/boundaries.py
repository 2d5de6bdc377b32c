"""Areas' outlines as SVG paths, from any GeoJSON or TopoJSON among the inputs."""

import json
import logging
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from popwarehouse.inputs.assembly.inventory import BOUNDARY_SUFFIXES

Floats = NDArray[np.float64]
# Points snap to a grid this wide, which bounds the page's size however detailed the file is.
_GRID = 2_000
_FAULTS = (OSError, ValueError, KeyError, IndexError, TypeError, AttributeError, RecursionError)


@dataclass
class Outlines:
    paths: dict[str, str] = field(default_factory=dict)
    files: list[str] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)


def read_outlines(folder: Path | None, files: Collection[str], codes: set[str]) -> Outlines:
    """Where two files or layers have an area, the first is used. A file that cannot be used costs only the map."""
    outlines, rings = Outlines(), dict[str, list[Floats]]()
    for name in sorted(files) if folder and codes else ():
        if "/" in name or Path(name).suffix.lower() not in BOUNDARY_SUFFIXES:
            continue
        try:
            found = _read(json.loads(Path(folder or "", name).read_bytes()), codes)
        except _FAULTS as error:
            outlines.problems.append(f"{name} is not on the map: it cannot be read as GeoJSON or TopoJSON ({error})")
            continue
        if not found:
            outlines.problems.append(f"{name} is not on the map: none of its polygons has an area's code as a property")
        elif rings and _is_in_degrees(found) != _is_in_degrees(rings):
            outlines.problems.append(
                f"{name} is not on the map: its coordinates are not like those of {outlines.files[0]}"
            )
        else:
            outlines.files.append(name)
            rings = found | rings
    for problem in outlines.problems:
        logging.getLogger(__name__).warning(problem)
    outlines.paths = _paths(rings) if rings else {}
    return outlines


def _read(document: dict[str, Any], codes: set[str]) -> dict[str, list[Floats]]:
    is_topology = document["type"] == "Topology"
    arcs = _arcs(document) if is_topology else []
    layers = (
        [layer.get("geometries", [layer]) for layer in document["objects"].values()]
        if is_topology
        else [document.get("features", [document])]
    )
    found: dict[str, list[Floats]] = {}
    for layer in layers:
        shapes = defaultdict(list)
        for code, feature in _coded(layer, codes):
            for ring in _rings(
                feature if is_topology else feature["geometry"], "arcs" if is_topology else "coordinates"
            ):
                points = (
                    np.concatenate([arcs[at] if at >= 0 else arcs[~at][::-1] for at in ring])
                    if is_topology
                    else _points(ring)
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


def _rings(geometry: dict[str, Any] | None, member: str) -> Iterator[list[Any]]:
    if not geometry:
        return
    for part in geometry.get("geometries", ()):
        yield from _rings(part, member)
    if geometry["type"] in ("Polygon", "MultiPolygon"):
        for polygon in [geometry[member]] if geometry["type"] == "Polygon" else geometry[member]:
            yield from filter(None, polygon)


def _is_in_degrees(rings: dict[str, list[Floats]]) -> bool:
    return all((np.abs(ring).max(axis=0) <= (360, 90)).all() for shape in rings.values() for ring in shape)


def _paths(rings: dict[str, list[Floats]]) -> dict[str, str]:
    """Degrees are flattened at the middle latitude. Anything else, such as the National Grid, is flat already."""
    points = np.concatenate([ring for shape in rings.values() for ring in shape])
    low, high = points.min(axis=0), points.max(axis=0)
    stretch = np.array([np.cos(np.radians(low[1] + high[1]) / 2) if _is_in_degrees(rings) else 1, -1])
    scale = stretch * _GRID / (np.abs((high - low) * stretch).max() or 1)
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
