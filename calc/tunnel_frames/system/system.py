"""A tunnel frame, idealised: what the calculation takes from the model."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Unpack

from grundbau.calc.base.diagram import Diagram
from grundbau.calc.base.results import Check, CheckDetails
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.codes import CodeSet, Situation
from grundbau.calc.concrete.materials import Materials
from grundbau.calc.concrete.options import Concrete
from grundbau.calc.ground.ground import Strata
from grundbau.calc.ground.soil import given
from grundbau.calc.tunnel_frames.system.cross_section import CrossSection
from grundbau.calc.tunnel_frames.system.options import (
    FrameActions,
    FrameAnalysis,
    GivenBars,
    MemberLoad,
    NamedCombination,
)


@dataclass(frozen=True)
class FrameSite:
    """The ground at one end of a block. Depths count from its surface."""

    level: float
    strata: Strata
    waters: tuple[tuple[str, float | None], ...]


@dataclass(frozen=True)
class Block:
    """Blocks that lie alike. They are designed for the worse of their two ends."""

    name: str
    depths: tuple[float, ...]
    """Of the top of the base below the ground, at the ends; one if they lie alike."""
    sites: tuple[FrameSite, ...]


@dataclass(frozen=True, kw_only=True)
class TunnelSystem:
    """Depths count from the ground's surface. Its ground is that of one site, to begin with the first."""

    name: str
    section: CrossSection
    blocks: tuple[Block, ...]
    ground_level: float
    strata: Strata
    waters: tuple[tuple[str, float | None], ...]
    """Name and depth of the water table in each final state."""
    surcharge: float
    variable_surcharge: float
    concrete: Concrete
    actions: FrameActions
    analysis: FrameAnalysis
    loads: tuple[MemberLoad, ...]
    combinations: tuple[NamedCombination, ...]
    bars: tuple[GivenBars, ...]
    code: CodeSet

    @cached_property
    def materials(self) -> Materials:
        return Materials(self.concrete, self.code.concrete)

    def on(self, site: FrameSite) -> "TunnelSystem":
        same = (site.level, site.strata, site.waters) == (self.ground_level, self.strata, self.waters)
        return self if same else replace(self, ground_level=site.level, strata=site.strata, waters=site.waters)

    def factors(self, kind: str) -> Situation:
        """A tunnel takes BS-P in every state, its construction included."""
        return self.code.situation("BS-A" if kind in ("accidental", "fire") else "BS-P")

    def pressure_of(self, load: MemberLoad) -> Diagram:
        """Over x on a slab, over y on a wall."""
        ends = sorted(self.section.ends_of(load.start, load.end, slab=load.on_slab))
        ordinates = [load.pressure, given(load.end_pressure, load.pressure)]
        return Diagram.through(ends, ordinates if load.on_slab else ordinates[::-1])

    def check(self, check_id: str, title: Text, **details: Unpack[CheckDetails]) -> Check:
        return self.code.check(check_id, title, **details)
