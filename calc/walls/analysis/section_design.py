"""One section of a wall in one stage, analysed for any construction and checked for any length."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.results import Check, Status, governing
from grundbau.calc.base.texts import Text
from grundbau.calc.beams.spring_beam import CollapseError
from grundbau.calc.earth_pressure.spatial import Piles, SpatialPassive
from grundbau.calc.walls.analysis.collapse import StageCollapseError, collapse_check
from grundbau.calc.walls.analysis.earth_support import earth_support_checks, earth_support_utilisation
from grundbau.calc.walls.analysis.embedment import SHALLOWEST, Embedment, find_embedment
from grundbau.calc.walls.analysis.foot_checks import (
    LEAST_EMBEDMENT,
    embedment_check,
    minimum_embedment_check,
    vertical_equilibrium_check,
)
from grundbau.calc.walls.analysis.loaded import LoadedSection
from grundbau.calc.walls.analysis.reduced_passive import beam_with_reduced_factor, moment_at
from grundbau.calc.walls.analysis.stage_forces import stage_forces
from grundbau.calc.walls.analysis.statics import Statics
from grundbau.calc.walls.analysis.subgrade import BeddedStatics, has_moduli
from grundbau.calc.walls.system.constructions.base import Construction, StageForces
from grundbau.calc.walls.system.system import WallSection, WallSystem

FRICTION_RATIOS = (-2 / 3, -1 / 2, -1 / 3, -1 / 6, 0.0)
"""δ_p/φ′, in the order in which they are tried."""


class FrictionTrial(NamedTuple):
    """The statics with one passive wall friction, and their check of the vertical forces."""

    statics: Statics
    check: Check


class SectionAnalysis:
    """Few properties of a construction change the forces, so the statics are found once for each set of them."""

    def __init__(
        self, wall: WallSystem, section: WallSection, least_embedment: float = SHALLOWEST, slack: Collection[int] = ()
    ) -> None:
        self.loaded, self.least_embedment = LoadedSection(wall, section, slack), least_embedment
        self.passive, self._embedment = cache(self.loaded.passive), cache(self._find_embedment)
        self._bedded = cache(self._bedded_statics)
        self.with_reduced_factor = cache(lambda statics: beam_with_reduced_factor(statics, least_embedment))
        self._without = cache(lambda row: SectionAnalysis(wall, section, least_embedment, (*slack, row)))
        self.base_strut = self.loaded.has_base_strut and has_moduli(
            section.pit.strata, section.floor, wall.toe or section.floor + LEAST_EMBEDMENT
        )
        """Such a stage has no beam model: the soil below the strut is always taken as springs."""
        self.on_springs = self.base_strut or wall.analysis.soil_reaction == "springs"

    def _find_embedment(self, friction_ratio: float, piles: Piles | None, stiffness: float) -> Embedment:
        trial = Statics(self.loaded, self.passive(friction_ratio, piles), self.loaded.factors, 0.0, stiffness)
        return find_embedment(trial, self.least_embedment)

    def _bedded_statics(
        self, friction_ratio: float, piles: Piles | None, embedment: float, stiffness: float
    ) -> BeddedStatics:
        return BeddedStatics(
            self.loaded, self.passive(friction_ratio, piles), self.loaded.factors, embedment, stiffness
        )

    def stiffness(self, built: Construction) -> float:
        """EI in kNm²/m."""
        return self.loaded.wall.analysis.bending_stiffness or built.stiffness(len(self.loaded.rows))

    def bedded(self, built: Construction, friction_ratio: float, length: float) -> BeddedStatics:
        return self._bedded(friction_ratio, built.piles, length - self.loaded.section.floor, self.stiffness(built))

    def needed_share(self, like: Statics, embedment: float, *, fixed: bool) -> float:
        """Of the resistance, for a free or a fixed foot at that depth, with the wall friction of other statics."""
        piles = like.passive.piles if isinstance(like.passive, SpatialPassive) else None
        passive = self.passive(like.passive.friction_ratio, piles)
        statics = Statics(self.loaded, passive, self.loaded.factors, embedment, like.stiffness)
        return earth_support_utilisation(
            statics, lambda support: np.maximum(support.fixed if fixed else support.free, 0)
        )

    def _friction_ratios(self, built: Construction) -> list[float]:
        """δ_p/φ′ to try: the given one or the usual steps, as far as the construction allows."""
        section, given = self.loaded.section, self.loaded.wall.earth_pressure.passive_friction_ratio
        if self.base_strut and section.is_soft(section.floor, section.floor + LEAST_EMBEDMENT):
            return [0.0]
        return list(
            dict.fromkeys(max(r, -built.friction_limit) for r in (FRICTION_RATIOS if given is None else (given,)))
        )

    def with_construction(self, built: Construction) -> "SectionDesign":
        """A support that would pull in every combination goes slack (EAB EB 11). Raises StageCollapseError."""
        design, rows = self._balance_vertical_forces(built), self.loaded.rows
        forces = design.statics.characteristic.reactions.supports.max(axis=0)[rows]
        if len(forces) > 1 and forces.min() < -1e-6:
            return self._without(rows[int(forces.argmin())]).with_construction(built)
        return design

    def _balance_vertical_forces(self, built: Construction) -> "SectionDesign":
        """Steps the passive wall friction down until they balance (EAB EB 9), or to the last with which it stands."""
        section, trials = self.loaded.section, list[FrictionTrial]()
        for ratio in self._friction_ratios(built):
            try:
                embedment = self._beam_embedment(built, ratio)
                statics = self._statics(built, ratio, embedment)
                trials.append(FrictionTrial(statics, vertical_equilibrium_check(statics, built)))
            except CollapseError as error:
                if not trials:
                    raise StageCollapseError(section, error) from error
                break
            except NoSolutionError as error:
                raise NoSolutionError(
                    Text('in the stage "{stage}", {error}', stage=section.stage, error=error)
                ) from error
            design = SectionDesign(self, built, statics, embedment, tuple(trials))
            if trials[-1].check.status is Status.PASS:
                break
        return design

    def _beam_embedment(self, built: Construction, friction_ratio: float) -> Embedment | None:
        """On rigid supports it does not depend on the wall's stiffness, so that constructions can share it."""
        if self.base_strut:
            return None
        elastic = any(support.is_elastic for support in self.loaded.supports)
        return self._embedment(friction_ratio, built.piles, self.stiffness(built) if elastic else 1.0)

    def _statics(self, built: Construction, friction_ratio: float, beam: Embedment | None) -> Statics:
        """Springs need the wall's length. Until it is known the beam stands in, or else the least embedment."""
        wall = self.loaded.wall
        if self.on_springs and wall.toe:
            return self.bedded(built, friction_ratio, wall.toe)
        if beam:
            return beam.statics
        lowest = max([self.loaded.section.floor, *(support.depth for support in self.loaded.supports)])
        return self.bedded(built, friction_ratio, wall.length or lowest + LEAST_EMBEDMENT)


