"""The layouts of one wall that the optimiser chooses among, and what each is worth."""

import itertools
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.results import Status, StructureResult
from grundbau.calc.base.texts import Text
from grundbau.model.design.design import Results, redesign
from grundbau.model.optimise.resolving import clashing, failures
from grundbau.model.parts.project import (
    Project,
    code_set,
    given_stages,
    named,
    pit_of,
    replaced,
    supports_of,
    taken_names,
    with_inputs,
)
from grundbau.model.parts.walls import AnchorGroup, AnchorRow, Wall, WallSupport
from grundbau.model.results.quantities import quantities_in
from grundbau.model.site.floors import deepest_floor
from grundbau.model.site.ground_model import ground_model
from grundbau.model.site.surface import ground_at_wall
from grundbau.model.structures.walls.anchors import lines_of
from grundbau.model.structures.walls.idealising.constructions import constructions_of
from grundbau.model.traits import Designed

_ABOVE_THE_FLOOR, _HEIGHT_PER_ROW, _TALLEST_CANTILEVER = 1.0, (7.0, 4.0), 6.0
_STAGGERING = 0.5
"""The share by which a wall is taken to grow dearer if all its anchors clash; finalists are really staggered."""
_RESOLVABLE = (
    "anchor_clearance",
    "obstacle_clearance",
    "structure_clearance",
    "site_boundary",
    "grout_body_position",
    "anchor_pull_out",
)


@dataclass(frozen=True, order=True)
class Choice:
    levels: tuple[float, ...]
    """Of the anchor rows, from the top down."""
    inclination: float
    spacing: float
    earth_support: str


@dataclass(frozen=True, order=True)
class Worth:
    """Less is better."""

    excess: float
    """0 if the sections pass all checks."""
    amount: float
    clashes: int = 0
    reason: str = ""


def amount_of(results: Results, objective: str) -> float:
    """Of the walls and their supports."""
    parts = results.project.all_of(Wall, WallSupport, AnchorGroup)
    return sum(getattr(quantity, objective) for part in parts for quantity in quantities_in(results, part))


def _anchor_force(structures: Iterable[StructureResult]) -> float:
    """The greatest design force; 0 without anchors."""
    forces = (s.values["anchor_force_design"] for s in structures if "anchor_force_design" in s.values)
    return max((float(force.value) for force in forces), default=0.0)


def _tested_soils(results: Results, wall: Wall) -> set[str]:
    """Those that the grout bodies lie in whose resistance is given."""
    ground = ground_model(results.project)
    own = (a for a in results.layout.anchors if a.row.wall == wall.name and a.row.pull_out_resistance)
    centres = lines_of(list(own), grout=True).mean(axis=1)
    layers = (ground.bottoms(centres[:, :2])[:, :-1] > centres[:, 2:]).sum(axis=1) if len(centres) else ()
    return {ground.soils[number].name for number in layers}


def _row_name(wall: Wall, number: int) -> str:
    return f"{wall.name}, row {number}"  # no text


def _with_automatic_sizes(row: AnchorRow) -> AnchorRow:
    return replace(row, length=None, least_length=None, strands=None, waling_profile=None, prestress=None)


