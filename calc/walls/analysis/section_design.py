"""One section of a wall in one stage, analysed for any construction and checked for any length."""

import itertools
import math
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.results import Check, Status, Step, governing
from grundbau.calc.base.texts import Text
from grundbau.calc.beams.spring_beam import CollapseError
from grundbau.calc.earth_pressure.spatial import Piles
from grundbau.calc.walls.analysis.earth_support import demand, earth_support_checks
from grundbau.calc.walls.analysis.embedment import SHALLOWEST, Embedment, find_embedment
from grundbau.calc.walls.analysis.foot_checks import (
    LEAST_EMBEDMENT,
    embedment_check,
    minimum_embedment_check,
    vertical_equilibrium_check,
)
from grundbau.calc.walls.analysis.labels import combination_label
from grundbau.calc.walls.analysis.loaded import LoadedSection
from grundbau.calc.walls.analysis.loads import WATER
from grundbau.calc.walls.analysis.reduced_passive import for_the_moment, moment_at
from grundbau.calc.walls.analysis.statics import Statics
from grundbau.calc.walls.analysis.subgrade import BeddedStatics, has_moduli
from grundbau.calc.walls.system.constructions.base import Construction, StageForces
from grundbau.calc.walls.system.system import WallSection, WallSystem

FRICTION_RATIOS = (-2 / 3, -1 / 2, -1 / 3, -1 / 6, 0.0)
"""δ_p/φ′, in the order in which they are tried."""
_COLLAPSES = Text("The wall collapses")


class StageCollapseError(CollapseError):
    def __init__(self, section: WallSection, cause: Exception) -> None:
        super().__init__(str(cause))
        self.section, self.stage = section, section.stage


def collapse_check(wall: WallSystem, error: StageCollapseError, title: Text = _COLLAPSES) -> Check:
    return wall.check(
        "earth_support",
        title,
        section=error.section.name,
        stage=error.section.stage,
        reason=Text('In the stage "{stage}", {error}.', stage=error.section.stage, error=error),
        action=Step("H", error.section.floor, "m", Text("wall head to floor")),
        resistance=Step("R", 0.0, "", Text("no equilibrium")),
    )


class SectionAnalysis:
    """Few properties of a construction change the forces, so the statics are found once for each set of them."""

    def __init__(
        self, wall: WallSystem, section: WallSection, least_embedment: float = SHALLOWEST, slack: Collection[int] = ()
    ) -> None:
        self.loaded, self.least_embedment = LoadedSection(wall, section, slack), least_embedment
        self.passive, self._embedment = cache(self.loaded.passive), cache(self._find_embedment)
        self._bedded = cache(
            lambda *key: BeddedStatics(self.loaded, self.passive(*key[:2]), self.loaded.factors, *key[2:])
        )
        self.for_the_moment = cache(lambda statics: for_the_moment(statics, least_embedment))
        self._without = cache(lambda row: SectionAnalysis(wall, section, least_embedment, (*slack, row)))
        self.base_strut = self.loaded.has_base_strut and has_moduli(
            section.pit.strata, section.floor, wall.toe or section.floor + LEAST_EMBEDMENT
        )
        """Such a stage has no beam model: the soil below the strut is always taken as springs."""
        self.on_springs = self.base_strut or wall.analysis.soil_reaction == "springs"

    def _find_embedment(self, friction_ratio: float, piles: Piles | None, stiffness: float) -> Embedment:
        trial = Statics(self.loaded, self.passive(friction_ratio, piles), self.loaded.factors, 0.0, stiffness)
        return find_embedment(trial, self.least_embedment)

    def stiffness(self, built: Construction) -> float:
        return self.loaded.wall.analysis.bending_stiffness or built.stiffness(len(self.loaded.rows))

    def bedded(self, built: Construction, friction_ratio: float, length: float) -> BeddedStatics:
        return self._bedded(friction_ratio, built.piles, length - self.loaded.section.floor, self.stiffness(built))

    def needed_share(self, like: Statics, embedment: float, *, fixed: bool) -> float:
        """Of the resistance, for a free or a fixed foot at that depth, with the wall friction of other statics."""
        passive = self.passive(like.passive.friction_ratio, getattr(like.passive, "piles", None))
        statics = Statics(self.loaded, passive, self.loaded.factors, embedment, like.stiffness)
        return demand(statics, lambda support: np.maximum(support.fixed if fixed else support.free, 0))

    def _ratios(self, built: Construction) -> list[float]:
        section, given = self.loaded.section, self.loaded.wall.earth_pressure.passive_friction_ratio
        if self.base_strut and section.is_soft(section.floor, section.floor + LEAST_EMBEDMENT):
            return [0.0]
        return list(
            dict.fromkeys(max(r, -built.friction_limit) for r in (FRICTION_RATIOS if given is None else (given,)))
        )

    def with_construction(self, built: Construction) -> "SectionDesign":
        """Steps the passive wall friction down until the vertical forces balance. Raises StageCollapseError."""
        loaded, trials = self.loaded, list[tuple[Statics, Check]]()
        elastic = any(support.stiffness < math.inf for support in loaded.supports)
        lowest = max([loaded.section.floor, *(support.depth for support in loaded.supports)])
        toe = loaded.wall.toe or (loaded.wall.length or lowest + LEAST_EMBEDMENT if self.base_strut else None)
        for ratio in self._ratios(built):
            try:
                embedment = (
                    None
                    if self.base_strut
                    else self._embedment(ratio, built.piles, self.stiffness(built) if elastic else 1.0)
                )
                statics = (
                    embedment.statics
                    if embedment and not (self.on_springs and toe)
                    else self.bedded(built, ratio, toe or 0.0)
                )
                trials.append((statics, vertical_equilibrium_check(statics, built)))
            except CollapseError as error:
                if not trials:
                    raise StageCollapseError(loaded.section, error) from error
                break
            except NoSolutionError as error:
                raise NoSolutionError(
                    Text('in the stage "{stage}", {error}', stage=loaded.section.stage, error=error)
                ) from error
            found = SectionDesign(self, built, statics, embedment, tuple(trials))
            if trials[-1][1].status is Status.PASS:
                break
        pulled = found.statics.characteristic.reactions.supports.max(axis=0)[loaded.rows]
        if len(pulled) > 1 and pulled.min() < -1e-6:
            return self._without(loaded.rows[int(pulled.argmin())]).with_construction(built)
        return found


