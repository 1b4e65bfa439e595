"""Mermaid's flowcharts, and its state, class and entity diagrams, also inside a Markdown page."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, product

from crossviz.formats.readers.markup import without_references, without_tags
from crossviz.formats.readers.records import Records
from crossviz.formats.readers.sizes import check_statements
from crossviz.formats.readers.text import Source
from crossviz.model.errors import InputError

_FRONT = r"\s*+(?:---[ \t]*\n(?s:.*?)\n---[ \t]*\n)?(?:\s++|%%\{(?s:.*?)\}%%|%%[^\n]*+)*+"
_OTHERS = (
    'sequenceDiagram|gantt|pie(?= title| showData|\\s*\\n\\s*["t])|journey(?=\\s+title)|gitGraph|mindmap'
    "|timeline(?=\\s+title)|quadrantChart|requirementDiagram|C4[A-Z]\\w+|zenuml|kanban|[a-z]+-beta"
)
_HEADER = re.compile(
    rf"{_FRONT}(?:(?P<flow>(?:flowchart(?:-elk)?|graph)[ \t]++(?:TB|TD|BT|LR|RL|[<>^v])"
    r"|flowchart|graph(?=\s*\n.*--[->]))"
    rf"|(?P<state>stateDiagram(?:-v2)?)|(?P<class>classDiagram(?:-v2)?)|(?P<entity>erDiagram))"
    rf"(?=[ \t]*+(?:[;\n]|%%|\Z)|[ \t]+\w+.*--)(?!\s*\{{)"
    rf"|{_FRONT}(?P<other>{_OTHERS})(?=[ \t:]*\n|\Z| title| showData)"
)
_FENCED = re.compile(r"(?m)^[ \t]*(?:```|~~~|:::) ?mermaid[ \t]*\n((?s:.*?))^[ \t]*(?:```|~~~|:::)")
_ID = r"\w++(?:(?:[./]|-(?![-.>])|:(?=\w))\w++)*+"
_SHAPES = {
    "(((": (")))", "doublecircle"),
    "((": ("))", "circle"),
    "([": ("])", "stadium"),
    "[[": ("]]", "subroutine"),
    "[(": (")]", "cylinder"),
    "{{": ("}}", "hexagon"),
    "[/": ("/]|\\]", "parallelogram"),
    "[\\": ("\\]|/]", "parallelogram"),
    "[": ("]", "box"),
    "(": (")", "roundrectangle"),
    "{": ("}", "diamond"),
    ">": ("]", "box"),
}
_TEXTS = {
    opening: re.compile(rf'(\s*+"[^"]*+"\s*+|[^\n"]*?)(?:{"|".join(map(re.escape, closing.split("|")))})')
    for opening, (closing, _) in _SHAPES.items()
}
_NODE = re.compile(rf"[ \t]*+({_ID})[ \t]?+({'|'.join(map(re.escape, _SHAPES))})?")
_AFTER_NODE = re.compile(r'(?::::[\w-]+?(?=--|[^\w-]|\Z))?(?:@\{((?:"[^"]*+"|[^}"])*+)\})?(?::::\w+)?')
_LINK = re.compile(
    r"\s*+(?:\w+@)?(?P<start>[<xo])?(?:(?P<plain>--++[xo>]|---++|==++[xo>]|===++|-?\.++-[xo>]?|~~~++)"
    r"|--(?P<thin>[^\n]+?)(?P<a>--++[xo>]|---++)|==(?P<thick>[^\n]+?)(?P<b>==++[xo>]|===++)"
    r'|-\.(?P<dotted>[^\n]+?)(?P<c>\.++-[xo>]?))(?:[ \t]*+\|(?P<piped>"[^"]*+"|[^|\n]*+)\|)?\s*+'
)
_AND = re.compile(r"[ \t]*+&")
_BETWEEN = re.compile(r"(?:[\s;]++|%%[^\n]*+)*+")
_END = re.compile(r"[ \t]*+(?:[;\n]|%%|\Z)")
_STYLING = re.compile(r"(?:classDef|class|style|linkStyle|click|cssClass|link|callback)[ \t]++\w[^\n;]*+")
_NO_CONTENT = re.compile(
    r"direction[ \t]+\w\w\b|accDescr\s*\{[^}]*\}|(?:accTitle|accDescr)\s*:[^\n]*|title [^\n>]*(?=\n)"
)
_SUBGRAPH = re.compile(r'subgraph\b[ \t]*+("[^"]*+"|[^\n;\[]*+)(\[[^\n]*\])?|end\b(?![ \t]*[-=\[(])')
_WORD = rf'(?:\[\*\]|`[^`]++`|"[^"]++"|{_ID}(?:~[^~]*+~)?)'
_RELATION = re.compile(
    rf'({_WORD})(?::::\w+)?\s*+(?:"[^"]*"\s*)?([<|*o}}()]{{0,2}})(--|\.\.)((?:[>|*{{()]|o(?![^\s{{|])){{0,2}})\s*+'
    rf'(?:"[^"]*"\s*(?=\w))?({_WORD})(?::::\w+)?\s*+(?::(.*))?'
)
_DECLARATION = re.compile(
    rf'(?:(?:state|class)\s+)?(?:"(?P<before>[^"]*)"\s+as\s+)?(?P<name>{_WORD})(?:\["?(?P<after>[^]"]*)"?\])?(?::::\w+)?'
    r"\s*(?:<<\w+>>|\[\[\w+\]\])?\s*(?:(?P<opens>\{)(?P<closes>.*\})?|:(?P<text>.*))?"
)
_TOKEN = re.compile(
    r"(?:[\s;]++|%%[^\n]*+|(?m:^)[ \t]*+(?:classDef|class|style|linkStyle|click|subgraph|direction|note)\b[^\n]*+"
    r"|\[[^]\n]*+\]|\([^)\n]*+\)|\{[^}\n]*+\}|\|[^|\n]*+\||:[^\n]*+|--[ ][^\n-]*+|[^\w&=.~-])*+"
    r"(\w++|&|-->|---|==>|-\.->|)"
)
_KINDS = dict.fromkeys(("-->", "---", "==>", "-.->"), "-") | {"&": "&"}
_KINDS |= dict.fromkeys(("", "flowchart", "graph", "stateDiagram", "v2", "end", "TD", "TB", "LR", "RL", "BT"), " ")


def is_mermaid(source: Source) -> bool:
    head = source.text[:20_000]
    if _HEADER.match(head) or ("mermaid" in head and _FENCED.search(source.text)):
        return True
    # Without a header. Rows of `a --> b` alone are a table.
    lines = [text for _, text in islice(replace(source, text=head).lines(("%%",)), 30)]
    has_links = any(re.search(r"--[->]|==>|\.->", text) for text in lines)
    if not has_links or "," in lines[0].partition("[")[0].partition("-")[0]:
        return False
    if all(re.fullmatch(r"[^\s\[({]+\s+-->\s+[^\s\[({;]+(\s+[\d.]+)?", text) for text in lines):
        return False
    with contextlib.suppress(InputError):
        return bool(_Flowchart(replace(source, text="\n".join(lines)), 0).read().edges)
    return False


def read_mermaid(source: Source) -> Iterator[Records]:
    blocks = [] if _HEADER.match(source.text) or "mermaid" not in source.text else list(_FENCED.finditer(source.text))
    if not blocks:
        yield _diagram(source)
    for block in blocks:
        source.notice("The text around the diagram was skipped.")
        yield _diagram(replace(source, text="\n" * source.text.count("\n", 0, block.start(1)) + block[1]))


def _diagram(source: Source) -> Records:
    if not any(mark in source.text for mark in ('"', "%%", "[", "(")):  # Then each arrow is an edge.
        source.check_sizes(None, edges=source.text.count("-->"))
    check_statements(source, _TOKEN, _KINDS)
    header = _HEADER.match(source.text)
    if header and header["other"]:
        read = "only its flowcharts, and state, class and entity diagrams"
        raise source.error(None, f"this is Mermaid's {header['other']}, and crossviz reads {read}")
    if not header or header["flow"]:
        return _Flowchart(source, header.end() if header else 0).read()
    return _relations(source, header.end(), header.lastgroup or "")


def _label(text: str | None) -> str:
    text = (text or "").strip().strip('"').strip("`")
    text = re.sub(r"#(\w+);", lambda match: f"&{'#' * match[1].isdecimal()}{match[1]};", text)
    return without_tags(text) if re.search(r"</?\w+ ?/?>", text) else without_references(text)


class _Flowchart:
    def __init__(self, source: Source, start: int) -> None:
        self._source, self._place = source, start
        self._records = Records(source, "a Mermaid flowchart")
        self._counted, self._lines = 0, 1
        self._groups: list[str] = []
        self._grouped: set[str] = set()

    @property
    def _line(self) -> int:
        self._lines += self._source.text.count("\n", self._counted, self._place)
        self._counted = self._place
        return self._lines

    def _took(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self._source.text, self._place):
            self._place = match.end()
        return match

    def _unexpected(self, wanted: str) -> InputError:
        found = self._source.text[self._place : self._place + 40].partition("\n")[0].strip()
        return self._source.error(self._line, f"expected {wanted}, but found {repr(found) if found else 'nothing'}")

    def read(self) -> Records:
        while self._took(_BETWEEN) and self._place < len(self._source.text):
            if styling := self._took(_STYLING):
                self._style(styling[0])
            elif group := self._took(_SUBGRAPH):
                self._groups = self._groups[:-1] if group[1] is None else [*self._groups, _label(group[1])]
                self._source.check_nesting(self._line, len(self._groups))
                if group[2]:
                    self._records.ignore("the titles of subgraphs")
            elif not self._took(_NO_CONTENT):
                self._chain()
        return self._records

    def _style(self, statement: str) -> None:
        fill = re.fullmatch(r"style\s+(\S+)\s+fill:\s*([#\w]+)(.*)", statement)
        if fill and fill[1] in self._records.vertices:
            self._records.describe(fill[1], color=fill[2])
        if not fill or fill[3].strip() or fill[1] not in self._records.vertices:
            self._records.ignore("styles and links")

    def _chain(self) -> None:
        records, tails = self._records, self._nodes()
        while link := self._took(_LINK):
            line, heads, end = self._line, self._nodes(), link["plain"] or link["a"] or link["b"] or link["c"]
            if end[0] == "~":
                records.ignore("invisible links")
            label = _label(link["piped"] or link["thin"] or link["thick"] or link["dotted"])
            records.check_sizes(line, edges=len(tails) * len(heads))
            for ends in product(tails, heads) if end[0] != "~" else ():
                edge = records.connect(line, *ends)
                directed = records.follow_arrows(edge, bool(link["start"]), end[-1] in ">xo")
                records.describe_edge(edge, directed=directed, label=label)
            tails = heads
        if not _END.match(self._source.text, self._place):
            raise self._unexpected("a link such as '-->'")

    def _nodes(self) -> list[str]:
        names = [self._node()]
        while self._took(_AND):
            names.append(self._node())
        return names

    def _node(self) -> str:
        if not (node := self._took(_NODE)):
            raise self._unexpected("a node")
        records, name = self._records, node[1]
        if node[2]:
            if not (text := self._took(_TEXTS[node[2]])):
                raise self._source.error(self._line, f"this '{node[2]}' is not closed")
            records.describe(records.mention(self._line, name), _label(text[1]), shape=_SHAPES[node[2]][1])
        after = self._took(_AFTER_NODE)
        fields = dict(re.findall(r'(\w+)\s*:\s*("[^"]*"|[^,\n]*)', after[1])) if after and after[1] else {}
        if fields and name not in records.vertices and fields.keys() <= {"animate", "animation", "curve"}:
            return name  # The id of an edge.
        records.mention(self._line, name)
        if fields:
            records.describe(name, _label(fields.get("label")), shape=_label(fields.get("shape")))
        if self._groups and name not in self._grouped:
            self._grouped.add(name)
            records.describe(name, group=self._groups[-1])
        return name


def _relations(source: Source, start: int, kind: str) -> Records:
    """The graph of a state, class or entity diagram, which has a statement on each line."""
    records = Records(source, f"a Mermaid {kind} diagram")
    body = replace(source, text="\n" * source.text.count("\n", 0, start) + source.text[start:])
    lines, groups = body.lines(("%%",)), list[str]()

    def vertex(line: int, word: str, role: str = "") -> str:
        name = re.sub(r"~.*~$", "", word.strip('`"'))
        if word == "[*]":  # Each composite state has a start and an end of its own.
            name = " ".join([*groups[-1:], f"[{role}]"])
        if name not in records.vertices:
            records.describe(records.mention(line, name), role if word == "[*]" else "", group="".join(groups[-1:]))
        return name

    for line, text in lines:
        text = text.partition("%%")[0].strip("; ")
        if relation := _RELATION.fullmatch(text):
            first, left, _, right, second, label = relation.groups()
            edge = records.connect(line, vertex(line, first, "start"), vertex(line, second, "end"))
            at_ends = [kind != "entity" and bool(end) for end in (left, right)]
            records.describe_edge(edge, directed=records.follow_arrows(edge, *at_ends), label=_label(label))
            if kind != "state":
                records.ignore("the kinds and cardinalities of relations")
        elif text in ("}", "--", "") or _NO_CONTENT.fullmatch(text):
            groups = groups[: len(groups) - (text == "}")]
        elif re.match(r"note\s|<<\w+>>", text):
            records.ignore("notes")
            if kind == "state" and ":" not in text:
                next((line for line, text in lines if text == "end note"), None)
        elif space := re.fullmatch(r"namespace\s+(\S+)\s*\{", text):
            groups.append(space[1])
        elif _STYLING.match(text) and not (kind == "class" and text.startswith("class ")):
            records.ignore("styles and links")
        elif declared := _DECLARATION.fullmatch(text):
            name = vertex(line, declared["name"], "start")
            records.describe(
                name, _label(declared["before"] or declared["after"] or (declared["text"] if kind == "state" else ""))
            )
            if kind != "state" and (declared["opens"] or declared["text"]):
                records.ignore("the members of classes and entities")
            if declared["opens"] and not declared["closes"] and kind == "state":
                groups.append(name)
                records.notice("Composite states were flattened; a group is a vertex.")
            elif declared["opens"] and not declared["closes"]:
                next((line for line, text in lines if text.endswith("}")), None)
        else:
            raise source.error(line, f"expected a relation such as 'a --> b', but found {text[:40]!r}")
    return records
