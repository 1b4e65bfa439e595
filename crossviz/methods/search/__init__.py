"""The method `search`: annealed star reinsertion."""
