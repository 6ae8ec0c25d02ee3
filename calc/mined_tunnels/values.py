"""The headline values of a mined tunnel: the greatest over all sections."""

from collections.abc import Iterator, Sequence

import numpy as np

from grundbau.calc.base.results import Value
from grundbau.calc.base.sizing import GIVEN
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.mined_tunnels.forces import ULTIMATE
from grundbau.calc.mined_tunnels.ground_checks import crown_settlement, lasting, settlements
from grundbau.calc.mined_tunnels.longitudinal import LiningLongitudinalBars
from grundbau.calc.mined_tunnels.ring_steel import RingSteel
from grundbau.calc.mined_tunnels.shells import ALL_ROUND, FACES, FACES_IN_WORDS, ZONE_NAMES
from grundbau.calc.mined_tunnels.stages import Stages


def ground_values(sections: Sequence[Stages]) -> Iterator[tuple[str, Value]]:
    def greatest(label: Text, unit: str, values: Sequence[float], origin: str = "") -> Value:
        where = sections[int(np.argmax(values))].elements.site.name
        return Value(label, float(max(values)), unit, governed_by=origin, where=where)

    given = GIVEN if sections[0].elements.system.driving.relaxation else ""
    yield "relaxation", greatest(Text("Relaxation α"), "", [stages.relaxation for stages in sections], given)
    yield "rock_pressure", greatest(Text("Rock pressure on the shotcrete"), "kPa", [s.rock_pressure for s in sections])
    crown = [crown_settlement(s.elements, s.drive[-1]) for s in sections]
    yield "settlement.crown", greatest(Text("Settlement of the crown after the drive"), "mm", crown)
    surface = [settlements(s.elements, s.drive[-1]).max() for s in sections]
    yield "settlement.surface", greatest(Text("Settlement of the surface after the drive"), "mm", surface)
    most = [max(settlements(s.elements, stage).max() for stage in lasting(s)) for s in sections]
    yield "settlement.greatest", greatest(Text("Greatest settlement of the surface"), "mm", most)


def steel_values(shotcrete: RingSteel, lining: RingSteel) -> Iterator[tuple[str, Value]]:
    yield from _force_values(shotcrete)
    yield from _force_values(lining)
    needed = float(shotcrete.need("uls", ALL_ROUND).max()) * CM2
    yield "as_uls.shotcrete", Value(Text("Shotcrete: steel for bending"), needed, "cm2/m", detail=True)
    yield "bars.shotcrete", shotcrete.sizes[0, ALL_ROUND].as_value(Text("Shotcrete: mesh on both faces"))
    for (face, zone), size in lining.sizes.items():
        key = f"{zone}.rock_face" if FACES[face] == "rock" else zone
        place = Text("Lining, {zone}, {face}", zone=ZONE_NAMES[zone], face=FACES_IN_WORDS[face])
        for purpose, words in (("uls", Text("steel for bending")), ("crack", Text("steel for cracks"))):
            needed = float(lining.need(purpose, zone)[face]) * CM2
            yield f"as_{purpose}.{key}", Value(place + ": " + words, needed, "cm2/m", detail=True)
        yield f"bars.{key}", size.as_value(Text("{place}: ring bars", place=place))
    for zone, links in lining.links.items():
        label = Text("Lining, {zone}: links", zone=ZONE_NAMES[zone])
        yield f"bars.{zone}_links", Value(label, str(links or Text("none")), detail=not links)


def _force_values(steel: RingSteel) -> Iterator[tuple[str, Value]]:
    name, key = steel.shell.name, steel.shell.key
    forces = [(section.kinds[ULTIMATE], section.designed) for section in steel.sections]
    moment = max(float(np.abs(own.moment[points]).max()) for own, points in forces)
    thrust = max(float(-own.normal[points].min()) for own, points in forces)
    yield f"moment_design.{key}", Value(Text("{shell}: greatest design moment", shell=name), moment, "kNm/m")
    yield f"normal_design.{key}", Value(Text("{shell}: greatest design compression", shell=name), thrust, "kN/m")


def longitudinal_values(
    usual: LiningLongitudinalBars, restrained: Sequence[LiningLongitudinalBars]
) -> Iterator[tuple[str, Value]]:
    yield "bars.longitudinal", usual.size.as_value(Text("Lining: longitudinal bars"))
    for face, name, bars in zip(FACES, FACES_IN_WORDS, restrained, strict=True):
        place = Text("Lining above the joint, {face}", face=name)
        needed = Value(Text("{place}: steel for restraint", place=place), bars.restraint * CM2, "cm2/m", detail=True)
        yield f"as_restraint.{face}_face", needed
        yield f"bars.restraint.{face}_face", bars.size.as_value(Text("{place}: longitudinal bars", place=place))
