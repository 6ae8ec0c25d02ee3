"""What the title block of reports and drawings says beside the project's title."""

from dataclasses import dataclass

from grundbau.calc.base.inputs import declare


@dataclass(frozen=True, kw_only=True)
class TitleBlock:
    """Printed on the pages of the report as it is typed."""

    author: str = declare("The engineer or office that answers for the design", default="")
    client: str = declare("For whom the design is made", default="")
    job_number: str = declare("Job number", default="")
    date: str = declare("Date of the report; if empty, it has none", default="")
