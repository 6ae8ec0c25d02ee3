"""Plane-strain finite elements for the ground and what is built into it. x is across, y is up; tension is positive."""
