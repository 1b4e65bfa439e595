"""The table of the built-in methods, gathered from the packages in `crossviz.methods`."""

from __future__ import annotations

import pkgutil
from importlib import import_module

from crossviz.engine.method import OWN, Method
from crossviz.model.options import Options
from crossviz.model.wording import shortened
from crossviz.narration.outline import run_of

_HOME = "crossviz.methods"
_PACKAGES = [found.name for found in pkgutil.iter_modules(import_module(_HOME).__path__)]
_ROWS: list[Method] = [import_module(f"{_HOME}.{name}.spec").METHOD for name in _PACKAGES]
METHODS = {method.name: method for method in sorted(_ROWS, key=lambda method: method.rank)}


def method_of(options: Options) -> Method:
    """The row of the method that the options name. One is made up for a user's function or story."""
    if isinstance(code := options.method, str):
        return METHODS[code]
    title = shortened(code.name, 60)
    return Method(
        title,
        title,
        "A story, told in Python." if options.is_story else f"It is {code.called('method')}.",
        OWN,
        rank=0,
        example="petersen",
        stages=run_of(),
        code="crossviz.run.user_method:run",
        redraws="never",
    )


def code_of(method: Method) -> str:
    """Where the method's function from a `Job` to an `Outcome` is, as "module:function"."""
    return method.code or f"{_HOME}.{method.name}.method:run"


def methods_for(aim: str) -> dict[str, Method]:
    return {name: method for name, method in METHODS.items() if method.aim == aim}
