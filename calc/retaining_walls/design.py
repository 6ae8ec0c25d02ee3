"""Designs a cantilever wall: the width of its base, its stability, and its bars."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache

import numpy as np

from grundbau.calc.base.results import Check, Status, StructureResult, Value
from grundbau.calc.base.sizing import GIVEN, NONE_PASSES, SMALLEST, Size, enlarged, steps
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soft_soil import has_undrained_strength
from grundbau.calc.retaining_walls.actions import CantileverBody
from grundbau.calc.retaining_walls.bar_geometry import bar_groups
from grundbau.calc.retaining_walls.forces import Forces, slab_forces, stem_forces
from grundbau.calc.retaining_walls.overall_stability import slip_circle_checks
from grundbau.calc.retaining_walls.presentation import section_result
from grundbau.calc.retaining_walls.reinforcement import Reinforcement
from grundbau.calc.retaining_walls.settlement import Settlement, settlement_checks, settlements
from grundbau.calc.retaining_walls.stability import stability_checks
from grundbau.calc.retaining_walls.system import CantileverSystem

_WIDTH_STEP, _LONGEST_HEEL, _FROST_DEPTH = 0.1, 3.0, 0.8
_SMALL_NORMAL_FORCE = 0.1
"""As a share of f_cd·h. Up to it, leaving the compression out is on the safe side."""
Checks = Callable[[float], list[Check]]


def design_cantilever(system: CantileverSystem) -> StructureResult:
    """Sizes the base for the checks of the ground at all sites, then reinforces the wall with that base."""

    @cache
    def bodies_of(width: float) -> list[CantileverBody]:
        return [CantileverBody(system, site, width) for site in system.sites]

    settled = cache(settlements)

    def everywhere(checks: Callable[[CantileverBody], Iterator[Check]]) -> Checks:
        return cache(lambda width: [check for body in bodies_of(width) for check in checks(body)])

    stages = [
        everywhere(stability_checks),
        everywhere(slip_circle_checks),
        everywhere(lambda body: settlement_checks(body, settled(body))),
    ]
    size = _size_base(system, stages)
    bodies = bodies_of(size.value)
    forces = {body: [stem_forces(body), *slab_forces(body)] for body in bodies}
    bars = Reinforcement(system, size.value, [entry for own in forces.values() for entry in own])
    return StructureResult(
        name=system.name,
        kind="cantilever_wall",
        values={
            "base_width": size.as_value(Text("Width of the base"), "m"),
            **dict(_values(bodies, [settled(body) for body in bodies])),
            **bars.values(),
        },
        checks=(
            *(check for stage in stages for check in stage(size.value)),
            *bars.checks(),
            *_omissions(bodies),
            *_head_omissions(system, bars.forces["stem"]),
        ),
        sections=tuple(section_result(body, own) for body, own in forces.items()),
        notes=tuple(dict.fromkeys(note for body in bodies for note in _notes(body))),
        layout={"base_width": size.value, "bars": list(bar_groups(bars))},
    )


def _size_base(system: CantileverSystem, stages: Sequence[Checks]) -> Size[float]:
    """The heel grows until the cheap checks pass, and then for the costly ones, if that makes them pass."""
    if system.width is not None:
        return Size(system.width, GIVEN)
    widths = steps(system.back_foot, system.back_foot + _LONGEST_HEEL * system.height, _WIDTH_STEP)
    size, met = Size(widths[0], SMALLEST), list[Checks]()

    def fails(stage: Checks, width: float) -> bool:
        return any(check.status is Status.FAIL for check in stage(width))

    for stage in stages:
        found = enlarged(size, [width for width in widths if width > size.value], stage)
        if not any(fails(other, found.value) for other in (*met, stage)):
            size = found
            met.append(stage)
        elif not met:
            return Size(widths[-1], NONE_PASSES)
    return size if len(met) == len(stages) else Size(size.value, NONE_PASSES)


def _values(
    bodies: Sequence[CantileverBody], settled: Sequence[list[Settlement] | Text]
) -> Iterator[tuple[str, Value]]:
    cases = [case for body in bodies for case in body.stability_cases]
    yield "heel_length", Value(Text("Length of the heel"), round(bodies[0].width - bodies[0].system.back_foot, 6), "m")
    yield "eccentricity", Value(Text("Greatest eccentricity"), max(abs(case.eccentricity) for case in cases), "m")
    if all(case.stands for case in cases):
        pressure = max(float(case.base_pressure.at([0, case.width]).max()) for case in cases)
        yield "base_pressure", Value(Text("Base pressure under active earth pressure"), pressure, "kPa")
    if not any(isinstance(own, Text) for own in settled):
        found = [entry for own in settled for entry in own if isinstance(entry, Settlement)]
        yield "settlement", Value(Text("Settlement"), max(entry.mean for entry in found), "mm")
        yield "tilt", Value(Text("Tilt, positive towards the toe"), max((entry.tilt for entry in found), key=abs), "%")


def _omissions(bodies: Sequence[CantileverBody]) -> Iterator[Check]:
    system, width = bodies[0].system, bodies[0].width
    below = (
        soil for body in bodies for soil, _, _ in body.site.strata.crossed(system.height, system.height + 2 * width)
    )
    cohesive = dict.fromkeys(
        s.name for s in below if (s.cohesion or s.soft) and s.friction_angle and not has_undrained_strength(s)
    )
    for name in cohesive:
        reason = Text(
            '"{soil}" is cohesive and has no undrained_strength, so only the final state is checked.', soil=name
        )
        yield system.check("undrained_state", Text("Stability before consolidation"), reason=reason)
    if any(abs(body.net_water.area()) > 1e-6 for body in bodies):
        reason = Text("Water flows under the slab. Heave and erosion in front of the toe are not examined.")
        yield system.check("hydraulic_heave", Text("Seepage under the slab"), reason=reason)
    if system.slope:
        reason = Text("Only circles that pass below the slab are examined, and none within the slope.")
        yield system.check("slope_stability", Text("Slope above the wall"), reason=reason)
    if system.analysis.passive_share:
        reason = Text("The movement that the passive pressure needs is not examined.")
        yield system.check("displacement", Text("Displacement in the base"), reason=reason)
    reason = Text("Anchorage, laps, and the bars and the construction joint where stem and slab meet are not designed.")
    yield system.check("anchorage", Text("Anchorage and joint"), reason=reason)


def _head_omissions(system: CantileverSystem, stems: Sequence[Forces]) -> Iterator[Check]:
    """The stem's bars are designed at its foot, and without the normal force of a load at the head."""
    head, strength = system.head, system.materials.law(system.factors.factors).concrete
    normal = head.vertical * system.factors["gamma_Q" if head.variable else "gamma_G"]
    if normal > _SMALL_NORMAL_FORCE * strength * system.top_thickness:
        reason = Text("The load at the head is more than a tenth of f_cd·h, but the stem is designed in bending alone.")
        yield system.check("bending", Text("Normal force in the stem"), reason=reason)
    if head.horizontal or head.moment:
        depths = system.thickness_at(stems[0].stations) - system.concrete.clear / 1e3
        tension = np.max([stem.design_moment for stem in stems], axis=0) / depths
        if tension.max() > tension[-1] * (1 + 1e-6):
            reason = Text("Under the load at the head, M/d is greater above the foot, where the bars are not checked.")
            yield system.check("bending", Text("Upper part of the stem"), reason=reason)


def _has_short_heel(body: CantileverBody) -> bool:
    """The counter slip plane rises from the end of the heel at ϑ′ = 45° + (φ + arcsin(sin β / sin φ) − β) / 2."""
    system = body.system
    phi, beta = math.radians(system.backfill.friction_angle), math.radians(body.cut.friction)
    counter = math.pi / 4 + (phi + math.asin(min(math.sin(beta) / math.sin(phi), 1.0)) - beta) / 2
    return system.stem / math.tan(counter) > body.width - system.back_top


def _notes(body: CantileverBody) -> Iterator[Text]:
    system = body.system
    yield Text(
        "The backfill is taken to fill the active wedge behind the heel, without cohesion. The ground in front is "
        "level. All variable loads act at once, and in full."
    )
    if _has_short_heel(body):
        yield Text(
            "The heel is short: the slip plane from its end meets the stem, so the vertical cut is an approximation."
        )
    if system.height - body.site.front < _FROST_DEPTH - 1e-6:
        yield Text("The base lies less than 0.8 m below the ground in front; it needs protection against frost.")
    if not all(case.stands for case in body.member_cases):
        yield Text("Under the pressure on the stem the wall would tip; the slab is designed as standing on its edge.")
