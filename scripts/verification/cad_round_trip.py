"""Write each blade of the family alone as CAD, and read it back with no axis stated.

python -m scripts.verification.cad_round_trip stl|step [FIRST_SEED [END_SEED]]
"""

import sys
import tempfile
from pathlib import Path

import numpy as np

from bladefem.errors import InputError
from bladefem.geometry.blade import Blade
from bladefem.geometry.cad.writer import write_stl
from bladefem.geometry.readers.any_file import read_geometry
from bladefem.geometry.readers.source import Hints
from bladefem.geometry.shape import BladeShape

from scripts.verification.blade_family import family_blade
from scripts.verification.drawn_solids import write_step

MOST_ERROR = 0.02


def round_trip(folder: Path, seed: int, form: str) -> float:
    """The greatest relative error in diameter, chord, pitch and thickness."""
    blade, path = family_blade(seed), folder / f"{seed}.{form}"
    (write_stl if form == "stl" else write_step)(path, BladeShape(blade), 1)
    # Every third case is of another size than its file.
    diameter = blade.diameter * (1 if seed % 3 else 1.3)
    read = read_geometry(path, Hints(diameter, blade.hub_r_R, blades=blade.count), [])
    if read.count or read.left_handed != blade.left_handed:
        return np.inf
    found = Blade(read.diameter, blade.hub_r_R, 1, False, read.outline, read.offsets)
    r_R = np.linspace(0.4, 0.9, 6)
    ratios = [
        measure(found, r_R) / measure(blade, r_R)
        for measure in (Blade.chord, Blade.pitch, Blade.max_thickness)
    ]
    return float(abs(np.append(ratios, read.diameter / blade.diameter) - 1).max())


def main(form: str = "stl", first: str = "0", end: str = "42") -> int:
    misread = 0
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(int(first), int(end)):
            try:
                error = round_trip(Path(folder), seed, form)
            except InputError as refusal:
                print(f"{seed:3} refused: {refusal}", flush=True)
                continue
            misread += error > MOST_ERROR
            print(f"{seed:3} {error:.2%}", "MISREAD" if error > MOST_ERROR else "", flush=True)
    return int(misread > 0)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
