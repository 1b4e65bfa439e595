"""Figures whose vertices are boxes, with their rows, labels and groups, and the changes that users make by hand."""
