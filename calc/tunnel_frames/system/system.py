"""A tunnel frame, idealised: what the calculation takes from the model."""

import itertools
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
from grundbau.calc.tunnel_frames.system.surroundings import CrossProfile, SiteLoad


@dataclass(frozen=True)
class FrameSite:
    """The ground in one cross-section of a block. Depths count from its surface over the axis."""

    level: float
    strata: Strata
    waters: tuple[tuple[str, float | None], ...]
    profile: CrossProfile | None = None
    """None if the ground is level."""
    loads: tuple[SiteLoad, ...] = ()
    label: str = ""
    """Where it lies and what is dug; empty at a joint."""

    @property
    def is_dug(self) -> bool:
        return bool(self.profile and self.profile.dug)


@dataclass(frozen=True)
class Block:
    """Blocks that lie alike. They are designed for the worst of their cross-sections."""

    name: str
    depths: tuple[float, ...]
    """Of the top of the base below the ground, in each cross-section."""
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
    profile: CrossProfile | None = None
    site_loads: tuple[SiteLoad, ...] = ()
    site_label: str = ""
    block_designs: tuple[str, ...] = ()
    """The name of the design of each block along the axis, if the site divides blocks that would lie alike."""

    @cached_property
    def materials(self) -> Materials:
        return Materials(self.concrete, self.code.concrete)

    def on(self, site: FrameSite) -> "TunnelSystem":
        own = FrameSite(self.ground_level, self.strata, self.waters, self.profile, self.site_loads, self.site_label)
        if site == own:
            return self
        ground = replace(self, ground_level=site.level, strata=site.strata, waters=site.waters)
        return replace(ground, profile=site.profile, site_loads=site.loads, site_label=site.label)

    def labelled(self, combination: str) -> str:
        """With the cross-section that it acts in, unless that is a joint."""
        if not self.site_label:
            return combination
        return Text("{combination} ({place})", combination=combination, place=self.site_label)

    def covers(self, depth: float) -> tuple[float, float]:
        """The least and the greatest across the roof, in m, with the top of the base at a depth."""
        section = self.section
        if not self.profile:
            return depth - section.top, depth - section.top
        xs = [section.left, section.right, *(x for x, _ in self.profile.surface if section.left < x < section.right)]
        covers = depth - section.top - self.profile.depth_at(xs)
        return max(float(covers.min()), 0.0), float(covers.max())

    @property
    def footing_edges(self) -> list[float]:
        """The x at which a load that goes onto the roof unspread starts or ends, in any block."""
        loads = (load for block in self.blocks for site in block.sites for load in site.loads)
        pairs = (pair for load in loads for pair in itertools.pairwise(load.unspread))
        return [x for (x, before), (other, after) in pairs if x == other and before != after]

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
