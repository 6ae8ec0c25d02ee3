"""Shapes in plan and in space, in site coordinates and m, z up.

plan has the edges of outlines, each with its stations and distances; solids has bodies as plain data, and the pieces
that they make up; profiles, blocks and meshes build such bodies; shapes has the simpler ones between which
clear distances are measured, by distances; interpolation gives values between scattered points;
moving moves parts.
"""
