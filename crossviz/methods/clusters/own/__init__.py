"""A user's own decomposition: holding it against CMT §3.1, and translating between real edges and pieces."""
