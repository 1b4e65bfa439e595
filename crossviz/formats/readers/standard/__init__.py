"""Readers of the formats that a specification or a program defines, such as GraphML, DOT and graph6."""
