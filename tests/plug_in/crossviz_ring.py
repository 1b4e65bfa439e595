"""A method for crossviz, in a package of its own."""

import networkx as nx


def ring(graph, story):
    """Puts the vertices on a circle, in the order of a depth-first search."""
    order = []
    for parent, vertex, kind in nx.dfs_labeled_edges(graph):
        if kind == "forward":
            order.append(vertex)
            edges = [] if parent == vertex else [(parent, vertex)]
            caption = f"The search reaches {vertex}, which gets place {len(order)}."
            story.step("Visit a vertex", caption, vertices=[vertex], edges=edges, layer="search tree", stage="Ordering")
    positions = nx.circular_layout(order)
    story.step("On a circle", "The vertices stand in that order.", positions=positions, stage="Placing")
    return positions
