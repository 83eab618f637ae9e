"""Guesses which quantity a column may hold when its header is not understood."""

import difflib
import re

from bladefem.geometry.readers.headers import spaced

_LIKE = {
    "skew": r"skew|sweep|warp|theta|θ|r.{1,2}cklage",
    "rake": r"rake|axial|\bhang\b|\b(x ?[sr]|z ?r|i ?[tg])\b",
    "thickness": r"thick|thk|dicke|paisseur|espesor|spessore|^(max )?t(0|max)?\b(?! e\b)",
    "camber": r"camb|w.{1,2}lbung",
}
_EDGE = r"\b(le|te|l e|t e|nose|tail)\b|edge|lead|trail"
# Of a thickness or a camber: one at an edge, or the place of the greatest.
_NOT_THE_GREATEST = _EDGE + r"|\b(x|at|pos|position|location|dist|distance|tip|min|minimum)\b"
_OTHER_SUBJECT = (
    r"\b(remarks?|notes?|comments?|no|nr|number|id|index|row|station|area|volume|mass|weight|inertia"
    r"|modulus|stress|radius|fillet|tolerance|beta|betai|alpha|attack|hydrodynamic|lift|drag"
    r"|cl|cd|re|reynolds|circulation|^g|sigma|wake|velocity|speed|va|vt|ua|ut|kg|kn|knm|mpa"
    r"|pitch(?! line| helix)|[cm]?m[2-4²³])\b"
)


def _words(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", spaced(text).lower()))


def looks_like(text: str, quantity: str) -> bool:
    words = _words(text)
    excluded = f"{_NOT_THE_GREATEST}|{_OTHER_SUBJECT}"
    if quantity in ("thickness", "camber") and re.search(excluded, words):
        return False
    return _mentions(words, quantity)


def _mentions(words: str, quantity: str) -> bool:
    misspelt = difflib.get_close_matches(quantity, words.split()[:1], cutoff=0.7)  # a judgement
    return bool(misspelt or re.search(_LIKE[quantity], words))


def is_something_else(text: str, quantity: str) -> bool:
    """Tells whether a header is clearly not the skew or rake, which have too many names to list."""
    words = _words(text)
    other = "rake" if quantity == "skew" else "skew"
    if other in words or _mentions(words, "thickness") or _mentions(words, "camber"):
        return True
    along_the_chord = quantity == "rake" and re.search(_EDGE, words)
    return bool(along_the_chord or re.search(_OTHER_SUBJECT, words))
