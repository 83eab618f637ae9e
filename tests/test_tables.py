"""One blade, in the forms that people save it."""

import contextlib

import numpy as np
import openpyxl
import pytest
from pytest import approx

import bladefem

from support import ROOT, blade_of, case_path, copy_case, distance, load, run

SAVED = ROOT / "tests" / "saved"
D = 4
SERIES_HUB = {"hub_diameter_m": 0.167 * 3}  # the series count their area from here
r_R, chord, pitch, skew, rake = np.loadtxt(
    ROOT / "geometries/round-tip/sections.csv", delimiter=",", skiprows=1
).T
OFFSETS = np.loadtxt(ROOT / "geometries/round-tip/offsets.csv", delimiter=",", skiprows=1).reshape(
    18, 26, 4
)
r, phi = r_R * D / 2, np.arctan(pitch / (np.pi * D * r_R))
behind = r * np.radians(skew) / np.cos(phi)
FORMS = [
    {
        "r/R": r_R,
        "r [mm]": 1000 * r,
        "Radius (in)": r / 0.0254,
        "r/R [%]": 100 * r_R,
        "radius_m": r,
    },
    {
        "chord_m": chord,
        "Chord [mm]": 1000 * chord,
        "C/D": chord / D,
        "chord in inches": chord / 0.0254,
    },
    {
        "pitch_m": pitch,
        "P/D": pitch / D,
        "Pitch angle [°]": np.degrees(phi),
        "pitch_mm": 1000 * pitch,
    },
    {
        "skew_deg": skew,
        "Skew (rad)": np.radians(skew),
        "skew_mm": 1000 * behind,
        "Distance to LE [m]": chord / 2 - behind,
    },
    {
        "rake_m": rake,
        "rake/D": rake / D,
        "Total rake [mm]": 1000 * (rake + behind * np.sin(phi)),
        "Rake [deg]": np.degrees(np.arctan(rake / r)),
    },
]


def same_blade(path, key="sections", name="round-tip"):
    blade = load(name, blade={key: str(path)}).solid.blade
    assert max(distance(load(name).solid.blade, blade)) < 2e-5


@pytest.mark.parametrize(
    "name", ["german-excel.csv", "tip-first-ratios.csv", "unicode-text.txt", "units-row.dat"]
)
def test_saved_tables(name):
    same_blade(SAVED / name, name="open-fp")


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("mm-called-m", "millimetres"),
        ("no-unit", "no usable unit"),
        ("repeated-radius", "repeated"),
        ("stops-short", "short of the tip"),
    ],
)
def test_tables_that_must_be_refused(name, cause):
    done = run("check", case_path(), f"--set=blade.sections={SAVED / f'refuse-{name}.csv'}")
    assert done.returncode == 2 and f"refuse-{name}.csv" in done.stderr and cause in done.stderr


@pytest.mark.parametrize("seed", range(120))
def test_any_mixture_of_forms_gives_the_same_blade(seed, tmp_path):
    random = np.random.default_rng(seed)
    columns = [
        [name := str(random.choice(list(form))), *form[name].round(9).tolist()] for form in FORMS
    ]
    if random.random() < 0.5:
        columns.append(["Remark", *range(18)])
    rows = [
        list(row)
        for row in zip(*(columns[i] for i in random.permutation(len(columns))), strict=True)
    ]
    rows[1:] = rows[1:][:: random.choice([1, -1])]
    if random.random() < 0.3:
        rows = [list(column) for column in zip(*rows, strict=True)]
    rows = [["Blade no. 7"], []] * random.integers(2) + rows + [[]] * random.integers(3)
    path = tmp_path / "table"
    if seed % 10 == 0:
        book = openpyxl.Workbook()
        book.active.append(["Notes"])
        sheet = book.create_sheet("Blade")
        for row in rows:
            sheet.append([None, *row])
        book.save(path)
    else:
        separator, mark = [
            (",", "."),
            (";", ","),
            ("\t", "."),
            ("\t", ","),
            ("  ", "."),
            ("|", "."),
        ][random.integers(6)]
        cells = [
            [f'"{c}"' if isinstance(c, str) else str(c).replace(".", mark) for c in row]
            for row in rows
        ]
        text = str(random.choice(["\n", "\r\n", "\r"])).join(
            ["# a comment, 1, 2", *map(separator.join, cells)]
        )
        path.write_bytes(
            text.encode(str(random.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])))
        )
    same_blade(path)


