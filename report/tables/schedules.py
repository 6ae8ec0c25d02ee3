"""The table of quantities and the anchor schedule."""

import math
from typing import Any

from grundbau.calc.base.results import Table
from grundbau.model.design.design import Results
from grundbau.model.parts.rates import Rates
from grundbau.model.results.quantities import UNITS, Quantity, quantities_of

_COLUMNS = ("Part", "Material", "Item", "Amount", "Unit", "Cost", "CO2e [kg]", "Placeholder rates")
_ANCHOR_COLUMNS = (
    "Row",
    "Edge",
    "No.",
    *(f"{end} {axis} [m]" for end in ("Wall axis", "End") for axis in "xyz"),
    "Azimuth [deg]",
    "Inclination [deg]",
    "Length [m]",
    "Bond length [m]",
    "Strands",
    "Design force [kN]",
    "Test load [kN]",
    "Lock-off load [kN]",
)


def quantity_table(results: Results) -> Table:
    def placeholders(quantity: Quantity) -> str:
        keys = {"cost": f"{quantity.material}_cost", "CO2": f"{quantity.material}_co2"}
        return ", ".join(
            kind for kind, key in keys.items() if getattr(results.project.rates, key) == getattr(Rates, key)
        )

    found = quantities_of(results)
    rows = [
        (
            q.part,
            q.material,
            q.item,
            round(q.amount, 3),
            UNITS[q.material],
            round(q.cost),
            round(q.co2),
            placeholders(q),
        )
        for q in found
    ]
    title = "Total" + "; the design fails a check" * results.failed
    total = (title, "", "", "", "", round(sum(q.cost for q in found)), round(sum(q.co2 for q in found)), "")
    return Table("Quantities", _COLUMNS, (*rows, total))


def anchor_table(results: Results) -> Table:
    """The azimuth runs clockwise from north, which is y."""
    rows: list[tuple[Any, ...]] = []
    for anchor in results.layout.anchors:
        row, values = anchor.member, results.layout.values_of(anchor)
        azimuth = round(math.degrees(math.atan2(*anchor.edge.outward)), 2) % 360
        place = (round(coordinate, 3) + 0.0 for end in anchor.whole for coordinate in end)
        forces = (round(values[key]) for key in ("anchor_force_design", "test_load", "lock_off_load"))
        sizes = (azimuth, row.inclination, anchor.length, row.bond_length, values["strands"])
        rows.append((anchor.row.name, anchor.edge.number, anchor.number, *place, *sizes, *forces))
    return Table("Anchor schedule", _ANCHOR_COLUMNS, tuple(rows))
