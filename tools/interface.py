"""What users can rely on, as plain data: read from whichever Grundbau is imported, by running it.

``store_release.py`` stores this for a release, and ``tests/test_promises.py`` sets the present against that. In it, a
list is a set of names, to which more may come; any other value must stay.
"""

import argparse
import contextlib
import dataclasses
import inspect
import io
import json
import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import typing
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

import grundbau
from grundbau import cli

if typing.TYPE_CHECKING:
    from grundbau.model.design.design import Results

Designs = Mapping[str, "Results"]
"""By the name of the project."""
Plain = dict[str, typing.Any]
"""As JSON has it."""
SMALL = "sheet-pile-wall"
"""The project on which whole functions are run."""
_TOOLS = Path(__file__).resolve().parent
_DOCUMENTED = {
    "import_ifc": "project problems summary",
    "design": "project failed notes structures compared",
    "design.structure": "name kind part extent values members checks notes",
    "design.value": "value unit governed_by where",
    "design.check": "id utilisation status clause title reason member section stage combination action resistance "
    "steps spots",
    "design.step": "symbol value unit formula",
    "resolve_clashes": "project results changed remaining summary",
    "optimise": "present alternatives tried cancelled notes summary",
    "optimise.alternative": "project results cost co2 description",
    "InputError": "problems",
}
"""The attributes that docs/files.md names."""
_OWN_GROUPS = ("Input", "Results", "Grundbau", "IFC")
"""Of the property editor. The other properties are FreeCAD's."""


def public_names() -> Plain:
    return {name: _described(getattr(grundbau, name)) for name in grundbau.__all__}


def _described(public: object) -> Plain:
    if not callable(public):
        return {}
    parameters = inspect.signature(public).parameters.values()
    described: Plain = {"arguments": {p.name: _argument(p, position) for position, p in enumerate(parameters)}}
    if isinstance(public, type) and issubclass(public, Exception):
        described["bases"] = [base.__name__ for base in public.__mro__]
    return described


def _argument(parameter: inspect.Parameter, position: int) -> Plain:
    described: Plain = {"kind": parameter.kind.name.lower()}
    if parameter.kind is not parameter.KEYWORD_ONLY:
        described["position"] = position
    if parameter.default is not parameter.empty:
        described["default"] = _default(parameter.default)
    return described


def _default(value: object) -> object:
    """A group of options may gain more."""
    if dataclasses.is_dataclass(value):
        return {field.name: _default(getattr(value, field.name)) for field in dataclasses.fields(value)}
    return json.dumps(value, ensure_ascii=False)


def project_file_keys(kind: type = grundbau.Project, table: str = "") -> Plain:
    """By their path, with their units, ranges and choices."""
    keys, hints = Plain(), typing.get_type_hints(kind)
    for field in dataclasses.fields(kind):
        key, hint, declared = table + field.name, hints[field.name], field.metadata
        inner = next(filter(dataclasses.is_dataclass, (hint, *typing.get_args(hint))), None)
        keys[key] = {"unit": declared["unit"]} if declared["unit"] else {}
        if declared["limits"]:
            keys[key]["least"], keys[key]["greatest"] = declared["limits"]
        if declared["choices"]:
            keys[key]["choices"] = list(declared["choices"])
        if isinstance(inner, type):
            keys |= project_file_keys(inner, f"{key}.")
    return keys


def attributes(designs: Designs) -> Plain:
    """Those of the documented ones that the returned objects have."""
    results = designs[SMALL]
    wall, optimised = results.structures[0], grundbau.optimise(results.project, progress=lambda tried: False)
    with _saved(results.project, ".ifc") as path:
        imported = grundbau.import_ifc(path)
    returned = {
        "import_ifc": imported,
        "design": results,
        "design.structure": wall,
        "design.value": wall.values["length"],
        "design.check": wall.checks[0],
        "design.step": next(check.action for check in wall.checks if check.action),
        "resolve_clashes": grundbau.resolve_clashes(results.project),
        "optimise": optimised,
        "optimise.alternative": optimised.present,
        "InputError": grundbau.InputError("wrong"),
    }
    return {key: [name for name in _DOCUMENTED[key].split() if hasattr(returned[key], name)] for key in returned}


