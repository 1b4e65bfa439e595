"""Graphs as people type them, with marks between the names: `a: b, c`, `a -> b c`, `1-2, 2-3`."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from crossviz.formats.readers.doubt import NEIGHBOURS, Reading
from crossviz.formats.readers.lists import Lists
from crossviz.formats.readers.records import Records
from crossviz.formats.readers.sizes import check_words
from crossviz.formats.readers.tables.names import is_count
from crossviz.formats.readers.tables.neighbour_rows import OWNER_FIRST, are_lists
from crossviz.formats.readers.tables.notation import arrowheads, items_in
from crossviz.formats.readers.tables.rows import COMMENT_MARKS
from crossviz.formats.readers.text import NUMBER, Source

_ARROW = r"-{1,2}>|=>|→|⟶"
_LIST = re.compile(
    r"(?:(?:N|[Aa]dj\w*|Γ)[(\[](?P<inner>[^()\[\]]++)[)\]]|(?:(?:[Vv]ertex|[Nn]ode) (?=\w+ ?(?::|->)))?"
    r"""(?P<owner>"[^"]*+"|'[^']*+'|[^:,;|=\t"{]{1,200}?))"""
    rf"[ \t]*+(?P<mark>:(?!:|//)|{_ARROW}|(?<=\s)(?:[=|–—]|--?)(?=\s|$)|=(?=\s*[\[{{]))(?P<rest>.*)"
)
_NUMBERED = re.compile(r"(?P<inner>)(?P<owner>\w++)(?P<mark>[.)](?=\s|$)|(?= +\([\w ,]*\)$) )(?P<rest>.*)")
_AFTER_BLANK = re.compile(r"(?P<inner>)(?P<owner>[^\s,;]++)(?P<mark>\s*+)(?P<rest>[^\t]*)")
_LINKED = re.compile(rf"\s*(?:{_ARROW})\s*")
_END_OF_LIST = re.compile(rf"(?:^|{_ARROW})\s*(?:NULL|null|NIL|nil|None|none|/|∅|-|—)?\s*$")
_WEIGHTED = re.compile(
    r"(?:\(\s*+([^\s,()]++)\s*+,\s*+([-\d.]++)\s*+\)|([^\s,():]++) ?+(?:\(([-\d.]++)\)|:([-\d.]++)))[\s,;]*+"
)
_TITLE = re.compile(r"(?i).*\b(graph|adjacency|lists?|neighbou?rs)\b")
_NAME = r'(?:"[^"\n]++"|[^\s,;"<>→←↔–—()[\]{}-]++)'
_JOIN = r"[ \t]*+(?:<?-{1,2}+>?|[–—→←↔])[ \t]*+"
_PATH = re.compile(rf"{_NAME}(?:{_JOIN}{_NAME})++")
_PATHS = re.compile(rf"(?:\[\d+\]\s++)?(?:{_PATH.pattern}[\s,;]*+)++")  # With R's index before them.
_STEP = re.compile(rf"({_JOIN})?({_NAME})")
_IGRAPH_HEADING = ("IGRAPH ", "+ ")
_SAMPLE = 200


class _Line(NamedTuple):
    number: int
    owner: str
    mark: str
    rest: str


def read_typed(source: Source) -> list[Records]:
    """The graphs in a text that is typed as lists such as `a: b, c` or paths such as `1-2-3`. Empty if it is not."""
    sample = [text for _, text in islice(source.lines(COMMENT_MARKS), _SAMPLE)]
    demanded = source.options.format == "neighbours"
    if demanded or not source.options.format:
        for pattern in (_LIST, _NUMBERED, _AFTER_BLANK):
            if _begins_with_lists(sample, pattern) and (found := _read_lists(source, pattern)):
                return found
    return [] if demanded or not _are_paths(sample) else [_read_paths(source)]


def _begins_with_lists(sample: list[str], pattern: re.Pattern[str]) -> bool:
    matches = [match for text in sample if (match := pattern.fullmatch(text))]
    if pattern is _NUMBERED:  # `1. 2 3`, `1) 2 3` or `1 (2 3)`.
        return len(matches) == len(sample) > 1 and len({match["mark"] for match in matches}) == 1
    if pattern is _AFTER_BLANK:  # `a b,c`, or numbers with spaces after a tab.
        commas = any("," in match["rest"] for match in matches)
        tabbed = any("\t" in match["mark"] and re.fullmatch(r"\d+( +\d+){2,}", match["rest"]) for match in matches)
        return (commas or tabbed) and len(matches) == len(sample) and all(m["mark"] or not m["rest"] for m in matches)
    if any(re.search(r":\s|\t.*\t", m["rest"].strip()) for m in matches if not re.fullmatch(r"\d+:[\d\s]*", m[0])):
        return False
    if sum(" " in text or "," in text for text in sample) > 2 * len(matches) or len({m["mark"] for m in matches}) != 1:
        return False
    # With one name after each arrow or dash, these are edges.
    plain = all(m["mark"] != ":" and re.fullmatch(r"\S+ *\S+ *[^\s,>]+", m[0]) and m["rest"] for m in matches)
    return not (plain and all(len(m["rest"].split()) == 1 and not re.search("[,>]", m["rest"]) for m in matches))


def _read_lists(source: Source, pattern: re.Pattern[str]) -> list[Records]:
    check_words(source, source.text)
    graphs: list[list[_Line]] = [[]]
    skipped: list[int] = []
    for number, text in source.lines(COMMENT_MARKS):
        text = text if text.isascii() else unicodedata.normalize("NFC", text).replace("\xa0", " ")
        match, lines = pattern.fullmatch(text), graphs[-1]
        if match and (match["rest"] or lines or not _TITLE.match(text)):
            line = _Line(number, (match["inner"] or match["owner"]).strip("\"' "), match["mark"], match["rest"].strip())
            if len(lines) > 1 and line.owner == lines[0].owner and number > lines[-1].number + 1 and line.mark == ":":
                graphs.append([])
            graphs[-1].append(line)
        elif (not lines and len(skipped) < 2) or re.fullmatch(r"Graph \d+\b.*", text):
            skipped.append(number)
        elif re.fullmatch(r"[^\s,;]+", text) and any(map(str.isalnum, text)):
            lines.append(_Line(number, text, lines[0].mark if lines else "", ""))
        else:
            return []
    if not graphs[0] or (skipped and len(graphs[0]) < 2):
        return []
    found = [_graph(source, lines) for lines in graphs]
    if None in found:
        return []
    if skipped:
        source.notice(f"Line {skipped[0]} was skipped as a heading.")
    return list(filter(None, found))


def _graph(source: Source, lines: list[_Line]) -> Records | None:
    mark, demanded = lines[0].mark, source.options.format == "neighbours"
    is_arrow, is_dash = bool(re.fullmatch(_ARROW, mark)), mark in ("-", "--", "–", "—")
    if is_dash and any(re.search(r"\s[-–—]+\s", line.rest) for line in lines):
        return None
    lists = _lists(source, lines)
    lists.check_sizes(source)
    if demanded:
        return lists.records(source, OWNER_FIRST, is_arrow)
    if mark in (".", ")"):  # Or else the rows are numbered.
        if not lists.is_closed:
            cause = "these may be lists of neighbours or numbered rows; remove the numbers, or pass --format neighbours"
            raise source.error(lines[0].number, cause)
        is_meant = True
    elif not mark.strip():
        is_meant = lists.is_closed or ("\t" in mark and all(map(is_count, lists.names)) and lists.has_distinct_owners)
    elif mark == ":":
        is_meant = any(" " in line.rest[:1] for line in lines) or _is_no_prefix(source, lines, lists)
    elif any(_LINKED.search(line.rest) for line in lines):
        is_meant = _are_linked_lists(source, lines, lists)
    elif max(map(len, lists.around)) < 2 and any(line.rest for line in lines) and (is_arrow or is_dash):
        return _named_edges(source, lines, lists, is_arrow)
    else:
        is_meant = not _have_weights(source, lines, lists)
    return lists.records(source, OWNER_FIRST, is_arrow) if is_meant else None


def _lists(source: Source, lines: list[_Line]) -> Lists:
    rests = [_END_OF_LIST.sub("", rest) if len(rest) < 5 or not rest[-1].isdigit() else rest for rest in _rests(lines)]
    owners = [line.owner for line in lines]
    lists = Lists(owners, [], [line.number for line in lines])
    if any(rests) and all(not _WEIGHTED.sub("", rest) for rest in rests):
        pairs = [[list(filter(None, groups)) for groups in _WEIGHTED.findall(rest)] for rest in rests]
        lists.around = [[name.strip("'\"") for name, _ in row] for row in pairs]
        lists.details = {(i, j): {"weight": pair[1]} for i, row in enumerate(pairs) for j, pair in enumerate(row)}
        return lists
    rests = [_LINKED.sub(",", rest) if ">" in rest or not rest.isascii() else rest for rest in rests]
    spaces = source.options.separator == " "
    if not source.options.separator:
        spaces = not any(" " in owner for owner in owners) and not any("," in rest or ";" in rest for rest in rests)
        if spaces and not source.options.format and lines[0].mark.strip():
            _refuse_doubtful_spaces(source, lines, rests)
    lists.around = [items_in(rest, spaces) for rest in rests]
    return lists


def _rests(lines: list[_Line]) -> Iterator[str]:
    for line in lines:
        rest = line.rest.partition(" # ")[0].rstrip(",; ")
        is_in_parentheses = line.mark == " " and re.fullmatch(r"\([\w ,]*\)", rest)
        yield rest[1:-1].strip() if rest[:1] + rest[-1:] in ("[]", "{}") or is_in_parentheses else rest


def _refuse_doubtful_spaces(source: Source, lines: list[_Line], rests: list[str]) -> None:
    """Raise `AmbiguousError` if two words never stand apart from each other, and so may be one name."""
    wordy = {rest for rest in rests if " " in rest and all(len(word) > 2 and word.isalpha() for word in rest.split())}
    if not wordy or max(map(len, map(str.split, wordy))) > 2:
        return
    known = {line.owner for line in lines}.union(*(rest.split() for rest in rests if rest not in wordy))
    if all(known.isdisjoint(rest.split()) for rest in wordy):
        line = next(line for line, rest in zip(lines, rests, strict=True) if rest in wordy)
        raise source.ambiguous(
            line.number,
            f"{line.rest[:40]!r} may be one name or two",
            Reading("names with spaces", {"format": "neighbours", "separator": "comma"}),
            Reading("a vertex for each word", {"format": "neighbours", "separator": "space"}),
        )


def _is_no_prefix(source: Source, lines: list[_Line], lists: Lists) -> bool:
    """Whether the colons part vertices from their lists, and are not part of names, as in `GO:1,b`."""
    if re.search(r"(?m)^[^:\n]*+:(?:\s|$)", source.text[:100_000]):
        return True
    if len(lines) < 2 or not lists.has_distinct_owners or lists.details or any(":" in line.rest for line in lines):
        return False
    listed = set(chain.from_iterable(lists.around))
    wide = any(len(names) > 2 and not NUMBER.fullmatch(names[2]) for names in lists.around)
    return wide or all(map(is_count, lists.names)) or not listed.isdisjoint(lists.owners)


def _are_linked_lists(source: Source, lines: list[_Line], lists: Lists) -> bool:
    """Whether chains of arrows are lists, as textbooks draw them, and not paths. Raises where it stays open."""
    if lists.is_symmetric or all(_END_OF_LIST.search(line.rest) for line in lines):
        return True
    if lists.is_closed:
        paths = Reading("a path in each row", {"format": "edges"})
        raise source.ambiguous(lines[0].number, "a chain of arrows may be a path or a list", NEIGHBOURS, paths)
    return False


def _have_weights(source: Source, lines: list[_Line], lists: Lists) -> bool:
    """Whether the lines are edges with weights, such as `a -> b 2`, and not lists of neighbours."""
    if lists.details or any(re.search(r"[,;\[{]", line.rest.replace(",", ".", " " in line.rest)) for line in lines):
        return False
    extras = [name for line in lines for name in line.rest.split()[1:]]
    if not extras or not all(map(NUMBER.fullmatch, extras)) or any(", " in line.rest for line in lines):
        return False
    if not (all(map(is_count, lists.names)) and lists.has_distinct_owners):
        return True
    if {len(names) for names in lists.around} != {2} or lists.is_symmetric:
        return False
    return not are_lists(source, [(line.number, [line.owner, *line.rest.split()]) for line in lines])


def _named_edges(source: Source, lines: list[_Line], lists: Lists, directed: bool) -> Records:
    records = Records(source, "an edge in each row, with a dash or an arrow between its ends")
    records.directed = directed
    for line, others in zip(lines, lists.around, strict=True):
        records.mention(line.number, line.owner)
        for other in others:
            records.connect(line.number, line.owner, records.mention(line.number, other))
    return records


def _are_paths(sample: list[str]) -> bool:
    """Whether the lines are paths such as `1-2-3`. Rows of `a -- b` are a table, and so is the hyphenated `x-1,x-2`."""
    sample = sample[sum(text.startswith(_IGRAPH_HEADING) for text in sample[:10]) :]
    if not sample or not all(map(_PATHS.fullmatch, sample)):
        return False
    if all(len(text.split()) == 3 and len(_STEP.findall(text)) == 2 for text in sample):
        return False
    counts = {len(_PATH.findall(text)) for text in sample}
    if any(re.search(r"--|[>→←↔<]|\s[-–—]\s", text) for text in sample) or counts == {1}:
        return True
    short = all(len(name) == 1 or name.isdecimal() for text in sample for _, name in _STEP.findall(text))
    return counts != {2} and (len(sample) == 1 or short)


def _read_paths(source: Source) -> Records:
    check_words(source, source.text, separators=",;-<>→←↔–—", per_edge=2)
    records = Records(source, "edges with a dash or an arrow between their ends")
    for line, text in source.lines(COMMENT_MARKS + _IGRAPH_HEADING):
        if not _PATHS.fullmatch(text):
            raise source.error(line, f"expected edges such as 'a -- b', but found {text[:40]!r}")
        before = ""
        for join, quoted in _STEP.findall(re.sub(r"^\[\d+\]", "", text)):
            name = records.mention(line, quoted.strip('"'))
            if join:
                edge = records.connect(line, before, name)
                if records.follow_arrows(edge, *arrowheads(join.strip())):
                    records.describe_edge(edge, directed=True)
            before = name
    return records
