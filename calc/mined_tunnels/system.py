"""A mined tunnel, idealised: what the calculation takes from the model."""

import itertools
import math
from dataclasses import dataclass
from functools import cached_property
from typing import Unpack

from grundbau.calc.base.results import Check, CheckDetails
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.codes import CodeSet, Situation
from grundbau.calc.concrete.materials import Materials
from grundbau.calc.concrete.options import Concrete
from grundbau.calc.continuum.subsoil import Subsoil
from grundbau.calc.mined_tunnels.options import Driving, LiningActions, MinedAnalysis, MinedBars, Shotcrete
from grundbau.calc.mined_tunnels.ring import ROUND, Ring
from grundbau.calc.mined_tunnels.rules import CLAUSES
from grundbau.calc.mined_tunnels.strips import GroundStrip

BELOW = 2.0
"""The model reaches so many widths of the tunnel below it."""
Span = tuple[float, float]
"""From one θ to another."""


@dataclass(frozen=True, kw_only=True)
class Profile:
    """The cross-section. Offsets count from the inside of the lining."""

    ring: Ring
    lining: float
    shotcrete: float
    heights: tuple[float, ...]
    """Of heading and bench, as far as there are any."""
    joint: float
    """θ of the construction joint on the right."""

    @property
    def shell_axis(self) -> float:
        return self.lining + self.shotcrete / 2

    @property
    def outside(self) -> float:
        return self.lining + self.shotcrete

    @property
    def width(self) -> float:
        """Of the excavation."""
        return self.ring.width + 2 * self.outside

    @property
    def floors(self) -> list[float]:
        return [self.lining - height for height in self.heights]

    @property
    def parts(self) -> tuple[Text, ...]:
        """Of the face, in the order in which they are dug."""
        if not self.heights:
            return (Text("full face"),)
        if len(self.heights) == 1:
            return Text("heading"), Text("bench and invert")
        return Text("heading"), Text("bench"), Text("invert")

    @cached_property
    def feet(self) -> list[Span]:
        """Right and left, on each floor."""
        return [self.ring.crossings(floor, self.shell_axis) for floor in self.floors]

    @property
    def lining_pieces(self) -> dict[str, Span]:
        """By their places, from which the GlobalIds of an IFC file derive."""
        return {"vault": (-self.joint, self.joint), "invert": (self.joint, ROUND - self.joint)}

    @property
    def shell_pieces(self) -> dict[str, Span]:
        """Likewise, of the shotcrete."""
        if not self.feet:
            return self.lining_pieces
        pieces = {"heading": (self.feet[0][1] - ROUND, self.feet[0][0]), "invert": self.feet[-1]}
        for (right, left), (lower_right, lower_left) in itertools.pairwise(self.feet):
            pieces |= {"bench, right": (right, lower_right), "bench, left": (lower_left, left)}  # no text
        return pieces

    @property
    def zones(self) -> dict[str, list[Span]]:
        """Of the lining's ring bars."""
        shoulder, joint = math.pi / 4, self.joint
        sides = [(shoulder, joint), (ROUND - joint, ROUND - shoulder)]
        return {"crown": [(-shoulder, shoulder)], "sides": sides, "invert": [(joint, ROUND - joint)]}


@dataclass(frozen=True, kw_only=True)
class MinedSite:
    """The ground at one station. Its levels count from the inner crown."""

    name: str
    crown_level: float
    subsoil: Subsoil
    bottom: float
    """Down to which the ground is described."""
    water: float
    """Before and during the drive; −∞ in dry ground."""
    final_waters: tuple[tuple[str, float], ...]
    strips: tuple[GroundStrip, ...] = ()


@dataclass(frozen=True, kw_only=True)
class MinedSystem:
    name: str
    code: CodeSet
    profile: Profile
    sites: tuple[MinedSite, ...]
    permanent_load: float
    variable_load: float
    shotcrete: Shotcrete
    concrete: Concrete
    driving: Driving
    actions: LiningActions
    analysis: MinedAnalysis
    bars: MinedBars

    @cached_property
    def factors(self) -> Situation:
        """The shotcrete stands long, so it takes BS-P like the lining."""
        return self.code.situation("BS-P")

    @cached_property
    def lining_materials(self) -> Materials:
        return Materials(self.concrete, self.code.concrete)

    @cached_property
    def shell_materials(self) -> Materials:
        own = self.shotcrete
        concrete = Concrete(
            strength_class=own.strength_class,
            cover=own.cover,
            outer_layer=0.0,
            crack_limit_earth=own.crack_limit,
            crack_limit_air=own.crack_limit,
        )
        return Materials(concrete, self.code.concrete)

    def check(self, check_id: str, title: Text, **details: Unpack[CheckDetails]) -> Check:
        return self.code.check(check_id, title, CLAUSES, **details)
