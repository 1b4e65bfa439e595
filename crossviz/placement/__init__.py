"""From a plain layout to the final figure: boxes, rows, labels, groups, symmetry, and edits by hand."""
