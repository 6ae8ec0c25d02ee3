"""Tells which kind of wall stands along the edges of a pit, and with which sizes."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from grundbau.calc.base.inputs import title_of
from grundbau.calc.base.texts import Lowered, Text, joined, key_in_words
from grundbau.calc.concrete.options import CLASSES
from grundbau.calc.steel.options import GRADES, SheetPileSteel
from grundbau.calc.steel.rolled import STRUCTURAL_GRADES
from grundbau.calc.walls.system.constructions.options import WallConcrete
from grundbau.exchange.ifc.read.bodies import LEVEL, ForeignBody
from grundbau.exchange.ifc.read.findings import Recognition, tidy
from grundbau.exchange.ifc.read.uprights import Upright
from grundbau.model.geometry.plan import Edge
from grundbau.model.parts.catalogue import ROLLED, SHEET_PILES
from grundbau.model.parts.site import Excavation
from grundbau.model.parts.walls import BoredPileWall, DiaphragmWall, SheetPileWall, SoldierPileWall, Wall

_CONCRETE = re.compile(r"concrete|beton|diaphragm|schlitzwand|\bC ?\d\d/\d\d", re.IGNORECASE)
_STEEL = re.compile(r"sheet ?pil|spundw|steel|stahl\b", re.IGNORECASE)
_DEEPEST_SHEET_PILE = 0.75


class _Construction(NamedTuple):
    wall: Wall
    """With its kind and its sizes, but no name and no place."""
    sizes: tuple[Text, ...]
    remarks: tuple[Text, ...]


def _named(bodies: Sequence[ForeignBody], known: Iterable[str]) -> str | None:
    """The one name that all the bodies bear as a whole word."""
    words = {body.words for body in bodies}
    patterns = {
        name: r"(?<![\w.-])" + " ?".join(map(re.escape, re.findall(r"[A-Za-z]+|[^A-Za-z ]+", name))) + r"(?![\w-]|\.\d)"
        for name in known
    }
    found = {max((n for n, p in patterns.items() if re.search(p, text)), key=len, default=None) for text in words}
    return found.pop() if len(found) == 1 else None


def _construction(uprights: Sequence[Upright]) -> _Construction:
    bodies = [body for upright in uprights for body in upright.bodies]
    thickness, spacing = min(u.thickness for u in uprights), max(u.spacing for u in uprights)
    words, first = " ".join(body.words for body in bodies), bodies[0]
    solid = first.volume > 0.6 * first.box[0].length * first.box[1] * (first.top - first.bottom)
    profile = _named(bodies, [n for n, s in ROLLED.items() if s.series != "tube"] if spacing else SHEET_PILES)
    cast = (
        not profile
        and solid
        and (spacing or _CONCRETE.search(words) or (thickness > _DEEPEST_SHEET_PILE and not _STEEL.search(words)))
    )
    return _of_concrete(bodies, thickness, spacing) if cast else _of_steel(bodies, profile, spacing)


def _of_concrete(bodies: Sequence[ForeignBody], thickness: float, spacing: float) -> _Construction:
    strength = _named(bodies, CLASSES)
    concrete = WallConcrete(strength_class=strength) if strength else WallConcrete()
    unknown = Text("the file names no concrete that is known; {taken} is taken.", taken=concrete.strength_class)
    remarks = () if strength else (unknown,)
    if not spacing:
        panels = DiaphragmWall(name="", excavation="", thickness=thickness, concrete=concrete)
        return _Construction(panels, (Text("thickness {thickness}", thickness=thickness),), remarks)
    diameter = round(min(body.box[0].length for body in bodies), 2)
    arrangement = "secant" if spacing <= diameter - 0.02 else "tangent" if spacing <= diameter + 0.1 else "spaced"
    if arrangement == "tangent":
        spacing = max(spacing, diameter)
    piles = BoredPileWall(
        name="", excavation="", diameter=diameter, spacing=spacing, arrangement=arrangement, concrete=concrete
    )
    sizes = (
        Text("diameter {diameter}", diameter=diameter),
        Text("spacing {spacing}", spacing=spacing),
        Text("arrangement {arrangement}", arrangement=key_in_words(arrangement)),
    )
    return _Construction(piles, sizes, remarks)


def _of_steel(bodies: Sequence[ForeignBody], profile: str | None, spacing: float) -> _Construction:
    grade = _named(bodies, STRUCTURAL_GRADES if spacing else GRADES)
    sizes, remarks = list[Text](), list[Text]()
    if profile:
        sizes.append(Text("profile {profile}", profile=profile))
    else:
        remarks.append(Text("the file names no one profile of the catalogue, so one is chosen."))
    if not grade:
        remarks.append(Text("the file names no one steel grade, so it has the default."))
    if not spacing:
        steel = SheetPileSteel(grade=grade) if grade else SheetPileSteel()
        sheets = SheetPileWall(name="", excavation="", profile=profile, steel=steel)
        return _Construction(sheets, tuple(sizes), tuple(remarks))
    piles = SoldierPileWall(name="", excavation="", spacing=spacing, profile=profile)
    if grade:
        piles = replace(piles, grade=grade)
        sizes.append(Text("grade {grade}", grade=grade))
    return _Construction(piles, (Text("spacing {spacing}", spacing=spacing), *sizes), tuple(remarks))


def offer_walls(pit: Excavation, sides: Mapping[Edge, Sequence[Upright]], findings: Recognition) -> None:
    """Edges with the same kind and sizes share a wall."""
    walls: dict[tuple[_Construction, float, float], dict[Edge, Sequence[Upright]]] = {}
    for edge, found in sides.items():
        walls.setdefault((_construction(found), max(u.top for u in found), max(u.toe for u in found)), {})[edge] = found
    for (built, top, toe), own in walls.items():
        bodies = list(dict.fromkeys(body for found in own.values() for upright in found for body in upright.bodies))
        remarks = [Text("anchors, struts and loads are not read from the file; add them."), *built.remarks]
        for edge, found in own.items():
            remarks += _simplifications(edge, found, top, toe)
        name = findings.name(bodies[0].name or "Wall")  # no text
        numbers = tuple(edge.number for edge in own)
        wall = replace(
            built.wall, name=name, excavation=pit.name, edges=numbers, head_level=top, length=tidy(top - toe)
        )
        place = Text(
            "a {kind} on edge {edges}, from {top:g} to {toe:g} m",
            kind=Lowered(title_of(type(wall))),
            edges=", ".join(map(str, numbers)),
            top=top,
            toe=toe,
        )
        findings.offer(name, joined(", ", (place, *built.sizes)), [wall], bodies, remarks)


def _simplifications(edge: Edge, found: Sequence[Upright], top: float, toe: float) -> Iterator[Text]:
    """Where the wall in the file is not one rectangle along the whole edge."""
    if sum(u.axis.length + 2 * u.spacing for u in found) < edge.length - 2 * (found[0].thickness + 0.3):
        yield Text("it covers only part of edge {number} in the file, and all of it here.", number=edge.number)
    if toe - min(body.bottom for u in found for body in u.bodies) > LEVEL:
        yield Text("its toe is not level on edge {number}; the highest is taken.", number=edge.number)
    if top - min(u.bodies[0].faces(1)[0][..., 2].min(initial=u.top) for u in found) > LEVEL:
        yield Text("its head is not level on edge {number}; the highest is taken.", number=edge.number)
