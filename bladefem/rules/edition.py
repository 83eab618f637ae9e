"""An edition of the rules: its ice classes and factors. It is passed in, never global."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class IceClass:
    Hice: float  # Table 3, m
    Sice: float  # Table 3
    Nclass: float  # Table 6
    k_open: float  # 5.6.1
    k_ducted: float  # 5.6.2


@dataclass(frozen=True)
class Edition:
    title: str
    classes: Mapping[str, IceClass]  # heaviest first
    static_safety: float = 1.3  # Eq. 42
    fatigue_safety: float = 1.5  # Eq. 49
    scatter_factor: float = 0.85  # γε1


POLAR_CLASSES = {
    "PC1": IceClass(4.0, 1.2, 21e6, 14.7, 10.4),
    "PC2": IceClass(3.5, 1.1, 17e6, 14.7, 10.4),
    "PC3": IceClass(3.0, 1.1, 15e6, 14.7, 10.4),
    "PC4": IceClass(2.5, 1.1, 13e6, 14.7, 10.4),
    "PC5": IceClass(2.0, 1.1, 11e6, 14.7, 10.4),
    "PC6": IceClass(1.75, 1.0, 9e6, 10.9, 7.7),
    "PC7": IceClass(1.5, 1.0, 6e6, 10.9, 7.7),
}

EDITIONS = {"ur-i3-rev2": Edition("IACS UR I3 Rev.2 (January 2023)", POLAR_CLASSES)}
