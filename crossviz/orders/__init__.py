"""Drawings that are given by orders alone: along the spine of a book, and from left to right in an upward drawing."""