def lines(rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def offsets_forms():
    at, x_c, back, face = np.moveaxis(OFFSETS, -1, 0)

    def listed(header, *columns):
        return f"{header}\n" + lines(np.column_stack([c.ravel() for c in columns]))

    def matrix(corner, top, side, values):
        return lines([[corner, *top], *np.column_stack([side, values])])

    c = chord[:, None]
    return {
        "ratios and percent": listed(
            "r/R,x/c [%],back/c,face/c", at, 100 * x_c, back / c, face / c
        ),
        "thickness and camber": listed(
            "r_m,x_mm,thickness_mm,camber_mm",
            at * 2,
            1000 * x_c * c,
            1000 * (back - face),
            500 * (back + face),
        ),
        "from the face": listed("r/R,station,face_m,thickness_m", at, 100 * x_c, face, back - face),
        "two matrices": "Back [mm]\n"
        + matrix("r/R", 100 * x_c[0], r_R, 1000 * back)
        + "\nFace [mm]\n"
        + matrix("r/R", 100 * x_c[0], r_R, 1000 * face),
        "radii across": "back_m\n"
        + matrix("x/c", r_R, x_c[0], back.T)
        + "face_m\n"
        + matrix("x/c", r_R, x_c[0], face.T),
        "labelled rows": "Offsets in m\n"
        + lines(
            [["r/R", "side", *x_c[0]]]
            + [
                [r_R[i], name, *v[i]]
                for i in range(18)
                for name, v in (("back", back), ("face", face))
            ]
        ),
    }


@pytest.mark.parametrize("form", offsets_forms())
def test_forms_of_the_offsets(form, tmp_path):
    (tmp_path / "offsets.csv").write_text(offsets_forms()[form])
    same_blade(tmp_path / "offsets.csv", "offsets")


def test_face_offsets_without_their_sign_are_refused(tmp_path):
    (tmp_path / "o.csv").write_text("r/R,x/c,back_m,face_m\n" + lines(abs(OFFSETS.reshape(-1, 4))))
    with pytest.raises(bladefem.InputError, match="minus sign"):
        load("round-tip", blade={"offsets": str(tmp_path / "o.csv")})


def test_two_columns_that_disagree_are_refused(tmp_path):
    (tmp_path / "s.csv").write_text(
        "r/R,chord_m,pitch_m,P/D\n" + lines(np.column_stack([r_R, chord, pitch, pitch / 3]))
    )
    with pytest.raises(bladefem.InputError, match="disagrees with pitch_m"):
        load("round-tip", blade={"sections": str(tmp_path / "s.csv")})


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
def test_the_case_file_in_windows_encodings(encoding, tmp_path):
    path = copy_case(tmp_path)
    text = path.read_text().replace('"open-fp"', '"Flügel Ø"').replace('"PC4"', '"pc 5"')
    path.write_bytes(text.replace("\n", "\r\n").encode(encoding))
    case = bladefem.load_case(path)
    assert (case.name, case.inputs.rules.ice_class) == ("Flügel Ø", "PC5")


@pytest.mark.parametrize("name", ["sections.csv", "offsets.csv", "case.toml"])
def test_a_cut_or_garbled_file_is_refused_or_still_makes_sense(name, tmp_path):
    path, random = copy_case(tmp_path), np.random.default_rng(0)
    whole = (tmp_path / name).read_bytes()
    for _ in range(60):
        data = np.frombuffer(whole, np.uint8)[: random.integers(len(whole) * 2)].copy()
        data[random.integers(len(data), size=3)] = random.integers(256, size=3)
        (tmp_path / name).write_bytes(data.tobytes())
        with contextlib.suppress(bladefem.InputError):
            assert 100 < bladefem.loads(bladefem.load_case(path)).fb_kn < 5000


@pytest.mark.parametrize(("start", "size"), [(b"r/R,chord_m\n", 6e6), (b"ISO-10303-21;", 101e6)])
def test_a_file_past_the_limit_is_refused_unread(start, size, tmp_path):
    with (tmp_path / "big").open("wb") as file:
        file.write(start * 1000)
        file.truncate(int(size))
    with pytest.raises(bladefem.InputError, match="over the limit"):
        blade_of(tmp_path / "big")


def test_the_b_series_against_its_published_table():
    blade = load(
        "wageningen-b",
        blade={"thickness_scale": 1, "leading_edge_mm": 0, "trailing_edge_mm": 0},
        propeller=SERIES_HUB,
    ).solid.blade
    assert blade.chord(0.6) == approx(2.187 * 3 * 0.55 / 4)
    assert blade.max_thickness(0.4) == approx(3 * (0.0402 - 4 * 0.003), rel=1e-3)
    assert blade.pitch([0.2, 0.7]) == approx([0.822 * 2.7, 2.7])
    assert blade.chord(0.8) / 2 - blade.skew_length(0.8) == approx(0.463 * blade.chord(0.8))
    assert blade.rake(1.0) == approx(1.5 * np.tan(np.radians(15)))
    assert blade.expanded_area_ratio() == approx(0.55, rel=0.01)
    assert blade.offsets.face[0, 0] == approx(0.356 * 3 * 0.0366)
    assert abs(blade.offsets.face[blade.offsets.r_R >= 0.7]).max() < 1e-12


def test_the_ka_series_against_its_published_table():
    blade = load("ka", propeller=SERIES_HUB).solid.blade
    assert blade.chord(1.0) == approx(2.219 * 3 * 0.7 / 4)
    assert blade.max_thickness(0.7) == approx(1.8 * 3 * 0.0138)
    assert blade.offsets.thickness[:, [0, -1]] == approx(0.014)
    assert blade.expanded_area_ratio() == approx(0.7, rel=0.01)


@pytest.mark.parametrize("name", ["wageningen-b", "ka"])
def test_the_series_cases_pass_and_match_their_tables(name):
    assert bladefem.check(load(name)).verdict == "pass"
    unset = dict.fromkeys(
        [
            "series",
            "area_ratio",
            "pitch_ratio",
            "leading_edge_mm",
            "trailing_edge_mm",
            "thickness_scale",
        ]
    )
    assert (
        max(
            distance(
                load(name).solid.blade, blade_of(ROOT / "geometries" / f"{name}.csv", name, **unset)
            )
        )
        < 1e-6
    )
