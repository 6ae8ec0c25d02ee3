"""What the site does to a cofferdam: loads on its crest and beside it, digging in front, and other waters."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from grundbau.calc.base.texts import Text
from grundbau.calc.cofferdams.system import LEAST_EMBEDMENT, Dam
from grundbau.calc.ground.ground import Load
from grundbau.calc.ground.soil import given
from grundbau.model.account.influences import WEDGE, Digging, Flood, Pressure, UniformPressure, overlaps
from grundbau.model.account.ledger import Entry, left_out
from grundbau.model.account.spreading import Patch, band, seen_from, strips_behind
from grundbau.model.geometry.plan import Edge, edge_between
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.cofferdams import Cofferdam
from grundbau.model.site.surcharges import uniform_totals
from grundbau.model.traits import DesignContext

_SCOPE = 3.0
"""Loads are applied up to so many widths or heights of the dam from it, whichever is more."""
_LIGHT = 50.0
"""Up to this pressure in kPa, even a narrow load is put on the whole crest."""
_AT_THE_WALL = 0.5
"""What reaches so many m beyond a wall's axis ends at that wall."""


def wall_of(axis: Edge, width: float, side: int) -> Edge:
    """The loaded wall (1) or the air-side one (−1), with outward away from the dam."""
    outward = side * axis.outward[0], side * axis.outward[1]
    return replace(axis, start=axis.at(0, side * width / 2, 0)[:2], outward=outward)


class _Strip(NamedTuple):
    load: Pressure
    side: int
    patch: Patch


