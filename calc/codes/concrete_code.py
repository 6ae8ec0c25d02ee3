"""What the codes for concrete differ in, as data."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class ConcreteCode:
    family: str
    """"en" (DIN EN 1992-2 and DIN-Fachbericht 102), "env" or "din"."""
    modulus_rule: str
    """"en", "fachbericht", "env" or "din"."""
    crack_limits: tuple[float, float]
    """Against soil and in air, in mm."""
    crack_combination: str
    hooks_suffice_below: float = 1 / 3
    """V_Ed / V_Rd,max"""
