"""The table of rules: clause, method and how each is verified. Results name the rules that they rest on."""

import pkgutil
from enum import Enum
from functools import cache
from importlib import import_module
from importlib.util import find_spec

import grundbau.calc
from grundbau.calc.base.texts import Text

_WALL_EXAMPLE = Text("Briebrecher and Städing's sheet pile wall")
_SEMINAR = Text("the EAB seminar of TU München")
_PROGRAM = Text("the description of program 083B")
_TUNNEL_EXAMPLE = Text("Briebrecher and Städing's tunnel")
_YEARBOOK = Text("the Beton-Kalender 2010")
_FRAME_EXAMPLE = Text("Hotzler's tunnel frame")


UNCONFIRMED = False
"""Ends a rule that no publication at hand states; a checking engineer should look at it."""


class AnyRule(Enum):
    """The base of each table of rules. An entry is its clause, its method, and how that is verified."""

    def __init__(self, clause: str, method: Text, verified: Text, confirmed: bool = True) -> None:
        self.clause, self.method, self.verified, self.confirmed = clause, method, verified, confirmed


@cache
def all_rules() -> tuple[AnyRule, ...]:
    """The shared ones first; then those of each package of ``calc`` that has a module ``rules``."""
    for package in pkgutil.iter_modules(grundbau.calc.__path__, "grundbau.calc."):
        if package.ispkg and find_spec(f"{package.name}.rules"):  # no text
            import_module(f"{package.name}.rules")  # no text
    tables = sorted(AnyRule.__subclasses__(), key=lambda table: (table is not Rule, table.__module__))
    return tuple(rule for table in tables for rule in table)


