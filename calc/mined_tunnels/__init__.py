"""Mined tunnels with a shotcrete shell and an inner lining. x is to the right, y is up from the inner crown."""
