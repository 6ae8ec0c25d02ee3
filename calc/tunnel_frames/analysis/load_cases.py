"""The load cases of a frame at one depth, generated from the model, state by state (ZTV-ING 5-2, 3.2 and 3.3)."""

import itertools
from dataclasses import dataclass, field

import numpy as np

from grundbau.calc.base.diagram import NOTHING, Diagram, merged
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.materials import THERMAL_EXPANSION, UNIT_WEIGHT
from grundbau.calc.earth_pressure.active import at_rest_coefficients
from grundbau.calc.earth_pressure.coefficients import active_coefficient
from grundbau.calc.ground.ground import FAR, Side
from grundbau.calc.ground.soil import given
from grundbau.calc.tunnel_frames.analysis import traffic
from grundbau.calc.tunnel_frames.analysis.loading import DOWN, UP, Loading, X, Y
from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh
from grundbau.calc.tunnel_frames.analysis.traffic import Arrangement
from grundbau.calc.tunnel_frames.system.options import MemberLoad
from grundbau.calc.tunnel_frames.system.system import TunnelSystem

FIRE_DIFFERENCE = 50.0
_REACH_IN_DRY_GROUND = 2.0
"""From the tunnel's inner surface to where dry ground has its own temperature, in m."""


@dataclass(kw_only=True)
class FrameState:
    name: str
    final: bool
    permanent: list[Loading] = field(default_factory=list)
    uncertain: list[Loading] = field(default_factory=list)
    """Permanent too, but taken with the lower factor where that is worse."""
    earth: list[Arrangement] = field(default_factory=list)
    variable: dict[str, list[list[Arrangement]]] = field(default_factory=dict)
    """For each variable action that can lead: groups, of each of which one arrangement or none acts."""


def temperatures(
    air: float, ground: float, height: np.ndarray, fill: np.ndarray, wet: np.ndarray
) -> tuple[np.ndarray, ...]:
    """The mean change T_0 and the difference ΔT, inner less outer face, of members under a fill."""
    reach = np.where(wet, fill + height, _REACH_IN_DRY_GROUND)
    inner, outer = ((air - ground) * np.maximum(1 - distance / reach, 0) for distance in (fill, fill + height))
    return (inner + outer) / 2, inner - outer


