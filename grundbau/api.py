"""Load and save. The suffix of a path decides the format."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace
from os import PathLike
from pathlib import Path

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.texts import Text
from grundbau.exchange.files import replacing, suffix_of, write_text
from grundbau.exchange.ifc.options import IfcOptions
from grundbau.exchange.ifc.read.imported import Imported
from grundbau.exchange.project_file import read_project_file, write_project_file
from grundbau.exchange.results_json import results_json
from grundbau.exchange.tables.ground import read_boreholes, read_survey, with_boreholes, with_survey
from grundbau.exchange.tables.load_tests import read_load_tests, with_load_tests
from grundbau.exchange.tables.monitoring import read_readings, write_predictions
from grundbau.exchange.tables.tables import write_table
from grundbau.model.design.design import Results
from grundbau.model.design.validation import problems_of
from grundbau.model.parts.project import Project
from grundbau.model.parts.requirements import require_packages
from grundbau.objects.locate import freecad_session
from grundbau.report.language.wording import listed
from grundbau.report.options import ReportOptions
from grundbau.report.tables.outcomes import outcomes_of
from grundbau.report.tables.schedules import anchor_table, quantity_table

INPUTS = (".toml", ".FCStd", ".ifc")
REPORTS = (".pdf", ".html")
OUTPUTS = (".FCStd", ".ifc", ".pdf", ".html", ".json", ".toml", ".csv")


def load(path: str | PathLike[str]) -> Project:
    """Reads a project file (.toml), a FreeCAD document (.FCStd) or IFC. Raises InputError with all that is wrong."""
    source = Path(path)
    with naming(source):
        suffix = suffix_of(source, INPUTS)
        if suffix == ".toml":
            return read_project_file(source)
        if suffix == ".ifc":
            imported = import_ifc(source)
            if imported.problems:
                raise InputError(imported.problems)
            return imported.project
        with freecad_session():
            from grundbau.objects.storage import read_document_file

            return read_document_file(source)


def import_ifc(path: str | PathLike[str], *, declined: Collection[str] = ()) -> Imported:
    """Reads what an IFC file gives, complete or not: its ``project``, its ``problems`` and a ``summary()``.

    ``declined`` names recognised objects that are not wanted. Raises InputError only if the file cannot be read.
    """
    require_packages("ifcopenshell")
    from grundbau.exchange.ifc.read.reading import read_ifc

    with naming(Path(path)):
        return read_ifc(Path(path), declined)


def load_readings(project: Project, path: str | PathLike[str]) -> Project:
    """The project with the measured values of a CSV table; they replace readings of the same name."""
    with naming(Path(path)):
        readings = read_readings(project, Path(path))
    kept = (old for old in project.readings if old.name not in {new.name for new in readings})
    return replace(project, readings=(*kept, *readings))


def load_boreholes(project: Project, path: str | PathLike[str]) -> Project:
    """The project with the boreholes of a CSV or XLSX table in place of its level ground and its layers."""
    with naming(Path(path)):
        return with_boreholes(project, read_boreholes(Path(path)))


def load_survey(project: Project, path: str | PathLike[str]) -> Project:
    """The project with the points of a CSV or XLSX table as the surface of its ground."""
    with naming(Path(path)):
        return with_survey(project, read_survey(Path(path)))


def load_pile_tests(project: Project, path: str | PathLike[str]) -> Project:
    """The project with the static load tests of a CSV or XLSX table; they replace tests of the same name."""
    foundations = project.pile_foundations
    with naming(Path(path)):
        tests = read_load_tests(Path(path), foundations[0].name if len(foundations) == 1 else "")
        return with_load_tests(project, tests)


def _designed(results: Results) -> Results:
    if not isinstance(results, Results):
        raise TypeError(f"expected the results of grundbau.design, and found {type(results).__name__}")
    return results


def save_predictions(results: Results, path: str | PathLike[str]) -> None:
    """Writes the deflections and support forces of each stage as a CSV table."""
    with naming(Path(path)):
        write_predictions(_designed(results), Path(path))


def save_anchors(results: Results, path: str | PathLike[str]) -> None:
    """Writes the anchor schedule, with setting-out coordinates, as a CSV table."""
    table = anchor_table(_designed(results))
    with naming(Path(path)):
        if not table.rows:
            raise InputError(Text("there are no designed anchors to list"))
        write_table(Path(path), table.columns, table.rows)


def save(
    subject: Project | Results,
    path: str | PathLike[str],
    *,
    document: str | PathLike[str] | None = None,
    ifc: IfcOptions | None = None,
    report: ReportOptions | None = None,
    progress: Callable[[int], bool | None] | None = None,
) -> None:
    """Writes a project (.toml, .FCStd, .ifc) or its results (.pdf, .html, .json, .FCStd, .ifc; .csv: the quantities).

    The old file stays whole on failure. A .FCStd is a new document; with ``document``, the file that the project was
    loaded from, it has all else that this holds. ``ifc`` chooses the schema and the extras of an .ifc, and ``report``
    the language and the form of a .pdf or .html. While a report is made, ``progress`` gets the percentage that is
    done; if it returns False, nothing is written.
    """
    target = Path(path)
    project, results = (subject.project, subject) if isinstance(subject, Results) else (subject, None)
    with naming(target):
        if results is None and (problems := problems_of(project)):
            raise InputError(problems)
        if results and (suffix := suffix_of(target, OUTPUTS)) in REPORTS:
            require_packages("matplotlib")
            from grundbau.report.writing import report_bytes  # matplotlib is slow to import

            if content := report_bytes(results, suffix, report or ReportOptions(), progress):
                with replacing(target) as draft:
                    draft.write_bytes(content)
        else:
            write(project, results, target, None if document is None else Path(document), ifc or IfcOptions())


def write(project: Project, results: Results | None, target: Path, original: Path | None, ifc: IfcOptions) -> None:
    """Anything but a report. A .toml or .FCStd takes an incomplete project too."""
    suffix = suffix_of(target, OUTPUTS)
    if suffix == ".toml":
        write_project_file(project, target)
    elif suffix == ".FCStd":
        with freecad_session():
            from grundbau.objects.storage import write_document_file

            write_document_file(project, results, target, original)
    elif suffix == ".ifc":
        require_packages("ifcopenshell")
        from grundbau.exchange.ifc.write.export import write_ifc

        write_ifc(target, project, outcomes_of(results) if results else {}, results, ifc)
    elif results is None:
        raise InputError(Text("a {suffix} file holds results; design the project first", suffix=suffix))
    elif suffix == ".csv":
        table = quantity_table(results)
        write_table(target, table.columns, table.rows)
    else:
        write_text(target, results_json(results))


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """Puts the file's name into every message, and makes a failure of the file system one of them."""
    try:
        yield
    except InputError as error:
        named = (
            p if p.where.startswith(str(path)) else replace(p, where=listed(": ", str(path), p.where))
            for p in error.problems
        )
        raise InputError(named) from None
    except OSError as error:
        raise InputError(f"{path}: {error.strerror or error}") from error
