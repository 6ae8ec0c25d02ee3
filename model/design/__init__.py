"""Runs it all. Start at design() in design.py.

kinds collects the traits of every kind of part. Through them, validation finds what is wrong with a project, geometry
gives the solids of any part and starting gives new parts. omissions adds what the design of the site does not cover.
"""
