"""Drawings with the vertices on a line and the edges on one or two pages (Handbook §2.2)."""