class DamSurroundings:
    """``dams`` are the sections as its own inputs give them."""

    def __init__(self, project: Project, part: Cofferdam, dams: Sequence[Dam], context: DesignContext) -> None:
        self._part, self._dams, self._axis = part, dams, edge_between(*part.axis)
        self._half, self._scope = dams[0].width / 2, _SCOPE * max(dams[0].width, dams[0].toe)
        self._body = band(self._axis, -self._half, self._half)
        self._uniform, self._strips, self._on_crest = uniform_totals(project), list[_Strip](), list[Pressure]()
        self.entries = [
            Entry(load, Text("on the ground and on the crest")) for load in context.of_kind(UniformPressure)
        ]
        others = {other.name for other in project.all_of(Cofferdam)}
        loads = context.of_kind(Pressure)
        self._joined = {p.owner for p in loads if p.owner in others and p.plan.distance(self._body) < _AT_THE_WALL}
        for load in loads:
            self.entries += self._take(load)
        self.floor = min((d.floor for d in context.of_kind(Digging) if self._lowers_floor(d)), default=math.inf)
        """The level to which other parts dig the air side."""
        self.entries += (entry for digging in context.of_kind(Digging) for entry in self._digging_entries(digging))
        self.entries += (entry for flood in context.of_kind(Flood) for entry in self._flood_entries(flood))

    def _take(self, load: Pressure) -> Iterator[Entry]:
        if load.owner in self._joined:
            yield left_out(load, Text("The two dams meet. Each is designed as endless, and their junction is not."))
        elif load.occurrence.situation:
            yield left_out(load, Text("A cofferdam is designed in the project's situation only."))
        elif any(load.horizontal):
            yield left_out(load, Text("Its horizontal force is not applied to a cofferdam."))
        else:
            yield from self._take_on_crest(load)
            for side in (1, -1):
                yield from self._take_beside(load, side)

    def _take_on_crest(self, load: Pressure) -> Iterator[Entry]:
        if not overlaps(load.plan, self._body):
            return
        area = seen_from(self._axis, load.plan.intersection(self._body))
        first, _, last, _ = area.bounds
        if load.level is not None and load.level <= max(dam.level(dam.bed) for dam in self._dams):
            yield left_out(load, Text("It acts in the ground under the fill."))
        elif load.pressure > _LIGHT and area.area / (last - first) < self._half:
            yield left_out(load, Text("A heavy load on less than half the width of the crest is not calculated."))
        else:
            self._on_crest.append(load)
            yield Entry(load, Text("{pressure:.1f} kPa anywhere on the crest, as variable", pressure=load.pressure))

    def _take_beside(self, load: Pressure, side: int) -> Iterator[Entry]:
        wall = wall_of(self._axis, 2 * self._half, side)
        for patch in (patch for patch in strips_behind(wall, load.plan) if patch.near < self._scope):
            self._strips.append(_Strip(load, side, patch))
            numbers = {"pressure": load.pressure * patch.share, "near": patch.near, "far": patch.far}
            if side > 0:
                how = Text("{pressure:.1f} kPa from {near:.2f} to {far:.2f} m behind the loaded wall", **numbers)
            else:
                how = Text(
                    "{pressure:.1f} kPa from {near:.2f} to {far:.2f} m in front, only where it drives a slip circle",
                    **numbers,
                )
            yield Entry(load, how)

    def _only_in_front(self, digging: Digging) -> bool:
        return not overlaps(digging.plan, band(self._axis, _AT_THE_WALL - self._half, self._half + self._scope))

    def _keeps_the_water(self, digging: Digging) -> bool:
        """Whether its water stands no lower than that which is given for the air side."""
        return given(digging.water, digging.floor) >= given(self._part.air_side_water_level, -math.inf)

    def _lowers_floor(self, digging: Digging) -> bool:
        """In the passive wedge, if it leaves at least half the embedment. A deeper pit needs a design of its own."""
        embedment = max(dam.toe - dam.floor for dam in self._dams)
        if self._part.on_rock or digging.floor - self._part.toe_level < max(embedment / 2, LEAST_EMBEDMENT):
            return False
        wedge = band(self._axis, -self._half - WEDGE * embedment, -self._half)
        return overlaps(digging.plan, wedge) and self._only_in_front(digging) and self._keeps_the_water(digging)

    def _digging_entries(self, digging: Digging) -> Iterator[Entry]:
        near = overlaps(digging.plan, band(self._axis, -self._half - 2 * self._scope, -self._half))
        floor = min(self.floor, max(dam.level(dam.floor) for dam in self._dams))
        if not (near and self._only_in_front(digging)) or digging.floor < floor - 1e-6:
            return
        if self._keeps_the_water(digging):
            yield Entry(digging, Text("within the floor of the air side, at {floor:g}", floor=floor))
        else:
            yield left_out(digging, Text("Its water is lower than the air_side_water_level."))

    def _flood_entries(self, flood: Flood) -> Iterator[Entry]:
        in_front = overlaps(flood.plan, band(self._axis, -self._half - self._scope, -self._half - _AT_THE_WALL))
        embedded = any(dam.toe > dam.bed + 1e-6 for dam in self._dams)
        near = flood.plan.distance(self._body) < (2 * self._scope if embedded else _AT_THE_WALL)
        outer, air = (min(dam.level(getattr(dam, key)) for dam in self._dams) for key in ("outer_water", "air_water"))
        if near and flood.level <= (air if in_front and flood.owner not in self._joined else outer) + 1e-6:
            yield Entry(flood, Text("within its own water levels"))

    def stations(self) -> list[float]:
        """One for each set of strips that act together and are not all part of a larger set."""
        ends = {min(max(end, 0.0), self._axis.length) for s in self._strips for end in (s.patch.first, s.patch.last)}
        sets = {self._at(station): station for station in (sum(pair) / 2 for pair in itertools.pairwise(sorted(ends)))}
        return [station for own, station in sets.items() if own and not any(own < other for other in sets)]

    def _at(self, station: float) -> frozenset[int]:
        return frozenset(n for n, strip in enumerate(self._strips) if strip.patch.first <= station <= strip.patch.last)

    def loaded(self, dam: Dam, station: float) -> Dam:
        """Loads on the crest add up where they overlap."""
        crest = [load.plan.intersection(self._body) for load in self._on_crest]
        sums = (sum(p.pressure for p in self._on_crest if overlaps(p.plan, own)) for own in crest)
        pressure = max(sums, default=0.0) + sum(self._uniform)
        names = Text("Uniform loads"), Text("{load} (variable part)", load=Text("Uniform loads"))
        wide = [
            Load(name, q, 0.0, variable=bool(n))
            for n, (name, q) in enumerate(zip(names, self._uniform, strict=True))
            if q
        ]
        strips = [self._strips[number] for number in sorted(self._at(station))]
        return replace(
            dam,
            surcharge=dam.surcharge + pressure,
            partly_loaded=bool(crest),
            behind=(*wide, *(_as_load(dam, strip, dam.bed) for strip in strips if strip.side > 0)),
            in_front=tuple(_as_load(dam, strip, dam.floor) for strip in strips if strip.side < 0),
        )


def _as_load(dam: Dam, strip: _Strip, surface: float) -> Load:
    load, patch = strip.load, strip.patch
    depth = dam.top_level - given(load.level, math.inf)
    return Load(
        load.owner,
        round(load.pressure * patch.share, 3),
        patch.near,
        patch.far,
        variable=load.variable,
        depth=depth if depth > surface + 1e-6 else None,
    )
