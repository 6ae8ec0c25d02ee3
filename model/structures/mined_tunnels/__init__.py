"""Mined tunnels on the site. Start at traits.py.

placing has the profile and its levels along the axis; idealising chooses the worst sections; findings validates the
tunnel; loads turns the site's pressures into strips; reach has the trough, and what is dug or hollow near it;
solids draws shotcrete, lining and bars.
"""
