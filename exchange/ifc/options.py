"""What an IFC export holds."""

from dataclasses import dataclass

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.inputs import declare
from grundbau.calc.base.texts import Text

SCHEMAS = ("IFC4X3_ADD2", "IFC4")


@dataclass(frozen=True, kw_only=True)
class IfcOptions:
    """The schema of an IFC export, and what it holds on request."""

    schema: str = declare("Schema", default=SCHEMAS[0], choices=SCHEMAS)
    bars: bool = declare("Reinforcement bars", default=False)
    slip_surfaces: bool = declare("Slip surfaces and other bodies of the checks", default=False)

    def __post_init__(self) -> None:
        if self.schema not in SCHEMAS:
            raise InputError(
                Text(
                    'found the IFC schema "{schema}"; allowed are {schemas}',
                    schema=self.schema,
                    schemas=", ".join(SCHEMAS),
                )
            )
