"""The Chuzhoy-Mahabadi-Tan (CMT) pipeline."""
