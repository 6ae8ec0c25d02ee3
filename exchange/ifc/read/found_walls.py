"""Tells which kind of wall stands along the edges of a pit, and with which sizes."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from grundbau.calc.base.inputs import title_of
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.options import CLASSES
from grundbau.calc.steel.options import GRADES, SheetPileSteel
from grundbau.calc.steel.rolled import STRUCTURAL_GRADES
from grundbau.calc.walls.system.constructions.options import WallConcrete
from grundbau.exchange.ifc.read.bodies import LEVEL, ForeignBody
from grundbau.exchange.ifc.read.findings import Findings, tidy
from grundbau.exchange.ifc.read.uprights import Upright
from grundbau.model.geometry.plan import Edge
from grundbau.model.parts.catalogue import ROLLED, SHEET_PILES
from grundbau.model.parts.site import Excavation
from grundbau.model.parts.walls import BoredPileWall, DiaphragmWall, SheetPileWall, SoldierPileWall

_CONCRETE = re.compile(r"concrete|beton|diaphragm|schlitzwand|\bC ?\d\d/\d\d", re.IGNORECASE)
_STEEL = re.compile(r"sheet ?pil|spundw|steel|stahl\b", re.IGNORECASE)
_DEEPEST_SHEET_PILE = 0.75
Kind = tuple[type, tuple[tuple[str, Any], ...], tuple[str, ...]]
"""Its class, its inputs, and remarks."""


def _named(bodies: Sequence[ForeignBody], known: Iterable[str]) -> str | None:
    """The one name that all the bodies bear as a whole word."""
    words = {body.words for body in bodies}
    patterns = {
        name: r"(?<![\w.-])" + " ?".join(map(re.escape, re.findall(r"[A-Za-z]+|[^A-Za-z ]+", name))) + r"(?![\w-]|\.\d)"
        for name in known
    }
    found = {max((n for n, p in patterns.items() if re.search(p, text)), key=len, default=None) for text in words}
    return found.pop() if len(found) == 1 else None


def _kind(uprights: Sequence[Upright]) -> Kind:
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
    if cast:
        strength = _named(bodies, CLASSES)
        concrete = WallConcrete(strength_class=strength) if strength else WallConcrete()
        remarks = (
            (
                Text(
                    "the file names no concrete that is known; {strength_class} is taken.",
                    strength_class=concrete.strength_class,
                ),
            )
            if not strength
            else ()
        )
        if not spacing:
            return DiaphragmWall, (("thickness", thickness), ("concrete", concrete)), remarks
        diameter = round(min(body.box[0].length for body in bodies), 2)
        arrangement = "secant" if spacing <= diameter - 0.02 else "tangent" if spacing <= diameter + 0.1 else "spaced"
        sizes = {"diameter": diameter, "spacing": max(spacing, diameter) if arrangement == "tangent" else spacing}
        return BoredPileWall, (*sizes.items(), ("arrangement", arrangement), ("concrete", concrete)), remarks
    grade = _named(bodies, STRUCTURAL_GRADES if spacing else GRADES)
    remarks = (Text("the file names no one profile of the catalogue, so one is chosen."),) if not profile else ()
    remarks += (Text("the file names no one steel grade, so it has the default."),) if not grade else ()
    if spacing:
        return (
            SoldierPileWall,
            (("spacing", spacing), ("profile", profile), *([("grade", grade)] if grade else [])),
            remarks,
        )
    return (
        SheetPileWall,
        (("profile", profile), ("steel", SheetPileSteel(grade=grade) if grade else SheetPileSteel())),
        remarks,
    )


def offer_walls(pit: Excavation, sides: Mapping[Edge, Sequence[Upright]], findings: Findings) -> None:
    """Edges with the same kind and sizes share a wall."""
    walls: dict[tuple[Kind, float, float], dict[Edge, Sequence[Upright]]] = {}
    for edge, found in sides.items():
        walls.setdefault((_kind(found), max(u.top for u in found), max(u.toe for u in found)), {})[edge] = found
    for ((cls, inputs, said), top, toe), own in walls.items():
        bodies = list(dict.fromkeys(body for found in own.values() for upright in found for body in upright.bodies))
        remarks = [Text("anchors, struts and loads are not read from the file; add them."), *said]
        for edge, found in own.items():
            if sum(u.axis.length + 2 * u.spacing for u in found) < edge.length - 2 * (found[0].thickness + 0.3):
                remarks.append(
                    Text("it covers only part of edge {number} in the file, and all of it here.", number=edge.number)
                )
            if toe - min(body.bottom for u in found for body in u.bodies) > LEVEL:
                remarks.append(Text("its toe is not level on edge {number}; the highest is taken.", number=edge.number))
            if top - min(u.bodies[0].faces(1)[0][..., 2].min(initial=u.top) for u in found) > LEVEL:
                remarks.append(
                    Text("its head is not level on edge {number}; the highest is taken.", number=edge.number)
                )
        name, numbers = findings.name(bodies[0].name or Text("Wall")), tuple(edge.number for edge in own)
        wall = cls(
            name=name, excavation=pit.name, edges=numbers, head_level=top, length=tidy(top - toe), **dict(inputs)
        )
        sizes = "".join(f", {key} {value}" for key, value in inputs if isinstance(value, str | float))
        description = Text(
            "a {title_of} on edge {map}, from {top:g} to {toe:g} m{sizes}",
            title_of=title_of(cls).lower(),
            map=", ".join(map(str, numbers)),
            top=top,
            toe=toe,
            sizes=sizes,
        )
        findings.offer(name, description, [wall], bodies, remarks)
