"""The table of quantities and the anchor schedule."""

import math

from grundbau.calc.base.results import Table
from grundbau.calc.base.texts import Text, joined, key_in_words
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
    found = quantities_of(results)
    rows = [_quantity_row(quantity, results.project.rates) for quantity in found]
    title = Text("Total; the design fails a check") if results.failed else Text("Total")
    total = (title, "", "", "", "", round(sum(q.cost for q in found)), round(sum(q.co2 for q in found)), "")
    return Table(Text("Quantities"), _COLUMNS, (*rows, total))


def _quantity_row(quantity: Quantity, rates: Rates) -> tuple[float | str, ...]:
    """It ends with the rates that the user has left at their defaults."""
    material = quantity.material
    keys = ((Text("cost"), f"{material}_cost"), ("CO2", f"{material}_co2"))
    placeholders = joined(", ", (word for word, key in keys if getattr(rates, key) == getattr(Rates, key)))
    amounts = round(quantity.amount, 3), UNITS[material], round(quantity.cost), round(quantity.co2)
    return quantity.part, key_in_words(material), quantity.item, *amounts, placeholders


def anchor_table(results: Results) -> Table:
    """The azimuth runs clockwise from north, which is y."""
    rows: list[tuple[float | str, ...]] = []
    for anchor in results.layout.anchors:
        row, values = anchor.member, results.layout.values_of(anchor)
        azimuth = round(math.degrees(math.atan2(*anchor.edge.outward)), 2) % 360
        place = (round(coordinate, 3) + 0.0 for end in anchor.whole for coordinate in end)
        forces = (round(float(values[key].value)) for key in ("anchor_force_design", "test_load", "lock_off_load"))
        sizes = (azimuth, row.inclination, anchor.length, row.bond_length, values["strands"].value)
        rows.append((anchor.row.name, anchor.edge.number, anchor.number, *place, *sizes, *forces))
    return Table(Text("Anchor schedule"), _ANCHOR_COLUMNS, tuple(rows))
