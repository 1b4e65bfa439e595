"""Blocks, SPQR trees, pieces and their gluing, bridges and cuts."""
