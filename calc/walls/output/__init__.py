"""What readers see of a designed wall, as the plain data of ``base.results``. Nothing here decides a size or a check.

values has the headline results, and omissions the checks that are not made and the notes. presentation gathers one
section in one stage from section_figures, section_tables and static_system; overview sets the stages of a place side
by side.

Depths become levels here, with x to the right into the retained soil. Deflections are in mm.
"""
