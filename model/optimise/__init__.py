"""Designs again and again, to improve a project. Start at optimising.py and resolving.py.

candidates has the layouts of one wall and what each is worth, and search goes through them. staggering finds other
inclinations and lengths for anchors that clash, which resolving then verifies.
"""
