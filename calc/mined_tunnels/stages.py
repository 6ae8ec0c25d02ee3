"""Builds a section stage by stage. Each stage starts from the stresses of its parent."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache

import numpy as np

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.concrete.materials import THERMAL_EXPANSION, UNIT_WEIGHT
from grundbau.calc.continuum.bodies import Body, GroundBody
from grundbau.calc.continuum.equilibrium import GroundState
from grundbau.calc.continuum.stages import SolvedStage, solved
from grundbau.calc.mined_tunnels.elements import TunnelElements
from grundbau.calc.mined_tunnels.ring import ROUND
from grundbau.calc.mined_tunnels.strips import variable_patterns

NEAR_A_FOOT = 1.0
SEASONS = {"summer": Text("summer"), "winter": Text("winter")}
_LEAST_RELAXATION, _CLOSE_ENOUGH = 0.02, 0.005


def ground_of(stage: SolvedStage) -> GroundBody:
    ground = stage.system.bodies["ground"]
    assert isinstance(ground, GroundBody)
    return ground


class Stages:
    """Raises UnstableStageError. ``drive`` ends with the closed shell; ``bases`` are the lining's lasting states."""

    def __init__(self, elements: TunnelElements) -> None:
        self.elements, self._system, self._site = elements, elements.system, elements.site
        self._count, self._held = len(self._system.profile.parts), elements.domain.supports()
        self._lowered = self._site.water - self._system.driving.drawdown
        self._heads, self._first_part = cache(elements.heads), cache(self._drive_first_part)
        self._patterns = variable_patterns(self._system.variable_load, self._site.strips, self._system.profile.width)
        self._standing = elements.strip_load(strip for strip in self._site.strips if not strip.variable)
        self.initial = self._initial()
        self._start = self._dewatered()
        self.relaxation = self._system.driving.relaxation or self._calibrate_relaxation()
        self.drive = list(self._first_part(self.relaxation))
        self.rock_pressure = self._rock_pressure(self.drive[1])
        for part in range(1, self._count):
            self.drive += self._drive_part(part, self.relaxation, self.drive[-1])
        self.loaded_shell_under, self.bases_under = cache(self._loaded_shell), cache(self._bases)
        self.loaded_shell = self.loaded_shell_under(self._system.factors["gamma_G"])
        self._unloaded = list(self._lasting_states())
        self.bases = self.bases_under(self._system.factors["gamma_G"])
        self.season = cache(self._season)

    def _bodies(self, shares: np.ndarray, supported: int, *, shell: bool = True) -> dict[str, Body]:
        shells = {f"shell_{part}": self.elements.shell(part) for part in range(supported) if shell}
        return {"ground": self.elements.ground(shares, supported), **shells}

    def _load(self, shares: np.ndarray, supported: int, water: float, *, drains: bool = True) -> np.ndarray:
        heads = self._heads(supported, water) if drains else None
        ground = self.elements.ground_load(shares, water, heads, self._system.permanent_load)
        return ground + self.elements.shell_weight(supported) + self._standing

    def _initial(self) -> SolvedStage:
        system, site, shares = self._system, self._site, self.elements.shares(0)
        elastic = system.analysis.at_rest == "elastic"
        stresses = site.subsoil.stresses(
            self.elements.domain.points, site.water, system.permanent_load, elastic=elastic
        )
        start = GroundState(np.zeros(self.elements.size), {"ground": stresses})
        stage = solved(
            Text("initial stresses"), self._bodies(shares, 0), self._held, self._load(shares, 0, site.water), start
        )
        return replace(stage, state=GroundState(start.movement, stage.state.stresses))

    def _dewatered(self) -> SolvedStage:
        if self._lowered == self._site.water:
            return self.initial
        load = self._load(self.elements.shares(0), 0, self._lowered)
        return self.initial.followed_by(Text("drawdown"), load)

    def _drive_first_part(self, relaxation: float) -> tuple[SolvedStage, SolvedStage]:
        return self._drive_part(0, relaxation, self._start)

    def _drive_part(self, part: int, relaxation: float, parent: SolvedStage) -> tuple[SolvedStage, SolvedStage]:
        """It is relaxed; then it is dug out, and its shotcrete goes in free of stress."""

        def stage(name: Text, shares: np.ndarray, supported: int, start: GroundState) -> SolvedStage:
            bodies, load = self._bodies(shares, supported), self._load(shares, supported, self._lowered)
            return solved(name, bodies, self._held, load, start.with_stresses(ground=start.stresses["ground"] * shares))

        name = self._system.profile.parts[part]
        relaxed = stage(Text("{part} relaxed", part=name), self.elements.shares(part, relaxation), part, parent.state)
        supported = stage(Text("{part} supported", part=name), self.elements.shares(part + 1), part + 1, relaxed.state)
        return relaxed, supported

    def shell_forces(self, stage: SolvedStage) -> np.ndarray:
        """N, V and M at the points of the ring; zero where there is no shotcrete."""
        parts = np.repeat(self.elements.edge_part, 2)
        forces = np.zeros((3, len(parts)))
        for part in range(self._count):
            forces[:, parts == part] = stage.state.stresses.get(f"shell_{part}", 0.0)
        return forces

    @property
    def near_feet(self) -> np.ndarray:
        """Of the points of the ring."""
        profile = self._system.profile
        feet = profile.ring.station(np.array([angle for pair in profile.feet for angle in pair]), profile.shell_axis)
        along = profile.ring.station(self.elements.point_angles, profile.shell_axis)
        return (np.abs(along[:, None] - feet) < NEAR_A_FOOT).any(axis=1)

    def _rock_pressure(self, supported: SolvedStage) -> float:
        """p = max |N| / R − γ·t·π/2 in kPa, with the radius R of the crown: the thrust less that of the weight."""
        profile, thrust = self._system.profile, -self.shell_forces(supported)[0, ~self.near_feet].min()
        return float(
            thrust / (profile.ring.radii[0] + profile.shell_axis) - UNIT_WEIGHT * profile.shotcrete * math.pi / 2
        )

    def _calibrate_relaxation(self) -> float:
        """The pressure grows with α, at first fast: it is nearly linear in √α, on which the secant method runs."""
        target, tried = self._system.driving.rock_pressure or 0.0, dict[float, float]()
        relaxation = 0.4
        for _ in range(12):
            tried[relaxation] = pressure = self._rock_pressure(self._first_part(relaxation)[1])
            if abs(pressure / target - 1) <= _CLOSE_ENOUGH:
                return relaxation
            (a, low), (b, high) = [(0.0, 0.0), *tried.items()][-2:]
            root = math.sqrt(b) + (target - high) * (math.sqrt(b) - math.sqrt(a)) / ((high - low) or 1e-9)
            relaxation = round(min(max(max(root, 0) ** 2, _LEAST_RELAXATION), 1.0), 4)
            if relaxation in tried:
                break
        nearest = min(tried, key=lambda relaxation: abs(tried[relaxation] - target))
        raise NoSolutionError(
            Text(
                "no relaxation gives a rock pressure of {target:g} kPa at {site}; the nearest is {pressure:.0f} kPa, "
                "with α = {relaxation:g}. Give the relaxation instead",
                target=target,
                site=self._site.name,
                pressure=tried[nearest],
                relaxation=nearest,
            )
        )

    def for_the_safety(self) -> Iterator[SolvedStage]:
        """Each part once it is supported; with the variable load as well, which takes its factor of GEO-3."""
        for stage in self.drive[1::2]:
            yield from (stage, *self._with_variable_load(stage, self._system.factors["gamma_Q_GEO3"]))

    def _with_variable_load(self, parent: SolvedStage, factor: float) -> Iterator[SolvedStage]:
        """One stage for each pattern, times the factor."""
        elements = self.elements
        for name, uniform, strips in self._patterns:
            load = elements.ground_load(0 * elements.shares(0), -math.inf, None, uniform * factor)
            load += factor * elements.strip_load(strips)
            yield parent.followed_by(joined(", ", (parent.name, name)), parent.load + load)

    def _loaded_shell(self, permanent: float) -> list[SolvedStage]:
        """For forces that take the factor ``permanent`` afterwards, so the variable loads take γ_Q over that."""
        factor = self._system.factors["gamma_Q"] / permanent
        return [loaded for stage in self.drive[1::2] for loaded in self._with_variable_load(stage, factor)]

    def _bases(self, permanent: float) -> list[SolvedStage]:
        """Likewise. The variable loads act once the shotcrete has decayed."""
        factor, found = self._system.factors["gamma_Q"] / permanent, []
        for stage in self._unloaded:
            found.append(stage)
            if "shell_0" not in stage.system.bodies:
                found += self._with_variable_load(stage, factor)
        return found

    def _lasting_states(self) -> Iterator[SolvedStage]:
        """The lining as it is cast; then under each final water, before and after the shotcrete decays."""
        elements, count, drained = self.elements, self._count, self._system.actions.drained
        shares = elements.shares(count)
        cast = self._cast_lining()
        yield cast
        without_shotcrete = self._bodies(shares, count, shell=False) | elements.lining
        for name, water in self._site.final_waters:
            on_lining = elements.lining_load(-math.inf if drained else water)
            load = self._load(shares, count, water, drains=drained) + on_lining
            parent, title = cast, Text("shotcrete decayed")
            if not np.allclose(load, cast.load, rtol=0, atol=1e-6):
                parent, title = cast.followed_by(name, load), joined(", ", (title, name))
                yield parent
            decayed = solved(title, without_shotcrete, self._held, load, parent.state)
            yield decayed

    def _cast_lining(self) -> SolvedStage:
        """It takes its own weight. Grout then closes the gap that has opened over the vault."""
        elements, closed = self.elements, self.drive[-1]
        bodies = self._bodies(elements.shares(self._count), self._count) | elements.lining
        load = closed.load + elements.lining_load(-math.inf)
        cast = solved(Text("lining cast"), bodies, self._held, load, closed.state)
        if not self._system.analysis.grouted:
            return cast
        contact, vault = cast.state.stresses["contact"], np.abs(elements.node_angles - ROUND / 2) > ROUND / 4
        return replace(cast, state=cast.state.with_stresses(contact=np.where(vault, np.maximum(contact, 0), contact)))

    def _season(self, base: SolvedStage, season: str, factor: float) -> SolvedStage:
        """The lining's temperature is an initial strain α_T·ΔT_N and an initial curvature α_T·ΔT_M / h."""
        actions, height = self._system.actions, self._system.profile.lining
        changes: Mapping[str, tuple[float, ...]] = {
            "summer": (actions.summer, 0, actions.gradient / height),
            "winter": (actions.winter, 0, -actions.gradient / height),
        }
        strain = factor * THERMAL_EXPANSION * np.array(changes[season])[:, None]
        start = base.state.with_stresses(
            lining=base.state.stresses["lining"] - base.system.bodies["lining"].moduli * strain
        )
        name = Text("{stage}, {factor:.3g} × {season}", stage=base.name, factor=factor, season=SEASONS[season])
        return base.followed_by(name, base.load, start)
