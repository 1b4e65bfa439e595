"""Coordinates for a planarization, and the recount of crossings from coordinates."""
