"""Readers of graphs that stand in rows: edge tables, lists of neighbours, matrices and workbooks."""
