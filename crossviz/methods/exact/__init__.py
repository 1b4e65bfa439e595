"""The method `exact`: proofs of the crossing number by branch and cut."""
