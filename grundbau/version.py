"""The version of the program and of the formats that it stores."""

__version__ = "0.1.0"

FORMAT = 1
"""Version of project files, FreeCAD objects and JSON results. A file with a higher one is refused.

Raising it takes a step in ``objects/migrations.py``. A new input with a default needs no new format.
"""
