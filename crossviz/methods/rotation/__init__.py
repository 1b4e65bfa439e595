"""Crossing number with rotation system (CMT §9)."""
