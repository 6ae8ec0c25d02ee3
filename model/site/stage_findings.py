"""What must hold for a construction stage, and between it and those before. It yields (key, message)."""

from grundbau.calc.base.errors import Findings
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import given
from grundbau.model.parts.loads import Combinable
from grundbau.model.parts.plain import suggestion
from grundbau.model.parts.project import Project, name_of, pit_of, walls_of
from grundbau.model.parts.walls import Stage, SupportSlab
from grundbau.model.parts.waterfronts import FloodLine, Waterfront
from grundbau.model.site.floors import deepest_floor
from grundbau.model.site.stages import progress_of, supports_in
from grundbau.model.site.surface import head_level, highest_water, surface_range


def stage_findings(project: Project, stage: Stage) -> Findings:
    pit = pit_of(project, stage)
    progress, supports = progress_of(project, pit), {s.name: s for s in supports_in(project, pit)}
    number = next(n for n, step in enumerate(progress) if step.stage is stage)
    now, before = progress[number], progress[number - 1].supports if number else frozenset[str]()
    loads = [name_of(load) for load in project.all_of(Combinable)]
    for key, known, kind in (
        ("install", supports, Text("supports")),
        ("remove", supports, Text("supports")),
        ("without_loads", loads, Text("loads")),
    ):
        for name in (name for name in getattr(stage, key) if name not in known):
            yield (
                key,
                Text(
                    'none of the {kind} of "{pit}" is named "{name}"{suggestion}',
                    kind=kind,
                    pit=pit.name,
                    name=name,
                    suggestion=suggestion(name, known),
                ),
            )
    floor, surface = deepest_floor(project, pit), surface_range(project, pit)[1]
    if not floor - 1e-9 <= now.floor_level <= surface:
        yield "floor_level", Text("must lie between the excavation's floor at {floor:g} and the ground", floor=floor)
    dug = min([given(pit.berm_level, surface), *(step.floor_level for step in progress[:number])])
    if isinstance(pit, Waterfront) and not pit.is_dug:
        dug = floor
    for support in (supports[name] for name in stage.install if name in supports):
        if support.name in before:
            yield "install", Text('"{support}" is in place already', support=support.name)
        elif support.level < dug - 1e-6 and not isinstance(support, SupportSlab):
            yield (
                "install",
                Text(
                    '"{support}" at {level:g} cannot be put in: the stages before dig to {dug:g} only',
                    support=support.name,
                    level=support.level,
                    dug=dug,
                ),
            )
    yield from (
        ("remove", Text('"{name}" is not in place', name=name))
        for name in stage.remove
        if name in supports and name not in before
    )
    if not isinstance(pit, Waterfront) and given(stage.water_level, -1e9) > given(
        now.waters(highest_water(project, pit))[0], -1e9
    ):
        yield (
            "water_level",
            Text(
                "water at {water_level:g} in the pit must not stand above the groundwater",
                water_level=stage.water_level,
            ),
        )
    heads = [head_level(project, wall) for wall in walls_of(project, pit)]
    if given(stage.groundwater_level, -1e9) > min(heads, default=1e9):
        yield "groundwater_level", Text("the water would flow over a wall's head at {head:g}", head=min(heads))
    if isinstance(pit, Waterfront) and given(stage.water_level, -1e9) > min(heads, default=1e9):
        yield "water_level", Text("the water would flow over a wall's head at {head:g}", head=min(heads))
    if isinstance(pit, FloodLine) and stage.floor_level not in (None, floor):
        yield "floor_level", Text("nothing is dug along a flood line; leave it out")
    if number == len(progress) - 1:
        if min(step.floor_level for step in progress) > floor + 1e-9:
            yield "floor_level", Text("no stage reaches the excavation's floor at {floor:g}", floor=floor)
        for name in sorted(set(supports).difference(*(step.supports for step in progress))):
            yield "install", Text('no stage puts "{name}" in', name=name)
