"""All bars of a wall: their checks and values."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from grundbau.calc.base.results import Check, Value
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.cover import RETAINING_WALL, cover_checks
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.retaining_walls.forces import Forces
from grundbau.calc.retaining_walls.links import design_shear
from grundbau.calc.retaining_walls.longitudinal import longitudinal_bars
from grundbau.calc.retaining_walls.main_bars import FACES, Face
from grundbau.calc.retaining_walls.system import MEMBERS, POURS, CantileverMember, CantileverSystem


class Reinforcement:
    def __init__(self, system: CantileverSystem, width: float, forces: Sequence[Forces]) -> None:
        self.system, self.width = system, width
        self.forces = {member: [f for f in forces if f.member == member] for member in (f.member for f in forces)}
        self.faces = {key: Face(system, key, forces) for key in FACES}
        self.shear = {member: design_shear(system, own, self.faces) for member, own in self.forces.items()}
        self.longitudinal = {
            pour: longitudinal_bars(system, pour, [face for face in self.faces.values() if face.place.pour == pour])
            for pour in POURS
        }

    def checks(self) -> Iterator[Check]:
        for face in self.faces.values():
            yield from face.checks(face.layout)
            yield from face.checks_with(self.faces[face.place.opposite])
        for shear in self.shear.values():
            yield from shear.checks
        yield from (bars.check for bars in self.longitudinal.values())
        diameters = (face.layout.diameter for face in self.faces.values())
        yield from cover_checks(self.system.code, self.system.materials, RETAINING_WALL, diameters)

    def values(self) -> dict[str, Value]:
        values: dict[str, Value] = {}
        for member in self.forces:
            values |= self._member_values(member)
        restraint = self.longitudinal["stem"].restraint * CM2
        values["as_restraint.stem"] = Value(Text("Steel for early restraint, stem"), restraint, "cm2/m", detail=True)
        for key, face in self.faces.items():
            values[f"bars.{key}"] = face.size.as_value(Text("Bars, {face}", face=face.place.name))
        for pour, bars in self.longitudinal.items():
            label = Text("Longitudinal bars, {member}", member=POURS[pour])
            values[f"bars.{pour}_longitudinal"] = bars.size.as_value(label)
        return values

    def _member_values(self, member: CantileverMember) -> dict[str, Value]:
        worst, shear = max(self.forces[member], key=lambda f: np.abs(f.design_moment).max()), self.shear[member]
        demands = [(face, d) for face in self.faces.values() for d in face.demands if d.member == member]
        bending = max((float(face.bending(d, face.layout).tension) for face, d in demands), default=0.0)
        cracks = max((face.crack_steel(d) for face, d in demands), default=0.0)
        moment, name = float(np.abs(worst.design_moment).max()), MEMBERS[member]
        detail, grid = partial(Value, detail=True), str(shear.links or Text("none"))
        return {
            f"moment_design.{member}": Value(
                Text("Design moment, {member}", member=name), moment, "kNm/m", where=worst.section
            ),
            f"shear_design.{member}": detail(Text("Design shear force, {member}", member=name), shear.force, "kN/m"),
            f"as_uls.{member}": detail(Text("Steel for bending, {place}", place=name), bending * CM2, "cm2/m"),
            f"as_crack.{member}": detail(Text("Steel for crack width, {place}", place=name), cracks * CM2, "cm2/m"),
            f"links.{member}": detail(Text("Links, {place}", place=name), shear.required * CM2, "cm2/m2"),
            f"bars.{member}_links": Value(Text("Chosen links, {member}", member=name), grid, detail=not shear.links),
        }
