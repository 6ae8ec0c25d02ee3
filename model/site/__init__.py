"""The ground, the pits in it and what lies round them. Start at ground_model.py.

ground_model gives surface, layers and water at any point; surface, floors and stages give what is dug, and when;
surcharges has the uniform loads, and exerted what the other parts do to the ground. The modules named for findings
validate these parts, those named for solids draw them, and traits/ ties all that to their kinds.
"""
