"""The colours, by what they mean. Captions name some hues, so both themes keep those."""

from __future__ import annotations

from collections.abc import Mapping

Theme = Mapping[str, str]
_LEAST_CONTRAST = 0.3  # Between a line and the ground, in lightness from 0 to 1.

# Name: (light, dark). A test keeps colours that meet apart for the three kinds of colour blindness.
_COLOURS = {
    "ground": ("#ffffff", "#14181f"),
    "ink": ("#232a35", "#e9edf3"),
    "edge": ("#566070", "#b4bdca"),
    "faint": ("#b4bbc5", "#59626f"),
    "crossing": ("#cf2a1e", "#ff6a55"),
    "crossing glow": ("#fbd0c9", "#5c2622"),
    "removed": ("#b81f2d", "#ff6161"),
    "added": ("#e69500", "#ffc94d"),
    "crossable": ("#146c43", "#7be0b0"),
    "candidate": ("#dcdfe4", "#3d434d"),
    "type 1": ("#cdeec6", "#26442c"),
    "type 2": ("#a5d0f5", "#1a56a0"),
    "type 2 rim": ("#4d97d8", "#4d97d8"),
    "context": ("#b48ae6", "#8f5fd9"),
    "corner": ("#5b2a9d", "#dcc6ff"),
    "focus": ("#ffe14a", "#6e5a00"),
    "focus rim": ("#b89200", "#ffe14a"),
    "selected": ("#b5f5f2", "#0b5e66"),
    "selected rim": ("#00939c", "#5ff0ee"),
    "selected ground": ("#dcfafa", "#0f3338"),
    "piece 0": ("#0b5cad", "#5aaeff"),
    "piece 1": ("#a8480a", "#ffa04d"),
    "piece 2": ("#00806b", "#4fd6b8"),
    "virtual 0": ("#7ab6ea", "#33699e"),
    "virtual 1": ("#eaa877", "#96602f"),
    "virtual 2": ("#74ccbd", "#2f7a6a"),
    "face 0": ("#d9661f", "#ffa05c"),
    "face 1": ("#9446a8", "#d99bf0"),
    "face 2": ("#8f7a00", "#e3d25a"),
    "face 3": ("#0d8580", "#58d6cf"),
    "face 4": ("#cf3d72", "#ff8db4"),
    "face 5": ("#6f6750", "#c4bca3"),
    "face ground 0": ("#fdeadf", "#3a271c"),
    "face ground 1": ("#f4e6f6", "#32233a"),
    "face ground 2": ("#faf4d3", "#33301a"),
    "face ground 3": ("#dff4f3", "#173334"),
    "face ground 4": ("#fde3ea", "#3b202b"),
    "face ground 5": ("#ebe9e2", "#2d2c29"),
    "path 0": ("#c9a8f0", "#7a4cc0"),
    "path 1": ("#8fcbf7", "#1f6bb5"),
    "path 2": ("#9fdc9a", "#2c7a3a"),
    "path 3": ("#ffbf8a", "#a85a1c"),
    "path 4": ("#ffaed2", "#a83a74"),
    "path 5": ("#7fe0d6", "#13807a"),
    "path 6": ("#c8b59a", "#77613f"),
    "path 7": ("#9ea8f5", "#4a4fc4"),
    "path 8": ("#bcc4ce", "#5c6675"),
    "path 9": ("#cfe07a", "#62750f"),
    "panel": ("#f3f5f8", "#1e242d"),
    "control": ("#fdfdfe", "#2a323e"),
    "rule": ("#d3d9e1", "#39424f"),
    "muted": ("#5a6675", "#a0abba"),
    "disabled": ("#99a2ae", "#677180"),
    "accent": ("#0b5cad", "#6db6ff"),
    "good": ("#146c43", "#7be0b0"),
    "bad": ("#a8182a", "#ff9d94"),
    "bad ground": ("#fde7ea", "#40222a"),
    "hint ground": ("#e6f0fb", "#1c3048"),
}


class _Theme(dict[str, str]):
    """A theme's colours by name. It also takes a file's own `#rrggbb`, and these ways to fit one in:

    `line #rrggbb` stands out from the ground, `tint #rrggbb` is a ground, and `on #rrggbb` is for text on it.
    """

    def __missing__(self, name: str) -> str:
        use, _, colour = name.rpartition(" ")
        if not colour.startswith("#"):
            raise KeyError(name)
        if use == "on":
            return "#ffffff" if _lightness(colour) < 0.5 else "#14181f"
        if use == "line":
            contrast, most = (abs(_lightness(each) - _lightness(self["ground"])) for each in (colour, self["ink"]))
            return mixed(colour, self["ink"], max(0, _LEAST_CONTRAST - contrast) / max(most - contrast, 0.1))
        return mixed(colour, self["ground"], 0.87) if use == "tint" else colour


def _lightness(colour: str) -> float:
    red, green, blue = bytes.fromhex(colour[1:])
    return (0.299 * red + 0.587 * green + 0.114 * blue) / 255


def mixed(colour: str, other: str, share: float) -> str:
    pairs = zip(bytes.fromhex(colour[1:]), bytes.fromhex(other[1:]), strict=True)
    return "#" + bytes(round(own + share * (theirs - own)) for own, theirs in pairs).hex()


THEMES: dict[str, Theme] = {
    theme: _Theme({name: pair[place] for name, pair in _COLOURS.items()})
    for place, theme in enumerate(("light", "dark"))
}
