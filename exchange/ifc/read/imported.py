"""What an import yields."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from grundbau.calc.base.errors import Problem
from grundbau.calc.base.texts import Text, joined
from grundbau.model.geometry.moving import Motion
from grundbau.model.parts.project import Project

NO_STRATA = Text("The file has no strata: enter the ground and its soils.")
"""A remark that does not apply if the import joins a model that has its ground."""
_MOST_NAMED = 5


@dataclass(frozen=True)
class Offer:
    """Design objects that were recognised in the geometry of a foreign file."""

    name: str
    description: str


@dataclass(frozen=True)
class ContextElement:
    global_id: str
    name: str
    ifc_class: str
    reason: str
    """Why it is no design object."""


@dataclass(frozen=True, kw_only=True)
class Imported:
    project: Project
    """Inputs that the file does not give are None."""
    own: bool
    """Whether Grundbau wrote the file."""
    to_map: Motion
    offers: Sequence[Offer] = ()
    context: Sequence[ContextElement] = ()
    problems: Sequence[Problem] = ()

    def summary(self) -> str:
        recognised = [offer.name + ": " + offer.description for offer in self.offers]
        sections: tuple[tuple[Text, Sequence[str]], ...] = (
            (Text("Read from Grundbau's own properties"), [Text("all inputs")] if self.own else []),
            (Text("Recognised"), recognised if recognised or self.own else [Text("nothing")]),
            (Text("Not recognised, kept as context geometry"), list(self._context_lines())),
            (Text("Remarks"), self.project.remarks),
            (Text("Still missing or wrong"), [str(problem) for problem in self.problems]),
        )
        return joined("\n", (joined("\n  ", (title + ":", *lines)) for title, lines in sections if lines))

    def _context_lines(self) -> Iterator[str]:
        groups: dict[tuple[str, str], list[str]] = {}
        for element in self.context:
            groups.setdefault((element.ifc_class, element.reason), []).append(f'"{element.name}"')
        for (ifc_class, reason), names in groups.items():
            listed = ", ".join(names[:_MOST_NAMED]) + (", …" if len(names) > _MOST_NAMED else "")
            yield f"{len(names)} × {ifc_class} ({listed})" + (": " + reason if reason else "")
