"""The engineer's choices for a tunnel frame: actions, analysis, own load cases and combinations, and given bars."""

from dataclasses import dataclass

from grundbau.calc.base.inputs import AUTOMATIC, declare

KINDS = ("persistent", "accidental", "characteristic", "frequent", "quasi_permanent")
PLACES = {
    "roof": ("roof_corner", "roof_span", "roof_middle_support"),
    "base": ("base_corner", "base_span", "base_middle_support"),
    "wall": ("wall_foot", "wall_middle", "wall_head"),
    "inner_wall": ("inner_wall_foot", "inner_wall_middle", "inner_wall_head"),
}
"""The kinds of member, and the kinds of zone in each."""


@dataclass(frozen=True, kw_only=True)
class FrameActions:
    """The actions on a tunnel frame that do not follow from the ground."""

    fill_thickness: float = declare("Road fill or track bed on the base", "m", (0, 3), default=0.0)
    fill_unit_weight: float = declare("Its unit weight", "kN/m³", (10, 30), default=22.0)
    construction_surcharge: float = declare("On the backfill before the final state", "kPa", (0, 100), default=10.0)
    road_inside: bool = declare("Road traffic in every cell, and its impact on inner walls under 0.9 m", default=False)
    road_above: bool = declare("Road traffic on the ground, along the tunnel", default=True)
    lane_positions: str = declare(
        "Lanes inside lie in the middle of a cell, or also against each wall", default="all", choices=("all", "centred")
    )
    traffic_pressure_factor: float = declare(
        "On the elastic half-space's lateral stress from traffic; 2 is a rigid wall", "", (1, 2), default=2.0
    )
    one_sided_pressure: bool = declare("At-rest pressure on one side with active pressure on the other", default=True)
    partial_backfill: bool = declare("A state with the backfill up to the roof and no cover", default=True)
    compaction_pressure: float = declare("e_vh on the walls before the final state", "kPa", (0, 60), default=25.0)
    summer_temperature: float = declare("Of the air in the tunnel", "°C", (-40, 60), default=25.0)
    winter_temperature: float = declare("Of the air in the tunnel", "°C", (-40, 60), default=-15.0)
    ground_temperature: float = declare("Of the ground, and of the concrete when cast", "°C", (0, 30), default=10.0)
    fire: bool = declare("A difference of 50 K across roof and outer walls", default=True)
    fire_stiffness: float = declare("Share of the uncracked stiffness that restrains it", "", (0.1, 1), default=1.0)


@dataclass(frozen=True, kw_only=True)
class FrameAnalysis:
    """The static system of a tunnel frame."""

    subgrade_modulus: float | None = declare("k_s under the base", "kN/m³", (100, 1e6), blank="linear soil pressure")
    edge_strips: bool = declare("Also load and bed the strips between the axes and the outer faces", default=True)
    design_at: str = declare(
        "Design for bending at the faces of the supports and for shear a depth away, or for both at the nodes",
        default="faces",
        choices=("faces", "nodes"),
    )
    generate_combinations: bool = declare("If not, only the named combinations count", default=True)
    moment_redistribution: float = declare(
        "Moved from the spans to the supports in persistent combinations; negative moves it to the spans",
        "%",
        (-30, 30),
        default=0.0,
    )
    buckling_length_factor: float = declare("l_0 of a wall over its height between axes", "", (0.5, 2), default=0.8)


@dataclass(frozen=True, kw_only=True)
class MemberLoad:
    """A load case of the user's, apart from its frame."""

    name: str = declare("Name of the load case")
    on: str = declare("The loaded members", choices=("roof", "base", "outer_walls", "left_wall", "right_wall"))
    direction: str | None = declare(
        "Inward is towards the cells", choices=("inward", "down"), blank="down on a slab, inward on a wall"
    )
    pressure: float = declare("At the left end of a slab or the top of a wall", "kPa", (-5000, 5000))
    end_pressure: float | None = declare("At the other end", "kPa", (-5000, 5000), blank="the same")
    start: float | None = declare(
        "Where it starts: right of the tunnel's axis, or above the top of the base", "m", (-200, 200), blank="the node"
    )
    end: float | None = declare("Where it ends", "m", (-200, 200), blank="the node")
    action: str = declare(
        "Permanent loads act in the final states; variable ones have ψ = 0.8, 0.8, 0.5",
        default="variable",
        choices=("permanent", "variable", "accidental"),
    )

    @property
    def on_slab(self) -> bool:
        return self.on in ("roof", "base")

    @property
    def upward(self) -> bool:
        return self.on == "base" and self.direction == "inward"

    @property
    def sides(self) -> tuple[int, ...]:
        """The loaded outer walls: −1 is the left one."""
        return {"outer_walls": (-1, 1), "left_wall": (-1,), "right_wall": (1,)}.get(self.on, ())


@dataclass(frozen=True, kw_only=True)
class NamedCombination:
    """A combination of the user's, apart from its frame."""

    name: str = declare("Name")
    kind: str = declare("The checks that it serves", choices=KINDS)
    cases: tuple[str, ...] = declare("Names of own load cases, or of generated ones as the report lists them")
    factors: tuple[float, ...] = declare(
        "One for each case; if none, the code set's, with every variable case leading", "", (-10, 10), default=()
    )


@dataclass(frozen=True, kw_only=True)
class GivenBars:
    """Bars that the user gives, wholly or in part, apart from their frame."""

    name: str = declare("Name")
    purpose: str = declare("Main bars run round the frame", default="main", choices=("main", "longitudinal", "links"))
    place: str = declare(
        "The zones that get them; of several entries the narrowest holds",
        default="all",
        choices=("all", *(name for member, zones in PLACES.items() for name in (member, *zones))),
    )
    member: str = declare("Name of the one member that gets them; if empty, all", default="")
    zone: str = declare('The one zone that gets them, such as "span 2"; if empty, all', default="")
    face: str = declare(
        "The outer face of an inner wall is its left one", default="both", choices=("both", "inner", "outer")
    )
    diameter: float | None = declare("Diameter", "mm", (6, 40), blank=AUTOMATIC)
    spacing: float | None = declare("Spacing; of links, along the span", "mm", (50, 400), blank=AUTOMATIC)
    layers: int | None = declare("Number of layers", "", (1, 4), blank=AUTOMATIC)
    spacing_across: float | None = declare("Of links, along the tunnel", "mm", (50, 800), blank=AUTOMATIC)
