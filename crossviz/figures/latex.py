"""A user's text in LaTeX, so that it prints as it is and never stops the compiler."""

from __future__ import annotations

import re
import unicodedata

FONTS = r"\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}"
# pdfLaTeX stops at a letter that it was not told of, and LuaLaTeX leaves a gap. Both print a question mark.
DEFINITIONS = r"""\def\crossvizmissing#1{?\PackageWarning{crossviz}{The font has no letter U+#1}}
\ifdefined\Umathcode
  \def\crossvizfont{\sffamily}
  \def\crossvizletter#1#2{\iffontchar\font"#2 #1\else\crossvizmissing{#2}\fi}
\else
  \def\crossvizfont{\fontencoding{T1}\sffamily}
  \def\crossvizletter#1#2{\ifcsname u8:\detokenize{#1}\endcsname#1\else\crossvizmissing{#2}\fi}
\fi"""

_NAMED = {
    "\\": "textbackslash",
    "^": "textasciicircum",
    "~": "textasciitilde",
    "<": "textless",
    ">": "textgreater",
    "|": "textbar",
    '"': "textquotedbl",
    "'": "textquotesingle",
    "`": "textasciigrave",
    "…": "dots",
}
_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi "
    "omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
_GREEK = dict(zip("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ", _GREEK_NAMES.split(), strict=True))
_SPELLINGS = {
    **{letter: f"\\{letter}" for letter in "#$%&_{}"},
    **{letter: f"\\{name}{{}}" for letter, name in _NAMED.items()},
    **{letter: f"\\ensuremath{{\\{name}}}" for letter, name in _GREEK.items()},
    "\ufffd": "?",  # LuaTeX takes it for damaged input.
    "′": r"\ensuremath{'}",
    "″": r"\ensuremath{''}",
}
_LIGATURE = re.compile(r"([-,])(?=\1)")  # Two hyphens would print as a dash, and two commas as a quotation mark.


def escaped(text: str) -> str:
    """One line of printable text as LaTeX source, which needs `DEFINITIONS`."""
    return _LIGATURE.sub(r"\1\\kern0pt", "".join(map(_spelling, unicodedata.normalize("NFC", text))))


def _spelling(letter: str) -> str:
    if letter in _SPELLINGS:
        return _SPELLINGS[letter]
    return letter if letter.isascii() else f"\\crossvizletter{{{letter}}}{{{ord(letter):04X}}}"
