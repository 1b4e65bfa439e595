"""A user's own function, as the value of an option."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Literal

from crossviz.model.wording import shortened

_NOTE = "It was raised in "


@dataclass(frozen=True)
class UserCode:
    """A function that a user has given for a method or a stage. Documents and pickles keep only its name and kind."""

    name: str
    kind: Literal["function", "plug-in", "story"] = "function"  # A story has no function, only its steps.
    function: Callable[..., Any] | None = None
    network: Any = field(default=None, compare=False, repr=False)  # The networkx graph that came with it, if any.

    @classmethod
    def of(cls, function: Callable[..., Any]) -> UserCode:
        named = getattr(function, "func", function)  # A partial function has no name of its own.
        return cls(str(getattr(named, "__name__", type(named).__name__)), function=function)

    def called(self, what: str) -> str:
        """The words for the function in captions and errors, such as "your planarizer 'greedy'"."""
        return f"{'the plug-in' if self.kind == 'plug-in' else f'your {what}'} '{shortened(self.name, 60)}'"

    def ask(self, what: str, *arguments: Any) -> Any:
        """Call the function. An exception goes on as it is, with a note that says where it comes from."""
        assert self.function is not None
        try:
            return self.function(*arguments)
        except (Exception, SystemExit) as error:
            error.add_note(f"{_NOTE}{self.called(what)}.")
            raise

    def __str__(self) -> str:
        return self.name

    def __reduce__(self) -> tuple[type[UserCode], tuple[str, str]]:
        return UserCode, (self.name, self.kind)


def origin_of(error: BaseException) -> str | None:
    """The words for the user's function that has raised the error, if one has."""
    notes = [note for note in getattr(error, "__notes__", ()) if str(note).startswith(_NOTE)]
    return notes[0].removeprefix(_NOTE).removesuffix(".") if notes else None
