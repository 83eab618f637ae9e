"""Today's commands against those of the first release, which is unpacked from git.

Name some of check, fillet, report, failure, batch, growth and peers to run only those. All
together take about 25 minutes. The peers need `ccx` and `pip install ngsolve`.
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

from scripts.benchmarks.measure import BLADEFEM, ROOT, Run, measure, row

FIRST_RELEASE = "a40956e"
PLAIN = ("open-fp", "round-tip", "dtmb4119", "ducted-cp")
FILLETS = {
    "compound": ["--set=blade.fillet=compound"],
    "50 mm": ["--set=blade.fillet=single", "--set=blade.fillet_radius_m=0.05"],
}
CHORDS = "--vary=blade.chord_scale=0.9:1.08:0.02"
Pair = tuple[Run, Run]  # the first release's, and today's


def unpacked(folder: Path) -> Path:
    archive = folder / "first.tar"
    subprocess.run(["git", "archive", "-o", archive, FIRST_RELEASE], cwd=ROOT, check=True)
    with tarfile.open(archive) as files:
        files.extractall(folder / "first", filter="data")
    return folder / "first"


def case(name: str) -> Path:
    return ROOT / "cases" / f"{name}.toml"


def side_by_side(first: Path, *arguments: object, repeats: int = 1, out: bool = False) -> Pair:
    """In turns, so that a slow spell of the machine falls on both. The fastest of each."""
    runs: dict[Path, list[Run]] = {first: [], ROOT: []}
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


def checks(first: Path) -> None:
    for name in PLAIN:
        compared(f"`check`, {name}", side_by_side(first, "check", case(name), repeats=3))


def fillets(first: Path) -> None:
    for name, flags in FILLETS.items():
        pair = side_by_side(first, "check", case("open-fp"), *flags)
        compared(f"`check`, open-fp with a {name} fillet", pair)


def report(first: Path) -> None:
    with_it, without = (
        side_by_side(first, "check", case("open-fp"), flag, repeats=3, out=True)
        for flag in ("--report", "--no-report")
    )
    for whole, part in zip(with_it, without, strict=True):
        whole.seconds -= part.seconds
    compared("The report, on top of a check", with_it)


def failure(first: Path) -> None:
    for name in ("open-fp", "ducted-cp"):
        compared(f"`failure`, {name}", side_by_side(first, "failure", case(name)))


def batch(first: Path) -> None:
    for name, count in (("ducted-cp", 200), ("open-fp", 40)):
        grid = [CHORDS, f"--vary=blade.thickness_scale=0.9:1.09:{2 / count}"]
        pair = side_by_side(first, "batch", case(name), *grid, "--workers=2", out=True)
        compared(f"{count} blades like {name}, two workers", pair)


def growth(first: Path) -> None:
    """On equal meshes, each with the coarser one that gives its error."""
    for radial, chordwise in ((26, 29), (84, 94)):
        flags = [f"--set=mesh.radial={radial}", f"--set=mesh.chordwise={chordwise}"]
        flags.append("--set=mesh.tolerance_pct=5")  # so that the bound passes the root on both
        pair = side_by_side(first, "check", case("open-fp"), *flags)
        compared(f"`check` on {radial} x {chordwise} x 2 elements", pair)


def peers(first: Path) -> None:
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
    "report": report,
    "failure": failure,
    "batch": batch,
    "growth": growth,
    "peers": peers,
}


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        first = unpacked(Path(folder))
        for tree in (first, ROOT):  # as an installed package is
            compileall.compile_dir(tree / "bladefem", quiet=1)
        row("Work", "First release", "Today", "Ratio", "Memory then", "Today")
        for part in sys.argv[1:] or PARTS:
            PARTS[part](first)


if __name__ == "__main__":
    main()
