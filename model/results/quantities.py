"""What a design needs of each material, with its cost and CO2."""

from collections.abc import Iterator
from dataclasses import dataclass

from grundbau.calc.base.texts import Text
from grundbau.model.design.design import Results
from grundbau.model.design.geometry import pieces_of
from grundbau.model.design.kinds import traits_of
from grundbau.model.geometry.solids import BARS, Piece
from grundbau.model.parts.project import name_of, parts_of
from grundbau.model.parts.search_space import OBJECTIVES
from grundbau.model.structures.walls.spans import segment_sizes

UNITS = {
    **dict.fromkeys(("steel", "reinforcement", "strands"), "t"),
    **dict.fromkeys(("concrete", "timber", "sealing", "excavation"), "m³"),
    "anchors": Text("pieces"),
    "drilling": "m",
}
_MATERIAL_OF_ROLE = {
    **dict.fromkeys(("sheet_piles", "soldier_pile", "strut", "waling", "tie", "anchor_plate"), "steel"),
    **dict.fromkeys(("panel", "bored_pile", "plain_pile", "propping_slab", "roof", "base", "tunnel_wall"), "concrete"),
    **dict.fromkeys(BARS, "reinforcement"),
    **dict.fromkeys(("retaining_wall", "footing", "pile_cap", "shotcrete", "lining"), "concrete"),
    "lagging": "timber",
    "sealing_base": "sealing",
    "tendon": "strands",
}


@dataclass(frozen=True)
class Quantity:
    part: str
    material: str
    item: str
    amount: float
    cost: float
    co2: float


def quantities_of(results: Results) -> list[Quantity]:
    """Net, without waste, laps and connections. What has no design, as in a wall that collapses, is left out."""
    return [quantity for _, part in parts_of(results.project) for quantity in quantities_in(results, part)]


def quantities_in(results: Results, part: object) -> list[Quantity]:
    project, traits, totals = results.project, traits_of(type(part)), dict[tuple[str, str], float]()
    designed = results.layout_of(name_of(part)) if traits.designed_pieces else {}
    if traits.designed_pieces and not designed:
        return []
    if designed or traits.built:
        sizes = {**next(iter(segment_sizes(designed)), {}), **designed}
        for material, item, amount in (entry for piece in pieces_of(project, part, sizes) for entry in _built(piece)):
            totals[material, item] = totals.get((material, item), 0.0) + amount
    if traits.dug:
        totals |= {("excavation", item): volume for item, volume in traits.dug(project, part).items()}
    return [
        Quantity(
            name_of(part), *key, amount, *(amount * getattr(project.rates, f"{key[0]}_{kind}") for kind in OBJECTIVES)
        )
        for key, amount in totals.items()
    ]


def _built(piece: Piece) -> Iterator[tuple[str, str, float]]:
    sizes, count = piece.sizes, piece.count
    if material := _MATERIAL_OF_ROLE.get(piece.role):
        amount = sizes.get("mass", 0.0) / 1e3 if UNITS[material] == "t" else sizes["volume"]
        yield material, piece.type_name or piece.material, count * amount
    if piece.role == "tendon":
        yield "anchors", Text("{length:g} m long", length=sizes["length"]), count
        yield "drilling", Text("with the grout body"), count * sizes["length"]
    if sizes.get("bars"):
        yield "reinforcement", Text("vertical bars only"), count * sizes["bars"] / 1e3
