"""The search for an exactly symmetric drawing of a small graph."""
