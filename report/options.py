"""The language and the form of a report."""

from dataclasses import dataclass

from grundbau.calc.base.errors import InputError, Problem
from grundbau.calc.base.inputs import declare, inputs_of
from grundbau.report.language.language import LANGUAGES

FORMS = ("full", "short")


@dataclass(frozen=True, kw_only=True)
class ReportOptions:
    """The language and the form of a PDF or HTML report."""

    language: str = declare("Language", default="en", choices=tuple(LANGUAGES))
    form: str = declare("The short form has only the governing case of each check", default="full", choices=FORMS)

    def __post_init__(self) -> None:
        given = ((field, getattr(self, field.name)) for field in inputs_of(ReportOptions))
        if problems := [Problem("", f.name, f.complaint(value)) for f, value in given if not f.accepts(value)]:
            raise InputError(problems)
