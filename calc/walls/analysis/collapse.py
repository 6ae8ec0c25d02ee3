"""A stage in which no wall finds an equilibrium."""

from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.texts import Text
from grundbau.calc.beams.spring_beam import CollapseError
from grundbau.calc.walls.system.system import WallSection, WallSystem

_TITLE = Text("The wall collapses")


class StageCollapseError(CollapseError):
    def __init__(self, section: WallSection, cause: Exception) -> None:
        super().__init__(str(cause))
        self.section, self.stage = section, section.stage


def collapse_check(wall: WallSystem, error: StageCollapseError, title: Text = _TITLE) -> Check:
    """A failed check of the earth support."""
    return wall.check(
        "earth_support",
        title,
        section=error.section.name,
        stage=error.section.stage,
        reason=Text('In the stage "{stage}", {error}.', stage=error.section.stage, error=error),
        action=Step("H", error.section.floor, "m", Text("wall head to floor")),
        resistance=Step("R", 0.0, "", Text("no equilibrium")),
    )
