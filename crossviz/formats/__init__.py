"""The readers and writers of graph files."""
