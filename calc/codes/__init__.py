"""Standards as data. Start at ``codes.CodeSet``.

codes defines what a code set holds: partial factors by name and design situation, the clause of each check by its
id, a traffic model, and the few switches by which the editions differ. concrete_code holds those for concrete.
code_sets has the values of each edition.

``CodeSet.situation`` gives the factors of one design situation, with the user's overrides. Calculations ask for a
factor by its name in ``FACTORS``, never by its symbol, which several factors share.
"""
