"""Run CalculiX on a deck and read what it wrote. Shared by the tests and the benchmarks."""

import subprocess
from pathlib import Path

import numpy as np


def run_ccx(deck: Path, timeout: float = 600) -> None:
    done = subprocess.run(
        ["ccx", "-i", deck.stem], cwd=deck.parent, capture_output=True, text=True, timeout=timeout
    )
    if done.returncode or "*ERROR" in done.stdout:
        raise RuntimeError(done.stdout[-2000:])


def read_blocks(deck: Path, name: str) -> list[np.ndarray]:
    """Each block of that name in the .frd file, as (node, component)."""
    blocks, rows = [], None
    with deck.with_suffix(".frd").open() as file:
        for line in file:
            if line.startswith(" -4") and line.split()[1] == name:
                rows = []
            elif rows is not None and line.startswith(" -1"):
                rows.append([float(line[i : i + 12]) for i in range(13, len(line) - 1, 12)])
            elif rows is not None and line.startswith(" -3"):
                blocks.append(np.array(rows))
                rows = None
    return blocks


def node_set(deck: Path, name: str) -> np.ndarray:
    """Its members, counted from 0."""
    listed = deck.read_text().split(f"*NSET, NSET={name}\n")[1].split("*")[0]
    return np.array(listed.replace(",", " ").split(), dtype=int) - 1


def peaks(deck: Path) -> tuple[list[float], list[float]]:
    """For each step: the greatest judged von Mises stress, and the greatest displacement."""
    stresses = []
    for block in read_blocks(deck, "STRESS"):
        normal, shear = np.split(block[node_set(deck, "JUDGED")], 2, axis=1)
        squared = ((normal - np.roll(normal, 1, axis=1)) ** 2 / 2 + 3 * shear**2).sum(axis=1)
        stresses.append(float(np.sqrt(squared.max())))
    moved = [float(np.linalg.norm(block, axis=1).max()) for block in read_blocks(deck, "DISP")]
    return stresses, moved


def load_curve(deck: Path) -> tuple[np.ndarray, np.ndarray]:
    """Of a plastic deck: the tip's deflection in m and the force in kN, for each increment."""
    lines = [line.split() for line in deck.with_suffix(".dat").read_text().splitlines() if line]
    tip, force = (
        np.array([lines[i + 1][-3:] for i, line in enumerate(lines) if line[0] == word], float)
        for word in ("displacements", "total")
    )
    return np.linalg.norm(tip, axis=1) / 1000, np.linalg.norm(force, axis=1) / 1000
