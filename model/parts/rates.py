"""Unit rates of cost and CO2."""

from dataclasses import dataclass

from grundbau.calc.base.inputs import declare
from grundbau.calc.base.texts import Text


def _rate(description: Text, placeholder: float) -> float:
    return declare(
        Text("{description}; the default is a placeholder", description=description), "", (0, 1e9), default=placeholder
    )


@dataclass(frozen=True, kw_only=True)
class Rates:
    """Costs in any one currency, and emissions in kg of CO2 equivalent. Replace the placeholders with your own."""

    steel_cost: float = _rate(Text("Of 1 t of sheet piles or rolled steel, installed"), 1500.0)
    steel_co2: float = _rate(Text("Of the same"), 1000.0)
    concrete_cost: float = _rate(Text("Of 1 m³ of concrete, placed"), 400.0)
    concrete_co2: float = _rate(Text("Of the same"), 300.0)
    reinforcement_cost: float = _rate(Text("Of 1 t of bars, fixed"), 1500.0)
    reinforcement_co2: float = _rate(Text("Of the same"), 700.0)
    timber_cost: float = _rate(Text("Of 1 m³ of lagging, fitted"), 800.0)
    timber_co2: float = _rate(Text("Of the same"), 100.0)
    anchors_cost: float = _rate(Text("Of one anchor's head, test and stressing"), 500.0)
    anchors_co2: float = _rate(Text("Of the same"), 50.0)
    drilling_cost: float = _rate(Text("Of 1 m of anchor, drilled and grouted"), 60.0)
    drilling_co2: float = _rate(Text("Of the same"), 25.0)
    strands_cost: float = _rate(Text("Of 1 t of strands"), 4000.0)
    strands_co2: float = _rate(Text("Of the same"), 2000.0)
    sealing_cost: float = _rate(Text("Of 1 m³ of sealing base"), 300.0)
    sealing_co2: float = _rate(Text("Of the same"), 300.0)
    excavation_cost: float = _rate(Text("Of 1 m³ of soil, dug and carried off"), 25.0)
    excavation_co2: float = _rate(Text("Of the same"), 5.0)
