"""The algorithms and stages that several methods share: planarizing, annealing, refinement and bounds."""
