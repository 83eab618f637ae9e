"""Scatter is put on known blades, so what fairing should give back is known."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from bladefem.case.blade_source import Particulars, read_shape
from bladefem.case.tables.blade import BladeTable
from bladefem.errors import InputError
from bladefem.geometry.blade import STATIONS, Offsets, Outline
from bladefem.geometry.fairing import faired, squared
from bladefem.geometry.plausibility import vet
from bladefem.geometry.table_writer import table_text
from bladefem.results.notice import Notices

from support import REFERENCES, load


@cache
def given(name="open-fp"):
    return load(name).shape.blade


def resampled(count=101, x_c=STATIONS, name="open-fp"):
    b = given(name)
    r = np.linspace(b.hub_r_R, 1, count)
    outline = Outline(r, b.chord(r), b.pitch(r), b.skew(r), b.rake(r))
    return replace(b, outline=outline, offsets=Offsets(r, x_c, *b.sections(r, x_c)))


def shaped(blade, **arrays):
    return replace(blade, offsets=replace(blade.offsets, **arrays))


def measured(blade, scatter=0.0003):
    f, noise = blade.offsets, np.random.default_rng(1).normal
    return shaped(blade, thickness=f.thickness + noise(0, scatter, f.thickness.shape))


def error(blade, true):
    return np.sqrt(np.mean((blade.offsets.thickness - true.offsets.thickness) ** 2))


def read_back(blade, folder):
    (folder / "blade.csv").write_text(table_text(blade))
    stated, notices = Particulars(blade.diameter, None, blade.count, None), Notices()
    shape = read_shape(folder / "case.toml", BladeTable(file="blade.csv"), stated, notices)
    return shape.blade, " ".join(notice.message for notice in notices)


@pytest.mark.parametrize("name", [*REFERENCES, "ka", "wageningen-b"])
def test_clean_blades_are_left_exactly_as_they_are(name):
    notices = Notices()
    for blade in (given(name), *(resampled(count, name=name) for count in (30, 41, 101))):
        assert faired(blade, "", notices) is blade
        vet(blade, "", notices)
    assert not [w for w in notices if "seem" in w.message or "faired" in w.message]


def test_scatter_is_faired_and_told_and_only_once(tmp_path):
    true = resampled(61)
    blade, said = read_back(measured(true), tmp_path)
    assert error(blade, true) < 0.00015
    assert float(said.split("(scatter ")[-1].split()[0]) == pytest.approx(0.3, rel=0.15)
    assert faired(blade, "", Notices()) is blade


def test_scatter_along_the_chord_is_faired():
    true = resampled(15, (1 - np.cos(np.linspace(0, np.pi, 101))) / 2)
    assert error(faired(measured(true), "", Notices()), true) < 0.00015


def test_rounding_steps_are_faired():
    true = resampled()
    rounded = shaped(true, thickness=true.offsets.thickness.round(3))
    bends = [
        np.diff(b.offsets.thickness - true.offsets.thickness, 2, axis=0).std()
        for b in (rounded, faired(rounded, "", Notices()))
    ]
    assert bends[1] < 0.1 * bends[0]


@pytest.mark.parametrize(
    ("rows", "stations", "depth"),
    [(slice(50, 51), slice(12, 13), 0.004), (slice(40, 52), slice(8, 18), 0.0015)],
)
def test_a_local_thinning_stays(rows, stations, depth):
    true = resampled()
    worn = true.offsets.thickness.copy()
    worn[rows, stations] -= depth
    blade = faired(measured(shaped(true, thickness=worn)), "", Notices())
    lost = (true.offsets.thickness - blade.offsets.thickness)[rows, stations]
    assert lost.mean() == pytest.approx(depth, rel=0.2)


def test_roughness_past_fairing_is_kept_and_named():
    rough, notices = measured(resampled(), 0.004), Notices()
    assert (faired(rough, "", notices).offsets.thickness == rough.offsets.thickness).all()
    assert notices[0].code == "table_rough"


def test_a_blunt_edge_measured_at_its_corner_is_squared():
    r, one = np.array([0.3, 0.6, 0.9, 1]), np.ones(4)
    plate = np.full((4, len(STATIONS)), 0.025)
    outline = Outline(r, 0.4 * one, 3 * one, 0 * one, 0 * one)
    thickness, camber = plate.copy(), 0 * plate
    thickness[2, [0, 1, -1]], camber[2, 2:-1] = 0, -0.0125
    blade = replace(given(), outline=outline, offsets=Offsets(r, STATIONS, thickness, camber))
    mended = squared(blade, "", Notices())
    assert mended.offsets.thickness == pytest.approx(plate)
    assert mended.offsets.camber == pytest.approx(0 * plate)
    at, ahead = r[2:3], np.array([0.1])
    assert mended.wrap(at, ahead, 0) == pytest.approx(blade.wrap(at, ahead, -0.0125))
    thickness[2, 1], camber[2] = 0.012, 0  # a round nose
    assert squared(blade, "", Notices()) is blade


def test_an_edge_that_crosses_by_a_hair_is_closed(tmp_path):
    true = given("dtmb4119")
    thickness = true.offsets.thickness.copy()
    thickness[:2, 0] = -0.0002, 0.0001
    blade, said = read_back(shaped(true, thickness=thickness), tmp_path)
    assert not blade.offsets.thickness[:, 0].any()
    assert "cross by up to 0.2 mm" in said
    for station, crossing in ((0, 0.003), (12, 0.0002)):
        thickness = true.offsets.thickness.copy()
        thickness[3, station] = -crossing
        with pytest.raises(InputError, match="face lies above"):
            read_back(shaped(true, thickness=thickness), tmp_path)


@pytest.mark.parametrize("name", ["open-fp", "dtmb4119"])
@pytest.mark.parametrize("rows", [slice(None), slice(5, 6)])
def test_exchanged_sides_and_ends_are_named(name, rows):
    true = resampled(11, np.linspace(0, 1, 41), name)
    thickness, camber = true.offsets.thickness.copy(), true.offsets.camber.copy()
    notices = Notices()
    thickness[rows], camber[rows] = thickness[rows, ::-1], -camber[rows]
    vet(shaped(true, camber=camber), "", notices)
    vet(shaped(true, thickness=thickness), "", notices)
    sides, ends = (w.message for w in notices if "seem" in w.message)
    assert "towards the face" in sides
    assert "from the trailing edge" in ends