@dataclass(frozen=True, eq=False)
class SectionDesign:
    """The forces of one section in one stage, with one construction."""

    analysis: SectionAnalysis
    built: Construction
    statics: Statics
    embedment: Embedment | None
    """That of the beam model, which a wall on springs starts from. A stage with a base strut has none."""
    trials: tuple[FrictionTrial, ...]
    """Each wall friction that was tried; the last is that of ``statics``."""

    @property
    def wall(self) -> WallSystem:
        return self.statics.loaded.wall

    @property
    def section(self) -> WallSection:
        return self.statics.loaded.section

    @property
    def required_length(self) -> float:
        if self.embedment:
            return self.embedment.wall_length
        return max(self.section.floor, *(support.depth + 0.1 for support in self.statics.loaded.supports))

    @property
    def stiffness(self) -> float:
        return self.analysis.stiffness(self.built)

    @property
    def deflection(self) -> np.ndarray:
        return self.statics.service.deflection(self.stiffness)

    @property
    def shorter(self) -> Statics | None:
        """The beam that gives the bending moment, if that takes γ_R,e,red."""
        return None if self.analysis.on_springs else self.analysis.with_reduced_factor(self.statics)

    @cached_property
    def forces(self) -> StageForces:
        statics = self.statics
        moment = moment_at(self.shorter, statics.depths) if self.shorter else statics.design.moment
        foot = min(max((self.embedment or self).statics.foot, statics.active_depth), statics.foot)
        return stage_forces(statics, moment, foot, self.built.weight)

    def unsupported_depth(self, length: float) -> float | None:
        """The greatest embedment between foot and toe at which the soil above cannot hold the wall.

        Below the theoretical foot, a weak layer can push the wall more than it holds it.
        """
        if self.analysis.on_springs or self.statics.loaded.earth_support == "none":
            return None
        floor, foot, strata = self.section.floor, self.statics.foot, self.section.pit.strata
        toe = length if self.statics.loaded.rows else floor + (length - floor) / 1.2
        depths = (bottom - floor for _, _, bottom in reversed(strata.crossed(foot, toe)) if bottom > foot + 0.1)
        return next((t for t in depths if self.analysis.needed_share(self.statics, t, fixed=False) > 1), None)

    def support_checks(self, length: float, *, decides_length: bool = True) -> list[Check]:
        """The earth support is that of the wall which is there, unless this stage decides how long that must be."""
        if self.analysis.on_springs:
            return self._support_on_springs(length)
        needed, there = self.statics, self._scaled_to(length)
        if length < self.required_length:
            lowest = max([0, *(support.depth for support in needed.loaded.supports)])
            return list(earth_support_checks(there if there.foot > lowest + 0.05 else needed))
        if depth := self.unsupported_depth(length):
            return list(earth_support_checks(replace(needed, embedment=depth)))
        if decides_length:
            return list(earth_support_checks(needed))
        return min(list(earth_support_checks(needed)), list(earth_support_checks(there)), key=_severity)

    def _scaled_to(self, length: float) -> Statics:
        """The beam of a wall of that length, with the same share of its embedment as toe surcharge."""
        floor, statics = self.section.floor, self.statics
        return replace(statics, embedment=statics.embedment * (length - floor) / (self.required_length - floor))

    def _support_on_springs(self, length: float) -> list[Check]:
        """Before the deepest floor is reached, the beam model may vouch for the foot instead."""
        try:
            checks = list(
                earth_support_checks(self.analysis.bedded(self.built, self.statics.passive.friction_ratio, length))
            )
        except CollapseError as error:
            checks = [collapse_check(self.wall, StageCollapseError(self.section, error))]
        early = self.section.floor < self.wall.deepest_floor
        if _severity(checks) > 1 and early and self.embedment and self.required_length <= length:
            reason = Text("Verified on the beam model, as the springs above their zero of deflection take more.")
            return [replace(check, reason=reason) for check in earth_support_checks(self.embedment.statics)]
        return checks

    def length_checks(self, length: float) -> list[Check]:
        least = minimum_embedment_check(self.statics, self.built, length)
        return [embedment_check(self.embedment, length), least] if self.embedment else [least]


def located(design: SectionDesign, checks: Iterable[Check]) -> Iterator[Check]:
    """With the section and the stage that they belong to."""
    return (replace(check, section=design.section.name, stage=design.section.stage) for check in checks)


def _severity(checks: list[Check]) -> float:
    return governing(*checks).severity if checks else 0.0
