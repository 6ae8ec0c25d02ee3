"""What the rest of Grundbau needs to know of a kind of part: how it starts, is validated, drawn and designed, what
space it takes and what it does to others.

Each room that owns kinds states their ``Traits`` as ``TRAITS``, in a module or a package named ``traits``.
``model.design.kinds`` collects them.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import partial
from typing import Generic, Protocol, TypeVar

from grundbau.calc.base.errors import Findings, NoSolutionError, Problem
from grundbau.calc.base.results import SectionResult, StructureResult
from grundbau.calc.ground.soil import given
from grundbau.model.account.influences import Influence, Reach
from grundbau.model.account.ledger import Entry, balanced, with_entries
from grundbau.model.account.occupants import Occupant
from grundbau.model.geometry.plan import Edge
from grundbau.model.geometry.solids import DesignedSizes, Piece, Solid
from grundbau.model.parts.project import Part, Project, code_set, name_of

System = TypeVar("System")
"""What a family of ``calc`` takes."""
_Influence = TypeVar("_Influence", bound=Influence)
_Argument = TypeVar("_Argument")
_Result = TypeVar("_Result")


class MapFunction(Protocol):
    """``map``, or that of an executor."""

    def __call__(self, work: Callable[[_Argument], _Result], each: Iterable[_Argument], /) -> Iterable[_Result]: ...


@dataclass(frozen=True)
class Picks:
    """What the user has selected."""

    parts: tuple[object, ...] = ()
    edges: tuple[int, ...] = ()
    """The numbers of the selected edges of an excavation."""
    station: float = 0.0
    """Where the first of them was clicked."""


@dataclass(frozen=True)
class StartContext:
    """The model so far, which a new part is to fit. It need not be valid."""

    project: Project
    picks: Picks = Picks()
    problems: Sequence[Problem] = ()
    unsound: Collection[int] = ()
    """The ``id`` of each part that has a problem, or rests on one that has."""

    def pick(self, parts: Sequence[Part]) -> Part:
        """The selected one, else the newest."""
        return next((part for part in parts if any(part is chosen for chosen in self.picks.parts)), parts[-1])

    @property
    def level(self) -> float:
        """Of the ground; where that varies, its lowest."""
        project = self.project
        levels = [z for survey in project.surveys for z in survey.levels] or [b.level for b in project.boreholes]
        return given(project.ground.level, min((z for z in levels if z is not None), default=0.0))

    @property
    def excavation(self) -> str:
        """The name of the excavation or open line that the part is to belong to."""
        return self.pick(self.project.fronts).name


@dataclass(frozen=True)
class Location:
    """Where a plane system lies on the site."""

    places: Mapping[str, Edge]
    """By the place of a section: the edge in whose middle it is shown."""


@dataclass(frozen=True)
class DesignContext:
    """What a structure is idealised in, besides its own parts and the ground."""

    influences: tuple[Influence, ...] = ()
    """Those of all other parts of the site, near or far."""
    run: MapFunction = map

    def of_kind(self, kind: type[_Influence]) -> list[_Influence]:
        return [influence for influence in self.influences if isinstance(influence, kind)]


@dataclass(frozen=True)
class Idealised(Generic[System]):
    system: System
    location: Location
    entries: Sequence[Entry] = ()
    """What it has made of the influences. Any other within its reach is reported as not checked."""


@dataclass(frozen=True)
class Designed:
    """The design of one system, before the checks in space."""

    result: StructureResult
    location: Location
    reach: Reach | None = None
    heeded: frozenset[Influence] = frozenset()
    """Those that it has applied or reported."""

    def holds_under(self, influences: Collection[Influence]) -> bool:
        """Whether the site still does to it what it did."""
        within = (influence for influence in influences if self.reach and influence.bears_on(self.reach))
        return self.heeded.issubset(influences) and self.heeded.issuperset(within)


@dataclass(frozen=True, kw_only=True)
class DesignMethod(Generic[Part, System]):
    """How a structure is designed. Only ``calculate`` takes long, and it knows nothing but the system."""

    idealise: Callable[[Project, Part, DesignContext], Sequence[Idealised[System]]]
    """One system for each piece of it that gets sizes of its own."""
    calculate: Callable[[System], StructureResult]
    """A function of a module, so that another process can run it. Raises NoSolutionError."""
    reach: Callable[[Project, Part, Idealised[System], StructureResult], Reach]
    """Of the mechanisms that the design has checked."""
    complete: Callable[[Project, Part, Idealised[System], StructureResult], StructureResult] | None = None
    """Adds what the site knows and the system does not, above all what was left out of it."""
    revise: Callable[[Project, Part, Sequence[Designed], DesignContext], Sequence[Idealised[System]]] | None = None
    """New systems, if the design shows that more of the site bears on it; none if the design holds."""

    def __call__(self, project: Project, part: Part, context: DesignContext) -> list[Designed]:
        """Raises NoSolutionError."""
        systems, designed = self.idealise(project, part, context), list[Designed]()
        while systems:
            results = self._calculated([idealised.system for idealised in systems], context.run)
            designed = [self._placed(project, part, context, *pair) for pair in zip(systems, results, strict=True)]
            systems = self.revise(project, part, designed, context) if self.revise else ()
        return designed

    def _calculated(self, systems: Sequence[System], run: MapFunction) -> Iterator[StructureResult]:
        run = run if len(systems) > 1 else map
        for result in run(partial(_result_or_error, self.calculate), systems):
            if isinstance(result, NoSolutionError):
                raise result
            yield result

    def _placed(
        self,
        project: Project,
        part: Part,
        context: DesignContext,
        idealised: Idealised[System],
        result: StructureResult,
    ) -> Designed:
        if self.complete:
            result = self.complete(project, part, idealised, result)
        reach = self.reach(project, part, idealised, result)
        entries = balanced(idealised.entries, context.influences, reach)
        result = with_entries(replace(result, part=name_of(part)), entries, code_set(project).clauses["ground_model"])
        return Designed(result, idealised.location, reach, frozenset(entry.influence for entry in entries))


def _result_or_error(
    calculate: Callable[[System], StructureResult], system: System
) -> StructureResult | NoSolutionError:
    """The error is a plain one, which another process can hand back."""
    try:
        return calculate(system)
    except NoSolutionError as error:
        plain = NoSolutionError(str(error))
        plain.stage = error.stage
        return plain


def nothing(project: Project, part: object, designed: DesignedSizes) -> tuple[()]:
    """What a kind occupies or exerts that has no place of its own, or whose structure answers for it."""
    return ()


@dataclass(frozen=True)
class Traits(Generic[Part]):
    """All functions but ``start`` and ``findings`` get a valid project."""

    kind: type[Part]
    _: KW_ONLY
    start: Callable[[StartContext], Part | tuple[object, ...]] | None
    """A new one, there to be edited; or it and the parts that come with it. May raise InputError."""
    occupies: Callable[[Project, Part, DesignedSizes], Iterable[Occupant]]
    """The space that it takes; ``nothing`` if it takes none."""
    exerts: Callable[[Project, Part, DesignedSizes], Iterable[Influence]]
    """What it does to the ground round it; ``nothing`` if it does nothing."""
    findings: Callable[[Project, Part], Findings] | None = None
    """What is wrong between its fields, or with other parts."""
    needs: tuple[type, ...] = ()
    """The kinds that must be sound for its findings and solids, besides the parts that it refers to."""
    pieces: Callable[[Project, Part], list[Piece]] | None = None
    """What is built or found on site, if the inputs alone decide it."""
    designed_pieces: Callable[[Project, Part, DesignedSizes], list[Piece]] | None = None
    """The same, if a design decides sizes; before the first, they are stand-ins. These count as quantities."""
    built: bool = False
    """Its ``pieces`` count as quantities too."""
    follows_digging: Callable[[Part, DesignedSizes], bool] | None = None
    """Whether the 3D view shows its ``designed_pieces`` for the floor of the shown stage, as it does ``pieces``."""
    symbol: Callable[[Project, Part], list[Solid]] | None = None
    """What only the 3D view shows, such as a load."""
    dug: Callable[[Project, Part], Mapping[str, float]] | None = None
    """The volumes that are dug out for it in m³, by what they are."""
    lifted: str = ""
    """The input that follows when another program raises or lowers its elements in an IFC file."""
    design: Callable[[Project, Part, DesignContext], list[Designed]] | None = None
    """Of a structure: its ``DesignMethod``."""
    preview: Callable[[Project, Part], list[SectionResult]] | None = None
    """Sections without forces, of a structure whose design is too slow to follow an edit."""
