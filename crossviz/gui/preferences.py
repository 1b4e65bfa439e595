"""What the window remembers between launches. Losing it loses no work, so a damaged file is simply ignored."""

from __future__ import annotations

import contextlib
import json
import os
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

import platformdirs

from crossviz.formats.origin import Origin
from crossviz.formats.readers.options import ReadOptions
from crossviz.model.errors import InputError
from crossviz.support.files import write_whole
from crossviz.view.theme import THEMES

_MOST_RECENT = 8
_MOST_CHOICES = 200


def preferences_path() -> Path:
    folder = os.environ.get("CROSSVIZ_CONFIG") or platformdirs.user_config_dir("crossviz", appauthor=False)
    return Path(folder) / "window.json"


@dataclass
class Preferences:
    """The content of window.json."""

    theme: str = ""  # Empty for the system's.
    geometry: str = ""  # This and the next as Qt saves them, in hexadecimal.
    splitter: str = ""
    trees: bool = False
    panel: bool = True
    chart: bool = False
    recent: list[str] = field(default_factory=list)
    reading: dict[str, dict[str, Any]] = field(default_factory=dict)  # How each recent file was read, if specially.
    choices: dict[str, dict[str, Any]] = field(default_factory=dict)  # The reading chosen for each ambiguous file.

    @classmethod
    def load(cls, path: Path | None) -> Preferences:
        loaded = cls()
        with contextlib.suppress(OSError, ValueError, AttributeError, RecursionError):
            for name, value in json.loads(path.read_bytes()).items() if path else ():
                if name in vars(loaded) and type(value) is type(getattr(loaded, name)):
                    setattr(loaded, name, value)
        loaded.theme = loaded.theme if loaded.theme in THEMES else ""
        loaded.recent = [entry for entry in loaded.recent if isinstance(entry, str)][:_MOST_RECENT]
        return loaded

    def save(self, path: Path | None) -> None:
        if path:
            with contextlib.suppress(OSError, InputError):
                path.parent.mkdir(parents=True, exist_ok=True)
                write_whole(path, json.dumps(asdict(self), indent=1).encode())

    @property
    def folder(self) -> Path:
        """The folder in which file dialogs begin."""
        return Path(self.recent[0]).parent if self.recent else Path()

    def note_file(self, origin: Origin) -> None:
        if origin.path:
            path = str(Path(origin.path).absolute())
            self.recent = list(dict.fromkeys([path, *self.recent]))[:_MOST_RECENT]
            self.reading[path] = {**origin.options, **({"graph": origin.number} if origin.number > 1 else {})}
            self.reading = {path: self.reading[path] for path in self.recent if self.reading.get(path)}

    def note_choice(self, origin: Origin) -> None:
        if origin.path:
            path = str(Path(origin.path).absolute())
            others = [entry for entry in self.choices.items() if entry[0] != path]
            self.choices = dict([*others, (path, dict(origin.options))][-_MOST_CHOICES:])

    def choice_for(self, origin: Origin) -> object:
        return self.choices.get(str(Path(origin.path).absolute())) if origin.path else None

    def origin_of(self, path: str) -> Origin:
        """A recent file, to be read as it was the last time."""
        with contextlib.suppress(TypeError, ValueError):
            options = {**self.reading.get(path, {})}
            number = options.pop("graph", 1)
            ReadOptions.checked(**options)
            return Origin(path, options=options, number=max(1, number if type(number) is int else 1))
        return Origin(path)
