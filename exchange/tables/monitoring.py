"""Predictions and readings as CSV. Both have the same columns, so that the one can be filled in as the other."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.texts import Text
from grundbau.exchange.tables.tables import read_table, write_table
from grundbau.model.design.design import Results
from grundbau.model.parts.project import Project
from grundbau.model.parts.walls import Readings

_COLUMNS = {
    "wall": ("wand",),
    "edge": ("kante",),
    "station": (),
    "stage": ("bauzustand",),
    "support": ("stützung", "anker", "ankerlage", "steife", "steifenlage", "anchor", "strut"),
    "level": ("höhe", "kote"),
    "deflection": ("verschiebung", "verformung"),
    "force": ("kraft",),
    "name": ("reading", "date", "messung", "datum"),
}
_HEADER = ("wall", "edge", "station [m]", "stage", "support", "level [m]", "deflection [mm]")  # no text
_FORCE_UNIT = "kN or kN/m"  # no text
_FORCE_HEADER = f"force [{_FORCE_UNIT}]"  # no text
_STEP = 0.5
_OF_A_MEMBER = {"kN": 1.0, "MN": 1e3, _FORCE_UNIT: 1.0}
_OF_A_SLAB = {"kN/m": 1.0, "MN/m": 1e3, _FORCE_UNIT: 1.0}


def write_predictions(results: Results, path: Path) -> None:
    if not any(structure.predictions for structure in results.structures):
        raise InputError(Text("there is no designed wall, so there is nothing to predict"))
    write_table(path, (*_HEADER, _FORCE_HEADER), _predictions(results))


def _predictions(results: Results) -> Iterator[tuple[str | float, ...]]:
    """Where groups of anchors share a cut with their row, the deflections are those of the first section there."""
    listed = set[tuple[str | float, ...]]()
    for structure in (structure for structure in results.structures if structure.predictions):
        cuts = {place.name: place.cuts for place in results.layout.segments[structure.name].places}
        for found, cut in ((each, cut) for each in structure.predictions for cut in cuts[each.place]):
            key = structure.part, cut.edge.number, round(cut.station, 2), found.stage
            levels = np.append(np.arange(found.levels[0], found.levels[-1] + 1e-6, -_STEP), found.levels[-1])
            deflections = np.interp(-levels, -found.levels, found.deflections)
            for level, deflection in zip(levels, deflections, strict=True) if key not in listed else ():
                yield *key, "", round(float(level), 3), round(float(deflection), 2), ""
            for name, (level, force) in found.forces.items():
                if (*key, name) not in listed:
                    yield *key, name, round(level, 3), "", round(force, 1)
            listed |= {key, *((*key, name) for name in found.forces)}


def _place_name(edge: float | None, station: float | None) -> str:
    """It goes into the name of a part, so it is the same in every language."""
    words = f"edge {edge:g}" if edge else "", "" if station is None else f"at {station:g} m"  # no text
    return " ".join(filter(None, words))


def read_readings(project: Project, path: Path) -> tuple[Readings, ...]:
    """One for each wall, place, stage, support and name. The wall may be left out if there is only one."""
    groups: dict[tuple[str, float | None, float | None, str, str, str], list[tuple[float | None, float]]] = {}
    slabs = {slab.name for slab in project.support_slabs}
    for row in read_table(path, _COLUMNS, ("stage",)):
        wall = row.text("wall") or (project.walls[0].name if len(project.walls) == 1 else "")
        support = row.text("support")
        level = row.number("level", {"m": 1.0})
        value = (
            row.number("force", _OF_A_SLAB if support in slabs else _OF_A_MEMBER)
            if support
            else row.number("deflection", {"mm": 1.0, "cm": 10.0, "m": 1e3})
        )
        if row.text("force") and row.text("deflection"):
            raise InputError(
                Text("line {line} has both a deflection and a force; give each a row of its own", line=row.line)
            )
        if not wall or value is None or (level is None and not support):
            raise InputError(
                Text(
                    "line {line}: it needs a wall, and a level with a deflection or a support with a force",
                    line=row.line,
                )
            )
        place = row.number("edge", {}), row.number("station", {"m": 1.0})
        if place[0] and place[0] % 1:
            raise InputError(
                Text('line {line}, edge: found "{cell}"; it takes a whole number', line=row.line, cell=row.text("edge"))
            )
        groups.setdefault((wall, *place, row.text("stage"), support, row.text("name")), []).append((level, value))
    if not groups:
        raise InputError(Text("it has no readings below its header"))
    readings = []
    for (wall, edge, station, stage, support, name), values in groups.items():
        words = name or path.stem, wall if len(project.walls) > 1 else "", _place_name(edge, station), stage, support
        readings.append(
            Readings(
                name=", ".join(filter(None, words)),
                wall=wall,
                edge=None if edge is None else int(edge),
                station=station,
                stage=stage,
                support=support,
                levels=() if support else tuple(level or 0.0 for level, _ in values),
                values=tuple(value for _, value in values),
            )
        )
    return tuple(readings)
