"""ISCAS `.bench` netlists: a vertex for each input and gate, and an edge from each signal to the gate it feeds.

With the option `nets`, each signal is a vertex too, between its gate and all that it feeds.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from crossviz.formats.readers.records import Records
from crossviz.formats.readers.text import Source

_SIGNAL = r"[^\s(),=]++"
_PORT = re.compile(rf"(INPUT|OUTPUT)\s*\(\s*({_SIGNAL})\s*\)", re.IGNORECASE)
# ABC writes constants without brackets, and a table after LUT.
_GATE = re.compile(rf"({_SIGNAL})\s*=\s*(?:vdd|gnd|\w+(?:\s+0x\w+)?\s*\(([^()]*)\))", re.IGNORECASE)


def read_bench(source: Source) -> Iterator[Records]:
    records = Records(source)
    records.directed = records.is_netlist = True
    used: dict[str, int] = {}
    wires: list[tuple[int, str, str]] = []
    for line, text in source.lines(("#",)):
        statement = text.partition("#")[0].rstrip()
        if port := _PORT.fullmatch(statement):
            if port[1].upper() == "INPUT":
                records.declare(line, port[2])
            else:
                used.setdefault(port[2], line)
        elif gate := _GATE.fullmatch(statement):
            records.declare(line, gate[1])
            for signal in map(str.strip, gate[2].split(",") if (gate[2] or "").strip() else ()):
                wires.append((line, signal, gate[1]))
                records.check_sizes(line, edges=len(wires))
        else:
            raise source.error(line, f"expected 'INPUT(a)', 'OUTPUT(a)' or 'a = GATE(b, c)', but found {text[:40]!r}")
    nets = _with_nets(records, [signal for _, signal, _ in wires]) if source.options.nets else {}
    for line, signal, fed in wires:
        if signal in ("gnd", "vdd") and signal not in records.vertices:
            records.ignore("constant inputs")
        else:
            used.setdefault(signal, line)
            records.connect(line, nets.get(signal, signal), fed)
    for signal, line in used.items():
        if signal not in records.vertices:
            raise source.error(line, f"the signal {signal[:40]!r} is neither an input nor the output of a gate")
    yield records


def _with_nets(records: Records, fed: Sequence[str]) -> dict[str, str]:
    """Add a vertex for each signal's net, and return their ids. Those have a space, and so are no signal's name."""
    nets = {signal: f"net {signal}" for signal in dict.fromkeys(fed) if signal in records.vertices}
    for gate in list(records.vertices):
        records.describe(gate, shape="box")
    for signal, net in nets.items():
        records.declare(None, net, net=True, shape="point", style="unlabelled")
        records.connect(None, signal, net)
    return nets
