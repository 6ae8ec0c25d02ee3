"""How the parts of the site start, are validated and are drawn.

``project`` has the project itself and its factors; ``ground`` the soils, layers, boreholes, surveys and terrains;
``pits`` the excavations with their floor areas and stages; then come ``loads`` and ``surroundings``.
"""
