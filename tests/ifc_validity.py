"""Validates IFC against the schema, its rules and our IDS. Both checkers repeat work, which is cached here."""

import ast
from collections import Counter
from functools import cache
from types import SimpleNamespace
from unittest.mock import patch

import ifcopenshell.util.element
import ifcopenshell.validate
from ifcopenshell.express import rule_executor
from ifctester import facet, ids
from once import once

from grundbau import ROOT

_COMPILED = {}


def _flaws(file):
    """IfcOpenShell takes four seconds to compile a schema's rules, and does so on each call."""
    log, schema = ifcopenshell.validate.json_logger(), file.schema_identifier
    parser = SimpleNamespace(parse=lambda source: ast.parse("" if schema in _COMPILED else source))
    with (
        patch.object(rule_executor, "ast", parser),
        patch.object(rule_executor, "compile", lambda *code: _COMPILED.setdefault(schema, compile(*code)), create=True),
    ):
        ifcopenshell.validate.validate(file, log, express_rules=True)
    return [str(statement)[:400] for statement in log.statements[:5]]


def _few_of_each(by_type):
    """Of the elements of one kind in one part, which share their sets, only the first three."""

    def some(*arguments, **options):
        seen = Counter()
        for entity in by_type(*arguments, **options):
            kind = entity.is_a(), getattr(entity, "ObjectType", None), str(getattr(entity, "Name", "")).split(",")[0]
            seen[kind] += 1
            if seen[kind] <= 3:
                yield entity

    return lambda *arguments, **options: list(some(*arguments, **options))


def failed_specifications(file):
    specification = once("ids", lambda: ids.open(str(ROOT / "exchange" / "ifc" / "grundbau.ids"), validate=True))
    with patch.object(facet, "get_pset", cache(ifcopenshell.util.element.get_pset)):
        specification.validate(file)
    assert sum(len(s.applicable_entities) for s in specification.specifications) > 10
    failures = ((s.name, r.failures) for s in specification.specifications for r in s.requirements)
    return [(name, found[0]["reason"]) for name, found in failures if found] + [
        s.name for s in specification.specifications if not s.status
    ]


def assert_valid(file, *, each_element=True):
    assert (flaws := _flaws(file)) == [], flaws
    assert len({entity.GlobalId for entity in file.by_type("IfcRoot")}) == len(file.by_type("IfcRoot"))
    if not each_element:
        file.by_type = _few_of_each(file.by_type)
    assert failed_specifications(file) == []
