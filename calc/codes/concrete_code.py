"""What the codes for concrete differ in, as data."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, kw_only=True)
class ConcreteCode:
    family: Literal["en", "env", "din"]
    """DIN EN 1992-2 and DIN-Fachbericht 102; ENV 1992-1-1; or DIN 1045:1988."""
    modulus_rule: Literal["en", "fachbericht", "env", "din"]
    """Whose formula gives E_cm."""
    crack_limits: tuple[float, float]
    """Against soil and in air, in mm."""
    crack_combination: str
    hooks_suffice_below: float = 1 / 3
    """The V_Ed / V_Rd,max up to which links may lie furthest apart."""
