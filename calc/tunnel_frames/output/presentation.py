"""The result of one block: its static system, drawings and tables, and the rules that they rest on."""

from grundbau.calc.base.results import SectionResult
from grundbau.calc.base.rules import AnyRule, Rule
from grundbau.calc.tunnel_frames.checks.block_design import BlockDesign
from grundbau.calc.tunnel_frames.output.drawings import block_drawings
from grundbau.calc.tunnel_frames.output.static_system import static_system
from grundbau.calc.tunnel_frames.output.tables import block_tables
from grundbau.calc.tunnel_frames.rules import FrameRule


def block_result(design: BlockDesign, *, first: bool, shares_joint: bool) -> SectionResult:
    system, actions = design.system, design.system.actions
    generated = system.analysis.generate_combinations
    sites = design.block.sites
    used: dict[AnyRule, bool] = {
        Rule.FRAME: True,
        Rule.BACKFILL: generated
        and bool(actions.partial_backfill or actions.one_sided_pressure or actions.compaction_pressure),
        Rule.TRAFFIC_ABOVE: generated and actions.road_above,
        Rule.FIRE: "fire" in design.envelopes,
        Rule.OLD_ACTIONS: generated and not system.code.geotechnical,
        FrameRule.SITE_LOADS: any(site.loads for site in sites),
        FrameRule.SLOPING_GROUND: any(site.profile for site in sites),
        FrameRule.PIT_ABOVE: any(site.is_dug for site in sites),
    }
    return SectionResult(
        name=design.block.name,
        place=design.block.name,
        system=static_system(design),
        drawings=tuple(block_drawings(design)),
        graphs=(),
        tables=tuple(block_tables(design, first=first, shares_joint=shares_joint)),
        rules=tuple(rule for rule, applies in used.items() if applies),
    )
