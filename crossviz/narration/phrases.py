"""The words of a caption that refer to marks, so that pointing at them can light those marks."""

from __future__ import annotations

import re
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from crossviz.model.wording import counted_or_no
from crossviz.narration.glossary import with_terms
from crossviz.narration.marks import Mark

# `shortened` keeps control characters out of users' text.
_REFERENCE = re.compile("\x02([0-9]+)\x1f(.*?)\x03", re.DOTALL)


class Phrase(NamedTuple):
    """The letters of a caption from `start` to before `stop`, and what they speak of."""

    start: int
    stop: int
    marks: tuple[Mark, ...] = ()  # These very vertices and edges, in the look of their role.
    roles: tuple[str, ...] = ()  # All that is on screen in these roles.


@dataclass(frozen=True)
class Reference:
    """Marks that a caption may speak of. In an f-string, the words for them follow a colon."""

    number: int

    def __format__(self, words: str) -> str:
        return f"\x02{self.number}\x1f{words}\x03"


class Referrer:
    """A writer of captions whose words refer to marks."""

    def __init__(self) -> None:
        self._targets: list[Sequence[Mark | str]] = []

    def at(self, *targets: Mark | str) -> Reference:
        """A reference for a caption, as in `f"{self.at(cut):The yellow edges} go."`.

        A mark stands for just its own vertices and edges, and the name of a role for all that has this role.
        """
        self._targets.append(targets)
        return Reference(len(self._targets) - 1)

    def counted_crossings(self, count: int, on: Iterable[int] | None = None) -> str:
        """Words such as "3 crossings" that refer to all those in the picture, or to those `on` some edges."""
        target = "crossing" if on is None else Mark("crossing", edges=tuple(on))
        return f"{self.at(target):{counted_or_no(count, 'crossing')}}"

    def phrased(self, caption: str) -> tuple[str, tuple[Phrase, ...]]:
        """A caption that holds this writer's references, as plain text and phrases."""
        text, *rest = _REFERENCE.split(caption)
        phrases = []
        for number, words, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
            marks = tuple(each for each in self._targets[int(number)] if isinstance(each, Mark))
            roles = tuple(each for each in self._targets[int(number)] if isinstance(each, str))
            phrases.append(Phrase(len(text), len(text) + len(words), marks, roles))
            text += words + after
        return text, tuple(phrases)


class Stretch(NamedTuple):
    """A part of a caption, with the term that it names and the number of the phrase that it lies in."""

    text: str
    term: str | None
    phrase: int | None


def stretches(caption: str, phrases: Sequence[Phrase] = (), names: Container[str] = ()) -> Iterator[Stretch]:
    """The caption, cut wherever a term or a phrase begins or ends. None of the `names` is taken for a term."""
    start = 0
    for text, term in with_terms(caption, names):
        stop = start + len(text)
        for cut in sorted({stop, *(end for phrase in phrases for end in phrase[:2] if start < end < stop)}):
            number = next((n for n, phrase in enumerate(phrases) if phrase.start <= start < phrase.stop), None)
            yield Stretch(caption[start:cut], term, number)
            start = cut
