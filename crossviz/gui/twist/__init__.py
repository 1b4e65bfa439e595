"""The window that shows why the pipeline exists."""
