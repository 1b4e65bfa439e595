"""How long reading takes, and how soon a file past a limit is refused, each in a process of its own.

python benchmarks/reading.py [FORMAT...]

The peer is networkx's `read_edgelist` on the same number of edges. It runs on Linux only.
"""

from __future__ import annotations

import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

Edges = Iterable[tuple[int, int]]
_TIMED = """
import sys, time, networkx, crossviz
started = time.perf_counter()
try:
    said = str({reader}(sys.argv[1]).number_of_edges())
except crossviz.InputError as error:
    said = str(error).rpartition(": ")[2]
kilobytes = int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
print(time.perf_counter() - started, kilobytes / 2**20, said)
"""


def _spelt(vertex: str, edge: str, around: str, between: str = "\n") -> Callable[[int, int], str]:
    def text(order: int, size: int) -> str:
        vertices = between.join(map(vertex.format, range(1, order + 1))) if vertex else ""
        edges = between.join(edge.format(*ends) for ends in _edges(order, size))
        return around.format(v=vertices, e=edges, n=order, m=size)

    return text


def _edges(order: int, size: int) -> Edges:
    """Sparse and without repeats. With few edges, every vertex is still named."""
    step = 2 if size < order else 1
    return ((step * edge % order + 1, (step * edge + 1 + edge // order) % order + 1) for edge in range(size))


def _lists(mark: str) -> Callable[[int, int], str]:
    def text(order: int, size: int) -> str:
        around: list[list[str]] = [[] for _ in range(order + 1)]
        for first, second in _edges(order, size):
            around[first].append(str(second))
            around[second].append(str(first))
        return "\n".join(f"{vertex}{mark} {' '.join(around[vertex])}" for vertex in range(1, order + 1))

    return text


FORMATS = {
    "txt": _spelt("", "{} {}", "{e}"),
    "csv": _spelt("", "{},{}", "source,target\n{e}"),
    "gml": _spelt("node [ id {} ]", "edge [ source {} target {} ]", "graph [\n{v}\n{e}\n]"),
    "dot": _spelt("", "{} -- {};", "graph {{\n{e}\n}}"),
    "json": _spelt('{{"id":{}}}', '{{"source":{},"target":{}}}', '{{"nodes":[{v}],"links":[{e}]}}', ","),
    "graphml": _spelt(
        '<node id="{}"/>', '<edge source="{}" target="{}"/>', "<graphml><graph>\n{v}\n{e}</graph></graphml>"
    ),
    "gexf": _spelt(
        '<node id="{}"/>',
        '<edge source="{}" target="{}"/>',
        "<gexf><graph><nodes>{v}</nodes><edges>{e}</edges></graph></gexf>",
    ),
    "net": _spelt("", "{} {}", "*Vertices {n}\n*Edges\n{e}"),
    "col": _spelt("", "e {} {}", "p edge {n} {m}\n{e}"),
    "tgf": _spelt("{}", "{} {}", "{v}\n#\n{e}"),
    "mmd": _spelt("", "{} --> {}", "graph TD\n{e}"),
    "sif": _spelt("", "{} pp {}", "{e}"),
    "lgl": _spelt("", "# {}\n{}", "{e}"),
    "py": _spelt("", "({}, {})", "[{e}]", ", "),
    "pl": _spelt("", "edge({}, {}).", "{e}"),
    "adj": _lists(""),
    "lists": _lists(":"),
}


def measured(path: Path, text: str, reader: str = "crossviz.read_graph") -> tuple[float, float, str]:
    path.write_text(text)
    command = [sys.executable, "-c", _TIMED.format(reader=reader), str(path)]
    seconds, memory, said = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split(maxsplit=2)
    return float(seconds), float(memory), said.strip()


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        peer = measured(Path(folder, "peer"), FORMATS["txt"](50_000, 100_000), "networkx.read_edgelist")[0]
        print(f"networkx reads 100,000 edges in {peer:.1f} s")
        print("format | 100,000 edges, over networkx | over 25,000 edges | too many edges | too many vertices")
        for ending in sys.argv[1:] or FORMATS:
            path, text = Path(folder, f"graph.{ending}"), FORMATS[ending]
            small, large = (measured(path, text(size // 2, size)) for size in (25_000, 100_000))
            cells = [
                ending,
                f"{large[0] / peer:.1f}" if large[2] == "100000" else large[2],
                f"{large[0] / small[0]:.1f}",
            ]
            for order, size in ((700_000, 2_100_000), (3_000_000, 1_500_000)):
                seconds, memory, said = measured(path, text(order, size))
                cells.append(f"{seconds:.1f} s, {memory:.2f} GB" + f" ({said})" * ("limit of" not in said))
            print(" | ".join(cells), flush=True)


if __name__ == "__main__":
    main()
