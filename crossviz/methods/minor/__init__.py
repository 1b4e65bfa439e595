"""Drawings in which a vertex may become a tree: the minor crossing number (Handbook §2.5.5)."""
