"""The construction stages of an excavation, as given or as generated from its supports."""

import itertools
from dataclasses import dataclass, replace

from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import given
from grundbau.calc.walls.system.system import STAGE
from grundbau.model.parts.project import Project, given_stages, replaced, supports_of, walls_of
from grundbau.model.parts.site import Excavation
from grundbau.model.parts.walls import Stage, SupportSlab, WallSupport
from grundbau.model.parts.waterfronts import FloodLine, Waterfront
from grundbau.model.site.floors import areas_in, deepest_floor
from grundbau.model.site.surface import highest_water, surface_range

_TOGETHER = 0.3
"""Supports whose levels lie closer than this go in in one stage."""


@dataclass(frozen=True)
class Progress:
    """How the site stands in a stage."""

    stage: Stage
    floor_level: float
    """Where the pit is deepest."""
    pumped_to: float
    supports: frozenset[str]
    line: Waterfront | None = None

    def waters(self, groundwater: float | None) -> tuple[float | None, float | None]:
        """The levels outside and in the pit, at a place with this groundwater.

        Open water in front that stands higher is not counted on as a support: the level behind then rises to it.
        """
        usual = self.line.flood_level if isinstance(self.line, FloodLine) else groundwater
        outer = usual if self.stage.groundwater_level is None else self.stage.groundwater_level
        if self.line:
            return max(given(outer, self.pumped_to), self.pumped_to), self.pumped_to
        return outer, None if outer is None else min(self.pumped_to, outer)


def supports_in(project: Project, pit: Excavation) -> list[WallSupport]:
    return supports_of(project, *walls_of(project, pit))


def _is_in_the_ground(support: WallSupport, floor: float) -> bool:
    """Such a slab is grouted before any digging."""
    return isinstance(support, SupportSlab) and support.level + support.thickness / 2 <= floor + 1e-6


def _last_name(pit: Excavation) -> str:
    return pit.final_stage if isinstance(pit, Waterfront) else STAGE


def generated_stages(project: Project, pit: Excavation) -> list[Stage]:
    """Dig to below a support, put it in, and go on. Where nothing is dug, there is only the final stage."""
    if isinstance(pit, Waterfront) and not pit.is_dug:
        names = tuple(support.name for support in supports_in(project, pit))
        return [Stage(name=_last_name(pit), excavation=pit.name, position=1.0, install=names)]
    supports, top = supports_in(project, pit), given(pit.berm_level, surface_range(project, pit)[1])
    deepest = deepest_floor(project, pit)
    pending = [s.name for s in supports if _is_in_the_ground(s, deepest)]
    stages: list[Stage] = []
    for support in (s for s in supports if not _is_in_the_ground(s, deepest)):
        below = support.thickness / 2 if isinstance(support, SupportSlab) else pit.working_depth
        floor = round(max(support.level - below, deepest), 6)
        if stages and floor > top - _TOGETHER:
            stages[-1] = replace(stages[-1], floor_level=min(floor, top))
        elif floor < top - 1e-6:
            stages.append(Stage(name="", excavation=pit.name, floor_level=floor, install=tuple(pending)))
            pending = []
        top = min(floor, top)
        pending.append(support.name)
    named = [
        replace(s, name=Text("dug to {floor_level:g}", floor_level=s.floor_level), position=float(n))
        for n, s in enumerate(stages, 1)
    ]
    return [
        *named,
        Stage(name=_last_name(pit), excavation=pit.name, position=len(stages) + 1.0, install=tuple(pending)),
    ]


def stages_of(project: Project, pit: Excavation) -> list[Stage]:
    own = sorted(given_stages(project, pit), key=lambda stage: stage.position)
    return own or generated_stages(project, pit)


def progress_of(project: Project, pit: Excavation) -> list[Progress]:
    stages = stages_of(project, pit)
    changes = itertools.accumulate(
        stages, lambda held, s: held - set(s.remove) | set(s.install), initial=frozenset[str]()
    )
    return [_progress(project, pit, stage, held) for stage, held in zip(stages, list(changes)[1:], strict=True)]


def full_excavation(project: Project, pit: Excavation) -> Progress:
    """With every support in place."""
    everything = frozenset(support.name for support in supports_in(project, pit))
    return _progress(project, pit, Stage(name=_last_name(pit), excavation=pit.name), everything)


def _progress(project: Project, pit: Excavation, stage: Stage, supports: frozenset[str]) -> Progress:
    deepest = deepest_floor(project, pit)
    floor, final = given(stage.floor_level, deepest), given(pit.water_level, deepest)
    if isinstance(pit, Waterfront):
        return Progress(stage, floor, given(stage.water_level, final), supports, pit)
    return Progress(
        stage, floor, given(stage.water_level, max(final, round(floor - max(deepest - final, 0), 8))), supports
    )


def as_shown(project: Project) -> tuple[Project, set[str]]:
    """The project with each pit dug as far as its shown stage, and the supports and loads that are not there."""
    hidden = set[str]()
    for pit in [pit for pit in project.excavations if pit.shown_stage]:
        for shown in (p for p in progress_of(project, pit) if p.stage.name == pit.shown_stage):
            absent = {support.name for support in supports_in(project, pit)} - shown.supports
            hidden |= {*absent, *shown.stage.without_loads, *(g.name for g in project.anchor_groups if g.row in absent)}
            berm = None if pit.berm_level is None or pit.berm_level < shown.floor_level + 1e-6 else pit.berm_level
            water = shown.waters(highest_water(project, pit))[1]
            for area in areas_in(project, pit):
                project = replaced(project, area, replace(area, floor_level=max(area.floor_level, shown.floor_level)))
            floor = max(pit.floor_level, shown.floor_level)
            project = replaced(project, pit, replace(pit, floor_level=floor, water_level=water, berm_level=berm))
    return project, hidden
