"""The headline values of a frame and of its members: the greatest over all blocks."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from grundbau.calc.base.results import Value
from grundbau.calc.base.sizing import GIVEN
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.tunnel_frames.analysis.mesh import FACES, FrameMesh
from grundbau.calc.tunnel_frames.checks.block_design import BlockDesign
from grundbau.calc.tunnel_frames.checks.given_bars import given_bars
from grundbau.calc.tunnel_frames.system.system import TunnelSystem

_PURPOSES = {"uls": "bending", "fire": "fire", "crack": Text("crack width")}


@dataclass(frozen=True)
class BlockValues:
    """What is kept of a block's design, which is large."""

    frame: dict[str, Value]
    zones: dict[tuple[int, str], tuple[float, dict[str, Value], str]]
    """By zone and kind of bars: the steel that is required, the values, and the bars in words."""

    @classmethod
    def of(cls, design: BlockDesign) -> "BlockValues":
        zones = {(n, kind): rest for n in range(len(design.mesh.zones)) for kind, rest in _zone_values(design, n)}
        return cls(_greatest(_block_values(design)), zones)


def _greatest(entries: Iterable[tuple[str, Value]]) -> dict[str, Value]:
    values: dict[str, Value] = {}
    for key, value in entries:
        if key not in values or float(value.value) > float(values[key].value):
            values[key] = value
    return values


def frame_values(system: TunnelSystem, blocks: list[BlockValues]) -> dict[str, Value]:
    covers = [depth - system.section.top for block in system.blocks for depth in block.depths]
    values = {
        "cover_least": Value(Text("Least cover"), min(covers), "m"),
        "cover_greatest": Value(Text("Greatest cover"), max(covers), "m"),
        "concrete_area": Value(Text("Concrete in the cross-section"), system.section.area, "m2"),
    }
    return values | _greatest(entry for block in blocks for entry in block.frame.items())


def _block_values(design: BlockDesign) -> Iterator[tuple[str, Value]]:
    mesh, persistent = design.mesh, design.envelopes["persistent"]
    yield (
        "moment_design",
        Value(Text("Largest design moment"), float(np.abs(persistent.moment[mesh.for_bending]).max()), "kNm/m"),
    )
    yield "soil_pressure_design", Value(Text("Largest design soil pressure"), float(persistent.pressure.max()), "kPa")
    for purpose in (purpose for purpose in _PURPOSES if purpose in design.main.needs):
        for zone, area in zip(mesh.zones, design.main.need(purpose).max(axis=0).tolist(), strict=True):
            label = Text(
                "Steel for {purposes}, {place}", purposes=_PURPOSES[purpose], place=zone.place.replace("_", " ")
            )
            yield f"as_{purpose}.{zone.place}", Value(label, area * CM2, "cm2/m", detail=True)
    for zone, area in zip(mesh.zones, design.shear.required.tolist(), strict=True):
        yield (
            f"links.{zone.place}",
            Value(Text("Links, {place}", place=zone.place.replace("_", " ")), area * CM2, "cm2/m2", detail=True),
        )
    for bars in (bars for bars in design.longitudinal if bars.restraint):
        place = bars.zone.kind + ("" if bars.zone.kind == "inner_wall" else ("_inside", "_outside")[bars.face])
        label = Text("Steel for early restraint, {place}", place=place.replace("_", " "))
        yield f"as_restraint.{place}", Value(label, bars.restraint * CM2, "cm2/m", detail=True)


def member_values(mesh: FrameMesh, blocks: list[BlockValues]) -> dict[str, dict[str, Value]]:
    members: dict[str, dict[str, Value]] = {zone.member: {} for zone in mesh.zones}
    for number, zone in enumerate(mesh.zones) if blocks else ():
        kinds = [kind for n, kind in blocks[0].zones if n == number]
        worst = [max((block.zones[number, kind] for block in blocks), key=lambda entry: entry[0]) for kind in kinds]
        values = {key: value for _, own, _ in worst for key, value in own.items()}
        values["bars"] = Value(zone.name.capitalize(), joined(", ", (words for *_, words in worst if words)))
        members[zone.member] |= {f"{zone.name.replace(' ', '_')}.{key}": value for key, value in values.items()}
    return members


def _zone_values(design: BlockDesign, zone: int) -> Iterator[tuple[str, tuple[float, dict[str, Value], str]]]:
    name, detail = design.mesh.zones[zone].name.capitalize(), partial(Value, detail=True)
    for face, side in enumerate(FACES):
        layout, label = design.main.layouts[face][zone], Text("{name}, {side} face", name=name, side=side)
        bars, required = given_bars(design.system, design.mesh, "main", zone, face), design.main.required[face, zone]
        origin = GIVEN if bars.diameter and bars.spacing and bars.layers else design.main.deciding_check(face, zone)
        main = {
            f"{side}.as_required": detail(Text("{label}: required", label=label), float(required) * CM2, "cm2/m"),
            f"{side}.as_provided": detail(Text("{label}: provided", label=label), layout.area * CM2, "cm2/m"),
            f"{side}.bars": detail(Text("{label}: bars", label=label), str(layout), "", origin),
            f"{side}.case": detail(
                Text("{label}: governing case", label=label),
                Text("{block}: {cause}", block=design.block.name, cause=design.cause(face, zone)),
            ),
        }
        yield side, (required, main, f"{side} {layout}")
        along = design.longitudinal[2 * zone + face]
        chosen = {f"{side}.longitudinal": detail(Text("{label}: longitudinal bars", label=label), str(along.layout))}
        yield Text("{side} longitudinal", side=side), (along.required, chosen, "")
    grid, required = design.shear.grids[zone], float(design.shear.required[zone])
    links = {
        "links_required": detail(Text("{name}: required links", name=name), required * CM2, "cm2/m2"),
        "links_provided": detail(Text("{name}: provided links", name=name), grid.area * CM2 if grid else 0.0, "cm2/m2"),
    }
    yield "links", (required, links, Text("links {grid}", grid=grid) if grid else "")
