"""What the section view shows: a case of the last design, or a preview of the model as it is now."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from grundbau.calc.base.errors import InputError, NoSolutionError
from grundbau.calc.base.results import Drawing, Graph, SectionResult, Status, StructureResult
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.tunnel_frames.design import design_frame
from grundbau.calc.walls.preview import preview_section
from grundbau.model.account.influences import WEDGE
from grundbau.model.design.design import Results
from grundbau.model.design.kinds import traits_of
from grundbau.model.design.rounds import context_of, influences_in
from grundbau.model.design.validation import problems_of
from grundbau.model.parts.project import Project, name_of, parts_of, pit_of
from grundbau.model.parts.tunnels import TunnelFrame
from grundbau.model.parts.walls import Wall
from grundbau.model.site.floors import deepest_floor
from grundbau.model.site.surface import head_level
from grundbau.model.structures.tunnel_frames.idealising import located_frame
from grundbau.model.structures.walls.idealising.systems import WallSystems
from grundbau.model.structures.walls.reach import first_scope
from grundbau.model.traits import DesignContext

_TOO_SHORT = Text("The forces are those of a wall of the required length.")


class Selector(NamedTuple):
    """What does not exist gives way to a default."""

    structure: str = ""
    place: str = ""
    case: str = ""
    """A stage of a wall, or a drawing of a frame."""


@dataclass(frozen=True)
class Shown:
    selected: Selector
    choices: tuple[Sequence[str], Sequence[str], Sequence[str]]
    drawing: Drawing | None = None
    graphs: Sequence[Graph] = ()
    complaint: str = ""
    origin: tuple[str, str] = ("", "")
    """In a design, the names of its structure and its section."""
    warning: str = ""


def _one_of(names: Sequence[str], *wanted: str) -> str:
    return next((name for name in wanted if name in names), names[0] if names else "")


def _cases(section: SectionResult) -> dict[str, Drawing]:
    if len(section.drawings) == 1:
        (drawing,) = section.drawings
        return {section.case or (drawing.title if section.name == section.place else section.name): drawing}
    return {drawing.title: drawing for drawing in section.drawings}


def selector_of(part: str, section: SectionResult) -> Selector:
    return Selector(part, section.place, next(iter(_cases(section)), ""))


def _graphs(section: SectionResult) -> list[Graph]:
    return [graph for row in section.graphs for graph in row]


def designed_view(results: Results, wanted: Selector) -> Shown:
    """By default where the moment is greatest. The bodies of the checks join the section."""
    parts = list(dict.fromkeys(structure.part for structure in results.structures))
    part = _one_of(parts, wanted.structure)
    return _of_results([structure for structure in results.structures if structure.part == part], wanted, parts)


def _of_results(own: Sequence[StructureResult], wanted: Selector, parts: list[str]) -> Shown:
    part = own[0].part
    sections = [section for structure in own for section in structure.sections if section.drawings]
    if not sections:
        return Shown(Selector(part), (parts, (), ()), complaint=next((c.reason for c in own[0].checks if c.reason), ""))
    moments = [s.values["moment_design"] for s in own if "moment_design" in s.values]
    worst = max(moments, key=lambda value: float(value.value)).where if moments else ""
    default = selector_of(part, next((section for section in sections if section.name == worst), sections[-1]))
    places = list(dict.fromkeys(section.place for section in sections))
    place = _one_of(places, wanted.place, default.place)
    cases = {name: (s, drawing) for s in sections if s.place == place for name, drawing in _cases(s).items()}
    section, drawing = cases[case := _one_of(list(cases), wanted.case, default.case)]
    if drawing is section.drawings[0]:
        found = (figure for s in own for c in s.checks if c.section == section.name for figure in c.figures)
        drawing = replace(drawing, figures=(*drawing.figures, *found))
    owner = next(s for s in own if any(other is section for other in s.sections))
    failed = list(dict.fromkeys(c.title for c in owner.governing_checks if c.status is Status.FAIL))
    short = any(check.id == "embedment" and check.status is Status.FAIL for check in owner.checks)
    warnings = [Text("Fails: {checks}.", checks=joined("; ", failed[:3]))] if failed else []
    warning = joined(" ", [*warnings, _TOO_SHORT] if short else warnings)
    return Shown(
        Selector(part, place, case),
        (parts, places, list(cases)),
        drawing,
        _graphs(section),
        "",
        (owner.name, section.name),
        warning,
    )


def preview(project: Project, wanted: Selector) -> Shown:
    """Raises InputError if the project is wrong."""
    if problems := problems_of(project):
        raise InputError(problems)
    parts = {name_of(part): part for _, part in parts_of(project) if traits_of(type(part)).design}
    if not parts:
        raise InputError(Text("Add a wall or a tunnel frame to see its section."))
    part = parts[_one_of(list(parts), wanted.structure)]
    if isinstance(part, Wall):
        return _of_wall(project, part, wanted, list(parts))
    if isinstance(part, TunnelFrame):
        return _of_frame(project, part, wanted, list(parts))
    return _of_any_structure(project, part, wanted, list(parts))


def _context(project: Project, part: object) -> DesignContext:
    return context_of(part, influences_in(project, {}))


def _of_wall(project: Project, wall: Wall, wanted: Selector, parts: list[str]) -> Shown:
    """The toe is not known yet, so a deeper floor counts from as far as if it lay a pit's depth below the floor."""
    depth = head_level(project, wall) - deepest_floor(project, pit_of(project, wall))
    scope = first_scope(project, wall, _context(project, wall).influences)
    systems = WallSystems(project, wall, replace(scope, in_front=WEDGE * depth))
    places = {place.name: place for place in systems.places(systems.stretches)}
    place = _one_of(list(places), wanted.place)
    system = replace(systems.system(wall.name, systems.stretches, [places[place]]), readings=())
    stages = {section.stage: section for section in system.sections}
    stage = _one_of(list(stages), wanted.case, max(stages, key=lambda name: stages[name].floor))
    shown = Shown(Selector(wall.name, place, stage), (parts, list(places), list(stages)))
    try:
        section = preview_section(system, stages[stage])
    except NoSolutionError as error:
        return replace(shown, complaint=str(error))
    return replace(shown, drawing=section.drawings[0], graphs=_graphs(section))


