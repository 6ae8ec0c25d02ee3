"""All bars of a wall: their checks, values and places."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from grundbau.calc.base.results import Check, Value
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.bars import BarLayout
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.retaining_walls.forces import MEMBERS, Forces
from grundbau.calc.retaining_walls.links import shear_of
from grundbau.calc.retaining_walls.longitudinal import longitudinal_bars
from grundbau.calc.retaining_walls.main_bars import FACES, Face
from grundbau.calc.retaining_walls.system import CantileverSystem


class Reinforcement:
    def __init__(self, system: CantileverSystem, width: float, forces: Sequence[Forces]) -> None:
        self.system, self.width = system, width
        self.forces = {member: [f for f in forces if f.member == member] for member in (f.member for f in forces)}
        self.faces = {key: Face(system, key, forces) for key in FACES}
        self.shear = {member: shear_of(system, own, self.faces) for member, own in self.forces.items()}
        self.longitudinal = {
            part: longitudinal_bars(system, part, [face for key, face in self.faces.items() if key.startswith(part)])
            for part in ("stem", "slab")
        }

    def checks(self) -> Iterator[Check]:
        for face in self.faces.values():
            yield from face.checks(face.layout)
            yield from face.checks_with(self.faces[face.opposite])
        for shear in self.shear.values():
            yield from shear.checks
        yield from (bars.check for bars in self.longitudinal.values())

    def values(self) -> Iterator[tuple[str, Value]]:
        for member, own in self.forces.items():
            worst, shear = max(own, key=lambda f: np.abs(f.design_moment).max()), self.shear[member]
            demands = [(face, d) for face in self.faces.values() for d in face.demands if d.member == member]
            bending = max((float(face.bending(d, face.layout).tension) for face, d in demands), default=0.0)
            cracks = max((face.crack_steel(d) for face, d in demands), default=0.0)
            moment, name = float(np.abs(worst.design_moment).max()), MEMBERS[member]
            yield (
                f"moment_design.{member}",
                Value(Text("Design moment, {name}", name=name), moment, "kNm/m", where=worst.section),
            )
            yield (
                f"shear_design.{member}",
                Value(Text("Design shear force, {name}", name=name), shear.force, "kN/m", detail=True),
            )
            yield (
                f"as_uls.{member}",
                Value(Text("Steel for bending, {name}", name=name), bending * CM2, "cm2/m", detail=True),
            )
            yield (
                f"as_crack.{member}",
                Value(Text("Steel for crack width, {name}", name=name), cracks * CM2, "cm2/m", detail=True),
            )
            yield (
                f"links.{member}",
                Value(Text("Links, {name}", name=name), shear.required * CM2, "cm2/m2", detail=True),
            )
            grid = str(shear.links or "none")
            yield (
                f"bars.{member}_links",
                Value(Text("Chosen links, {name}", name=name), grid, detail=shear.links is None),
            )
        restraint = self.longitudinal["stem"].restraint * CM2
        yield "as_restraint.stem", Value(Text("Steel for early restraint, stem"), restraint, "cm2/m", detail=True)
        for key, face in self.faces.items():
            yield f"bars.{key}", face.size.as_value(Text("Bars, {face}", face=face.name))
        for part, bars in self.longitudinal.items():
            yield f"bars.{part}_longitudinal", bars.size.as_value(Text("Longitudinal bars, {part}", part=part))

    def groups(self) -> Iterator[dict[str, Any]]:
        """For the solids: lines (x, level, x, level) in m, which are bars or, for bars along the wall, their rows."""
        for key, face in self.faces.items():
            along = self.longitudinal[key.partition("_")[0]]
            yield self._layers("main_bars", key, face.layout, face.clear)
            yield self._layers("longitudinal_bars", key, along.size.value, along.clear)
        cover = self.system.concrete.cover / 1e3
        for member, shear in self.shear.items():
            if shear.links is None:
                continue
            s, stations = self.system, self.forces[member][0].stations
            first, last = sorted(stations[[0, -1]].tolist())
            count = max(int((last - first - 2 * cover) / shear.links.spacing * 1e3), 0) + 1
            places = (first + last) / 2 + (np.arange(count) - (count - 1) / 2) * shear.links.spacing / 1e3
            lines = [
                ((s.toe + cover, at), (s.toe + s.thickness_at(at) - cover, at))
                if member == "stem"
                else ((at, s.stem + cover), (at, s.height - cover))
                for at in places.tolist()
            ]
            yield self._group(
                "links", MEMBERS[member], BarLayout(shear.links.diameter, shear.links.spacing_across), lines
            )

    def _layers(self, role: str, key: str, layout: BarLayout, clear: float) -> dict[str, Any]:
        s, cover, lines = self.system, self.system.concrete.cover / 1e3, []
        bottom = s.height - cover if role == "main_bars" else s.stem
        for layer in range(layout.layers):
            inset = replace(layout, layers=1).centroid(clear + layer * layout.pitch)
            back = [(s.toe + s.thickness_at(z) - inset, z) for z in (cover, bottom)]
            ends = {
                "stem_back": (back[0], (min(back[1][0], self.width - cover), bottom)),
                "stem_front": ((s.toe + inset, cover), (s.toe + inset, bottom)),
                "slab_top": ((cover, s.stem + inset), (self.width - cover, s.stem + inset)),
                "slab_bottom": ((cover, s.height - inset), (self.width - cover, s.height - inset)),
            }
            lines.append(ends[key])
        return self._group(role, self.faces[key].name, layout, lines)

    def _group(self, role: str, place: str, layout: BarLayout, lines: Sequence[Any]) -> dict[str, Any]:
        return {
            "role": role,
            "place": place,
            "diameter": layout.diameter / 1e3,
            "spacing": layout.spacing / 1e3,
            "lines": [[value for point in self.system.elevated(*line) for value in point] for line in lines],
        }
