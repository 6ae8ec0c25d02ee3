"""The tables that let a reader follow the analysis of a section."""

from collections.abc import Iterator

import numpy as np

from grundbau.calc.base.results import Table
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.continuum.presentation import soil_table
from grundbau.calc.mined_tunnels.drawings import yielded
from grundbau.calc.mined_tunnels.forces import lining_stages
from grundbau.calc.mined_tunnels.ground_checks import crown_settlement, lasting, settlements
from grundbau.calc.mined_tunnels.ring_steel import RingSteel
from grundbau.calc.mined_tunnels.shells import FACE_NAMES, ZONE_NAMES
from grundbau.calc.mined_tunnels.stages import Stages

_FORCES = (
    Text("N, crown [kN/m]"),
    Text("M, crown [kNm/m]"),
    "min N [kN/m]",
    "max N [kN/m]",
    "min M [kNm/m]",
    "max M [kNm/m]",
)


def analysis_tables(stages: Stages) -> Iterator[Table]:
    yield _model_table(stages)
    yield soil_table(stages.elements.site.subsoil, elastic=stages.elements.system.analysis.at_rest == "elastic")
    yield _ground_table(stages)
    yield _shotcrete_table(stages)
    yield _lining_table(stages)


def _ground_table(stages: Stages) -> Table:
    elements, rows = stages.elements, []
    for stage in lasting(stages):
        surface, plastic = float(settlements(elements, stage).max()), float(elements.domain.weights @ yielded(stage))
        rows.append((stage.name, crown_settlement(elements, stage), surface, plastic))
    columns = Text("Stage"), Text("s, crown [mm]"), Text("s, surface [mm]"), Text("Plastic [m²]")
    return Table(Text("The ground in each stage"), columns, tuple(rows))


def _shotcrete_table(stages: Stages) -> Table:
    shell = ((stage.name, stages.shell_forces(stage)) for stage in (*stages.drive[1:], *stages.loaded_shell))
    rows = (_force_row(name, forces, forces[0].astype(bool) & ~stages.near_feet) for name, forces in shell)
    title = Text("Characteristic forces of the shotcrete; positive M stretches the air face")
    return Table(title, (Text("Stage"), *_FORCES), tuple(rows))


def _lining_table(stages: Stages) -> Table:
    factors = stages.elements.system.factors
    lining = lining_stages(stages, stages.bases, factors["gamma_Q_temperature"] / factors["gamma_G"])
    rows = (_force_row(stage.name, stage.state.stresses["lining"], np.s_[:]) for stage in lining)
    title = Text("Forces of the lining before γ_G; positive M stretches the air face")
    return Table(title, (Text("Stage"), *_FORCES), tuple(rows))


def _force_row(stage: str, forces: np.ndarray, points: np.ndarray | slice) -> tuple[float | str, ...]:
    """N and M at the crown, and their extremes at the points."""
    normal, _, moment = forces[:, points]
    at_crown = forces[::2, [0, -1]].mean(axis=1).tolist()
    return stage, *at_crown, float(normal.min()), float(normal.max()), float(moment.min()), float(moment.max())


def _model_table(stages: Stages) -> Table:
    elements, system, profile = stages.elements, stages.elements.system, stages.elements.system.profile
    subsoil = elements.site.subsoil
    pressure = float(subsoil.vertical_stress(np.array([[0, profile.outside]]), elements.site.water)[0])
    rows = (
        (Text("Cover above the shotcrete"), float(subsoil.level(0)) - profile.outside, "m"),
        (Text("Effective overburden there"), pressure + system.permanent_load, "kPa"),
        (Text("Relaxation α"), stages.relaxation, ""),
        (Text("Rock pressure on the first part's shotcrete"), stages.rock_pressure, "kPa"),
        (Text("E of the shotcrete"), system.shotcrete.stiffness_share * system.shell_materials.modulus / 1e3, "MPa"),
        (Text("E of the lining"), system.lining_materials.modulus / 1e3, "MPa"),
        (Text("Width of the model"), subsoil.x[-1] - subsoil.x[0], "m"),
        (Text("Level of its fixed base"), elements.site.crown_level + elements.bottom, "m"),
        (Text("Size of the elements at the shell"), elements.element_size, "m"),
        (Text("Six-node triangles"), str(len(elements.domain.corners)), ""),
    )
    return Table(Text("The model"), (Text("Quantity"), Text("Value"), Text("Unit")), rows)


def bar_table(steel: RingSteel) -> Table:
    rows: Iterator[tuple[float | str, ...]] = (
        (
            ZONE_NAMES[zone],
            FACE_NAMES[face],
            *(float(steel.need(purpose, zone)[face]) * CM2 for purpose in ("uls", "crack")),
            steel.shell.least * CM2,
            str(size.value),
            size.value.area * CM2,
            str(steel.links[zone] or Text("none")),
        )
        for (face, zone), size in steel.sizes.items()
    )
    columns = (
        Text("Zone"),
        Text("Face"),
        Text("Bending"),
        Text("Cracks"),
        Text("Minimum"),
        Text("Bars"),
        "a_s,prov",
        Text("Links"),
    )
    return Table(
        Text("{shell}: ring steel of all sections in cm²/m", shell=steel.shell.name),
        columns,
        tuple(rows),
        reinforcement=True,
    )
