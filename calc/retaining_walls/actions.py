"""The characteristic forces on the wall and the soil above its heel, case by case."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.diagram import NOTHING, Diagram, merged
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.concrete.materials import UNIT_WEIGHT
from grundbau.calc.ground.ground import Load, Side
from grundbau.calc.ground.soil import given
from grundbau.calc.retaining_walls.pressures import Thrust, thrust_on_cut, thrusts_on_concrete
from grundbau.calc.retaining_walls.system import CantileverSite, CantileverSystem

_SHORTEST_CONTACT = 0.01
"""As a share of the width."""


@dataclass(frozen=True, eq=False)
class CantileverAction:
    name: str
    vertical: float = 0.0
    """Downwards."""
    x: float = 0.0
    horizontal: float = 0.0
    """Towards the toe."""
    y: float = 0.0
    """Above the underside of the slab."""
    variable: bool = False
    spread: Diagram | None = None
    """The vertical force over x; None if it acts on the end of the heel."""
    is_uplift: bool = False
    """The water under the slab."""
    couple: float = 0.0
    """In kNm/m; it tips the wall towards the toe."""


Actions = tuple[CantileverAction, ...]


class SplitForce(NamedTuple):
    """A characteristic force in kN/m, by the kind of its actions."""

    permanent: float
    variable: float


@dataclass(frozen=True, eq=False)
class CantileverCase:
    name: str
    width: float
    actions: tuple[CantileverAction, ...]
    permanent: "CantileverCase | None" = None
    """The same without the variable load, if it has one."""

    def split(self, force_of: Callable[[CantileverAction], float]) -> SplitForce:
        return SplitForce(
            permanent=sum(force_of(action) for action in self.actions if not action.variable),
            variable=sum(force_of(action) for action in self.actions if action.variable),
        )

    @cached_property
    def vertical(self) -> float:
        return sum(action.vertical for action in self.actions)

    @cached_property
    def horizontal(self) -> float:
        return sum(action.horizontal for action in self.actions)

    @cached_property
    def moment(self) -> float:
        """About the middle of the base; positive presses the toe down."""
        return sum(a.horizontal * a.y + a.vertical * (self.width / 2 - a.x) + a.couple for a in self.actions)

    @property
    def eccentricity(self) -> float:
        """e = M_k / V_k in m, towards the toe. A wall that floats has its resultant on the edge."""
        return self.moment / self.vertical if self.vertical > 1e-6 else self.width / 2

    @property
    def stands(self) -> bool:
        return abs(self.eccentricity) < self.width / 2

    @cached_property
    def base_pressure(self) -> Diagram:
        """In kPa over x, linear and without tension.

        σ = V/b·(1 ± 6·e/b) while |e| ≤ b/6; beyond that, a triangle of the length 3·(b/2 − |e|). A wall that tips
        stands on its edge, which bounds the forces in its slab.
        """
        width, force, offset = self.width, max(self.vertical, 0.0), self.eccentricity
        if abs(offset) <= width / 6:
            return Diagram.through([0, width], force / width * (1 + np.array([6, -6]) * offset / width))
        contact = max(3 * (width / 2 - abs(offset)), _SHORTEST_CONTACT * width)
        if offset > 0:
            return Diagram.through([0, contact, width], [2 * force / contact, 0, 0])
        return Diagram.through([0, width - contact, width], [0, 0, 2 * force / contact])


def pore_pressure(side: Side, down_to: float) -> Diagram:
    top = min(given(side.water, down_to), down_to)
    return Diagram.through([top, down_to], side.pore_pressure([top, down_to]) if top < down_to else [0.0, 0.0])


def _weight(
    name: Text, load: Diagram, *, variable: bool = False, is_uplift: bool = False
) -> Iterator[CantileverAction]:
    if abs(force := float(load.area())) > 1e-6:
        yield CantileverAction(name, force, load.centroid(), variable=variable, spread=load, is_uplift=is_uplift)


def _even(start: float, end: float, pressure: float) -> Diagram:
    return Diagram([start, end], [pressure])


@dataclass(frozen=True, eq=False)
class CantileverBody:
    """The wall at one site, with a base of one width."""

    system: CantileverSystem
    site: CantileverSite
    width: float

    @cached_property
    def fill(self) -> Side:
        return self.system.fill(self.site)

    @cached_property
    def behind(self) -> Side:
        """The backfill beyond the end of the heel."""
        return self.fill.behind(self.width - self.system.back_top)

    @cached_property
    def cut(self) -> Thrust:
        return thrust_on_cut(self.system, self.behind, self.system.stem)

    @cached_property
    def slab_end(self) -> tuple[Thrust, ...]:
        """For stability, and for the members."""
        return thrusts_on_concrete(
            self.system, self.behind, self.system.height, 0.0, 0.0, self.system.analysis.at_rest_share
        )

    @cached_property
    def on_stem(self) -> Thrust:
        system = self.system
        return thrusts_on_concrete(system, self.fill, system.stem, system.batter, system.analysis.at_rest_share)[0]

    def compacted(self, load: float, *, variable: bool = False) -> Diagram:
        """On the stem. The compaction pressure remains only where it is the greater (DIN 4085, 6.6.1)."""
        least = _even(0, self.system.stem, self.system.analysis.compaction_pressure)
        return self.on_stem.under(load, variable=variable).at_least(least)

    @cached_property
    def net_water(self) -> Diagram:
        return pore_pressure(self.fill, self.system.height) - pore_pressure(self.site.in_front, self.system.height)

    @cached_property
    def stability_cases(self) -> list[CantileverCase]:
        """With active pressure on the cut. The least weight comes with the surcharge behind it, or with none."""
        system, low = self.system, self.system.analysis.lower_concrete_weight
        light, heavy = (
            (*self._concrete(low), *self._backfill_and_water),
            (*self._concrete(UNIT_WEIGHT), *self._backfill_and_water, *self._soil_on_toe),
        )
        soil = self._on_cut(Text("Earth pressure"), lambda thrust: thrust.soil)
        behind = (
            *self._on_cut(Text("Surcharge"), lambda thrust: thrust.per_load * system.permanent_load),
            *self._on_cut(Text("Permanent loads nearby"), lambda thrust: thrust.permanent_strips),
            *self._pushing_over_heel(variable=False),
            *self._pushing_at_head(variable=False),
        )
        moving = (
            *self._on_cut(Text("Variable load"), lambda thrust: thrust.per_load * system.variable_load, variable=True),
            *self._on_cut(Text("Variable loads nearby"), lambda thrust: thrust.variable_strips, variable=True),
            *self._pushing_over_heel(variable=True),
            *self._pushing_at_head(variable=True),
        )
        on_heel, moving_on_heel = self._loads_on_heel
        return [
            *self._cases(Text("least weight"), (*light, *soil, *behind), (), moving),
            *self._cases(Text("greatest weight"), (*heavy, *on_heel, *soil, *behind), moving_on_heel, moving),
            *(self._cases(Text("no surcharge"), (*light, *soil), (), ()) if behind else ()),
        ]

    @cached_property
    def member_cases(self) -> list[CantileverCase]:
        """With the pressure on the stem itself, whose wall friction is left out."""
        system, end = self.system, self.slab_end[1]
        load, extra, (on_heel, moving_on_heel) = system.permanent_load, system.variable_load, self._loads_on_heel
        permanent = (
            *self._concrete(UNIT_WEIGHT),
            *self._backfill_and_water,
            *on_heel,
            *self._pressure(Text("Earth pressure on the stem"), self.compacted(load), 0.0),
            *self._pressure(Text("Earth pressure on the slab"), self._on_slab(end.under(load)), end.friction),
            *self._pushing_at_head(variable=False),
        )
        more = self.compacted(load + extra, variable=True) - self.compacted(load)
        on_slab = self._on_slab(end.per_load * extra + end.variable_strips)
        moving = (
            *self._pressure(Text("Variable load on the stem"), more, 0.0, variable=True),
            *self._pressure(Text("Variable load on the slab"), on_slab, end.friction, variable=True),
            *self._pushing_at_head(variable=True),
        )
        cases = list(self._cases(Text("pressure on the stem"), permanent, moving_on_heel, moving))
        if self._soil_on_toe:
            cases += self._cases(
                Text("pressure on the stem, soil on the toe"), (*permanent, *self._soil_on_toe), moving_on_heel, moving
            )
        return cases

    def _cases(self, name: Text, permanent: Actions, on_heel: Actions, pushing: Actions) -> Iterator[CantileverCase]:
        """Without the variable loads and with them. A weight that may help is there in one case and absent in another.

        Those are the loads on the toe and on the stem's head, and a variable strip over the heel.
        """
        ways = [(Text("the variable load"), (*on_heel, *pushing))] if on_heel or pushing else []
        if on_heel and pushing and (self.system.head.variable or any(load.variable for load in self.site.loads)):
            ways += [
                (Text("the variable thrust alone"), pushing),
                (Text("the variable load on the heel alone"), on_heel),
            ]
        lasting, moving = (self._loads_on_front(variable=variable) for variable in (False, True))
        if moving:
            front = Text("the variable weight on toe or head")
            ways += [(front, moving), *((joined(Text(" and "), (how, front)), (*own, *moving)) for how, own in ways)]
        bases = [(name, permanent)]
        if lasting:
            bases.append((Text("{case}, weight on toe or head", case=name), (*permanent, *lasting)))
        for title, actions in bases:
            yield (case := CantileverCase(title, self.width, actions))
            for how, variable in ways:
                named = Text("{case}, with {loads}", case=title, loads=how)
                yield CantileverCase(named, self.width, (*actions, *variable), case)

    def _strips_between(self, start: float, end: float, *, variable: bool) -> Iterator[tuple[Load, float, float]]:
        """Those above the base, each with the x between which it lies within these limits."""
        shift = self.system.back_top
        for load in self.site.loads:
            first, last = max(load.start + shift, start), min(load.end + shift, end)
            if load.variable == variable and last > first and given(load.depth, 0.0) < self.system.height:
                yield load, first, last

    def _strip_weights(self, start: float, end: float, *, variable: bool) -> Iterator[CantileverAction]:
        for load, first, last in self._strips_between(start, end, variable=variable):
            name = Text("{load}, over the slab", load=load.name)
            yield from _weight(name, _even(first, last, load.magnitude), variable=variable)

    def _loads_on_front(self, *, variable: bool) -> Actions:
        system, head = self.system, self.system.head
        on_head = _even(system.toe, system.back_top, head.vertical / system.top_thickness)
        return (
            *(_weight(Text("Load at the head"), on_head, variable=variable) if head.variable == variable else ()),
            *self._strip_weights(0.0, system.back_top, variable=variable),
        )

    def _pushing_over_heel(self, *, variable: bool) -> Iterator[CantileverAction]:
        """The horizontal part of the strips that stand on the body."""
        system = self.system
        for load, first, last in self._strips_between(system.back_top, self.width, variable=variable):
            if force := load.horizontal * (last - first):
                y = system.height - given(load.depth, float(self.fill.depth_at(last - system.back_top)))
                name = Text("{load}, over the slab", load=load.name)
                yield CantileverAction(name, horizontal=force, y=y, variable=variable)

    def _pushing_at_head(self, *, variable: bool) -> Iterator[CantileverAction]:
        head = self.system.head
        if head.variable == variable and (head.horizontal or head.moment):
            name, y = Text("Load at the head"), self.system.height
            yield CantileverAction(name, horizontal=head.horizontal, y=y, variable=variable, couple=head.moment)

    def _on_slab(self, pressure: Diagram) -> Diagram:
        return pressure.between(self.system.stem, self.system.height)

    def _pressure(
        self, name: Text, pressure: Diagram, friction: float, *, variable: bool = False
    ) -> Iterator[CantileverAction]:
        if abs(force := float(pressure.area())) > 1e-6:
            vertical, y = force * math.tan(math.radians(friction)), self.system.height - pressure.centroid()
            yield CantileverAction(name, vertical, self.width, force, y, variable)

    def _on_cut(self, name: Text, part: Callable[[Thrust], Diagram], *, variable: bool = False) -> Actions:
        cut, end = part(self.cut), part(self.slab_end[0])
        return (
            *self._pressure(Text("{action}, on the cut", action=name), cut, self.cut.friction, variable=variable),
            *self._pressure(
                Text("{action}, on the slab", action=name),
                self._on_slab(end),
                self.slab_end[0].friction,
                variable=variable,
            ),
        )

    def _concrete(self, unit_weight: float) -> Iterator[CantileverAction]:
        s = self.system
        yield from _weight(Text("Slab"), _even(0, self.width, unit_weight * s.slab))
        yield from _weight(
            Text("Stem"), Diagram.through([s.toe, s.back_top, s.back_foot], [1, 1, 0]) * (unit_weight * s.stem)
        )

    @cached_property
    def _loads_on_heel(self) -> tuple[Actions, Actions]:
        """The permanent ones, and the variable ones."""
        system, unit = self.system, _even(self.system.back_top, self.width, 1.0)
        permanent = _weight(Text("Surcharge over the heel"), unit * system.permanent_load)
        moving = _weight(Text("Variable load over the heel"), unit * system.variable_load, variable=True)
        return (
            (*permanent, *self._strip_weights(system.back_top, self.width, variable=False)),
            (*moving, *self._strip_weights(system.back_top, self.width, variable=True)),
        )

    @cached_property
    def _soil_on_toe(self) -> tuple[CantileverAction, ...]:
        stress = max(float(self.site.in_front.stress.at(self.system.stem)), 0.0)
        return tuple(_weight(Text("Soil on the toe"), _even(0, self.system.toe, stress)))

    @cached_property
    def _backfill_and_water(self) -> tuple[CantileverAction, ...]:
        """The soil behind the stem with the water in it, and the other water."""
        s, fill, front = self.system, self.fill, self.site.in_front
        kinks = [x + s.back_top for x, _ in fill.surface]
        kinks.append(s.toe + s.thickness_at(given(fill.water, 0.0)))

        def columns(start: float, end: float, depths: tuple[float, float]) -> Diagram:
            if end - start < 1e-6:
                return NOTHING
            xs = merged([start, end], np.clip(kinks, start, end))
            zs = np.interp(xs, [start, end], depths)
            above = fill.overburden.at(np.maximum(xs - s.back_top, 0))
            return Diagram.through(xs, above + fill.stress.at(zs) + fill.pore_pressure(zs))

        under = [-float(side.pore_pressure(s.height)) for side in (front, fill)]
        return (
            *_weight(Text("Soil on the batter"), columns(s.back_top, s.back_foot, (0.0, s.stem))),
            *_weight(Text("Soil on the heel"), columns(s.back_foot, self.width, (s.stem, s.stem))),
            *_weight(Text("Water on the toe"), _even(0, s.toe, float(front.pore_pressure(s.stem)))),
            *_weight(Text("Water under the slab"), Diagram.through([0, self.width], under), is_uplift=True),
            *self._pressure(Text("Water behind"), pore_pressure(fill, s.height), 0.0),
            *self._pressure(Text("Water in front"), pore_pressure(front, s.height) * -1.0, 0.0),
        )

    @cached_property
    def subsoils(self) -> dict[str, Side]:
        """The ground in front and under the slab: drained, and undrained if it has c_u.

        Water that stands behind the wall also fills the ground under it.
        """
        site, base = self.site, self.system.height
        water = site.water_in_front
        if site.water_behind is not None:
            water = min(given(water, math.inf), max(site.water_behind, base))
        states = {"drained": site.strata, "undrained": site.undrained(base)}
        return {name: Side(strata, ((0.0, site.front),), water) for name, strata in states.items() if strata}
