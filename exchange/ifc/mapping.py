"""Which IFC entity, standard properties and quantities stand for each role of a piece."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from grundbau.calc.ground.soil import Soil
from grundbau.model.parts.loads import AreaLoad, HeadLoad, LineLoad, PlantLoad, PointLoad, StripLoad, UniformLoad
from grundbau.model.parts.tunnels import Combination, FrameLoad, TunnelFrame

OWN = "USERDEFINED"
_GEOGRAPHIC = ("IfcGeographicElement", OWN)


@dataclass(frozen=True)
class Role:
    title: str
    """The element's ObjectType."""
    entity: tuple[str, str | None]
    """Its class and predefined type."""
    in_ifc4: tuple[str, str | None] | None = None
    category: str = ""
    """Of its material."""
    common: tuple[str, Mapping[str, object]] | None = None
    """A standard property set with the values that every such element has."""
    quantities: tuple[str, Mapping[str, str]] | None = None
    """A standard set of quantities, each with the size that it takes."""
    attributes: Mapping[str, str] = field(default_factory=dict)
    """Likewise."""
    repeated: bool = False
    """Its rows of solids are long, and are written as copies of one."""

    def entity_in(self, schema: str) -> tuple[str, str | None]:
        return self.in_ifc4 or self.entity if schema == "IFC4" else self.entity


_BEARING = {"LoadBearing": True, "IsExternal": True}
_WALL = {"Length": "length", "Width": "thickness", "Height": "height", "NetSideArea": "area", "NetVolume": "volume"}
_WALL_QUANTITIES = ("Qto_WallBaseQuantities", _WALL | {"NetWeight": "mass"})
_SLAB_QUANTITIES = (
    "Qto_SlabBaseQuantities",
    {"Length": "length", "Depth": "thickness", "NetArea": "area", "NetVolume": "volume"},
)
_STEEL_QUANTITIES = ("Qto_ReinforcingElementBaseQuantities", {"Count": "count", "Length": "length", "Weight": "mass"})
_CARRIES = {"LoadBearing": True}
_LINEAR = {"Length": "length", "CrossSectionArea": "area", "NetVolume": "volume", "NetWeight": "mass"}
_PILE_QUANTITIES = ("Qto_PileBaseQuantities", _LINEAR)
_FOOTING_QUANTITIES = ("Qto_FootingBaseQuantities", {"Length": "length", "Height": "height", "NetVolume": "volume"})
_SECTION = {"NominalDiameter": "diameter", "CrossSectionArea": "area"}


def _bars(title: str, kind: str) -> Role:
    return Role(title, ("IfcReinforcingBar", kind), None, "steel", None, _STEEL_QUANTITIES, _SECTION, repeated=True)


def _slab(title: str, kind: str) -> Role:
    return Role(title, ("IfcSlab", kind), None, "concrete", ("Pset_SlabCommon", _BEARING), _SLAB_QUANTITIES)


def _shell(title: str) -> Role:
    quantities = {key: size for key, size in _WALL.items() if size != "height"}
    return Role(
        title, ("IfcWall", OWN), None, "concrete", ("Pset_WallCommon", _BEARING), (_WALL_QUANTITIES[0], quantities)
    )


def _retaining(title: str, category: str) -> Role:
    entity, common = ("IfcWall", "RETAININGWALL"), ("Pset_WallCommon", _BEARING)
    return Role(title, entity, ("IfcWall", OWN), category, common, _WALL_QUANTITIES)


