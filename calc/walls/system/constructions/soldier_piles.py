"""A wall of soldier piles with timber lagging."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Unpack

import numpy as np

from grundbau.calc.base.results import Check, CheckDetails, Status, Step, Table, Value
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.sizing import Size, given_or_smallest, steps
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.earth_pressure.spatial import Piles
from grundbau.calc.ground.soil import given
from grundbau.calc.steel.rolled import Rolled
from grundbau.calc.steel.rolled_checks import RolledMember
from grundbau.calc.steel.sheet_pile import MODULUS
from grundbau.calc.walls.system.constructions.base import VERDICTS, Construction, StageForces
from grundbau.calc.walls.system.constructions.options import TIMBER, Lagging, PileResistance

_TIMBER_SHEAR, _THICKNESSES = 2000.0, steps(50, 300, 10)
_CLAUSE = Text("DIN EN 1993-1-1, 6.2.1 and 6.3; EAB EB 48")
_BENDING = Text("Soldier pile: bending and normal force")


class _PileCheck(NamedTuple):
    check: Check
    short_name: str = ""
    """In the table of the series; empty if its utilisation does not rate the profile."""


@dataclass(frozen=True, kw_only=True)
class SoldierPiling(Construction):
    section: Rolled
    series: tuple[Rolled, ...]
    grade: str
    spacing: float
    width_in_ground: float | None
    concreted: bool
    resistance: PileResistance
    lagging: Lagging
    thickness: Size[float] | None = None

    kind = "soldier_pile_wall"

    @property
    def name(self) -> str:
        return self.section.name

    @property
    def weight(self) -> float:
        return self.section.weight / self.spacing

    @property
    def depth(self) -> float:
        return self.section.height

    @property
    def piles(self) -> Piles:
        width = min(given(self.width_in_ground, self.section.width * self.section.webs), self.spacing)
        return Piles(self.spacing, width, self.resistance.spatial_method, self.resistance.overlap_limit)

    @property
    def cast(self) -> bool:
        return self.concreted

    @property
    def toe_area(self) -> float:
        s = self.section
        return (math.pi * self.piles.width**2 / 4 if self.concreted else s.height * s.width * s.webs) / self.spacing

    @property
    def shaft(self) -> float:
        return (math.pi * self.piles.width if self.concreted else self.section.shaft) / self.spacing

    def stiffness(self, supports: int) -> float:
        return MODULUS * self.section.inertia / self.spacing

    def checks(self, forces: StageForces) -> Iterator[Check]:
        return (found.check for found in self._pile_checks(forces))

    def _pile_checks(self, forces: StageForces) -> Iterator[_PileCheck]:
        member = RolledMember(self.section, self.grade, forces.factors)
        if reason := member.obstacle(float(self.spacing * forces.normal.max())):
            yield _PileCheck(self._steel_check("wall_steel", _BENDING, reason=reason))
        else:
            yield from self._stress_checks(member, forces)
            yield self._buckling_check(member, forces)

    def _steel_check(self, check_id: str, title: Text, **details: Unpack[CheckDetails]) -> Check:
        details.setdefault("rules", (Rule.SOLDIER_PILE,))
        return self.check(check_id, title, _CLAUSE, **details)

    def _stress_checks(self, member: RolledMember, forces: StageForces) -> Iterator[_PileCheck]:
        """Elastic, at every level and in MPa (DIN EN 1993-1-1, 6.2.1; EAB EB 48).

        σ_d ≤ f_y,d at the edge, τ_d ≤ f_y,d / √3 on the axis, and √(σ² + 3·τ²) ≤ f_y,d at the web's root.
        """
        spacing, strength = self.spacing, member.strength / forces.factors["gamma_M0"] / 1e3
        edge, axis, root = member.stresses(spacing * forces.normal, spacing * forces.moment, spacing * forces.shear)
        yielding = Step("f_y,d", strength, "MPa", "f_y / γ_M0")
        shearing = Step("τ_R,d", strength / math.sqrt(3), "MPa", "f_y / (√3·γ_M0)")

        def worst(stresses: np.ndarray, symbol: str, formula: str, limit: Step, *more: Step) -> CheckDetails:
            at, found, combination = forces.at_worst(stresses)
            steps = (*found, *self._pile_forces(forces, at), *self._section_steps(member, forces), *more)
            action = Step(symbol, stresses[at] / 1e3, "MPa", formula)
            return CheckDetails(steps=steps, action=action, resistance=limit, combination=combination)

        details = worst(edge, "σ_d", "N_d / A + M_d / W_el", yielding)
        yield _PileCheck(self._steel_check("wall_steel", _BENDING, **details), Text("bending and normal force"))
        details = worst(axis, "τ_d", "V_d·S / (I·t_w)", shearing)
        yield _PileCheck(self._steel_check("wall_shear", Text("Soldier pile: shear"), **details), Text("shear"))
        distance, statical_moment = self._root_steps()
        formula = Text("√(σ² + 3·τ²) at the web's root, {distance:.0f} mm from the axis", distance=distance.value)
        details = worst(root, "σ_v", formula, yielding, distance, statical_moment)
        title = Text("Soldier pile: equivalent stress")
        yield _PileCheck(self._steel_check("wall_steel", title, **details), Text("equivalent stress"))

    def _pile_forces(self, forces: StageForces, at: tuple[int, ...]) -> tuple[Step, ...]:
        return (
            Step("a_t", self.spacing, "m", Text("spacing of the piles")),
            Step("N_d", self.spacing * forces.normal[at], "kN", "n_d·a_t"),
            Step("M_d", self.spacing * abs(forces.moment[at]), "kNm", "m_d·a_t"),
            Step("V_d", self.spacing * abs(forces.shear[at]), "kN", "v_d·a_t"),
        )

    def _section_steps(self, member: RolledMember, forces: StageForces) -> tuple[Step, ...]:
        section = self.section
        return (
            Step("A", section.area * 1e4, "cm²", section.name),
            Step("I", section.inertia * 1e8, "cm⁴", section.name),
            Step("W_el", section.elastic_modulus * 1e6, "cm³", section.name),
            Step("S", section.plastic_modulus / 2 * 1e6, "cm³", section.name),
            Step("t_w", section.webs * section.web * 1e3, "mm", Text("all webs")),
            member.material,
            Step("γ_M0", forces.factors["gamma_M0"], "", Text("partial factor of the steel")),
        )

    def _root_steps(self) -> tuple[Step, Step]:
        section = self.section
        outside = (section.plastic_modulus - section.webs * section.web * section.straight_web**2 / 4) / 2
        return (
            Step("z_w", section.straight_web * 500, "mm", "σ = N_d / A + M_d·z_w / I"),
            Step("S_w", outside * 1e6, "cm³", "S − t_w·z_w² / 2; τ = V_d·S_w / (I·t_w)"),
        )

    def _buckling_check(self, member: RolledMember, forces: StageForces) -> _PileCheck:
        """Due above N_d = 0.04·N_cr (DIN EN 1993-1-1, 6.3). The lagging holds the pile sideways (EAB EB 48)."""
        normals, moments = self.spacing * forces.normal.max(axis=1), self.spacing * np.abs(forces.moment).max(axis=1)
        length = forces.buckling_length
        inertia = Step("I", self.section.inertia * 1e8, "cm⁴", self.section.name)
        critical = Step("N_cr", member.critical_force(length.value), "kN", "π²·E·I / l², E = 210 000 MPa")
        if normals.max() <= 0.04 * critical.value:
            not_due = self._steel_check(
                "wall_buckling",
                Text("Soldier pile: normal force small enough to ignore buckling"),
                steps=(length, inertia, critical),
                action=Step("N_d", normals.max(), "kN", Text("largest design normal force")),
                resistance=Step("N_lim", 0.04 * critical.value, "kN", "0.04·N_cr"),
                combination=forces.combinations[int(normals.argmax())],
            )
            return _PileCheck(not_due)
        columns = [member.column(float(n), float(m), length.value) for n, m in zip(normals, moments, strict=True)]
        at = int(np.argmax([column.utilisation for column in columns]))
        check = self._steel_check(
            "wall_buckling",
            Text("Soldier pile: buckling"),
            steps=(length, inertia, critical, *columns[at].steps),
            action=columns[at].action,
            resistance=columns[at].resistance,
            combination=forces.combinations[at],
            rules=(Rule.STEEL_BUCKLING,),
        )
        return _PileCheck(check, Text("buckling"))

    def _lagging_checks(self, forces: StageForces, thickness: float) -> Iterator[Check]:
        """Boards of that thickness in mm, simply supported over l = a_t − 0.8·b (DIN EN 1995-1-1, 6.1; EAB EB 47).

        6·m_d / h² and 1.5·v_d / h against k_mod·f_k / γ_M, in MPa.
        """
        timber, height, span = self.lagging, thickness / 1e3, self.spacing - 0.8 * self.section.width
        scale = timber.modification_factor / forces.factors["gamma_M_timber"]
        shared = (
            forces.pressure,
            Step("l", span, "m", f"a_t − 0.8·b, a_t = {self.spacing:g} m, b = {self.section.width:g} m"),
            Step("h", thickness, "mm", Text("thickness of the {timber} boards", timber=timber.timber)),
            Step("k_mod/γ_M", scale, "", f"{timber.modification_factor:g} / {forces.factors['gamma_M_timber']:g}"),
        )

        def check(title: Text, force: Step, stress: Step, strength: float) -> Check:
            return self.check(
                "lagging",
                title,
                section=forces.section,
                steps=(*shared, force),
                action=stress,
                resistance=Step("f_d", scale * strength / 1e3, "MPa", f"k_mod × {strength / 1e3:g} MPa / γ_M"),
                combination=forces.factors.label,
                rules=(Rule.SOLDIER_PILE,),
            )

        reduction = timber.moment_reduction / 100
        moment = Step(
            "m_d", (1 - reduction) * forces.pressure.value * span**2 / 8, "kNm/m", f"(1 − {reduction:g})·e_d·l² / 8"
        )
        stress = Step("σ_m,d", 6 * moment.value / height**2 / 1e3, "MPa", "6·m_d / h²")
        yield check(Text("Lagging: bending"), moment, stress, TIMBER[timber.timber])
        shear = Step("v_d", forces.pressure.value * span / 2, "kN/m", "e_d·l / 2")
        stress = Step("τ_d", 1.5 * shear.value / height / 1e3, "MPa", "1.5·v_d / h")
        yield check(Text("Lagging: shear"), shear, stress, _TIMBER_SHEAR)

    def fitted(self, forces: Sequence[StageForces]) -> "SoldierPiling":
        worst = max(forces, key=lambda stage: stage.pressure.value)
        size = given_or_smallest(self.lagging.lagging_thickness, _THICKNESSES, lambda h: self._lagging_checks(worst, h))
        return replace(self, thickness=size)

    def further_checks(self, forces: StageForces) -> Iterator[Check]:
        return self._lagging_checks(forces, self.thickness.value if self.thickness else _THICKNESSES[0])

    def values(self) -> dict[str, Value]:
        if self.thickness is None:
            return {}
        return {"lagging_thickness": self.thickness.as_value(Text("Thickness of the lagging"), "mm")}

    def _rating(self, forces: Sequence[StageForces]) -> tuple[float | str, str]:
        """Its greatest utilisation and the check that has it, or why it cannot be checked."""
        found = [own for stage in forces for own in self._pile_checks(stage)]
        if obstacle := next((own.check.reason for own in found if own.check.status is Status.NOT_CHECKED), ""):
            return "–", obstacle
        check, name = max((own for own in found if own.short_name), key=lambda own: own.check.severity)
        return check.severity, joined(": ", (name, VERDICTS[check.status]))

    def tables(self, forces: Sequence[StageForces]) -> Iterator[Table]:
        def row(section: Rolled) -> tuple[float | str, ...]:
            name = Text("{name} (taken)", name=section.name) if section == self.section else section.name
            return name, section.weight * 100, *replace(self, section=section)._rating(forces)

        title = Text("The series {series} under the forces of this wall", series=self.section.series)
        columns = Text("Profile"), Text("Mass [kg/m]"), Text("Utilisation"), Text("Governed by")
        yield Table(title, columns, tuple(map(row, self.series)), long=True)
