"""A user's own function, as the value of an option."""

from __future__ import annotations

import copy
from collections import deque
from collections.abc import Callable, Iterator, Mapping, Set
from dataclasses import dataclass, field, replace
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
    answers: list[Any] | None = field(default=None, compare=False, repr=False)  # Where they are kept for `replayed`.

    @classmethod
    def of(cls, function: Callable[..., Any]) -> UserCode:
        named = getattr(function, "func", function)  # A partial function has no name of its own.
        return cls(str(getattr(named, "__name__", type(named).__name__)), function=function)

    def called(self, what: str) -> str:
        """The words for the function in captions and errors, such as "your planarizer 'greedy'"."""
        return f"{'the plug-in' if self.kind == 'plug-in' else f'your {what}'} '{shortened(self.name, 60)}'"

    def ask(self, what: str, *arguments: Any) -> Any:
        """The function's answer, as a copy. An exception goes on as it is, with a note on where it comes from."""
        assert self.function is not None
        try:
            answer = _kept(self.function(*arguments))
        except BaseException as error:
            error.add_note(f"{_NOTE}{self.called(what)}.")
            raise
        if self.answers is not None:
            self.answers.append(answer)
        return answer

    def replayed(self) -> UserCode:
        """The code for a repeated run: it gives the answers that were kept, in their order, before it is asked anew."""
        if not (function := self.function):
            return self
        waiting = deque(self.answers or ())
        return replace(self, function=lambda *given: waiting.popleft() if waiting else function(*given), answers=None)

    def __str__(self) -> str:
        return self.name

    def __reduce__(self) -> tuple[type[UserCode], tuple[str, str]]:
        return UserCode, (self.name, self.kind)


def _kept(answer: Any) -> Any:
    """An answer that its author can no longer change. A generator runs now, so that its errors count as its own."""
    if hasattr(answer, "adj"):  # A networkx graph. The nodes themselves stay, as they may be known by identity.
        return copy.deepcopy(answer, {id(node): node for node in answer})
    if isinstance(answer, Mapping):
        return {key: tuple(value) if isinstance(value, Iterator) else copy.copy(value) for key, value in answer.items()}
    return list(answer) if isinstance(answer, Iterator | Set | list) else answer


def origin_of(error: BaseException) -> str | None:
    """The words for the user's function that has raised the error, if one has."""
    notes = [note for note in getattr(error, "__notes__", ()) if str(note).startswith(_NOTE)]
    return notes[0].removeprefix(_NOTE).removesuffix(".") if notes else None
