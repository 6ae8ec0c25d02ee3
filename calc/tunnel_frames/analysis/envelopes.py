"""The forces of a block in all its combinations, and of those the few that can govern at each point."""

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.concrete.demands import SectionForces
from grundbau.calc.tunnel_frames.analysis.combinations import ULTIMATE, Combiner, FrameCombinations
from grundbau.calc.tunnel_frames.analysis.load_cases import LoadCases
from grundbau.calc.tunnel_frames.analysis.loading import Loading
from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh
from grundbau.calc.tunnel_frames.analysis.site_cases import LEAST_THRUST
from grundbau.calc.tunnel_frames.analysis.statics import BeddedFrame, NoContactError, Response
from grundbau.calc.tunnel_frames.system.system import TunnelSystem

_USUAL_ARM = 0.4
_HELD = (0.0, 0.2, 0.4, 0.6, 0.8, 1.0)
"""The shares of a one-sided push that are tried on the ground opposite."""


class FloatingError(Exception):
    def __init__(self, combination: str, weight: float) -> None:
        self.combination, self.weight = combination, weight


def crack_kind(system: TunnelSystem) -> str:
    """The kind of combination in which cracks are checked."""
    return system.concrete.crack_combination or system.code.concrete.crack_combination


class BlockAnalysis:
    """The frame at one depth: its load cases, and its response to the combinations of each kind that has any."""

    def __init__(self, system: TunnelSystem, mesh: FrameMesh, frame: BeddedFrame, depth: float) -> None:
        """If friction alone lets a one-sided load tip the frame, the ground opposite takes as much as is needed."""
        self.system, self.depth = system, depth
        for held in _HELD:
            try:
                self._solve(mesh, frame, LoadCases(system, mesh, depth, held))
                return
            except FloatingError as error:
                pushed = any(case.of_site and abs(case.thrust) >= LEAST_THRUST for case in self.cases)
                if held == _HELD[-1] or error.weight <= 0 or not pushed:
                    raise

    def _solve(self, mesh: FrameMesh, frame: BeddedFrame, cases: LoadCases) -> None:
        system, self.load_cases = self.system, cases
        self.combiner = combiner = Combiner(system, self.load_cases)
        self.cases: list[Loading] = combiner.cases
        self.loaded = frame.load(self.cases)
        # The effects whose greatest values are sought: M ± N·arm for the steel, V, and the soil pressure.
        normal, shear, moment = self.loaded.forces[:, ::2].transpose(2, 0, 1)
        pull, pressure = _USUAL_ARM * mesh.height[::2] * normal, self.loaded.pressure
        service = np.hstack([moment + pull, pull - moment, moment - pull, -moment - pull, -pressure])
        ultimate = np.hstack([service, shear, -shear, pressure])
        self.combinations: dict[str, FrameCombinations] = {}
        self.responses: dict[str, Response] = {}
        for kind in (*ULTIMATE, "characteristic", crack_kind(system)):
            found = combiner.worst(kind, ultimate if kind in ULTIMATE else service)
            if found.names:
                try:
                    self.combinations[kind], self.responses[kind] = found, self.loaded.combine(found.factors)
                except NoContactError as error:
                    raise FloatingError(system.labelled(found.names[error.combination]), error.weight) from error
        if "persistent" not in self.responses:
            raise NoSolutionError(Text('it generates no combinations and has no named one of the kind "persistent"'))
        if share := system.analysis.moment_redistribution / 100:
            _redistribute_moments(mesh, self.responses["persistent"].moment, share)


def _redistribute_moments(mesh: FrameMesh, moment: np.ndarray, share: float) -> None:
    """Adds one moment all round the outer members, which keeps every joint and span in equilibrium.

    It is the share of the smallest of the slabs' peaks that it relieves, so that none loses more than the share
    (EN 1992-1-1, 5.5).
    """
    sign = np.sign(share)
    relieved = [n for n, zone in enumerate(mesh.zones) if zone.axis == 0 and zone.is_span == (share > 0)]
    peaks = [(sign * moment[:, (mesh.zone == zone) & mesh.for_bending]).max(axis=1) for zone in relieved]
    ring = np.array([zone.kind != "inner_wall" for zone in mesh.zones])[mesh.zone]
    moment -= share * np.maximum(np.min(peaks, axis=0), 0)[:, None] * ring


def _by_point(ends: Iterable[np.ndarray]) -> np.ndarray:
    """From (combination, point) at each end to (point, combination)."""
    return np.ascontiguousarray(np.hstack([values.T for values in ends]))


class Envelope(SectionForces):
    """All combinations of one kind, in the cross-sections of a block."""

    def __init__(self, kind: str, analyses: Sequence[BlockAnalysis], heights: np.ndarray) -> None:
        self.kind, self._analyses = kind, analyses
        responses = [analysis.responses[kind] for analysis in analyses]
        self.pressure = _by_point(response.pressure for response in responses)
        normal = _by_point(response.normal for response in responses)
        shear = _by_point(response.shear for response in responses)
        moment = _by_point(response.moment for response in responses)
        super().__init__(normal, shear, moment, heights)

    @cached_property
    def _sources(self) -> list[tuple[BlockAnalysis, int]]:
        return [(a, row) for a in self._analyses for row in range(len(a.combinations[self.kind].names))]

    def name(self, combination: int) -> str:
        analysis, row = self._sources[combination]
        name = analysis.combinations[self.kind].names[row]
        ends = [end.depth for end in self._analyses if not end.system.site_label]
        if analysis.system.site_label or len(ends) == 1:
            return analysis.system.labelled(name)
        if analysis.depth == max(ends):
            return Text("{combination} (deep end)", combination=name)
        return Text("{combination} (shallow end)", combination=name)

    def recipe(self, combination: int) -> str:
        """A combination as the sum of its factored load cases."""
        analysis, row = self._sources[combination]
        pairs = zip(analysis.combinations[self.kind].factors[row], analysis.cases, strict=True)
        return joined(
            " + ", (Text("{factor:.4g} × {case}", factor=factor, case=case.name) for factor, case in pairs if factor)
        )
