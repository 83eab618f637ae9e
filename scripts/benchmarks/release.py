"""Today's commands against those of release 0.1.0, which is unpacked from git.

Name some of check, fillet, size, solid, batch, report, failure, growth and peers to run only those.
All together take 15 to 30 minutes. The peers need `ccx` and `pip install ngsolve`.
"""

import compileall
import importlib.util
import json
import shutil
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Callable
from pathlib import Path
from statistics import geometric_mean

from scripts.benchmarks.measure import BLADEFEM, ROOT, Run, measure, row

EARLIER_RELEASE = "914aef5"
PLAIN = ("open-fp", "round-tip", "dtmb4119", "ducted-cp")
FILLETS = {
    "compound": ["--set=blade.fillet=compound"],
    "50 mm": ["--set=blade.fillet=single", "--set=blade.fillet_radius_m=0.05"],
}
SKEWED = ["--set=blade.skew_scale=1.8", "--set=blade.thickness_scale=0.7"]
CHORDS = "--vary=blade.chord_scale=0.9:1.08:0.02"
# The first spans the root's limit from 10 % above to 20 % below; the second stays within 8 % of it.
THICKNESSES = {"": "0.9:1.09:0.01", ", all near the root's limit": "0.91:0.986:0.004"}
Pair = tuple[Run, Run]  # the earlier release's, and today's


def unpacked(folder: Path) -> Path:
    archive = folder / "earlier.tar"
    subprocess.run(["git", "archive", "-o", archive, EARLIER_RELEASE], cwd=ROOT, check=True)
    with tarfile.open(archive) as files:
        files.extractall(folder / "earlier", filter="data")
    return folder / "earlier"


def case(name: str) -> Path:
    return ROOT / "cases" / f"{name}.toml"


def side_by_side(earlier: Path, *arguments: object, repeats: int = 1, out: bool = False) -> Pair:
    """In turns, so that a slow spell of the machine falls on both. The fastest of each."""
    runs: dict[Path, list[Run]] = {earlier: [], ROOT: []}
    for _ in range(repeats):
        for tree, done in runs.items():
            with tempfile.TemporaryDirectory() as folder:
                # `python -m` takes the package from its working folder, unless told otherwise.
                command = [*BLADEFEM, *arguments, *(["--out", folder] if out else [])]
                done.append(measure(command, cwd=tree, env={"PYTHONPATH": str(tree)}))
            if done[-1].status not in (0, 1, 3):
                sys.exit(f"{arguments} ended with status {done[-1].status} in {tree}")
    old, new = (min(done, key=lambda run: run.seconds) for done in runs.values())
    return old, new


def compared(work: str, pair: Pair) -> Pair:
    old, new = pair
    times = f"{old.seconds:.1f} s", f"{new.seconds:.1f} s", f"{old.seconds / new.seconds:.1f}"
    row(work, *times, f"{old.megabytes:.0f} MB", f"{new.megabytes:.0f} MB")
    return pair


def summed_up(work: str, pairs: list[Pair], wanted: float) -> None:
    ratio = geometric_mean(old.seconds / new.seconds for old, new in pairs)
    row(f"**{work}: geometric mean**", "", "", f"**{ratio:.2f}** (wanted: {wanted:g})", "", "")


def checks(earlier: Path) -> None:
    pairs = [
        compared(f"`check`, {name}", side_by_side(earlier, "check", case(name), repeats=5))
        for name in PLAIN
    ]
    summed_up("A plain check", pairs, 1)


def fillets(earlier: Path) -> None:
    for name, flags in FILLETS.items():
        pair = side_by_side(earlier, "check", case("open-fp"), *flags)
        compared(f"`check`, open-fp with a {name} fillet", pair)


def sizing(earlier: Path) -> None:
    blades = {name: (name, []) for name in PLAIN} | {
        "open-fp, thin and skewed": ("open-fp", SKEWED)
    }
    pairs = []
    for title, (name, flags) in blades.items():
        pair = side_by_side(earlier, "size", case(name), *flags, "--no-report", repeats=2, out=True)
        pairs.append(compared(f"`size`, {title}", pair))
    summed_up("Sizing", pairs, 2.5)


