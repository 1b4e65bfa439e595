"""Readers of graphs that are written as values of a language: JSON, and what programs print."""
