"""A package for each built-in method. The registry finds it by its `spec.py`, and `method.py` has its `run`."""
