"""A diaphragm wall, with one layout of bars on each face."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from grundbau.calc.base.results import Check, Step, Value
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.sizing import GIVEN, NONE_PASSES, Size, smallest
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.bars import BarLayout, layouts
from grundbau.calc.concrete.bending import bending_steel, cracking_moment_steel
from grundbau.calc.concrete.cover import CAST_IN_THE_GROUND, cover_checks
from grundbau.calc.concrete.materials import YIELD_STRENGTH
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.concrete.service import crack, cracked_stresses
from grundbau.calc.walls.system.constructions.base import FACE_NAMES, MomentLimits, StageForces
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
        """d_1, from the face to the centroid of its bars."""
        return min(layout.centroid(self.clear), 0.4 * self.thickness)

    @property
    def web(self) -> Web:
        depth = self.thickness - max(self._near(size.value) for size in self.bars)
        steel = min(size.value.area for size in self.bars)
        return Web(1.0, self.thickness, depth, steel, 1.0, 1 / _LEG_SPACING, self.panel_length <= 5 * depth)

    def moment_limits(self, forces: Sequence[StageForces]) -> MomentLimits:
        """Of each face's bars, with a lever arm of 0.85·d and without axial force."""
        stress = self.materials.law(forces[0].factors.factors).yield_stress
        pit, soil = (0.85 * (self.thickness - self._near(size.value)) * size.value.area * stress for size in self.bars)
        return MomentLimits(-soil, pit)

    def _given_bars(self, face: str) -> tuple[float | None, float | None, int | None]:
        """Diameter, spacing and layers."""
        bars = self.given
        if face == "pit":
            return bars.pit_diameter, bars.pit_spacing, bars.pit_layers
        return bars.soil_diameter, bars.soil_spacing, bars.soil_layers

    def _offered(self, face: str) -> list[BarLayout]:
        """Concrete must flow between the bars (EN 1538)."""
        found = layouts(*self._given_bars(face))
        usual = [a for a in found if a.diameter >= 16 and a.spacing - a.diameter >= _GAP and a.layers <= 2]
        return [a for a in usual if a.area <= _GREATEST_RATIO * self.thickness] or usual[:1] or found

    def _geometry(self, layout: BarLayout) -> tuple[Step, Step]:
        near = Step("d_1", self._near(layout), "m", Text("face to the centroid of the bars"))
        return Step("h", self.thickness, "m", Text("thickness")), near

    def _face_checks(self, forces: StageForces, face: str, layout: BarLayout) -> Iterator[Check]:
        yield self._bending_check(forces, face, layout)
        if self.given.crack_limit:
            yield self._crack_width_check(forces, face, layout, self.given.crack_limit)

    def _bending_check(self, forces: StageForces, face: str, layout: BarLayout) -> Check:
        """a_s,req = (M_s / z − n_min) / σ_sd ≤ a_s,prov in cm²/m, with the least compression (DIN EN 1992-2, 6.1)."""
        near, law, normal = self._near(layout), self.materials.law(forces.factors.factors), self.least_normal(forces)
        steel = bending_steel(FACES[face] * forces.moment, -normal, self.thickness, near, near, law)
        at, found, combination = forces.at_worst(steel.tension + 1e-12 * FACES[face] * forces.moment)
        return self.check(
            "bending",
            Text("Bending, {face}", face=FACE_NAMES[face]),
            section=forces.section,
            steps=(
                *found[:2],
                Step("n_min", normal[at], "kN/m", Text("0.9 of the permanent compression, without its factor")),
                *self._geometry(layout),
                Step("f_cd", law.concrete / 1e3, "MPa", self.materials.name),
                Step("M_s", steel.steel_moment[at], "kNm/m", "m_d + n_min·(d − h/2), d = h − d_1"),
                Step("μ", steel.relative_moment[at], "", "M_s / (d²·f_cd)"),
                Step("z", steel.lever[at], "m", Text("lever arm")),
                Step("σ_sd", steel.steel_stress[at] / 1e3, "MPa", Text("stress of the bars")),
            ),
            action=Step("a_s,req", steel.tension[at] * CM2, "cm²/m", "(M_s / z − n_min) / σ_sd"),
            resistance=_provided(layout),
            combination=combination,
            rules=(Rule.BENDING,),
        )

    def _crack_width_check(self, forces: StageForces, face: str, layout: BarLayout, limit: float) -> Check:
        """w_k = s_r,max·Δε in mm, under the service moment with 0.9 of its compression (DIN EN 1992-2, 7.3.4)."""
        height, near, materials = self.thickness, self._near(layout), self.materials
        ratio, moment = materials.modular_ratio, FACES[face] * forces.service_moment
        stress = cracked_stresses(moment, -0.9 * forces.service_normal, height, near, layout.area, ratio).steel.max()
        zone = min(2.5 * near, height / 2)
        found = crack(stress, layout.area, layout.diameter, zone, materials.cracking_strength, ratio)
        return self.check(
            "crack_width",
            Text("Crack width, {face}", face=FACE_NAMES[face]),
            section=forces.section,
            steps=(
                Step("m_k", moment.max(), "kNm/m", Text("largest service moment")),
                *self._geometry(layout),
                _provided(layout),
                Step("σ_s", stress / 1e3, "MPa", Text("in the cracked section")),
                Step("f_ct,eff", materials.cracking_strength / 1e3, "MPa", Text("tensile strength")),
                Step("ρ_eff", 100 * float(found.ratio), "%", "a_s / min(2.5·d_1; h/2)"),
                Step("s_r,max", float(found.spacing), "mm", Text("Ø / (3.6·ρ_eff), at most σ_s·Ø / (3.6·f_ct,eff)")),
                Step("Δε", 1e3 * float(found.strain), "‰", Text("mean strain of the bars less that of the concrete")),
            ),
            action=Step("w_k", float(found.width), "mm", "s_r,max·Δε"),
            resistance=Step("w_k,lim", limit, "mm", Text("given")),
            rules=(Rule.CRACK,),
        )

    def _minimum_steel_check(self, face: str, layout: BarLayout) -> Check:
        """The bars take the cracking moment: a_s ≥ f_ctm·h² / (6·0.9·d·f_yk), in cm²/m (DIN EN 1992-1-1, 9.2.1.1)."""
        area = cracking_moment_steel(self.materials, self.thickness, self._near(layout))
        return self.check(
            "minimum_steel",
            Text("Minimum steel, {face}", face=FACE_NAMES[face]),
            clause="DIN EN 1992-1-1, 9.2.1.1",
            steps=(
                Step("h", self.thickness, "m", Text("thickness")),
                Step("d", self.thickness - self._near(layout), "m", Text("effective depth")),
                Step("f_ctm", self.materials.tensile_strength / 1e3, "MPa", self.materials.name),
                Step("f_yk", YIELD_STRENGTH / 1e3, "MPa", Text("the bars")),
            ),
            action=Step("a_s,min", area * CM2, "cm²/m", "f_ctm·h² / (6·0.9·d·f_yk)"),
            resistance=_provided(layout),
            rules=(Rule.DETAILING, Rule.CONCRETE_WALL),
        )

    def _choose(self, forces: Sequence[StageForces], face: str) -> tuple[Size[BarLayout], float]:
        """The bars of one face, and the area in cm²/m that bending and the minimum ask of them."""
        offered, stages = self._offered(face), sorted(forces, key=lambda stage: -(FACES[face] * stage.moment).max())

        def checks(layout: BarLayout) -> Iterator[Check]:
            yield self._minimum_steel_check(face, layout)
            yield from (check for stage in stages for check in self._face_checks(stage, face, layout))

        def needed(layout: BarLayout) -> float:
            return max(c.action.value for c in checks(layout) if c.action and c.id != "crack_width")

        least = needed(min(offered, key=self._near)) / CM2  # no deeper layout needs less
        start = max(sum(layout.area < least for layout in offered) - 1, 0)
        size = smallest(offered[start:], checks) or Size(offered[-1], NONE_PASSES)
        diameter, spacing, _ = self._given_bars(face)
        return Size(size.value, GIVEN) if diameter and spacing else size, needed(size.value)

    def fitted(self, forces: Sequence[StageForces]) -> "Diaphragm":
        bars, required = zip(*(self._choose(forces, face) for face in FACES), strict=True)
        barred = replace(self, bars=bars, required=required)
        return replace(barred, links=barred.chosen_links(forces))

    def checks(self, forces: StageForces) -> Iterator[Check]:
        for face, size, opposite in zip(FACES, self.bars, self.bars[::-1], strict=True):
            yield from self._face_checks(forces, face, size.value)
            yield from self._compression_steel_checks(forces, face, size.value, opposite.value)
        yield from self.shear_checks(forces)

    def _compression_steel_checks(
        self, forces: StageForces, face: str, layout: BarLayout, opposite: BarLayout
    ) -> Iterator[Check]:
        """Where the compression zone would exceed its limit, the opposite bars must take the rest; in cm²/m."""
        law, depths = self.materials.law(forces.factors.factors), (self._near(layout), self._near(opposite))
        pressed = bending_steel(FACES[face] * forces.moment, -forces.normal, self.thickness, *depths, law).compression
        if pressed.any():
            at, found, combination = forces.at_worst(pressed)
            yield self.check(
                "bending",
                Text("Compression steel"),
                steps=tuple(found),
                action=Step(
                    "a_s2,req", pressed[at] * CM2, "cm²/m", Text("beyond x/d = {limit:.2f}", limit=law.depth_limit)
                ),
                resistance=Step("a_s2,prov", opposite.area * CM2, "cm²/m", Text("the bars of the other face")),
                combination=combination,
                rules=(Rule.BENDING,),
            )

    def whole_wall_checks(self) -> Iterator[Check]:
        yield from (self._minimum_steel_check(face, size.value) for face, size in zip(FACES, self.bars, strict=True))
        yield from cover_checks(self.code, self.materials, CAST_IN_THE_GROUND, (s.value.diameter for s in self.bars))
        yield self.check(
            "trench_stability", Text("Stability of the slurry trench"), reason=Text("The open trench is not covered.")
        )
        reason = Text(
            "Anchorage and laps, the horizontal bars, and the forces under anchor heads and struts are not designed."
        )
        yield self.check("anchorage", Text("Detailing of the cages"), reason=reason)

    def values(self) -> dict[str, Value]:
        values: dict[str, Value] = {}
        for face, size, required in zip(FACES, self.bars, self.required, strict=True):
            name, area = FACE_NAMES[face], size.value.area * CM2
            values |= {
                f"bars.{face}_face": size.as_value(Text("Bars on the {face}", face=name)),
                f"as_required.{face}_face": Value(Text("Required steel on the {face}", face=name), required, "cm2/m"),
                f"as_provided.{face}_face": Value(Text("Provided steel on the {face}", face=name), area, "cm2/m"),
            }
        return values | self.link_values(Text("Links, a leg every {spacing:g} m along the wall", spacing=_LEG_SPACING))


def _provided(layout: BarLayout) -> Step:
    return Step("a_s,prov", layout.area * CM2, "cm²/m", str(layout))
