"""The headline values of a frame and of its members: the greatest over all blocks."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.results import Value
from grundbau.calc.base.sizing import GIVEN
from grundbau.calc.base.texts import Capitalised, Text, joined, key_in_words
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh
from grundbau.calc.tunnel_frames.analysis.zones import FACE_NAMES, FACES
from grundbau.calc.tunnel_frames.checks.block_design import BlockDesign
from grundbau.calc.tunnel_frames.checks.given_bars import given_bars
from grundbau.calc.tunnel_frames.system.system import TunnelSystem

_RESTRAINED = {
    "roof_inside": Text("roof inside"),
    "roof_outside": Text("roof outside"),
    "wall_inside": Text("wall inside"),
    "wall_outside": Text("wall outside"),
    "inner_wall": Text("inner wall"),
}


class ZoneBars(NamedTuple):
    """One kind of bars in one zone. Of all blocks, the one that requires most is shown."""

    required: float
    values: dict[str, Value]
    summary: str = ""


@dataclass(frozen=True)
class BlockValues:
    """What is kept of a block's design, which is large."""

    frame: dict[str, Value]
    zones: list[list[ZoneBars]]
    """For each zone; its kinds of bars come in the same order in every block."""

    @classmethod
    def of(cls, design: BlockDesign) -> "BlockValues":
        zones = [list(_zone_bars(design, zone)) for zone in range(len(design.mesh.zones))]
        return cls(_greatest(_block_values(design)), zones)


def _greatest(entries: Iterable[tuple[str, Value]]) -> dict[str, Value]:
    values: dict[str, Value] = {}
    for key, value in entries:
        if key not in values or float(value.value) > float(values[key].value):
            values[key] = value
    return values


def frame_values(system: TunnelSystem, blocks: list[BlockValues]) -> dict[str, Value]:
    sections = (pair for block in system.blocks for pair in zip(block.depths, block.sites, strict=True))
    covers = [cover for depth, site in sections for cover in system.on(site).covers(depth)]
    values = {
        "cover_least": Value(Text("Least cover"), min(covers), "m"),
        "cover_greatest": Value(Text("Greatest cover"), max(covers), "m"),
        "concrete_area": Value(Text("Concrete in the cross-section"), system.section.area, "m2"),
    }
    return values | _greatest(entry for block in blocks for entry in block.frame.items())


def _block_values(design: BlockDesign) -> Iterator[tuple[str, Value]]:
    mesh, persistent = design.mesh, design.envelopes["persistent"]
    moment = float(np.abs(persistent.moment[mesh.for_bending]).max())
    yield "moment_design", Value(Text("Largest design moment"), moment, "kNm/m")
    yield "soil_pressure_design", Value(Text("Largest design soil pressure"), float(persistent.pressure.max()), "kPa")
    for purpose in (purpose for purpose in ("uls", "fire", "crack") if purpose in design.main.needs):
        for zone, area in zip(mesh.zones, design.main.need(purpose).max(axis=0).tolist(), strict=True):
            label = _steel_label(purpose, key_in_words(zone.place))
            yield f"as_{purpose}.{zone.place}", Value(label, area * CM2, "cm2/m", detail=True)
    for zone, area in zip(mesh.zones, design.shear.required.tolist(), strict=True):
        label = Text("Links, {place}", place=key_in_words(zone.place))
        yield f"links.{zone.place}", Value(label, area * CM2, "cm2/m2", detail=True)
    for bars in (bars for bars in design.longitudinal if bars.restraint):
        place = bars.zone.kind + ("" if bars.zone.kind == "inner_wall" else ("_inside", "_outside")[bars.face])
        label = Text("Steel for early restraint, {place}", place=_RESTRAINED[place])
        yield f"as_restraint.{place}", Value(label, bars.restraint * CM2, "cm2/m", detail=True)


def _steel_label(purpose: str, place: Text) -> Text:
    if purpose == "uls":
        return Text("Steel for bending, {place}", place=place)
    if purpose == "fire":
        return Text("Steel for fire, {place}", place=place)
    return Text("Steel for crack width, {place}", place=place)


def member_values(mesh: FrameMesh, blocks: list[BlockValues]) -> dict[str, dict[str, Value]]:
    members: dict[str, dict[str, Value]] = {zone.member: {} for zone in mesh.zones}
    for number, zone in enumerate(mesh.zones) if blocks else ():
        kinds = zip(*(block.zones[number] for block in blocks), strict=True)
        worst = [max(alike, key=lambda bars: bars.required) for alike in kinds]
        values = {key: value for bars in worst for key, value in bars.values.items()}
        values["bars"] = Value(Capitalised(zone.name), joined(", ", (bars.summary for bars in worst if bars.summary)))
        members[zone.member] |= {f"{zone.key}.{key}": value for key, value in values.items()}
    return members


def _zone_bars(design: BlockDesign, zone: int) -> Iterator[ZoneBars]:
    name, detail = Capitalised(design.mesh.zones[zone].name), partial(Value, detail=True)
    for face, side in enumerate(FACES):
        layout, place = design.main.layouts[face][zone], name + ", " + Text("{face} face", face=FACE_NAMES[face])
        bars, required = given_bars(design.system, design.mesh, "main", zone, face), design.main.required[face, zone]
        origin = GIVEN if bars.diameter and bars.spacing and bars.layers else design.main.deciding_check(face, zone)
        main = {
            f"{side}.as_required": detail(Text("{place}: required", place=place), float(required) * CM2, "cm2/m"),
            f"{side}.as_provided": detail(Text("{place}: provided", place=place), layout.area * CM2, "cm2/m"),
            f"{side}.bars": detail(Text("{place}: bars", place=place), str(layout), "", origin),
            f"{side}.case": detail(
                Text("{place}: governing case", place=place),
                Text("{block}: {cause}", block=design.block.name, cause=design.cause(face, zone)),
            ),
        }
        yield ZoneBars(required, main, FACE_NAMES[face] + f" {layout}")
        along = design.longitudinal[2 * zone + face]
        chosen = {f"{side}.longitudinal": detail(Text("{place}: longitudinal bars", place=place), str(along.layout))}
        yield ZoneBars(along.required, chosen)
    grid, required = design.shear.grids[zone], float(design.shear.required[zone])
    links = {
        "links_required": detail(Text("{zone}: required links", zone=name), required * CM2, "cm2/m2"),
        "links_provided": detail(Text("{zone}: provided links", zone=name), grid.area * CM2 if grid else 0.0, "cm2/m2"),
    }
    yield ZoneBars(required, links, Text("links {links}", links=grid) if grid else "")
