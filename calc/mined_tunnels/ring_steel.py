"""Chooses the ring bars and links of a shell for all its sections, and checks them as chosen."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.results import ROUND_OFF, Check, Status, Step, governing
from grundbau.calc.base.sizing import GIVEN, NONE_PASSES, SMALLEST, Size
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.concrete.bars import BarLayout, Links, layouts, link_grids
from grundbau.calc.concrete.cover import SHOTCRETE, TUNNEL, cover_checks, covered
from grundbau.calc.concrete.criteria import BarArrays, Criteria
from grundbau.calc.concrete.demands import Demands
from grundbau.calc.concrete.links import lightest_grid, shear_outcomes, widest_spacings
from grundbau.calc.concrete.outcome import CM2, Criterion
from grundbau.calc.concrete.shear import Detail, ShearDesign, ShearSection, shear_design
from grundbau.calc.mined_tunnels.forces import CRACKS, ULTIMATE, ShellForces
from grundbau.calc.mined_tunnels.ring import ROUND
from grundbau.calc.mined_tunnels.rules import MinedRule
from grundbau.calc.mined_tunnels.shells import FACES, FACES_IN_WORDS, MESHES, ZONE_NAMES, Shell
from grundbau.calc.mined_tunnels.system import MinedSystem

_GREATEST_RATIO, _SHIFT = 0.04, 0.9


class _Trial(NamedTuple):
    """How one zone fares with each layout, at its worst point in any section. Arrays are (face, layout)."""

    utilisations: dict[str, np.ndarray]
    """By the id of the check."""
    compression: np.ndarray
    """The steel that the opposite face must have."""


class _ZoneShear(NamedTuple):
    demands: Demands
    section: ShearSection
    design: ShearDesign


class RingSteel:
    """``sizes`` has the bars of each face and zone. The shotcrete has one mesh for both faces."""

    def __init__(self, system: MinedSystem, shell: Shell, sections: Sequence[ShellForces]) -> None:
        self._system, self.shell, self.sections = system, shell, sections
        self.sizes = self._choose_bars()

    def within(self, section: ShellForces, zone: str, beyond: float = 0.0) -> np.ndarray:
        """The points that are designed in a zone, or up to so far from it."""
        ring, axis = self._system.profile.ring, self.shell.axis
        along, whole = ring.station(section.angles, axis), ring.station(ROUND, axis)
        ends = ring.station(np.array(self.shell.zones[zone]), axis) + np.array([-beyond, beyond])
        return np.any([(along - first) % whole <= last - first for first, last in ends], axis=0) & section.designed

    def _carried(self, section: ShellForces, zone: str) -> np.ndarray:
        """A zone's bars also carry the moments a little beyond it, as shear shifts the tension."""
        return self.within(section, zone, _SHIFT * self.shell.height)

    def _criteria(self, section: ShellForces, bars: BarArrays) -> Criteria:
        materials = self.shell.materials
        limits = np.array([materials.crack_limit(earth=face == "rock") for face in FACES])
        return Criteria(
            materials,
            {ULTIMATE: materials.law(self._system.factors.factors)},
            section.demands,
            bars,
            height=np.full((len(section.angles), 1, 1), self.shell.height),
            limit=limits[:, None, None, None],
            crack_kind=CRACKS,
        )

    def _outcomes(self, criteria: Criteria) -> Iterator[Criterion]:
        waived = not self._system.analysis.concrete_stress
        yield from (outcome for outcome in criteria.outcomes() if not (waived and outcome.id == "concrete_stress"))
        least = Detail(
            "a_s,min", np.full((2, len(criteria.height), 1, 1), self.shell.least * CM2), "cm²/m", Text("on each face")
        )
        rule = MinedRule.LEAST_STEEL if self.shell.is_lining else MinedRule.SHELL_MESH
        yield Criterion("minimum_steel", Text("Minimum steel"), [], least, criteria.provided, (rule,))

    def _given(self, face: int, zone: str) -> tuple[float | None, float | None, int | None]:
        return self._system.bars.given(f"{zone}_{FACES[face]}" if self.shell.is_lining else "shotcrete")

    def _allowed(self, face: int, zone: str) -> list[BarLayout]:
        diameter, spacing, layers = self._given(face, zone)
        found = layouts(diameter, spacing, layers if self.shell.is_lining else 1)
        if not self.shell.is_lining and layers is None:
            meshes = [mesh for mesh in MESHES if diameter in (None, mesh.diameter) and spacing in (None, mesh.spacing)]
            found = [*meshes, *(layout for layout in found if not meshes or layout.area > meshes[-1].area)]
        found = covered(found, self.shell.materials)
        return [layout for layout in found if layout.area <= _GREATEST_RATIO * self.shell.height] or found[:1]

    def _choose_bars(self) -> dict[tuple[int, str], Size[BarLayout]]:
        allowed = {key: self._allowed(*key) for key in itertools.product((0, 1), self.shell.zones)}
        options = list(dict.fromkeys(itertools.chain(*allowed.values())))
        arrays = BarArrays.of(options, self.shell.clear)
        trials = self._try_layouts(arrays)
        sizes = dict[tuple[int, str], Size[BarLayout]]()
        for _, (face, zone) in itertools.product(range(3), allowed):  # one face sets the compression steel of the other
            trial, opposite = trials[zone], sizes.get((1 - face, zone))
            if self.shell.is_lining:
                each = {key: values[face] for key, values in trial.utilisations.items()}
                pressed = trial.compression[1 - face, options.index(opposite.value)] if opposite else 0.0
            else:
                each = {key: values.max(axis=0) for key, values in trial.utilisations.items()}
                pressed = trial.compression.max(axis=0)
            each["bending"] = np.maximum(each["bending"], pressed / arrays.area)
            own = [options.index(layout) for layout in allowed[face, zone]]
            size = _lightest(allowed[face, zone], {key: values[own] for key, values in each.items()})
            sizes[face, zone] = Size(size.value, GIVEN) if all(self._given(face, zone)) else size
        return sizes

    def _try_layouts(self, arrays: BarArrays) -> dict[str, _Trial]:
        """By zone."""
        trials = {zone: _Trial({}, np.zeros((2, len(arrays.area)))) for zone in self.shell.zones}
        for section in self.sections:
            criteria = self._criteria(section, arrays)
            each = {outcome.id: outcome.utilisation for outcome in self._outcomes(criteria)}
            for zone, (utilisations, compression) in trials.items():
                points = self._carried(section, zone)
                for key, values in each.items():
                    utilisations[key] = np.maximum(utilisations.get(key, 0.0), _worst_of(values, points))
                compression[:] = np.maximum(compression, _worst_of(criteria.bending[ULTIMATE].compression, points))
        return trials

    def bars(self, zone: str) -> BarArrays:
        both = BarArrays.of([self.sizes[face, zone].value for face in (0, 1)], self.shell.clear)
        return both.taken(np.arange(2)[:, None, None, None])

    @cached_property
    def criteria(self) -> dict[tuple[ShellForces, str], Criteria]:
        """With the bars of each zone, at all points of each section."""
        return {(s, zone): self._criteria(s, self.bars(zone)) for s in self.sections for zone in self.shell.zones}

    @cached_property
    def needs(self) -> dict[tuple[ShellForces, str], dict[str, np.ndarray]]:
        """What bending and cracks require of the bars of each zone, as (face, point)."""
        found = {}
        for key, criteria in self.criteria.items():
            steel = criteria.bending[ULTIMATE]
            needs = {"uls": np.maximum(steel.tension, steel.compression[::-1]), "crack": criteria.crack_steel()}
            found[key] = {purpose: values.max(axis=(2, 3)) for purpose, values in needs.items()}
        return found

    def need(self, purpose: str, zone: str) -> np.ndarray:
        """Of both faces, within the zone."""
        found = (self.needs[s, zone][purpose][:, self.within(s, zone)] for s in self.sections)
        return np.hstack(list(found)).max(axis=1, initial=0.0)

    def _shear(self, section: ShellForces, zone: str) -> _ZoneShear:
        demands, bars, height = section.kinds[ULTIMATE].for_shear(), self.bars(zone), self.shell.height
        depth = np.maximum(height - bars.near, 0.6 * height)
        forces = {"shear": demands.shear[..., None], "normal": demands.normal[..., None]}
        cut = ShearSection(height=height, depth=depth, steel=bars.area, lever=0.9 * depth, **forces)
        return _ZoneShear(demands, cut, shear_design(cut, self.shell.materials, self._system.factors.factors))

    @cached_property
    def links(self) -> dict[str, Links | None]:
        """By zone. Only the lining gets any, where V_Ed > V_Rd,c (DIN EN 1992-2, 6.2)."""
        found = dict[str, Links | None].fromkeys(self.shell.zones)
        for zone in self.shell.zones if self.shell.is_lining else ():
            designs = [(self.within(s, zone), *self._shear(s, zone)[1:]) for s in self.sections]
            if needed := max(design.links[:, points].max(initial=0.0) for points, _, design in designs):
                share = max((cut.shear / design.crushing)[:, points].max() for points, cut, design in designs)
                widest = widest_spacings(self.shell.materials, self.shell.height, share)
                found[zone] = lightest_grid(link_grids(), widest, max(needed, designs[0][2].least_links))
        return found

    def checks(self) -> Iterator[Check]:
        """Of each kind, the worst of each section."""
        for section in self.sections:
            kinds: dict[tuple[str, str], list[Check]] = {}
            for zone in self.shell.zones:
                for outcome, points in self._zone_outcomes(section, zone):
                    kinds.setdefault(outcome.key, []).append(self._check(section, zone, outcome, points))
            yield from (governing(*checks) for checks in kinds.values())
        shell, diameters = self.shell, (size.value.diameter for size in self.sizes.values())
        exposure = TUNNEL if shell.is_lining else SHOTCRETE
        yield from cover_checks(self._system.code, shell.materials, exposure, diameters, shell.name)

    def _zone_outcomes(self, section: ShellForces, zone: str) -> Iterator[tuple[Criterion, np.ndarray]]:
        """Each with the points at which it counts."""
        criteria, links = self.criteria[section, zone], self.links[zone]
        own, carried = self.within(section, zone), self._carried(section, zone)
        yield from ((outcome, carried) for outcome in self._outcomes(criteria))
        if criteria.bending[ULTIMATE].compression[:, carried].any():
            yield criteria.compression_outcome(ULTIMATE), carried
        yield criteria.maximum_outcome(), own
        of_concrete, of_links = shear_outcomes(
            self.shell.materials,
            self._system.factors,
            *self._shear(section, zone),
            struts_only=bool(links),
            provided=links.area if links else 0.0,
        )
        yield of_concrete, own
        if links:
            yield of_links, own

    def _check(self, section: ShellForces, zone: str, outcome: Criterion, points: np.ndarray) -> Check:
        at = outcome.worst(points)
        face, angle = int(at[0]), (np.degrees(section.angles[at[1]]) + 180) % 360 - 180
        place, bars = FACES_IN_WORDS[face], self.sizes[face, zone].value
        if self.shell.is_lining:
            place = joined(", ", (ZONE_NAMES[zone], place))
        where = Text("from the crown, clockwise; {place}, with {bars}", place=place, bars=bars)
        working = outcome.check_at(at, Step("θ", float(angle), "°", where))
        check = self._system.check(outcome.id, outcome.title, member=self.shell.name, section=section.place, **working)
        if check.status is Status.FAIL:
            return replace(check, reason=Text("At θ = {angle:.0f}°, {place}.", angle=angle, place=place))
        return check


def _worst_of(values: np.ndarray, points: np.ndarray) -> np.ndarray:
    """From (face, point, candidate, layout) to (face, layout)."""
    return values[:, points].max(axis=(1, 2), initial=0.0)


def _lightest(options: Sequence[BarLayout], utilisations: Mapping[str, np.ndarray]) -> Size[BarLayout]:
    """The first layout that passes, or else the one that fails least. Each check has a value for each layout."""
    worst = np.max(list(utilisations.values()), axis=0)
    best = int(np.argmin(np.maximum(worst, 1 + ROUND_OFF)))
    if worst[best] > 1 + ROUND_OFF:
        return Size(options[best], NONE_PASSES)
    if best == 0:
        return Size(options[best], SMALLEST)
    return Size(options[best], max(utilisations, key=lambda key: utilisations[key][best - 1]))
