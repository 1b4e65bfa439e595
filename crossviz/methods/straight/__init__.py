"""Drawings in which every edge is one segment: the rectilinear crossing number (Handbook §2.2)."""
