"""Designs every structure of a project."""

import gc
from collections.abc import Iterable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import cached_property

from grundbau.calc.base.errors import InputError, NoSolutionError, Problem
from grundbau.calc.base.results import Note, Status, StructureResult
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.code_sets import CODE_SETS
from grundbau.model.clearances.clashes import SiteSpace, site_space, with_clash_checks
from grundbau.model.design.geometry import occupants_in
from grundbau.model.design.omissions import notes_on, with_omissions
from grundbau.model.design.rounds import design_structures
from grundbau.model.design.validation import problems_of
from grundbau.model.geometry.plan import Edge
from grundbau.model.geometry.solids import DesignedSizes
from grundbau.model.parts.input_hash import fingerprint
from grundbau.model.parts.project import Project, describe, without
from grundbau.model.parts.structures.base import FamilyPart
from grundbau.model.parts.walls import AnchorGroup, OfWall, Stage, Wall
from grundbau.model.structures.walls.design import segments_in
from grundbau.model.structures.walls.layout import Layout
from grundbau.model.structures.walls.reductions import reduce_strength
from grundbau.model.traits import Designed, Location, MapFunction

_NO_REDUCTIONS = Note(
    Text("Not checked: the strength reductions, which only a design of the whole project runs."), unchecked=True
)


@dataclass(frozen=True, kw_only=True)
class Results:
    """The design of a project."""

    project: Project
    structures: tuple[StructureResult, ...]
    notes: tuple[str, ...]
    designed: tuple[Designed, ...]
    layout: Layout
    space: SiteSpace
    compared: tuple["Results", ...] = ()
    """The same project under other code sets."""

    @cached_property
    def input_hash(self) -> str:
        return fingerprint(self.project)

    @cached_property
    def places(self) -> dict[tuple[str, str], Edge]:
        """By the name of the structure and the place of a section."""
        return {(d.result.name, place): edge for d in self.designed for place, edge in d.location.places.items()}

    def layout_of(self, name: str) -> DesignedSizes:
        """What the solids of a part need, as plain data."""
        return self.layout.sizes(name) or next((dict(s.layout) for s in self.structures if s.name == name), {})

    @property
    def lacks_reductions(self) -> bool:
        designed = {own.result.part for own in self.designed}
        return any(part.name not in designed for part in self.project.strength_reductions)

    @property
    def failed(self) -> bool:
        """Whether any check fails under the project's own code set."""
        return any(check.status is Status.FAIL for structure in self.structures for check in structure.checks)


def design(project: Project, *, compare: Iterable[str] = (), executor: Executor | None = None) -> Results:
    """Chooses the automatic sizes and runs all checks; again under each code set that ``compare`` names.

    Sections and segments of walls run on the executor, if there is one. Raises InputError if the project cannot be
    designed.
    """
    compare = [compare] if isinstance(compare, str) else compare
    results = with_reductions(redesign(project, (), executor.map if executor else map))
    others = (_design_under(project, code, executor) for code in dict.fromkeys(compare) if code != project.code)
    return replace(results, compared=tuple(others))


def redesign(project: Project, kept: Sequence[Designed], run: MapFunction = map) -> Results:
    """``kept`` has the designs of the structures that have not changed."""
    if problems := problems_of(project):
        raise InputError(problems)
    designed = design_structures(project, kept, run)
    if not designed:
        raise InputError(Text("the project has no structure to design; add a wall, a tunnel frame or another one"))
    layout = Layout(project, segments_in(designed))
    space, structures = check_in_space(layout, [own.result for own in designed])
    return Results(
        project=project,
        structures=tuple(with_omissions(layout, s) for s in structures),
        notes=(*notes_on(project), *([_NO_REDUCTIONS] if project.strength_reductions else [])),
        designed=tuple(designed),
        layout=layout,
        space=space,
    )


def check_in_space(layout: Layout, structures: Sequence[StructureResult]) -> tuple[SiteSpace, list[StructureResult]]:
    """The measured site, and the structures with their checks in space.

    This makes very many small objects. Python's search for cycles would go through the whole design again and again
    and take half of the time, so it waits until the end.
    """
    collecting = gc.isenabled()
    gc.disable()
    try:
        space = site_space(layout, occupants_in(layout, structures))
        return space, with_clash_checks(space, structures)
    finally:
        if collecting:
            gc.enable()


def with_reductions(results: Results) -> Results:
    """Adds the strength reductions, which ``redesign`` leaves out as they take long. Raises InputError."""
    project, added = results.project, list[Designed]()
    if not results.lacks_reductions:
        return results
    for part in project.strength_reductions:
        try:
            result, edge = reduce_strength(project, part, list(results.layout.segments.values()))
        except NoSolutionError as error:
            raise InputError([Problem(describe(type(part), part.name), "", str(error), part)]) from None
        added.append(Designed(result, Location({section.place: edge for section in result.sections})))
    structures, notes = (*results.structures, *(d.result for d in added)), tuple(notes_on(project))
    return replace(results, structures=structures, designed=(*results.designed, *added), notes=notes)


def _design_under(project: Project, code: str, executor: Executor | None) -> Results:
    """A code set for frames only leaves out the walls, unless there is nothing else."""
    if project.tunnel_frames and code in CODE_SETS and not CODE_SETS[code].geotechnical:
        project = without(project, set(map(id, project.all_of(Wall, OfWall, AnchorGroup, Stage, FamilyPart))))
    try:
        return design(replace(project, code=code), executor=executor)
    except InputError as error:
        raise InputError(
            replace(p, where=Text("compared under {code}: {where}", code=code, where=p.where)) for p in error.problems
        ) from None
