"""The project itself, and its own partial factors."""

from grundbau.calc.base.errors import Findings
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.code_sets import CODE_SETS
from grundbau.calc.codes.codes import Factor
from grundbau.model.parts.project import Project, code_set
from grundbau.model.parts.search_space import EARTH_SUPPORTS
from grundbau.model.parts.structures.base import Standalone
from grundbau.model.parts.walls import Wall
from grundbau.model.traits import StartContext, Traits, nothing


def _project_findings(project: Project, _: Project) -> Findings:
    code = CODE_SETS[project.code]
    if project.all_of(Wall, Standalone) and not code.geotechnical:
        fitting = ", ".join(other.name for other in CODE_SETS.values() if other.geotechnical)
        yield (
            "code",
            Text(
                '"{code}" serves frames only, and the project has another structure; allowed are {fitting}',
                code=code.name,
                fitting=fitting,
            ),
        )
    for factor in project.factors:
        if factor.factor not in code.factors:
            yield "factors", Text('"{code}" has no factor {factor} to override', code=code.name, factor=factor.factor)
    for key in (
        key for key in ("inclinations", "spacings", "earth_supports") if not getattr(project.optimisation, key)
    ):
        yield f"optimisation.{key}", Text("needs at least one value")
    for name in (name for name in project.optimisation.earth_supports if name not in EARTH_SUPPORTS):
        yield (
            "optimisation.earth_supports",
            Text('found "{name}"; allowed are {earth_supports}', name=name, earth_supports=", ".join(EARTH_SUPPORTS)),
        )


def _factor_findings(project: Project, factor: Factor) -> Findings:
    first = next(f for f in project.factors if (f.factor, f.situation) == (factor.factor, factor.situation))
    if first is not factor:
        yield (
            "factor",
            Text("{factor} is given twice for {situation}", factor=factor.factor, situation=factor.situation),
        )


def _start_factor(context: StartContext) -> Factor:
    return Factor(factor="gamma_G", situation="BS-T", value=code_set(context.project).value("gamma_G", "BS-T"))


TRAITS = (
    Traits(Project, start=None, occupies=nothing, exerts=nothing, findings=_project_findings, needs=(Factor,)),
    Traits(Factor, start=_start_factor, occupies=nothing, exerts=nothing, findings=_factor_findings),
)
