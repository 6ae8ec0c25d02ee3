"""A package for each family of structures; no family imports another.

In each, findings validates the parts, idealising makes the plane systems of ``calc`` from them, solids draws them, and
traits ties these together.
"""