class Rule(AnyRule):
    """The rules of walls and frames, and those that several families share. Reports list them in this order."""

    # Earth pressure and its redistribution
    ACTIVE = (
        "DIN 4085, 6.3.1",
        Text("Active pressure by coefficients, layer by layer; in cohesive layers at least that for φ = 40°, c = 0"),
        Text("Reproduces {wall_example}", wall_example=_WALL_EXAMPLE),
    )
    BERM = (
        Text("Hoesch sheet piling handbook, 4.9.2"),
        Text("Berm and slope as a surcharge that grows linearly with depth"),
        Text("Reproduces {wall_example}", wall_example=_WALL_EXAMPLE),
    )
    WEDGE = (
        "DIN 4085, 6.3",
        Text("Trial wedge on plane slip surfaces for broken ground"),
        Text("Reproduces position 2 of {program} and Coulomb's closed form", program=_PROGRAM),
    )
    WEDGE_LAYERS = (
        "DIN 4085, 6.3",
        Text(
            "Trial wedge in layered or cohesive ground: one slice per layer; its excess over level ground is added "
            "to the pressure by coefficients"
        ),
        Text("Own generalisation; exact for level ground and for one soil without cohesion"),
        UNCONFIRMED,
    )
    STRIP = (
        "DIN 4085, 6.3.1",
        Text("A strip load at the wall gives V·K_avh, spread evenly down to x₂·tan ϑ_a"),
        Text("Reproduces example A of {seminar} and position 1 of {program}", seminar=_SEMINAR, program=_PROGRAM),
    )
    STRIP_OFFSET = (
        "DIN 4085, 6.3.1",
        Text("A strip or line load away from the wall acts from x₁·tan φ down; both limits bend at layer boundaries"),
        Text("General knowledge; the resultant agrees with the trial wedge"),
        UNCONFIRMED,
    )
    AT_REST = (
        "DIN 4085, 6.4.1; EAB EB 22",
        Text("At-rest pressure K_0·σ′_v, not redistributed; increased active pressure and its factor by interpolation"),
        Text("Reproduces example D2 of {seminar}", seminar=_SEMINAR),
    )
    AT_REST_LOADS = (
        "DIN 4085, 6.4",
        Text("At rest, the pressure from loads and broken ground is the active one times K_0/K_agh"),
        Text("General knowledge"),
        UNCONFIRMED,
    )
    PASSIVE = (
        "DIN 4085, 6.5.1",
        Text("Passive pressure on curved surfaces after Sokolovski and Pregl, δ_p ≤ 0"),
        Text("Reproduces {wall_example}", wall_example=_WALL_EXAMPLE),
    )
    REDISTRIBUTION = (
        "EAB EB 70",
        Text("One support: a rectangle down to 0.1 H, two blocks 1.2 : 1 down to 0.2 H"),
        Text("Reproduces {wall_example} and example A of {seminar}", wall_example=_WALL_EXAMPLE, seminar=_SEMINAR),
    )
    REDISTRIBUTION_DEEP = (
        "EAB EB 69, EB 70",
        Text(
            "One support: two blocks 1.5 : 1 down to 0.3 H, below that a triangle with its peak at the support, and "
            "the classical figure as a second case"
        ),
        Text("General knowledge"),
        UNCONFIRMED,
    )
    REDISTRIBUTION_PILES = (
        "EAB EB 69",
        Text("Soldier piles with one support: two blocks 2 : 1 from 0.2 H to 0.3 H"),
        Text("Reproduces position 1 of {program}", program=_PROGRAM),
    )
    REDISTRIBUTION_SEVERAL = (
        "EAB EB 69, EB 70",
        Text(
            "Several supports, and soldier piles with one elsewhere: blocks or a trapezoid with its kinks at supports"
        ),
        Text("General knowledge; not verified against the figures of the EAB"),
        UNCONFIRMED,
    )
    LOAD_SHAPES = (
        "DIN 4085, 6.3.1",
        Text(
            "Loads below the ground or with a horizontal part; triangles with the peak on top or at mid-height, and "
            "a trapezoid of 2 : 1"
        ),
        Text("K_ahh reproduces {program}; the proportions are assumed", program=_PROGRAM),
        UNCONFIRMED,
    )
    COMBINATIONS = (
        Text("EN 1990, 6.4.3 and Table NA.A.1.1"),
        Text("Each variable action leads in turn, the others with ψ_0; with an accident or earthquake ψ_1 and ψ_2"),
        Text("General knowledge"),
        UNCONFIRMED,
    )
    INCLINED_FLOOR = (
        "DIN 4085, 6.5.1",
        Text("An inclined floor scales K_pgh; a falling one scales K_pch alike"),
        Text("General knowledge"),
        UNCONFIRMED,
    )
    SPATIAL_PASSIVE = (
        "DIN 4085, 6.5.2; EAB EB 14, EB 15",
        Text("Piles: passive pressure times μ·b_t/a_t, and the horizontal equilibrium below the floor"),
        Text("Reproduces both positions of {program}", program=_PROGRAM),
    )
    SPATIAL_LIMITS = (
        "DIN 4085, 6.5.2; EAB EB 14",
        Text("Piles: Weißenbach's widths, the overlap of neighbours, and the shape factors for cohesion"),
        Text("General knowledge"),
        UNCONFIRMED,
    )

    # Pits: stages, springs, soft soil, members and the site
    STAGES = (
        "EAB EB 11",
        Text("Each stage is a system of its own; a support that would pull goes slack. An elastic one is P + k·w"),
        Text("As in example E of {seminar}; agrees with the equation of three moments", seminar=_SEMINAR),
        UNCONFIRMED,
    )
    SUBGRADE = (
        "EAB EB 102",
        Text(
            "Springs from the at-rest pressure before digging up to the passive pressure; at-rest pressure behind "
            "the wall below the zero of deflection"
        ),
        Text("Reproduces examples B and E of {seminar} and Hetényi's beam", seminar=_SEMINAR),
    )
    STAGED_SPRINGS = (
        "EAB EB 46",
        Text(
            "Deflections from elasto-plastic springs on both sides that keep their plastic displacement between stages"
        ),
        Text("General knowledge; agrees with Hetényi's beam and with limit equilibrium"),
        UNCONFIRMED,
    )
    SOFT_SOIL = (
        Text("EAB EB 94 to EB 96"),
        Text("Soft soil: friction angles from c_u/σ′_v, δ = φ/3, three criteria for the embedment, a base strut"),
        Text("Reproduces example E of {seminar}", seminar=_SEMINAR),
    )
    BASE_HEAVE = (
        "EAB EB 99",
        Text(
            "Undrained base heave with the difference of the water levels; drained layers shear with the active "
            "pressure"
        ),
        Text("Without the water it reproduces example E of {seminar}; the rest is general knowledge", seminar=_SEMINAR),
        UNCONFIRMED,
    )
    SOLDIER_PILE = (
        "EN 1993-1-1, 6.2.1; EN 1995-1-1; EAB EB 47, EB 48",
        Text("Soldier piles, elastic, at every level; timber lagging over a_t − 0.8·b"),
        Text("Reproduces both positions of {program}", program=_PROGRAM),
    )
    STEEL_BUCKLING = (
        Text("EN 1993-1-1, 6.3 and annex B"),
        Text("Flexural and lateral-torsional buckling with elastic resistances, also where DIN 18800 would apply"),
        Text("General knowledge; χ agrees with the tables of the standard"),
        UNCONFIRMED,
    )
    STRUT = (
        "EAB EB 52, EB 56",
        Text("Struts in BS-P under self-weight and 1 kN/m; a share of the restrained warming in BS-T/A"),
        Text("The situations are stated in {seminar}; the rest is general knowledge", seminar=_SEMINAR),
        UNCONFIRMED,
    )
    CLEARANCES = (
        "DIN EN 1537; DIN 4124",
        Text("Least distances of grout bodies, anchors and walls as given, without drilling tolerances"),
        Text("General knowledge for the default distances; the measured ones agree with FreeCAD's solids"),
        UNCONFIRMED,
    )
    BOREHOLES = (
        "DIN EN 1997-2; DIN 4020",
        Text("Layers and water are linear on triangles between the boreholes; a section has the layers at the wall"),
        Text("General knowledge; exact where the boundaries are planes"),
        UNCONFIRMED,
    )
    BUILDINGS = (
        "EAB EB 21, EB 22",
        Text(
            "A load of limited length l at the distance a spreads at 45° in plan: it is an endless strip of "
            "q·l/(l + 2·a) on l + 2·a of wall. Beyond there, what lies more than 6 m behind its front acts alone"
        ),
        Text("General knowledge; the back of a deep load is our own rule"),
        UNCONFIRMED,
    )
    PLANT = (
        "EAB EB 55, EB 56, EB 57",
        Text("Traffic and plant are a variable strip at the wall, by weight and distance, on a uniform 10 kPa"),
        Text("110 kPa over 2 m for 30 t is published; the other values are general knowledge"),
        UNCONFIRMED,
    )
    FLOORS = (
        "DIN 4085",
        Text("A deeper floor counts as if it began at the wall, where it is nearer than three times the embedment"),
        Text("Own rule; a berm in front of the wall would resist more"),
        UNCONFIRMED,
    )
    WALING = (
        "EAB EB 51, EB 86",
        Text("A continuous beam on the anchors or struts; with a lost anchor in BS-A, over a double span"),
        Text(
            "General knowledge; agrees with the equation of three moments. The neighbours of a lost anchor are taken "
            "to yield and get 1.5 times their force; rigid ones would get 1.72 times, and 2.06 at the end"
        ),
        UNCONFIRMED,
    )
    ANCHOR_TEST = (
        "DIN 1054, 8.5; EAB EB 42",
        Text("Test load 1.1·A_d, at most 0.80·f_t,k and 0.95·f_t,0.1,k; lock-off at 80 % of A_k, at rest 100 %"),
        Text("General knowledge"),
        UNCONFIRMED,
    )
    CONCRETE_WALL = (
        "EN 1538; EN 1536; EAB EB 50, EB 89",
        Text("Least steel and spacing of cages; δ ≤ φ/2 on a diaphragm wall; shear of a round pile on b_w = 0.8·D"),
        Text("General knowledge; the bending resistance of a pile agrees with structuralcodes"),
        UNCONFIRMED,
    )

    # Embedded walls: water, embedment and the failure of the ground
    WATER = (
        "DIN 1054, 9.6 A(8)",
        Text("Net hydrostatic water pressure"),
        Text("Reproduces {wall_example}", wall_example=_WALL_EXAMPLE),
    )
    SEEPAGE = (
        "DIN 1054, 9.6; EAB EB 63",
        Text(
            "Flow round the toe as a second case, where it is worse for the earth support: water and earth pressures "
            "from the heads on the wall's faces"
        ),
        Text("General knowledge; agrees with a separate calculation"),
        UNCONFIRMED,
    )
    EMBEDMENT = (
        "EAB EB 25, EB 26, EB 80",
        Text("Beam on rigid supports with free, partly fixed or fixed earth support after Blum; toe surcharge"),
        Text(
            "Reproduces {wall_example}, example A of {seminar} and Blum's closed forms",
            wall_example=_WALL_EXAMPLE,
            seminar=_SEMINAR,
        ),
    )
    LACKNER = (
        "EAB EB 26",
        Text("Toe surcharge after Lackner, with the passive pressure behind the wall for δ_C = +φ/3"),
        Text(
            "Stated in {seminar} without numbers; the coefficients for δ > 0 agree with one public implementation",
            seminar=_SEMINAR,
        ),
        UNCONFIRMED,
    )
    VERTICAL = (
        "DIN 1054, A 9.7.8; EAB EB 9",
        Text("Vertical component of the mobilised passive force; |δ_p| steps down from ⅔ φ by φ/6 until it holds"),
        Text("Reproduces {wall_example} and example A of {seminar}", wall_example=_WALL_EXAMPLE, seminar=_SEMINAR),
    )
    SINKING = (
        "EAB EB 84, EB 85",
        Text("Base resistance plus the larger of the passive wall friction and the skin friction on the pit side"),
        Text(
            "Form of {program}; B − C/2 and the embedment of 3.00 m as stated in {seminar}",
            program=_PROGRAM,
            seminar=_SEMINAR,
        ),
    )
    DEEP_SLIP = (
        "EAB EB 44",
        Text("Deep slip plane after Kranz, from the foot or the point of zero shear to the centre of the grout body"),
        Text("Reproduces {wall_example} and example D of {seminar}", wall_example=_WALL_EXAMPLE, seminar=_SEMINAR),
    )
    DEEP_SLIP_ROWS = (
        "EAB EB 44",
        Text("Several rows: each block takes the share of every grout body that lies in it or in its active wedge"),
        Text("Stated in {seminar} without numbers", seminar=_SEMINAR),
    )
    DEEP_SLIP_LAYERS = (
        "EAB EB 44",
        Text("A deep slip plane through several layers: one slice per layer, horizontal forces between slices"),
        Text("General knowledge; agrees with a separate solution of the slices' equilibrium"),
        UNCONFIRMED,
    )
    BISHOP = (
        "DIN 4084",
        Text("Bishop's method on circles through or below the toe, pore pressure hydrostatic on each side"),
        Text("Agrees with {wall_example} and with a closed form for φ = 0", wall_example=_WALL_EXAMPLE),
    )
    BISHOP_ANCHORS = (
        "DIN 4084",
        Text(
            "An anchor holds a circle with the moment of its characteristic permanent force, times the share of its "
            "bond length outside the circle"
        ),
        Text("General knowledge"),
        UNCONFIRMED,
    )
    HEAVE = (
        "EN 1997-1, 10.3",
        Text("Terzaghi and Peck's body, with heads from a plane steady seepage solution"),
        Text(
            "Agrees with {wall_example} and with the closed form for a wall in a half-space", wall_example=_WALL_EXAMPLE
        ),
    )
    UPLIFT = (
        "EN 1997-1, 10.2",
        Text("Uplift of a tight layer below the toe under the full outer water level, without friction"),
        Text("General knowledge"),
        UNCONFIRMED,
    )

    # Sheet piles and anchors
    STEEL = (
        Text("EN 1993-5, 5.2.2 and 5.2.3"),
        Text("Sheet pile: N and M added linearly, shear, reduction of M above half the shear resistance, buckling"),
        Text(
            "Reproduces {wall_example}; Eq. (5.9) and (5.13) agree with the Blueprints library",
            wall_example=_WALL_EXAMPLE,
        ),
    )
    STEEL_ELASTIC = (
        "DIN 18800-1",
        Text("Sheet pile, elastic-elastic; γ_M = 1.0 where no buckling check is due"),
        Text(
            "Stated for the 2005 edition of {wall_example} and in {seminar}",
            wall_example=_WALL_EXAMPLE,
            seminar=_SEMINAR,
        ),
    )
    STEEL_ELASTIC_BUCKLING = (
        "DIN 18800-2",
        Text("Where a buckling check is due under DIN 18800, Eq. (5.13) of EN 1993-5 is used with elastic resistances"),
        Text("Own substitute"),
        UNCONFIRMED,
    )
    INTERLOCKS = (
        Text("DIN EN 1993-5/NA, Table NA.1"),
        Text("Default β_B and β_D of U piles: the values for loose or soft soil"),
        Text("General knowledge"),
        UNCONFIRMED,
    )
    WEB = (
        "EN 1993-5, 5.2.2",
        Text(
            "Web angle fitted to the catalogue's A and I; shear buckling of slender webs after EN 1993-1-3, Table 6.1"
        ),
        Text("General knowledge; the fit is tested against the catalogue's values"),
        UNCONFIRMED,
    )
    WATER_ON_STEEL = (
        "EN 1993-5, 5.2.4",
        Text("Z piles under more than 5 m of water: yield strength reduced by ρ_P of Table 5-2"),
        Text("The limits of 5 m and 20 m are stated in {seminar}; the table is general knowledge", seminar=_SEMINAR),
        UNCONFIRMED,
    )
    ANCHOR = (
        "DIN 1054, A 9.7.1.3; ZTV-ING 2-1",
        Text("Anchor tendon with BS-P factors; loss of one anchor in BS-A, each neighbour taking half"),
        Text("Reproduces {wall_example}", wall_example=_WALL_EXAMPLE),
    )
    PULL_OUT = (
        "DIN 1054, 8.5",
        Text("Pull-out from a tested resistance, or from the skin friction of the grout body in each layer"),
        Text("General knowledge; suitability tests on site must confirm the resistance"),
        UNCONFIRMED,
    )
    GROUT_BODY = (
        "DIN EN 1537",
        Text(
            "The grout body lies behind the active wedges, by default with 90 % in one bearing layer and 4 m of cover"
        ),
        Text("General knowledge"),
        UNCONFIRMED,
    )
    FREE_LENGTH = (
        "DIN EN 1537",
        Text("An automatic anchor has a free length of at least 5 m"),
        Text("General knowledge"),
        UNCONFIRMED,
    )

    # Tunnel frames: actions
    FRAME = (
        Text("ZTV-ING 5-2, 3.2 and 3.3"),
        Text(
            "Uncracked frame on bedding without tension; cover, both earth pressures, water, temperature, traffic "
            "inside"
        ),
        Text(
            "Reproduces {tunnel_example} and {frame_example}; agrees with closed forms",
            tunnel_example=_TUNNEL_EXAMPLE,
            frame_example=_FRAME_EXAMPLE,
        ),
    )
    BACKFILL = (
        "DIN 4085, 6.6.1",
        Text(
            "Backfill up to the roof, one-sided pressure, and a compaction pressure that is constant up to the surface"
        ),
        Text("Named in {tunnel_example} without figures; general knowledge", tunnel_example=_TUNNEL_EXAMPLE),
        UNCONFIRMED,
    )
    TRAFFIC_ABOVE = (
        "DIN EN 1991-2, 4.9.1",
        Text(
            "Traffic on the ground spreads through the cover at 30°; beside the tunnel it acts as on an elastic "
            "half-space"
        ),
        Text("General knowledge; the half-space reproduces {frame_example}", frame_example=_FRAME_EXAMPLE),
        UNCONFIRMED,
    )
    FIRE = (
        "ZTV-ING 5-2, 10.3.3",
        Text("Fire as a difference of 50 K, hot inside, on a share of the uncracked stiffness"),
        Text(
            "The 50 K are stated in {tunnel_example}, whose steel is less than the full stiffness needs",
            tunnel_example=_TUNNEL_EXAMPLE,
        ),
        UNCONFIRMED,
    )
    OLD_ACTIONS = (
        "ENV 1991, DIN 1072",
        Text("Generated combinations, SLW 60/30 by lanes, impact and moduli under ENV 1992 and DIN 1045"),
        Text("General knowledge"),
        UNCONFIRMED,
    )
    FRAME_UPLIFT = (
        "DIN 1054, 10.2",
        Text("Uplift with lower unit weights and the water on the roof; under ENV 1992 and DIN 1045, net buoyancy"),
        Text(
            "Reproduces {tunnel_example} and {frame_example}",
            tunnel_example=_TUNNEL_EXAMPLE,
            frame_example=_FRAME_EXAMPLE,
        ),
    )

    # Reinforced concrete
    BENDING = (
        "EN 1992-1-1, 6.1",
        Text("Parabola-rectangle, with compression steel beyond the limit of x/d; the tension is shifted by d"),
        Text(
            "Reproduces {tunnel_example} and {frame_example}; agrees with structuralcodes",
            tunnel_example=_TUNNEL_EXAMPLE,
            frame_example=_FRAME_EXAMPLE,
        ),
    )
    CRACK = (
        "DIN EN 1992-2, 7.3; ENV 1992-1-1, 4.4.2",
        Text("Crack width with h_c,ef = 2.5·d_1, for loads and for early restraint; under ENV by the bar spacing"),
        Text(
            "Reproduces {tunnel_example} and {frame_example}",
            tunnel_example=_TUNNEL_EXAMPLE,
            frame_example=_FRAME_EXAMPLE,
        ),
    )
    CRACK_TABLE = (
        Text("ENV 1992-1-1, Table 4.12"),
        Text("The steel stresses for bar spacings that the publication does not use, and their use under restraint"),
        Text("General knowledge"),
        UNCONFIRMED,
    )
    SHEAR = (
        "DIN EN 1992-2, 6.2; ENV 1992-1-1, 4.3.2; DIN 1045, 17.5",
        Text("Links from the truss model with cot θ ≤ 1.75, the standard method, or the reduced shear stress"),
        Text(
            "Reproduces {tunnel_example} and {frame_example}",
            tunnel_example=_TUNNEL_EXAMPLE,
            frame_example=_FRAME_EXAMPLE,
        ),
    )
    SHEAR_LIMITS = (
        "DIN EN 1992-2, 6.2; DIN 1045, 17.5",
        Text("V_Rd,c, V_Rd,max and cot θ below 1.75; k_1 of DIN 1045; the least links and their greatest spacing"),
        Text("General knowledge"),
        UNCONFIRMED,
    )
    SERVICE = (
        "EN 1992-1-1, 7.2",
        Text("Stresses of the cracked section in the characteristic combination: 0.6·f_ck and 0.8·f_yk"),
        Text("Reproduces {frame_example}", frame_example=_FRAME_EXAMPLE),
    )
    DETAILING = (
        "DIN EN 1992-1-1, 6.1, 9.2.1.1",
        Text("Least eccentricity h/30 and 20 mm; least steel for the cracking moment; at most 8 % of steel"),
        Text("General knowledge"),
        UNCONFIRMED,
    )
    COVER = (
        Text("DIN EN 1992-2/NA, Table 4.3.1DE; ZTV-ING 5-2, 10.3.2"),
        Text("Tunnels and retaining walls: c_nom ≥ 55 mm against earth, and 60 mm in a frame that must resist fire"),
        Text("Stated in {tunnel_example}", tunnel_example=_TUNNEL_EXAMPLE),
    )
    COVER_OTHERS = (
        "EN 1992-1-1, 4.4.1; DIN EN 1536",
        Text(
            "Every main bar has a cover of Ø + 10 mm. c_nom ≥ 50 mm in piles and walls that are cast in the ground, "
            "and 20 mm in shotcrete. Under ENV 1992 and DIN 1045: Ø + 5 mm, and 30 mm"
        ),
        Text("General knowledge"),
        UNCONFIRMED,
    )
    LEAST_CLASS = (
        "ZTV-ING 3-1; DIN 1045-2",
        Text("Tunnels are of at least C30/37, and retaining walls of C25/30. Aggressive ground or salt may need more"),
        Text("The classes of Briebrecher and Städing's examples; as least values they are general knowledge"),
        UNCONFIRMED,
    )

    # Waterfront structures
    EAU_REDISTRIBUTION = (
        "EAU E 77",
        Text(
            "A dredged wall with its anchor between 0.1 H and 0.2 H: a trapezoid from 0.85 to 1.15 of the mean pressure"
        ),
        Text("Reproduces the quay wall of {yearbook}", yearbook=_YEARBOOK),
    )
    EAU_REDISTRIBUTION_OTHERS = (
        "EAU E 77",
        Text(
            "Top ordinate for an anchor down to 0.1, 0.2 and 0.3 H: 0.70, 0.85 and 1.00 of the mean pressure if "
            "dredged, 0.25, 0.50 and 0.75 if backfilled"
        ),
        Text("General knowledge"),
        UNCONFIRMED,
    )
    EAU_LACKNER = (
        "EAU E 56",
        Text(
            "Toe surcharge C_h,d·γ_R,e / e_phC,k with the whole force C, at least a tenth of the embedment times the "
            "fixity"
        ),
        Text(
            "The formula is stated in {yearbook}; its least value is misprinted there, and is general knowledge",
            yearbook=_YEARBOOK,
        ),
        UNCONFIRMED,
    )
    EAU_REDUCED_WATER = (
        "EAU 8.2.0.3",
        Text(
            "γ_G,red on the water pressure, if chosen. It needs well documented water levels on the safe side, and a "
            "wall that can move without harm"
        ),
        Text("Stated in {yearbook}", yearbook=_YEARBOOK),
    )
    EAU_REDUCED_PASSIVE = (
        "EAU 8.2.0.2",
        Text(
            "If chosen, the bending moment is that of a shorter beam, with γ_R,e,red in soil of at least medium "
            "strength"
        ),
        Text(
            "Factor and conditions are stated in {yearbook}; the shorter beam is general knowledge", yearbook=_YEARBOOK
        ),
        UNCONFIRMED,
    )
    DEBRIS = (
        Text("EAU, flood walls"),
        Text("Floating debris strikes a flood wall at the water level with at least 30 kN"),
        Text("Reproduces the flood wall of {yearbook}", yearbook=_YEARBOOK),
    )
    TIE_ROD = (
        "DIN EN 1993-5, 7.2.3; EAU E 20",
        Text("A tie rod yields in its shaft, or breaks in the core of its thread with k_t = 0.55 and γ_M2 = 1.25"),
        Text("k_t and the core area are stated by a maker of tie rods; the rest is general knowledge"),
        UNCONFIRMED,
    )
    BREAK_OUT = (
        "EAU E 10; DIN 4085, 6.5.2",
        Text(
            "Anchor force and active force against the passive force in front of a plate, from the surface if the "
            "cover is at most the plate's height. Its wedge lies behind the wall's, and the deep slip plane ends at "
            "its foot"
        ),
        Text("General knowledge"),
        UNCONFIRMED,
    )

    # Tunnel frames: slenderness and redistribution
    SLENDERNESS = (
        Text("DIN EN 1992-1-1, 5.8.3.1 and 7.4.2"),
        Text("Walls: λ ≤ 25, or 16/√n, with l_0 a given share of the height. Roof: l/d ≤ 35"),
        Text(
            "25 and 35 are stated in {tunnel_example} and {frame_example}; 16/√n and l_0 are general knowledge",
            tunnel_example=_TUNNEL_EXAMPLE,
            frame_example=_FRAME_EXAMPLE,
        ),
        UNCONFIRMED,
    )
    SECOND_ORDER = (
        Text("DIN EN 1992-1-1, 5.8.8 and 9.6.2"),
        Text(
            "Slender walls up to λ = 100 by nominal curvature, with equal steel on both faces and φ_∞ = 2. Before the "
            "backfill, l_0 follows from the sway of the frame with cracked slabs"
        ),
        Text("Curvature and M_Rd agree with Blueprints and structuralcodes; the rest is general knowledge"),
        UNCONFIRMED,
    )
    MOMENT_REDISTRIBUTION = (
        "EN 1992-1-1, 5.5",
        Text(
            "One moment added all round the frame; δ ≥ 0.64 + 0.8·x/d (ENV: 0.44 + 1.25·x/d; DIN 1045: 0.85) in the "
            "slabs"
        ),
        Text("General knowledge"),
        UNCONFIRMED,
    )

    # Bearing resistance
    BEARING = (
        "DIN 4017, 7.2",
        Text(
            "Bearing resistance of a strip on the reduced width; eccentricity and inclination from characteristic "
            "forces"
        ),
        Text("Reproduces Briebrecher and Städing's cantilever wall"),
    )
    BEARING_LAYERS = (
        Text("DIN 4017, Annex A"),
        Text(
            "Layers and water: tan φ and c averaged along the slip surface, γ over its body; the greatest friction "
            "angles are lowered until all lie within 5° of the mean"
        ),
        Text("As in the manual of GGU-FOOTING; the figure is Prandtl's for a vertical load"),
    )
    BEARING_SLOPE = (
        "DIN 4017, 7.2.5",
        Text("Factors λ for ground that falls away from the footing"),
        Text("As in the manual of Frilo GBR"),
    )
    BEARING_SHAPE = (
        Text("DIN 4017, 7.2.3 and 7.2.4"),
        Text("Shape factors and exponent m of a rectangle; the factors for φ = 0"),
        Text("General knowledge; Prandtl's closed form for φ = 0"),
        UNCONFIRMED,
    )
