"""All parts of one kind as the rows of a table, which edits the document as it changes."""

from collections.abc import Callable, Iterable

import FreeCAD

from grundbau.calc.base.errors import Problem
from grundbau.commands.forms.form import in_order
from grundbau.commands.forms.grid import Cell, InputGrid
from grundbau.model.parts.plain import from_plain
from grundbau.model.parts.project import parts_of
from grundbau.objects.building import add_part
from grundbau.objects.editing import edit, referable
from grundbau.objects.kinds import objects_of
from grundbau.objects.preferences import translate
from grundbau.objects.reading import Reading


class PartsTable(InputGrid):
    def __init__(self, document: FreeCAD.Document, kind: type, changed: Callable[[], None]) -> None:
        self._bindings = [b for b in in_order(kind) if b.is_main and not b.field.cosmetic]
        super().__init__([b.field for b in self._bindings], changed, lambda field: list(referable(document, field)))
        self._document, self._kind = document, kind
        self.unreadable: dict[Cell, str] = {}
        self.setObjectName(kind.__name__)
        self.reload()

    def reload(self) -> None:
        reading = Reading(self._document)
        names = {id(part): name for name, part in reading.parts.items()}
        parts = [part for _, part in parts_of(reading.project) if type(part) is self._kind]
        self.fill(
            [[binding.value_in(part) for binding in self._bindings] for part in parts], [names[id(p)] for p in parts]
        )

    def write(self, *, final: bool) -> None:
        """A row that bears the name of a part is that part. One that is gone takes its part along, if final."""
        rows, self.unreadable = self.read()
        present = objects_of(self._document, self._kind)
        named: dict[object, str] = {obj.Label: obj.Name for obj in present}
        claimed: dict[str, int] = {}
        for row in sorted(rows, key=lambda row: self.keys[row] != named.get(rows[row].get("name"))):
            if key := named.get(rows[row].get("name")):
                claimed.setdefault(key, row)
        kept = {row: key for row, key in enumerate(self.keys) if row in rows and key not in claimed}
        kept |= {row: key for key, row in claimed.items()}
        self.keys = [kept.get(row) for row in range(len(self.keys))]
        for obj in (obj for obj in present if final and obj.Name not in self.keys):
            self._document.removeObject(obj.Name)
        for row, values in rows.items():
            self.keys[row] = self.keys[row] or add_part(self._document, from_plain(self._kind, {}, [])).Name
            errors = edit(self._document.getObject(self.keys[row]), values)
            self.unreadable |= {(row, key): translate(message) for key, message in errors.items()}

    def show_problems(self, problems: Iterable[tuple[str, Problem]]) -> bool:
        """Whether there are any."""
        own = {(self.keys.index(name), p.key): translate(p.message) for name, p in problems if name in self.keys}
        self.mark(own | self.unreadable)
        return bool(own or self.unreadable)
