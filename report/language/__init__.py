"""Words. Start at language.translator().

language renders a marked text (calc.base.texts) with the entries that catalogue reads from translations/; wording
spells numbers, units and verdicts; names finds the user's own words. Nothing here knows paper or screen.
Numbers keep the decimal point in every language.
"""