@dataclass(frozen=True, eq=False)
class SectionDesign:
    analysis: SectionAnalysis
    built: Construction
    statics: Statics
    embedment: Embedment | None
    """That of the beam model, which a wall on springs starts from. A stage with a base strut has none."""
    trials: tuple[tuple[Statics, Check], ...]
    """Each wall friction that was tried, with its check of the vertical forces."""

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
        return None if self.analysis.on_springs else self.analysis.for_the_moment(self.statics)

    @cached_property
    def forces(self) -> StageForces:
        statics, design, floor = self.statics, self.statics.design, self.section.floor
        actions = [action.horizontal for action in statics.loaded.actions]
        depths = np.unique(np.clip(np.concatenate([action.depths for action in actions]), 0, floor))
        ordinates = design.weights @ np.array([np.concatenate(action.on(depths)) for action in actions])
        pressure = Text(
            "largest design pressure above the floor; {combination_label}",
            combination_label=combination_label(design, int(ordinates.max(axis=1).argmax())),
        )
        return StageForces(
            section=self.section.name,
            factors=statics.factors,
            supports=len(statics.loaded.rows),
            combinations=[combination_label(design, index) for index in range(len(design.weights))],
            levels=self.wall.head_level - statics.depths,
            moment=moment_at(self.shorter, statics.depths) if self.shorter else design.moment,
            shear=design.shear,
            normal=design.normal(self.built.weight),
            water=actions[WATER].at(statics.depths),
            buckling_length=self._buckling_length(),
            pressure=Step("e_d", float(ordinates.max()), "kPa", pressure),
            service_moment=statics.service.moment,
            service_normal=statics.service.normal(self.built.weight),
        )

    def _buckling_length(self) -> Step:
        """EN 1993-5, Figures 5-2 and 5-3."""
        statics, depths = self.statics, [support.depth for support in self.statics.loaded.supports]
        foot = min(max((self.embedment or self).statics.foot, statics.active_depth), statics.foot)
        if not depths:
            return Step("l", 2 * foot, "m", Text("2 × head to theoretical foot"))
        factor = 0.7 if self.statics.clamped else 1.0
        lengths = [
            Step(
                "l",
                factor * (foot - depths[-1]),
                "m",
                Text("{factor:g} × lowest support to theoretical foot", factor=factor),
            )
        ]
        lengths += [Step("l", b - a, "m", Text("span between two supports")) for a, b in itertools.pairwise(depths)]
        lengths += (
            [Step("l", 2 * depths[0], "m", Text("2 × head to first support"))]
            if self.statics.loaded.heads[:, 0].any()
            else []
        )
        return max(lengths, key=lambda step: step.value)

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
        floor, statics = self.section.floor, self.statics
        there = replace(statics, embedment=statics.embedment * (length - floor) / (self.required_length - floor))
        if length < self.required_length:
            statics = there if there.foot > max([0, *(s.depth for s in statics.loaded.supports)]) + 0.05 else statics
        elif depth := self.unsupported_depth(length):
            statics = replace(statics, embedment=depth)
        elif not decides_length:
            return min(*(list(earth_support_checks(s)) for s in (statics, there)), key=_severity)
        return list(earth_support_checks(statics))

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
