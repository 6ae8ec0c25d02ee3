"""Mined tunnels."""
