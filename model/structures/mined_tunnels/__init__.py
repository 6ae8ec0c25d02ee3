"""Mined tunnels on the site. Start at traits.py.

placing has the profile and its levels along the axis; idealising chooses the worst sections; findings validates the
tunnel; solids draws shotcrete, lining and bars.
"""
