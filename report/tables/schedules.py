"""The table of quantities and the anchor schedule."""

import math
from typing import Any

from grundbau.calc.base.results import Table
from grundbau.calc.base.texts import Text
from grundbau.model.design.design import Results
from grundbau.model.parts.rates import Rates
from grundbau.model.results.quantities import UNITS, Quantity, quantities_of

_COLUMNS = (
    Text("Part"),
    Text("Material"),
    Text("Item"),
    Text("Amount"),
    Text("Unit"),
    Text("Cost"),
    "CO2e [kg]",
    Text("Placeholder rates"),
)
_ANCHOR_COLUMNS = (
    Text("Row"),
    Text("Edge"),
    Text("No."),
    *(Text("{end} {axis} [m]", end=end, axis=axis) for end in (Text("Wall axis"), Text("End")) for axis in "xyz"),
    Text("Azimuth [deg]"),
    Text("Inclination [deg]"),
    Text("Length [m]"),
    Text("Bond length [m]"),
    Text("Strands"),
    Text("Design force [kN]"),
    Text("Test load [kN]"),
    Text("Lock-off load [kN]"),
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
    title = Text("Total") + (Text("; the design fails a check") if results.failed else "")
    total = (title, "", "", "", "", round(sum(q.cost for q in found)), round(sum(q.co2 for q in found)), "")
    return Table(Text("Quantities"), _COLUMNS, (*rows, total))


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
    return Table(Text("Anchor schedule"), _ANCHOR_COLUMNS, tuple(rows))