class LoadCases:
    def __init__(self, system: TunnelSystem, mesh: FrameMesh, depth: float) -> None:
        self.system, self.mesh, self.depth = system, mesh, depth
        section, actions = system.section, system.actions
        self._ring = np.zeros(len(mesh.lengths), bool)
        self._ring[mesh.of(section.roof.name, section.base.name, section.walls[0].name, section.walls[-1].name)] = True
        self._in_base = np.isin(np.arange(len(mesh.lengths)), mesh.of(section.base.name))
        self._self_weight = self._new(
            "self-weight", "structure", Text("{unit_weight:g} kN/m³ on the axes", unit_weight=UNIT_WEIGHT)
        )
        self._self_weight.weigh(UNIT_WEIGHT * mesh.height.reshape(-1, 2))
        self.own = [self._own(load) for load in system.loads]

        self.states = [self._state("construction", None, final=False)]
        if actions.partial_backfill:
            self.states.append(self._state("backfilling", None, final=False, covered=False))
        finals = [self._state(name, water, final=True) for name, water in system.waters]
        self.states += finals
        self._add_final_actions(finals)
        variable = {
            Text("own: {case}", case=case.name): [[(case.name, [case])]]
            for case in self.own
            if case.action == "variable"
        }
        for state in self.states:
            state.variable |= variable
        self.accidents = [case for case in self.own if case.action == "accidental"]
        self.accidents += traffic.impacts(system, mesh) if actions.road_inside else []
        self.fire = self._fire() if actions.fire else None

    def all(self) -> list[Loading]:
        found = list(self.own)
        for state in self.states:
            groups = [state.earth, *(group for groups in state.variable.values() for group in groups)]
            found += [*state.permanent, *state.uncertain, *(c for group in groups for _, cases in group for c in cases)]
        return list(dict.fromkeys([*found, *self.accidents, *filter(None, [self.fire])]))

    def _new(self, name: str, action: str, description: str) -> Loading:
        return Loading(self.mesh, name, action, description, self.system.analysis.edge_strips)

    def _over_height(self, pressure: Diagram) -> Diagram:
        """From depth to y."""
        section = self.system.section
        part = pressure.between(self.depth - section.top, self.depth - section.bottom)
        return Diagram(self.depth - part.depths[::-1], part.bottom[::-1], part.top[::-1])

    def _over_roof(self, pressure: Diagram) -> Diagram:
        """From depth to x, on the roof's top surface."""
        xs, ys = np.array(self.system.section.top_surface).T
        stations = merged(*(np.linspace(a, b, 5) for a, b in itertools.pairwise(xs)))
        return Diagram.through(stations, pressure.at(self.depth - np.interp(stations, xs, ys)))

    def _lateral(self, name: str, action: str, pressure: Diagram, *signs: int) -> Loading:
        section, over_height = self.system.section, self._over_height(pressure)
        top, bottom = over_height.at([section.roof_axis, section.base_axis])
        case = self._new(
            name, action, Text("{top:.2f} kPa at the roof's axis to {bottom:.2f} at the base's", top=top, bottom=bottom)
        )
        for sign in signs:
            case.on_side(sign, over_height)
        return case

    def _coefficients(self) -> tuple[Diagram, Diagram]:
        """K_agh for δ = φ/2, and K_0. The backfill is the soil that was there, without its cohesion."""
        strata = self.system.strata
        active = strata.profile(active_coefficient(s.friction_angle, s.friction_angle / 2) for s in strata.soils)
        return active, at_rest_coefficients(strata)

    def _state(self, name: str, water: float | None, *, final: bool, covered: bool = True) -> FrameState:
        system, section, actions = self.system, self.system.section, self.system.actions
        surface = 0.0 if covered else self.depth - section.top
        ground = Side(system.strata, ((0.0, surface),), water)
        stress = ground.stress.between(surface, FAR)
        surcharge = system.surcharge if final else actions.construction_surcharge
        state = FrameState(name=name, final=final, permanent=[self._self_weight])
        if covered:
            cover = self._over_roof(stress)
            values = Text("σ′_v = {at:.2f} kPa on the roof", at=float(stress.at(self.depth - section.top)))
            state.permanent.append(self._new(Text("cover, {name}", name=name), "soil", values).on_roof(cover))
            if surcharge:
                even = Diagram([section.left, section.right], [surcharge])
                state.permanent.append(
                    self._new(
                        Text("surcharge, {name}", name=name),
                        "soil",
                        Text("{surcharge:g} kPa on the roof", surcharge=surcharge),
                    ).on_roof(even)
                )
        if water is not None and water < self.depth - section.bottom:
            pressure = Diagram.through([water, FAR], ground.pore_pressure([water, FAR]))
            case = self._lateral(Text("water, {name}", name=name), "soil", pressure, -1, 1).on_roof(
                self._over_roof(pressure)
            )
            uplift = float(pressure.at(self.depth - section.bottom))
            case.description += Text(
                "; {uplift:.2f} under the base, {at:.2f} on the roof",
                uplift=uplift,
                at=float(pressure.at(self.depth - section.top)),
            )
            state.permanent.append(case.on_base(Diagram([section.left, section.right], [uplift]), UP))

        active, at_rest = self._coefficients()
        least = self._lateral(Text("least earth pressure, {name}", name=name), "soil", stress * active * 0.5, -1, 1)
        greatest = self._lateral(Text("greatest earth pressure, {name}", name=name), "at_rest", stress * at_rest, -1, 1)
        beside = (
            [self._lateral(Text("surcharge on the walls, {name}", name=name), "soil", at_rest * surcharge, -1, 1)]
            if surcharge
            else []
        )
        state.earth = [(Text("least earth pressure"), [least]), (Text("greatest earth pressure"), [greatest, *beside])]
        high = (stress + Diagram([surface, FAR], [surcharge])) * at_rest
        if not final and actions.compaction_pressure:
            more = (Diagram([surface, FAR], [actions.compaction_pressure]) - high).at_least(NOTHING)
            compaction = self._lateral(Text("compaction, {name}", name=name), "soil", more, -1, 1)
            state.earth.append((Text("compaction pressure"), [greatest, *beside, compaction]))
        for sign, side in ((-1, "left"), (1, "right")) if actions.one_sided_pressure else ():
            pushing = self._lateral(
                Text("at-rest pressure on the {side}, {name}", side=side, name=name), "at_rest", high, sign
            )
            yielding = self._lateral(
                Text("active pressure opposite the {side}, {name}", side=side, name=name),
                "favourable",
                stress * active,
                -sign,
            )
            state.earth.append((Text("pressure from the {side}", side=side), [pushing, yielding]))
        seasons = {"summer": actions.summer_temperature, "winter": actions.winter_temperature}
        state.variable["temperature"] = [
            [
                (s, [self._temperature(Text("{s}, {name}", s=s, name=name), air, water, final)])
                for s, air in seasons.items()
            ]
        ]
        return state

    def _temperature(self, name: str, air: float, water: float | None, final: bool) -> Loading:
        mesh, actions = self.mesh, self.system.actions
        wet = self.depth - mesh.nodes[mesh.elements, Y].mean(axis=1) > given(water, FAR)
        fill = actions.fill_thickness * final * self._in_base
        mean, difference = temperatures(air, actions.ground_temperature, mesh.stiff_height, fill, wet)
        mean, difference = np.where(self._ring, mean, air - actions.ground_temperature), difference * self._ring
        members = {
            zone.member: mesh.centre_of(n) // 2
            for n, zone in enumerate(mesh.zones)
            if zone.place.endswith(("span", "middle"))
        }
        values = "; ".join(f"{member} {mean[at]:.2f} / {difference[at]:.2f}" for member, at in members.items())
        case = self._new(name, "temperature", Text("T_0 / ΔT in K: {values}", values=values))
        case.strain, case.curvature = THERMAL_EXPANSION * mean, THERMAL_EXPANSION * difference / mesh.stiff_height
        return case

    def _fire(self) -> Loading:
        share = self.system.actions.fire_stiffness
        case = self._new(
            "fire",
            "accidental",
            Text(
                "ΔT = {fire_difference:g} K in roof and outer walls, times {share:g}",
                fire_difference=FIRE_DIFFERENCE,
                share=share,
            ),
        )
        case.curvature = (
            share * THERMAL_EXPANSION * FIRE_DIFFERENCE / self.mesh.stiff_height * (self._ring & ~self._in_base)
        )
        return case

    def _add_final_actions(self, finals: list[FrameState]) -> None:
        system, mesh, actions = self.system, self.mesh, self.system.actions
        uncertain = [case for case in self.own if case.action == "permanent"]
        if weight := actions.fill_thickness * actions.fill_unit_weight:
            fill = Diagram.total(Diagram(cell, [weight]) for cell in system.section.cells)
            uncertain.append(
                self._new(Text("road fill"), "structure", Text("{weight:.2f} kPa on the base", weight=weight)).on_base(
                    fill
                )
            )
        groups = [list(traffic.traffic_inside(system, mesh))] if actions.road_inside else []
        if actions.road_above:
            groups += [
                list(generate(system, mesh, self.depth)) for generate in (traffic.traffic_above, traffic.traffic_beside)
            ]
        variable = {"traffic": groups} if any(groups) else {}
        if pressure := system.variable_surcharge:
            even = Diagram([system.section.left, system.section.right], [pressure])
            above = self._new(
                Text("variable surcharge"), "variable", Text("{pressure:g} kPa on the roof", pressure=pressure)
            ).on_roof(even)
            beside = self._lateral(
                Text("variable surcharge on the walls"), "variable", self._coefficients()[1] * pressure, -1, 1
            )
            variable["variable surcharge"] = [[(case.name, [case])] for case in (above, beside)]
        for state in finals:
            state.uncertain, state.variable = uncertain, state.variable | variable

    def _own(self, load: MemberLoad) -> Loading:
        section, mesh = self.system.section, self.mesh
        pressure, direction = self.system.pressure_of(load), load.direction or ("down" if load.on_slab else "inward")
        (first, second), p_1, p_2 = pressure.depths, pressure.top[0], pressure.bottom[0]
        values = Text(
            "{p_1:g} kPa at {value} = {first:g} m to {p_2:g} at {second:g} m, {direction} on {on}",
            p_1=p_1,
            value="yx"[load.on_slab],
            first=first,
            p_2=p_2,
            second=second,
            direction=direction,
            on=load.on,
        )
        case = self._new(load.name, load.action, values.replace("_", " "))
        if load.on_slab:
            return case.spread(mesh.of(getattr(section, load.on).name), X, pressure, UP if load.upward else DOWN)
        for sign in load.sides:
            case.spread(mesh.outer_side(sign), Y, pressure, DOWN if direction == "down" else (-sign, 0.0))
        return case
