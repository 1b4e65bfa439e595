"""Planarizations: the planarity test, and inserting and moving edges and stars."""
