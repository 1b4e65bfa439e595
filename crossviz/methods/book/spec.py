"""What the rest of crossviz knows of the method `book`."""

from __future__ import annotations

from crossviz.engine.method import KIND, Method
from crossviz.model.option import Option
from crossviz.narration.outline import Line, Stage, run_of
from crossviz.narration.roles import Layer, Role, Style
from crossviz.support.compiled import Kernels

PAGES = Option(
    "whole", "Pages", "1 for chords of a circle, or 2 for both sides of a line", name="pages", least=1, most=2, usual=2
)
_PAGES_LINES = (
    Line("recall", "Recall the best drawing known", always=False),
    Line("given", "Put the vertices in any order"),
    Line("start", "Construct a better one"),
    Line("move", "Move a vertex to a better gap", always=False),
    Line("anneal", "Move them all, many times"),
)
_STAGE = Stage("pages", "Spine and pages", "Put the vertices in a good order", ("pages", "drawing"), _PAGES_LINES)
_PAGES_ROLES = {
    "spine": Role("", line=(Style("rule", 1.2),)),
    "page above": Role("edges above", "On the first page", line=(Style("piece 0", 2),)),
    "page below": Role("edges below", "On the second page", line=(Style("piece 1", 1.5),)),
}
METHOD = Method(
    "book",
    "Book drawing",
    "Puts the vertices on a line with the edges on its two sides, or on a circle with chords.",
    KIND,
    rank=110,
    example="hill",
    stages=run_of(_STAGE),
    options=(PAGES,),
    task="with its vertices on a line or a circle",
    layers=(Layer("pages", "Spine and pages", 130, _PAGES_ROLES),),
    kernels=(Kernels("the search among book drawings", "crossviz.methods.book.warmup:call_kernels"),),
    quantity=lambda options: f"{'one' if options[PAGES] == 1 else 'two'}-page crossing number",
)
