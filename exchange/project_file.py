"""The project file: TOML with one table for each part."""

import json
import re
import tomllib
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from grundbau.calc.base.errors import InputError, Problem
from grundbau.calc.base.texts import Text
from grundbau.exchange.files import read_text, refuse_newer, write_text
from grundbau.exchange.tables.ground import read_boreholes, read_survey
from grundbau.exchange.tables.load_tests import read_load_tests
from grundbau.model.design.validation import problems_of
from grundbau.model.parts.limits import MOST_PARTS
from grundbau.model.parts.plain import from_plain, to_plain
from grundbau.model.parts.project import Project
from grundbau.version import FORMAT

_Toml = dict[str, object]
_TABLES: dict[str, tuple[str, Callable[[Path, _Toml], Iterable[object]]]] = {
    "borehole_table": ("boreholes", lambda path, _: read_boreholes(path)),
    "survey_table": ("surveys", lambda path, _: [read_survey(path)]),
    "pile_test_table": ("pile_load_tests", lambda path, table: read_load_tests(path, _only_foundation(table))),
}
"""By the key that names a file: the list that it adds to, and its reader."""
_DEEPEST, _MOST_VALUES = 16, 2_000_000
_DOTTED = re.compile(rf"""^[ \t\[]*(?:(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+\.[ \t]*+){{{_DEEPEST}}}""", re.MULTILINE)


def _parsed(text: str) -> _Toml:
    """The checks before parsing refuse what would take the parser long."""
    too_deep = Text("its keys or lists are nested more than {deepest} deep", deepest=_DEEPEST)
    if _DOTTED.search(text):
        raise InputError(too_deep)
    if (count := len(re.findall(r"^\[\[[a-z]", text, re.MULTILINE))) > MOST_PARTS:
        raise InputError(
            Text("it has {count} parts; allowed are up to {most_parts}", count=count, most_parts=MOST_PARTS)
        )
    if text.count(",") > _MOST_VALUES:
        raise InputError(Text("its lists have more than {most_values} values in all", most_values=_MOST_VALUES))
    try:
        table = tomllib.loads(text)
    except RecursionError:
        raise InputError(too_deep) from None
    except ValueError as error:
        raise InputError(
            Text("it is not valid TOML: {error}{cause}", error=error, cause=_cause(text, str(error)))
        ) from error
    if _is_deeper(table, _DEEPEST):
        raise InputError(too_deep)
    if not table:
        raise InputError(Text("the file is empty"))
    return table


def _is_deeper(value: object, levels: int) -> bool:
    """Whether tables or lists lie more than so many levels within each other."""
    if not isinstance(value, dict | list):
        return False
    entries = value.values() if isinstance(value, dict) else value
    return levels == 0 or any(_is_deeper(entry, levels - 1) for entry in entries)


def _cause(text: str, complaint: str) -> str:
    """What the line that the parser names has of the usual slips."""
    found = re.search(r"at line (\d+)", complaint)  # no text
    line = text.split("\n")[int(found[1]) - 1] if found else ""
    for pattern, cause in (
        (r"=\s*-?\d+,\d", Text("; a number takes a decimal point")),
        (r"[\u00a0\u202f]", Text("; it has a no-break space")),
        (r"[„“”]", Text("; a text takes straight quotes")),
        (r"\\", Text("; write a path with / or within single quotes")),
    ):
        if re.search(pattern, line):
            return cause
    return ""


def read_project_file(path: Path) -> Project:
    table = _parsed(read_text(path))
    problems: list[Problem] = []
    if "format" in table:
        refuse_newer(table.pop("format"))
    else:
        problems.append(
            Problem(
                Text("Project"), "format", Text("is missing; start the file with: format = {version}", version=FORMAT)
            )
        )
    _read_tables(path, table)
    project = from_plain(Project, table, problems)
    problems += problems_of(project)
    if problems:
        raise InputError(problems)
    return project


def _read_tables(path: Path, table: _Toml) -> None:
    """The tables that the file names add to its lists. With boreholes, it needs no table for the ground."""
    for key, (parts, read) in _TABLES.items():
        if (name := table.pop(key, None)) is None:
            continue
        try:
            if not isinstance(name, str):
                raise InputError(Text("it takes the path of a .csv or .xlsx file, from the folder of the project file"))
            found = [to_plain(part) for part in read(path.parent / name, table)]
        except (InputError, OSError) as error:
            raise InputError([Problem(Text("Project"), key, f"{name}: " + str(error))]) from error
        if isinstance(listed := table.setdefault(parts, []), list):
            listed += found
    if table.get("boreholes"):
        table.setdefault("ground", {})


def _only_foundation(table: _Toml) -> str:
    match table.get("pile_foundations"):
        case [{"name": str(name)}]:
            return name
    return ""


def write_project_file(project: Project, path: Path) -> None:
    write_text(path, "\n".join(_lines({"format": FORMAT, **to_plain(project)}, "")) + "\n")


def _spelt(value: object) -> str:
    """JSON's numbers, flags, arrays and strings are TOML's too. What reading would refuse or change is escaped."""
    text = json.dumps(value, ensure_ascii=False)
    escaped = r"\x7f" if unicodedata.is_normalized("NFC", text) else r"[^ -~]"  # no text
    return re.sub(escaped, lambda found: f"\\U{ord(found[0]):08x}", text)


def _lines(table: _Toml, path: str) -> Iterator[str]:
    nested = {
        key: value
        for key, value in table.items()
        if isinstance(value, dict) or (isinstance(value, list) and value and isinstance(value[0], dict))
    }
    for key, value in table.items():
        if value is None:
            yield f"# {key} =  (missing)"  # no text
        elif key not in nested and value != []:
            yield f"{key} = {_spelt(value)}"
    for key, value in nested.items():
        for entry in [value] if isinstance(value, dict) else value:
            yield f"\n[{path}{key}]" if isinstance(value, dict) else f"\n[[{path}{key}]]"
            yield from _lines(entry, f"{path}{key}.")
