"""The pieces' entries in a drawing file: judging them, and putting them into a user's form."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import replace
from typing import Any

from crossviz.methods.clusters.form import Form, checked_form
from crossviz.methods.clusters.model import Cluster, FakeEdge
from crossviz.methods.clusters.own.checker import Checker, cut_through, path_through
from crossviz.methods.clusters.own.judge import Claim, Judge, by_ends, walk_of
from crossviz.methods.clusters.spec import DECOMPOSITION
from crossviz.model.errors import InputError
from crossviz.model.graph import Graph, only, without
from crossviz.model.options import Options
from crossviz.model.wording import counted
from crossviz.plane.planarity import is_planar
from crossviz.structure.pieces import Piece, take_apart
from crossviz.support.control import Control

Entry = Mapping[str, Any]
_MALFORMED = '"decomposition" is not a list of pieces with edges, planarizing, augmented, clusters, mu and alpha'


def judged_entries(graph: Graph, entries: Sequence[Entry]) -> Judge:
    """The faults of a drawing file's decomposition. Raises `InputError` if it does not have the form of one."""
    judge = Judge(graph, Control())
    pieces = [piece for block in take_apart(graph, judge.control) for piece in block.pieces]
    for number, (piece, entry) in enumerate(zip(_matched(graph, pieces, entries), entries, strict=True), 1):
        if piece is None:
            judge.fault("partition", f"piece {number} is no further non-planar 3-connected piece of the graph")
        else:
            claim, planarizing = _claim(judge, piece, entry, f" in piece {number}" if entries[1:] else "")
            judge.sets(piece.edges, planarizing, claim.augmented, claim.where)
            judge.clusters(claim)
    if len(entries) < len(pieces):
        judge.fault("partition", f"the graph has {counted(len(pieces), 'piece')}, but {len(entries):,} are listed")
    return judge


def _matched(graph: Graph, pieces: Iterable[Piece], entries: Sequence[Entry]) -> list[Piece | None]:
    left = {frozenset(frozenset(graph.ids[v] for v in pair) for pair in p.edges.values()): p for p in pieces}
    try:
        if not isinstance(entries, list):
            raise TypeError
        return [left.pop(frozenset(map(frozenset, entry["edges"])), None) for entry in entries]
    except (KeyError, TypeError):
        raise InputError(_MALFORMED) from None


def _claim(judge: Judge, piece: Piece, entry: Entry, where: str = "") -> tuple[Claim, set[int]]:
    """What an entry claims for its piece, and its E′. The judge hears of the faults in its list of clusters."""

    def vertices(names: Iterable[str]) -> list[int]:
        return [judge.graph.vertex(name, '"decomposition"') for name in names]

    try:
        between = by_ends(piece.edges)
        edge_at = dict(enumerate(between[frozenset(vertices(pair))] for pair in entry["edges"]))
        planarizing, augmented = ({edge_at[place] for place in entry[key]} for key in ("planarizing", "augmented"))
        listed = [{"type": each["type"], "vertices": each["vertices"]} for each in entry["clusters"]]
        said = checked_form({"augmented": [], "clusters": listed, "mu": entry["mu"], "alpha": entry["alpha"]})
        claim, kinds = Claim(piece.edges, augmented, said["mu"], said["alpha"], where), [c["type"] for c in listed]
        fakes = [
            [
                FakeEdge((u, v), [edge_at[place] for place in path])
                for (u, v), path in zip(map(vertices, each["fake_edges"]), each["fake_edge_paths"], strict=True)
            ]
            if each.get("fake_edges")
            else []
            for each in entry["clusters"]
        ]
    except InputError:
        raise
    except (KeyError, TypeError, ValueError):
        raise InputError(_MALFORMED) from None
    groups, kept = [vertices(each["vertices"]) for each in said["clusters"]], without(piece.edges, augmented)
    meant = judge.partition([part.vertices for part in claim.parts], kept, groups, where)
    for number, part in enumerate(claim.parts):
        place = meant.get(number)
        claim.clusters.append(
            part if place is None else replace(part, type=kinds[place] or part.type, fake_edges=fakes[place])
        )
    return claim, planarizing


