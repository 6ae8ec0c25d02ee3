"""The design forces of both shells at one section, from its stages."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.demands import SERVICE_ARMS, ULTIMATE_ARMS, Demands, SectionForces
from grundbau.calc.continuum.stages import SolvedStage
from grundbau.calc.mined_tunnels.stages import SEASONS, Stages

ULTIMATE, CRACKS, STRESSES = "persistent", "cracks", "characteristic"
"""The kinds of combination."""


class FactoredStage(NamedTuple):
    factor: float
    name: str
    forces: np.ndarray
    """N, V and M at the points of the ring, before the factor."""


class RingForces(SectionForces):
    """Each combination is a stage times a factor."""

    def __init__(self, entries: Sequence[FactoredStage], height: float) -> None:
        self._names = [
            name if factor == 1 else Text("{factor:g} × ({stage})", factor=factor, stage=name)
            for factor, name, _ in entries
        ]
        normal, shear, moment = np.stack([factor * forces for factor, _, forces in entries], axis=-1)
        super().__init__(normal, shear, moment, np.full(len(normal), height))

    def name(self, combination: int) -> str:
        return self._names[combination]


class ShellForces:
    """Of the shotcrete or the lining at one section, by the kind of combination."""

    def __init__(self, stages: Stages, kinds: dict[str, RingForces], designed: np.ndarray) -> None:
        self.place, self.angles, self.kinds = stages.elements.site.name, stages.elements.point_angles, kinds
        self.designed = designed
        """False at the points that are only reported."""

    @cached_property
    def demands(self) -> dict[str, Demands]:
        return {
            kind: f.for_bending(ULTIMATE_ARMS if kind == ULTIMATE else SERVICE_ARMS) for kind, f in self.kinds.items()
        }


def _permanent_factors(stages: Stages) -> list[float]:
    """The stages run with characteristic values, and their forces are factored afterwards (DIN 1054, 2.4.7)."""
    system = stages.elements.system
    if system.analysis.favourable_permanent:
        return [system.factors["gamma_G"], system.factors["gamma_G_inf"]]
    return [system.factors["gamma_G"]]


def shotcrete_forces(stages: Stages) -> ShellForces:
    """Until the lining is cast."""
    system = stages.elements.system

    def combined(loaded: Mapping[float, list[SolvedStage]]) -> RingForces:
        found = ((factor, stage) for factor, own in loaded.items() for stage in (*stages.drive[1:], *own))
        entries = [FactoredStage(factor, stage.name, stages.shell_forces(stage)) for factor, stage in found]
        return RingForces(entries, system.profile.shotcrete)

    kinds = {ULTIMATE: combined({factor: stages.loaded_shell_under(factor) for factor in _permanent_factors(stages)})}
    if system.shotcrete.crack_limit:
        kinds[CRACKS] = combined({1.0: stages.loaded_shell})
    return ShellForces(stages, kinds, ~stages.near_feet)


def lining_stages(stages: Stages, bases: Sequence[SolvedStage], temperature: float) -> Iterator[SolvedStage]:
    """Each lasting state as it is, in summer and in winter; ``temperature`` is the factor on those."""
    for base in bases:
        yield from (base, *(stages.season(base, season, temperature) for season in SEASONS))


def lining_forces(stages: Stages) -> ShellForces:
    """E_d = γ_G·E(G, γ_Q/γ_G·T); for cracks E(G, ψ_2·T), and for the stresses E(G, T) (ZTV-ING 5-1).

    The contact changes, so nothing is superposed: temperature and variable loads enter with their factor over
    that of the stage.
    """
    system = stages.elements.system

    def combined(bases: Mapping[float, list[SolvedStage]], temperature: float) -> RingForces:
        found = ((f, stage) for f, own in bases.items() for stage in lining_stages(stages, own, temperature / f))
        entries = [FactoredStage(factor, stage.name, stage.state.stresses["lining"]) for factor, stage in found]
        return RingForces(entries, system.profile.lining)

    factored = {factor: stages.bases_under(factor) for factor in _permanent_factors(stages)}
    kinds = {
        ULTIMATE: combined(factored, system.factors["gamma_Q_temperature"]),
        CRACKS: combined({1.0: stages.bases}, system.code.combination_factors["temperature"][2]),
        STRESSES: combined({1.0: stages.bases}, 1.0),
    }
    return ShellForces(stages, kinds, np.ones(len(stages.elements.point_angles), bool))