@contextlib.contextmanager
def _saved(subject: "grundbau.Project | Results", suffix: str, **options: object) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        grundbau.save(subject, path := Path(folder, f"saved{suffix}"), **options)
        yield path


def flags(parser: argparse.ArgumentParser | None = None) -> Plain:
    found = Plain()
    for action in (parser or cli._parser())._actions:
        if isinstance(action, argparse._SubParsersAction):
            found |= {name: flags(command) for name, command in action.choices.items()}
            continue
        described = {"action": type(action).__name__, "default": _default(action.default), "required": action.required}
        choices = {"choices": list(action.choices)} if action.choices else {}
        found |= dict.fromkeys(action.option_strings or [action.dest], described | choices)
    return found


def exit_statuses(designs: Designs) -> Plain:
    def status(length: float | None) -> int:
        walls = (dataclasses.replace(project.sheet_pile_walls[0], length=length),)
        with _saved(dataclasses.replace(project, sheet_pile_walls=walls), ".toml") as path:
            return cli.main(["design", str(path)])

    project = designs[SMALL].project
    with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
        return {"passes": status(None), "fails": status(9.0), "unusable": cli.main(["design", "missing.toml"])}


def json_of(results: "Results") -> Plain:
    with _saved(results, ".json") as path:
        return json.loads(path.read_text("utf-8"))


def json_keys(designs: Designs) -> Plain:
    """The keys of the layout by their path; and by the kind of structure, its values and the ids of its checks."""
    documents = [json_of(results) for results in designs.values()]
    documents.append(json_of(grundbau.design(designs[SMALL].project, compare=["din1054-2005"])))
    kinds = Plain()
    for structure in (structure for document in documents for structure in document["structures"]):
        kind = kinds.setdefault(structure["kind"], {"values": {}, "values_of_members": {}, "check_ids": []})
        kind["values"] |= _units(structure["values"])
        for member in structure["members"]:
            kind["values_of_members"] |= _units(member["values"])
        kind["check_ids"] = sorted({*kind["check_ids"], *(check["id"] for check in structure["checks"])})
    statuses = {check["status"] for d in documents for structure in d["structures"] for check in structure["checks"]}
    return {"keys": sorted(set(_paths(documents))), "statuses": sorted(statuses), "kinds": kinds}


def _units(values: Plain) -> Plain:
    return {key: value.get("unit", "") for key, value in values.items()}


def _paths(plain: object, path: str = "") -> Iterator[str]:
    """A star stands for the key of a value or of a utilisation."""
    if isinstance(plain, list):
        for entry in plain:
            yield from _paths(entry, path)
    elif isinstance(plain, dict):
        for key, entry in plain.items():
            own = path + ("*" if path.endswith(("values.", "utilisations.")) else key)
            yield own
            yield from _paths(entry, f"{own}.")


def code_sets(designs: Designs) -> Plain:
    """Their names, and the ids of the checks that have a clause, whether or not a project here has them."""
    modules = [module for name, module in sys.modules.items() if name.startswith("grundbau.calc.")]
    codes = next(module.CODE_SETS for module in modules if hasattr(module, "CODE_SETS"))
    tables = [*(code.clauses for code in codes.values()), *(getattr(module, "CLAUSES", {}) for module in modules)]
    return {"names": list(codes), "check_ids": sorted({key for table in tables for key in table})}


def _with_every_kind(designs: Designs) -> Iterator[tuple[str, "Results"]]:
    """Those that add a list of parts to the ones before."""
    seen = set[str]()
    for name, results in designs.items():
        lists = {key for key, value in vars(results.project).items() if isinstance(value, tuple) and value}
        if not lists <= seen:
            seen |= lists
            yield name, results


