"""What the rest of the site does to a pile foundation, and why some of it does no harm."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import given
from grundbau.calc.piles.combinations import MOST_COMBINATIONS, GroupedLoad, combination_count
from grundbau.calc.piles.system import CapAction, LoadBesidePiles
from grundbau.model.account.influences import (
    Basement,
    Digging,
    Influence,
    Pressure,
    UniformPressure,
    dug_surface,
    overlaps,
)
from grundbau.model.account.ledger import Entry, left_out
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.piles import Pile, PileFoundation
from grundbau.model.site.ground_model import ground_model
from grundbau.model.structures.piles.placing import dug_round, ground_at, on_cap, own, pile_in_plan, toe_depth
from grundbau.model.structures.piles.reach import (
    BEDDING,
    SQUEEZED,
    cap_plan,
    compressible_layers,
    reach_with,
    shafts_in_plan,
    surface_level,
)

LOWER_GROUND, LEAST_IN_GROUND = 0.5, 0.5
"""By so many m the ground beside a pile may lie lower; and so far a pile is taken to reach below any floor."""
_SHAFT_ZONE = 3.0
"""The ground carries a shaft up to so many diameters away."""


@dataclass(frozen=True, kw_only=True)
class PileForce(Pressure):
    """What piles pass to the ground, on a raft that stands for them."""


def floor_at(foundation: PileFoundation, pile: Pile, diggings: Iterable[Digging]) -> float:
    """The level of the lowest digging round a pile; ∞ if there is none."""
    return min((digging.floor for digging in diggings if dug_round(foundation, pile, digging)), default=np.inf)


class PileSurroundings:
    """Of all that is within reach of piles of one common length."""

    def __init__(
        self, project: Project, foundation: PileFoundation, influences: Iterable[Influence], length: float
    ) -> None:
        self._project, self._foundation, self._length = project, foundation, length
        self._piles, reach = own(project.piles, foundation), reach_with(project, foundation, length)
        self._plan, self._surface = shafts_in_plan(project, foundation, length), surface_level(project, foundation)
        within = [influence for influence in influences if influence.bears_on(reach)]
        self.diggings = [influence for influence in within if isinstance(influence, Digging)]
        self._entering = [
            min(
                foundation.level - max(ground_at(project, foundation, pile).top, 0.0),
                floor_at(foundation, pile, self.diggings),
            )
            for pile in self._piles
        ]
        """The level at which each pile enters the ground."""
        layers = (one for one in compressible_layers(project, foundation, length) if one[1] < max(self._entering))
        self._soft = min(layers, key=lambda layer: layer[1], default=None)
        self.ground_loads, self.cap_loads = list[LoadBesidePiles](), list[CapAction]()
        self.entries = [entry for influence in within for entry in self._entries(influence)]

    def _entries(self, influence: Influence) -> Iterator[Entry]:
        if isinstance(influence, Digging):
            yield from self._digging(influence)
        elif isinstance(influence, Basement):
            if influence.floor >= min(self._entering) - LOWER_GROUND:
                yield Entry(influence, Text("it ends above the ground that holds the piles"))
        elif isinstance(influence, PileForce):
            yield self._other_piles(influence)
        elif isinstance(influence, UniformPressure):
            yield self._uniform(influence)
        elif isinstance(influence, Pressure):
            yield from self._on_the_cap(influence)
            yield from self._on_the_ground(influence)

    def _digging(self, digging: Digging) -> Iterator[Entry]:
        """Beside a pile it does harm within 45° from its floor, and within the ground that carries or beds the pile."""
        foundation, floor = self._foundation, digging.floor
        zone = foundation.pile_diameter * (BEDDING if foundation.analysis.lateral_bedding else _SHAFT_ZONE)
        if bare := [pile for pile in self._piles if dug_round(foundation, pile, digging)]:
            yield Entry(digging, Text("as the ground at the piles, at {floor:g}", floor=floor))
            if any(foundation.level - toe_depth(pile, self._length) > floor - LEAST_IN_GROUND for pile in bare):
                yield left_out(digging, Text("Its floor at {floor:g} lays the toes of piles bare.", floor=floor))
            if floor < min(foundation.level, self._surface) - 0.01 and own(self._project.pile_load_tests, foundation):
                yield left_out(
                    digging, Text("The load tests may include skin friction in the ground that it takes away.")
                )
        gaps = [
            gap
            for pile, enters in zip(self._piles, self._entering, strict=True)
            if (depth := enters - floor) > LOWER_GROUND and (gap := self._gap(pile, digging)) < max(depth, zone)
        ]
        if gaps:
            why = Text(
                "It is dug down to {floor:g}, {gap:.1f} m beside a pile. The ground there relaxes and moves, but the "
                "piles are designed as in whole, level ground.",
                floor=floor,
                gap=min(gaps),
            )
            yield left_out(digging, why)
        elif not bare:
            yield Entry(digging, Text("no harm: it stays clear of the ground that holds the piles"))

    def _gap(self, pile: Pile, digging: Digging) -> float:
        """To the part of the pile above the floor."""
        depth = min(self._foundation.level - digging.floor, toe_depth(pile, self._length))
        return float(digging.plan.distance(pile_in_plan(self._foundation, pile, 0.0, depth)))

    def _other_piles(self, force: PileForce) -> Entry:
        if force.plan.distance(self._plan) < (BEDDING - 1) * self._foundation.pile_diameter:
            return left_out(force, Text("Its piles stand within 8·D, so both foundations act as one group."))
        return Entry(force, Text("no harm: its piles stand more than 8·D away, and carry their load themselves"))

    def _uniform(self, load: UniformPressure) -> Entry:
        if self._foundation.neutral_level is not None:
            return Entry(load, Text("on all the ground beside the cap: it adds to the negative skin friction"))
        return self._without_drag(load, near_soft_soil=True)

    def _without_drag(self, load: Influence, *, near_soft_soil: bool) -> Entry:
        if not self._soft:
            return Entry(
                load, Text("no harm beside the cap: the ground is firm, so it neither drags nor pushes the piles")
            )
        if not near_soft_soil:
            return Entry(load, Text("no harm: it lies below the compressible soil, or too far from it"))
        why = Text(
            'It compresses "{soil}", which then hangs on the piles and no longer carries them. Give a neutral_level.',
            soil=self._soft[0].name,
        )
        return left_out(load, why)

    def _level_of(self, load: Pressure) -> float:
        point = np.array(shapely.shortest_line(load.plan, self._plan).coords[:1])
        return given(
            load.level, float(dug_surface(ground_model(self._project).surface(point), point, self.diggings)[0])
        )

    def _on_the_ground(self, load: Pressure) -> Iterator[Entry]:
        foundation, level, distance = self._foundation, self._level_of(load), load.plan.distance(self._plan)
        if level >= foundation.level and not overlaps(load.plan, load.plan.difference(cap_plan(foundation))):
            return
        depth = max(level, self._surface) - self._soft[1] if self._soft else 0.0
        squeezes = bool(self._soft and level > self._soft[1] and distance < SQUEEZED * depth)
        if foundation.neutral_level is None:
            yield self._without_drag(load, near_soft_soil=squeezes)
        elif level > foundation.neutral_level:
            self._add_ground_load(load, level, distance)
            how = Text(
                "{pressure:.1f} kPa, {distance:.2f} m from the piles: its σ_z adds to the negative skin friction",
                pressure=load.pressure,
                distance=distance,
            )
            yield Entry(load, how)
        elif squeezes:
            yield left_out(load, Text("It compresses the soil below the neutral_level."))
        else:
            yield self._without_drag(load, near_soft_soil=False)
        if self._soft and squeezes and not load.plan.contains(self._plan.buffer(depth)):
            why = Text('It lies to one side, so "{soil}" may flow against the piles.', soil=self._soft[0].name)
            yield left_out(load, why)

    def _add_ground_load(self, load: Pressure, level: float, distance: float) -> None:
        for part in shapely.get_parts(on_cap(self._foundation, load.plan)) if load.pressure else ():
            plan = shapely.geometry.polygon.orient(part)
            rings = tuple(np.array(ring.coords) for ring in (plan.exterior, *plan.interiors))
            depth = self._foundation.level - level
            self.ground_loads.append(
                LoadBesidePiles(name=load.owner, pressure=load.pressure, rings=rings, depth=depth, distance=distance)
            )

    def _on_the_cap(self, load: Pressure) -> Iterator[Entry]:
        """What lies over the cap is a variable load, so that it never helps; unless it could drive a mechanism."""
        foundation, cap = self._foundation, cap_plan(self._foundation)
        if not overlaps(load.plan, cap) or self._level_of(load) < foundation.level:
            return
        area = on_cap(foundation, load.plan.intersection(cap))
        force = np.array([0.0, 0.0, -load.pressure * area.area])
        forces = np.concatenate([force, np.cross((area.centroid.x, area.centroid.y, 0.0), force)])
        action = CapAction(name=load.owner, forces=forces, variable=True, together=load.owner)
        variable: list[GroupedLoad] = [
            *(one for one in own(self._project.pile_loads, foundation) if one.action == "variable"),
            *self.cap_loads,
            action,
        ]
        if (
            any(load.horizontal)
            or not self._takes_any_vertical_load()
            or combination_count(variable) > MOST_COMBINATIONS
        ):
            yield left_out(load, Text("It lies on the cap, but acts there only if it is given as a pile load."))
        else:
            self.cap_loads.append(action)
            yield Entry(load, Text("on the cap, as a variable load of {force:.0f} kN", force=-force[2]))

    def _takes_any_vertical_load(self) -> bool:
        options = self._foundation.analysis
        if options.lateral_bedding and options.pile_heads == "fixed":
            return True
        spread = shapely.MultiPoint([(pile.x, pile.y) for pile in self._piles]).convex_hull.area > 1e-3
        return spread and (options.lateral_bedding or not any(pile.rake for pile in self._piles))
