"""The steps that say why a lower bound holds."""
