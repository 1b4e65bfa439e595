"""The command `check`."""

from __future__ import annotations

import json

from crossviz.cli.arguments import Parser, add_reading_options
from crossviz.cli.inputs import INPUT_HELP, load
from crossviz.model.wording import counted


def check(words: list[str]) -> int:
    parser = Parser("crossviz check", description="Check your own decomposition into clusters; exit 1 on a fault.")
    parser.add_argument("input", metavar="INPUT", help=INPUT_HELP)
    parser.add_argument("--decomposition", metavar="F.json", required=True, help="E″ and, if you like, E′ and clusters")
    add_reading_options(parser)
    given = parser.parse_args(words)
    from crossviz.formats.readers.tables.option_files import read_json
    from crossviz.run.faults import faults_in

    form, graph = read_json(given.decomposition), load(given)
    faults = faults_in(graph, form, graph.ids)
    verdict = "no fault found" if faults.caveats else "acceptable"
    print(f"{given.decomposition}: {counted(len(faults), 'fault') if faults else verdict}")
    for fault in faults:
        print(f"  {fault}")
        for name, witness in (("vertices", fault.vertices), ("edges", fault.edges)):
            if witness:
                print(f"    {name}: {json.dumps(witness, ensure_ascii=False)}")
    for caveat in faults.caveats:
        print(f"  not proved: {caveat}")
    return 1 if faults else 0
