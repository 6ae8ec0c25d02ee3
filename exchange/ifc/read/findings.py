"""What recognition has found so far in a foreign file."""

import itertools
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field

from grundbau.calc.base.texts import Text
from grundbau.exchange.ifc.read.bodies import ForeignBody
from grundbau.exchange.ifc.read.imported import Offer


@dataclass
class Recognition:
    declined: Collection[str]
    """The names of the offers that the user does not want."""
    parts: list[object] = field(default_factory=list)
    offers: list[Offer] = field(default_factory=list)
    used: set[ForeignBody] = field(default_factory=set)
    reasons: dict[ForeignBody, str] = field(default_factory=dict)
    """Why a body is no design object."""
    remarks: list[str] = field(default_factory=list)
    names: set[str] = field(default_factory=set)

    def name(self, wanted: str) -> str:
        """One that no other part has."""
        numbered = (f"{wanted} ({number})" for number in itertools.count(2))
        name = next(name for name in itertools.chain([wanted], numbered) if name not in self.names)
        self.names.add(name)
        return name

    def offer(
        self,
        name: str,
        description: str,
        parts: Iterable[object],
        bodies: Collection[ForeignBody],
        remarks: Iterable[str] = (),
    ) -> bool:
        """Whether it is taken."""
        self.offers.append(Offer(name, description))
        if name in self.declined:
            self.refuse(bodies, Text("declined"))
            return False
        self.parts += parts
        self.used |= set(bodies)
        self.remarks += [Text("{name}: {remark}", name=name, remark=remark) for remark in remarks]
        openings = (r.RelatedOpeningElement for body in bodies for r in getattr(body.element, "HasOpenings", ()))
        if any(opening.is_a("IfcOpeningElement") for opening in openings if opening):
            self.remarks.append(Text("{name}: its openings are not designed; it is taken as whole.", name=name))
        return True

    def refuse(self, bodies: Iterable[ForeignBody], reason: str) -> None:
        self.reasons |= dict.fromkeys(bodies, reason)

    def free(self, bodies: Iterable[ForeignBody]) -> list[ForeignBody]:
        return [body for body in bodies if body not in self.used and body not in self.reasons]


def tidy(length: float) -> float:
    """To a tenth of a millimetre, which removes the noise of meshing."""
    return round(float(length), 4) + 0.0
