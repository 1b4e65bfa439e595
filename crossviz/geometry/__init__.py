"""Curves, the predicates on points, links and boxes, and the recount of crossings from coordinates."""
