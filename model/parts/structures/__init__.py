"""The parts of the structures that stand on their own, a module for each family.

Each module ends with the lists that its family adds to ``Project``. base has what they all derive from.
"""
