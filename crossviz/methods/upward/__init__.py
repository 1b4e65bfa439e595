"""Drawings in which every arc runs along the flow, by upward planarization (Handbook §2.5.5)."""