def form_of(graph: Graph, options: Options, entries: Sequence[Entry]) -> Form:
    """A run's decomposition in real edges. "pieces" has whatever those cannot say, so that nothing is lost."""
    control, given = Control(), options[DECOMPOSITION]
    checker, judge = Checker(graph, take_apart(graph, control), options), Judge(graph, control)
    found, shares = {}, {}
    for piece, entry in zip(_matched(graph, checker.pieces, entries), entries, strict=True):
        if piece is None:
            raise InputError("this run's decomposition does not belong to its graph")
        found[piece], shares[piece] = _claim(judge, piece, entry)
    if given:
        dealt = checker.dealt(given, control)
        planarizing, augmented = dealt.planarizing, dealt.augmented
    else:
        outside = (pair for entry in entries for pair in entry.get("planarizing_outside", ()))
        planarizing = _in_real_edges(shares, graph.edges_between(outside, '"planarizing_outside"'), links=False)
        if not is_planar(without(graph.proper_edges, planarizing)):  # An older document lacks the edges outside.
            planarizing = _in_real_edges(shares, planarizing, links=True)
        augmented = _in_real_edges({piece: claim.augmented for piece, claim in found.items()}, planarizing, links=False)

    def pairs(edges: Mapping[int, tuple[int, int]], chosen: Iterable[int]) -> list[list[str]]:
        return [[graph.ids[v] for v in edges[edge]] for edge in by_ends(only(edges, sorted(chosen))).values()]

    def described(cluster: Cluster, piece: Piece | None = None) -> Form:
        fakes = [_fake(graph, piece, fake, augmented) for fake in cluster.fake_edges]
        listed = {"type": cluster.type, "vertices": [graph.ids[vertex] for vertex in sorted(cluster.vertices)]}
        return listed | ({"fake_edges": fakes} if fakes else {})

    form: Form = {
        "planarizing": pairs(graph.proper_edges, planarizing),
        "augmented": pairs(graph.proper_edges, augmented),
    }
    first = found[checker.pieces[0]] if found else checker.dealt(given or form, control).others
    limits, further = {"mu": first.mu, "alpha": first.alpha}, dict[Piece, Form]()
    for piece in checker.pieces:
        claim, share = found[piece], set(piece.share(augmented))
        sets = {"apart": claim.augmented - share, "together": share - claim.augmented}
        further[piece] = {"vertices": [graph.ids[vertex] for vertex in sorted(piece.around)]}
        further[piece] |= {key: pairs(piece.edges, edges) for key, edges in sets.items() if edges}
        further[piece] |= {key: getattr(claim, key) for key in limits if getattr(claim, key) != limits[key]}

    def with_pieces() -> Form:
        needed = [entry for entry in further.values() if len(entry) > 1]
        return form | limits | ({"pieces": needed} if needed else {})

    whole = sorted(
        (dealt if given else checker.dealt(with_pieces(), control)).components, key=lambda c: min(c.vertices)
    )
    home = {vertex: number for number, component in enumerate(whole) for vertex in component.vertices}
    form["clusters"] = [described(component) for component in whole]
    for piece, claim in found.items():
        for cluster in (cluster for cluster in claim.clusters if cluster.type == 2):
            listed = form["clusters"][home[min(cluster.vertices)]]
            listed |= ({"type": 2} if checker.pieces[1:] else described(cluster, piece)) | {
                "vertices": listed["vertices"]
            }
    for piece, claim in checker.dealt(with_pieces(), control).claims.items():
        if _essence(claim) != _essence(found[piece]):
            further[piece]["clusters"] = [described(cluster, piece) for cluster in found[piece].clusters]
    return with_pieces()


def _in_real_edges(chosen: Mapping[Piece, Set[int]], known: Set[int], links: bool) -> set[int]:
    """`known` and the chosen edges of the pieces, with a least cut in place of each virtual one.

    A cut through other pieces would change their clusters, so it is made only with `links`.
    """
    real = {*known, *(edge for piece, edges in chosen.items() for edge in edges if edge not in piece.weights)}
    for piece, edges in chosen.items():
        for edge in sorted((edges & piece.weights.keys()) - set(piece.share(real))):
            behind = piece.block.tree.beyond(piece.node, [edge]) | {edge: piece.edges[edge]}
            if links or is_planar(behind):
                real.update(cut_through(piece, edge, real))
    return real


def _fake(graph: Graph, piece: Piece | None, fake: FakeEdge, augmented: Set[int]) -> Form:
    path = [real for edge in fake.path for real in path_through(piece, edge, augmented)] if piece else fake.path
    walk = walk_of(graph.proper_edges, FakeEdge(fake.ends, path)) or ()
    return {"ends": [graph.ids[vertex] for vertex in fake.ends], "path": [graph.ids[vertex] for vertex in walk]}


def _essence(claim: Claim) -> dict[int, object]:
    return {min(each.vertices): (each.type, [fake.ends for fake in each.fake_edges]) for each in claim.clusters}
