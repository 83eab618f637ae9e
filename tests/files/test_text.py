"""Files in other encodings, and damaged or huge ones."""

import contextlib

import numpy as np
import pytest

import bladefem

from support import blade_of, copy_case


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
