"""What is checked of the ground at one section: that it stands, how far it moves, and that the tunnel stays down."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.texts import Text
from grundbau.calc.continuum.reduction import reduced
from grundbau.calc.continuum.rules import ContinuumRule
from grundbau.calc.continuum.stages import SolvedStage, UnstableStageError
from grundbau.calc.ground.ground import WATER, lightened
from grundbau.calc.mined_tunnels.elements import ELEMENTS_ACROSS, TunnelElements
from grundbau.calc.mined_tunnels.ring import ROUND
from grundbau.calc.mined_tunnels.rules import MinedRule
from grundbau.calc.mined_tunnels.stages import Stages
from grundbau.calc.water.uplift import against_uplift

_GREATEST_SAFETY, _SMALL, _LIGHT_CONCRETE = 2.0, 1 / 50, 24.0


def settlements(elements: TunnelElements, stage: SolvedStage) -> np.ndarray:
    """Of the nodes of the surface, in mm."""
    return -1e3 * stage.state.movement[2 * elements.surface_nodes + 1]


def crown_settlement(elements: TunnelElements, stage: SolvedStage) -> float:
    """In mm."""
    return -1e3 * float(stage.state.movement[2 * elements.ring_nodes[0] + 1])


def wall_movement(elements: TunnelElements, stage: SolvedStage) -> np.ndarray:
    """Of the ground at each node of the ring, in m."""
    return stage.state.movement[2 * elements.ring_nodes[:, None] + [0, 1]]


def lasting(stages: Stages) -> list[SolvedStage]:
    """All but those with temperature."""
    return [*stages.drive, *stages.loaded_shell, *stages.bases]


def most_settled(stages: Stages) -> SolvedStage:
    """The lasting stage in which the surface settles most."""
    return max(lasting(stages), key=lambda stage: settlements(stages.elements, stage).max())


def collapse_check(elements: TunnelElements, error: UnstableStageError) -> Check:
    return elements.system.check(
        "ground_stability",
        Text("The ground collapses"),
        section=elements.site.name,
        stage=error.failed.name,
        reason=str(error),
        action=Step("η", 100.0, "%", Text("the change that the stage brings")),
        resistance=Step(
            "η_R", 100 * error.share, "%", Text("of it, with characteristic strength, found an equilibrium")
        ),
        rules=(ContinuumRule.ELEMENTS,),
    )


def ground_checks(stages: Stages) -> Iterator[Check]:
    """Raises UnstableStageError."""
    elements, system = stages.elements, stages.elements.system
    yield _movement_check(stages)
    yield from _safety_checks(stages)
    yield _settlement_check(stages)
    highest = max(level for _, level in elements.site.final_waters)
    if not system.actions.drained and highest > -system.profile.ring.height - system.profile.lining:
        yield _uplift_check(elements, highest)


def _movement_check(stages: Stages) -> Check:
    """u ≤ B / 50 at the shell, in mm: the limit up to which the theory of small displacements is trusted."""
    elements, system = stages.elements, stages.elements.system
    moved = {stage: float(np.hypot(*wall_movement(elements, stage).T).max()) for stage in lasting(stages)}
    worst = max(moved, key=moved.__getitem__)
    return system.check(
        "ground_stability",
        Text("Equilibrium of the ground in every stage"),
        section=elements.site.name,
        stage=worst.name,
        steps=(Step("B", system.profile.width, "m", Text("width of the excavation")),),
        action=Step("u", 1e3 * moved[worst], "mm", Text("greatest movement of the ground at the shell")),
        resistance=Step("u_lim", 1e3 * _SMALL * system.profile.width, "mm", "B / 50"),
        rules=(ContinuumRule.ELEMENTS, MinedRule.SMALL_MOVEMENT),
    )


def _settlement_check(stages: Stages) -> Check:
    """s ≤ s_lim at the surface, in mm (DIN EN 1997-1, 2.4.8)."""
    elements, system, worst = stages.elements, stages.elements.system, most_settled(stages)
    check = system.check("settlement", Text("Settlement of the surface"), section=elements.site.name, stage=worst.name)
    action = Step("s", float(settlements(elements, worst).max()), "mm", Text("greatest, from the finite elements"))
    if not (limit := system.analysis.settlement_limit):
        return replace(check, steps=(action,), reason=Text("No settlement_limit is given."))
    allowed = Step("s_lim", limit, "mm", Text("given"))
    return replace(check, action=action, resistance=allowed, rules=(ContinuumRule.ELEMENTS,))


def _safety_checks(stages: Stages) -> Iterator[Check]:
    """max(γ_φ; γ_c) ≤ F = tan φ′ / tan φ at failure, once each part is supported (DIN EN 1997-1, 2.4.7.3.4.4)."""
    system, place = stages.elements.system, stages.elements.site.name
    title = Text("Safety of the ground by strength reduction")
    if not system.analysis.ground_safety:
        yield system.check("ground_safety", title, section=place, reason=Text("It is switched off."))
        return
    factors = system.factors
    if stages.elements.element_size > system.profile.width / ELEMENTS_ACROSS:  # a coarse mesh overrates the safety
        finer = replace(system, analysis=replace(system.analysis, element_size=None))
        stages = Stages(TunnelElements(finer, stages.elements.site))
    feet = (
        [Step("b", system.shotcrete.foot, "m", Text("width of the feet of the open shell"))]
        if system.profile.feet
        else []
    )
    for stage in stages.for_the_safety():
        found = reduced(stage.system, stage.state, stage.load, greatest=_GREATEST_SAFETY, step=0.26, precision=0.03)
        formula = Text("tan φ′ / tan φ at failure") if found.failed else Text("the ground still stands at this factor")
        yield system.check(
            "ground_safety",
            title,
            section=place,
            stage=stage.name,
            combination=factors.label,
            steps=(*feet, Step("γ_Q", factors["gamma_Q_GEO3"], "", Text("on variable loads"))),
            action=Step("γ", max(factors["gamma_phi"], factors["gamma_c"]), "", Text("the greater of γ_φ and γ_c")),
            resistance=Step("F", found.safety, "", formula),
            rules=(ContinuumRule.ELEMENTS, ContinuumRule.REDUCTION),
        )


def _uplift_check(elements: TunnelElements, water: float) -> Check:
    """γ_G,dst·A_k ≤ γ_G,stb·(G_1,k + G_2,k), in kN/m (DIN EN 1997-1, 2.4.7.4).

    The lining and the column of ground above it hold it down, without friction on the sides.
    """
    system, site = elements.system, elements.site
    ring, height = system.profile.ring, system.profile.lining
    outline = ring.arc(-math.pi / 2, ROUND - math.pi / 2, height, 0.5)
    middles, widths = (outline[:-1] + outline[1:]) / 2, np.diff(outline[:, 0])
    lighter = replace(site.subsoil, soils=tuple(map(lightened, site.subsoil.soils)))
    cover = lighter.vertical_stress(middles, water) @ np.maximum(widths, 0)
    buoyancy = -WATER * np.maximum(water - middles[:, 1], 0) @ widths
    weight, factors = _LIGHT_CONCRETE * (ring.area(height) - ring.area(0)), system.factors
    return system.check(
        "uplift",
        Text("Uplift"),
        section=site.name,
        combination=factors.label,
        **against_uplift(
            factors,
            Step("A_k", float(buoyancy), "kN/m", Text("γ_w times the lining's outline below the highest water")),
            Step("G_1,k", weight, "kN/m", Text("the lining, with 24 kN/m³")),
            Step("G_2,k", float(cover), "kN/m", Text("the ground above it, with its lower effective unit weight")),
        ),
    )
