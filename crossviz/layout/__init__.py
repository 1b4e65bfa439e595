"""Coordinates for drawings: plain pictures, diagrams with boxes, and symmetric figures, on one force engine."""
