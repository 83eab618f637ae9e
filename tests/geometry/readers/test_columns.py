"""Each column is read, refused or named, and a model's table is scaled."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from bladefem import InputError
from bladefem.files.cells import table_of_text
from bladefem.geometry.readers.headers import parse_header
from bladefem.geometry.readers.tables import blade_of_tables
from bladefem.results.notice import Notices

# A propeller of 2 m.
PLAIN = {
    "r/R": [0.25, 0.5, 0.75, 1],
    "chord_mm": [500, 700, 600, 0],
    "pitch_mm": [2000] * 4,
    "skew_deg": [0, 2, 8, 20],
    "rake_mm": [0, 10, 20, 30],
    "t_mm": [100, 70, 40, 0],
    "f_mm": [10, 10, 10, 0],
}
SOME = [3, 5, 9, 14]


def offsets(extra=""):
    rows = [
        f"{r},{x / 4},{t * x * (4 - x) / 4},0{',7' if extra else ''}"
        for r, t in zip(PLAIN["r/R"], PLAIN["t_mm"], strict=True)
        for x in range(5)
    ]
    return "\n".join([f"r/R,x/c,back_mm,face_mm{extra}", *rows])


def read(changes, listed=None, diameter=2):
    columns = {name: cells for name, cells in (PLAIN | changes).items() if cells}
    rows = [columns, *zip(*columns.values(), strict=True)]
    table = table_of_text(Path("s.csv"), "\n".join(",".join(map(str, row)) for row in rows))
    others, notices = listed and [table_of_text(Path("o.csv"), listed)], Notices()
    blade = blade_of_tables([table], others, "elliptic-parabolic", diameter, notices)
    return *blade, [notice.message for notice in notices]


@pytest.mark.parametrize(
    ("quantity", "headers"),
    [
        ("leading edge", "dist_lead_edge_mm|DistLeaEdge [mm]|L.E. dist. (mm)|Generator to LE [mm]"),
        ("thickness", "max_thick_mm|MaxThick [mm]|Thk. mm|Blade thickness, max. [mm]|max t [mm]"),
        ("chord", "CordLength_mm|Local chord [mm]|section_chord_len_mm"),
        ("total rake", "Tot. rake [mm]"),
        (None, "LE thickness [mm]|half thickness mm|LE radius mm|dist_trail_edge_mm|max chord mm"),
    ],
)
def test_variants_of_a_header(quantity, headers):
    for text in headers.split("|"):
        header = parse_header(text)
        assert (header and (header.quantity, header.unit)) == (quantity and (quantity, "mm")), text


@pytest.mark.parametrize(
    ("lost", "headers"),
    [
        ("skew_deg", "T.E. distance [mm]|θs [deg]|Rücklage|mid-chord offset mm|cs/D|xs_mm|x_mm"),
        ("rake_mm", "iT/D|Xs/D|axial position mm|Hang [mm]|z_mm|i_G"),
        ("t_mm", "thikness_mm|Dicke [mm]|half thickness mm"),
    ],
)
def test_a_column_that_may_be_a_missing_one_is_refused_by_name(lost, headers):
    for text in headers.split("|"):
        with pytest.raises(InputError, match="may be the") as refusal:
            read({lost: None, text: SOME}, offsets())
        assert text in str(refusal.value)


@pytest.mark.parametrize(
    "column", [{"sweep": ["-", 2, 8, 20]}, {"sweep": ["0°", "2°", "8°", "20°"]}, {"": SOME}]
)
def test_a_column_is_not_lost_for_its_cells_or_for_want_of_a_header(column):
    with pytest.raises(InputError, match="may be the skew"):
        read({"skew_deg": None} | column | {"Remark": list("abcd")})


def test_other_columns_are_named():
    others = {"Area [m2]": SOME, "LE thickness mm": SOME, "Pitch ratio": [1] * 4}
    assert read(others)[2] == [
        "These columns of s.csv are not used: Area [m2], LE thickness mm, Pitch ratio."
    ]
    outline, _, warnings = read({"skew_deg": None, "rake_mm": None} | others)
    assert not outline.skew.any() and len(warnings) == 3


def test_skew_among_the_offsets_is_refused():
    with pytest.raises(InputError, match=r"o\.csv: the column 'skew_deg' may be the skew"):
        read({"skew_deg": None}, offsets(",skew_deg"))


def test_a_second_distance_to_the_edge_must_agree():
    with pytest.raises(InputError, match="disagrees with le_mm"):
        read({"skew_deg": None, "le_mm": [250, 300, 200, -90], "le_m": [0.25, 0.3, 0.1, -0.09]})


@pytest.mark.parametrize("junk", ["1.6e13", "-8.2", "Inf", "NaN", "#DIV/0!", "1e300"])
def test_a_share_of_no_chord_is_nothing(junk):
    _, shape, _ = read({"t_mm": None, "t/c": [0.2, 0.1, 0.05, junk]})
    assert shape.thickness.max(axis=1) == approx([0.1, 0.07, 0.03, 0], rel=1e-3)
    with pytest.raises(InputError, match="line 4"):
        read({"t_mm": None, "t/c": [0.2, 0.1, junk, 0]})


@pytest.mark.parametrize("ratios", [{}, {"r/R": None}])
def test_a_model_is_scaled_with_its_offsets(ratios):
    outline, shape, warnings = read({"r_mm": [250, 500, 750, 1000]} | ratios, offsets(), 6)
    assert outline.chord == approx([1.5, 2.1, 1.8, 0])
    assert outline.rake == approx([0, 0.03, 0.06, 0.09])
    assert np.degrees(outline.skew) == approx([0, 2, 8, 20])
    assert shape.thickness.max(axis=1) == approx([0.3, 0.21, 0.12, 0])
    assert warnings == ["s.csv has a diameter of 2 m, and was scaled to 6 m."]


def test_what_is_not_plainly_a_model_is_refused():
    with pytest.raises(InputError, match="could be for either"):
        read({"r_mm": [250, 500, 750, 1000], "t_mm": None}, offsets(), 3)
    with pytest.raises(InputError, match=r"line 5: r_mm is 900: it disagrees"):
        read({"r_mm": [250, 500, 750, 900]})


@pytest.mark.parametrize("separator", ",;\t| ")
def test_a_header_without_rows(separator):
    table = table_of_text(Path("s.csv"), separator.join(PLAIN) + "\n")
    with pytest.raises(InputError, match="line 1: the table has a header, but no rows"):
        blade_of_tables([table], None, None, 2, Notices())
    with pytest.raises(InputError, match=r"o\.csv, line 1: the table has a header, but no rows"):
        read({}, separator.join(["r/R", "x/c", "back_m", "face_m"]))


def test_a_vanishing_thickness_is_none():
    with pytest.raises(InputError, match=r"line 2: .*must be positive"):
        read({"t_mm": [1e-300, 70, 40, 0]})


def test_a_thinning_between_the_offsets_radii_is_not_lost():
    listed = "\n".join(row for row in offsets().splitlines() if not row.startswith("0.5,"))
    with pytest.raises(InputError, match=r"at r/R = 0\.5 the offsets are 7"):
        read({"t_mm": [100, 55, 40, 0]}, listed)


def test_offsets_that_are_a_little_too_thick_warn():
    assert "100.0 mm thick" in " ".join(read({"t_mm": [97, 70, 40, 0]}, offsets())[-1])


def test_two_units_for_one_column_are_refused():
    text = "r/R,chord_m,pitch_m,skew_mm\n-,m,m,deg\n" + "\n".join(
        f"{r},1,2,5" for r in PLAIN["r/R"]
    )
    with pytest.raises(InputError, match="'skew_mm' has deg below it"):
        blade_of_tables([table_of_text(Path("s.csv"), text)], None, "naca66-a08", 2, Notices())


@pytest.mark.parametrize("name", ["# 4", "#4.1"])
def test_a_row_whose_name_looks_like_a_number_stays(name):
    table = table_of_text(Path("s.csv"), f"label,r/R,chord_m\nroot,0.3,1\n{name},0.6,1.5\ntip,1,0")
    assert [row.cells[1] for row in table.rows[1:]] == ["0.3", "0.6", "1"]