def documents(designs: Designs) -> Plain:
    """By ``GrundbauKind``: the proxy and the type of each property. And the keys in ``DesignedOutcome``."""
    from grundbau.objects.locate import freecad_session

    kinds, outcome_keys = Plain(), set[str]()
    with freecad_session():
        import FreeCAD

        from grundbau.objects.building import add_project
        from grundbau.objects.write_back import write_results

        for _, results in _with_every_kind(designs):
            document = FreeCAD.newDocument()
            add_project(document, results.project)
            write_results(document, results)
            for obj in document.Objects:
                proxy = f"{type(obj.Proxy).__module__}.{type(obj.Proxy).__name__}"
                kind = kinds.setdefault(obj.GrundbauKind, {"proxy": proxy, "properties": {}})
                own = (name for name in obj.PropertiesList if obj.getGroupOfProperty(name).startswith(_OWN_GROUPS))
                kind["properties"] |= {name: obj.getTypeIdOfProperty(name) for name in own}
                if hasattr(obj, "DesignedOutcome"):
                    outcome_keys |= set(_paths(json.loads(obj.DesignedOutcome)))
            FreeCAD.closeDocument(document.Name)
    return {"kinds": kinds, "designed_outcome": sorted(outcome_keys)}


def ifc_names(designs: Designs) -> Plain:
    """The properties of each set; and for each project and type of element, the GlobalIds in the order of the file."""
    import ifcopenshell

    sets, global_ids = dict[str, set[str]](), Plain()
    for name, results in _with_every_kind(designs):
        options = grundbau.IfcOptions(slip_surfaces=True, bars=name == "cantilever-wall")
        with _saved(results, ".ifc", ifc=options) as path:
            file = ifcopenshell.open(str(path))
        for found in file.by_type("IfcPropertySet"):
            sets.setdefault(found.Name, set()).update(entry.Name for entry in found.HasProperties)
        for found in file.by_type("IfcElementQuantity"):
            sets.setdefault(found.Name, set()).update(entry.Name for entry in found.Quantities)
        for element in file.by_type("IfcElement"):
            global_ids.setdefault(f"{name}: {element.is_a()} {element.ObjectType}", []).append(element.GlobalId)
    return {"sets": {name: sorted(properties) for name, properties in sets.items()}, "global_ids": global_ids}


def gui_names() -> Plain:
    with tempfile.TemporaryDirectory() as home:
        settings = shutil.copy(_TOOLS / "no-start-page.cfg", home)
        options = ["-M", str(grundbau.ROOT), "-P", sysconfig.get_path("purelib"), "-u", settings]
        xvfb = ["xvfb-run", "-a", "-n", str(100 + os.getpid() % 900), "timeout", "200"]
        command = [*xvfb, "freecad", str(_TOOLS / "list_gui_names.py"), *options]
        subprocess.run(command, env=os.environ | {"FREECAD_USER_HOME": home}, cwd=home, check=True)
        found = json.loads(Path(home, "names.json").read_text("utf-8"))
    if found.pop("root", None) != str(grundbau.ROOT):
        raise RuntimeError(found.get("error", "FreeCAD has loaded another Grundbau"))
    return found


TOPICS: Mapping[str, Callable[[Designs], Plain]] = {
    "public_names": lambda designs: public_names(),
    "attributes": attributes,
    "flags": lambda designs: flags(),
    "exit_statuses": exit_statuses,
    "project_file": lambda designs: project_file_keys(),
    "code_sets": code_sets,
    "json": json_keys,
    "documents": documents,
    "ifc": ifc_names,
    "gui": lambda designs: gui_names(),
}


def results_record(results: "Results") -> Plain:
    """The input hash; and of each structure its values and, by the id of the check, the utilisations in rising order.

    A check without a utilisation has its status instead.
    """
    document, structures = json_of(results), Plain()
    for structure in document["structures"]:
        record = structures[structure["name"]] = {key: _value(value) for key, value in structure["values"].items()}
        for member in structure["members"]:
            record |= {f"{member['name']}: {key}": _value(value) for key, value in member["values"].items()}
        for check in sorted(structure["checks"], key=lambda check: check["utilisation"] or 0.0):
            found = check["status"] if check["utilisation"] is None else _rounded(check["utilisation"])
            record.setdefault(f"check {check['id']}", []).append(found)
    return {"input_hash": document["input_hash"], "structures": structures}


def _value(value: Plain) -> object:
    found = value.get("value", "")
    return _rounded(found) if isinstance(found, float) else found


def _rounded(number: float) -> float:
    return float(f"{number:.9g}")
