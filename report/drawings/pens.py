"""How pictures look: the colours and pens of the report and of the section view."""

from grundbau.report.typeset.sheet import INK, Pen, Type

CURVES = ("#1f4e79", "#c55a11", "#548235", "#7030a0", "#7f7f7f", "#00838f", "#ad1457", "#9e9d24")
ALERTS = {"threshold": "#d4b100", "action": "#ef6c00", "alarm": "#c62828"}
"""By the role of a curve."""
WATER = "#1b6ec2"
LETTERS, THIN = Type(6.5), Pen(INK, 0.35)
AREAS = {
    **dict.fromkeys(("void", "elastic"), Pen(fill="#ffffff")),
    "concrete": Pen("#555555", 0.5, fill="#d5d5d5"),
    "plastic": Pen(fill="#ef9a9a"),
    "moving": Pen("#ad1457", 0.6, fill="#ad1457", opacity=0.3),
}
LINES = {
    "wall": Pen("#222222", 2.6),
    "strut": Pen("#37474f", 2.2),
    "buried load": Pen("#8d3c0a", 2.5, (5, 1.5)),  # no text
    "tendon": Pen("#222222", 0.8),
    "grout": Pen("#666666", 4),
    "water": Pen(WATER, 0.8, (4, 2)),
    "moment": Pen("#c62828", 0.8),
    "required": Pen("#c62828", 0.8),
    "provided": Pen("#1f4e79", 0.8),
    **dict.fromkeys(("displacement", "trough"), Pen("#6a1b9a", 1.0)),
    "mesh": Pen("#777777", 0.15),
    "outline": Pen("#222222", 1.0),
    "surface": Pen("#4e342e", 1.0),
    "boundary": Pen("#4e342e", 0.5, (2, 2)),
    "floor": Pen("#555555", 0.5, (4, 2)),
    "dug": Pen("#4e342e", 0.9, (4, 2)),
    "slip": Pen("#c62828", 1.2),
    "body": Pen("#ad1457", 1.1, (6, 2, 1, 2)),
    "wedge": Pen("#6a1b9a", 1.1, (4, 2)),
    "prism": Pen("#00695c", 1.2, (1.5, 1.5)),
}
"""By the role of a figure."""
