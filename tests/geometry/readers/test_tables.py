"""One blade, in the forms that people save it."""

from functools import cache

import numpy as np
import openpyxl
import pytest

import bladefem

from support import ROOT, case_path, distance, load, run

SAVED = ROOT / "tests" / "saved"
D = 4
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


@cache
def plain(name):
    return load(name).shape.blade


def same_blade(path, key="sections", name="round-tip"):
    blade = load(name, blade={key: str(path)}).shape.blade
    assert max(distance(plain(name), blade)) < 2e-5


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
