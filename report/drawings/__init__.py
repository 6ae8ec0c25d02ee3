"""Pictures, each drawn on a Sheet. Start at section_drawing.section_drawing().

section_drawing draws the figures of a section by their roles, graphs its curves over the level, and site_plan the
site from above. lettering places labels, dimensions, legends and the scale; pens has the colours.
Sections come as (x, level) and plans as (x, y), in m with level and y upwards. Paper is in points, y downwards.
"""
