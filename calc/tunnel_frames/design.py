"""Design of a tunnel frame: every block for its own cover, and of each check the worst of each member."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.results import Check, SectionResult, Step, StructureResult, governing
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.service import ENV_SMALLEST_CRACK
from grundbau.calc.tunnel_frames.analysis.envelopes import BlockAnalysis, FloatingError, crack_kind
from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh
from grundbau.calc.tunnel_frames.analysis.statics import BeddedFrame
from grundbau.calc.tunnel_frames.checks.block_design import BlockDesign
from grundbau.calc.tunnel_frames.checks.given_bars import covers
from grundbau.calc.tunnel_frames.checks.outcomes import FrameCheck
from grundbau.calc.tunnel_frames.checks.uplift import uplift_checks
from grundbau.calc.tunnel_frames.output.bar_geometry import bar_geometry
from grundbau.calc.tunnel_frames.output.presentation import block_result
from grundbau.calc.tunnel_frames.output.values import BlockValues, frame_values, member_values
from grundbau.calc.tunnel_frames.system.system import TunnelSystem


def design_frame(system: TunnelSystem) -> StructureResult:
    """Raises NoSolutionError if the input names what is not there, or asks for what the code set does not have."""
    _require_tabled_crack_limit(system)
    mesh = FrameMesh(system)
    _require_zones_for_given_bars(system, mesh)
    # Blocks share their ends. An analysis can take hundreds of megabytes, so no other is kept.
    bedded = BeddedFrame(system, mesh)
    analyse = lru_cache(1)(lambda depth, site: BlockAnalysis(system.on(site), mesh, bedded, depth))
    blocks, checks, sections = list[BlockValues](), list[FrameCheck](), list[SectionResult]()
    layouts, kinds = {}, list[str]()
    for block in system.blocks:
        ends = list(zip(block.depths, block.sites, strict=True))
        found = [check for depth, site in ends for check in uplift_checks(system.on(site), depth)]
        middle = replace(block.sites[0], level=sum(site.level for site in block.sites) / len(ends))
        try:
            design = BlockDesign(system.on(middle), mesh, block, [analyse(*end) for end in ends])
        except FloatingError as error:
            found += map(FrameCheck, _floating(system, error))
        else:
            found += design.checks_by_variant()
            blocks.append(BlockValues.of(design))
            sections.append(block_result(design, first=not sections))
            layouts[block.name], kinds = bar_geometry(design), list(design.envelopes)
            del design
        checks += [FrameCheck(replace(check, section=block.name), variant) for check, variant in found]
    complete = blocks if len(blocks) == len(system.blocks) else []  # the greatest of some would look like that of all
    return StructureResult(
        name=system.name,
        kind="tunnel_frame",
        values=frame_values(system, complete),
        members=member_values(mesh, complete),
        checks=(*_worst(checks), *(_unchecked(system, blocks, kinds) if blocks else ())),
        sections=tuple(sections),
        notes=tuple(_notes(system)),
        layout={"bars": layouts},
    )


def _require_tabled_crack_limit(system: TunnelSystem) -> None:
    narrowest = min(system.materials.crack_limit(earth=earth) for earth in (True, False))
    if system.code.concrete.family == "env" and narrowest < ENV_SMALLEST_CRACK:
        raise NoSolutionError(
            Text("ENV 1992-1-1 has no bar spacing for cracks of {width:g} mm; its least is 0.2 mm", width=narrowest)
        )


def _require_zones_for_given_bars(system: TunnelSystem, mesh: FrameMesh) -> None:
    for bars in system.bars:
        if not any(covers(bars, zone) for zone in mesh.zones):
            zones = "; ".join(zone.full_name.english for zone in mesh.zones)  # as they must be typed
            raise NoSolutionError(
                Text(
                    'no zone has the place, member and zone of the bars "{bars}"; there are: {zones}',
                    bars=bars.name,
                    zones=zones,
                )
            )


def _worst(checks: Iterable[FrameCheck]) -> list[Check]:
    """Of each kind and member, over all blocks. A block that cannot be designed keeps its own entries."""
    kinds: dict[tuple[str, ...], list[Check]] = {}
    for check, variant in checks:
        own = check.section if check.id in ("base_contact", "bending") and not check.member else ""
        kinds.setdefault((check.id, variant, check.member, own), []).append(check)
    return [governing(*alike) for alike in kinds.values()]


def _floating(system: TunnelSystem, error: FloatingError) -> Iterator[Check]:
    if error.weight <= 0:
        reason = Text("The frame floats.")
    else:
        reason = Text("The resultant lies at or beyond the edge of the base.")
    yield system.check(
        "base_contact",
        Text("Contact of the base with the ground"),
        reason=reason,
        combination=error.combination,
        action=Step("V_d", error.weight, "kN/m", Text("downward resultant")),
        resistance=Step("B′", 0.0, "m", Text("width of the base that can carry it")),
    )
    yield system.check(
        "bending", Text("Reinforcement"), reason=Text("The frame has no equilibrium on its bedding, so no forces.")
    )


def _unchecked(system: TunnelSystem, blocks: list[BlockValues], kinds: list[str]) -> Iterator[Check]:
    if system.code.concrete.family == "din":
        reason = Text("Crack control to DIN 1045:1988, for loads and for restraint, is not covered.")
        yield system.check("crack_width", Text("Crack width"), reason=reason)
    else:
        for check_id, title, kind in (
            ("crack_width", Text("Crack width"), crack_kind(system)),
            ("steel_stress", Text("Service stress of the bars"), "characteristic"),
            ("concrete_stress", Text("Service stress of the concrete"), "characteristic"),
        ):
            if kind not in kinds:
                yield system.check(
                    check_id, title, reason=Text('There is no combination of the kind "{kind}".', kind=kind)
                )
    pressure = max(float(block.frame["soil_pressure_design"].value) for block in blocks)
    reason = Text(
        "Bearing, sliding and settlement are not covered. The greatest design soil pressure is {pressure:.0f} kPa.",
        pressure=pressure,
    )
    yield system.check("bearing", Text("Ground under the base"), reason=reason)
    reason = Text("Anchorage and laps of the bars, the frame's corners as joints, and fatigue are not designed.")
    yield system.check("anchorage", Text("Anchorage and joints"), reason=reason)


def _notes(system: TunnelSystem) -> Iterator[Text]:
    yield Text("The frame is a plane strip of one metre in level ground, backfilled with the soil that was there.")
    for combination in system.combinations:
        if combination.kind in ("frequent", "quasi_permanent") and combination.kind != crack_kind(system):
            yield Text(
                'The combination "{combination}" is not used: cracks take the {kind} ones.',
                combination=combination.name,
                kind=crack_kind(system),
            )
    if not system.analysis.generate_combinations:
        yield Text("Only the named combinations count; the generated load cases act only where those name them.")
        used = {name for combination in system.combinations for name in combination.cases}
        for load in (load for load in system.loads if load.name not in used):
            yield Text('The load case "{case}" is in no combination.', case=load.name)
    elif len(system.waters) == 1 and system.waters[0][1] is not None:
        yield Text("The final state has one water level. Give the ground its highest and lowest if they differ.")