class Candidates:
    """Can be sent to another process."""

    def __init__(self, present: Results, name: str, objective: str) -> None:
        project = self.project = present.project
        self.wall = next(w for w in project.walls if w.name == name)
        self.objective = objective
        space = project.optimisation
        self._kept: list[Designed] = [designed for designed in present.designed if designed.result.part != name]
        supports, pit = supports_of(project, self.wall), pit_of(project, self.wall)
        self._rows = [row for row in supports if isinstance(row, AnchorRow)]
        self._model = self._rows[-1] if self._rows else AnchorRow(name="", wall=name, level=0, inclination=0, spacing=1)
        self._propped = len(self._rows) < len(supports)
        self.keeps_rows = self._propped or bool(given_stages(project, pit))
        own = [structure for structure in present.structures if structure.part == name]
        checks = [check for structure in own for check in structure.checks]
        self._made = {c.kind for c in checks} - {c.kind for c in checks if c.severity < 0}
        self._tested = _tested_soils(present, self.wall)
        known = any(soil.grout_friction for soil in project.soils) or any(row.pull_out_resistance for row in self._rows)
        known = known or (self.keeps_rows and not self._rows)  # it gets no grouted anchors
        self.greatest_force = space.greatest_anchor_force or (math.inf if known else _anchor_force(own))
        top, floor = min(ground_at_wall(project, self.wall)), deepest_floor(project, pit)
        count = int((top - floor - _ABOVE_THE_FLOOR) / space.level_step + 1e-6)
        self._top, self._height = top, top - floor
        self.levels = [round(round(top, 2) - n * space.level_step, 6) for n in range(1, count + 1)]
        self.inclinations, self.spacings = sorted(set(space.inclinations)), sorted(set(space.spacings))
        self.earth_supports = list(dict.fromkeys(space.earth_supports))

    @property
    def counts(self) -> list[int]:
        if self.keeps_rows:
            return [len(self._rows)]
        fewest, most = (max(round(self._height / height), 1) for height in _HEIGHT_PER_ROW)
        usual = ([0] if self._height <= _TALLEST_CANTILEVER else []) + list(range(fewest, most + 1))
        return sorted(
            count for count in set(self.project.optimisation.row_counts or usual) if self.greatest_force or not count
        )

    def sound(self, choice: Choice) -> Choice | None:
        """Without rows, what belongs to them makes no difference."""
        if not choice.levels:
            return Choice((), 0.0, 0.0, choice.earth_support if self._propped else "fixed")
        closest = self._model.grout_spacing / math.cos(math.radians(choice.inclination))
        apart = all(upper - lower >= closest - 1e-6 for upper, lower in itertools.pairwise(choice.levels))
        return choice if apart or self.keeps_rows else None

    def start(self, count: int) -> Choice | None:
        wanted = (self._top - self._height * (n + 0.4) / (count + 0.6) for n in range(count))
        levels = [min(self.levels, key=lambda z: round(abs(z - level), 6)) for level in wanted if self.levels]
        levels = [row.level for row in self._rows] if self.keeps_rows else levels
        middle = (values[len(values) // 2] for values in (self.inclinations, self.spacings))
        return (
            self.sound(Choice(tuple(levels), next(middle), next(middle), self.earth_supports[0]))
            if len(levels) == count
            else None
        )

    def all(self) -> Iterator[Choice]:
        for count in self.counts:
            rows = (
                [tuple(row.level for row in self._rows)]
                if self.keeps_rows
                else itertools.combinations(self.levels, count)
            )
            choices = itertools.product(rows, self.inclinations, self.spacings, self.earth_supports)
            yield from dict.fromkeys(filter(None, (self.sound(Choice(*values)) for values in choices)))

    def applied(self, project: Project, choice: Choice) -> Project:
        """The sizes become automatic, and every stage is designed."""
        old = named(project.walls, self.wall.name)
        analysis = replace(old.analysis, earth_support=choice.earth_support, embedment=None, construction_stages=True)
        automatic = with_inputs(old, {constructions_of(old, code_set(project))[0].size_key: None})
        project = replaced(project, old, replace(automatic, length=None, analysis=analysis))
        taken = taken_names(project)
        names = (name for n in itertools.count(len(self._rows) + 1) if (name := _row_name(old, n)) not in taken)
        rows = itertools.chain(self._rows, (replace(self._model, name=name, identity="") for name in names))
        new = (
            replace(_with_automatic_sizes(row), level=level, inclination=choice.inclination, spacing=choice.spacing)
            for level, row in zip(choice.levels, rows, strict=False)
        )
        gone = {row.name for row in self._rows}
        return replace(
            project,
            anchor_rows=(*(row for row in project.anchor_rows if row.name not in gone), *new),
            anchor_groups=tuple(group for group in project.anchor_groups if group.row not in gone),
        )

    def objections(self, results: Results) -> list[tuple[float, Text]]:
        """Beyond the checks that fail."""
        own = [structure for structure in results.structures if structure.part == self.wall.name]
        lost = {c.title for s in own for c in s.checks if c.status is Status.NOT_CHECKED and c.kind in self._made}
        force = _anchor_force(own)
        found = [(2.0, Text("{title} could no longer be checked", title=title)) for title in sorted(lost)]
        if others := sorted(_tested_soils(results, self.wall) - self._tested):
            found.append((2.0, Text('the pull_out_resistance was not found in "{others}"', others=others[0])))
        if force > self.greatest_force + 1e-6:
            found.append(
                (
                    force / max(self.greatest_force, 1),
                    Text("an anchor takes more than {greatest_force:.0f} kN", greatest_force=self.greatest_force),
                )
            )
        return found

    def worth(self, choice: Choice) -> Worth:
        try:
            results = redesign(self.applied(self.project, choice), self._kept)
        except InputError as error:
            return Worth(math.inf, math.inf, reason=error.problems[0].message)
        own = {structure.name for structure in results.structures if structure.part == self.wall.name}
        failed = [check for name, check in failures(results) if name in own]
        rows = {row.name for row in results.project.anchor_rows}
        hard = (c for c in failed if c.section or c.member not in rows or c.id not in _RESOLVABLE)
        excess, reason = max(
            [*((min(c.severity, 9.0), Text("{title} fails", title=c.title)) for c in hard), *self.objections(results)],
            default=(0.0, ""),
        )
        clashes = len(clashing(results)) if any(check.spots for _, check in failures(results)) else 0
        extra = _STAGGERING * clashes / max(len(results.layout.anchors), 1)
        return Worth(round(excess, 4), round(amount_of(results, self.objective) * (1 + extra), 2), clashes, reason)
