"""Designs the structures of a site until what they do to each other no longer changes."""

from collections.abc import Mapping, Sequence

from grundbau.calc.base.errors import InputError, NoSolutionError, Problem
from grundbau.calc.base.texts import Text
from grundbau.model.account.influences import Influence
from grundbau.model.design.kinds import traits_of
from grundbau.model.geometry.solids import DesignedSizes
from grundbau.model.parts.project import Project, name_of, parts_of
from grundbau.model.traits import DesignContext, Designed, MapFunction

_MOST_ROUNDS = 5


def influences_in(project: Project, sizes: Mapping[str, DesignedSizes]) -> tuple[Influence, ...]:
    """Of all parts. ``sizes`` has the layouts of those that are designed, by their names."""
    parts = (part for _, part in parts_of(project))
    return tuple(i for part in parts for i in traits_of(type(part)).exerts(project, part, sizes.get(name_of(part), {})))


def context_of(part: object, influences: Sequence[Influence], run: MapFunction = map) -> DesignContext:
    return DesignContext(tuple(influence for influence in influences if influence.owner != name_of(part)), run)


def design_structures(project: Project, kept: Sequence[Designed], run: MapFunction) -> list[Designed]:
    """A design of ``kept`` stands unless the site does something else to it now. Raises InputError."""
    structures = [(where, part) for where, part in parts_of(project) if traits_of(type(part)).design]
    designs = {name_of(part): [d for d in kept if d.result.part == name_of(part)] for _, part in structures}
    for _ in range(_MOST_ROUNDS):
        influences = influences_in(project, {name: own[0].result.layout for name, own in designs.items() if own})
        contexts = [(where, part, context_of(part, influences, run)) for where, part in structures]
        stale = [entry for entry in contexts if not _holds(designs[name_of(entry[1])], entry[2])]
        if not stale:
            return [designed for own in designs.values() for designed in own]
        designs |= _designed(project, stale)
    message = Text("its sizes and those of its neighbours do not settle; give its length or its width")
    raise InputError(Problem(where, "", message, part) for where, part, _ in stale)


def _holds(designed: Sequence[Designed], context: DesignContext) -> bool:
    influences = frozenset(context.influences)
    return bool(designed) and all(own.holds_under(influences) for own in designed)


def _designed(project: Project, structures: Sequence[tuple[Text, object, DesignContext]]) -> dict[str, list[Designed]]:
    designs, problems = {}, []
    for where, part, context in structures:
        method = traits_of(type(part)).design
        assert method
        try:
            designs[name_of(part)] = method(project, part, context)
        except NoSolutionError as error:
            problems.append(Problem(where, error.stage, str(error), part))
    if problems:
        raise InputError(problems)
    return designs
