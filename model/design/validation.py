"""Finds everything that is wrong with a project: first in each field, then between the parts."""

from collections import Counter

from grundbau.calc.base.errors import Findings, Problem
from grundbau.calc.base.inputs import Input, Kind, inputs_of
from grundbau.calc.base.texts import Text, key_in_words
from grundbau.model.design.kinds import traits_of
from grundbau.model.parts.limits import MOST_PARTS, excesses, too_many
from grundbau.model.parts.plain import suggestion
from grundbau.model.parts.project import Project, is_part, name_of, parts_of
from grundbau.model.site.wrong_units import unit_query

_MOST_CHOICES_LISTED = 20


def problems_of(project: Project) -> list[Problem]:
    if not isinstance(project, Project):
        raise TypeError(f"expected a Project, as grundbau.load gives it, and found {type(project).__name__}")  # no text
    return examine(project)[0]


def examine(project: Project) -> tuple[list[Problem], set[int]]:
    """The problems, and the ``id`` of each part that has one or rests on a part that has one.

    A part is compared with others only if those are sound, so that one mistake gives one message.
    """
    parts = list(parts_of(project))
    if len(parts) > MOST_PARTS:
        message = Text("it has {count} parts; allowed are up to {most_parts}", count=len(parts), most_parts=MOST_PARTS)
        return [Problem(parts[0][0], "", message, project)], {id(part) for _, part in parts}
    with_names = [part for _, part in parts if isinstance(getattr(part, "name", None), str)]
    names, by_name = Counter(map(name_of, with_names)), {name_of(part): part for part in with_names}
    problems = [
        Problem(where, key, message, part)
        for where, part in parts
        for key, message in (*_field_problems(project, part), *_name_problems(part, names))
    ]
    broken = {id(problem.part) for problem in problems}
    lists = [(field, getattr(project, field.name)) for field in inputs_of(Project) if is_part(field)]
    if not all(field.accepts(value) and not too_many(project, field, value) for field, value in lists):
        return problems, {id(part) for _, part in parts}
    for where, part in parts:
        traits = traits_of(type(part))
        check, needs = traits.findings, traits.needs
        used = [part, *(other for _, other in parts if isinstance(other, needs))] if needs else [part]
        if id(part) not in broken:
            used += [by_name[getattr(part, field.name)] for field in inputs_of(type(part)) if field.refers_to]
        if any(id(other) in broken for other in used):
            broken.add(id(part))
        elif check:
            found = [Problem(where, key, message, part) for key, message in check(project, part)]
            problems += found
            broken |= {id(part)} if found else set()
    return problems, broken


def _name_problems(part: object, names: Counter[str]) -> Findings:
    name = getattr(part, "name", None)
    if isinstance(name, str) and not name.strip():
        yield "name", Text("is empty")
    elif isinstance(name, str) and names[name] > 1:
        yield "name", Text("{names} parts have this name; each needs its own", names=names[name])


def _field_problems(project: Project, part: object, prefix: str = "") -> Findings:
    for field in inputs_of(type(part)):
        key, value = prefix + field.name, getattr(part, field.name)
        if value is None and not field.optional:
            yield (
                key,
                Text("is missing; it takes {allowed}", allowed=Text("a name") if field.refers_to else field.allowed),
            )
        elif excess := too_many(part, field, value):
            yield key, excess
        elif not field.accepts(value):
            yield key, _complaint(field, value)
        elif excess := next(excesses(field, value), None):
            yield key, excess
        elif field.kind is Kind.GROUP and not is_part(field):
            yield from _field_problems(project, value, f"{key}.")
        elif field.refers_to:
            others = project.referable(field.refers_to)
            known = [str(getattr(other, "name", "")) for other in others] if isinstance(others, tuple | list) else []
            if value not in known:
                hint = suggestion(value, known) or Text("; there are: {known}", known=", ".join(known) or Text("none"))
                yield (
                    key,
                    Text(
                        'none of the {refers_to} is named "{value}"{hint}',
                        refers_to=key_in_words(field.refers_to),
                        value=value,
                        hint=hint,
                    ),
                )


def _complaint(field: Input, value: object) -> Text:
    if len(field.choices) > _MOST_CHOICES_LISTED:
        return Text(
            'found "{value}", which is not in the input reference\'s list{suggestion}',
            value=value,
            suggestion=suggestion(str(value), field.choices),
        )
    return field.complaint(value) + unit_query(field, value)
