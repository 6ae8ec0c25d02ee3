"""A wall of soldier piles with timber lagging."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from grundbau.calc.base.results import Check, Status, Step, Table, Value, governing
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.sizing import Size, given_or_smallest, steps
from grundbau.calc.base.texts import Text
from grundbau.calc.earth_pressure.spatial import Piles
from grundbau.calc.ground.soil import given
from grundbau.calc.steel.rolled import Rolled
from grundbau.calc.steel.rolled_checks import RolledMember
from grundbau.calc.steel.sheet_pile import MODULUS
from grundbau.calc.walls.system.constructions.base import Construction, StageForces
from grundbau.calc.walls.system.constructions.options import TIMBER, Lagging, PileResistance

_TIMBER_SHEAR, _THICKNESSES = 2000.0, steps(50, 300, 10)
_CLAUSE = Text("DIN EN 1993-1-1, 6.2.1 and 6.3; EAB EB 48")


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
        member, section, spacing = RolledMember(self.section, self.grade, forces.factors), self.section, self.spacing
        normals, moments = spacing * forces.normal.max(axis=1), spacing * np.abs(forces.moment).max(axis=1)
        blank = self.check(
            "wall_steel", Text("Soldier pile: bending and normal force"), clause=_CLAUSE, rules=(Rule.SOLDIER_PILE,)
        )
        if reason := member.obstacle(float(normals.max())):
            yield replace(blank, reason=reason)
            return
        edge, axis, root = member.stresses(*(spacing * force for force in (forces.normal, forces.moment, forces.shear)))
        strength = member.strength / forces.factors["gamma_M0"] / 1e3
        shared = (
            Step("A", section.area * 1e4, "cm²", section.name),
            Step("I", section.inertia * 1e8, "cm⁴", section.name),
            Step("W_el", section.elastic_modulus * 1e6, "cm³", section.name),
            Step("S", section.plastic_modulus / 2 * 1e6, "cm³", section.name),
            Step("t_w", section.webs * section.web * 1e3, "mm", Text("all webs")),
            member.material,
            Step("γ_M0", forces.factors["gamma_M0"], "", Text("partial factor of the steel")),
        )
        limits = (
            Step("f_y,d", strength, "MPa", "f_y / γ_M0"),
            Step("τ_R,d", strength / math.sqrt(3), "MPa", "f_y / (√3·γ_M0)"),
        )
        at_root = Text(
            "√(σ² + 3·τ²) at the web's root, {straight_web:.0f} mm from the axis",
            straight_web=section.straight_web * 500,
        )
        of_root = (
            Step("z_w", section.straight_web * 500, "mm", "σ = N_d / A + M_d·z_w / I"),
            Step(
                "S_w",
                (section.plastic_modulus - section.webs * section.web * section.straight_web**2 / 4) / 2 * 1e6,
                "cm³",
                "S − t_w·z_w² / 2; τ = V_d·S_w / (I·t_w)",
            ),
        )
        for check_id, title, values, symbol, formula, limit in (
            ("wall_steel", blank.title, edge, "σ_d", "N_d / A + M_d / W_el", limits[0]),
            ("wall_shear", Text("Soldier pile: shear"), axis, "τ_d", "V_d·S / (I·t_w)", limits[1]),
            ("wall_steel", Text("Soldier pile: equivalent stress"), root, "σ_v", at_root, limits[0]),
        ):
            at, found, combination = forces.at_worst(values)
            details: dict[str, Any] = {"action": Step(symbol, values[at] / 1e3, "MPa", formula), "resistance": limit}
            own = (
                Step("N_d", spacing * forces.normal[at], "kN", "n_d·a_t"),
                Step("M_d", spacing * abs(forces.moment[at]), "kNm", "m_d·a_t"),
                Step("V_d", spacing * abs(forces.shear[at]), "kN", "v_d·a_t"),
            )
            steps = (
                *found,
                Step("a_t", spacing, "m", Text("spacing of the piles")),
                *own,
                *shared,
                *of_root * (values is root),
            )
            yield replace(blank, id=check_id, title=title, steps=steps, combination=combination, **details)
        yield self._buckling(member, forces, normals, moments, replace(blank, id="wall_buckling"))

    def _buckling(
        self, member: RolledMember, forces: StageForces, normals: np.ndarray, moments: np.ndarray, blank: Check
    ) -> Check:
        """The lagging holds the pile sideways (EAB EB 48)."""
        length = forces.buckling_length
        inertia = Step("I", self.section.inertia * 1e8, "cm⁴", self.section.name)
        critical = Step("N_cr", member.critical_force(length.value), "kN", "π²·E·I / l², E = 210 000 MPa")
        if normals.max() <= 0.04 * critical.value:
            return replace(
                blank,
                title=Text("Soldier pile: normal force small enough to ignore buckling"),
                steps=(length, inertia, critical),
                action=Step("N_d", normals.max(), "kN", Text("largest design normal force")),
                resistance=Step("N_lim", 0.04 * critical.value, "kN", "0.04·N_cr"),
                combination=forces.combinations[int(normals.argmax())],
            )
        columns = [member.column(float(n), float(m), length.value) for n, m in zip(normals, moments, strict=True)]
        at = int(np.argmax([column.utilisation for column in columns]))
        return replace(
            blank,
            title=Text("Soldier pile: buckling"),
            steps=(length, inertia, critical, *columns[at].steps),
            action=columns[at].action,
            resistance=columns[at].resistance,
            combination=forces.combinations[at],
            rules=(Rule.STEEL_BUCKLING,),
        )

    def _lagging_checks(self, forces: StageForces, thickness: float) -> Iterator[Check]:
        timber, height = self.lagging, thickness / 1e3
        span, scale = (
            self.spacing - 0.8 * self.section.width,
            timber.modification_factor / forces.factors["gamma_M_timber"],
        )
        moment = (1 - timber.moment_reduction / 100) * forces.pressure.value * span**2 / 8
        shared = (
            forces.pressure,
            Step("l", span, "m", f"a_t − 0.8·b, a_t = {self.spacing:g} m, b = {self.section.width:g} m"),
            Step("h", thickness, "mm", Text("thickness of the {timber} boards", timber=timber.timber)),
            Step("k_mod/γ_M", scale, "", f"{timber.modification_factor:g} / {forces.factors['gamma_M_timber']:g}"),
        )
        bending = Step("m_d", moment, "kNm/m", f"(1 − {timber.moment_reduction / 100:g})·e_d·l² / 8")
        shear = Step("v_d", forces.pressure.value * span / 2, "kN/m", "e_d·l / 2")
        for title, force, stress, strength in (
            (
                "bending",
                bending,
                Step("σ_m,d", 6 * moment / height**2 / 1e3, "MPa", "6·m_d / h²"),
                TIMBER[timber.timber],
            ),
            ("shear", shear, Step("τ_d", 1.5 * shear.value / height / 1e3, "MPa", "1.5·v_d / h"), _TIMBER_SHEAR),
        ):
            yield self.check(
                "lagging",
                Text("Lagging: {title}", title=title),
                section=forces.section,
                steps=(*shared, force),
                action=stress,
                resistance=Step("f_d", scale * strength / 1e3, "MPa", f"k_mod × {strength / 1e3:g} MPa / γ_M"),
                combination=forces.factors.label,
                rules=(Rule.SOLDIER_PILE,),
            )

    def fitted(self, forces: Sequence[StageForces]) -> "SoldierPiling":
        worst = max(forces, key=lambda stage: stage.pressure.value)
        size = given_or_smallest(self.lagging.lagging_thickness, _THICKNESSES, lambda h: self._lagging_checks(worst, h))
        return replace(self, thickness=size)

    def further_checks(self, forces: StageForces) -> Iterator[Check]:
        return self._lagging_checks(forces, self.thickness.value if self.thickness else _THICKNESSES[0])

    def values(self) -> dict[str, Value]:
        return (
            {"lagging_thickness": self.thickness.as_value(Text("Thickness of the lagging"), "mm")}
            if self.thickness
            else {}
        )

    def tables(self, forces: Sequence[StageForces]) -> Iterator[Table]:
        rows: list[Any] = []
        for section in self.series:
            checks = [check for stage in forces for check in replace(self, section=section).checks(stage)]
            obstacle = next((check.reason for check in checks if check.status is Status.NOT_CHECKED), "")
            stresses = [c for c in checks if c.id != "wall_buckling" or (c.action and c.action.symbol == "η")]
            worst = governing(*stresses)
            found = ("–", obstacle) if obstacle else (worst.severity, f"{worst.title.split(': ')[1]}: {worst.status}")
            rows.append(
                (section.name + (Text(" (taken)") if section == self.section else ""), section.weight * 100, *found)
            )
        title = Text("The series {series} under the forces of this wall", series=self.section.series)
        yield Table(
            title,
            (Text("Profile"), Text("Mass [kg/m]"), Text("Utilisation"), Text("Governed by")),
            tuple(rows),
            long=True,
        )
