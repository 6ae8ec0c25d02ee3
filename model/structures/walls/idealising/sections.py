"""The plane section of the calculation at a cut through a wall, in one stage."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from grundbau.calc.base.texts import Text
from grundbau.calc.ground.ground import Load, Occurrence, Side
from grundbau.calc.ground.soil import given
from grundbau.calc.walls.system.system import DEBRIS, Beyond, HeadForces, Seal, WallSection
from grundbau.model.geometry.plan import pit_width, runs_along
from grundbau.model.parts.loads import PERMANENT_SURCHARGE, EdgeLoad, HeadLoad, LineLoad, StripLoad
from grundbau.model.parts.project import Project, pit_of
from grundbau.model.parts.walls import Wall
from grundbau.model.parts.waterfronts import FloodLine, QuayLine
from grundbau.model.site.floors import deepest_floor
from grundbau.model.site.ground_model import ground_model, water_levels
from grundbau.model.site.stages import Progress
from grundbau.model.site.surcharges import SITUATION_OF_ACTION, occurrence_of, uniform_loads
from grundbau.model.site.surface import BEHIND, surface_behind
from grundbau.model.structures.walls.idealising.stretches import Cut


def depth_below(head: float, level: float) -> float:
    return round(head - level, 8)


class GroundProfile:
    """What all stages share at a cut. The layers are those at the wall."""

    def __init__(self, project: Project, wall: Wall, cut: Cut, head: float, *, closed: bool) -> None:
        self._project, self._wall, self.cut, self._head, self._closed = project, wall, cut, head, closed
        self._pit, ground = pit_of(project, wall), ground_model(project)
        point, self.surface = cut.edge.at(cut.station, 0, 0), surface_behind(project, self._pit, cut.edge, cut.station)
        self._strata = ground.strata_at(point, head)
        self._water = ground.water_at(point)
        if isinstance(self._pit, QuayLine) and (highest := water_levels(project, point)[1]) is not None:
            self._water = min(highest, head)  # a quay stands for good; higher water runs over its head
        self._level = ground.level_at(point)
        self._half_width, self._beyond = pit_width(self._pit, cut.edge) / 2, None
        entered = (*project.all_of(EdgeLoad), *(plant.strip for plant in project.plant_loads))
        self._edge_loads = [
            load for load in entered if load.excavation == self._pit.name and runs_along(load, cut.edge)
        ]
        if project.boreholes:
            depths = (head - ground.bottoms(cut.edge.in_plan(cut.station, BEHIND[::2]))).round(8)
            self._beyond = Beyond(ground.soils, tuple(BEHIND[::2].tolist()), tuple(map(tuple, depths.tolist())))

    def _loads(self, left_out: tuple[str, ...], acting: list[EdgeLoad]) -> Iterator[Load]:
        project, head = self._project, self._head
        uniform = tuple(load for load in project.uniform_loads if load.name not in left_out)
        yield from uniform_loads(replace(project, uniform_loads=uniform), self.surface.crest)
        beneath = list(self._beneath_plant(acting, sum(load.pressure for load in uniform)))
        yield from self._neighbours(left_out)
        in_pieces = {*(n.load.owner for n in self.cut.neighbours), *(plant for plant, _ in beneath)}
        for load in (load for load in acting if isinstance(load, StripLoad | LineLoad)):
            yield _load(replace(load, together=load.together or load.name) if load.name in in_pieces else load, head)
        yield from (load for _, load in beneath)

    def _beneath_plant(self, acting: list[EdgeLoad], uniform: float) -> Iterator[tuple[str, Load]]:
        """The strips of EAB EB 55 to 57 add to 10 kPa, which plant brings along wherever the uniform loads give less.

        That is in a pre-excavation, and in a stage that does without them. Each comes with the name of its plant.
        """
        plants, crest = {plant.name for plant in self._project.plant_loads}, self.surface.crest
        for plant in (load for load in acting if load.name in plants):
            occurrence = replace(occurrence_of(plant), together=plant.together or plant.name)
            load = partial(Load, variable=True, occurrence=occurrence)
            if crest > 0:
                name = Text("{load} (in the pre-excavation)", load=plant.name)
                yield plant.name, load(name, PERMANENT_SURCHARGE, 0.0, crest)
            if uniform < PERMANENT_SURCHARGE:
                name = Text("{load} (uniform part)", load=plant.name)
                yield plant.name, load(name, PERMANENT_SURCHARGE - uniform, crest)

    def _neighbours(self, left_out: tuple[str, ...]) -> Iterator[Load]:
        """The strips of one part act together. They are numbered, as a section tells its loads apart by name."""
        counts, outward = Counter(load.name for load in self._edge_loads), self.cut.edge.outward
        names = {*counts, *(n.load.owner for n in self.cut.neighbours), *(u.name for u in self._project.uniform_loads)}
        for load, strip in ((n.load, n.strip) for n in self.cut.neighbours if n.load.owner not in left_out):
            counts[load.owner] += 1
            while counts[load.owner] > 1 and f"{load.owner} ({counts[load.owner]})" in names:
                counts[load.owner] += 1
            buried = load.level is not None and load.level < self.surface.level_at(strip.near) - 1e-6
            towards = -(load.horizontal[0] * outward[0] + load.horizontal[1] * outward[1])
            number = counts[load.owner]
            yield Load(
                load.owner if number == 1 else f"{load.owner} ({number})",
                round(load.pressure * strip.share, 6),
                strip.near,
                strip.far,
                load.variable,
                round(max(towards, 0.0) * strip.share, 6),
                depth_below(self._head, load.level) if buried and load.level is not None else None,
                load.distribution,
                replace(load.occurrence, together=load.occurrence.together or load.owner)
                if load.variable
                else Occurrence(),
            )

    def _debris(self, water: float | None) -> tuple[HeadForces, ...]:
        """It floats wherever the water stands above the ground behind the wall."""
        line, ground = self._pit, depth_below(self._head, self.surface.points[0][1])
        if not isinstance(line, FloodLine) or not line.debris_impact or water is None or water >= ground:
            return ()
        occurrence = Occurrence(situation=SITUATION_OF_ACTION.get(line.impact_action, ""))
        return (
            HeadForces(DEBRIS, 0.0, line.debris_impact / line.impact_width, 0.0, True, occurrence, water, debris=True),
        )

    def _floor_in(self, progress: Progress) -> float:
        """What other parts dig is taken to be open once the wall's own pit is at its full depth."""
        if self.cut.trenches and progress.floor_level <= deepest_floor(self._project, self._pit) + 1e-9:
            return self.cut.floor
        return max(progress.floor_level, self.cut.floor)

    def section(self, progress: Progress) -> WallSection:
        project, pit, head, strata, stage = self._project, self._pit, self._head, self._strata, progress.stage
        floor, half_width = depth_below(head, self._floor_in(progress)), self._half_width
        levels = *progress.waters(self._water), self._water
        outer, inner, original = (None if level is None else depth_below(head, level) for level in levels)
        if inner is not None and self.cut.trenches:  # they are kept as dry as their own parts say
            inner = max(inner, *(depth_below(head, given(t.water, t.floor)) for t in self.cut.trenches))
        if not self._closed and outer is not None and inner is not None:  # between piles, the water levels out
            inner = min(inner, max(outer, floor))
        acting = [load for load in self._edge_loads if load.name not in stage.without_loads]
        rise = half_width * math.tan(math.radians(self._wall.earth_pressure.floor_slope))
        seals = (
            Seal(
                s.name,
                depth_below(head, s.bottom_level + s.thickness),
                depth_below(head, s.bottom_level),
                s.unit_weight,
            )
            for s in project.sealing_bases
            if s.excavation == pit.name
        )
        return WallSection(
            place="",
            stage=stage.name,
            situation=stage.situation,
            back=Side(
                strata,
                tuple((x, depth_below(head, z if x else min(z, head))) for x, z in self.surface.points),
                outer,
                self.surface.slope_beyond,
                tuple(load for load in self._loads(stage.without_loads, acting) if load.magnitude or load.horizontal),
            ),
            pit=Side(strata, ((0.0, floor), *([(half_width, floor - rise)] if rise else [])), inner),
            undug=Side(strata, ((0.0, depth_below(head, self._level)),), original),
            beyond=self._beyond,
            half_width=half_width,
            head_loads=tuple(
                HeadForces(p.name, p.vertical, p.horizontal, p.moment, p.action != "permanent", occurrence_of(p))
                for p in acting
                if isinstance(p, HeadLoad)
            )
            + self._debris(outer),
            seal=next(seals, None),
        )


def _load(load: StripLoad | LineLoad, head: float) -> Load:
    magnitude, width = (load.pressure, load.width) if isinstance(load, StripLoad) else (load.force, 0.0)
    depth = None if load.level is None else depth_below(head, load.level)
    place = load.distance, load.distance + width
    return Load(
        load.name,
        magnitude,
        *place,
        load.action != "permanent",
        load.horizontal,
        depth,
        load.distribution,
        occurrence_of(load),
    )
