"""What every method runs on: its row, its job, the record of its run, and the registry of all methods."""