def solid_cases(folder: Path) -> dict[str, list[str]]:
    """Writes STEP solids with a fillet, and returns the arguments that check each."""
    listing = folder / "solids.json"
    command = [sys.executable, "-m", "scripts.benchmarks.release_solids", listing]
    subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.DEVNULL)
    return json.loads(listing.read_text("utf-8"))


def solid(earlier: Path) -> None:
    pairs = [
        compared(f"A STEP solid: {title}", side_by_side(earlier, "check", *arguments))
        for title, arguments in solid_cases(earlier.parent).items()
    ]
    summed_up("A STEP solid with its fillet", pairs, 1.5)


def report(earlier: Path) -> None:
    with_it, without = (
        side_by_side(earlier, "check", case("open-fp"), flag, repeats=3, out=True)
        for flag in ("--report", "--no-report")
    )
    for whole, part in zip(with_it, without, strict=True):
        whole.seconds -= part.seconds
    compared("The report, on top of a check", with_it)


def failure(earlier: Path) -> None:
    for name in ("open-fp", "ducted-cp"):
        compared(f"`failure`, {name}", side_by_side(earlier, "failure", case(name)))


def batch(earlier: Path) -> None:
    pairs = []
    for title, thicknesses in THICKNESSES.items():
        grid = [CHORDS, f"--vary=blade.thickness_scale={thicknesses}", "--workers=2"]
        pair = side_by_side(earlier, "batch", case("ducted-cp"), *grid, out=True)
        pairs.append(compared(f"200 blades like ducted-cp{title}", pair))
    summed_up("A batch on two workers", pairs, 2)


def growth(earlier: Path) -> None:
    """On equal meshes, each with the coarser one that gives its error."""
    for radial, chordwise in ((26, 29), (84, 94)):
        flags = [f"--set=mesh.radial={radial}", f"--set=mesh.chordwise={chordwise}"]
        flags.append("--set=mesh.tolerance_pct=5")  # so that the bound passes the root on both
        pair = side_by_side(earlier, "check", case("open-fp"), *flags)
        compared(f"`check` on {radial} x {chordwise} x 2 elements", pair)


def peers(earlier: Path) -> None:
    """The whole command against one solution of its last mesh by each of the others."""
    from scripts.benchmarks.peers import solve_apart, solve_in_calculix

    ours = measure([*BLADEFEM, "check", case("open-fp"), "--json"], repeats=3)
    last = json.loads(ours.output)["meshes"][-1]
    cells = last["radial"], last["chordwise"], last["layers"]
    solving = solve_apart("bladefem", cells)["seconds"]
    others = {}
    if shutil.which("ccx"):
        others["CalculiX"] = solve_in_calculix(cells)["seconds"]
    if importlib.util.find_spec("ngsolve"):
        others["NGSolve"] = solve_apart("ngsolve", cells)["seconds"]
    print(f"\nOn {last['unknowns']:,} unknowns, from mesh to stresses takes {solving:.2f} s.")
    for name, seconds in others.items():
        ratios = f"{seconds / solving:.1f} times that, and {seconds / ours.seconds:.1f}"
        print(f"{name} takes {seconds:.1f} s: {ratios} times the whole check.")
    profile = measure([sys.executable, "-m", "scripts.benchmarks.shares", case("open-fp")], ROOT)
    print(profile.output, end="")


PARTS: dict[str, Callable[[Path], None]] = {
    "check": checks,
    "fillet": fillets,
    "size": sizing,
    "solid": solid,
    "report": report,
    "failure": failure,
    "batch": batch,
    "growth": growth,
    "peers": peers,
}


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        earlier = unpacked(Path(folder))
        for tree in (earlier, ROOT):  # as an installed package is
            compileall.compile_dir(tree / "bladefem", quiet=1)
        row("Work", "Release 0.1.0", "Today", "Ratio", "Memory then", "Today")
        for part in sys.argv[1:] or PARTS:
            PARTS[part](earlier)


if __name__ == "__main__":
    main()
