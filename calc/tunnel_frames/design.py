"""Design of a tunnel frame: every block for its own cover, and of each check the worst of each member."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.results import Check, SectionResult, Step, StructureResult, Value, governing
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.service import ENV_SMALLEST_CRACK
from grundbau.calc.tunnel_frames.analysis.envelopes import BlockAnalysis, FloatingError, crack_kind
from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh
from grundbau.calc.tunnel_frames.analysis.statics import BeddedFrame
from grundbau.calc.tunnel_frames.analysis.traffic import SIDES
from grundbau.calc.tunnel_frames.checks.block_design import BlockDesign
from grundbau.calc.tunnel_frames.checks.given_bars import covers
from grundbau.calc.tunnel_frames.checks.outcomes import FrameCheck
from grundbau.calc.tunnel_frames.checks.sliding import FrameSliding, sliding_checks
from grundbau.calc.tunnel_frames.checks.uplift import uplift_checks
from grundbau.calc.tunnel_frames.output.bar_geometry import bar_geometry
from grundbau.calc.tunnel_frames.output.presentation import block_result
from grundbau.calc.tunnel_frames.output.values import BlockValues, frame_values, member_values
from grundbau.calc.tunnel_frames.rules import CLAUSES
from grundbau.calc.tunnel_frames.system.surroundings import LEAST_SLOPE
from grundbau.calc.tunnel_frames.system.system import FrameSite, TunnelSystem

SIDE_SUPPORTS = {-1: "side_support.left", 1: "side_support.right"}
"""The keys of values that are there if friction under the base does not hold the frame alone."""


def design_frame(system: TunnelSystem) -> StructureResult:
    """Raises NoSolutionError if the input names what is not there, or asks for what the code set does not have."""
    _require_tabled_crack_limit(system)
    mesh = FrameMesh(system)
    _require_zones_for_given_bars(system, mesh)
    # Blocks share their ends. An analysis can take hundreds of megabytes, so no other is kept.
    bedded = BeddedFrame(system, mesh)
    analyse = lru_cache(1)(lambda depth, site: BlockAnalysis(system.on(site), mesh, bedded, depth))
    blocks, checks, sections = list[BlockValues](), list[FrameCheck](), list[SectionResult]()
    layouts, kinds, slidings = {}, list[str](), list[FrameSliding]()
    listed: tuple[float, FrameSite] | None = None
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
            own = [sliding for analysis in design.analyses for sliding in sliding_checks(analysis)]
            found += (FrameCheck(sliding.check) for sliding in own)
            slidings += own
            blocks.append(BlockValues.of(design))
            sections.append(block_result(design, first=not sections, shares_joint=ends[0] == listed))
            listed = ends[-1]
            layouts[block.name], kinds = bar_geometry(design), list(design.envelopes)
            del design
        checks += [FrameCheck(replace(check, section=block.name), variant) for check, variant in found]
    complete = blocks if len(blocks) == len(system.blocks) else []  # the greatest of some would look like that of all
    values = frame_values(system, complete)
    for sign in sorted({sliding.leans_on for sliding in slidings} - {0}):
        label = Text("Ground on the {side}", side=SIDES[sign])
        values[SIDE_SUPPORTS[sign]] = Value(label, Text("holds the frame sideways"), detail=True)
    return StructureResult(
        name=system.name,
        kind="tunnel_frame",
        values=values,
        members=member_values(mesh, complete),
        checks=(
            *_worst(checks),
            *(_unchecked(system, blocks, kinds, bool(slidings)) if blocks else ()),
            *_slope(system),
        ),
        sections=tuple(sections),
        notes=tuple(_notes(system)),
        layout={"bars": layouts, **({"block_designs": list(system.block_designs)} if system.block_designs else {})},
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


def _unchecked(system: TunnelSystem, blocks: list[BlockValues], kinds: list[str], slides: bool) -> Iterator[Check]:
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
    if slides:
        reason = Text(
            "Bearing and settlement are not covered. The greatest design soil pressure is {pressure:.0f} kPa.",
            pressure=pressure,
        )
    yield system.check("bearing", Text("Ground under the base"), reason=reason)
    reason = Text("Anchorage and laps of the bars, the frame's corners as joints, and fatigue are not designed.")
    yield system.check("anchorage", Text("Anchorage and joints"), reason=reason)


def _slope(system: TunnelSystem) -> Iterator[Check]:
    """The slip circle round a frame in a slope; and β ≥ φ, for which there is no earth pressure at rest."""
    slopes = []
    for block in system.blocks:
        for depth, site in zip(block.depths, block.sites, strict=True):
            if site.profile and not site.is_dug:
                soils = site.strata.crossed(0.0, depth - system.section.bottom)
                beta = max(abs(site.profile.left.slope), abs(site.profile.right.slope))
                slopes.append((beta, min(soil.friction_angle for soil, _, _ in soils), block.name))
    if steep := [(beta, phi, name) for beta, phi, name in slopes if beta >= max(phi, LEAST_SLOPE)]:
        beta, phi, name = max(steep)
        reason = Text(
            "The ground beside the frame slopes at {beta:.1f}°, and φ is {phi:g}°. Such a slope may creep, and press "
            "far harder than the design takes.",
            beta=beta,
            phi=phi,
        )
        yield system.check("ground_model", Text("Slope as steep as φ"), reason=reason, section=name)
    if slopes and max(slopes)[0] >= LEAST_SLOPE:
        beta, _, name = max(slopes)
        reason = Text("The ground beside the frame slopes at {beta:.1f}°. No slip circle is calculated.", beta=beta)
        yield system.code.check("slope_stability", Text("Stability of the slope"), CLAUSES, reason=reason, section=name)


def _notes(system: TunnelSystem) -> Iterator[Text]:
    if any(site.profile for block in system.blocks for site in block.sites):
        yield Text("The frame is a plane strip of one metre, backfilled with the soil that was there.")
    else:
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
