"""Chooses the ring bars and links of a shell for all its sections, and checks them as chosen."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from grundbau.calc.base.results import ROUND_OFF, Check, Step
from grundbau.calc.base.sizing import GIVEN, NONE_PASSES, SMALLEST, Size
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.bars import BarLayout, Links, layouts, link_grids
from grundbau.calc.concrete.criteria import BarArrays, Criteria
from grundbau.calc.concrete.links import lightest_grid, shear_outcomes, widest_spacings
from grundbau.calc.concrete.materials import Materials
from grundbau.calc.concrete.outcome import CM2, Criterion
from grundbau.calc.concrete.shear import Detail, ShearSection, shear_design
from grundbau.calc.mined_tunnels.forces import CRACKS, ULTIMATE, ShellForces
from grundbau.calc.mined_tunnels.ring import ROUND
from grundbau.calc.mined_tunnels.rules import MinedRule
from grundbau.calc.mined_tunnels.system import MinedSystem, Span

FACES = ("air", "rock")
_MESHES = [BarLayout(diameter, 150) for diameter in (6, 7, 8, 9, 10)]
"""Q188A to Q524A."""
_GREATEST_RATIO, _SHIFT = 0.04, 0.9


@dataclass(frozen=True, kw_only=True)
class Shell:
    name: str
    materials: Materials
    height: float
    axis: float
    """Its offset from the inside of the lining."""
    zones: Mapping[str, list[Span]]
    least: float
    """Steel on each face."""
    is_lining: bool

    @property
    def clear(self) -> float:
        return self.materials.concrete.clear


def shotcrete_of(system: MinedSystem) -> Shell:
    profile, zones = system.profile, {Text("all round"): [(0.0, ROUND)]}
    sizes: dict[str, Any] = {"height": profile.shotcrete, "axis": profile.shell_axis, "least": _MESHES[0].area}
    return Shell(name=Text("Shotcrete"), materials=system.shell_materials, zones=zones, is_lining=False, **sizes)


def lining_of(system: MinedSystem) -> Shell:
    profile, least = system.profile, system.analysis.least_steel / CM2
    sizes: dict[str, Any] = {"height": profile.lining, "axis": profile.lining / 2, "least": least}
    return Shell(name=Text("Lining"), materials=system.lining_materials, zones=profile.zones, is_lining=True, **sizes)


class RingSteel:
    """``sizes`` has the bars of each face and zone. The shotcrete has one mesh for both faces."""

    def __init__(self, system: MinedSystem, shell: Shell, sections: Sequence[ShellForces]) -> None:
        self._system, self.shell, self.sections = system, shell, sections
        self._names = list(shell.zones)
        self.sizes = self._choose()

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

    def _given(self, face: int, zone: str) -> tuple[Any, ...]:
        return self._system.bars.given(f"{zone}_{FACES[face]}" if self.shell.is_lining else "shotcrete")  # no text

    def _allowed(self, face: int, zone: str) -> list[BarLayout]:
        diameter, spacing, layers = self._given(face, zone)
        found = layouts(diameter, spacing, layers if self.shell.is_lining else 1)
        if not self.shell.is_lining and layers is None:
            meshes = [mesh for mesh in _MESHES if diameter in (None, mesh.diameter) and spacing in (None, mesh.spacing)]
            found = [*meshes, *(layout for layout in found if not meshes or layout.area > meshes[-1].area)]
        return [layout for layout in found if layout.area <= _GREATEST_RATIO * self.shell.height] or found[:1]

    def _choose(self) -> dict[tuple[int, str], Size[BarLayout]]:
        """The lightest layout that passes, or else the one that fails least."""
        allowed = {key: self._allowed(*key) for key in itertools.product((0, 1), self._names)}
        options = list(dict.fromkeys(itertools.chain(*allowed.values())))
        arrays = BarArrays.of(options, self.shell.clear)
        found = dict[tuple[str, str], Any]()
        for section in self.sections:
            criteria = self._criteria(section, arrays)
            each = {outcome.id: outcome.utilisation for outcome in self._outcomes(criteria)}
            each["compression"] = criteria.bending[ULTIMATE].compression
            for zone, (key, values) in itertools.product(self._names, each.items()):
                worst = values[:, self._carried(section, zone)].max(axis=(1, 2), initial=0.0)
                found[zone, key] = np.maximum(found.get((zone, key), 0.0), worst)
        sizes = dict[tuple[int, str], Size[BarLayout]]()
        for _, (face, zone) in itertools.product(range(3), allowed):  # one face sets the compression steel of the other
            opposite, own = sizes.get((1 - face, zone)), [options.index(layout) for layout in allowed[face, zone]]
            faces = [face] if self.shell.is_lining else [0, 1]
            each = {key: v[faces].max(axis=0) for (name, key), v in found.items() if name == zone}
            pressed = found[zone, "compression"][1 - face, options.index(opposite.value)] if opposite else 0.0
            needed = pressed if self.shell.is_lining else each["compression"]
            each["bending"] = np.maximum(each["bending"], needed / arrays.area)
            del each["compression"]
            worst = np.max(list(each.values()), axis=0)[own]
            best = int(np.argmin(np.maximum(worst, 1 + ROUND_OFF)))
            deciding = max(each, key=lambda key: each[key][own[best - 1]]) if best else SMALLEST
            origin = GIVEN if all(self._given(face, zone)) else NONE_PASSES if worst[best] > 1 + ROUND_OFF else deciding
            sizes[face, zone] = Size(options[own[best]], origin)
        return sizes

    def bars(self, zone: str) -> BarArrays:
        both = BarArrays.of([self.sizes[face, zone].value for face in (0, 1)], self.shell.clear)
        return both.taken(np.arange(2)[:, None, None, None])

    @cached_property
    def criteria(self) -> dict[tuple[ShellForces, str], Criteria]:
        """With the bars of each zone, at all points of each section."""
        return {(s, zone): self._criteria(s, self.bars(zone)) for s in self.sections for zone in self._names}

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

    def _shear(self, section: ShellForces, zone: str) -> tuple[Any, ShearSection, Any]:
        demands, bars, height = section.kinds[ULTIMATE].for_shear(), self.bars(zone), self.shell.height
        depth = np.maximum(height - bars.near, 0.6 * height)
        forces = {"shear": demands.shear[..., None], "normal": demands.normal[..., None]}
        cut = ShearSection(height=height, depth=depth, steel=bars.area, lever=0.9 * depth, **forces)
        return demands, cut, shear_design(cut, self.shell.materials, self._system.factors.factors)

    @cached_property
    def links(self) -> dict[str, Links | None]:
        found = dict[str, Links | None].fromkeys(self._names)
        for zone in self._names if self.shell.is_lining else ():
            designs = [(self.within(s, zone), *self._shear(s, zone)[1:]) for s in self.sections]
            if needed := max(design.links[:, points].max(initial=0.0) for points, _, design in designs):
                share = max((cut.shear / design.crushing)[:, points].max() for points, cut, design in designs)
                widest = widest_spacings(self.shell.materials, self.shell.height, share)
                found[zone] = lightest_grid(link_grids(), widest, max(needed, designs[0][2].least_links))
        return found

    def checks(self) -> Iterator[Check]:
        """Of each kind, the worst of each section."""
        for section in self.sections:
            worst = dict[str, Check]()
            for check in (check for zone in self._names for check in self._zone_checks(section, zone)):
                if check.title not in worst or check.severity > worst[check.title].severity:
                    worst[check.title] = check
            yield from worst.values()

    def _zone_checks(self, section: ShellForces, zone: str) -> Iterator[Check]:
        criteria, links = self.criteria[section, zone], self.links[zone]
        compressed = criteria.bending[ULTIMATE].compression[:, self._carried(section, zone)].any()
        for outcome in (*self._outcomes(criteria), *([criteria.compression_outcome(ULTIMATE)] if compressed else [])):
            yield self._check(section, zone, outcome, self._carried(section, zone))
        yield self._check(section, zone, criteria.maximum_outcome(), self.within(section, zone))
        shear, of_links = shear_outcomes(
            self.shell.materials,
            self._system.factors,
            *self._shear(section, zone),
            struts_only=bool(links),
            provided=links.area if links else 0.0,
        )
        yield from (
            self._check(section, zone, o, self.within(section, zone)) for o in (shear, *([of_links] if links else []))
        )

    def _check(self, section: ShellForces, zone: str, outcome: Criterion, points: np.ndarray) -> Check:
        at = outcome.worst(points)
        face, angle = int(at[0]), (np.degrees(section.angles[at[1]]) + 180) % 360 - 180
        place = (Text("{zone}, ", zone=zone) if self.shell.is_lining else "") + Text("{faces} face", faces=FACES[face])
        where = Step(
            "θ",
            float(angle),
            "°",
            Text("from the crown, clockwise; {place}, with {sizes}", place=place, sizes=self.sizes[face, zone].value),
        )
        check = self._system.check(
            outcome.id, outcome.title, member=self.shell.name, section=section.place, **outcome.check_at(at, where)
        )
        return (
            replace(check, reason=Text("At θ = {angle:.0f}°, {place}.", angle=angle, place=place))
            if check.severity > 1 + ROUND_OFF
            else check
        )
