"""Questions about the graph of a run, and the marking of the answers."""
