"""The exchange formats of other propeller programs."""

from functools import cache

import numpy as np
import pytest
from pytest import approx

import bladefem

from support import blade_of, distance, load


@cache
def skewed():
    return load("round-tip").shape.blade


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
    assert [notice.code for notice in case.notices] == ["model_scaled"]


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


def real_pff():
    """As SVA Potsdam writes it: shorter groups, a nose ahead of station 0, and a boss."""
    text = "*** PFF 2.0 ***\nname\n*/ Standard - Geometrie\n04-Mar-19\n*  PropDiameter /  HubD\n"
    text += "4000.0 1200.0 1.0 .5 0\n* MomentInert\n0 0\n* No.Blades\n4 0 4 6 1\n"
    for r_R in (0.3, 0.5, 0.75, 1):
        text += f"* r/R\n{r_R} {2000 * r_R} 1000.\n* Pitch\n4000. 499. 0 100. 0\n* Station\n"
        text += "-.2E-02 0 0\n-.1E-02 2.-2.0\n0 3 -3\n.499 50 -50\n.8 30 -30\n1.0 0 0\n"
    text += "*) Propeller\n*( Boss\n4 Mar 19\n* BossLength\n1320. 660. 660.\n*) Boss\n*))\n"
    return text.replace("\n", "   \r\n")


def test_pff_as_it_is_written(tmp_path):
    (tmp_path / "p").write_bytes(real_pff().encode())
    blade = blade_of(tmp_path / "p")
    # The nose adds 2 mm, so the leading edge is 501 mm ahead, at half of the chord.
    assert blade.outline.chord == approx(1.002)
    assert blade.outline.skew == approx(0, abs=1e-9)
    assert blade.offsets.x_c == approx(np.array([0, 1, 2, 501, 802, 1002]) / 1002, abs=1e-8)
    assert blade.max_thickness(0.6) == approx(0.1)


def test_a_second_blade_in_a_pff_file_is_refused(tmp_path):
    (tmp_path / "p").write_bytes(2 * real_pff().encode())
    with pytest.raises(bladefem.InputError, match="a second blade"):
        blade_of(tmp_path / "p")
