"""A diaphragm wall, with one layout of bars on each face."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from grundbau.calc.base.results import Check, Step, Value
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.sizing import GIVEN, NONE_PASSES, Size, smallest
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.bars import BarLayout, layouts
from grundbau.calc.concrete.bending import bending_steel, cracking_moment_steel
from grundbau.calc.concrete.materials import YIELD_STRENGTH
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.concrete.service import crack, cracked_stresses
from grundbau.calc.walls.system.constructions.base import StageForces
from grundbau.calc.walls.system.constructions.cast import Cast, Web
from grundbau.calc.walls.system.constructions.options import PanelBars

THICKNESSES = (0.5, 0.6, 0.8, 1.0, 1.2, 1.5, 1.8)
FACES = {"pit": 1.0, "soil": -1.0}
"""With the sign of the moment that stretches each."""
_GAP, _GREATEST_RATIO, _LEG_SPACING = 95.0, 0.012, 0.4


@dataclass(frozen=True, kw_only=True)
class Diaphragm(Cast):
    thickness: float
    panel_length: float
    given: PanelBars
    bars: tuple[Size[BarLayout], ...] = ()
    required: tuple[float, ...] = ()

    kind, size_key, friction_limit = "diaphragm_wall", "thickness", 0.5

    @property
    def name(self) -> str:
        return Text(
            "{thickness:g} m of {strength_class}", thickness=self.thickness, strength_class=self.options.strength_class
        )

    @property
    def size(self) -> Value:
        return Value(Text("Thickness"), self.thickness, "m")

    @property
    def depth(self) -> float:
        return self.thickness

    @property
    def toe_area(self) -> float:
        return self.thickness

    def stiffness(self, supports: int) -> float:
        return self.materials.modulus * self.thickness**3 / 12

    def _near(self, layout: BarLayout) -> float:
        return min(layout.centroid(self.clear), 0.4 * self.thickness)

    @property
    def web(self) -> Web:
        depth = self.thickness - max(self._near(size.value) for size in self.bars)
        steel = min(size.value.area for size in self.bars)
        return Web(1.0, self.thickness, depth, steel, 1.0, 1 / _LEG_SPACING, self.panel_length <= 5 * depth)

    def moment_limits(self, forces: Sequence[StageForces]) -> tuple[float, float]:
        """Of each face's bars, with a lever arm of 0.85·d and without axial force."""
        stress = self.materials.law(forces[0].factors.factors).yield_stress
        pit, soil = (0.85 * (self.thickness - self._near(size.value)) * size.value.area * stress for size in self.bars)
        return -soil, pit

    def _offered(self, face: str) -> list[BarLayout]:
        """Concrete must flow between the bars (EN 1538)."""
        found = layouts(*(getattr(self.given, f"{face}_{key}") for key in ("diameter", "spacing", "layers")))
        usual = [a for a in found if a.diameter >= 16 and a.spacing - a.diameter >= _GAP and a.layers <= 2]
        return [a for a in usual if a.area <= _GREATEST_RATIO * self.thickness] or usual[:1] or found

    def _face_checks(self, forces: StageForces, face: str, layout: BarLayout) -> Iterator[Check]:
        height, near, law = self.thickness, self._near(layout), self.materials.law(forces.factors.factors)
        provided = Step("a_s,prov", layout.area * CM2, "cm²/m", str(layout))
        geometry = Step("h", height, "m", "thickness"), Step("d_1", near, "m", Text("face to the centroid of the bars"))
        common = {"section": forces.section, "resistance": provided}
        normal = self.least_normal(forces)
        steel = bending_steel(FACES[face] * forces.moment, -normal, height, near, near, law)
        at, found, combination = forces.at_worst(steel.tension + 1e-12 * FACES[face] * forces.moment)
        yield self.check(
            "bending",
            Text("Bending, {face} face", face=face),
            steps=(
                *found[:2],
                Step("n_min", normal[at], "kN/m", Text("0.9 of the permanent compression, without its factor")),
                *geometry,
                Step("f_cd", law.concrete / 1e3, "MPa", self.materials.name),
                Step("M_s", steel.steel_moment[at], "kNm/m", "m_d + n_min·(d − h/2), d = h − d_1"),
                Step("μ", steel.relative_moment[at], "", "M_s / (d²·f_cd)"),
                Step("z", steel.lever[at], "m", Text("lever arm")),
                Step("σ_sd", steel.steel_stress[at] / 1e3, "MPa", Text("stress of the bars")),
            ),
            action=Step("a_s,req", steel.tension[at] * CM2, "cm²/m", "(M_s / z − n_min) / σ_sd"),
            combination=combination,
            rules=(Rule.BENDING,),
            **common,
        )
        if self.given.crack_limit:
            ratio, moment = self.materials.modular_ratio, FACES[face] * forces.service_moment
            stress = cracked_stresses(
                moment, -0.9 * forces.service_normal, height, near, layout.area, ratio
            ).steel.max()
            width = crack(
                stress,
                layout.area,
                layout.diameter,
                min(2.5 * near, height / 2),
                self.materials.cracking_strength,
                ratio,
            )
            yield self.check(
                "crack_width",
                Text("Crack width, {face} face", face=face),
                section=forces.section,
                steps=(
                    Step("m_k", moment.max(), "kNm/m", Text("largest service moment")),
                    *geometry,
                    provided,
                    Step("σ_s", stress / 1e3, "MPa", Text("in the cracked section")),
                    Step("f_ct,eff", self.materials.cracking_strength / 1e3, "MPa", Text("tensile strength")),
                    Step("ρ_eff", 100 * float(width.ratio), "%", "a_s / min(2.5·d_1; h/2)"),
                    Step(
                        "s_r,max", float(width.spacing), "mm", Text("Ø / (3.6·ρ_eff), at most σ_s·Ø / (3.6·f_ct,eff)")
                    ),
                    Step(
                        "Δε", 1e3 * float(width.strain), "‰", Text("mean strain of the bars less that of the concrete")
                    ),
                ),
                action=Step("w_k", float(width.width), "mm", "s_r,max·Δε"),
                resistance=Step("w_k,lim", self.given.crack_limit, "mm", "given"),
                rules=(Rule.CRACK,),
            )

    def _least(self, face: str, layout: BarLayout) -> Check:
        area = cracking_moment_steel(self.materials, self.thickness, self._near(layout))
        return self.check(
            "minimum_steel",
            Text("Minimum steel, {face} face", face=face),
            clause="DIN EN 1992-1-1, 9.2.1.1",
            steps=(
                Step("h", self.thickness, "m", "thickness"),
                Step("d", self.thickness - self._near(layout), "m", Text("effective depth")),
                Step("f_ctm", self.materials.tensile_strength / 1e3, "MPa", self.materials.name),
                Step("f_yk", YIELD_STRENGTH / 1e3, "MPa", Text("the bars")),
            ),
            action=Step("a_s,min", area * CM2, "cm²/m", "f_ctm·h² / (6·0.9·d·f_yk)"),
            resistance=Step("a_s,prov", layout.area * CM2, "cm²/m", str(layout)),
            rules=(Rule.DETAILING, Rule.CONCRETE_WALL),
        )

    def _choose(self, forces: Sequence[StageForces], face: str) -> tuple[Size[BarLayout], float]:
        offered, stages = self._offered(face), sorted(forces, key=lambda stage: -(FACES[face] * stage.moment).max())

        def checks(layout: BarLayout) -> Iterator[Check]:
            yield self._least(face, layout)
            yield from (check for stage in stages for check in self._face_checks(stage, face, layout))

        def needed(layout: BarLayout) -> float:
            return max(c.action.value for c in checks(layout) if c.action and c.id != "crack_width")

        least = needed(min(offered, key=self._near)) / CM2  # no deeper layout needs less
        start = max(sum(layout.area < least for layout in offered) - 1, 0)
        size = smallest(offered[start:], checks) or Size(offered[-1], NONE_PASSES)
        given = all(getattr(self.given, f"{face}_{key}") for key in ("diameter", "spacing"))
        return Size(size.value, GIVEN) if given else size, needed(size.value)

    def fitted(self, forces: Sequence[StageForces]) -> "Diaphragm":
        bars, required = zip(*(self._choose(forces, face) for face in FACES), strict=True)
        barred = replace(self, bars=bars, required=required)
        return replace(barred, links=barred.chosen_links(forces))

    def checks(self, forces: StageForces) -> Iterator[Check]:
        law = self.materials.law(forces.factors.factors)
        for (face, sign), size, opposite in zip(FACES.items(), self.bars, self.bars[::-1], strict=True):
            yield from self._face_checks(forces, face, size.value)
            depths = self._near(size.value), self._near(opposite.value)
            pressed = bending_steel(sign * forces.moment, -forces.normal, self.thickness, *depths, law).compression
            if pressed.any():
                at, found, combination = forces.at_worst(pressed)
                action = Step(
                    "a_s2,req",
                    pressed[at] * CM2,
                    "cm²/m",
                    Text("beyond x/d = {depth_limit:.2f}", depth_limit=law.depth_limit),
                )
                resistance = Step("a_s2,prov", opposite.value.area * CM2, "cm²/m", Text("the bars of the other face"))
                details = {"action": action, "resistance": resistance, "combination": combination}
                yield self.check(
                    "bending", Text("Compression steel"), steps=tuple(found), rules=(Rule.BENDING,), **details
                )
        yield from self.shear_checks(forces)

    def whole_wall_checks(self) -> Iterator[Check]:
        yield from (self._least(face, size.value) for face, size in zip(FACES, self.bars, strict=True))
        yield self.check(
            "trench_stability", Text("Stability of the slurry trench"), reason=Text("The open trench is not covered.")
        )
        reason = Text(
            "Anchorage and laps, the horizontal bars, and the forces under anchor heads and struts are not designed."
        )
        yield self.check("anchorage", Text("Detailing of the cages"), reason=reason)

    def values(self) -> dict[str, Value]:
        values = {}
        for face, size, required in zip(FACES, self.bars, self.required, strict=True):
            values[f"bars.{face}_face"] = size.as_value(Text("Bars on the {face} face", face=face))
            values[f"as_required.{face}_face"] = Value(
                Text("Required steel on the {face} face", face=face), required, "cm2/m"
            )
            values[f"as_provided.{face}_face"] = Value(
                Text("Provided steel on the {face} face", face=face), size.value.area * CM2, "cm2/m"
            )
        return values | self.link_values(
            Text("Links, a leg every {leg_spacing:g} m along the wall", leg_spacing=_LEG_SPACING)
        )
