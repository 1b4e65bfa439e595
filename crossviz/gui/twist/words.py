"""What the window says of the two drawings. Each count is that of the picture above the words."""

from __future__ import annotations

from crossviz.model.wording import counted
from crossviz.run.twist import Picture

TITLE = "Why not just put the edges back?"
TASK = (
    "Both sides draw the same graph: two wheels, joined by 3 edges in one order and by k dashed edges in the opposite "
    "order. Both set the dashed edges aside first, so that the rest needs no crossing."
)
WORTH = (
    "The pipeline's worth is a guarantee: with the paper's α, its cost grows like k plus the fewest crossings, and "
    "not like k². But the constants are large, and on ordinary graphs plain search does better."
)


def of_insertion(k: int, picture: Picture) -> str:
    verdict = "and it is the wrong one" if picture.crossings > 3 else "and with so few edges it does no harm"
    return (
        f"The rest has only one drawing without a crossing, {verdict}. In it the {k} dashed edges leave one wheel in "
        f"one order and reach the other in reverse, so on its shortest way each crosses all the others: "
        f"{counted(picture.crossings, 'crossing')}."
    )


def of_pipeline(k: int, alpha: float, picture: Picture) -> str:
    crossings, share = counted(picture.crossings, "crossing"), f"3/{k} {'=' if 3000 % k == 0 else '≈'} {3 / k:.3g}"
    if picture.cut:
        return (
            f"Only 3 edges hold the wheels together against {k} dashed ones. As {share} is below α = {alpha:g}, they "
            f"are a bottleneck, and are cut (dotted). Each wheel is then a cluster (blue), free to flip. One does, the "
            f"dashed edges run side by side, and the cut edges pay: {crossings}."
        )
    if not picture.is_rigid:
        return (
            f"With only {k} dashed edges, the rest is one small cluster (green), and nothing is cut whatever α is: "
            f"{crossings}. Raise k to see the two sides differ."
        )
    return (
        f"With this α nothing is cut: the 3 edges count as a bottleneck only if {share} is below α, which is "
        f"{alpha:g}. The wheels stay one cluster (blue), neither can flip, and the pipeline does no better: "
        f"{crossings}. Raise α above {3 / k:.2g}."
    )
