"""Opens an IFC file, or says why it cannot."""

import re
from pathlib import Path

import ifcopenshell

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.texts import Text
from grundbau.exchange.files import LARGEST_MODEL, require_file

_SCHEMAS = ("IFC2X3", "IFC4", "IFC4X1", "IFC4X2", "IFC4X3", "IFC4X3_TC1", "IFC4X3_ADD1", "IFC4X3_ADD2")
_EDGE = 1 << 16


def open_ifc(path: Path) -> tuple[ifcopenshell.file, list[Text]]:
    """The file, and remarks on flaws in it."""
    require_file(path, LARGEST_MODEL)
    with path.open("rb") as stream:
        head = stream.read(_EDGE)
        stream.seek(max(path.stat().st_size - _EDGE, 0))
        tail = stream.read()
    if not head.strip():
        raise InputError(Text("the file is empty"))
    if b"ISO-10303-21" not in head[:1000]:
        packed = Text("; unpack it first") if head.startswith(b"PK") else ""
        raise InputError(Text('it is not an IFC text file, which starts with "ISO-10303-21;"{hint}', hint=packed))
    if b"END-ISO-10303-21" not in tail:  # IfcOpenShell would open it, without the lost elements
        raise InputError(
            Text('the file is cut off: its closing "END-ISO-10303-21;" is missing. Copy or export it again')
        )
    found = re.search(rb"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", head)
    schema = found[1].decode("ascii", "replace").upper() if found else Text("none")
    if schema not in _SCHEMAS:
        raise InputError(
            Text(
                "its schema is {schema}, a draft or an unknown one; export it again as IFC2X3, IFC4 or IFC4X3_ADD2",
                schema=schema,
            )
        )
    ifcopenshell.get_log()
    try:
        file = ifcopenshell.open(str(path))
    except (ifcopenshell.Error, OSError, RuntimeError) as error:
        raise InputError(Text("IfcOpenShell cannot read it: {error}", error=error)) from error
    if not file.by_type("IfcProject"):
        raise InputError(Text("it holds no IfcProject"))
    errors = [line.rsplit("] ", 1)[-1] for line in ifcopenshell.get_log().splitlines() if "[error]" in line.lower()]
    if not errors:
        return file, []
    count, first = len(errors), errors[0]
    return file, [
        Text("The file has {count} flaws, so elements may be lost. The first: {flaw}", count=count, flaw=first)
    ]
