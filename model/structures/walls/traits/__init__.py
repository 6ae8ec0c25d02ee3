"""How walls and what belongs to them start, are validated, drawn and designed.

``walls`` has the four kinds of wall, their sections, readings and strength reductions; ``supports`` the anchors, ties,
struts and slabs, and the sealing base; ``waterfronts`` the open lines, which start together with their walls.
"""
