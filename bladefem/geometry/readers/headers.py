"""What a column's header says: which quantity, in which unit."""

import re
from dataclasses import dataclass

LENGTHS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": 0.0254, "ft": 0.3048}
ANGLES = ("deg", "rad")

_NAMES = {
    "radius": "r|radius|radii|section radius",
    "chord": "c|chord|chord length",
    "pitch": "p|pitch|pitch angle|phi|φ|face pitch",
    "skew": "skew|skew angle|skew length|skewback|skew back|skew distance",
    "leading edge": "le|xle|x le|leading edge|le distance|distance le|dist le|distance to le"
    "|leading edge distance|distance to leading edge|dist to le|le dist",
    "rake": "rake|rake angle|generator rake|generator line rake|rake generator",
    "total rake": "total rake|rake total",
    "thickness": "t|t0|to|tmax|t max|thickness|max thickness|maximum thickness",
    "camber": "f|f0|fo|fmax|f max|camber|max camber|maximum camber",
    "station": "x|station|stations|chord station",
    "back": "back|y back|yback|yb|upper|suction|suction side|back offset|back ordinate",
    "face": "face|y face|yface|yf|lower|pressure|pressure side|face offset|face ordinate",
}
QUANTITIES = {name: quantity for quantity, names in _NAMES.items() for name in names.split("|")}
_UNITS = {
    "m": "m|metre|metres|meter|meters",
    "cm": "cm",
    "mm": "mm|millimetre|millimetres|millimeter|millimeters",
    "in": "in|inch|inches",
    "ft": "ft|feet",
    # The last three are the degree sign in other code pages.
    "deg": "deg|degree|degrees|grad|°|º|ø|¡|\ufffd",
    "rad": "rad|radians",
    "%": "%|pct|percent",
}
_UNIT_OF = {word: unit for unit, words in _UNITS.items() for word in words.split("|")}


@dataclass(frozen=True)
class Header:
    text: str
    quantity: str
    unit: str | None  # a length, an angle, or "/d", "/r", "/c" for a ratio
    percent: bool


def parse_header(text: str) -> Header | None:
    """None if the header names nothing that a blade's table holds."""
    plain = re.sub(r"â(?=°)", "", text.lower()).replace('"', " in ")
    words = re.findall(r"/\s*[a-z]+|[a-zφ0-9]+|[%°ºø¡\ufffd]", plain)
    words = [word.replace(" ", "") for word in words if word not in ("of", "the")]
    percent = any(_UNIT_OF.get(word) == "%" for word in words)
    words = [word for word in words if _UNIT_OF.get(word) != "%"]
    unit = None
    if len(words) > 1:
        last = words[-1].lstrip("/")
        if last in ("d", "r", "c", "chord"):
            unit, words = f"/{last[0]}", words[:-1]
        elif last in _UNIT_OF:
            unit, words = _UNIT_OF[last], words[:-1]
            words = words[:-1] if words[-1] == "in" else words  # "chord in mm"
    # "Radius r/R" and "Chord c [mm]" say the same thing twice.
    named = {QUANTITIES.get(" ".join(part)) for part in (words[:-1], words[-1:])}
    quantity = QUANTITIES.get(" ".join(words)) or (named.pop() if len(named) == 1 else None)
    return Header(text, quantity, unit, percent) if quantity else None


def is_unit(text: str) -> bool:
    plain = text.lower().strip("[]() ")
    return plain in ("", "-", "--", '"', "%c", "% c") or plain in _UNIT_OF
