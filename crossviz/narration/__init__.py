"""What a method emits while it runs: steps, their marks, and the items and terms that they speak of."""
