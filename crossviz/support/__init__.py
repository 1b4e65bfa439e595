"""What a run needs from the machine: cancelling, compiling, and whole files."""
