"""What the design of a wall does not cover: checks that are due but not made, and notes on the methods' limits."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from grundbau.calc.base.results import Check
from grundbau.calc.base.texts import Text
from grundbau.calc.earth_pressure.active import PressureMethod, forcing_loads
from grundbau.calc.ground.ground import Side
from grundbau.calc.walls.analysis.combinations import MOST_IN_FULL
from grundbau.calc.walls.analysis.section_design import SectionDesign
from grundbau.calc.walls.analysis.staged import StagedState
from grundbau.calc.walls.checks.water_checks import has_flow
from grundbau.calc.walls.sizing.sizes import Sizes
from grundbau.calc.walls.supports.design import SupportDesign
from grundbau.calc.walls.system.constructions.base import FACE_NAMES
from grundbau.calc.walls.system.constructions.diaphragm import FACES
from grundbau.calc.walls.system.options import WallAnalysis
from grundbau.calc.walls.system.system import WallSystem

_GENTLE = 5.0


def unchecked(wall: WallSystem) -> Iterator[Check]:
    steepest = max(angle for section in wall.sections for angle, _ in _slopes(section.back))
    if steepest > _GENTLE:
        reason = Text(
            "The slope of {angle:.0f}° behind the wall loads it, but the slope's own stability is not covered.",
            angle=steepest,
        )
        yield wall.check("slope_stability", Text("Stability of the slope behind the wall"), reason=reason)
    if wall.supports and not wall.analysis.construction_stages:
        reason = Text("They are switched off: only the full excavation is analysed, with all supports in place.")
        yield wall.check("construction_stages", Text("Construction stages"), reason=reason)
    loads = [load for section in wall.sections for load in section.loads]
    situations = {wall.situation, *(s.situation for s in wall.sections), *(p.occurrence.situation for p in loads)}
    if "BS-E" in situations:
        reason = Text(
            "BS-E takes the seismic loads that are given. The inertia of soil, water and wall is not generated."
        )
        yield wall.check("earthquake", Text("Inertia in an earthquake"), reason=reason)


def _slopes(side: Side) -> list[tuple[float, float]]:
    """Inclination of each piece of the surface, and the lowest friction angle in it."""
    xs, zs = side.polyline
    return [
        (
            math.degrees(math.atan2(abs(z1 - z0), dx)),
            min(soil.friction_angle for soil, _, _ in side.strata.crossed(min(z0, z1), max(z0, z1) + 1e-6)),
        )
        for dx, z0, z1 in zip(np.diff(xs), zs[:-1], zs[1:], strict=True)
    ]


def notes_on(sizes: Sizes, staged: Sequence[StagedState]) -> list[str]:
    designs, length = sizes.verify.designs, sizes.length.value
    notes = [note for design in designs for note in _notes(design, length)]
    wall = designs[0].wall
    if wall.analysis.fixity != WallAnalysis().fixity and wall.analysis.earth_support != "partly_fixed":
        notes.append(Text('The fixity has no effect, because the earth_support is not "partly_fixed".'))
    notes += [
        Text(
            '"{row}" is rigid in the design: without elastic = true, its spring_constant serves deflections only.',
            row=row.name,
        )
        for row in (support.row for support in wall.supports)
        if row.spring_constant and not row.elastic
    ]
    if wall.analysis.reduced_passive_depth is not None and wall.analysis.embedment is not None:
        notes.append(Text("With a given embedment, the moment does not take γ_R,e,red."))
    if not staged:
        notes.append(
            Text("Deflections lack the movement of the ground. Give every soil a modulus for those through the stages.")
        )
    return [*dict.fromkeys(notes), *(_beyond_the_design(designs, sizes.supports, staged) if staged else ())]


def _advice(wall: WallSystem) -> Text:
    has_rigid_supports = any(not support.row.elastic for support in wall.supports)
    if wall.analysis.soil_reaction == "springs":
        return Text("Consider elastic supports.") if has_rigid_supports else Text("Consider larger sizes.")
    if has_rigid_supports:
        return Text('Consider soil_reaction = "springs" with elastic supports.')
    return Text('Consider soil_reaction = "springs".')


def _beyond_the_design(
    designs: Sequence[SectionDesign], supports: Sequence[SupportDesign], staged: Sequence[StagedState]
) -> Iterator[str]:
    """The springs do not size the wall, so a clear excess over what does is pointed out."""
    advice, gamma = _advice(designs[0].wall), designs[0].statics.factors["gamma_G"]
    for face, sign in FACES.items():
        designed = max((sign * design.forces.moment).max() for design in designs)
        worst = max(staged, key=lambda state: (sign * state.moment).max())
        if (found := gamma * (sign * worst.moment).max()) > 1.05 * designed + 1:
            yield Text(
                "On elasto-plastic springs, γ_G times the moment that stretches the {face} is {moment:.0f} kNm/m "
                "({section}); the design has {designed:.0f}. {advice}",
                face=FACE_NAMES[face],
                moment=found,
                section=worst.design.section.name,
                designed=designed,
                advice=advice,
            )
    for support in supports:
        worst = max(staged, key=lambda state: state.forces.get(support.number, 0.0))
        force, per_member = support.greatest_force, support.support.per_member
        if (found := gamma * worst.forces.get(support.number, 0.0) * per_member) > 1.05 * force.value + 1:
            yield Text(
                'On elasto-plastic springs, γ_G times the force of "{row}" is {force:.0f} {unit} ({section}); the '
                "design has {designed:.0f}. {advice}",
                row=support.row.name,
                force=found,
                unit=force.unit,
                section=worst.design.section.name,
                designed=force.value,
                advice=advice,
            )


def _notes(design: SectionDesign, length: float) -> Iterator[str]:
    section, loaded = design.section, design.statics.loaded
    back, pit = section.back, section.pit
    for angle, friction in _slopes(back):
        if angle > friction + 1e-6:
            yield Text(
                "A slope of {angle:.0f}° behind the wall is steeper than the friction angle of {friction:g}°. It is "
                "taken as a load; its own stability is not covered.",
                angle=angle,
                friction=friction,
            )
    if has_flow(section) and design.wall.in_a_pit:
        yield Text("Seepage is solved in a plane section. Corners and short sides of a pit are worse.")
    for load in forcing_loads(back, section.floor) if loaded.pressure.method is not PressureMethod.TRIAL_WEDGE else ():
        yield Text(
            'The load "{load}" exceeds a tenth of the active wedge\'s weight or reaches beyond it, so it may force '
            'another slip plane. The earth pressure method "automatic" covers that, and can give greater forces.',
            load=load.name,
        )
    if length < design.required_length:
        yield Text(
            "The wall is too short. Forces and the checks of members and supports hold for the required length only."
        )
    below = (soil for soil, _, _ in pit.strata.crossed(section.floor, 2 * design.statics.foot))
    if any(soil.friction_angle < 15 and not soil.soft for soil in below):
        yield Text("Weak soil lies at or below the foot. If it is soft, mark it so and give its undrained strength.")
    for row in loaded.slack:
        yield Text(
            'At {section}, "{row}" would pull, and is taken as slack.',
            section=section.name,
            row=loaded.wall.supports[row].row.name,
        )
    if not loaded.combinations.complete:
        yield Text(
            "With more than {count} independent loads, the combinations are runs of loads that act at "
            "neighbouring depths, and all but those, without ψ_0.",
            count=MOST_IN_FULL,
        )