ROLES = {
    "ground": Role("Ground model", ("IfcGeomodel", None), _GEOGRAPHIC),
    "stratum": Role("Soil stratum", ("IfcGeotechnicalStratum", "SOLID"), _GEOGRAPHIC, "soil"),
    "water": Role("Water table", ("IfcGeotechnicalStratum", "WATER"), _GEOGRAPHIC),
    "terrain": Role("Terrain", ("IfcGeographicElement", "TERRAIN"), None, "soil"),
    "excavation": Role(
        "Excavation",
        ("IfcEarthworksCut", "BASE_EXCAVATION"),
        _GEOGRAPHIC,
        quantities=("Qto_EarthworksCutBaseQuantities", {"Depth": "height", "UndisturbedVolume": "volume"}),
    ),
    "sheet_piles": _retaining("Sheet pile wall", "steel"),
    "soldier_pile": Role(
        "Soldier pile", ("IfcPile", OWN), None, "steel", ("Pset_PileCommon", _CARRIES), _PILE_QUANTITIES
    ),
    "lagging": Role(
        "Lagging",
        ("IfcPlate", OWN),
        None,
        "wood",
        None,
        ("Qto_PlateBaseQuantities", {"Width": "thickness", "NetArea": "area", "NetVolume": "volume"}),
    ),
    "panel": _retaining("Diaphragm wall panel", "concrete"),
    "bored_pile": Role(
        "Reinforced bored pile", ("IfcPile", "BORED"), None, "concrete", ("Pset_PileCommon", _CARRIES), _PILE_QUANTITIES
    ),
    "plain_pile": Role("Unreinforced bored pile", ("IfcPile", "BORED"), None, "concrete", None, _PILE_QUANTITIES),
    "strut": Role(
        "Strut",
        ("IfcMember", "STRUT"),
        None,
        "steel",
        ("Pset_MemberCommon", _CARRIES),
        ("Qto_MemberBaseQuantities", _LINEAR),
    ),
    "waling": Role(
        "Waling", ("IfcBeam", OWN), None, "steel", ("Pset_BeamCommon", _CARRIES), ("Qto_BeamBaseQuantities", _LINEAR)
    ),
    "propping_slab": _slab("Propping slab", OWN),
    "sealing_base": _slab("Sealing base", OWN),
    "anchor": Role("Ground anchor", ("IfcElementAssembly", OWN)),
    "anchor_head": Role("Anchor head", ("IfcTendonAnchor", "TENSIONING_END"), category="steel"),
    "tendon": Role(
        "Tendon", ("IfcTendon", "STRAND"), None, "steel", None, _STEEL_QUANTITIES, {"CrossSectionArea": "area"}
    ),
    "grout_body": Role("Grout body", ("IfcTendonAnchor", "FIXED_END"), category="concrete"),
    "frame": Role("Tunnel frame", ("IfcElementAssembly", "RIGID_FRAME")),
    "roof": _slab("Tunnel roof", "ROOF"),
    "base": _slab("Tunnel base", "BASESLAB"),
    "tunnel_wall": Role(
        "Tunnel wall", ("IfcWall", "SOLIDWALL"), None, "concrete", ("Pset_WallCommon", _BEARING), _WALL_QUANTITIES
    ),
    "shotcrete": _shell("Shotcrete shell"),
    "lining": _shell("Tunnel lining"),
    "main_bars": _bars("Main bars", "MAIN"),
    "longitudinal_bars": _bars("Longitudinal bars", OWN),
    "links": _bars("Links", "SHEAR"),
    "retaining_wall": _retaining("Retaining wall", "concrete"),
    "footing": Role("Footing", ("IfcFooting", "STRIP_FOOTING"), None, "concrete", None, _FOOTING_QUANTITIES),
    "pile_cap": Role("Pile cap", ("IfcFooting", "PILE_CAP"), None, "concrete", None, _FOOTING_QUANTITIES),
    "tie": Role("Tie rod", ("IfcTendon", "BAR"), None, "steel", None, _STEEL_QUANTITIES, {"CrossSectionArea": "area"}),
    "anchor_plate": Role("Anchor plate", ("IfcPlate", OWN), None, "steel"),
    "fill": Role("Fill", ("IfcEarthworksFill", "BACKFILL"), _GEOGRAPHIC, "soil"),
    "borehole": Role("Borehole", ("IfcBorehole", None), _GEOGRAPHIC),
    "survey": Role("Surveyed points", _GEOGRAPHIC),
    "floor_area": Role("Floor area", _GEOGRAPHIC),
    "section": Role("Pinned section", _GEOGRAPHIC),
    "reduction": Role("Strength reduction", _GEOGRAPHIC),
    "building": Role("Neighbouring building", _GEOGRAPHIC),
    "pipe": Role("Existing pipe", _GEOGRAPHIC),
    "obstacle": Role("Obstacle", _GEOGRAPHIC),
    "boundary": Role("Site boundary", _GEOGRAPHIC),
    "figure": Role("Body of a check", _GEOGRAPHIC),
}
UNIT_OF_SIZE = {"area": "m2", "volume": "m3", "mass": "kg", "count": ""}
"""All other sizes are lengths."""

MIRRORED: dict[type, dict[tuple[str, str], str]] = {
    Soil: {
        ("Pset_SolidStratumCapacity", "FrictionAngle"): "friction_angle",
        ("Pset_SolidStratumCapacity", "CohesionBehaviour"): "cohesion",
        ("Pset_SolidStratumCapacity", "HydraulicConductivity"): "permeability",
    },
    TunnelFrame: {
        ("Pset_ConcreteElementGeneral", "StrengthClass"): "concrete.strength_class",
        ("Pset_ConcreteElementGeneral", "ConcreteCover"): "concrete.cover",
    },
}
"""The standard properties that repeat an input."""


def role_of(key: str) -> Role:
    """A piece whose role has no entry is a proxy that is named after it."""
    return ROLES.get(key) or Role(key.replace("_", " ").capitalize(), ("IfcBuildingElementProxy", OWN))


LOAD_GROUPS: dict[type, tuple[str, str]] = {
    **dict.fromkeys((UniformLoad, StripLoad, LineLoad, HeadLoad, FrameLoad), ("IfcStructuralLoadCase", "LOAD_CASE")),
    **dict.fromkeys((PlantLoad, AreaLoad, PointLoad), ("IfcStructuralLoadCase", "LOAD_CASE")),
    Combination: ("IfcStructuralLoadGroup", "LOAD_COMBINATION"),
}
ACTION_TYPES = {
    "permanent": "PERMANENT_G",
    "variable": "VARIABLE_Q",
    "accidental": "EXTRAORDINARY_A",
    "seismic": "EXTRAORDINARY_A",
}
