"""Static load tests on piles from a table."""

import re
from dataclasses import replace
from pathlib import Path

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.texts import Text
from grundbau.exchange.tables.tables import TableRow, read_table
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.piles import PileLoadTest

_COLUMNS = {
    "test": ("name", "pile", "versuch", "pfahl", "probebelastung"),
    "settlement": ("s", "displacement", "setzung", "verschiebung"),
    "resistance": ("r", "load", "force", "widerstand", "last", "kraft"),
    "direction": ("richtung", "belastungsrichtung", "lastrichtung"),
    "foundation": ("gründung", "fundament"),
}
_DIRECTIONS = {"compression": "compression", "druck": "compression", "tension": "tension", "zug": "tension"}
_MILLIMETRES, _KILONEWTONS = {"mm": 1.0, "cm": 10.0, "m": 1e3}, {"kN": 1.0, "MN": 1e3}


def read_load_tests(path: Path, foundation: str = "") -> tuple[PileLoadTest, ...]:
    """A row for each point. ``foundation`` gets the tests that name none."""
    tests: dict[str, list[TableRow]] = {}
    name = path.stem
    for row in read_table(path, _COLUMNS, ("settlement", "resistance")):
        tests.setdefault(name := row.text("test") or name, []).append(row)
    if not tests:
        raise InputError(Text("it has no points below its header"))
    return tuple(_test(name, rows, foundation) for name, rows in tests.items())


def _once(name: str, rows: list[TableRow], column: str) -> str:
    found = sorted({row.text(column) for row in rows} - {""})
    if len(found) > 1:
        raise InputError(
            Text('"{name}" has several values for {column}: {found}', name=name, column=column, found=", ".join(found))
        )
    return "".join(found)


def _test(name: str, rows: list[TableRow], foundation: str) -> PileLoadTest:
    if not (rows[0].units["settlement"] and rows[0].units["resistance"]):
        raise InputError(Text('the header must give the units, as in "settlement [mm]" and "resistance [kN]"'))
    if not (owner := _once(name, rows, "foundation") or foundation):
        raise InputError(
            Text('it is not clear which pile foundation "{name}" belongs to; add a column "foundation"', name=name)
        )
    strays = (title for row in rows for title, cell in row.unknown.items() if re.match(r"zug|tens|pull", cell, re.I))
    if not _once(name, rows, "direction") and (stray := next(strays, None)) is not None:
        raise InputError(Text('the column "{header}" seems to give the direction; head it "direction"', header=stray))
    direction = _once(name, rows, "direction") or "compression"
    if direction.casefold() not in _DIRECTIONS:
        raise InputError(
            Text(
                '"{name}" has the direction "{direction}"; allowed are "compression" and "tension"',
                name=name,
                direction=direction,
            )
        )
    points = []
    for row in rows:
        settlement, resistance = row.number("settlement", _MILLIMETRES), row.number("resistance", _KILONEWTONS)
        if settlement is None or resistance is None or min(settlement, resistance) < 0:
            raise InputError(
                Text("line {line}: it needs a settlement and a resistance, both without a sign", line=row.line)
            )
        points.append((round(settlement, 6), round(resistance, 6)))
    settlements, resistances = zip(*points, strict=True)
    return PileLoadTest(
        name=name,
        foundation=owner,
        direction=_DIRECTIONS[direction.casefold()],
        settlements=settlements,
        resistances=resistances,
    )


def with_load_tests(project: Project, tests: tuple[PileLoadTest, ...]) -> Project:
    """They replace the tests of the same name."""
    known = {foundation.name for foundation in project.pile_foundations}
    if strays := [test.foundation for test in tests if test.foundation not in known]:
        raise InputError(Text('no pile foundation is named "{name}"', name=strays[0]))
    kept = (old for old in project.pile_load_tests if old.name not in {new.name for new in tests})
    return replace(project, pile_load_tests=(*kept, *tests))
