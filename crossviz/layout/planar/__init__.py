"""Coordinates for a planarization, with exactly its crossings."""
