"""The catalogues of sheet piles and rolled sections."""

import csv
import string
from pathlib import Path

from grundbau.calc.steel.rolled import Rolled
from grundbau.calc.steel.sheet_pile import SheetPile


def _sheet_pile(row: dict[str, str]) -> SheetPile:
    return SheetPile(
        name=row["name"],
        shape=row["shape"],
        width=float(row["b_mm"]) / 1e3,
        height=float(row["h_mm"]) / 1e3,
        flange_thickness=float(row["t_flange_mm"]) / 1e3,
        web_thickness=float(row["t_web_mm"]) / 1e3,
        area=float(row["A_cm2_per_m"]) / 1e4,
        inertia=float(row["I_cm4_per_m"]) / 1e8,
        elastic_modulus=float(row["Wel_cm3_per_m"]) / 1e6,
        plastic_modulus=float(row["Wpl_cm3_per_m"]) / 1e6,
        section_class=int(row["class"]),
        classified_at=float(row["class_for_MPa"]) * 1e3,
        tabled_web_angle=float(row["web_angle_deg"]) if row["web_angle_deg"] else None,
    )


def _rolled(row: dict[str, str]) -> Rolled:
    section = Rolled(
        name=row["name"],
        series=row["name"].rstrip(string.digits),
        height=float(row["h_mm"]) / 1e3,
        width=float(row["b_mm"]) / 1e3,
        web=float(row["tw_mm"]) / 1e3,
        flange=float(row["tf_mm"]) / 1e3,
        radius=float(row["r_mm"]) / 1e3,
        area=float(row["A_cm2"]) / 1e4,
        inertia=float(row["Iy_cm4"]) / 1e8,
        elastic_modulus=float(row["Wel_y_cm3"]) / 1e6,
        plastic_modulus=float(row["Wpl_y_cm3"]) / 1e6,
        weak_inertia=float(row["Iz_cm4"]) / 1e8,
    )
    return section.paired() if section.series.startswith("U") else section


def _rows(name: str) -> list[dict[str, str]]:
    lines = (Path(__file__).parent / "data" / name).read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


SHEET_PILES = {row["name"]: _sheet_pile(row) for row in _rows("sheet_piles.csv")}
_TUBES = {219.1: (8,), 273: (8,), 323.9: (10,), 406.4: (10, 12.5), 508: (12.5, 16), 610: (12.5, 16), 711: (16, 20)}
_TUBES |= {813: (16, 20), 1016: (20, 25), 1220: (25, 30)}
"""Usual diameters and wall thicknesses, in mm."""
ROLLED = {
    section.name: section
    for section in (
        *map(_rolled, _rows("rolled_sections.csv")),
        *(Rolled.tube(diameter / 1e3, wall / 1e3) for diameter, walls in _TUBES.items() for wall in walls),
    )
}
