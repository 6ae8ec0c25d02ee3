"""New parts for a model. They fit it so far, and are there to be edited."""

from grundbau.model.design.kinds import traits_of
from grundbau.model.design.validation import examine
from grundbau.model.parts.project import Project
from grundbau.model.traits import Picks, StartContext


def new_parts(project: Project, kind: type, picks: Picks | None = None) -> tuple[object, ...]:
    """One of this kind, followed by those that come with it. Raises InputError if the model is too wrong for it."""
    start = traits_of(kind).start
    if start is None:
        raise TypeError(f"{kind.__name__} has no start")
    parts = start(StartContext(project, picks or Picks(), *examine(project)))
    return parts if isinstance(parts, tuple) else (parts,)
