"""A wall section in finite elements. x runs into the retained soil, y is up from the wall's head."""