def _of_frame(project: Project, frame: TunnelFrame, wanted: Selector, parts: list[str]) -> Shown:
    system = located_frame(project, frame, _context(project, frame))[0].system
    blocks = {block.name: block for block in system.blocks}
    place = _one_of(list(blocks), wanted.place)
    shown = Shown(Selector(frame.name, place), (parts, list(blocks), ()))
    try:
        result = design_frame(replace(system, blocks=(blocks[place],)))
    except NoSolutionError as error:
        return replace(shown, complaint=str(error))
    if not result.sections:
        return replace(shown, complaint=next(check.reason for check in result.checks if check.reason))
    cases = _cases(result.sections[0])
    case = _one_of(list(cases), wanted.case)
    return Shown(Selector(frame.name, place, case), (parts, list(blocks), list(cases)), cases[case])


def _of_any_structure(project: Project, part: object, wanted: Selector, parts: list[str]) -> Shown:
    name, traits = name_of(part), traits_of(type(part))
    if traits.preview:
        sections = tuple(traits.preview(project, part))
        result = StructureResult(name=name, kind="", part=name, values={}, checks=(), sections=sections)
        return replace(_of_results([result], wanted, parts), origin=("", ""), warning=Text("Design gives the forces."))
    assert traits.design
    try:
        return _of_results(
            [designed.result for designed in traits.design(project, part, _context(project, part))], wanted, parts
        )
    except NoSolutionError as error:
        return Shown(Selector(name), (parts, (), ()), complaint=str(error))
