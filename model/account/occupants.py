"""The space that parts take up."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Occupant:
    owner: str
    """The name of its part."""
