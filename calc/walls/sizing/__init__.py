"""Chooses the sizes that the engineer left open. Start at ``rounds.size_until_stable``.

One round has two steps:

1. cases lists what to design: each section as usual, with accidents, undrained, with a slack support, and with flow
   round the toe. seepage finds the length of wall that such a flow is solved for.
2. sizes chooses in turn the construction, the anchor_lengths and the wall_length, by the checks of verification.
   The steel of the supports follows from their forces.

rounds repeats them until the analysis has assumed the sizes that it leads to. Each size is the first that passes the
checks that it can influence, and names the check that one step less would fail. Lengths are in m; a wall's runs from
its head to its toe.
"""
