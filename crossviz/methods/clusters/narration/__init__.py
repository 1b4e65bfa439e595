"""The captions and marks of stages 2 to 5."""
