"""The command line: ``grundbau design``."""

import argparse
import io
import os
import signal
import sys
import threading
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import grundbau
from grundbau.calc.base.errors import InputError
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.codes.code_sets import CODE_SETS
from grundbau.exchange.files import suffix_of
from grundbau.exchange.ifc.options import SCHEMAS, IfcOptions
from grundbau.model.parts.project import Project
from grundbau.model.parts.search_space import OBJECTIVES
from grundbau.report.language.language import LANGUAGES, translator
from grundbau.report.options import ReportOptions
from grundbau.version import __version__

PASSED, FAILED, UNUSABLE = 0, 1, 2


class _Console:
    """Prints in one language."""

    def __init__(self, language: str) -> None:
        self.translate = translator(language)

    def say(self, text: str) -> None:
        print(self.translate(text))

    def warn(self, text: str) -> None:
        print(self.translate(text), file=sys.stderr)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="grundbau", description="Design of excavations, tunnels and foundations to Eurocode 7 and DIN 1054."
    )
    parser.add_argument("--version", action="version", version=f"grundbau {__version__}")
    design = parser.add_subparsers(dest="command", required=True).add_parser(
        "design",
        help="design a project and write the results",
        epilog="Exit status: 0 no check fails, 1 a check fails, 2 the input is unusable.",
    )
    design.add_argument("input", metavar="INPUT", type=Path, help="a .toml, .FCStd or .ifc")
    design.add_argument("--code", metavar="NAME", choices=CODE_SETS, help="code set: " + ", ".join(CODE_SETS))
    design.add_argument(
        "--compare",
        metavar="NAME",
        action="append",
        default=[],
        choices=CODE_SETS,
        help="also design under this code set and table the differences; repeatable",
    )
    design.add_argument("--json", action="store_true", help="print the results as JSON instead of a table")
    design.add_argument(
        "-o",
        "--output",
        action="append",
        default=[],
        type=Path,
        help="write a .FCStd, .ifc, .pdf, .html, .json, .toml or .csv (quantities); repeatable",
    )
    design.add_argument("--language", choices=LANGUAGES, default="en", help="of reports, the table and messages")
    design.add_argument("--short", action="store_true", help="write the short form of a .pdf or .html report")
    design.add_argument(
        "--readings", metavar="CSV", action="append", default=[], type=Path, help="measured values; repeatable"
    )
    design.add_argument(
        "--predictions", metavar="CSV", type=Path, help="write each stage's deflections and support forces"
    )
    design.add_argument("--resolve", action="store_true", help="stagger the anchors that clash, and design that")
    design.add_argument(
        "--optimise", action="store_true", help="search for the best layout of the walls, and design that"
    )
    design.add_argument("--objective", choices=OBJECTIVES, help="of --optimise, in place of the project's")
    design.add_argument("--anchors", metavar="CSV", type=Path, help="write the anchor schedule")
    design.add_argument("--ifc-schema", choices=SCHEMAS, default=SCHEMAS[0], help="of an .ifc output")
    design.add_argument("--ifc-bars", action="store_true", help="put the reinforcement bars into an .ifc output")
    design.add_argument("--ifc-slip-surfaces", action="store_true", help="put the slip surfaces into an .ifc output")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # Greek letters on a legacy console
    console = _Console(options.language)
    try:
        return _design(options, console)
    except InputError as error:
        console.warn(str(error))
        return UNUSABLE
    except BrokenPipeError:  # the reader has gone, as `head` does; the status then cannot tell the verdict
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return UNUSABLE


def _design(options: argparse.Namespace, console: _Console) -> int:
    from grundbau import api
    from grundbau.exchange.results_json import results_json
    from grundbau.report.tables.summary import summary

    source: Path = options.input
    for output in options.output:
        with api.naming(output):
            suffix_of(output, api.OUTPUTS)
    inputs = {path.resolve() for path in (source, *options.readings)}
    for table in filter(None, (options.anchors, options.predictions, *options.output)):
        if table.resolve() in inputs and table.suffix.lower() != ".fcstd":
            raise InputError(
                Text(
                    "{path}: this is the input, whose comments or other content would be lost; choose another name",
                    path=table,
                )
            )
    project = _import(source, options.output, console) if source.suffix.lower() == ".ifc" else api.load(source)
    for table in options.readings:
        project = api.load_readings(project, table)
    ifc = IfcOptions(schema=options.ifc_schema, bars=options.ifc_bars, slip_surfaces=options.ifc_slip_surfaces)
    report = ReportOptions(language=options.language, form="short" if options.short else "full")
    with api.naming(source):
        project = _improved(replace(project, code=options.code or project.code), options, console)
        results = grundbau.design(project, compare=options.compare)
    for output in options.output:
        api.save(results, output, document=source, ifc=ifc, report=report)
    print(results_json(results) if options.json else summary(results, console.translate), end="")
    for path, save in ((options.anchors, api.save_anchors), (options.predictions, api.save_predictions)):
        try:
            if path:
                save(results, path)
        except InputError as error:
            if all(structure.values for structure in results.structures):
                raise
            console.warn(str(error))  # a wall collapses, which the exit status must tell
    if not options.json:
        for output in options.output:
            console.say(Text("Wrote {path}", path=output))
    return FAILED if results.failed else PASSED


def _improved(project: Project, options: argparse.Namespace, console: _Console) -> Project:
    """Ctrl+C ends a search with the best so far."""
    tell, stopped = console.warn if options.json else console.say, threading.Event()

    def progress(tried: int) -> bool:
        if sys.stderr.isatty():
            print(console.translate(Text("Tried {count} layouts", count=tried)), end="\r", file=sys.stderr)
        return not stopped.is_set()

    if options.objective and not options.optimise:
        raise InputError(Text("--objective needs --optimise"))
    if options.resolve:
        resolution = grundbau.resolve_clashes(project)
        project = resolution.project
        tell(resolution.summary())
    if options.optimise:
        handler = signal.signal(signal.SIGINT, lambda *_: stopped.set())
        try:
            found = grundbau.optimise(project, objective=options.objective, progress=progress)
        finally:
            signal.signal(signal.SIGINT, handler)
        project = found.alternatives[0].project if found.alternatives else project
        tell(found.summary())
    return project


def _import(source: Path, outputs: Sequence[Path], console: _Console) -> Project:
    """What an incomplete file gives is still written to the outputs that can hold it, to be completed there."""
    from grundbau import api

    imported = api.import_ifc(source)
    if not imported.problems and (imported.own or imported.project.tunnel_frames or imported.project.excavations):
        if imported.context or not imported.own:
            console.warn(imported.summary())
        return imported.project
    drafts = [output for output in outputs if suffix_of(output, api.OUTPUTS) in (".toml", ".FCStd")]
    for draft in drafts:
        with api.naming(draft):
            api.write(imported.project, None, draft, source, IfcOptions())
    advice = (
        Text("Complete it in {files}", files=joined(Text(" or "), map(str, drafts)))
        if drafts
        else Text("Add -o NAME.toml or -o NAME.FCStd, and complete it there")
    )
    raise InputError(
        Text(
            "{source}: it does not give all that a design needs. {advice}.\n{summary}",
            source=source,
            advice=advice,
            summary=imported.summary(),
        )
    )
