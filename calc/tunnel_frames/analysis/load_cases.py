"""The load cases of a frame at one depth, generated from the model, state by state (ZTV-ING 5-2, 3.2 and 3.3)."""

import itertools
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.diagram import NOTHING, Diagram, merged
from grundbau.calc.base.texts import Text, joined, key_in_words
from grundbau.calc.concrete.materials import THERMAL_EXPANSION, UNIT_WEIGHT
from grundbau.calc.ground.ground import FAR, WATER
from grundbau.calc.ground.soil import given
from grundbau.calc.tunnel_frames.analysis import traffic
from grundbau.calc.tunnel_frames.analysis.ground_pressures import WallSoil, roof_cover, wall_soils, water_round_frame
from grundbau.calc.tunnel_frames.analysis.loading import DOWN, UP, Arrangement, Loading, X, Y
from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh
from grundbau.calc.tunnel_frames.analysis.site_cases import site_groups
from grundbau.calc.tunnel_frames.system.options import MemberLoad
from grundbau.calc.tunnel_frames.system.system import TunnelSystem

FIRE_DIFFERENCE = 50.0
_MOST_LEADERS = 3
"""More variable loads of the site than these all lead at once, which bounds the number of combinations."""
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
    covered: bool
    soils: Mapping[int, WallSoil]
    """Beside the left (−1) and the right wall (+1)."""
    surcharge: float
    permanent: list[Loading] = field(default_factory=list)
    uncertain: list[Loading] = field(default_factory=list)
    """Permanent too, but taken with the lower factor where that is worse."""
    optional: list[list[Arrangement]] = field(default_factory=list)
    """Permanent too, but they may be absent: of each group, one arrangement or none acts."""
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

    def __init__(self, system: TunnelSystem, mesh: FrameMesh, depth: float, held: float = 0.0) -> None:
        """``held`` is the share of the push of the site's loads that the ground opposite takes at least."""
        self.system, self.mesh, self.depth, self.held = system, mesh, depth, held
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
        self._add_site_loads()
        accidents = [case for case in self.own if case.action == "accidental"]
        accidents += traffic.impacts(system, mesh) if actions.road_inside else []
        self.accidents = [Arrangement(case.name, [case]) for case in accidents]
        self.accidents += itertools.chain(*site_groups(system, mesh, "accidental", held))
        self.fire = self._fire() if actions.fire else None

    def all(self) -> list[Loading]:
        found = list(self.own)
        for state in self.states:
            groups = [state.earth, *state.optional, *(group for action in state.variable for group in action.groups)]
            found += [*state.permanent, *state.uncertain, *(c for group in groups for _, cases in group for c in cases)]
        found += [case for _, cases in self.accidents for case in cases]
        return list(dict.fromkeys([*found, *filter(None, [self.fire])]))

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

    def _lateral(self, name: str, action: str, pressures: Mapping[int, Diagram]) -> Loading:
        """Pressures over the depth, by the side of their wall."""
        section, case, values = self.system.section, self._new(name, action, ""), {}
        for sign, pressure in pressures.items():
            case.on_side(sign, over_height := self._over_height(pressure))
            top, bottom = over_height.at([section.roof_axis, section.base_axis])
            values[sign] = Text(
                "{top:.2f} kPa at the roof's axis to {bottom:.2f} at the base's", top=top, bottom=bottom
            )
        if len(set(values.values())) == 1:
            case.description = next(iter(values.values()))
        else:
            case.description = joined("; ", (traffic.SIDES[sign] + ": " + own for sign, own in values.items()))
        return case

    def _even(self, pressure: float) -> Diagram:
        """Over the whole width of the frame."""
        return Diagram([self.system.section.left, self.system.section.right], [pressure])

    def _state(self, name: str, water: float | None, *, final: bool, covered: bool = True) -> FrameState:
        system, section = self.system, self.system.section
        table = water_round_frame(system, water) if final else water
        state = FrameState(
            name=name,
            final=final,
            covered=covered,
            soils=wall_soils(system, table, None if covered else self.depth - section.top),
            surcharge=system.surcharge if final else system.actions.construction_surcharge,
            permanent=[self._self_weight],
        )
        if covered:
            state.permanent += self._cover(state, table)
        if table is not None and table < self.depth - section.bottom:
            state.permanent.append(self._water_pressure(name, table))
        state.earth += self._earth_pressures(state)
        state.variable.append(self._seasons(state, table))
        return state

    def _cover(self, state: FrameState, water: float | None) -> Iterator[Loading]:
        system, name = self.system, state.name
        if system.profile:
            pressure = roof_cover(system, system.profile, self.depth, water).soil
            _, ordinates = pressure.outline()
            values = Text(
                "σ′_v = {least:.2f} to {greatest:.2f} kPa on the roof", least=ordinates.min(), greatest=ordinates.max()
            )
        else:
            stress = state.soils[1].upper_stress
            pressure, on_top = self._over_roof(stress), float(stress.at(self.depth - system.section.top))
            values = Text("σ′_v = {stress:.2f} kPa on the roof", stress=on_top)
        yield self._new(Text("cover, {state}", state=name), "soil", values).on_roof(pressure)
        if surcharge := state.surcharge:
            values = Text("{pressure:g} kPa on the roof", pressure=surcharge)
            yield self._new(Text("surcharge, {state}", state=name), "soil", values).on_roof(self._even(surcharge))

    def _water_pressure(self, state: str, water: float) -> Loading:
        """All round the frame."""
        system, section = self.system, self.system.section
        pressure = Diagram.through([water, FAR], [0.0, WATER * (FAR - water)])
        below, above = (float(pressure.at(self.depth - y)) for y in (section.bottom, section.top))
        on_roof = self._over_roof(pressure)
        if system.profile and system.profile.pits:
            on_roof = roof_cover(system, system.profile, self.depth, water).water
            above = float(on_roof.area()) / (section.right - section.left)
        case = self._lateral(Text("water, {state}", state=state), "soil", {-1: pressure, 1: pressure})
        case.description += Text("; {below:.2f} under the base, {above:.2f} on the roof", below=below, above=above)
        return case.on_roof(on_roof).on_base(self._even(below), UP)

    def _earth_pressures(self, state: FrameState) -> Iterator[Arrangement]:
        """In kPa: the least is 0.5·K_agh·σ′_v, the greatest K_0·(σ′_v + p).

        Before the final state, compaction raises the greatest to e_vh (DIN 4085, 6.6.1). One-sided pressure is the
        greatest on one wall, and K_agh·σ′_v on the other. On a slope, the greatest uphill meets the least downhill.
        """
        actions, name, surcharge = self.system.actions, state.name, state.surcharge

        def on_both(title: Text, action: str, pressure: Callable[[WallSoil], Diagram]) -> Loading:
            return self._lateral(title, action, {sign: pressure(soil) for sign, soil in state.soils.items()})

        def compacted(soil: WallSoil) -> Diagram:
            even = Diagram([soil.ground.upper.top, FAR], [actions.compaction_pressure])
            return (even - soil.at_rest(surcharge)).at_least(NOTHING)

        least = on_both(Text("least earth pressure, {state}", state=name), "soil", lambda soil: soil.active * 0.5)
        yield Arrangement(Text("least earth pressure"), [least])
        greatest = [on_both(Text("greatest earth pressure, {state}", state=name), "at_rest", WallSoil.at_rest)]
        if surcharge:
            title = Text("surcharge on the walls, {state}", state=name)
            greatest.append(on_both(title, "soil", lambda soil: soil.at_rest_coefficients * surcharge))
        yield Arrangement(Text("greatest earth pressure"), greatest)
        if not state.final and actions.compaction_pressure:
            compaction = on_both(Text("compaction, {state}", state=name), "soil", compacted)
            yield Arrangement(Text("compaction pressure"), [*greatest, compaction])
        downhill = self.system.profile.downhill if self.system.profile and state.covered else 0
        for sign, side in traffic.SIDES.items():
            if not actions.one_sided_pressure and sign != -downhill:
                continue
            title = Text("at-rest pressure on the {side}, {state}", side=side, state=name)
            pushing = self._lateral(title, "at_rest", {sign: state.soils[sign].at_rest(surcharge)})
            active = state.soils[-sign].active
            if actions.one_sided_pressure:
                title = Text("active pressure opposite the {side}, {state}", side=side, state=name)
                yielding = self._lateral(title, "favourable", {-sign: active})
                yield Arrangement(Text("pressure from the {side}", side=side), [pushing, yielding])
            if sign == -downhill:
                title = Text("least pressure downhill, {state}", state=name)
                yielding = self._lateral(title, "favourable", {-sign: active * 0.5})
                yield Arrangement(Text("pressure of the slope"), [pushing, yielding])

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

    def _add_site_loads(self) -> None:
        """In every state with a cover."""
        permanent, groups = (
            site_groups(self.system, self.mesh, action, self.held) for action in ("permanent", "variable")
        )
        leaders = [groups] if len(groups) > _MOST_LEADERS else [[group] for group in groups]
        for state in (state for state in self.states if state.covered):
            state.optional = permanent
            state.variable += map(FrameVariableAction, leaders)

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
            depth = system.section.top + system.covers(self.depth)[0] if system.profile else self.depth
            groups.append(list(traffic.traffic_above(system, mesh, depth)))
            groups.append(list(traffic.traffic_beside(system, mesh, depth)))
        if any(groups):
            yield FrameVariableAction(groups)

    def _variable_surcharge(self) -> Iterator[FrameVariableAction]:
        """q on the roof and K_0·q on the walls, together or apart."""
        if pressure := self.system.variable_surcharge:
            above = self._new(
                Text("variable surcharge"), "variable", Text("{pressure:g} kPa on the roof", pressure=pressure)
            )
            on_walls = {
                sign: soil.at_rest_coefficients * pressure for sign, soil in wall_soils(self.system, None).items()
            }
            beside = self._lateral(Text("variable surcharge on the walls"), "variable", on_walls)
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
