"""The design of one block from the analyses of its ends."""

from collections.abc import Iterator, Sequence

from grundbau.calc.base.results import Check
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.cover import TUNNEL, TUNNEL_IN_FIRE, cover_checks
from grundbau.calc.tunnel_frames.analysis.envelopes import BlockAnalysis, Envelope
from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh
from grundbau.calc.tunnel_frames.checks.links import ShearSteel
from grundbau.calc.tunnel_frames.checks.longitudinal import longitudinal_bars, longitudinal_checks
from grundbau.calc.tunnel_frames.checks.main_steel import MainSteel
from grundbau.calc.tunnel_frames.checks.members import deflection_checks, ductility_checks
from grundbau.calc.tunnel_frames.checks.outcomes import FrameCheck
from grundbau.calc.tunnel_frames.checks.slender_walls import WallSlenderness
from grundbau.calc.tunnel_frames.checks.sway import BareFrame
from grundbau.calc.tunnel_frames.system.system import Block, TunnelSystem


class BlockDesign:
    def __init__(self, system: TunnelSystem, mesh: FrameMesh, block: Block, analyses: Sequence[BlockAnalysis]) -> None:
        self.system, self.mesh, self.block, self.analyses = system, mesh, block, analyses
        self.envelopes = {kind: Envelope(kind, analyses, mesh.height) for kind in analyses[0].responses}
        bare = BareFrame(system, mesh, analyses[0])
        self.walls = [WallSlenderness(system, mesh, wall, self.envelopes, bare) for wall in system.section.walls]
        self.main = MainSteel(system, mesh, self.envelopes, [wall for wall in self.walls if wall.designed])
        self.shear = ShearSteel(system, mesh, self.envelopes, self.main)
        self.longitudinal = longitudinal_bars(system, mesh, self.main)
        self.governing = [[self.main.governing(face, zone) for zone in range(len(mesh.zones))] for face in (0, 1)]

    def checks(self) -> list[Check]:
        return [entry.check for entry in self.checks_by_variant()]

    def checks_by_variant(self) -> Iterator[FrameCheck]:
        yield from self.main.checks()
        yield from self.shear.checks()
        yield from map(FrameCheck, longitudinal_checks(self.system, self.longitudinal))
        for wall in self.walls:
            yield from wall.checks([face[zone] for face in self.main.layouts for zone in wall.zones])
        yield from map(FrameCheck, deflection_checks(self.system, self.mesh, self.main))
        yield from map(FrameCheck, ductility_checks(self.system, self.mesh, self.main))
        yield from map(FrameCheck, self._cover_checks())

    def _cover_checks(self) -> Iterator[Check]:
        system = self.system
        exposure = TUNNEL_IN_FIRE if system.actions.fire else TUNNEL
        return cover_checks(system.code, system.materials, exposure, self.main.bars.diameter.ravel().tolist())

    def cause(self, face: int, zone: int) -> Text:
        """The criterion and the combination that decide the main bars of a face."""
        found = self.governing[face][zone]
        return found.title + "; " + found.envelope.name(found.combination) if found.envelope else found.title
