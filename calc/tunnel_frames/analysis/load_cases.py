"""The load cases of a frame at one depth, generated from the model, state by state (ZTV-ING 5-2, 3.2 and 3.3)."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.diagram import NOTHING, Diagram, merged
from grundbau.calc.base.texts import Text, key_in_words
from grundbau.calc.concrete.materials import THERMAL_EXPANSION, UNIT_WEIGHT
from grundbau.calc.earth_pressure.active import at_rest_coefficients
from grundbau.calc.earth_pressure.coefficients import active_coefficient
from grundbau.calc.ground.ground import FAR, Side
from grundbau.calc.ground.soil import given
from grundbau.calc.tunnel_frames.analysis import traffic
from grundbau.calc.tunnel_frames.analysis.loading import DOWN, UP, Arrangement, Loading, X, Y
from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh
from grundbau.calc.tunnel_frames.system.options import MemberLoad
from grundbau.calc.tunnel_frames.system.system import TunnelSystem

FIRE_DIFFERENCE = 50.0
_REACH_IN_DRY_GROUND = 2.0
"""From the tunnel's inner surface to where dry ground has its own temperature, in m."""


@dataclass(frozen=True, eq=False)
class FrameVariableAction:
    """What can lead a combination. Of each of its groups, one arrangement or none acts."""

    groups: list[list[Arrangement]]
    is_temperature: bool = False


@dataclass(kw_only=True)
class FrameState:
    name: str
    final: bool
    permanent: list[Loading] = field(default_factory=list)
    uncertain: list[Loading] = field(default_factory=list)
    """Permanent too, but taken with the lower factor where that is worse."""
    earth: list[Arrangement] = field(default_factory=list)
    """One of these acts."""
    variable: list[FrameVariableAction] = field(default_factory=list)


class Temperatures(NamedTuple):
    """In K."""

    mean: np.ndarray
    """The change T_0 at the axis."""
    difference: np.ndarray
    """ΔT, inner less outer face."""


def temperatures(air: float, ground: float, height: np.ndarray, fill: np.ndarray, wet: np.ndarray) -> Temperatures:
    """Of members under a fill, from the temperatures of air and ground in °C.

    The temperature runs linearly from that of the air to that of the ground, which is reached at the outer face in
    groundwater, and 2 m from the tunnel's inner surface in dry ground.
    """
    reach = np.where(wet, fill + height, _REACH_IN_DRY_GROUND)
    inner, outer = ((air - ground) * np.maximum(1 - distance / reach, 0) for distance in (fill, fill + height))
    return Temperatures((inner + outer) / 2, inner - outer)


def _alone(cases: list[Loading]) -> FrameVariableAction:
    """Each case acts or not, whatever the others do."""
    return FrameVariableAction([[Arrangement(case.name, [case])] for case in cases])


