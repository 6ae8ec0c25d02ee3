"""Boreholes and surveyed points from a table."""

import re
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.texts import Text
from grundbau.exchange.tables.tables import TableRow, read_table
from grundbau.model.parts.project import Project
from grundbau.model.parts.site import Borehole, Survey

_BOTTOM, _WATER_LEVEL, _WATER_DEPTH = "bottom level", "water level", "water depth"  # no text
_PLACE = {
    "x": ("east", "easting", "rechtswert", "ostwert"),
    "y": ("north", "northing", "hochwert", "nordwert"),
    "level": ("z", "ground level", "elevation", "höhe", "ansatzhöhe", "gok"),  # no text
}
_BOREHOLES = {
    "borehole": ("name", "id", "bohrung", "aufschluss"),
    **_PLACE,
    "soil": ("layer", "boden", "bodenart", "schicht"),
    _BOTTOM: ("unterkante", "uk"),
    "depth": ("depth to", "to", "tiefe", "tiefe bis", "bis"),  # no text
    _WATER_LEVEL: ("groundwater level", "wasserstand", "grundwasserstand"),  # no text
    _WATER_DEPTH: ("groundwater depth", "flurabstand", "wassertiefe"),  # no text
}
_WATER = re.compile(r"water|wasser|gw|piezo|pegel|spiegel|phreat|\b(wsp|wl|wt|ws)\b", re.IGNORECASE)
_LEVELS, _DEPTHS = ("m NHN", "m NN", "m ü. NHN", "m ü. NN", "m asl"), ("m u. GOK", "m bgl")  # no text
"""The units that say which of the two a column holds, whatever its header."""
_METRES = dict.fromkeys(("m", *_LEVELS), 1.0) | {"cm": 0.01, "mm": 0.001}
_LENGTHS = _METRES | dict.fromkeys(_DEPTHS, 1.0)


def read_boreholes(path: Path) -> tuple[Borehole, ...]:
    """A row for each layer. What holds for the whole borehole needs to stand only once."""
    logs: dict[str, list[TableRow]] = {}
    name = ""
    for row in read_table(path, _BOREHOLES, ("borehole", "x", "y", "level", "soil")):
        if not (name := row.text("borehole") or name):
            raise InputError(Text("line {line}: it names no borehole", line=row.line))
        logs.setdefault(name, []).append(row)
    if not logs:
        raise InputError(Text("it has no boreholes below its header"))
    if strays := [header for rows in logs.values() for row in rows for header in row.unknown if _WATER.search(header)]:
        raise InputError(
            Text('the column "{header}" is ambiguous; head it "water level" or "water depth"', header=strays[0])
        )
    return tuple(_borehole(name, rows) for name, rows in logs.items())


def _once(name: str, column: str, values: Iterable[float | None]) -> float | None:
    found = {value for value in values if value is not None}
    if len(found) > 1:
        raise InputError(
            Text(
                '"{name}" has several values for {column}: {found}',
                name=name,
                column=column,
                found=", ".join(f"{v:.12g}" for v in sorted(found)),
            )
        )
    return next(iter(found), None)


def _level(row: TableRow, top: float, as_level: str, as_depth: str) -> float | None:
    """From either of two columns."""
    found = []
    for column in (as_level, as_depth):
        if (value := row.number(column, _LENGTHS)) is not None:
            below = row.is_in(column, _DEPTHS) or (column == as_depth and not row.is_in(column, _LEVELS))
            found.append(round(top - value, 6) if below else value)
    if found and abs(found[0] - found[-1]) > 0.011:
        raise InputError(
            Text(
                "line {line}: its {as_level} and {as_depth} give the levels {first:g} and {second:g}",
                line=row.line,
                as_level=as_level,
                as_depth=as_depth,
                first=found[0],
                second=found[-1],
            )
        )
    return next(iter(found), None)


def _borehole(name: str, rows: list[TableRow]) -> Borehole:
    """The layers keep the order of the table, so that depths in place of levels cannot turn a log upside down."""
    x, y, top = (_once(name, column, (row.number(column, _METRES) for row in rows)) for column in _PLACE)
    if x is None or y is None or top is None:
        raise InputError(Text('line {line}: "{name}" needs x, y and level', line=rows[0].line, name=name))
    layers = []
    for row in rows:
        if (bottom := _level(row, top, _BOTTOM, "depth")) is None or not row.text("soil"):
            raise InputError(Text("line {line}: it needs a soil, and a bottom level or a depth", line=row.line))
        layers.append((row.text("soil"), bottom))
    soils, bottoms = zip(*layers, strict=True)
    water = _once(name, _WATER_LEVEL, (_level(row, top, _WATER_LEVEL, _WATER_DEPTH) for row in rows))
    return Borehole(name=name, position=((x, y),), level=top, soils=soils, bottom_levels=bottoms, water_level=water)


def read_survey(path: Path) -> Survey:
    points, levels = [], []
    for row in read_table(path, _PLACE, tuple(_PLACE)):
        x, y, level = (row.number(column, _METRES) for column in _PLACE)
        if x is None or y is None or level is None:
            raise InputError(Text("line {line}: it needs x, y and level", line=row.line))
        points.append((x, y))
        levels.append(level)
    if not points:
        raise InputError(Text("it has no points below its header"))
    return Survey(name=path.stem, points=tuple(points), levels=tuple(levels))


def with_boreholes(project: Project, boreholes: tuple[Borehole, ...]) -> Project:
    """They replace the level, the layers, and boreholes of the same name."""
    kept = (old for old in project.boreholes if old.name not in {new.name for new in boreholes})
    return replace(project, boreholes=(*kept, *boreholes), ground=replace(project.ground, level=None, layers=()))


def with_survey(project: Project, survey: Survey) -> Project:
    """It replaces the level, and a survey of the same name."""
    kept = (old for old in project.surveys if old.name != survey.name)
    return replace(project, surveys=(*kept, survey), ground=replace(project.ground, level=None))
