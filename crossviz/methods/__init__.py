"""The methods that turn a graph into a planarization."""
