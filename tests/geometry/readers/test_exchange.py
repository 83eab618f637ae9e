"""The exchange formats of other propeller programs."""

from functools import cache

import numpy as np
import pytest
from pytest import approx

import bladefem

from support import blade_of, distance, load


@cache
def skewed():
    return load("round-tip").solid.blade


def columns():
    """The skewed, raked blade by hand, from the definitions of the formats."""
    o, f = skewed().outline, skewed().offsets
    r = 2 * o.r_R
    return o, f, r, np.arctan(o.pitch / (2 * np.pi * r)), f.thickness.max(axis=1)


def rows(*values):
    return "".join(" ".join(f"{v:.8g}" for v in row) + "\n" for row in np.column_stack(values))


def ist():
    o, f, r, phi, t = columns()
    total_rake = o.rake + r * o.skew * np.tan(phi)
    text = "PROPGEOM\nid\ncomment\n0.25 0.075 4 0.59\n18 26\n"
    text += rows(
        o.r_R, o.chord / 4, o.pitch / 4, total_rake / 4, np.degrees(o.skew), t / o.chord, 0 * t
    )
    return text + "".join(rows(f.x_c, f.back[i] / c, f.face[i] / c) for i, c in enumerate(o.chord))


def pff():
    o, f, r, phi, t = columns()
    to_edge = o.chord / 2 - r * o.skew / np.cos(phi)
    text = "banner\nname\n* PropDiameter HubDiameter Scale AeA0 Mass\n"
    text += "4000 1200 1 0.59 0\n* I P\n0 0\n* Z\n4 1 18 26 1 0\n"
    for i in range(18):
        text += f"* r/R r c\n{o.r_R[i]} {1000 * r[i]} {1000 * o.chord[i]} 0 0\n* pitch\n"
        text += rows(*(1000 * np.array([[o.pitch[i]], [to_edge[i]], [0], [t[i]], [o.rake[i]]])))
        text += "* stations\n" + rows(f.x_c, 1000 * f.back[i], 1000 * f.face[i])
    return text


def openprop():
    o, _, _, phi, t = columns()
    return (
        "\t\t Propeller Geometry Table\n\nPropeller Diameter \t = 4.0000 m\n"
        "Number of Blades \t = 4\n"
        "Propeller Hub Diameter \t = 1.2000 m\n"
        "Meanline  Type: NACA a=0.8\nThickness Type: NACA 65A010\n"
        " r/R\t c/D\t t0/c\t f0/c\t P/D\t pitch\t skew\t rake/D\n \t(deg)\t(deg)\n"
        + rows(
            o.r_R,
            o.chord / 4,
            t / o.chord,
            0 * t,
            o.pitch / 4,
            np.degrees(phi),
            np.degrees(o.skew),
            o.rake / 4,
        )
        + "\nr/R \t [ ], radial position / propeller radius\n"
    )


@pytest.mark.parametrize("write", [ist, pff, openprop])
def test_exchange_formats_agree_on_a_skewed_blade(write, tmp_path):
    (tmp_path / "blade.txt").write_text(write())
    blade = blade_of(tmp_path / "blade.txt", "round-tip")
    for key in ("chord", "pitch", "skew", "rake", "max_thickness"):
        at = skewed().outline.r_R
        assert getattr(blade, key)(at) == approx(getattr(skewed(), key)(at), abs=1e-6), key
    if write is not openprop:
        assert max(distance(skewed(), blade)) < 1e-6


def test_a_model_is_scaled_with_a_note(tmp_path):
    (tmp_path / "m").write_text(ist())
    case = load("round-tip", blade={"sections": None, "offsets": None, "file": str(tmp_path / "m")})
    assert case.warnings == ("m has a diameter of 0.25 m; it is scaled to 4 m",)


@pytest.mark.parametrize("write", [ist, pff, openprop])
def test_a_cut_or_garbled_exchange_file_is_refused(write, tmp_path):
    text, random = write(), np.random.default_rng(0)
    for _ in range(25):
        at = int(random.integers(len(text) * 0.4, len(text) * 0.8))
        for damaged in (text[:at], text[:at] + "?x" + text[at:]):
            (tmp_path / "blade").write_text(damaged)
            try:
                blade = blade_of(tmp_path / "blade", "round-tip")
            except bladefem.InputError as error:
                assert "blade" in str(error)
            else:  # the damage fell on a label
                assert len(damaged) > len(text) and blade.chord(0.7) == approx(1.55)
