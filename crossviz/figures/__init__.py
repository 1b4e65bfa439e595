"""Scenes as image files."""
