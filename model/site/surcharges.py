"""The uniform loads on the ground, split into their permanent and variable parts."""

from collections.abc import Iterator

from grundbau.calc.base.inputs import AUTOMATIC
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.ground import Load, Occurrence
from grundbau.model.account.influences import UniformPressure
from grundbau.model.account.ledger import Entry
from grundbau.model.parts.loads import CATEGORIES, PERMANENT_SURCHARGE, EdgeLoad, PlacedLoad, UniformLoad
from grundbau.model.parts.project import Project
from grundbau.model.traits import DesignContext

SITUATION_OF_ACTION = {"accidental": "BS-A", "seismic": "BS-E"}


def occurrence_of(load: UniformLoad | EdgeLoad | PlacedLoad) -> Occurrence:
    if load.action == "permanent":
        return Occurrence()
    return Occurrence(
        CATEGORIES[load.category], load.together, load.exclusive, SITUATION_OF_ACTION.get(load.action, "")
    )


def uniform_loads(project: Project, crest: float) -> Iterator[Load]:
    """The permanent and the variable part of each."""
    allowance = PERMANENT_SURCHARGE
    for load in project.uniform_loads:
        permanent = load.pressure if load.action == "permanent" else 0.0
        if load.action == AUTOMATIC:
            permanent = min(load.pressure, allowance)
            allowance -= permanent
        yield Load(load.name, permanent, crest)
        name = Text("{load} (variable part)", load=load.name) if permanent else load.name
        yield Load(name, load.pressure - permanent, crest, variable=True, occurrence=occurrence_of(load))


def uniform_entries(context: DesignContext) -> list[Entry]:
    """For a system that has ``uniform_totals``."""
    return [Entry(load, Text("on all the ground")) for load in context.of_kind(UniformPressure)]


def uniform_totals(project: Project) -> tuple[float, float]:
    """The permanent and the variable pressure of all uniform loads together."""
    loads = list(uniform_loads(project, 0.0))
    permanent = sum(load.magnitude for load in loads if not load.variable)
    return permanent, sum(load.magnitude for load in loads if load.variable)
