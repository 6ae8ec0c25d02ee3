"""Steel sections and their checks, to Eurocode 3 and DIN 18800.

sheet_pile is the section of a sheet pile and options its steel; ``sheet_pile_checks.SheetPileMember`` verifies it.
rolled holds rolled sections and tubes; ``rolled_checks.RolledMember`` verifies them as beams and as columns.
buckling has the reduction factor that both use. rods gives the resistance of a threaded tie rod.

Sections are in m and strengths in kPa; rods take mm and MPa. Compression is positive. The forces on a sheet pile are
per metre of wall, and those on a rolled section are of one member.
"""