class LoadCases:
    """The user's combinations name the generated cases by their English names, so those must not change."""

    def __init__(self, system: TunnelSystem, mesh: FrameMesh, depth: float) -> None:
        self.system, self.mesh, self.depth = system, mesh, depth
        section, actions = system.section, system.actions
        self._ring = np.zeros(len(mesh.lengths), bool)
        self._ring[mesh.of(section.roof.name, section.base.name, section.walls[0].name, section.walls[-1].name)] = True
        self._in_base = np.isin(np.arange(len(mesh.lengths)), mesh.of(section.base.name))
        self._self_weight = self._new(
            Text("self-weight"), "structure", Text("{unit_weight:g} kN/m³ on the axes", unit_weight=UNIT_WEIGHT)
        )
        self._self_weight.weigh(UNIT_WEIGHT * mesh.height.reshape(-1, 2))
        self.own = [self._own(load) for load in system.loads]

        self.states = [self._state(Text("construction"), None, final=False)]
        if actions.partial_backfill:
            self.states.append(self._state(Text("backfilling"), None, final=False, covered=False))
        finals = [self._state(name, water, final=True) for name, water in system.waters]
        self.states += finals
        self._add_final_actions(finals)
        variable = [_alone([case]) for case in self.own if case.action == "variable"]
        for state in self.states:
            state.variable += variable
        self.accidents = [case for case in self.own if case.action == "accidental"]
        self.accidents += traffic.impacts(system, mesh) if actions.road_inside else []
        self.fire = self._fire() if actions.fire else None

    def all(self) -> list[Loading]:
        found = list(self.own)
        for state in self.states:
            groups = [state.earth, *(group for action in state.variable for group in action.groups)]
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

    def _active_coefficients(self) -> Diagram:
        """K_agh for δ = φ/2, over the depth. The backfill is the soil that was there, without its cohesion."""
        strata = self.system.strata
        return strata.profile(active_coefficient(s.friction_angle, s.friction_angle / 2) for s in strata.soils)

    def _even(self, pressure: float) -> Diagram:
        """Over the whole width of the frame."""
        return Diagram([self.system.section.left, self.system.section.right], [pressure])

    def _state(self, name: str, water: float | None, *, final: bool, covered: bool = True) -> FrameState:
        system, section = self.system, self.system.section
        surface = 0.0 if covered else self.depth - section.top
        ground = Side(system.strata, ((0.0, surface),), water)
        stress = ground.stress.between(surface, FAR)
        surcharge = system.surcharge if final else system.actions.construction_surcharge
        state = FrameState(name=name, final=final, permanent=[self._self_weight])
        if covered:
            state.permanent += self._cover(name, stress, surcharge)
        if water is not None and water < self.depth - section.bottom:
            pressure = Diagram.through([water, FAR], ground.pore_pressure([water, FAR]))
            state.permanent.append(self._water_pressure(name, pressure))
        state.earth += self._earth_pressures(state, stress, surface, surcharge)
        state.variable.append(self._seasons(state, water))
        return state

    def _cover(self, state: str, stress: Diagram, surcharge: float) -> Iterator[Loading]:
        values = Text(
            "σ′_v = {stress:.2f} kPa on the roof", stress=float(stress.at(self.depth - self.system.section.top))
        )
        yield self._new(Text("cover, {state}", state=state), "soil", values).on_roof(self._over_roof(stress))
        if surcharge:
            values = Text("{pressure:g} kPa on the roof", pressure=surcharge)
            yield self._new(Text("surcharge, {state}", state=state), "soil", values).on_roof(self._even(surcharge))

    def _water_pressure(self, state: str, pressure: Diagram) -> Loading:
        """All round the frame."""
        section = self.system.section
        below, above = (float(pressure.at(self.depth - y)) for y in (section.bottom, section.top))
        case = self._lateral(Text("water, {state}", state=state), "soil", pressure, -1, 1)
        case.description += Text("; {below:.2f} under the base, {above:.2f} on the roof", below=below, above=above)
        return case.on_roof(self._over_roof(pressure)).on_base(self._even(below), UP)

    def _earth_pressures(
        self, state: FrameState, stress: Diagram, surface: float, surcharge: float
    ) -> Iterator[Arrangement]:
        """In kPa: the least is 0.5·K_agh·σ′_v, the greatest K_0·(σ′_v + p).

        Before the final state, compaction raises the greatest to e_vh (DIN 4085, 6.6.1). One-sided pressure is the
        greatest on one wall, and K_agh·σ′_v on the other.
        """
        actions, name = self.system.actions, state.name
        active, at_rest = self._active_coefficients(), at_rest_coefficients(self.system.strata)
        least = self._lateral(Text("least earth pressure, {state}", state=name), "soil", stress * active * 0.5, -1, 1)
        yield Arrangement(Text("least earth pressure"), [least])
        greatest = [
            self._lateral(Text("greatest earth pressure, {state}", state=name), "at_rest", stress * at_rest, -1, 1)
        ]
        if surcharge:
            title = Text("surcharge on the walls, {state}", state=name)
            greatest.append(self._lateral(title, "soil", at_rest * surcharge, -1, 1))
        yield Arrangement(Text("greatest earth pressure"), greatest)
        high = (stress + Diagram([surface, FAR], [surcharge])) * at_rest
        if not state.final and actions.compaction_pressure:
            more = (Diagram([surface, FAR], [actions.compaction_pressure]) - high).at_least(NOTHING)
            compaction = self._lateral(Text("compaction, {state}", state=name), "soil", more, -1, 1)
            yield Arrangement(Text("compaction pressure"), [*greatest, compaction])
        for sign, side in traffic.SIDES.items() if actions.one_sided_pressure else ():
            title = Text("at-rest pressure on the {side}, {state}", side=side, state=name)
            pushing = self._lateral(title, "at_rest", high, sign)
            title = Text("active pressure opposite the {side}, {state}", side=side, state=name)
            yielding = self._lateral(title, "favourable", stress * active, -sign)
            yield Arrangement(Text("pressure from the {side}", side=side), [pushing, yielding])

    def _seasons(self, state: FrameState, water: float | None) -> FrameVariableAction:
        actions, group = self.system.actions, []
        for season, air in ((Text("summer"), actions.summer_temperature), (Text("winter"), actions.winter_temperature)):
            name = Text("{season}, {state}", season=season, state=state.name)
            group.append(Arrangement(season, [self._temperature(name, air, water, state.final)]))
        return FrameVariableAction([group], is_temperature=True)

    def _temperature(self, name: str, air: float, water: float | None, final: bool) -> Loading:
        """The strain α_T·T_0 and the curvature α_T·ΔT / h. Inner walls take the air's temperature throughout."""
        mesh, actions = self.mesh, self.system.actions
        wet = self.depth - mesh.nodes[mesh.elements, Y].mean(axis=1) > given(water, FAR)
        fill = np.where(self._in_base, actions.fill_thickness if final else 0.0, 0.0)
        mean, difference = temperatures(air, actions.ground_temperature, mesh.stiff_height, fill, wet)
        mean, difference = np.where(self._ring, mean, air - actions.ground_temperature), difference * self._ring
        members = {
            zone.member: mesh.centre_of(n) // 2
            for n, zone in enumerate(mesh.zones)
            if zone.is_span or zone.is_middle_of_wall
        }
        values = "; ".join(f"{member} {mean[at]:.2f} / {difference[at]:.2f}" for member, at in members.items())
        case = self._new(name, "temperature", Text("T_0 / ΔT in K: {members}", members=values))
        case.strain, case.curvature = THERMAL_EXPANSION * mean, THERMAL_EXPANSION * difference / mesh.stiff_height
        return case

    def _fire(self) -> Loading:
        """The curvature α_T·50 K / h in roof and outer walls, on a share of the stiffness (ZTV-ING 5-2, 10.3.3)."""
        share, heated = self.system.actions.fire_stiffness, self._ring & ~self._in_base
        values = Text(
            "ΔT = {difference:g} K in roof and outer walls, times {share:g}", difference=FIRE_DIFFERENCE, share=share
        )
        case = self._new(Text("fire"), "accidental", values)
        case.curvature = share * THERMAL_EXPANSION * FIRE_DIFFERENCE / self.mesh.stiff_height * heated
        return case

    def _add_final_actions(self, finals: list[FrameState]) -> None:
        uncertain = [*(case for case in self.own if case.action == "permanent"), *self._road_fill()]
        variable = [*self._traffic(), *self._variable_surcharge()]
        for state in finals:
            state.uncertain = uncertain
            state.variable += variable

    def _road_fill(self) -> Iterator[Loading]:
        if weight := self.system.actions.fill_thickness * self.system.actions.fill_unit_weight:
            case = self._new(Text("road fill"), "structure", Text("{pressure:.2f} kPa on the base", pressure=weight))
            yield case.on_base(Diagram.total(Diagram(cell, [weight]) for cell in self.system.section.cells))

    def _traffic(self) -> Iterator[FrameVariableAction]:
        """Inside, above and beside the tunnel, it is one action."""
        system, mesh, groups = self.system, self.mesh, []
        if system.actions.road_inside:
            groups.append(list(traffic.traffic_inside(system, mesh)))
        if system.actions.road_above:
            groups.append(list(traffic.traffic_above(system, mesh, self.depth)))
            groups.append(list(traffic.traffic_beside(system, mesh, self.depth)))
        if any(groups):
            yield FrameVariableAction(groups)

    def _variable_surcharge(self) -> Iterator[FrameVariableAction]:
        """q on the roof and K_0·q on the walls, together or apart."""
        if pressure := self.system.variable_surcharge:
            above = self._new(
                Text("variable surcharge"), "variable", Text("{pressure:g} kPa on the roof", pressure=pressure)
            )
            on_walls = at_rest_coefficients(self.system.strata) * pressure
            beside = self._lateral(Text("variable surcharge on the walls"), "variable", on_walls, -1, 1)
            yield _alone([above.on_roof(self._even(pressure)), beside])

    def _own(self, load: MemberLoad) -> Loading:
        section, mesh = self.system.section, self.mesh
        pressure, direction = self.system.pressure_of(load), load.direction or ("down" if load.on_slab else "inward")
        values = Text(
            "{first:g} kPa at {axis} = {start:g} m to {last:g} at {end:g} m, {direction} on {members}",
            first=pressure.top[0],
            axis="x" if load.on_slab else "y",
            start=pressure.depths[0],
            last=pressure.bottom[0],
            end=pressure.depths[-1],
            direction=key_in_words(direction),
            members=key_in_words(load.on),
        )
        case = self._new(load.name, load.action, values)
        if load.on_slab:
            slab = section.roof if load.on == "roof" else section.base
            return case.spread(mesh.of(slab.name), X, pressure, UP if load.upward else DOWN)
        for sign in load.sides:
            case.spread(mesh.outer_side(sign), Y, pressure, DOWN if direction == "down" else (-sign, 0.0))
        return case
